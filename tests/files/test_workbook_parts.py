"""Made-up workbooks whose parts are not where Excel puts them."""

import datetime
import io

import pytest
import xlsxwriter

from tests.files.test_opening import cells, members, only, xlsb
from tests.support.zips import zipped
from vm0039.files.keys.sheet_splice import project_sheet, with_sheet_values
from vm0039.files.opening import open_sheets
from vm0039.records.findings import Fault

MOVES = {
    "another folder": {"xl/": "book/"},
    "no folder": {"xl/": ""},
    "the workbook": {"workbook.": "main."},
    "the text": {"sharedStrings.xml": "text.xml"},
    "the styles": {"styles.xml": "looks.xml"},
    "sheets beside the workbook": {"worksheets/sheet": "tab"},
    "sheets a level up": {"xl/worksheets/": "Tabs/", '"worksheets/': '"../Tabs/'},
    "sheets from the root": {"xl/worksheets/": "tabs/", '"worksheets/': '"/tabs/'},
    "a space": {"xl/worksheets/sheet": "xl/worksheets/my sheet", '"worksheets/sheet': '"worksheets/my%20sheet'},
    "a dot": {'"worksheets/': '"./worksheets/'},
}
each_move = pytest.mark.parametrize("moves", MOVES.values(), ids=MOVES)


def moved(content, moves):
    parts = {}
    for name, body in members(content).items():
        for old, new in moves.items():
            name = name.replace(old, new)
            if name.endswith((".rels", "].xml")):
                body = body.replace(old.encode(), new.encode())
        parts[name] = body
    return zipped(parts)


def written(title, fill):
    with xlsxwriter.Workbook(content := io.BytesIO(), {"in_memory": True}) as book:
        fill(book, book.add_worksheet(title))
    return content.getvalue()


def hours(book, sheet):
    sheet.write_row(0, 0, ["Date", "Hours"])
    sheet.write(1, 0, datetime.date(2025, 7, 1), book.add_format({"num_format": "m/d/yyyy"}))
    sheet.write(1, 1, 8, book.add_format({"font_strikeout": True}))
    sheet.write_formula(2, 1, "=1/0", None, "#DIV/0!")
    chart = book.add_chart({"type": "bar"})
    chart.add_series({"values": "=Hours!$B$2:$B$2"})
    book.add_chartsheet().set_chart(chart)


@each_move
def test_text_dates_errors_and_styles_are_read(moves):
    grid = only(moved(written("Hours", hours), moves))
    assert cells(grid) == [["Date", "Hours"], [datetime.date(2025, 7, 1), 8], [None, "spreadsheet-error"]]
    assert [(found.code, found.row) for found in grid.findings] == [("struck-rows", 2)]


@each_move
def test_a_binary_workbook_is_read(moves):
    assert cells(only(moved(xlsb(), moves))) == [[6.5, "spreadsheet-error", "spreadsheet-error"]]


@each_move
def test_a_setting_is_saved_and_no_part_moves(moves):
    before = moved(written("project", lambda _, sheet: sheet.write_row(0, 0, ["name", "Old"])), moves)
    after = with_sheet_values(before, "p.xlsx", {("name",): "New"})
    assert cells(project_sheet(after, "p.xlsx")) == [["name", "New"]]
    assert members(after).keys() == members(before).keys()
    assert sum(body != members(before)[name] for name, body in members(after).items()) == 1


def test_another_office_document_is_not_taken_for_a_workbook():
    links = '<Relationships><Relationship Id="a" Type="x/officeDocument" Target="word/document2.xml"/></Relationships>'
    with pytest.raises(Fault, match="Word"):
        open_sheets(zipped({"_rels/.rels": links, "word/document2.xml": "<document/>"}), "x.xlsx")
