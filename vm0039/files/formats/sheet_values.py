"""A sheet's values, with what its file says about them, to a grid. Every workbook format comes through here."""

import contextlib
import datetime
import io
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from vm0039.files import limits
from vm0039.files.grid import Grid, Merge, column_letter
from vm0039.records.findings import Fault, Finding, Place

if TYPE_CHECKING:
    from python_calamine import CalamineWorkbook

Rows = list[list[Any]]
# A row and a column, counted from 0.
Position = tuple[int, int]

_DAY = datetime.timedelta(days=1)
_TIME_TYPES = (datetime.date, datetime.datetime, datetime.timedelta)
# Excel shows a duration of a day or more as a date in its calendar's first year: 1900, or 1904 on an old Mac.
_FIRST_YEARS = (1899, 1900, 1904)


@dataclass
class Marks:
    """What the values alone do not show."""

    faults: dict[Position, Fault] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    # Cells with a date format, in which a small number is not a number of hours.
    calendar_cells: set[Position] = field(default_factory=set)
    struck_rows: set[int] = field(default_factory=set)
    has_hidden_rows: bool = False
    is_hidden: bool = False


def uncalculated() -> Fault:
    """The fault of a formula that no spreadsheet program has worked out."""
    message = "The cell has a formula with no stored result. Open the workbook in Excel and save it again."
    return Fault("formula-without-result", message)


def damaged() -> Fault:
    """The fault of a workbook that cannot be opened."""
    message = "The file is damaged or is not a workbook. Open it in Excel and save it as an .xlsx workbook."
    return Fault("unreadable-file", message)


def locked() -> Fault:
    """The fault of an encrypted workbook."""
    message = "The workbook is protected by a password. Open it in Excel and save a copy that has no password."
    return Fault("unreadable-file", message)


def hidden_sheet(source: Place) -> Finding:
    """The warning for a sheet that its reader cannot see in Excel."""
    fix = "Delete the sheet if they should not be."
    return source.warning("hidden-rows", "This sheet is hidden, but its rows are counted.", fix=fix)


def check_extent(height: int, width: int) -> None:
    """Refuse a sheet before it is built, because one far-off cell fills in every cell before it."""
    fix = "Delete stray cells far below or beside the table."
    limits.within(width, limits.TABLE_COLUMNS, "columns", fix)
    limits.within(width * height, limits.SHEET_CELLS, "cells", fix)
    limits.within(height, limits.TABLE_ROWS, "rows", fix)


def rows_of(cells: dict[Position, Any]) -> Rows:
    """Rows of equal length from the cells that are filled."""
    rows: Rows = []
    _put(rows, cells)
    return rows


def early_dates(rows: Rows) -> set[Position]:
    """The cells that may be whole days of hours in a clock format, such as 24:00."""
    return {at for at, cell in _times(rows) if type(cell) is datetime.date and cell.year in _FIRST_YEARS}


def sheet_grid(source: Place, rows: Rows, marks: Marks) -> Grid:
    """The grid of these rows, which are changed in place."""
    for (top, left), (bottom, _) in marks.merges:
        # A name merged down over several rows belongs to each. A number must not be counted twice.
        if top < len(rows) and left < len(rows[top]) and isinstance(rows[top][left], str):
            for merged in rows[top + 1 : bottom + 1]:
                merged[left] = rows[top][left]
    _put(rows, marks.faults)
    findings = _read_durations(source, rows, marks)
    if marks.is_hidden:
        findings.append(hidden_sheet(source))
    if marks.has_hidden_rows:
        message = "Some rows are hidden or filtered out, but they are still counted."
        findings.append(source.warning("hidden-rows", message, fix="Delete any rows that should not count."))
    for row in sorted(marks.struck_rows):
        message = "A cell is struck through, but its row is still counted."
        fix = "Delete the row if it should not count."
        findings.append(replace(source, row=row + 1).warning("struck-rows", message, fix=fix))
    return replace(Grid.of(source, rows), findings=tuple(findings), merges=tuple(marks.merges))


def _times(rows: Rows) -> Iterator[tuple[Position, Any]]:
    return (
        ((row, column), cell)
        for row, cells in enumerate(rows)
        for column, cell in enumerate(cells)
        if type(cell) in _TIME_TYPES
    )


def _read_durations(source: Place, rows: Rows, marks: Marks) -> list[Finding]:
    """Turn clock cells into durations. Excel takes a 7.5 that is typed in one for days, so long ones get a warning."""
    findings = []
    for (row, column), cell in _times(rows):
        duration = _duration(cell)
        if duration is None or (row, column) in marks.calendar_cells:
            continue
        rows[row][column] = duration
        if duration > _DAY:
            days, letter = duration / _DAY, column_letter(column)
            message = (
                f"Cell {letter}{row + 1} is formatted as a time and was read as {days * 24:g} hours. "
                f"If {days:g} was typed there to mean {days:g} hours, Excel took it for days."
            )
            fix = "Format the cell as a number and type the right hours."
            findings.append(replace(source, row=row + 1).warning("long-duration", message, letter, fix=fix))
    return findings


def _duration(cell: datetime.date | datetime.timedelta) -> datetime.timedelta | None:
    if isinstance(cell, datetime.timedelta):
        return cell
    if cell.year not in _FIRST_YEARS:
        return None
    moment = cell if isinstance(cell, datetime.datetime) else datetime.datetime(cell.year, cell.month, cell.day)
    if cell.year == 1904:
        return moment - datetime.datetime(1904, 1, 1)
    # Excel counts a February 29, 1900, which never was.
    if moment >= datetime.datetime(1900, 3, 1):
        moment += _DAY
    duration = moment - datetime.datetime(1899, 12, 31)
    return duration if duration >= datetime.timedelta(0) else None


def _put(rows: Rows, cells: dict[Position, Any]) -> None:
    if not cells:
        return
    height = max(len(rows), max(row for row, _ in cells) + 1)
    width = max(len(rows[0]) if rows else 0, max(column for _, column in cells) + 1)
    check_extent(height, width)
    rows.extend([] for _ in range(height - len(rows)))
    for own in rows:
        own.extend([""] * (width - len(own)))
    for (row, column), value in cells.items():
        rows[row][column] = value


@contextlib.contextmanager
def calamine_faults() -> Iterator[None]:
    """Whatever calamine cannot read becomes a Fault."""
    from python_calamine import CalamineError, PasswordError

    try:
        yield
    except Fault:
        raise
    except PasswordError as error:
        raise locked() from error
    except (CalamineError, ValueError, OverflowError, OSError) as error:
        raise damaged() from error
    except BaseException as error:
        # A panic in its Rust code arrives as a class that cannot be imported.
        if type(error).__name__ == "PanicException":
            raise damaged() from error
        raise


def open_with_calamine(content: bytes) -> "CalamineWorkbook":
    """A workbook of any format that calamine reads."""
    from python_calamine import CalamineWorkbook

    with calamine_faults():
        return CalamineWorkbook.from_filelike(io.BytesIO(content))


def sheet_values(book: "CalamineWorkbook", name: str) -> tuple[Rows, list[Merge]]:
    """A sheet's rows from A1 on, and its merged cells."""
    with calamine_faults():
        sheet = book.get_sheet_by_name(name)
        rows = sheet.to_python(skip_empty_area=False) if sheet.start else []
        return rows, list(sheet.merged_cell_ranges or ())
