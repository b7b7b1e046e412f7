"""The sheets of an .xlsx workbook as grids.

Calamine reads the values. It takes an error value or an uncalculated formula for a blank, so the
sheet's XML is searched for those.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from xml.etree import ElementTree

from vm0039.records.findings import Fault, Place

from . import limits
from .cells import error_value
from .grid import Grid

_CELL = re.compile(rb"<(?:\w+:)?c\s([^>]*[^>/])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_REFERENCE = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_STYLE = re.compile(rb"""\bs=["'](\d+)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_FORMULA_TEXT = re.compile(rb"<(?:\w+:)?f(?:\s[^>]*)?>([^<]*)<")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?>([^<]+)<")
_ERROR_TYPE = re.compile(rb"""t=["']e["']""")
_BEYOND_Z = re.compile(rb"""r=["']([A-Z]{2,3})\d+["'][^>/]*>""")
_FAR_ROW = re.compile(rb"""r=["'][A-Z]+(\d{5,})["'][^>/]*>""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\s[^>]*hidden=["'](?:1|true)""")
_DAMAGE = (zipfile.BadZipFile, zlib.error, KeyError, ElementTree.ParseError, EOFError, NotImplementedError)


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        message = "It is an old .xls workbook, or has a password. Save it as .xlsx with no password."
        raise Fault("unreadable-file", message)
    return content.startswith(b"PK")


