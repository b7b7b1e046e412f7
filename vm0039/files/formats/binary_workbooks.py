"""The sheets of .xls ([MS-XLS]) and .xlsb ([MS-XLSB]) workbooks.

Calamine reads the values. It takes an error value for a blank and has no limit on size, so the records
are first searched for errors, hidden rows and the last cell.
"""

import struct
from collections.abc import Iterator

from vm0039.files import limits
from vm0039.files.grid import Grid
from vm0039.files.values.cells import error_value
from vm0039.records.findings import Fault, Place

from .compound_files import is_encrypted, read_stream
from .sheet_values import Marks, check_extent, damaged, locked, open_with_calamine, sheet_grid, sheet_values
from .workbook_parts import WorkbookParts
from .zip_packages import Package

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}

_XLS_FORMULA, _XLS_END, _XLS_PASSWORD, _XLS_SHEET = 0x06, 0x0A, 0x2F, 0x85
_XLS_NUMBERS, _XLS_BOOLEAN_OR_ERROR, _XLS_ROW, _XLS_BEGIN = 0xBD, 0x205, 0x208, 0x809
# Also RString, LabelSst, Number, Label and RK.
_XLS_CELLS = (_XLS_FORMULA, _XLS_NUMBERS, _XLS_BOOLEAN_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E)

_XLSB_ROW, _XLSB_ERROR, _XLSB_FORMULA_ERROR, _XLSB_SHEET = 0, 3, 11, 156
_XLSB_CELLS = range(2, 12)


def xls_sheets(content: bytes, file: str) -> list[Grid]:
    """Every sheet of an Excel 97-2003 workbook."""
    if is_encrypted(content):
        raise locked()
    stream = read_stream(content, ("Workbook", "Book"))
    try:
        scans = [_scan_xls(stream, start) for start in _xls_sheet_starts(stream)]
    except (struct.error, IndexError) as error:
        raise damaged() from error
    return _grids(content, file, scans)


def xlsb_sheets(content: bytes, file: str, package: Package) -> list[Grid]:
    """Every sheet of an Excel binary workbook."""
    parts = WorkbookParts(package)
    scans = []
    try:
        for kind, body in _xlsb_records(package.read(parts.book)):
            if kind == _XLSB_SHEET:
                (length,) = struct.unpack_from("<I", body, 8)
                link = body[12 : 12 + 2 * length].decode("utf-16-le", errors="replace")
                scans.append(_scan_xlsb(package.read(parts.links[link].part)))
    except (struct.error, LookupError) as error:
        raise damaged() from error
    return _grids(parts.where_excel_puts_them(content), file, scans)


class _Scan:
    """What one sheet's records show."""

    def __init__(self) -> None:
        self.marks = Marks()
        self.height = self.width = 0

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)


def _grids(content: bytes, file: str, scans: list[_Scan]) -> list[Grid]:
    for scan in scans:
        check_extent(scan.height, scan.width)
    cells = sum(scan.height * scan.width for scan in scans)
    limits.within(cells, limits.SHEET_CELLS, "cells", "Save the sheets that you need as a workbook of their own.")
    book = open_with_calamine(content)
    if len(book.sheet_names) != len(scans):
        raise damaged()
    grids = []
    for sheet, scan in zip(book.sheets_metadata, scans, strict=True):
        if scan.height and sheet.typ == type(sheet.typ).WorkSheet:
            rows, scan.marks.merges = sheet_values(book, sheet.name)
            scan.marks.is_hidden = sheet.visible != type(sheet.visible).Visible
            grids.append(sheet_grid(Place(file, sheet=sheet.name), rows, scan.marks))
    return grids


def _error(code: int) -> Fault:
    return error_value(_ERRORS.get(code, "#VALUE!"))


def _xls_records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that begins here, without those of the charts inside it."""
    depth = 0
    while True:
        kind, length = struct.unpack_from("<2H", stream, at)
        if kind == _XLS_BEGIN:
            depth += 1
        elif kind == _XLS_END:
            depth -= 1
        elif depth == 1:
            yield kind, stream[at + 4 : at + 4 + length]
        if depth <= 0:
            return
        at += 4 + length


def _xls_sheet_starts(stream: bytes) -> list[int]:
    starts = []
    for kind, body in _xls_records(stream, 0):
        if kind == _XLS_PASSWORD:
            raise locked()
        if kind == _XLS_SHEET:
            starts.append(struct.unpack_from("<I", body)[0])
    if len(set(starts)) < len(starts):
        raise damaged()
    return starts


def _scan_xls(stream: bytes, start: int) -> _Scan:
    scan = _Scan()
    for kind, body in _xls_records(stream, start):
        if kind == _XLS_ROW and body[12] & 0x20:
            scan.marks.has_hidden_rows = True
        if kind not in _XLS_CELLS:
            continue
        row, column = struct.unpack_from("<2H", body)
        scan.reach(row, column)
        if kind == _XLS_NUMBERS:
            scan.reach(row, struct.unpack("<H", body[-2:])[0])
        elif kind == _XLS_BOOLEAN_OR_ERROR and body[7]:
            scan.marks.faults[row, column] = _error(body[6])
        elif kind == _XLS_FORMULA and body[12:14] == b"\xff\xff" and body[6] == 2:
            scan.marks.faults[row, column] = _error(body[8])
    return scan


def _xlsb_records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _xlsb_number(part, at)
        length, at = _xlsb_number(part, at)
        yield kind, part[at : at + length]
        at += length


def _xlsb_number(part: bytes, at: int) -> tuple[int, int]:
    """A number of seven bits to the byte, and where it ends."""
    number = 0
    for index in range(4):
        number |= (part[at + index] & 0x7F) << 7 * index
        if part[at + index] < 0x80:
            break
    return number, at + index + 1


def _scan_xlsb(part: bytes) -> _Scan:
    scan, row = _Scan(), 0
    for kind, body in _xlsb_records(part):
        if kind == _XLSB_ROW:
            (row,) = struct.unpack_from("<I", body)
            scan.marks.has_hidden_rows |= bool(body[11] & 0x10)
        elif kind in _XLSB_CELLS:
            (column,) = struct.unpack_from("<I", body)
            scan.reach(row, column)
            if kind in (_XLSB_ERROR, _XLSB_FORMULA_ERROR):
                scan.marks.faults[row, column] = _error(body[8])
    return scan
