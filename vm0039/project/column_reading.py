"""Reads one column of raw cells. Each distinct value is parsed and validated once."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from vm0039.files.grid import Cell, RawColumn, cell_text
from vm0039.files.tables.headers import Heading
from vm0039.files.values import cells
from vm0039.files.values.cells import Conventions
from vm0039.files.values.road_measures import read_lanes
from vm0039.files.values.validation import refused
from vm0039.records.arrays import NO_GROUP, Ints, Mask, look_up
from vm0039.records.columns import Column
from vm0039.records.findings import Fault, quoted
from vm0039.records.table import ColumnData, categorical
from vm0039.reference.aliases import unit_named
from vm0039.reference.units import MULTIPLES, ratio

_PLAIN_NUMBERS = re.compile(r"[-0-9.\n]*")
_BLANKS: dict[str, Any] = {"number": np.float64("nan"), "date": np.datetime64("NaT", "D")}


@dataclass
class ReadColumn:
    """Row i holds `values[codes[i]]`. A value is None if it is blank or has a fault."""

    column: Column
    codes: Ints
    values: list[Any]
    faults: dict[int, Fault] = field(default_factory=dict)
    # For the column that `unit` speaks of: units written in its cells.
    units: dict[int, str] = field(default_factory=dict)
    # The values are the raw ones, and so still distinct.
    is_untouched: bool = False

    @property
    def is_lenient(self) -> bool:
        """Whether a fault in this column is only a warning."""
        return "lenient" in self.column.traits

    @property
    def faulty(self) -> Mask:
        """The rows whose cell has a fault."""
        has_fault = np.zeros(len(self.values) + 1, dtype=bool)
        has_fault[list(self.faults)] = True
        return has_fault[self.codes]

    def fill(self, rows: Ints, value: Any) -> None:
        """Gives these rows a value that was not in the column."""
        self.codes = self.codes.copy()
        self.codes[rows] = len(self.values)
        self.values.append(value)

    def refuse(self, rows: Ints, fault: Fault) -> None:
        """Marks these rows' cells as faulty."""
        self.faults[len(self.values)] = fault
        self.fill(rows, None)

    def data(self) -> ColumnData:
        """The column as a table holds it."""
        if not self.values and self.column.kind in _BLANKS:
            return np.broadcast_to(_BLANKS[self.column.kind], len(self.codes))
        if not self.values:
            return categorical(np.full(len(self.codes), NO_GROUP, dtype=np.int8), [])
        if self.column.kind == "number":
            return np.array([*self.values, None], dtype=np.float64)[self.codes]
        if self.column.kind == "date":
            return np.array([*self.values, None], dtype="datetime64[D]")[self.codes]
        if self.is_untouched and not self.faults:
            return categorical(self.codes, self.values)
        numbers, labels = pd.factorize(np.array([*self.values, None], dtype=object))
        return categorical(numbers[self.codes], labels)


def blank_column(column: Column, length: int) -> ReadColumn:
    """A column that the file does not have."""
    return ReadColumn(column, np.broadcast_to(np.intp(NO_GROUP), length), [])


def read_column(raw: RawColumn, heading: Heading, conventions: Conventions, is_measured: bool) -> ReadColumn:
    """Parse and validate a column. `is_measured` marks the one whose unit is in the `unit` column."""
    column = heading.column
    read = ReadColumn(column, raw.codes, _read_plain(raw, heading, conventions, is_measured) or [])
    read.is_untouched = bool(read.values)
    if not read.values:
        read_cell = _cell_reader(heading, conventions, is_measured, read.units)
        for index, value in enumerate(raw.values):
            try:
                cell = cells.unwrapped(value, column.required)
                read.values.append(None if cell is None else read_cell(index, cell))
            except Fault as fault:
                read.values.append(None)
                if column.name != "note":
                    read.faults[index] = fault
    if column.kind != "choice" and read.values:
        read.faults |= refused(read.values, column.annotation)
    for index in read.faults:
        read.values[index] = None
    return read


def _read_plain(raw: RawColumn, heading: Heading, conventions: Conventions, is_measured: bool) -> list[Any] | None:
    """The values in one step, if the column holds nothing that needs a closer look."""
    if not raw.is_plain or not raw.values:
        return None
    column, text = heading.column, raw.joined_text()
    if column.kind == "text":
        if cells.needs_a_look(text, column):
            return None
        return list(raw.values)
    converts = column.unit == "share" or heading.unit_is_open or (heading.unit_text and not is_measured)
    if column.kind != "number" or converts or conventions.numbers.marks != {"point"}:
        return None
    try:
        return list(map(float, text.split("\n"))) if _PLAIN_NUMBERS.fullmatch(text) else None
    except ValueError:
        return None


