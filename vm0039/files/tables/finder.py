"""The one way to find the table in a sheet: its titles, its headings, and what each row under them is."""

import enum
import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from vm0039.files.grid import Cell, Grid, RawColumn, cell_text, column_letter, row_text
from vm0039.records.arrays import NO_GROUP, Ints
from vm0039.records.findings import Finding, quoted
from vm0039.reference.aliases import spelling_key

from .header_rows import Header, find_header, is_words
from .totals import RecordSigns, total_rows
from .two_row_headers import is_rule

# Under this many headings or more, a row with one cell of words is the title of a group.
_WIDE = 3
_FREE_TEXT = ("note", "evidence", "comment", "remark", "ownership", "excluded")
_REMARK = re.compile(
    r"#|//|\*|[-=_`]{3}|(notes?|source|prepared|generated|exported|printed|created|page|end of|report)\b"
    r"|\(?\d+ (rows?|records?)\b",
    re.IGNORECASE,
)


class RowKind(enum.IntEnum):
    """What a row of a sheet is to its table."""

    BLANK = enum.auto()
    TITLE = enum.auto()
    HEADING = enum.auto()
    RECORD = enum.auto()
    # One cell that names the records under it.
    GROUP = enum.auto()
    TOTAL = enum.auto()
    # A title or heading that is printed again.
    REPEAT = enum.auto()
    RULER = enum.auto()
    REMARK = enum.auto()
    # Below the row at which the caller said that the table ends.
    OUTSIDE = enum.auto()


_NOTES = {
    RowKind.REPEAT: ("row-skipped", "a repeat of the heading"),
    RowKind.RULER: ("row-skipped", "a ruled line"),
    RowKind.REMARK: ("row-skipped", "a remark"),
    RowKind.TOTAL: ("total-row", "a total"),
}


@dataclass(frozen=True, eq=False)
class FoundTable:
    """The table in a grid. Rows are counted from 0, as in the grid."""

    grid: Grid
    header: Header
    # A RowKind for each row of the grid.
    kinds: NDArray[np.int8]

    def rows(self, *kinds: RowKind) -> Ints:
        """The rows of these kinds, in order."""
        return np.flatnonzero(np.isin(self.kinds, kinds))

    @property
    def titles(self) -> list[str]:
        """The lines above the headings."""
        return [row_text(dict.fromkeys(self.grid.cells(row))) for row in self.rows(RowKind.TITLE)]

    @property
    def records(self) -> Ints:
        """The rows that are records."""
        return self.rows(RowKind.RECORD)

    @property
    def entries(self) -> Ints:
        """The records, for a reader that takes no groups. To it, a lone name is a record with cells missing."""
        return self.rows(RowKind.RECORD, RowKind.GROUP)

    def groups(self) -> RawColumn:
        """For each of `records`, the nearest group heading above it. A total that names a group ends it."""
        texts: dict[str, int] = {}
        edges = self.rows(RowKind.GROUP, RowKind.TOTAL)
        current, codes = "", [NO_GROUP]
        for row in edges:
            text = row_text(dict.fromkeys(self.grid.cells(row)))
            if self.kinds[row] == RowKind.GROUP:
                current = text
            elif current.casefold() in text.casefold():
                current = ""
            codes.append(texts.setdefault(current, len(texts)) if current else NO_GROUP)
        return RawColumn(np.array(codes, dtype=np.intp)[np.searchsorted(edges, self.records)], list(texts))

    def title_notes(self) -> list[Finding]:
        """A note for each line above the headings, or a warning if it could be a record."""
        grid, top, findings = self.grid, self.header.row, []
        counts = grid.filled_counts()
        for row in self.rows(RowKind.TITLE):
            # A heading merged over two rows stands in both.
            is_upper_header = any(0 <= column.codes[row] == column.codes[top] for column in grid.columns)
            if counts[row] > 2 and counts[row] * 4 >= counts[top] * 3 and not is_upper_header:
                message = "This row is above the header, so it is not counted."
                fix = "If it is a record, move it below the header."
                findings.append(grid.place(row).warning("row-above-header", message, fix=fix))
            else:
                findings.append(self._note(row, "row-skipped", "above the header"))
        return findings

    def row_notes(self) -> list[Finding]:
        """A note for each filled row under the headings that is not among `entries`."""
        below = [row for row in self.rows(*_NOTES) if row >= self.header.rows.stop]
        return [self._note(row, *_NOTES[RowKind(self.kinds[row])]) for row in below]

    def _note(self, row: int | np.intp, code: str, what: str) -> Finding:
        message = f"{quoted(row_text(self.grid.cells(row)))} is {what}, so it is not counted."
        return self.grid.place(row).note(code, message)


def find_table(grid: Grid) -> FoundTable | None:
    """The table in a sheet of which nothing is known, or None if it has none, as with a form.

    A reader that knows some headings calls `find_header` with them, and then `table_under`.
    """
    header = find_header(grid)
    if header is None:
        return None
    return table_under(grid, header)


