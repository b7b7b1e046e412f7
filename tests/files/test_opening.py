"""The files in fixtures/formats are one made-up sheet, as LibreOffice saves it in each format."""

import datetime
import io
import re
import struct
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.support.zips import zipped
from vm0039.files import limits
from vm0039.files.grid import cell_text
from vm0039.files.opening import open_sheets
from vm0039.files.values.dates import read_date
from vm0039.records.findings import Fault

FIXTURES = Path(__file__).parents[1] / "fixtures" / "formats"
XLS, ODS = ((FIXTURES / name).read_bytes() for name in ("hours.xls", "hours.ods"))


def cells(grid):
    return [[cell.code if isinstance(cell, Fault) else cell for cell in grid.cells(row)] for row in range(grid.height)]


def only(content):
    (grid,) = open_sheets(content, "export.xls")
    return grid


def workbook(rows, **styles):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for address, style in styles.items():
        setattr(book.active[address], "number_format" if isinstance(style, str) else "font", style)
    book.save(content := io.BytesIO())
    return content.getvalue()


def members(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def edited(content, part, pattern, new):
    parts = members(content)
    return zipped(parts | {part: re.sub(pattern, new, parts[part])})


def without_references(content):
    return edited(content, "xl/worksheets/sheet1.xml", rb' r="\w+"', b"")


@pytest.mark.parametrize("content", [XLS, ODS], ids=["xls", "ods"])
def test_other_workbooks_keep_errors_times_and_durations(content):
    grid = only(content)
    assert cells(grid)[1:] == [
        [datetime.datetime(2025, 7, 1, 6, 30), "Paver 1", 6, "spreadsheet-error"],
        [datetime.date(2025, 7, 2), "Paver 1", "180:00:00", 2],
        [datetime.date(2025, 7, 3), "Paver 1", "24:00:00", "spreadsheet-error"],
        [datetime.date(2025, 7, 4), "Paver 1", "180:00:00", None],
    ]
    assert [(found.code, found.sheet, found.row) for found in grid.findings] == [
        ("long-duration", "Hours", 3),
        ("long-duration", "Hours", 5),
    ]


def xlsb(row=0):
    """One row: 6.5, a typed #REF! and a formula that gives #DIV/0!."""

    def record(kind, body=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(body)]) + body

    def text(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    book = record(131) + record(143) + record(156, struct.pack("<2I", 0, 1) + text("rId1") + text("Hours")) + record(144) + record(157, bytes(26)) + record(132)  # fmt: skip
    sheet = record(129) + record(148, struct.pack("<4I", row, row, 0, 2)) + record(145)
    sheet += record(0, struct.pack("<I", row) + bytes(13)) + record(5, struct.pack("<2Id", 0, 0, 6.5))
    sheet += record(3, struct.pack("<2IB", 1, 0, 23)) + record(11, struct.pack("<2IB", 2, 0, 7) + bytes(10))
    links = '<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.bin"/></Relationships>'
    root = '<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.bin"/></Relationships>'
    parts = {"_rels/.rels": root, "xl/workbook.bin": book, "xl/_rels/workbook.bin.rels": links}
    return zipped(parts | {"xl/worksheets/sheet1.bin": sheet + record(146) + record(130)})


def test_a_binary_workbook_keeps_its_errors():
    assert cells(only(xlsb())) == [[6.5, "spreadsheet-error", "spreadsheet-error"]]


def test_a_time_of_day_is_kept_but_is_no_part_of_the_date():
    first, second = cells(only(workbook([[datetime.datetime(2025, 7, 1, hour) for hour in (0, 13)]])))[0]
    assert (first, second) == (datetime.date(2025, 7, 1), datetime.datetime(2025, 7, 1, 13))
    assert (read_date(second, frozenset()), cell_text(second)) == (first, "2025-07-01")


@pytest.mark.parametrize(
    "value, style, cell, warnings",
    [
        (1, "h:mm", "24:00:00", 0),
        (8, "h:mm", "192:00:00", 1),
        (61.5, "h:mm", "1476:00:00", 1),
        (7.5, "[h]:mm", "180:00:00", 1),
        (8, "m/d/yyyy", datetime.date(1900, 1, 8), 0),
    ],
)
def test_clock_cells(value, style, cell, warnings):
    grid = only(workbook([[value]], A1=style))
    assert (cells(grid), len(grid.findings)) == ([[cell]], warnings)


def test_parts_named_with_backslashes():
    parts = {name.replace("/", "\\"): body for name, body in members(workbook([["a", "#REF!"]])).items()}
    assert cells(only(zipped(parts))) == [["a", "spreadsheet-error"]]


def test_cells_with_no_address_are_judged_like_others():
    grid = only(without_references(workbook([["a", "b"], [1, "#REF!"], ["=1+1", 2]], B3=openpyxl.styles.Font(strike=True))))  # fmt: skip
    assert cells(grid) == [["a", "b"], [1, "spreadsheet-error"], ["formula-without-result", 2]]
    assert [(found.code, found.row) for found in grid.findings] == [("struck-rows", 3)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_web_page(encoding):
    page = """<!DOCTYPE html><html><style>td {}</style><table><tr><td>Logo<table>
        <tr><th>Job<th colspan=2>Run<br>Hours
        <tr><td rowspan="2">A&amp;B&nbsp;</td><td rowspan=2>6</td><td>1</td></tr><tr><td>2</table></table>"""
    assert cells(only(page.encode(encoding))) == [["Job", "Run Hours", None], ["A&B", "6", "1"], ["A&B", None, "2"]]


def test_excel_2003_xml():
    text = """<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
        <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
        <Worksheet ss:Name="A"><Table><Row><Cell ss:MergeAcross="1"><Data ss:Type="String">Job</Data></Cell><Cell><Data ss:Type="Number">1.25</Data></Cell></Row>
        <Row ss:Index="3"><Cell><Data ss:Type="DateTime">1899-12-31T07:30:00.000</Data></Cell><Cell ss:Formula="=1+1"/><Cell ss:Index="3"><Data ss:Type="Error">#N/A</Data></Cell></Row>
        </Table></Worksheet><Worksheet ss:Name="Empty"/></Workbook>"""
    expected = [["Job", None, 1.25], [None] * 3, ["7:30:00", "formula-without-result", "spreadsheet-error"]]
    assert cells(only(text.encode())) == expected


@pytest.mark.parametrize("text", ["PKG,Tons\n1,2\n", "<Date>,Tons\n1,2\n"])
def test_text_that_starts_like_another_format(text):
    assert cells(only(text.encode()))[1] == ["1", "2"]


def test_a_zip_gives_its_tables():
    table = "Date,kWh\n7/1/2025,5\n"
    clutter = {
        "__MACOSX/._a.csv": b"\0\5",
        "view.xslt": "<x/>",
        "index.html": "<html>Hi</html>",
        "readme.txt": "Hello, customer.\nThanks, again.\n",
    }
    grids = open_sheets(zipped({"July/a.csv": table, "copy.csv": table, "b.xls": XLS} | clutter), "x.zip")
    assert [(grid.source.file, grid.source.sheet) for grid in grids] == [("x.zip", "July/a.csv"), ("x.zip", "b.xls")]


XLS_WITH_PASSWORD = XLS.replace(b"\xe1\x00\x02\x00\xb0\x04", b"\x2f\x00\x02\x00\x01\x00")
REFUSED = {
    "xls password": (XLS_WITH_PASSWORD, "password"),
    "xlsx password": (XLS[:512] + "EncryptedPackage".encode("utf-16-le"), "password"),
    "ods password": (edited(ODS, "META-INF/manifest.xml", b"</manifest:m", b"<encryption-data/></manifest:m"), "password"),
    "xls cut short": (XLS[:3000], "damaged"),
    "ods repeats": (edited(ODS, "content.xml", b'table:style-name="ro1">', b'table:number-rows-repeated="4000000">'), "limit"),
    "xlsb far row": (xlsb(row=2**31), "limit"),
    "wide with no addresses": (without_references(workbook([[1] * 300])), "limit"),
    "pdf": (b"%PDF-1.7", "PDF"),
    "word": (zipped({"word/document.xml": ""}), "Word"),
    "other xml": (b"<?xml version='1.0'?><invoice/>", "XML"),
    "page with no table": (b"<html><p>Please sign in</p></html>", "web page"),
    "page cut short": (b"<table><tr><td>a<td>b<tr><td>1", "web page"),
    "zip with no table": (zipped({"bill.pdf": "%PDF-"}), "no CSV"),
    "zip with a bad member": (zipped({"a.csv": "a,b\n1,2\n", "b.xls": XLS[:3000]}), "b.xls"),
}  # fmt: skip


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_names_its_cause(name):
    content, words = REFUSED[name]
    with pytest.raises(Fault, match=words):
        open_sheets(content, "x")


def test_a_zip_is_measured_before_it_is_unpacked(monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_UNPACKED_BYTES", 1000)
    with pytest.raises(Fault, match="unpacked"):
        open_sheets(zipped({"a.csv": "1,2\n" * 1000}), "x.zip")