def _cell_reader(
    heading: Heading, conventions: Conventions, is_measured: bool, units: dict[int, str]
) -> Callable[[int, Cell], object]:
    column = heading.column
    header_unit = heading.unit_text and (unit_named(heading.unit_text) or quoted(heading.unit_text))

    def figure(index: int, cell: Cell) -> float:
        value, written = cells.read_figure(cell, conventions)
        if column.name == "lane_width_ft" and (lanes := read_lanes(cell_text(cell), conventions.numbers)):
            value = lanes[1]
        if is_measured:
            if written:
                units[index] = written
            return value
        if heading.unit_is_open and not written:
            message = f'The heading {quoted(heading.text)} has no unit. Change it to "{heading.text} ({column.unit})".'
            raise Fault("missing-unit", message)
        return cells.in_unit_of(column, value, written, header_unit)

    if column.kind == "number":
        return figure
    if column.kind == "date":
        return lambda _, cell: cells.read_day(cell, conventions)
    if column.name == "unit":
        return lambda _, cell: cells.read_unit(cell_text(cell), column.choices, conventions.tons)
    if column.kind == "choice":
        return lambda _, cell: cells.read_choice(cell, column.choices)
    return lambda _, cell: cells.read_text(cell, column)


def with_written_units(unit: ReadColumn, measured: ReadColumn, header_unit: str | None, tons: str | None) -> ReadColumn:
    """The unit column, filled in from "220 t" or "Quantity (t)". Where two of them speak, they must agree."""
    if not measured.units and not header_unit:
        return unit
    written = sorted(set(measured.units.values()))
    numbers = (
        written.index(measured.units[i]) if i in measured.units else NO_GROUP for i in range(len(measured.values))
    )
    in_cell = look_up(numbers, measured.codes, NO_GROUP)
    codes, pairs = pd.factorize((unit.codes + 1) * (len(written) + 1) + in_cell + 1)
    merged = ReadColumn(unit.column, codes, [None] * len(pairs))
    for index, pair in enumerate(pairs.tolist()):
        in_column, in_own_cell = (number - 1 for number in divmod(pair, len(written) + 1))
        texts = (
            unit.values[in_column] if in_column >= 0 else None,
            written[in_own_cell] if in_own_cell >= 0 else None,
            header_unit,
        )
        try:
            if in_column in unit.faults:
                raise unit.faults[in_column]
            merged.values[index] = _one_unit([text for text in texts if text], unit.column.choices, tons)
        except Fault as fault:
            merged.faults[index] = fault
    return merged


def multiply_out(unit: ReadColumn, measured: ReadColumn) -> None:
    """Turns 3 cwt into 300 lb, and 3 Mgal into 3,000 gal."""
    for multiple in MULTIPLES.keys() & unit.values:
        plain = MULTIPLES[multiple]
        rows = np.flatnonzero(look_up((own == multiple for own in unit.values), unit.codes, False))
        unit.values = [plain if own == multiple else own for own in unit.values]
        figures = np.array([*measured.values, None], dtype=np.float64)[measured.codes[rows]]
        rows, figures = rows[~np.isnan(figures)], figures[~np.isnan(figures)]
        if multiple == "Mgal" and 0 < figures.max(initial=0) < 1:
            message = (
                "MGAL is 1,000 gallons in road work, but a million on some water bills, and a figure this small "
                'could be either. Write it in gallons, with the unit "gal".'
            )
            measured.refuse(rows, Fault("unknown-unit", message))
            continue
        distinct, codes = np.unique(figures, return_inverse=True)
        measured.codes = measured.codes.copy()
        measured.codes[rows] = codes + len(measured.values)
        measured.values += (distinct * round(ratio(multiple, plain))).tolist()


def _one_unit(texts: list[str], choices: tuple[str, ...], tons: str | None) -> str | None:
    definite = [text for text in texts if unit_named(text) != "ton"]
    # Under the heading "Tons", a cell's "short ton" or "t" says which.
    if definite and all(unit_named(text) in ("t", "short ton") for text in definite):
        texts = definite
    units = {cells.read_unit(text, choices, tons) for text in texts}
    if len(units) > 1:
        message = f"The unit is given as both {' and '.join(sorted(units))}. Remove the one that is wrong."
        raise Fault("conflicting-values", message)
    return units.pop() if units else None
