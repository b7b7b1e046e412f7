"""Compares a workbook that is kept up to date with the rows that its earlier versions gave."""

from typing import Any

import pandas as pd

from vm0039.records.findings import either

from .candidates import Candidates
from .held import REDO, held_place
from .identities import describing_columns, differences
from .step import Screened

_CITATION = r"^(?P<original>[^;]*?originals/\S+)(?: sheet (?P<tab>[^;]*?))? rows? (?P<source>\d+)"


def compare_with_earlier_versions(candidates: Candidates, screened: Screened, original: str) -> None:
    """A row whose date or name was corrected looks new, and would count beside the one that it replaces.

    This is not for exports of a stretch of days, which may overlap without one being a version of the other.
    """
    leftovers = _leftovers(screened.held, original)
    if leftovers.empty:
        return
    new_at: dict[tuple[object, ...], list[int]] = {}
    for at, table in zip(screened.new.index, screened.new["table"], strict=True):
        place = candidates.place(at)
        new_at.setdefault((table, place.sheet or "", place.row), []).append(at)
    for _, held in leftovers.add_prefix("held_").iterrows():
        rivals = new_at.get((held["held_table"], held["held_tab"], int(held["held_source"])))
        if rivals:
            at, changed = _closest(screened.new.loc[rivals], held)
            message = f"The project has this record in {held_place(held)}, but the two differ in {changed}. {REDO}"
            candidates.findings.append(candidates.place(at).error("import-conflict", message))
        else:
            message = (
                "The file that this row came from no longer gives it, but it still counts. If it should not, redo "
                "that file's import with --redo."
            )
            candidates.findings.append(held_place(held).warning("import-differs", message))


def _leftovers(held: pd.DataFrame, original: str) -> pd.DataFrame:
    """Rows that came from this file or an earlier version of it, and that it does not give again."""
    if held.empty:
        return held
    cited = held.join(held["evidence"].fillna("").astype(str).str.extract(_CITATION).fillna({"tab": ""}))
    cited = cited.dropna(subset="original")
    is_version = (cited.groupby("original")["is_matched"].transform("mean") >= 0.5) | (cited["original"] == original)
    return cited[is_version & ~cited["is_matched"]]


def _closest(rivals: pd.DataFrame, held: "pd.Series[Any]") -> tuple[int, str]:
    """The rival that differs least, and the columns in which it does."""
    table = held["held_table"]
    changed = differences(
        table, rivals.assign(**{str(name): cell for name, cell in held.items()}), describing_columns(table)
    )
    names = {at: [name for name in changed if changed[name][number]] for number, at in enumerate(rivals.index)}
    at = min(names, key=lambda at: len(names[at]))
    return at, either(names[at] or ["source"], "and")
