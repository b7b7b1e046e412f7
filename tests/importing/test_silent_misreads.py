"""Cells and mappings that once lost a figure in silence. The files are made up, and the figures worked by hand."""

import shutil

import openpyxl
import pytest

import vm0039
from tests.importing.exports import Desk
from tests.support.commands import run
from tests.support.projects import edit
from tests.support.sheets import convert, of_level, only, sheet, written

MACHINE = "table: equipment, site: A, basis: operating, date: <Date>"
CEMENT = "table: materials, production: P, material: cement"
TICKETS = "Ticket,Date,Job,Product,Net (t)\n1,7/14/2025,A,FSB Base,20\n"


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def one_recipe(text, recipe):
    return convert(sheet(text), f"- {{write: [{{{recipe}}}]}}")


@pytest.mark.parametrize(
    "recipe",
    [
        "equipment: paver, hours: {value: <Paver Reg>, plus: <Paver OT>}",
        "equipment: paver, hours: {value: <Paver OT>, plus: <Paver Reg>}",
        "for_each: [Paver], equipment: <heading>, hours: {value: <each Reg>, plus: <each OT>}",
    ],
)
def test_either_side_of_a_sum_may_be_blank(recipe):
    days = "Date,Paver Reg,Paver OT\n2025-07-01,8,2\n2025-07-02,8,\n2025-07-03,,6\n2025-07-04,n/a,3\n2025-07-05,,"
    converted = one_recipe(days, f"{MACHINE}, {recipe}")
    assert written(converted, "equipment", "hours") == [(10,), (8,), (6,), (3,)]


def test_only_the_last_of_three_is_filled():
    hours = "{value: <Reg>, plus: {value: <OT>, plus: <DT>}, times: 2}"
    converted = one_recipe("Date,Reg,OT,DT\n2025-07-01,,,4", f"{MACHINE}, equipment: paver, hours: {hours}")
    assert written(converted, "equipment", "hours") == [(8,)]


@pytest.mark.parametrize("added", ["0.5", "<OT>"])
def test_a_constant_or_a_zero_does_not_stand_in_for_a_blank(added):
    recipe = f"{MACHINE}, equipment: paver, hours: {{value: <Reg>, plus: {added}}}"
    converted = one_recipe("Date,Reg,OT\n2025-07-01,,0", recipe)
    assert written(converted, "equipment", "hours") == []
    assert "row-skipped" in {found.code for found in of_level(converted, "warning")}


@pytest.mark.parametrize(
    "headings, value, expected",
    [
        ("Day (kg),Night (t)", "<Day>", (2000, "kg")),
        ("Day,Night (t)", "<Day>", (2, "t")),
        ("Day,Night", "<Day> kg", (2, "kg")),
    ],
)
def test_a_blank_first_figure_keeps_its_unit(headings, value, expected):
    converted = one_recipe(f"Job,{headings}\nP,,2", f"{CEMENT}, quantity: {{value: {value}, plus: <Night>}}")
    assert written(converted, "materials", "quantity", "unit") == [expected]


def test_a_first_reading_without_a_last_is_doubted_under_for_each():
    recipe = f"{MACHINE}, for_each: [Paver], equipment: <heading>, hours: {{value: <each End>, minus: <each Start>}}"
    converted = one_recipe("Date,Paver Start,Paver End\n2025-07-01,100,108\n2025-07-02,108,\n2025-07-03,,", recipe)
    assert (only(converted, "warning").code, only(converted, "warning").row) == ("row-skipped", 3)


@pytest.mark.parametrize("miles", ["-1", "-1.0", "-0.5", "-12"])
def test_a_negative_haul_is_an_error(desk, miles):
    desk.bring(TICKETS, "--kind", "tickets", code=1)
    desk.correct("haul_miles:\n", f"haul_miles: {miles}\n")
    assert "A haul cannot be" in desk.bring(None, code=1).stderr


def test_a_haul_of_none_is_saved_as_none_and_the_first_releases_spelling_is_read(desk):
    desk.bring(TICKETS, "--haul", "A=none")
    assert "haul_miles: none" in vm0039.import_file(desk.project, desk.folder / "export.csv").mapping_text
    for saved in (desk.folder / "export.mapping.yaml", desk.project / "imported/receipts/export.csv.json"):
        edit(saved, "You can correct it", "Correct it")
        edit(saved, "haul_miles: none", "haul_miles: -1.0")
    desk.bring(None, "--redo")
    assert (desk.rows("loads", "ticket"), desk.rows("trips", "ticket")) == ([("1",)], [])


@pytest.mark.parametrize(
    "heading, last_day",
    [("Closing", "7/31/2025"), ("Closing", '"July 31, 2025"'), ("Closing Date", "45869"), ("Closing Date", "20250731")],
)
def test_a_bills_last_day_under_an_unknown_heading_is_not_passed_over(desk, heading, last_day):
    desk.bring(f"Start,{heading},kWh\n7/1/2025,{last_day},1200\n", "--subregion", "RFCE")
    (found,) = desk.warnings()
    assert (found.code, found.column) == ("column-ignored", heading)
    assert "2025-07-31" in found.message


def test_due_dates_and_days_that_are_read_elsewhere_are_no_news(desk):
    bills = "Start,End,Taken,Due Date,kWh\n8/1/2025,8/31/2025,8/31/2025 9:15,9/20/2025,1200\n"
    desk.bring(bills, "--subregion", "RFCE")
    assert desk.warnings() == []


def test_a_decimal_comma_in_one_job_leaves_the_others_their_lane_width(tmp_path):
    project = tmp_path / "project"
    run("init", project, "--example", "three-contractors")
    for path in [*project.glob("imported/*-CIR-*"), *project.glob("imported/*/CIR-*")]:
        path.unlink()
    book = openpyxl.load_workbook(project / "received/CIR jobs 2025.xlsx")
    book.worksheets[0]["J8"] = "3,5"
    book.save(tmp_path / "CIR jobs 2025.xlsx")
    shutil.copy(project / "received/CIR jobs 2025.mapping.yaml", tmp_path)
    run("import", project, tmp_path / "CIR jobs 2025.xlsx")
    result = vm0039.calculate(vm0039.load(project))
    assert result.totals.credits == 6235  # as with the number 3.5, which the example has there
    assert [found.column for found in result.open_warnings if found.code == "decimal-comma"] == ["Depth (in)"]


def test_a_decimal_comma_does_not_change_another_columns_thousands():
    converted = one_recipe('Day,Night\n"3,5","1,250"', f"{CEMENT}, unit: kg, quantity: {{value: <Day>, plus: <Night>}}")
    assert written(converted, "materials", "quantity") == [(1253.5,)]


def test_nor_does_it_in_an_export(desk):
    desk.bring("Date\tEquipment\tJob\tRun Hours\tIdle Hours\n7/14/2025\tPaver\tA\t5.250\t1,5\n", name="export.tsv")
    assert desk.rows("equipment", "hours") == [(6.75,)]


def test_lanes_with_a_decimal_comma_keep_their_width():
    recipe = "table: sites, site: A, production: P, project_type: roadway, state: WI, start: 2025-07-01"
    recipe += ", end: 2025-07-02, lane_miles: 2, depth_in: 4, width_ft: <Width>"
    converted = one_recipe('Job,Width\nA,"2 @ 11,5 ft"', recipe)
    assert written(converted, "sites", "width_ft") == [("2 @ 11.5 ft",)]
