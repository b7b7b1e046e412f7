"""Finds the records that the project has already, typed or from another file, so that none counts twice."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.importing.exports.conversion import Conversion
from vm0039.importing.outcome import ALREADY_HELD
from vm0039.records.arrays import Floats, Ints
from vm0039.records.carried import SHARE_TOLERANCE, share_in
from vm0039.records.columns import columns_of
from vm0039.records.fields import number_key
from vm0039.records.findings import Place, either
from vm0039.records.rows import ROW_MODELS
from vm0039.reference.aliases import spelling_key

_ORIGINAL = re.compile(r".*?imported/originals/\S+")


def held_rows(work: Conversion, table: str) -> pd.DataFrame:
    """The project's rows of a table and those of this file's earlier sheets, with their places and `is_imported`."""
    own = work.project.tables[table]
    frame = own.to_frame().assign(is_imported=own.is_imported)
    frame = frame.astype(dict.fromkeys(frame.select_dtypes("category"), object))
    earlier = [rows.assign(file=rows["evidence"], is_imported=True) for rows in work.rows.get(table, ())]
    if not earlier:
        return frame
    return pd.concat([part for part in (frame, *earlier) if len(part)], ignore_index=True).reindex(
        columns=frame.columns
    )


def keyed(texts: Any, key: Callable[[str], str]) -> NDArray[Any]:
    """The key of each text, and "" for a blank."""
    codes, distinct = pd.factorize(np.asarray(texts, dtype=object))
    if key is number_key and not re.search(r"[^0-9\n]|\n0", "\n".join(["", *distinct])):
        return np.append(distinct, "")[codes]  # bare numbers are their own keys
    return np.array([*map(key, distinct), ""], dtype=object)[codes]


def paired(rows: pd.DataFrame, held: pd.DataFrame, keys: Mapping[str, Callable[[str], str] | None]) -> pd.DataFrame:
    """Each of `rows` beside each held row that has the same keys. A held column's name starts with "held_"."""
    if held.empty:
        rows = rows.iloc[:0]

    def with_keys(frame: pd.DataFrame, prefix: str) -> pd.DataFrame:
        added = {}
        for name, key in keys.items():
            added[f"key_{name}"] = keyed(frame[name], key) if key else frame[name].astype("datetime64[s]").to_numpy()
        return frame.add_prefix(prefix).assign(**added)

    ours = with_keys(rows.assign(at=rows.index), "")
    return ours.merge(with_keys(held, "held_"), on=[f"key_{name}" for name in keys])


def held_place(pair: "pd.Series[Any]") -> Place:
    """Where the held row of a pair is."""
    row, sheet = pair["held_row"], pair["held_sheet"]
    return Place(pair["held_file"], None if pd.isna(row) else int(row), None if pd.isna(sheet) else sheet)


def first_pair(pairs: pd.DataFrame, at: int) -> "pd.Series[Any]":
    """The first pair of the record at this position."""
    return pairs[pairs["at"] == at].iloc[0]


def drop_held(work: Conversion, pairs: pd.DataFrame, amount: str, leaders: Ints | None = None) -> None:
    """Drop the records that have a held twin. One whose amount is not the sum of its twins' is an error."""
    export = work.export
    totals = pairs.groupby("at").agg(ours=(amount, "first"), theirs=(f"held_{amount}", "sum"))
    agrees = np.isclose(totals["ours"].astype(float), totals["theirs"].astype(float), rtol=1e-6, atol=1e-9)
    # A carried row holds only the share of its record that earlier periods did not charge.
    differing = pairs[pairs["at"].isin(totals.index[~agrees])]
    shares = differing["held_note"].map(share_in).astype(float).groupby(differing["at"]).min().reindex(totals.index)
    left = totals["ours"].astype(float) * shares.where(shares < 1)
    agrees |= np.isclose(left, totals["theirs"].astype(float), rtol=SHARE_TOLERANCE)
    refuse_conflicts(work, pairs[pairs["at"].isin(totals.index[~agrees])])
    is_held = work.mask(totals.index)
    if leaders is not None:
        is_held = np.isin(leaders, totals.index)
    export.drop(is_held, ALREADY_HELD)


def refuse_conflicts(work: Conversion, pairs: pd.DataFrame) -> None:
    """Refuse records that the project has with other figures."""

    def message(at: int) -> str:
        return (
            f"The project has this record with different figures, in {held_place(first_pair(pairs, at))}. Correct or "
            "delete whichever is wrong, and import again. If this file is a corrected copy of an earlier one with "
            "the same name, add --redo."
        )

    work.export.refuse(work.mask(pairs["at"]), "import-conflict", message)


def doubt_changes(work: Conversion, table: str, pairs: pd.DataFrame, columns: Sequence[str]) -> None:
    """Warn of imported twins that this mapping would have written differently."""
    pairs = pairs[pairs["held_is_imported"].astype(bool)]
    changed = {}
    for name in columns:
        if columns_of(ROW_MODELS[table])[name].kind == "number":
            differs = ~np.isclose(_numbers(pairs[name]), _numbers(pairs[f"held_{name}"]), equal_nan=True)
        else:
            differs = keyed(pairs[name], spelling_key) != keyed(pairs[f"held_{name}"], spelling_key)
        if differs.any():
            changed[name] = differs
    if changed:
        why = f"This mapping gives the record a different {either(changed, 'and')}"
        doubt_held(work, pairs[np.logical_or.reduce(list(changed.values()))], why)


def doubt_held(work: Conversion, pairs: pd.DataFrame, why: str) -> None:
    """Warn that the held rows of these pairs count as they stand, once for each file that they are in."""
    for _, own in pairs.groupby("held_file", sort=False):
        first = own.iloc[0]
        message = f"{why}, but the row counts as it was imported ({len(own):,} in this file)."
        if original := _ORIGINAL.match(str(first["held_evidence"])):
            message += f" To apply this mapping to that import, run: {work.redo_command(original[0])}"
        work.export.findings.append(held_place(first).warning("import-differs", message))


def _numbers(values: "pd.Series[Any]") -> Floats:
    return np.asarray(values.astype(float), dtype=np.float64)
