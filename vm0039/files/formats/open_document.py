"""The sheets of an OpenDocument (.ods) workbook, as LibreOffice saves it.

Calamine takes its error values for blanks, gives its long durations as text and knows none of its merged cells.
The XML has to be walked for those, so the values are taken on the same walk.
"""

import datetime
import io
import re
from typing import Any
from xml.etree import ElementTree

from vm0039.files.grid import Grid
from vm0039.files.values.cells import error_value
from vm0039.records.findings import Fault, Place

from .markup_size import refuse_many_cells, within_cell_limit
from .safe_xml import attributes, local_name, refuse_entities
from .sheet_values import Marks, Position, check_extent, damaged, locked, rows_of, sheet_grid, uncalculated
from .zip_packages import Package

_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_MANIFEST = "META-INF/manifest.xml"


def ods_sheets(package: Package, file: str) -> list[Grid]:
    """Every sheet of the workbook."""
    if _MANIFEST in package and b"encryption-data" in package.read(_MANIFEST):
        raise locked()
    xml = package.read("content.xml")
    refuse_entities(xml)
    refuse_many_cells(xml)
    reader = _Reader(file)
    try:
        for _, element in ElementTree.iterparse(io.BytesIO(xml)):
            reader.take(element)
    except Fault:
        raise
    except (ElementTree.ParseError, LookupError, ValueError, OverflowError, RecursionError) as error:
        raise damaged() from error
    return reader.grids


class _Reader:
    """Takes each element as it ends, so styles come before rows, and rows before their sheet."""

    def __init__(self, file: str) -> None:
        self.grids: list[Grid] = []
        self._file = file
        self._struck_styles: set[str] = set()
        self._hidden_styles: set[str] = set()
        self._cells_so_far = 0
        self._start_sheet()

    def _start_sheet(self) -> None:
        self._cells: dict[Position, Any] = {}
        self._marks, self._row = Marks(), 0

    def take(self, element: ElementTree.Element) -> None:
        tag = local_name(element.tag)
        if tag == "style":
            self._take_style(element)
        elif tag == "table-row":
            self._take_row(element)
            element.clear()
        elif tag == "table":
            own, rows = attributes(element), rows_of(self._cells)
            self._count(sum(map(len, rows)) - len(self._cells))
            self._marks.is_hidden = own.get("style-name") in self._hidden_styles
            self.grids.append(sheet_grid(Place(self._file, sheet=own.get("name")), rows, self._marks))
            self._start_sheet()

    def _count(self, cells: int) -> None:
        self._cells_so_far += cells
        within_cell_limit(self._cells_so_far)

    def _take_style(self, style: ElementTree.Element) -> None:
        name = attributes(style).get("name", "")
        for properties in map(attributes, style):
            if properties.get("text-line-through-style", "none") != "none":
                self._struck_styles.add(name)
            if properties.get("display") == "false":
                self._hidden_styles.add(name)

    def _take_row(self, row: ElementTree.Element) -> None:
        of_row = attributes(row)
        height, column = int(of_row.get("number-rows-repeated", 1)), 0
        for cell in row:
            own = attributes(cell)
            width, value = int(own.get("number-columns-repeated", 1)), _value(cell, own)
            # What lies under a merged cell is not shown.
            if value != "" and local_name(cell.tag) == "table-cell":
                check_extent(self._row + height, column + width)
                self._count(height * width)
                rows = range(self._row, self._row + height)
                self._cells.update({(down, column + across): value for down in rows for across in range(width)})
                self._marks.has_hidden_rows |= of_row.get("visibility", "visible") != "visible"
                if own.get("style-name") in self._struck_styles:
                    self._marks.struck_rows.update(rows)
                down, across = (int(own.get(f"number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
                if down or across:
                    self._marks.merges.append(((self._row, column), (self._row + down, column + across)))
            column += width
        self._row += height


def _value(cell: ElementTree.Element, own: dict[str, str]) -> Any:
    paragraphs = [_text(child) for child in cell if local_name(child.tag) == "p"]
    text = "\n".join(paragraphs)
    # LibreOffice gives the type twice, and only its own attribute tells of an error.
    kinds = [value for name, value in cell.items() if local_name(name) == "value-type"]
    if "error" in kinds or ("formula" in own and text.startswith(("#", "Err:")) and not own.get("string-value")):
        return error_value(text)
    if "value" in own:
        return float(own["value"])
    if "date-value" in own:
        return datetime.datetime.fromisoformat(own["date-value"])
    if "time-value" in own:
        return _duration(own["time-value"])
    if "formula" in own and not kinds and not paragraphs:
        return uncalculated()
    return text or own.get("string-value", "")


def _text(element: ElementTree.Element) -> str:
    if local_name(element.tag) in ("s", "tab", "line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _duration(text: str) -> datetime.timedelta:
    match = _DURATION.fullmatch(text)
    if match is None:
        raise damaged()
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    duration = datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    return -duration if match[1] else duration
