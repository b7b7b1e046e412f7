"""Fills in the names between angle brackets: <Heading>, <tab>, <heading>, <each>, <cell B2> and <beside Label>."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from vm0039.files.grid import Cell, cell_text, column_letter
from vm0039.files.tables.sheet_table import SheetTable
from vm0039.files.values.cells import Conventions, unwrapped
from vm0039.files.values.numbers import NumberStyle
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Finding, Place, did_you_mean, either, quoted
from vm0039.records.project import KeyPlaces

from .table_mapping import REFERENCE

_EACH = re.compile(r"\beach\b", re.IGNORECASE)
_ADDRESS = re.compile(r"cell ([a-z]{1,3})([1-9][0-9]{0,6})")
_BESIDE = re.compile(r"beside (.+)")
_NOTHING = re.compile(r"n\.?/?a\.?|not used", re.IGNORECASE)
ColumnStyles = Mapping[tuple[str | None, str | None], NumberStyle]


class Problem(Exception):
    """Stops the work on one value. The finding has its place in the sheet or in the mapping."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(finding.message)
        self.finding = finding


@dataclass(frozen=True)
class CellReading:
    """A value on its way from the sheet to one of our columns."""

    cell: Cell | None
    # The sheet's cell that it came from. None for a constant.
    place: Place | None = None
    # The unit that its heading states, or that arithmetic gave it.
    unit: str | None = None
    # The cell says "n/a" or the like, which is a statement. An empty cell is not.
    says_none: bool = False
    # It is worked out from several cells, and this one of them is blank.
    blank_part: Place | None = None

    @property
    def text(self) -> str:
        """As the spreadsheet shows it."""
        return cell_text(self.cell)


@dataclass
class Scope:
    """One row of a sheet, as one entry of the mapping sees it."""

    sheet: SheetTable
    row: int
    places: KeyPlaces
    conventions: Conventions
    # How each column writes its numbers, by sheet and heading, where `conventions` does not say.
    styles: ColumnStyles
    # The name from `for_each` whose turn it is.
    each: str | None = None
    # The rows other than its own that were read, for the evidence.
    cited: list[tuple[SheetTable, int]] = field(default_factory=list)

    def gap(self, key: str, message: str) -> Problem:
        """A fault of the mapping at this key."""
        return Problem(self.places[key].error("incomplete-mapping", message))

    def fill(self, template: str, key: str, blank: Cell | None = None) -> CellReading:
        """The template with each name replaced, and each blank by `blank`. A lone name keeps its cell's type."""
        pieces = _pieces(template)
        if len(pieces) == 1:
            return CellReading(template)
        readings = [self._read(name, key) for name in pieces[1::2]]
        if blank is not None:
            readings = [replace(own, cell=blank) if own.cell is None else own for own in readings]
        if len(readings) == 1 and not pieces[0] and not pieces[-1]:
            return readings[0]
        if all(reading.cell is None for reading in readings):
            return readings[0]
        texts = list(pieces)
        texts[1::2] = [reading.text for reading in readings]
        missing = next((reading for reading in readings if reading.cell is None), None)
        joined = replace(readings[0], cell="".join(texts).strip(" ,"))
        if missing is None:
            return joined
        return replace(joined, blank_part=missing.place)

    def has_own_cell(self, template: str, key: str) -> bool:
        """Whether it names a filled cell of this record, and not just what is the same for every row."""
        names = names_in(template)
        if self.sheet.header:
            names = tuple(name for name in names if self.sheet.index(heading_for(name, self.each)) is not None)
        return any(self._read(name, key).cell is not None for name in names)

    def conventions_for(self, reading: CellReading) -> Conventions:
        """How to read a figure: as its own column writes them, or as a mapping does if it is a constant."""
        if reading.place is None:
            return Conventions()
        style = self.styles.get((reading.place.sheet, reading.place.column), self.conventions.numbers)
        return replace(self.conventions, numbers=style)

    def _read(self, name: str, key: str) -> CellReading:
        if self.each and name_key(name) == "heading":
            return CellReading(self.each, replace(self.sheet.place(self.sheet.header.start), column=self.each))
        index = self.sheet.index(heading_for(name, self.each))
        if index is not None:
            return read_cell(self.sheet, self.row, index)
        if name_key(name) == "tab":
            return CellReading(self.sheet.name, self.sheet.grid.source)
        if spot := fixed_cell(self.sheet, name):
            self.cited.append((self.sheet, spot[0]))
            return read_cell(self.sheet, *spot, is_under_heading=False)
        if _ADDRESS.fullmatch(name_key(name)) or (self.each and _EACH.search(name)):
            return CellReading(None, self.sheet.place(self.row))
        raise self.gap(key, _no_such_name(self.sheet, name))