class Workbook:
    def __init__(self, content: bytes, file: str) -> None:
        from python_calamine import CalamineError, CalamineWorkbook

        self._file = file
        self._values: dict[str, Grid] = {}
        self.defined_names: dict[str, str] = {}
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
            unpacked = sum(member.file_size for member in self._archive.infolist())
            limits.within(unpacked, limits.WORKBOOK_UNPACKED_BYTES, "bytes unpacked", "Save long tables as CSV.")
            for name in self._archive.namelist():
                # A member larger than it claims fails here, before calamine would unpack it all.
                with self._archive.open(name) as member:
                    while member.read(limits.MIB):
                        pass
            self._parts, self._never_calculated = self._read_index()
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        except (*_DAMAGE, RuntimeError, CalamineError) as error:
            raise _damaged() from error

    @property
    def sheet_names(self) -> list[str]:
        return list(self._parts)

    def is_empty(self, name: str) -> bool:
        return _CELL.search(self._archive.read(self._parts[name])) is None

    def values(self, name: str) -> Grid:
        """As stored, with no judgement of any cell."""
        if name not in self._values:
            self._values[name] = Grid.of(Place(self._file, sheet=name), self._load(name)[2])
        return self._values[name]

    def formulas(self, name: str) -> dict[str, str]:
        """By address."""
        cells = _CELL.findall(self._archive.read(self._parts[name]))
        found = ((_REFERENCE.search(attributes), _FORMULA_TEXT.search(body)) for attributes, body in cells)
        return {(at[1] + at[2]).decode(): text[1].decode(errors="replace") for at, text in found if at and text}

    def _load(self, name: str) -> tuple[bytes, Any, list[list[Any]]]:
        from python_calamine import CalamineError

        xml = self._archive.read(self._parts[name])
        _check_extent(xml)
        try:
            sheet = self._book.get_sheet_by_name(name)
            return xml, sheet, sheet.to_python(skip_empty_area=False) if sheet.start else []
        except (CalamineError, ValueError, OverflowError) as error:
            raise _damaged() from error

    def grid(self, name: str) -> Grid:
        source = Place(self._file, sheet=name)
        xml, sheet, rows = self._load(name)
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
            # A name merged down over several rows belongs to each. A number must not be counted twice.
            if top < len(rows) and left < len(rows[top]) and isinstance(rows[top][left], str):
                for merged in rows[top + 1 : bottom + 1]:
                    merged[left] = rows[top][left]
        for row, column, fault in self._unusable_cells(xml):
            _put(rows, row, column, fault)
        findings = []
        if b"hidden=" in xml and _HIDDEN_ROW.search(xml):
            message = "Some rows are hidden or filtered out. They count like the others; delete any that should not."
            findings.append(source.warning("hidden-rows", message))
        for row in self._struck_rows(xml):
            message = "A cell is struck through. It counts like the others; delete the row if it should not."
            findings.append(replace(source, row=row).warning("struck-rows", message))
        return replace(Grid.of(source, rows), findings=tuple(findings))

    def _struck_rows(self, xml: bytes) -> list[int]:
        try:
            styles = self._archive.read("xl/styles.xml")
            if b"strike" not in styles:
                return []
            tree = ElementTree.fromstring(styles)
        except _DAMAGE:
            return []
        strikes = (font.find("{*}strike") for font in tree.iterfind("{*}fonts/{*}font"))
        fonts = {str(n) for n, own in enumerate(strikes) if own is not None and own.get("val") not in ("0", "false")}
        struck = {b"%d" % n for n, own in enumerate(tree.iterfind("{*}cellXfs/{*}xf")) if own.get("fontId") in fonts}
        cells = (
            (_STYLE.search(cell[1]), _REFERENCE.search(cell[1])) for cell in (_CELL.finditer(xml) if struck else ())
        )
        return sorted({int(at[2]) for style, at in cells if style and at and style[1] in struck})

    def _read_index(self) -> tuple[dict[str, str], bool]:
        links = ElementTree.fromstring(self._archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        book = ElementTree.fromstring(self._archive.read("xl/workbook.xml"))
        parts = {}
        for sheet in book.iterfind(".//{*}sheet"):
            target = targets[next((value for key, value in sheet.items() if key.endswith("}id")), None)]
            part = posixpath.normpath(posixpath.join("xl", target)).lstrip("/")
            if "chartsheets/" not in part:
                parts[sheet.get("name", "")] = self._archive.getinfo(part).filename
        self.defined_names = {name.get("name", ""): name.text or "" for name in book.iterfind(".//{*}definedName")}
        settings = book.find(".//{*}calcPr")
        return parts, settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")

    def _unusable_cells(self, xml: bytes) -> Iterator[tuple[int, int, Fault]]:
        if not _FORMULA.search(xml) and not _ERROR_TYPE.search(xml):
            return
        uncalculated = Fault(
            "formula-without-result",
            "The cell has a formula with no stored result. Open the workbook in Excel and save it again.",
        )
        for cell in _CELL.finditer(xml):
            attributes, body = cell.groups()
            is_error, is_formula = _ERROR_TYPE.search(attributes), _FORMULA.search(body)
            reference = _REFERENCE.search(attributes) if is_error or is_formula else None
            if reference is None:
                continue
            stored = _VALUE.search(body)
            at = int(reference[2]) - 1, _column_index(reference[1])
            if is_error:
                yield *at, error_value(stored[1].decode(errors="replace") if stored else "#VALUE!")
            elif stored is None and b"str" not in attributes:
                yield *at, uncalculated
            elif stored and stored[1] == b"0" and self._never_calculated:
                # Libraries that cannot calculate store 0, and ask Excel to do the sums on opening.
                yield *at, uncalculated


def _damaged() -> Fault:
    return Fault("unreadable-file", "It is damaged, or is no .xlsx workbook. Open it in Excel and save it as one.")


def _column_index(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _check_extent(xml: bytes) -> None:
    """One far-off cell would make calamine fill in every cell before it."""
    fix = "Delete stray cells far below or beside the table."
    width = max((_column_index(letters) + 1 for letters in set(_BEYOND_Z.findall(xml))), default=26)
    limits.within(width, limits.TABLE_COLUMNS, "columns", fix)
    height = max(map(int, set(_FAR_ROW.findall(xml))), default=0)
    limits.within(width * height, limits.SHEET_CELLS, "cells", fix)


def _put(rows: list[list[Any]], row: int, column: int, value: object) -> None:
    width = max(len(rows[0]) if rows else 0, column + 1)
    if rows and width > len(rows[0]):
        for cells in rows:
            cells.extend([""] * (width - len(cells)))
    rows.extend([""] * width for _ in range(row + 1 - len(rows)))
    rows[row][column] = value
