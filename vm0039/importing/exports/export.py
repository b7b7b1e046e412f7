"""An export's records, read a column at a time. Each distinct cell is read once, however long the file is."""

import datetime
import functools
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.files.grid import Cell, Grid, RawColumn, cell_text, row_text
from vm0039.files.tables.finder import table_under, unheaded_cells
from vm0039.files.tables.header_rows import Header
from vm0039.files.tables.headers import MEASURES, unit_in
from vm0039.files.tables.totals import RecordSigns
from vm0039.files.values import cells
from vm0039.files.values.dates import read_date
from vm0039.files.values.numbers import NumberStyle, doubt_commas
from vm0039.importing.screening.candidates import Candidates
from vm0039.importing.screening.running_totals import AddedColumn
from vm0039.importing.vocabulary import patterns
from vm0039.project.table_reading import conventions_of
from vm0039.records.arrays import Floats, Ints, Mask, distinct_rows, look_up, members
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Place, either
from vm0039.records.settings import Settings

# The labels of a blank cell, and of every row where there is no such column.
BLANK, EVERY_ROW = "(blank)", "(all)"
# A mapping writes this for a heading where the report names each machine, job or product above its rows.
GROUP_HEADINGS = "(group headings)"
GROUPED_ROLES = ("machine", "job", "product")
# Text, with None for a blank.
Texts = NDArray[Any]


@dataclass(frozen=True)
class Labels:
    """The record at position i is labeled `texts[codes[i]]`. Labels that differ only in case are one."""

    codes: Ints
    texts: list[str]

    def spread(self, values: Sequence[object]) -> NDArray[Any]:
        """For each record, the one of `values` that goes with its label."""
        held = np.empty(len(values), dtype=object)
        held[:] = values
        return held[self.codes]

    def where(self, tests: Sequence[object]) -> Mask:
        """The records whose label passes its test."""
        return np.array([bool(test) for test in tests], dtype=bool)[self.codes]

    def __getitem__(self, at: int) -> str:
        return self.texts[int(self.codes[at])]


