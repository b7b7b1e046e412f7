"""The sheets of an Excel 2003 XML file, which many programs save under a name that ends in .xls."""

import datetime
import re
from typing import Any
from xml.etree import ElementTree

from vm0039.files.grid import Grid
from vm0039.files.values.cells import error_value
from vm0039.records.findings import Fault

from .html_tables import MarkupSheet, markup_grids
from .safe_xml import attributes
from .sheet_values import damaged, uncalculated


def excel_xml_sheets(root: ElementTree.Element, file: str) -> list[Grid]:
    """Every sheet of an "XML Spreadsheet 2003" file."""
    struck = {
        attributes(style).get("ID")
        for style in root.iter("Style")
        if any(attributes(font).get("StrikeThrough") == "1" for font in style.iter("Font"))
    }
    try:
        return markup_grids(file, [_excel_sheet(sheet, struck) for sheet in root.iter("Worksheet")])
    except Fault:
        raise
    except ValueError as error:
        raise damaged() from error


def _excel_sheet(worksheet: ElementTree.Element, struck: set[str | None]) -> MarkupSheet:
    sheet = MarkupSheet(attributes(worksheet).get("Name"))
    sheet.marks.is_hidden = "Hidden" in worksheet.findtext("WorksheetOptions/Visible", "")
    row = 0
    for line in worksheet.iterfind("Table/Row"):
        of_row, column = attributes(line), 0
        row = _index(of_row, row)
        sheet.marks.has_hidden_rows |= of_row.get("Hidden") == "1"
        for cell in line.iterfind("Cell"):
            own = attributes(cell)
            column = _index(own, column)
            down, across = (abs(int(own.get(name, 0))) for name in ("MergeDown", "MergeAcross"))
            if (value := _excel_value(cell, own)) != "":
                sheet.cells[row, column] = value
                if own.get("StyleID", of_row.get("StyleID", "Default")) in struck:
                    sheet.marks.struck_rows.add(row)
            if down or across:
                sheet.marks.merges.append(((row, column), (row + down, column + across)))
            column += across + 1
        row += abs(int(of_row.get("Span", 0))) + 1
    return sheet


def _index(own: dict[str, str], following: int) -> int:
    """Where a row or cell stands. It may skip ahead, but going back would overwrite another."""
    index = int(own.get("Index", following + 1)) - 1
    if index < following:
        raise damaged()
    return index


def _excel_value(cell: ElementTree.Element, own: dict[str, str]) -> Any:
    data = cell.find("Data")
    kind = None if data is None else attributes(data).get("Type")
    text = "" if data is None else "".join(data.itertext()).strip()
    if kind == "Error":
        return error_value(text)
    if "Formula" in own and not text and kind != "String":
        return uncalculated()
    if kind == "Boolean":
        return text == "1"
    if kind == "Number" and re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", text):
        return float(text)
    if kind == "DateTime" and text:
        return datetime.datetime.fromisoformat(text)
    return text