def table_under(grid: Grid, header: Header, signs: RecordSigns | None = None, end: int | None = None) -> FoundTable:
    """Sort the rows around these headings, down to the row before `end`."""
    counts = grid.filled_counts()
    kinds = np.full(grid.height, RowKind.RECORD, dtype=np.int8)
    kinds[grid.height if end is None else end :] = RowKind.OUTSIDE
    kinds[: header.rows.stop] = RowKind.HEADING
    kinds[: header.row - header.is_helped] = RowKind.TITLE
    kinds[counts == 0] = RowKind.BLANK
    table = FoundTable(grid, header, kinds)
    kinds[_rulers(grid, table.rows(RowKind.TITLE, RowKind.RECORD))] = RowKind.RULER
    body = table.records
    for row in table.rows(RowKind.TITLE, RowKind.HEADING):
        same = body[counts[body] == counts[row]]
        for column in grid.columns:
            same = same[column.codes[same] == column.codes[row]]
        kinds[same] = RowKind.REPEAT
    for row in np.flatnonzero((kinds == RowKind.RECORD) & (counts == 1)):
        if _REMARK.match(row_text(grid.cells(row))):
            kinds[row] = RowKind.REMARK
    kinds[total_rows(grid, table.records, signs)] = RowKind.TOTAL
    kinds[_group_headings(table, counts)] = RowKind.GROUP
    return table


def _rulers(grid: Grid, rows: Ints) -> Ints:
    """The rows of nothing but dashes and blanks. The columns with few values go first, as they cost the least."""
    for column in sorted(grid.columns, key=lambda column: len(column.values)):
        rows = rows[~column.take(rows).where(lambda cell: not is_rule(cell))]
    return rows


def _group_headings(table: FoundTable, counts: Ints) -> Ints:
    grid, rows = table.grid, table.records
    lone, full = rows[counts[rows] == 1], rows[counts[rows] > 1]
    is_wide = counts[table.header.rows.start : table.header.rows.stop].max(initial=0) >= _WIDE
    is_group = np.zeros(len(lone), dtype=bool)
    is_margin = bool(len(full))
    for column in grid.columns if len(lone) else ():
        # To the left of all the records, even a job's number or a date is a heading.
        is_margin = is_margin and not (column.codes[full] >= 0).any()
        if is_margin:
            is_group |= column.codes[lone] >= 0
        elif is_wide:
            is_group |= column.take(lone).where(_is_title)
    return np.compress(is_group, lone)


def _is_title(cell: Cell) -> bool:
    """Words, or a number with words after it, such as "26-101 NM 967"."""
    return is_words(cell) or (isinstance(cell, str) and bool(re.match(r"\d+-\d+\W+[A-Za-z]{2}", cell)))


def unheaded_cells(grid: Grid, header: Header, body: Ints) -> list[Finding]:
    """Data under no heading. Past the last heading of a CSV file, it shows a row whose cells have slipped."""
    findings: list[Finding] = []
    headed = [index for index, text in enumerate(header.texts) if text]
    if not headed:
        return []
    for index, column in enumerate(grid.columns):
        if index in headed:
            continue
        rows = body[column.codes[body] >= 0]
        letter = column_letter(index)
        if grid.separator and index > headed[-1]:
            findings += [
                grid.place(row).error(
                    "extra-cells",
                    f"The row has more cells than the header: {quoted(cell_text(column[row]))} is left over. "
                    f'Put quotation marks around any value that contains "{grid.separator}".',
                    letter,
                )
                for row in rows
            ]
        elif len(rows):
            message = f"Column {letter} has values but no heading, so it is not read."
            fix = "Give it a heading, or clear it."
            findings.append(grid.place(rows[0]).warning("column-ignored", message, letter, fix=fix))
    return findings + _split_thousands(grid, header, body, headed[-1])


def _split_thousands(grid: Grid, header: Header, body: Ints, last: int) -> list[Finding]:
    """An unquoted 13,200 before blank cells leaves nothing over, but it does make the sheet wider."""
    if grid.separator != "," or len(grid.columns) == last + 1:
        return []
    findings = []
    for index in range(last):
        left, right = grid.columns[index : index + 2]
        heading = spelling_key(cell_text(right[header.row]))
        if heading in _FREE_TEXT:
            is_split = left.where(_matches(r"[1-9]\d{0,2}")) & right.where(_matches(r"\d{3}(\.\d+)?"))
            for row in body[is_split[body]]:
                message = f"{left[row]},{right[row]} is split over two cells. Write it without the comma."
                findings.append(grid.place(row).error("extra-cells", message, column_letter(index)))
    return findings


def _matches(pattern: str) -> Callable[[Cell], object]:
    return lambda cell: re.fullmatch(pattern, cell_text(cell))