class Export(Candidates):
    """The records under a header. Every array has one item for each of them, and `live` marks those still in play."""

    def __init__(
        self,
        grid: Grid,
        header: Header,
        headings: Mapping[str, Sequence[str]],
        settings: Settings,
        tab: str | None = None,
    ) -> None:
        self.grid, self.header, self.headings, self.settings = grid, header, headings, settings
        # The sheet's name, where a workbook has several such sheets.
        self.tab = tab
        texts = header.texts
        self._indexes = {name_key(text): index for index, text in reversed(list(enumerate(texts)))}
        dates = self.indexes("date", "start", "end")[:1]
        signs = RecordSigns(dates, dates, never_total=self.indexes("machine", "ticket", "receipt"))
        self.table = table_under(grid, header, signs)
        is_grouped = any(GROUP_HEADINGS in own for own in headings.values())
        self.body: Ints = self.table.records if is_grouped else self.table.entries
        super().__init__([grid.source], np.zeros(len(self.body), dtype=np.intp), self.body + grid.first_row)
        # An export's own title lines are no news.
        self.findings += [*grid.findings, *self.table.row_notes(), *unheaded_cells(grid, header, self.body)]
        read = {name_key(text) for own in headings.values() for text in own}
        self.unused = {index: text for index, text in enumerate(texts) if text and name_key(text) not in read}
        self._taken: dict[int, RawColumn] = {}

    def __contains__(self, role: str) -> bool:
        return role in self.headings

    @functools.cached_property
    def conventions(self) -> cells.Conventions:
        """How the file writes its numbers and dates."""
        figures = [self.column_at(index) for index in self.indexes(*patterns()["figure_roles"])]
        dates = [self.column_at(index) for index in self.indexes("date", "start", "end")]
        return conventions_of(figures, dates, self.grid.separator, self.settings)

    def heading(self, role: str) -> str:
        """The role's first heading, or "" if it has none."""
        return self.headings.get(role, [""])[0]

    def indexes(self, *roles: str) -> list[int]:
        """Where the columns of these roles stand in the grid."""
        headings = (text for role in roles for text in self.headings.get(role, ()))
        return [self._indexes[name_key(text)] for text in headings if text != GROUP_HEADINGS]

    def column_at(self, index: int) -> RawColumn:
        """The records' cells in a column of the grid."""
        if index not in self._taken:
            self._taken[index] = self.grid.columns[index].take(self.body)
        return self._taken[index]

    def column(self, role: str) -> RawColumn:
        """The records' cells in the role's first column. They are all blank if it has none."""
        if self.heading(role) == GROUP_HEADINGS:
            return self.table.groups()
        if role not in self:
            return RawColumn(np.full(len(self), -1, dtype=np.intp), [])
        return self.column_at(self.indexes(role)[0])

    def preamble(self) -> list[str]:
        """The lines above the header."""
        return [row_text(self.grid.cells(row)) for row in range(self.header.row)]

    def place(self, at: int | None = None, role: str = "") -> Place:
        """The place of a record, or with no position that of the header."""
        row = self.header.row if at is None else self.body[at]
        return replace(self.grid.place(row), column=self.heading(role) or role or None)

    def require(self, is_blank: Mask, role: str) -> None:
        """Refuse the records that lack this value."""
        self.refuse(is_blank, "missing-value", "The cell is blank. Fill it in, or delete the row.", role)

    def read(self, column: RawColumn, heading: str, reader: Callable[[Cell], Any]) -> list[Any]:
        """What `reader` makes of each distinct cell, or None for a blank. A Fault refuses the records that hold it."""
        values: list[Any] = []
        faults: dict[int, Fault] = {}
        for index, raw in enumerate(column.values):
            try:
                cell = cells.unwrapped(raw, required=False)
                values.append(None if cell is None else reader(cell))
            except Fault as fault:
                values.append(None)
                faults[index] = fault
        for code in dict.fromkeys(fault.code for fault in faults.values()):
            rows = np.isin(column.codes, [index for index, fault in faults.items() if fault.code == code])
            self.refuse(rows, code, lambda at: faults[column.codes[at]].message, heading)
        return values

    def texts(self, role: str) -> Texts:
        """Each record's text in this role."""
        column = self.column(role)
        if column.is_plain and not re.search(r"[^0-9\n]", column.joined_text()):
            return look_up(column.values, column.codes, None)  # bare numbers need no closer look
        return look_up(self.read(column, role, cell_text), column.codes, None)

    def dates(self, role: str, reader: Callable[[Cell], Cell] | None = None) -> NDArray[np.datetime64]:
        """Each record's day, which it must have. `reader` picks the date out of a cell that holds more."""

        def day(cell: Cell) -> datetime.date:
            return read_date(reader(cell) if reader else cell, self.conventions.date_orders)

        column = self.column(role)
        days = np.array([*self.read(column, role, day), None], dtype="datetime64[D]")[column.codes]
        self.require(np.isnat(days), role)
        return days

    def figures(self, role: str, heading: str | None = None, *, is_time: bool = False) -> tuple[Floats, Texts]:
        """Each record's number, or NaN, and the unit in its cell or heading. `heading` picks among several columns."""
        heading = heading or self.heading(role)
        column = self.column_at(self._indexes[name_key(heading)]) if heading else self.column(role)
        conventions = self._conventions_in(column, heading)
        pairs = self.read(column, heading, functools.partial(cells.read_figure, conventions=conventions))
        pairs = [pair or (math.nan, None) for pair in pairs]
        stated = unit_in(heading, MEASURES, is_time=is_time)
        values = look_up((value for value, _ in pairs), column.codes, math.nan)
        return values, look_up((unit or stated for _, unit in pairs), column.codes, None)

    def _conventions_in(self, column: RawColumn, heading: str) -> cells.Conventions:
        if self.conventions.numbers.marks == NumberStyle().marks:
            return self.conventions  # no column has a decimal comma
        hints = self.grid.separator, self.settings.decimal_mark
        style = self.conventions.numbers.in_column(column.joined_text().split("\n"), *hints)
        doubts = doubt_commas(style, *hints, self.place(None, heading))
        self.findings += [doubt for doubt in doubts if doubt not in self.findings]
        return replace(self.conventions, numbers=style)

    def labels(self, role: str) -> Labels:
        """What the records say in this role, as the mapping lists it."""
        # Two rollers may differ only by their numbers.
        roles = ("make", "machine", "number") if role == "machine" else (role,)
        columns = [self.column(own) for own in roles if own in self]
        if not columns:
            only = self.tab if role == "job" and self.tab else EVERY_ROW
            return Labels(np.zeros(len(self), dtype=np.intp), [only])
        numbers, firsts = distinct_rows([column.codes for column in columns], len(self))
        texts = [" ".join(row_text(column[first] for column in columns).split()) or BLANK for first in firsts]
        merged, keys = pd.factorize(np.array([*map(name_key, texts)], dtype=object))
        return Labels(merged[numbers], [texts[alike[0]] for alike in members(merged, len(keys))])

    def first_twins(self) -> Ints:
        """For each record, the position of the first one that equals it in every cell, time of day included."""
        cells = [column.codes[self.body] for column in self.grid.columns]
        groups = [self.column(role).codes for role in GROUPED_ROLES if self.heading(role) == GROUP_HEADINGS]
        numbers, firsts = distinct_rows([*cells, *groups], len(self))
        return firsts[numbers]

    def added_columns(self, role: str, figures: Floats, instead: str | None = None) -> list[AddedColumn]:
        """The role's columns, for the test for running totals. `instead` is the role that reads one."""
        columns = [AddedColumn(text, figures, self.place(None, text)) for text in self.headings.get(role, ())]
        if instead is None:
            return columns
        fix = f"In the mapping, name it as `{instead}` and leave `{role}` blank, so that only its rise counts."
        return [replace(column, fix=fix) for column in columns]

    def named(self, role: str) -> str:
        """The role's headings, for a message."""
        return either((f'"{text}"' for text in self.headings[role]), "and")
