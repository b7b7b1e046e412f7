"""The one place that tells what a file is. It goes by the content, because the ending of a name often misleads."""

import functools
import re
from dataclasses import replace

from vm0039.files.formats.binary_workbooks import xls_sheets, xlsb_sheets
from vm0039.files.formats.compound_files import COMPOUND_MARK
from vm0039.files.formats.decoding import decode
from vm0039.files.formats.delimited import read_delimited
from vm0039.files.formats.downloads import refuse_large_tables, zipped_sheets
from vm0039.files.formats.espi import MeterReading, is_green_button, read_feed
from vm0039.files.formats.excel_xml import excel_xml_sheets
from vm0039.files.formats.green_button import green_button_grid
from vm0039.files.formats.html_tables import html_sheets
from vm0039.files.formats.markup_size import refuse_many_cells
from vm0039.files.formats.open_document import ods_sheets
from vm0039.files.formats.safe_xml import parse_xml
from vm0039.files.formats.sheet_values import hidden_sheet
from vm0039.files.formats.workbook_parts import WorkbookParts, holds_workbook, main_part
from vm0039.files.formats.xlsx import Workbook
from vm0039.files.formats.zip_packages import Package
from vm0039.records.findings import Fault, Place, has_errors

from . import limits
from .grid import Grid

_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
_TOP_BYTES = 8192
_FIRST_TAG = re.compile(r"\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^>]*>\s*)*+<(?:\w+:)?(\w+)[\s>/]", re.S | re.I)
_HTML_TAGS = ("html", "head", "body", "meta", "title", "style", "link", "script", "table", "div", "form")
_XML_TAGS = ("feed", "entry", "workbook")
_OTHER_DOCUMENTS = ("word/document.xml", "ppt/presentation.xml", "Index/Document.iwa")
_SAVE_AS_TABLE = "Export the records as a CSV file or an Excel workbook."


def open_sheets(content: bytes, name: str, *, is_kept: bool = False) -> list[Grid]:
    """The sheets of a file that are not empty, in order. Raises a Fault if the file cannot be read.

    A text file, a Green Button file and a web page with one table each give one grid with no sheet name.
    The sheets of a zipped download are named after its members. `is_kept` is for the copy of a file that was
    imported already, which may be from before a zip's members were held to the limit on a table.
    """
    if content.startswith(_ZIP_MARKS):
        package = Package(content)
        if holds_workbook(package) or "mimetype" in package:
            return _filled(_packaged_sheets(content, name, package))
        if main_part(package) or any(part in package for part in _OTHER_DOCUMENTS):
            raise Fault("unreadable-file", f"The file is a Word, PowerPoint or Numbers document. {_SAVE_AS_TABLE}")
        if not is_kept:
            refuse_large_tables(package)
        return zipped_sheets(package, name, functools.partial(_read_member, name=name))
    grids, readings = _read_unzipped(content, name)
    if grids is not None:
        return _filled(grids)
    if readings is None:
        message = f"The file is a web page or XML, with no table or Green Button data in it. {_SAVE_AS_TABLE}"
        raise Fault("unreadable-file", message)
    return [green_button_grid(readings, Place(name))]


def _read_member(content: bytes, name: str) -> tuple[list[Grid], list[MeterReading]]:
    if content.startswith(_ZIP_MARKS):
        return _filled(_packaged_sheets(content, name, Package(content))), []
    grids, readings = _read_unzipped(content, name)
    return _filled(grids or []), readings or []


def _read_unzipped(content: bytes, name: str) -> tuple[list[Grid] | None, list[MeterReading] | None]:
    """Sheets or Green Button readings. A web page with no table, or XML of another kind, gives neither."""
    if content.startswith(COMPOUND_MARK):
        return xls_sheets(content, name), None
    if content.startswith(b"%PDF-"):
        raise Fault("unreadable-file", f"The file is a PDF, which cannot be read as a table. {_SAVE_AS_TABLE}")
    # Without its zeros and its byte-order mark, the top of any Unicode text reads like ASCII.
    top = content[:_TOP_BYTES].replace(b"\0", b"").decode("ascii", errors="ignore").lstrip()
    if top.startswith("MIME-Version:"):
        raise Fault("unreadable-file", "The file is a saved web page. Open it in Excel and save it as .xlsx.")
    match = _FIRST_TAG.match(top)
    tag = match[1].lower() if match else ""
    is_html = tag in _HTML_TAGS or (top.startswith("<") and tag not in _XML_TAGS and "<table" in top.lower())
    if not is_html and tag not in _XML_TAGS and not top.startswith(("<?xml", "<!")):
        return [read_delimited(content, Place(name))], None
    limits.within(len(content), limits.MARKUP_BYTES, "bytes", "Download a shorter period, or download it as CSV.")
    text = decode(content)[0].lstrip()
    refuse_many_cells(text.encode(errors="replace"))
    if is_html or top.lower().startswith("<!doctype html"):
        return html_sheets(text, name) or None, None
    root = parse_xml(text)
    if root.tag == "Workbook":
        return excel_xml_sheets(root, name), None
    return None, read_feed(root) if is_green_button(root) else None


def _packaged_sheets(content: bytes, name: str, package: Package) -> list[Grid]:
    if "mimetype" in package:
        return ods_sheets(package, name)
    if WorkbookParts(package).is_binary:
        return xlsb_sheets(content, name, package)
    book = Workbook(content, name, package)
    titles = [title for title in book.sheet_names if not book.is_empty(title)]
    grids: list[Grid] = []
    for title in titles:
        try:
            grid = book.grid(title)
        except Fault as fault:
            if len(titles) == 1:
                raise
            # The sheet may not be one that is wanted, so its fault waits for whoever reads it.
            place = Place(name, sheet=title)
            grid = Grid(place, 0, (), findings=(place.error(fault.code, fault.message),))
        if title in book.hidden and grid.height:
            grid = replace(grid, findings=(*grid.findings, hidden_sheet(grid.source)))
        grids.append(grid)
        cells = sum(own.height * len(own.columns) for own in grids)
        limits.within(cells, limits.TABLE_CELLS, "cells", "Save the sheets that you need as a workbook of their own.")
    return grids


def _filled(grids: list[Grid]) -> list[Grid]:
    return [grid for grid in grids if grid.filled_counts().any() or has_errors(grid.findings)]
