"""The table in a sheet: its headings, its records, and the rows that are neither."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from vm0039.files.grid import Cell, Grid, cell_text, column_letter
from vm0039.files.tables.layout import ONLY_TOTAL, Layout, lay_out, unheaded_cells
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, Place

from .headings import headings_in, is_words, without_brackets, without_unit
from .totals import total_rows

# Under this many headings, a row with one cell of text is a remark or the title of a section.
_WIDE = 3
_LETTER = re.compile(r"column ([a-z]{1,3})")


@dataclass(eq=False)
class SheetTable:
    """Rows are counted from 0, as in the grid."""

    grid: Grid
    # Empty for a form, which has no table.
    header: range
    headings: list[str]
    body: list[int]
    totals: list[int]
    # The rows from the headings to the end of the table.
    extent: range
    # For each column that is filled down, the row that holds each record's cell.
    filled_from: dict[int, dict[int, int]] = field(default_factory=dict)
    # The columns that the mapping names or ignores, which a star in `for_each` must not take.
    reserved: set[int] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._indexes: dict[str, int] = {}
        for spell in (without_unit, without_brackets, str):
            names = [name_key(spell(heading)) for heading in self.headings]
            self._indexes |= {name: index for index, name in enumerate(names) if names.count(name) == 1}
        self._rows_by_text: dict[int, dict[str, list[int]]] = {}

    @property
    def name(self) -> str:
        """The name on its tab. A CSV file's one sheet has the file's name."""
        return tab_name(self.grid)

    def index(self, heading: str) -> int | None:
        """The column with this heading, or with this letter, as in "column H"."""
        key = name_key(heading)
        if key not in self._indexes and (letter := _LETTER.fullmatch(key)):
            letters = [column_letter(index).casefold() for index in range(len(self.headings))]
            if letter[1] in letters:
                return letters.index(letter[1])
        return self._indexes.get(key)

    def cell(self, row: int, index: int) -> Cell | None:
        """A record's cell, which may be filled down from above."""
        if index in self.filled_from:
            row = self.filled_from[index].get(row, row)
        return self.grid.columns[index][row]

    def rows_with(self, index: int, text: str) -> list[int]:
        """The records that have this text in a column."""
        if index not in self._rows_by_text:
            rows = self._rows_by_text[index] = {}
            for row in self.body:
                rows.setdefault(name_key(cell_text(self.cell(row, index))), []).append(row)
        return self._rows_by_text[index].get(name_key(text), [])

    def slipped_rows(self) -> list[Finding]:
        """Errors for the records of a text file whose cells have moved right, as after an unquoted 1,250."""
        if not self.header or not self.body:
            return []
        layout = Layout(self.header.stop - 1, np.array(self.body, dtype=np.intp), [])
        named = {self.headings[index] for index in self.reserved}
        faults = (finding for finding in unheaded_cells(self.grid, layout) if finding.level == "error")
        return [finding for finding in faults if f"column {finding.column}" not in named]

    def place(self, row: int, index: int | None = None) -> Place:
        """Where a row is, or one of its cells."""
        if index is None:
            return self.grid.place(row)
        source = self.grid.source
        return Place(source.file, row + self.grid.first_row, source.sheet, self.headings[index])


def tab_name(grid: Grid) -> str:
    """The sheet's name, or for a text file the file's, without its ending."""
    return grid.source.sheet or re.sub(r"^.*[/\\]|\.\w+$", "", grid.source.file or "")


def read_form(grid: Grid) -> SheetTable:
    """A sheet of labels and values, which makes one record."""
    return SheetTable(grid, range(0), headings_in(grid, range(0)), [0], [], range(0))


def read_sheet(grid: Grid, header: range, end: int | None = None, fill_down: Sequence[str] = ()) -> SheetTable:
    """The table under these rows of headings, down to the row before `end`."""
    headings, counts = headings_in(grid, header), grid.filled_counts()
    extent = range(header.start, min(end or grid.height, grid.height))
    sheet = SheetTable(grid, header, headings, [], [], extent)
    if header.stop > grid.height:
        return sheet
    layout = lay_out(grid, header.stop - 1, lambda rows: np.zeros(len(rows), dtype=bool))
    passed_over = {(found.row or 0) - grid.first_row for found in layout.findings if found.code == "row-skipped"}
    rows = [row for row in np.flatnonzero(counts).tolist() if header.stop <= row < extent.stop]
    rows = [row for row in rows if row not in passed_over]
    sheet.totals = total_rows(grid, rows)
    totals = set(sheet.totals)
    rows = [row for row in rows if row not in totals]
    carried = [index for index in map(sheet.index, fill_down) if index is not None]
    sheet.filled_from = {index: _rows_above(grid, index, rows) for index in carried}
    is_wide = counts[header.start : header.stop].max() >= _WIDE
    sheet.body = [row for row in rows if counts[row] > 1 or not _is_title(grid, row, carried, is_wide)]
    return sheet


def _rows_above(grid: Grid, index: int, rows: list[int]) -> dict[int, int]:
    sources, last = {}, None
    for row in rows:
        if grid.columns[index][row] is not None:
            last = row
        elif last is not None:
            sources[row] = last
    return sources


def _is_title(grid: Grid, row: int, carried: list[int], is_wide: bool) -> bool:
    """Whether a row's only cell is a remark, or names the rows under it."""
    index, cell = next((index, cell) for index, cell in enumerate(grid.cells(row)) if cell is not None)
    return index in carried or (is_wide and is_words(cell)) or bool(ONLY_TOTAL.fullmatch(cell_text(cell)))
