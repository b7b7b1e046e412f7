"""A found table as a mapping reads it: columns by name, and cells that are filled down."""

import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from vm0039.files.grid import Cell, Grid, cell_text, column_letter
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, Place

from .finder import RowKind, table_under, unheaded_cells
from .header_rows import Header, header_at, without_brackets, without_unit
from .headers import is_straight_time, unit_in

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

    @functools.cached_property
    def units(self) -> list[str | None]:
        """The unit that each heading states."""
        return [unit_in(heading, is_time=is_straight_time(heading, self.headings)) for heading in self.headings]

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
        unheaded = unheaded_cells(self.grid, header_at(self.grid, self.header), np.array(self.body, dtype=np.intp))
        named = {self.headings[index] for index in self.reserved}
        faults = (finding for finding in unheaded if finding.level == "error")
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
    return SheetTable(grid, range(0), header_at(grid, range(0)).names, [0], [], range(0))


def read_sheet(grid: Grid, header: Header, end: int | None = None, fill_down: Sequence[str] = ()) -> SheetTable:
    """The table under these rows of headings, down to the row before `end`."""
    table = table_under(grid, header, end=end or None)
    extent = range(header.row - header.is_helped, min(end or grid.height, grid.height))
    sheet = SheetTable(grid, header.rows, header.names, [], table.rows(RowKind.TOTAL).tolist(), extent)
    carried = [index for index in map(sheet.index, fill_down) if index is not None]
    sheet.filled_from = {index: _rows_above(grid, index, table.entries.tolist()) for index in carried}
    records, is_alone = table.records, grid.filled_counts() == 1
    for index in carried:
        # A cell that is filled down, with nothing beside it, only names the rows under it.
        records = records[~is_alone[records] | (grid.columns[index].codes[records] < 0)]
    sheet.body = records.tolist()
    return sheet


def _rows_above(grid: Grid, index: int, rows: list[int]) -> dict[int, int]:
    sources, last = {}, None
    for row in rows:
        if grid.columns[index][row] is not None:
            last = row
        elif last is not None:
            sources[row] = last
    return sources
