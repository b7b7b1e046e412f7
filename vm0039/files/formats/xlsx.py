"""The sheets of an .xlsx workbook as grids.

Calamine reads the values. It takes an error value or an uncalculated formula for a blank, so the
sheet's XML is searched for those.
"""

import re
from collections.abc import Iterator
from xml.etree import ElementTree

from vm0039.files.grid import Grid, column_letter
from vm0039.files.values.cells import error_value
from vm0039.records.findings import Fault, Place

from .compound_files import COMPOUND_MARK, is_encrypted
from .safe_xml import attributes, parse_xml
from .sheet_values import (
    Marks,
    Position,
    check_extent,
    damaged,
    early_dates,
    locked,
    open_with_calamine,
    sheet_grid,
    sheet_values,
    uncalculated,
)
from .workbook_parts import WorkbookParts
from .zip_packages import Package

_CELL = re.compile(rb"<(?:\w+:)?c\s([^>]*[^>/])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_ROW_OR_CELL = re.compile(rb"<((?:\w+:)?(row|c))(?=[\s>/])([^>]*)>")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d{1,10})""")
_REFERENCE = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_STYLE = re.compile(rb"""\bs=["'](\d+)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_FORMULA_TEXT = re.compile(rb"<(?:\w+:)?f(?:\s[^>]*)?>([^<]*)<")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?>([^<]+)<")
_ERROR_TYPE = re.compile(rb"""t=["']e["']""")
_BEYOND_Z = re.compile(rb"""r=["']([A-Z]{2,7})\d+["'][^>/]*>""")
_FAR_ROW = re.compile(rb"""r=["'][A-Z]+(\d{5,12})["'][^>/]*>""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\s[^>]*hidden=["'](?:1|true)""")
_BEFORE_FIRST = -1
# The numbers of Excel's built-in formats that show a date.
_DATE_FORMATS = ("14", "15", "16", "17", "22")


def is_workbook(content: bytes) -> bool:
    """Whether a file could be an .xlsx workbook. It is a fault if it is an older workbook or has a password."""
    if content.startswith(COMPOUND_MARK):
        if is_encrypted(content):
            raise locked()
        raise Fault("unreadable-file", "This is an old .xls workbook. Open it in Excel and save it as .xlsx.")
    return content.startswith(b"PK")


class Workbook:
    """An .xlsx or .xlsm workbook, whose sheets are read when they are asked for."""

    def __init__(self, content: bytes, file: str, package: Package | None = None) -> None:
        self._file = file
        self._values: dict[str, Grid] = {}
        self._package = package or Package(content)
        self._layout = WorkbookParts(self._package)
        index = parse_xml(self._package.read(self._layout.book))
        if index.tag != "workbook":
            raise damaged()
        self._parts = self._sheet_parts(index)
        self.defined_names = {name.get("name", ""): name.text or "" for name in index.iter("definedName")}
        self._never_calculated = any(own.get("fullCalcOnLoad") in ("1", "true") for own in index.iter("calcPr"))
        self.hidden = {own.get("name") for own in index.iter("sheet") if own.get("state", "visible") != "visible"}
        self._book = open_with_calamine(self._layout.where_excel_puts_them(content))

    @property
    def sheet_names(self) -> list[str]:
        """The names of the sheets in order, without chart sheets."""
        return list(self._parts)

    def member_of(self, name: str) -> str:
        """The name that the sheet's part has in the zip file."""
        return self._package.stored_name(self._parts[name])

    def is_empty(self, name: str) -> bool:
        """Whether no cell of the sheet has any content."""
        return _CELL_END.search(self._package.read(self._parts[name])) is None

    def values(self, name: str) -> Grid:
        """As stored, with no judgment of any cell."""
        if name not in self._values:
            _check_extent(self._xml(name))
            self._values[name] = Grid.of(Place(self._file, sheet=name), sheet_values(self._book, name)[0])
        return self._values[name]

    def formulas(self, name: str) -> dict[str, str]:
        """By address."""
        cells = _CELL.findall(self._xml(name))
        found = ((_REFERENCE.search(own), _FORMULA_TEXT.search(body)) for own, body in cells)
        return {(at[1] + at[2]).decode(): text[1].decode(errors="replace") for at, text in found if at and text}

    def grid(self, name: str) -> Grid:
        """The sheet, with a Fault in each cell that has no usable value."""
        xml = self._xml(name)
        _check_extent(xml)
        rows, merges = sheet_values(self._book, name)
        marks = Marks(dict(self._unusable_cells(xml)), merges)
        marks.has_hidden_rows = b"hidden=" in xml and bool(_HIDDEN_ROW.search(xml))
        styles = self._styles()
        marks.struck_rows = {row for row, _ in _cells_styled(xml, _struck_styles(styles))}
        if early := early_dates(rows):
            marks.calendar_cells = early.intersection(_cells_styled(xml, _date_styles(styles)))
        return sheet_grid(Place(self._file, sheet=name), rows, marks)

    def _xml(self, name: str) -> bytes:
        return _with_references(self._package.read(self._parts[name]))

    def _styles(self) -> ElementTree.Element:
        try:
            return parse_xml(self._package.read(self._layout.table("styles")))
        except Fault:
            return ElementTree.Element("styleSheet")

    def _sheet_parts(self, index: ElementTree.Element) -> dict[str, str]:
        parts = {}
        for sheet in index.iter("sheet"):
            link = self._layout.links.get(attributes(sheet).get("id", ""))
            if link and link.kind == "chartsheet":
                continue
            if link is None or link.part not in self._package:
                raise damaged()
            parts[sheet.get("name", "")] = link.part
        return parts

    def _unusable_cells(self, xml: bytes) -> Iterator[tuple[Position, Fault]]:
        if not _FORMULA.search(xml) and not _ERROR_TYPE.search(xml):
            return
        no_result = uncalculated()
        for cell in _CELL.finditer(xml):
            own, body = cell.groups()
            is_error, is_formula = _ERROR_TYPE.search(own), _FORMULA.search(body)
            reference = _REFERENCE.search(own) if is_error or is_formula else None
            if reference is None:
                continue
            stored, at = _VALUE.search(body), _position(reference)
            if is_error:
                yield at, error_value(stored[1].decode(errors="replace") if stored else "#VALUE!")
            elif stored is None and b"str" not in own:
                yield at, no_result
            elif stored and stored[1] == b"0" and self._never_calculated:
                # Libraries that cannot calculate store 0, and ask Excel to do the sums on opening.
                yield at, no_result


def _with_references(xml: bytes) -> bytes:
    """The sheet with an address on every cell. Some exporters leave them out, so that each cell follows the last."""
    if xml.count(b"<c ") == xml.count(b"<c r=") and not any(tag in xml for tag in (b"<c>", b":c>", b"<c\n", b"<c\r")):
        return xml
    row = column = _BEFORE_FIRST

    def addressed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        name, kind, own = tag.groups()
        if kind == b"row":
            number = _ROW_NUMBER.search(own)
            row = int(number[1]) - 1 if number else row + 1
            column = _BEFORE_FIRST
        elif reference := _REFERENCE.search(own):
            column = _position(reference)[1]
        else:
            column += 1
            return b'<%s r="%s%d"%s>' % (name, column_letter(column).encode(), row + 1, own)
        return tag[0]

    return _ROW_OR_CELL.sub(addressed, xml)


def _struck_styles(styles: ElementTree.Element) -> set[int]:
    strikes = (font.find("strike") for font in styles.iterfind("fonts/font"))
    fonts = {str(n) for n, own in enumerate(strikes) if own is not None and own.get("val") not in ("0", "false")}
    return {n for n, own in enumerate(styles.iterfind("cellXfs/xf")) if own.get("fontId") in fonts}


def _date_styles(styles: ElementTree.Element) -> set[int]:
    formats = set(_DATE_FORMATS)
    for own in styles.iterfind("numFmts/numFmt"):
        code = re.sub(r'"[^"]*"|\[[^]]*]|\\.', "", own.get("formatCode", "")).lower()
        if "d" in code or "y" in code:
            formats.add(own.get("numFmtId", ""))
    return {n for n, own in enumerate(styles.iterfind("cellXfs/xf")) if own.get("numFmtId") in formats}


def _cells_styled(xml: bytes, styles: set[int]) -> Iterator[Position]:
    if not styles:
        return
    for cell in _CELL.finditer(xml):
        style, reference = _STYLE.search(cell[1]), _REFERENCE.search(cell[1])
        if style and reference and int(style[1]) in styles:
            yield _position(reference)


def _position(reference: re.Match[bytes]) -> Position:
    return int(reference[2]) - 1, _column_index(reference[1])


def _column_index(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _check_extent(xml: bytes) -> None:
    width = max((_column_index(letters) + 1 for letters in set(_BEYOND_Z.findall(xml))), default=26)
    check_extent(max(map(int, set(_FAR_ROW.findall(xml))), default=0), width)
