"""Hands the drafts to the screening step, and takes back the rows that count."""

import datetime
import itertools
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from vm0039.files.grid import cell_text
from vm0039.importing.screening.candidates import Candidates
from vm0039.importing.screening.held import Holdings
from vm0039.importing.screening.identities import RESTARTING
from vm0039.importing.screening.repeats import has_time_of_day
from vm0039.importing.screening.running_totals import AddedColumn
from vm0039.importing.screening.step import screen
from vm0039.importing.screening.versions import compare_with_earlier_versions
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import NO_GROUP, Ints
from vm0039.records.findings import Finding, has_errors
from vm0039.records.project import KeyPlaces
from vm0039.records.rows import Row
from vm0039.records.settings import Settings
from vm0039.reference.units import convertible, ratio

from .combining import groups_to_combine, merged
from .drafts import Draft, quantity_columns
from .proofing import proofread
from .selection import columns_of_values

_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+|\d+/\d+$|.*[A-Za-z]{3}.*\b20\d\d$")
# A job with more rows than this on one day lists its loads, of which two may well be equal.
_FEW_ROWS_A_DAY = 4
_USE_THE_DAY = "Use the column for the day, or subtract the earlier reading with `minus`."


@dataclass(frozen=True)
class ScreenedDrafts:
    """What became of the drafts."""

    # Combined, where the mapping says so.
    new: list[Draft]
    # By the reason.
    dropped: dict[str, list[Draft]]
    findings: list[Finding]


def screen_drafts(
    drafts: Sequence[Draft], holdings: Holdings, places: KeyPlaces, original: str, is_whole_file: bool
) -> ScreenedDrafts:
    """`is_whole_file` says that no row was lost to an error, so that one which is missing is really gone."""
    sources = {own: number for number, own in enumerate(dict.fromkeys(draft.sheet.grid.source for draft in drafts))}
    candidates = Candidates(
        list(sources),
        np.array([sources[draft.sheet.grid.source] for draft in drafts], dtype=np.intp),
        np.array([draft.place.row for draft in drafts], dtype=np.intp),
    )
    # The mapping has left these out, and said so. They are here to void the other rows of their tickets.
    candidates.set_aside(np.array([draft.is_skipped for draft in drafts], dtype=bool))
    rows: dict[int, Draft] = {}

    def add_up(live: pd.DataFrame) -> tuple[pd.DataFrame, Ints]:
        leaders = np.full(len(drafts), NO_GROUP, dtype=np.intp)
        for group in groups_to_combine({at: drafts[at] for at in live.index}):
            leaders[group] = group[0]
            rows[group[0]] = merged([drafts[at] for at in group])
        records, errors = _records(list(rows.values()), holdings.project.settings, places)
        candidates.findings += errors
        read = {at: records[draft] for at, draft in rows.items() if draft in records}
        frame = _frame({at: {**dict(record), "table": record.table} for at, record in read.items()})
        return frame.assign(may_recur=True), leaders

    screened = screen(candidates, _candidate_frame(drafts), holdings, list(_added_columns(drafts, places)), add_up)
    if is_whole_file and not has_errors(candidates.findings):
        compare_with_earlier_versions(candidates, screened, original)
    dropped = {reason: list(itertools.compress(drafts, own)) for reason, own in candidates.dropped.items()}
    return ScreenedDrafts([rows[at] for at in screened.new.index], dropped, list(dict.fromkeys(candidates.findings)))


def _records(drafts: list[Draft], settings: Settings, places: KeyPlaces) -> tuple[dict[Draft, Row], list[Finding]]:
    by_recipe: dict[str, list[Draft]] = {}
    for draft in drafts:
        by_recipe.setdefault(draft.key, []).append(draft)
    records: dict[Draft, Row] = {}
    errors: list[Finding] = []
    for own in by_recipe.values():
        read, faults = proofread(own, settings, places)
        records |= read
        errors += faults
    return records, errors


def _frame(rows: Mapping[int, Mapping[str, Any]]) -> pd.DataFrame:
    names = dict.fromkeys(["table", *(name for row in rows.values() for name in row)])
    columns = {name: [row.get(name) for row in rows.values()] for name in names}
    return pd.DataFrame(columns, index=pd.Index(list(rows), dtype=np.intp), dtype=object)


