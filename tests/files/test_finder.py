"""Finding the table in made-up sheets, with no heading known beforehand."""

import pytest

from tests.support.sheets import sheet
from vm0039.files.formats.delimited import read_delimited
from vm0039.files.grid import row_text
from vm0039.files.tables.finder import RowKind, find_table
from vm0039.records.findings import Place


def texts(table, kind):
    return [row_text(table.grid.cells(row)) for row in table.rows(kind)]


def groups(table):
    column = table.groups()
    return [column[at] for at in range(len(table.records))]


def test_titles_groups_and_subtotals():
    table = find_table(
        sheet("""
        Quantity Detail
        04/01/2026 - 10/31/2026
        Job,Date,Code,Qty,UM
        26-101 NM 967
        ,2026-04-06,CIR,100,SY
        ,2026-04-07,CIR,250,SY
        ,,CIR Total,350,SY
        26-102 SH 818
        ,2026-04-09,CIR,75,SY
        ,,CIR Total,75,SY
        """)
    )
    assert table.titles == ["Quantity Detail", "04/01/2026 - 10/31/2026"]
    assert table.header.names == ["Job", "Date", "Code", "Qty", "UM"]
    assert groups(table) == ["26-101 NM 967", "26-101 NM 967", "26-102 SH 818"]
    assert texts(table, RowKind.TOTAL) == ["CIR Total 350 SY", "CIR Total 75 SY"]


@pytest.mark.parametrize("outer", ["", "Equipment\n"])
def test_the_first_group_is_no_heading(outer):
    rows = "Paver 1\n,2025-07-14,J1,8\n,2025-07-15,J1,7\nTotal Paver 1,,,15\nRoller 2\n,2025-07-14,J1,9\nTOTAL,,,24"
    table = find_table(sheet(f",Date,Job,Hours\n{outer}{rows}"))
    assert table.header.names == ["column A", "Date", "Job", "Hours"]
    assert groups(table) == ["Paver 1", "Paver 1", "Roller 2"]


def test_a_lone_lower_heading_over_a_column_in_use_is_a_heading():
    table = find_table(sheet(",Hours,Gallons\nMachine\nPaver,8,40\nRoller,7,20"))
    assert table.header.names == ["Machine", "Hours", "Gallons"]


@pytest.mark.parametrize("last", ["TOTAL,,30,3", "Job total,,30,3", ",Subtotal - CIR,30,3", "Season,,30,3", ",,30,3"])
def test_a_total_is_no_job(last):
    table = find_table(sheet(f"Job,Route,Tons,Loads\nA,SR 1,10,1\nB,SR 2,20,2\n{last}"))
    assert (table.records.tolist(), table.rows(RowKind.TOTAL).tolist()) == ([1, 2], [3])


def test_totals_in_a_text_file():
    text = b"Ticket,Job,Tons\nT1,Summit Rd,10\n,A,5\nSubtotal,,15\nT2,B,20\nGRAND TOTAL,,35\n"
    table = find_table(read_delimited(text, Place("tickets.csv")))
    assert (table.records.tolist(), table.rows(RowKind.TOTAL).tolist()) == ([1, 2, 4], [3, 5])


def test_a_supplier_named_total_is_a_record():
    table = find_table(sheet("Supplier,Product,Tons\nAcme,Cement,10\nAcme,Cement,20\nTotal Energies,Bitumen,25"))
    assert table.records.tolist() == [1, 2, 3]


@pytest.mark.parametrize("line", ["---,,---", "-,-,", "=====,- - -,====="])
def test_dashes_and_blanks_under_the_headings(line):
    table = find_table(sheet(f"Job,Route,Tons\n{line}\nA,SR 1,10"))
    assert (table.header.names, table.records.tolist()) == (["Job", "Route", "Tons"], [2])


@pytest.mark.parametrize(
    "text",
    [
        "Closeout\n\nJob No.,S14,,State,Iowa\nProject,CR 31,,Owner,County\nProcess,FDR,,Binder,Foam\n"
        "Depth (in.),6,,Density,126.7\nOil loads,14,,Miles,122",
        "Job,2614\nProcess,FDR\nDepth,6\nLoads,14\nMiles,122\nTons,900",
        "Project,Main Street\nProcess,CIR\nDepth (in),6\nLoads,14\nMiles,122",
        "Job:,S14\nOwner:,County\nDepth:,6",
    ],
)
def test_a_form_has_no_table(text):
    assert find_table(sheet(text)) is None


@pytest.mark.parametrize("above", ["", "Job:,S14\n", "Job,S14\n\n"])
def test_two_columns_can_be_a_table(above):
    table = find_table(sheet(f"{above}Machine,Hours\nPaver,8\nRoller,7\nMill,9"))
    assert (table.header.names, len(table.records)) == (["Machine", "Hours"], 3)
