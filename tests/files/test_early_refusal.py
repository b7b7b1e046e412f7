"""Made-up files that are past a limit, which is lowered here."""

import pytest

from tests.support.zips import zipped
from vm0039.files import limits, opening
from vm0039.files.formats import open_document
from vm0039.files.opening import open_sheets
from vm0039.importing.history.originals import read_sheets
from vm0039.records.findings import Fault, InputError


def page(rows, row="<tr><td>a</td><td>1</td></tr>", after=""):
    return f"<html><table>{row * rows}{after}</table></html>".encode()


def excel_xml(rows):
    row = "<Row>" + '<Cell><Data ss:Type="Number">1</Data></Cell>' * 2 + "</Row>"
    sheet = f"<Worksheet><Table>{row * rows}</Table></Worksheet>"
    return f'<Workbook xmlns:ss="s"><Styles><Style ss:ID="a"/></Styles>{sheet}</Workbook>'.encode()


def ods(rows):
    row = "<table:table-row>" + "<table:table-cell><p>1</p></table:table-cell>" * 2 + "</table:table-row>"
    return zipped({"mimetype": "x", "content.xml": f'<d xmlns:table="t"><table:table>{row * rows}</table:table></d>'})


FILES = {
    "web page": page,
    "capitals and no end tags": lambda rows: page(rows, '<TR class="r"><TD x:num>a<TD><b>1</b>'),
    "mostly blank": lambda rows: (
        page(rows - 1, "<tr><td></td><td></td></tr>", "")
        .replace(b"<table>", b"<table><tr><th>a<th>b")
        .replace(b"<td></td></tr></table>", b"<td>1</table>")
    ),
    "many tables": lambda rows: b"<table><tr><td>a<td>1</table>" * rows,
    "zipped": lambda rows: zipped({"a.xls": page(rows)}),
    "Excel XML": excel_xml,
    "ods": ods,
}


@pytest.mark.parametrize("make", FILES.values(), ids=FILES)
def test_too_many_cells_are_refused_before_any_is_parsed(make, monkeypatch):
    monkeypatch.setattr(limits, "MARKUP_CELLS", 200)
    assert sum(grid.height for grid in open_sheets(make(100), "x.xls")) == 100
    for module, parser in ((opening, "html_sheets"), (opening, "parse_xml"), (open_document, "_Reader")):
        monkeypatch.setattr(module, parser, lambda *_: pytest.fail("It was parsed."))
    with pytest.raises(Fault, match="more than 200 cells"):
        open_sheets(make(101), "x.xls")


@pytest.mark.parametrize(
    "content",
    [
        page(100, after="<tr><td>&nbsp;</td><td></td></tr>" * 50),
        page(100, "<tr><td>a<td>1<td> <td>&nbsp;"),
        page(100, after="<!-- <tr><td>a<td>1 -->"),
        page(100, after="<script>'<tr><td>a<td>1'</script>"),
    ],
    ids=["blank rows", "blank columns", "comment", "script"],
)
def test_cells_that_are_not_read_do_not_count(content, monkeypatch):
    monkeypatch.setattr(limits, "MARKUP_CELLS", 200)
    assert open_sheets(content, "x.xls")[0].height == 100


def test_a_zipped_table_has_the_limit_of_a_table_unless_it_was_imported_already(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_BYTES", 400)
    (tmp_path / "originals").mkdir()
    for name, rows in (("fits.zip", 100), ("new.zip", 101), ("originals/old.zip", 101)):
        (tmp_path / name).write_bytes(zipped({"Loads.CSV": "a,1\n" * rows}))
    assert read_sheets(tmp_path / "fits.zip")[1][0].height == 100
    assert read_sheets(tmp_path / "originals/old.zip")[1][0].height == 101
    with pytest.raises(InputError, match='more than 400 bytes in "Loads'):
        read_sheets(tmp_path / "new.zip")