@functools.cache
def _pieces(template: str) -> tuple[str, ...]:
    """Plain text and names by turns."""
    return tuple(REFERENCE.split(template))


def names_in(template: str) -> tuple[str, ...]:
    """The names that a template has between angle brackets."""
    return _pieces(template)[1::2]


def heading_for(name: str, each: str | None) -> str:
    """With "Paver" for `each`, <each> is the column Paver, and <each Hours> is the column Paver Hours."""
    if each is None:
        return name
    return _EACH.sub(lambda _: each, name)


def is_per_each(name: str) -> bool:
    """Whether the name stands for another column on each turn of `for_each`."""
    return bool(_EACH.search(name))


def read_cell(sheet: SheetTable, row: int, index: int, is_under_heading: bool = True) -> CellReading:
    """A cell with its place, and the unit that its heading states."""
    if is_under_heading:
        raw, place, unit = sheet.cell(row, index), sheet.place(row, index), sheet.units[index]
    else:
        raw, place, unit = sheet.grid.columns[index][row], replace(sheet.place(row), column=column_letter(index)), None
    if raw is None:
        return CellReading(None, place, unit)
    try:
        cell = unwrapped(raw, required=False)
    except Fault as fault:
        raise Problem(place.error(fault.code, fault.message)) from None
    if cell is None or (isinstance(cell, str) and _NOTHING.fullmatch(cell)):
        return CellReading(None, place, unit, says_none=True)
    return CellReading(cell, place, unit)


def fixed_cell(sheet: SheetTable, name: str) -> tuple[int, int] | None:
    """The row and column of <cell B2>, or of <beside Label>, if the sheet has it."""
    grid, key = sheet.grid, name_key(name)
    if address := _ADDRESS.fullmatch(key):
        row, index = int(address[2]) - grid.first_row, sheet.index(f"column {address[1]}")
        if index is not None and 0 <= row < grid.height:
            return row, index
    if beside := _BESIDE.fullmatch(key):
        rows = [*range(sheet.extent.start), *range(sheet.extent.stop, grid.height)]
        for row in rows:
            texts = [name_key(cell_text(cell)).rstrip(": ") for cell in grid.cells(row)]
            # A merged label stands in each of its cells.
            labels = [index for index, text in enumerate(texts[:-1]) if text == beside[1].rstrip(": ")]
            if labels:
                return row, labels[-1] + 1
    return None


def _no_such_name(sheet: SheetTable, name: str) -> str:
    where = f"The sheet {quoted(sheet.name)}"
    if beside := _BESIDE.fullmatch(name_key(name)):
        return f"{where} has no label {quoted(beside[1])} outside its table. Correct the label."
    if name_key(name) == "heading" or is_per_each(name):
        return f"<{name}> has a meaning only with for_each. Add that key, with the headings of the columns."
    hint = did_you_mean(name, sheet.headings) or f" Its columns are {either(map(quoted, sheet.headings), 'and')}."
    return f"{where} has no column {quoted(name)}.{hint}"
