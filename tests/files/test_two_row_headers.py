import io

import openpyxl
import pytest

from vm0039.files.opening import open_sheets
from vm0039.files.tables.finder import table_under, unheaded_cells
from vm0039.files.tables.header_rows import find_header

DAYS = "7/1/2025,Paver,6,2\n7/2/2025,Paver,7,1\n"


def read(content, known, named=None):
    """The headings, the number of records and the codes of the warnings and errors."""
    (grid,) = open_sheets(content.encode() if isinstance(content, str) else content, "x")
    header = find_header(grid, known.__contains__, named and (lambda header: len({*named} & {*header.texts})))
    table = table_under(grid, header)
    found = [
        one.code for one in table.title_notes() + unheaded_cells(grid, header, table.entries) if one.level != "note"
    ]
    return header.texts, len(table.entries), found


@pytest.mark.parametrize(
    "top",
    [
        "Date,Machine,Hours,\n,,Run,Idle\n",
        "Date,Machine,Hours,Hours\nDate,Machine,Run,Idle\n",
        "Date,Machine,Hours,Hours\n,,Run,Idle\n",
        ",,Hours,\nDate,Machine,Run,Idle\n",
        "Daily report\n\nDate,Machine,Hours,\n,,Run,Idle\n",
    ],
)
def test_two_rows_are_joined(top):
    headings = ["Date", "Machine", "Hours Run", "Hours Idle"]
    assert read(top + DAYS, headings) == (headings, 2, [])


def test_merged_cells_say_how_far_a_heading_reaches():
    book = openpyxl.Workbook()
    for row in (["Date", "Machine", "Hours"], [None, None, "Run", "Idle", "Fuel"], ["7/1/2025", "Paver", 6, 2, 40]):
        book.active.append(row)
    for cells in ("A1:A2", "B1:B2", "C1:D1"):
        book.active.merge_cells(cells)
    book.save(content := io.BytesIO())
    headings = ["Date", "Machine", "Hours Run", "Hours Idle", "Fuel"]
    assert read(content.getvalue(), headings) == (headings, 1, [])


def test_lower_headings_are_used_alone_where_they_are_the_known_ones():
    headings = ["Date", "Machine", "Run", "Idle"]
    assert read("Work,,Hours,\nDate,Machine,Run,Idle\n" + DAYS, headings) == (headings, 2, [])
    assert read("Date,Machine,Hours,\n,,Run,Idle\n" + DAYS, headings) == (headings, 2, [])


@pytest.mark.parametrize("name", ["Run", "Hours Run"])
def test_a_mapping_may_name_either(name):
    known = ["Date", "Machine", "Run", "Hours Run"]
    assert read("Date,Machine,Hours,\n,,Run,Idle\n" + DAYS, known, [name])[0][2] == name


def test_lower_headings_that_repeat_keep_their_upper_ones():
    text = ",,Paver,,Roller,\nDate,Job,Run,Idle,Run,Idle\n7/1/2025,A,6,2,5,1\n"
    assert read(text, ["Date", "Job", "Run"])[0][2:] == ["Paver Run", "Paver Idle", "Roller Run", "Roller Idle"]


def test_a_header_printed_again_is_not_two_records():
    top = "Date,Machine,Hours,\n,,Run,Idle\n"
    assert read(top + DAYS + top + DAYS, ["Date", "Machine"])[1:] == (4, [])


@pytest.mark.parametrize("first", ["North,CIR,,", "North,CIR,n/a,n/a", "North,CIR,,,check this", "North,CIR,pending,", "Paving crew"])  # fmt: skip
def test_a_first_record_of_words_is_still_a_record(first):
    headings, records, _ = read(f"Name,Process,Depth,Width\n{first}\nSouth,FDR,8,24\nEast,FDR,8,22\n", ["Name", "Process"])  # fmt: skip
    assert (headings[:4], records) == (["Name", "Process", "Depth", "Width"], 3)
