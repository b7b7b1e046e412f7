"""The days that each row of a utility's export covers, and the parts of it that are not records."""

import datetime
import re

import numpy as np
from numpy.typing import NDArray

from vm0039.files.grid import Cell, cell_text
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Mask

from .export import Export

Days = NDArray[np.datetime64]
_RANGE = re.compile(
    r"\s+(?:to|through|thru|[-–—])\s+|(?<=/\d{4})[-–](?=\d\d?/)|(?<=/\d\d)[-–](?=\d\d?/)", re.IGNORECASE
)
_TIME = re.compile(r"(?<![\d:])(\d\d?):\d\d")
_ONE_DAY = np.timedelta64(1, "D")


def periods(export: Export) -> tuple[Days, Days]:
    """The first and last day of each record. An interval reading has the day on which it starts for both."""
    # One column may hold both ends, or only the last day beside a count of days.
    first_role = "start" if "start" in export else "end"
    last_role = "end" if "end" in export else "start"
    start, end = export.dates(first_role, _first_part), export.dates(last_role, _last_part)
    if "days" in export and export.heading(first_role) == export.heading(last_role):
        count, _ = export.figures("days")
        export.require(np.isnan(count), "days")
        message = "This is not a number of days. Correct it, or leave `days` blank in the mapping."
        export.refuse((count < 1) | (count > 1000) | (count % 1 > 0), "invalid-value", message, "days")
        length = np.where(export.live, count, 1).astype(int) * _ONE_DAY - _ONE_DAY
        if "end" in export:
            return end - length, end
        return start, start + length
    # The last interval of a day ends at midnight, which is dated the day after.
    return start, np.where(has_time(export) & (end - start == _ONE_DAY), start, end)


def has_time(export: Export) -> Mask:
    """The records that have a time of day."""
    timed = export.column("time").codes >= 0
    for role in ("start", "end"):
        column = export.column(role)
        if column.where(lambda cell: _hour(cell) not in (None, 0)).any():
            timed |= column.codes >= 0
    return timed


def in_repeated_hour(export: Export, days: Days) -> Mask:
    """The readings of the hour from 1:00 on the first Sunday of November, which comes twice as the clocks go back."""
    months = days.astype("datetime64[M]")
    first_sunday = np.busday_offset(months.astype("datetime64[D]"), 0, roll="forward", weekmask="Sun")
    column = export.column("time" if "time" in export else "start")
    # Some utilities name an hour by its end.
    is_that_hour = column.where(lambda cell: _hour(cell) in (1, 2))
    is_november: Mask = months.astype(int) % 12 == 10
    return is_that_hour & np.equal(days, first_sunday) & is_november


def drop_other_blocks(export: Export) -> Mask:
    """Some files go on under fresh headings, for another day or for power sent to the grid. Gives the latter's rows."""
    usage = export.grid.columns[export.indexes("usage", "reading")[0]]
    is_heading = usage.where(lambda cell: isinstance(cell, str) and fits(patterns()["usage_heading"], cell))
    is_heading &= ~usage.where(lambda cell: cell_text(cell)[:1].isdecimal())
    is_heading[: export.header.row + 1] = False
    is_sent = np.zeros(export.grid.height, dtype=bool)
    for row in np.flatnonzero(is_heading):
        is_sent[row:] = fits(patterns()["sent_to_grid"], cell_text(usage[row]))
    dated = export.column("start" if "start" in export else "end")
    is_title = (export.grid.filled_counts()[export.body] == 1) & dated.where(_is_sentence)
    message = "This row is a title or a heading, so it was not imported."
    export.drop(is_heading[export.body] | is_title, "title or heading", "row-skipped", message)
    return is_sent[export.body]


def _is_sentence(cell: Cell) -> bool:
    return len(re.findall(r"[A-Za-z]{3,}", cell_text(cell))) > 2


def _hour(cell: Cell) -> int | None:
    if isinstance(cell, datetime.datetime):
        return cell.hour
    match = _TIME.search(cell_text(cell))
    return int(match[1]) if match else None


def _first_part(cell: Cell) -> Cell:
    return _RANGE.split(cell)[0] if isinstance(cell, str) else cell


def _last_part(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    parts = _RANGE.split(cell)
    # "7/1/2025 00:00 - 01:00" names its day once.
    return parts[0] if _TIME.match(parts[-1]) else parts[-1]
