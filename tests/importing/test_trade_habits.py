"""Made-up files with the trade's own headings and units. The expected figures are worked by hand."""

import pytest

from tests.importing.exports import Desk
from tests.support.sheets import convert, only, project_with, sheet, written
from vm0039.project.table_reading import read_table
from vm0039.records.rows import ROW_MODELS


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def read(name, text, *columns):
    table, findings = read_table(sheet(text), ROW_MODELS[name], project_with().settings)
    rows = [tuple(getattr(table.record(at), column) for column in columns) for at in range(len(table))]
    return rows, [finding.code for finding in findings if finding.level != "note"]


@pytest.mark.parametrize("heading", ["ST", "S/T", "ST Hours", "Hours (ST)", "Straight Time"])
def test_st_on_a_timecard_is_straight_time(desk, heading):
    desk.bring(f"Date,Job,Equipment,{heading},OT\n07/14/2025,A,Paver,8,2\n07/15/2025,A,Paver,7,\n")
    assert desk.total("equipment", "hours") == 17


@pytest.mark.parametrize("heading, overtime", [("ST", "OT"), ("Paver (ST)", "Paver (OT)")])
def test_st_in_a_table_of_hours(heading, overtime):
    hours = f"{{value: <{heading}>, plus: <{overtime}>}}"
    recipe = f"table: equipment, site: A, equipment: Paver, basis: operating, hours: {hours}"
    converted = convert(sheet(f"{heading},{overtime}\n8,2"), f"- write: [{{{recipe}}}]")
    assert written(converted, "equipment", "hours") == [(10,)]


def test_st_on_a_weight_is_still_short_tons():
    assert read("materials", "production,material,Qty (ST)\nP,cement,8", "quantity", "unit") == ([(8, "short ton")], [])


def test_st_alone_is_hours_only_if_the_mapping_says_so(desk):
    text = "Date,Job,Equipment,ST\n07/14/2025,A,Paver,8\n"
    desk.bring(text, "--kind", "timecards", code=1)
    mapping = "format: 1\nkind: timecards\ncolumns: {date: Date, job: Job, machine: Equipment, run: Short Tons}\n"
    mapping += "basis: operating\njobs: {A: {site: A}}\nmachines: {Paver: {equipment: Paver}}\n"
    (desk.folder / "export.mapping.yaml").write_text(mapping)
    assert "cannot be converted to h" in desk.bring(text.replace("ST", "Short Tons"), code=1).stderr
    desk.correct("Short Tons", "ST")
    desk.bring(text)
    assert desk.total("equipment", "hours") == 8


def test_hundredweights_and_thousands_of_gallons():
    text = "production,material,quantity,unit\nP,cement,12.5,CWT\nP,cement,12.5,lb\nP,water,12.5,MGAL\nP,water,0.4 Mgal"
    rows = [(1250, "lb"), (12.5, "lb"), (12500, "gal"), (400, "gal")]
    assert read("materials", text, "quantity", "unit") == (rows, [])


@pytest.mark.parametrize("headings, cells, row", [("CWT", "40", (4000, "lb")), ("CWT,Tons", "40,2", (2, "short ton"))])
def test_cwt_as_a_heading(headings, cells, row):
    assert read("materials", f"production,material,{headings}\nP,cement,{cells}", "quantity", "unit")[0] == [row]


def test_a_small_figure_in_mgal_could_be_millions():
    assert read("materials", "production,material,quantity,unit\nP,water,0.04,MGAL")[1] == ["unknown-unit"]


def test_mgal_is_no_weight_of_mix():
    assert read("productions", "production,process,mix,amount,unit\nP,CIR,FSB,4,MGAL")[1] == ["unknown-unit"]


@pytest.mark.parametrize("headings, cells", [("amount,unit", "4800,SYD"), ("Area (SYD)", "4800")])
def test_syd_is_square_yards(headings, cells):
    text = f"site,production,project_type,state,start,end,{headings}\nA,P,roadway,IN,2025-07-01,2025-07-02,{cells}"
    assert read("sites", text, "area_sqyd") == ([(4800,)], [])


