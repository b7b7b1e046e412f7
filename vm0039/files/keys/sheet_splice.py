"""Sets values on a workbook's project sheet by editing that sheet's XML. Every other part is copied as it is."""

import io
import re
import zipfile
from typing import Any

from lxml import etree

from vm0039.files.formats.xlsx import Workbook, is_workbook
from vm0039.files.grid import Grid, column_letter
from vm0039.records.findings import Fault, quoted
from vm0039.reference.aliases import spelling_key

from .key_changes import Changes, KeyPath, changed, dotted, filled
from .key_sheets import read_key_sheet

# Excel spells these as _x000D_, and so also the start of any text that looks like that.
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def project_sheet(content: bytes, file: str) -> Grid:
    """The sheet that holds a workbook project's settings."""
    is_workbook(content)
    book = Workbook(content, file)
    for title in book.sheet_names:
        if spelling_key(title) == "project":
            return book.grid(title)
    raise Fault("no-project", 'The workbook has no sheet named "project". Add one in Excel.')


def with_sheet_values(content: bytes, file: str, changes: Changes) -> bytes:
    """The workbook with these values set. Raises Fault unless our reader then finds them, and the rest unchanged."""
    grid = project_sheet(content, file)
    tree = read_key_sheet(grid)
    expected = tree.data
    for path, value in changes.items():
        expected = changed(expected, path, value)
    before, after = _flat(filled(tree.data)), _flat(filled(expected))
    cells = {key: after.get(key) for key in before | after if before.get(key) != after.get(key)}
    part = Workbook(content, file).member_of(str(grid.source.sheet))
    first = next((index for index, column in enumerate(grid.columns) if (column.codes >= 0).any()), 0)
    target = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(target, "w") as new:
        for member in old.infolist():
            data = old.read(member)
            if member.filename == part:
                data = _with_cells(data, cells, tree.rows, first)
            new.writestr(member, data)
    if _flat(filled(read_key_sheet(project_sheet(target.getvalue(), file)).data)) != after:
        raise _unsafe(cells)
    return target.getvalue()


def _unsafe(cells: dict[str, str | None]) -> Fault:
    rows = "; ".join(f"{key}: {quoted(value) if value else 'blank'}" for key, value in cells.items())
    return Fault("unreadable-file", f"The project sheet cannot be changed safely from here. In Excel, enter {rows}.")


def _flat(data: Any, path: KeyPath = ()) -> dict[str, str]:
    if not isinstance(data, dict | list):
        return {} if data is None else {dotted(path): data}
    parts = data.items() if isinstance(data, dict) else enumerate(data)
    return {key: value for part, own in parts for key, value in _flat(own, (*path, part)).items()}


def _with_cells(xml: bytes, cells: dict[str, str | None], rows_by_key: dict[str, int], key_column: int) -> bytes:
    sheet = etree.fromstring(xml, etree.XMLParser(resolve_entities=False))
    body = sheet.find("{*}sheetData")
    if not all(own.get("r") for own in body.iter("{*}row", "{*}c")):
        raise _unsafe(cells)
    rows = {int(row.get("r")): row for row in body.iter("{*}row")}
    for key, value in cells.items():
        if key in rows_by_key:
            row = rows[rows_by_key[key]]
        else:
            number = max(rows, default=0) + 1
            row = rows[number] = _added(body, "row", r=str(number))
            _set_text(_cell(row, key_column), key)
        cell = _cell(row, key_column + 1)
        # Other parts of the workbook list its formulas, and Excel would find one missing.
        if cell.find("{*}f") is not None:
            raise _unsafe(cells)
        _set_text(cell, value)
    # The extent is optional, and may be out of date.
    for extent in sheet.findall("{*}dimension"):
        sheet.remove(extent)
    return bytes(etree.tostring(sheet, xml_declaration=True, encoding="UTF-8", standalone=True))


def _added(parent: Any, tag: str, **own: str) -> Any:
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, tag), **own)


def _cell(row: Any, column: int) -> Any:
    address = f"{column_letter(column)}{row.get('r')}"
    cells = {cell.get("r"): cell for cell in row.findall("{*}c")}
    if address not in cells:
        cells[address] = _added(row, "c", r=address)
        row.insert(sorted(cells, key=lambda own: (len(own), own)).index(address), cells[address])
        row.attrib.pop("spans", None)
    return cells[address]


def _set_text(cell: Any, text: str | None) -> None:
    """As text, which Excel never runs as a formula. The cell keeps its style."""
    del cell[:]
    cell.attrib.pop("t", None)
    if text is not None:
        cell.set("t", "inlineStr")
        element = _added(_added(cell, "is"), "t")
        element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
        element.text = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