def _candidate_frame(drafts: Sequence[Draft]) -> pd.DataFrame:
    firsts: dict[object, int] = {}
    series: dict[object, int] = {}
    items: Counter[object] = Counter()
    copy_of, codes, lines = [], [], []
    for at, draft in enumerate(drafts):
        turn = (draft.sheet, draft.key, draft.each)
        copy_of.append(firsts.setdefault((turn, draft.source_cells()), at))
        is_combined = any(value.combine for value in draft.recipe.values.values())
        is_weighed = _has_scale_ticket(draft)
        codes.append(series.setdefault(turn, len(series)) if is_weighed and not is_combined else RESTARTING)
        if draft.recipe.table == "materials" and not is_weighed:
            line = -1 - at  # an invoice may list any number of equal deliveries
        elif is_combined:
            line = -1 - copy_of[-1]
        else:
            item = (draft.sheet, draft.sources[0][1], draft.recipe.table)
            line, items[item] = items[item], items[item] + 1
        lines.append(line)
    days = [_day_of_sum(draft) for draft in drafts]
    rows_a_day = Counter(days)
    return _frame(dict(enumerate(map(_cells, drafts)))).assign(
        copy_of=np.array(copy_of, dtype=np.intp),
        series=np.array(codes, dtype=np.intp),
        may_recur=True,
        line=np.array(lines, dtype=np.intp),
        is_void=np.array([draft.is_void for draft in drafts], dtype=bool),
        is_stamped=np.array([*map(_is_stamped, drafts)], dtype=bool),
        is_summed=np.array([*map(_is_summed, drafts)], dtype=bool),
        is_daily=np.array([bool(day) and rows_a_day[day] <= _FEW_ROWS_A_DAY for day in days], dtype=bool),
    )


def _cells(draft: Draft) -> dict[str, Any]:
    """A draft's cells, with bare numbers. It cannot be proofread yet, since it may be only a part of a row."""
    cells = draft.cells | {name: _figure(draft, name) for name in draft.figures}
    if (measured := draft.recipe.model.measured) and measured in draft.figures:
        cells["unit"] = draft.figures[measured][1]
    return cells | {"table": draft.recipe.table, "remark": draft.remark, "void_remark": draft.void_remark}


def _figure(draft: Draft, name: str) -> float:
    """In our column's own unit, if it has one."""
    (number, unit), target = draft.figures[name], draft.recipe.columns[name].unit
    if unit and target and convertible(unit, target):
        return number * ratio(unit, target)
    return number


def _has_scale_ticket(draft: Draft) -> bool:
    place = draft.places.get("ticket")
    return bool(place and fits(patterns()["scale_ticket"], place.column or ""))


def _is_stamped(draft: Draft) -> bool:
    if draft.recipe.table != "equipment":
        return False
    if draft.cells.get("basis") == "fuel" and "ticket" in draft.cells and "ticket" in draft.places:
        return True
    place = draft.places.get("date")
    index = draft.sheet.index(place.column or "") if place else None
    return index is not None and has_time_of_day(draft.sheet.cell(draft.sources[0][1], index) or "")


def _is_summed(draft: Draft) -> bool:
    return bool(draft.recipe.model.key) and any(value.combine == "sum" for value in draft.recipe.values.values())


def _day_of_sum(draft: Draft) -> tuple[object, ...]:
    """The job and the day of a dated row that is added into a site or a production. The mapping need not read it."""
    if not _is_summed(draft):
        return ()
    dates = [cell for cell in draft.source_cells() if isinstance(cell, datetime.date) or _DATE.match(cell_text(cell))]
    day = draft.cells.get("start") or next(iter(dates), None)
    if day is None:
        return ()
    return draft.key, draft.each, draft.cells.get(draft.recipe.model.key or ""), day


def _added_columns(drafts: Sequence[Draft], places: KeyPlaces) -> Iterator[AddedColumn]:
    turns: dict[object, list[int]] = {}
    for at, draft in enumerate(drafts):
        turns.setdefault((draft.sheet, draft.key, draft.each), []).append(at)
    for positions in turns.values():
        first = drafts[positions[0]]
        sheet, recipe = first.sheet, first.recipe
        for name in quantity_columns(recipe) or ("amount", "area_sqyd"):
            value = recipe.values.get(name)
            # A total to date is the right figure where it is the only one, as for a site with a row of its own.
            if value is None or value.minus or (recipe.model.key and not value.combine) or len(sheet.body) < 2:
                continue
            figures = np.full(len(drafts), np.nan)
            filled = [at for at in positions if name in drafts[at].figures]
            figures[filled] = [_figure(drafts[at], name) for at in filled]
            for index in sorted(columns_of_values([value], sheet, first.each)):
                place = places[f"{first.key}.{name}"]
                yield AddedColumn(sheet.headings[index], figures, place, _USE_THE_DAY, may_span_months=True)