def test_tickets_in_hundredweights(desk):
    text = "Ticket,Date,Job,Product,Net,UOM\n1,07/14/2025,A,Cement,480,CWT\n2,07/15/2025,A,Cement,500,CWT\n"
    desk.bring(text, "--kind", "tickets", code=1)
    mapping = desk.folder / "export.mapping.yaml"
    mapping.write_text(mapping.read_text().replace("haul_miles:", "haul_miles: 10"))
    desk.bring(text)
    assert desk.rows("materials", "quantity", "unit") == [(48000, "lb"), (50000, "lb")]


def test_a_pay_item_in_mgal(desk):
    (desk.folder / "export.mapping.yaml").write_text(
        "format: 1\nkind: table\nsheets:\n"
        "- write: [{table: materials, production: <Job>, material: <Item>, quantity: <Qty>, unit: <UM>}]\n"
    )
    desk.bring("Job,Item,Qty,UM\nP,Water,14.2,MGAL\nP,Cement,30,CWT\n")
    assert desk.rows("materials", "quantity", "unit") == [(14200, "gal"), (3000, "lb")]


DOSES = [("1", 0.01), ("0.5", 0.005), ("2.5", 0.025), ("0.025", 0.025), ("0", 0), ("0.12%", 0.0012)]


@pytest.mark.parametrize("cell, share", DOSES)
def test_a_dose_under_a_percent_sign(cell, share):
    text = f"production,process,mix,Design Cement %\nP,CIR,FSB,{cell}"
    assert read("productions", text, "design_cement") == ([(pytest.approx(share),)], [])


def import_dose(cell):
    recipe = "table: productions, production: <Job>, process: CIR, mix: FSB, design_cement: <Cement %>"
    return convert(sheet(f"Job,Cement %\nP,{cell}"), f"- write: [{{{recipe}}}]")


@pytest.mark.parametrize("cell, share", DOSES[:-1])
def test_an_imported_dose_under_a_percent_sign(cell, share):
    assert written(import_dose(cell), "productions", "design_cement") == [(share,)]


def test_a_dose_that_reads_both_ways_is_a_question():
    assert read("productions", "production,process,mix,Design Cement %\nP,CIR,FSB,0.12")[1] == ["cell-ignored"]
    assert only(import_dose("0.12"), "error").code == "ambiguous-share"


def test_a_residue_under_a_percent_sign_may_be_a_fraction():
    text = "production,material,quantity,unit,Residue %\nP,emulsion,5,t,0.63"
    assert read("materials", text, "residue") == ([(0.63,)], [])


def test_dashes_and_blanks_under_the_headings(desk):
    desk.bring("Date,Job,Equipment,Hours\n----,,-----,\n07/14/2025,A,Paver,8\n")
    assert desk.rows("equipment", "hours") == [(8,)]
    assert read("materials", "production,material,quantity,unit\n---,,---\nP,cement,5,t", "quantity") == ([(5,)], [])


@pytest.mark.parametrize("label", ["TOTAL", "Totals:", "Season total", "All jobs"])
def test_a_totals_row_is_no_job(label):
    grid = sheet(f"Production Summary\nJob,Job Name,Tons,Depth (in)\nA,Rte 6,100,4\nB,Rte 7,250,4\n{label},,350")
    converted = convert(grid, "- write: [{table: materials, production: <Job>, material: RAP, quantity: <Tons>}]")
    assert written(converted, "materials", "production", "quantity") == [("A", 100), ("B", 250)]


GROUPED = ",Date,Job,Hours\nPaver 1\n,2025-07-14,A,8\nRoller 2\n,2025-07-14,A,9"
HOURS = "table: equipment, site: <Job>, hours: <Hours>, basis: operating, date: <Date>"


def test_the_first_group_is_filled_down_like_the_others():
    converted = convert(sheet(GROUPED), f"- {{fill_down: [column A], write: [{{{HOURS}, equipment: <column A>}}]}}")
    assert written(converted, "equipment", "equipment", "hours") == [("Paver 1", 8), ("Roller 2", 9)]


def test_a_saved_mapping_may_name_the_first_group_as_a_heading():
    """Release 0.1.0 took it for one."""
    converted = convert(sheet(GROUPED), f"- write: [{{{HOURS}, equipment: Paver, note: <Paver 1>}}]")
    assert written(converted, "equipment", "hours") == [(8,), (9,)]
