"""`kind: table` on made-up sheets. The expected figures are worked by hand."""

import datetime

import pytest

from tests.support.sheets import convert, of_level, only, project_with, sheet, written
from vm0039.files.formats.delimited import read_delimited
from vm0039.records.findings import Place

JULY_1, JULY_2 = datetime.date(2025, 7, 1), datetime.date(2025, 7, 2)
DAILY = """
    Daily report

    Date,Paver,Roller,Notes
    2025-07-01,8,7.5,
    2025-07-02,9,,total breakdown of the roller
    """
MACHINES = """
    - write:
        - {table: equipment, for_each: [Paver, Roller, Broom], site: <tab>, equipment: <heading>, hours: <each>,
           basis: operating, date: <Date>}
    """


def one_recipe(grid, recipe, more="", project=None):
    return convert(grid, f"- {{write: [{{{recipe}}}], {more}}}", project)


def cement(text, recipe="quantity: <Tons>", more="", project=None):
    recipe = f"table: materials, production: <Job>, material: cement, {recipe}"
    return one_recipe(sheet(text), recipe, more, project)


def test_a_tab_for_each_job_and_a_column_for_each_machine():
    converted = convert([sheet(DAILY, "A"), sheet("Date,Broom,Paver\n2025-07-01,2,0", "B")], MACHINES)
    assert written(converted, "equipment", "site", "equipment", "hours", "date", "evidence") == [
        ("A", "Paver", 8, JULY_1, "imported/originals/book.xlsx sheet A row 4"),
        ("A", "Roller", 7.5, JULY_1, "imported/originals/book.xlsx sheet A row 4"),
        ("A", "Paver", 9, JULY_2, "imported/originals/book.xlsx sheet A row 5"),
        ("B", "Broom", 2, JULY_1, "imported/originals/book.xlsx sheet B row 2"),
    ]
    assert of_level(converted, "warning") == []


@pytest.mark.parametrize("upper", ["Date,Paver,,Roller,", "Date,Paver,Paver,Roller,Roller"])
@pytest.mark.parametrize("names", ["[Paver, Roller]", '"*"'])
def test_headings_in_two_rows(upper, names):
    grid = sheet(f"Job A\n{upper}\n,Hours,Gal,Hours,Gal\n2025-07-01,8,40,,25")
    recipe = f"table: equipment, for_each: {names}, site: A, equipment: <heading>, basis: operating, date: <Date>"
    converted = one_recipe(grid, f"{recipe}, hours: <each Hours>, gallons: <each Gal>")
    assert written(converted, "equipment", "equipment", "hours", "gallons", "basis") == [
        ("Paver", 8, 40, "operating"),
        ("Roller", None, 25, "fuel"),
    ]


def test_a_column_for_each_day_and_a_column_of_totals():
    grid = sheet("Machine,2025-07-01,2025-07-02,Total\nPaver,8,9,17")
    recipe = 'table: equipment, for_each: "*", site: A, equipment: <Machine>, hours: <each>, date: <heading>'
    converted = one_recipe(grid, f"{recipe}, basis: operating")
    assert written(converted, "equipment", "date", "hours") == [(JULY_1, 8), (JULY_2, 9)]
    assert '"Total" holds figures that total 17' in only(converted, "warning").message


@pytest.mark.parametrize(
    ("text", "recipe", "expected"),
    [
        ("Job,Cement (lb)\nA,500", "quantity: <Cement (lb)>", (500, "lb")),
        ("Job,Cement\n,(kg)\nA,500", "quantity: <Cement (kg)>", (500, "kg")),
        ("Job,Cement\n,t\nA,500", "quantity: <Cement>", (500, "t")),
        ("Job,Tons\nA,5", "quantity: <Tons>, unit: t", (5, "t")),
        ('Job,Cement\nA,"1,500 lb"', "quantity: <Cement>", ("1,500 lb", None)),
        ("Job,Oil,Unit,Cement,Unit\nA,9,gal,5,kg", "quantity: <Cement>, unit: <Unit after Cement>", (5, "kg")),
        ("Job,Cement,\nA,5,kg", "quantity: <Cement>, unit: <column C>", (5, "kg")),
        ("Job,Mix,Dose %\nA,2000,1.5", "quantity: {value: <Mix> t, times: <Dose %>}", (30, "t")),
        ("Job,Gross lb,Tare lb\nA,900,200", "quantity: {value: <Gross lb>, minus: <Tare lb>}", (700, "lb")),
    ],
)
def test_a_quantity_keeps_its_unit(text, recipe, expected):
    assert written(cement(text, recipe), "materials", "quantity", "unit") == [expected]


def test_a_constant_never_overrules_the_unit_in_a_heading():
    error = only(cement("Job,Cement (lb)\nA,500", "quantity: <Cement (lb)>, unit: t"), "error")
    assert error.code == "conflicting-values"


def test_a_small_figure_under_a_percent_heading_must_be_settled():
    text = "Job,Mix,Dose %\nA,2000,0.5"
    assert "0.5% or 50%" in only(cement(text, "quantity: {value: <Mix> t, times: <Dose %>}"), "error").message
    assert written(cement(text, "quantity: {value: <Mix> t, times: <Dose %> %}"), "materials", "quantity") == [(10,)]


SITE = "table: sites, site: <Job>, production: P, project_type: roadway, state: WI"


def test_days_combine_into_a_site():
    grid = sheet('Job,Date,SY,Depth (cm),GPS\nA,7/2/25,100,10,"45.61,-94.44"\nA,7/1/25,250,10,"45.61,-94.44"')
    converted = one_recipe(
        grid,
        f"{SITE}, start: {{value: <Date>, combine: earliest}}, end: {{value: <Date>, combine: latest}}, "
        "area_sqyd: {value: <SY>, combine: sum}, depth_in: <Depth (cm)>, "
        "latitude: {value: <GPS>, part: 1}, longitude: {value: <GPS>, part: 2}",
    )
    columns = ("start", "end", "area_sqyd", "depth_in", "latitude", "longitude")
    assert written(converted, "sites", *columns) == [(JULY_1, JULY_2, 350, "10 cm", 45.61, -94.44)]
    assert converted.rows["sites"][0]["evidence"].endswith("rows 2-3")


def test_two_rows_for_one_site_must_agree():
    grid = sheet("Job,Date,SY\nA,2025-07-01,100\nA,2025-07-01,250")
    error = only(one_recipe(grid, f"{SITE}, start: <Date>, end: <Date>, area_sqyd: <SY>"), "error")
    assert (error.code, error.row) == ("import-conflict", 3)


def test_jobs_may_share_a_production():
    converted = one_recipe(
        sheet("Job,Train\nA,T1\nB,T1"), "table: productions, production: <Train>, process: CIR, mix: FSB"
    )
    assert written(converted, "productions", "production") == [("T1",)]


HAUL = "table: trips, site: A, distance: 3 mi, way: one-way, basis: logged"


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        # 10,000 gal x 8.5 lb is 42.5 tons.
        ("divide_by: 25 short ton, lb_per_gal: 8.5", [(1.7,), (2.4,)]),
        ("divide_by: 25 ton, lb_per_gal: 8.5, round: up", [(2,), (3,)]),
        ("divide_by: 4000 gal, lb_per_gal: 8", [(2.5,), (3.75,)]),
    ],
)
def test_trips_from_the_size_of_a_load(steps, expected):
    grid = sheet("Qty,Unit\n10000,GAL\n60,TON")
    assert written(one_recipe(grid, f"{HAUL}, trips: {{value: <Qty> <Unit>, {steps}}}"), "trips", "trips") == expected


@pytest.mark.parametrize(
    ("trips", "words"),
    [
        ("{value: <Qty> gal, divide_by: 25 t}", "Add lb_per_gal"),
        ("{value: <Qty>, divide_by: 25 t}", "the value has no unit"),
        ("{value: <Qty> h, divide_by: 25 t}", "cannot be converted"),
        ("{value: <Qty>, divide_by: 0}", "divides by it"),
        ("{value: <Qty> <Unit>, divide_by: 25 t}", "The cell is blank"),
    ],
)
def test_arithmetic_assumes_nothing(trips, words):
    assert words in only(one_recipe(sheet("Qty,Unit\n100,"), f"{HAUL}, trips: {trips}"), "error").message


def test_a_look_up_cites_both_sheets():
    grids = [sheet("Job,Miles\nB,70\nA,68", "Summary"), sheet("Date,Loads\n2025-07-01,2", "A")]
    entries = """
        - sheet: A
          write:
            - {table: trips, site: <tab>, trips: <Loads>, way: one-way, basis: logged, date: <Date>,
               distance: {value: <tab>, look_up: {sheet: Summary, find_in: Job, take: Miles}}}
        """
    cited = "imported/originals/book.xlsx sheet A row 2; imported/originals/book.xlsx sheet Summary row 3"
    assert written(convert(grids, entries), "trips", "distance", "unit", "evidence") == [(68, "mi", cited)]
    grids[0] = sheet("Job,Miles\nB,70", "Summary")
    assert '"A" is in no row' in only(convert(grids, entries), "error").message


def test_a_form_and_a_table_on_one_sheet():
    grid = sheet('Job:,H-1 Floyd Co\nWater,"4,000 gal"\nFly ash,12 ton\n\nMachine,Hours\nPaver,8', "Form")
    converted = convert(
        grid,
        """
        - header_row: none
          write:
            - {table: materials, production: {value: <cell B1>, split_at: space, part: 1}, material: water,
               quantity: <beside Water>}
        - write:
            - {table: equipment, site: <beside Job>, equipment: <Machine>, hours: <Hours>, basis: operating}
        """,
    )
    assert written(converted, "materials", "production", "quantity") == [("H-1", "4,000 gal")]
    assert written(converted, "equipment", "site", "hours") == [("H-1 Floyd Co", 8)]
    assert '"Fly ash 12 ton"' in only(converted, "warning").message


def test_a_job_is_filled_down_past_subtotals():
    text = (
        "Job,Date,Tons\nA\n,2025-07-01,5\n,2025-07-02,6\nA total,,11\nB,2025-07-01,7\n,2025-07-02,1\nSubtotal,,8\n,,19"
    )
    converted = cement(text, "quantity: <Tons>, date: <Date>", "fill_down: Job")
    assert written(converted, "materials", "production", "quantity") == [("A", 5), ("A", 6), ("B", 7), ("B", 1)]
    assert of_level(converted, "warning") == []


def test_a_total_is_checked_against_its_rows():
    converted = convert(sheet(DAILY + "TOTAL,27,7.5", "A"), MACHINES)
    warning = only(converted, "warning")
    assert (warning.code, warning.row, warning.column) == ("total-differs", 6, "Paver")
    assert "is 27, but the rows add up to 17" in warning.message
    assert len(converted.rows["equipment"]) == 3


def test_a_job_with_total_in_its_name_is_a_record():
    converted = cement("Job,Tons\nA,5\nTotal Wine lot,6\nB,2")
    assert written(converted, "materials", "quantity") == [(5,), (6,), (2,)]
    assert only(converted, "warning").code == "row-doubtful"


def test_no_quantity_makes_no_row_and_a_blank_is_in_doubt():
    converted = cement("Job,Tons,Ticket\nA,n/a,\nB,,77\nC,0,78", "quantity: <Tons>, ticket: <Ticket>")
    assert written(converted, "materials", "production", "quantity") == [("C", 0)]
    assert (only(converted, "warning").row, only(converted, "warning").column) == (3, "Tons")


STATUSES = "Job,Tons,Status\nA,5,OK\nB,6,Void\nC,7,"
INCLUDE = "include: {value: <Status>, translate: {OK: yes, Void: no, (blank): yes}}"


def test_the_reconciliation_adds_up():
    held = [{"production": "A", "material": "cement", "quantity": 5, "unit": "short ton"}]
    project = project_with(productions=[{"production": "A", "process": "CIR", "mix": "FSB"}], materials=held)
    account = cement(STATUSES, more=INCLUDE, project=project).reconciliation
    assert (account.read.rows, account.read.totals) == (3, {"ton of cement": 18})
    assert {reason: own.totals["ton of cement"] for reason, own in account.dropped.items()} == {
        'the mapping leaves out "Void"': 6,
        "already in the project": 5,
    }
    assert account.written["materials"].totals == {"ton of cement": 7}


def test_a_status_must_be_used_or_ignored_and_each_of_its_values_named():
    assert only(cement(STATUSES), "warning").code == "column-ignored"
    assert '"Held"' in only(cement(STATUSES + "Held", more=INCLUDE), "error").message


def test_every_column_and_sheet_is_accounted_for():
    grids = [sheet("Job,Tons,Lime\nA,5,2\nB,6,1.5"), sheet("Job,Gal\nA,70\nB,30", "Fuel")]
    entry = "- {sheet: Jobs, write: [{table: materials, production: <Job>, material: cement, quantity: <Tons>}]"
    column, other = (finding.message for finding in of_level(convert(grids, entry + "}"), "warning"))
    assert '"Lime" holds figures that total 3.5' in column
    assert '"Fuel" holds 3 rows with figures that total 100' in other
    assert of_level(convert(grids, entry + ", ignore: Lime}\nignore_sheets: Fuel"), "warning") == []


def test_a_text_file_keeps_its_decimal_commas_and_its_date_order():
    grid = read_delimited(b"Job;Date;t\nA;01/07/2025;1.250\nA;13/07/2025;2,5\n", Place("list.csv"))
    entry = "- write: [{table: materials, production: <Job>, material: cement, quantity: <t>, unit: t, date: <Date>}]"
    converted = convert(grid, entry)
    assert written(converted, "materials", "quantity", "date") == [(1250, JULY_1), (2.5, datetime.date(2025, 7, 13))]


def test_a_ticket_counts_once():
    recipe = "table: loads, site: A, ticket: <No>, date: <Date>, weight: <Net lb>"
    text = "No,Date,Net lb\n7,2025-07-01,40000\n7,2025-07-01,"
    assert written(one_recipe(sheet(text + "40000"), recipe), "loads", "ticket", "weight") == [("7", 40000)]
    reweighed = one_recipe(sheet(text + "39000"), recipe)
    assert written(reweighed, "loads", "weight") == [(39000,)]
    assert only(reweighed, "warning").code == "ticket-repeated"


def test_electricity_from_two_meter_readings():
    recipe = "table: electricity, production: P, subregion: MROW, start: <From>, end: <To>"
    grid = sheet("From,To,Old MWh,New MWh\n2025-07-01,2025-07-02,10,12.5")
    converted = one_recipe(grid, f"{recipe}, kwh: {{value: <New MWh>, minus: <Old MWh>}}")
    assert written(converted, "electricity", "kwh") == [("2.5 MWh",)]


@pytest.mark.parametrize("cell", ["lots", "-4", "#REF!", "2025-07-01"])
def test_a_bad_cell_is_an_error_at_its_place(cell):
    error = only(cement(f"Job,Tons\nA,5\nB,{cell}"), "error")
    assert (error.file, error.sheet, error.row, error.column) == ("book.xlsx", "Jobs", 3, "Tons")


MAPPING = """\
- sheet: Jobs
  write:
    - table: materials
      production: <Job>
      material: cement
      quantity: <Qty>
      unit: t
"""


@pytest.mark.parametrize(
    ("old", "new", "row", "words"),
    [
        ("Jobs", "Job", 4, 'Did you mean "Jobs"?'),
        ("materials", "material", 6, 'Did you mean "materials"?'),
        ("<Job>", "<Job", 7, "quotation marks"),
        ("<Job>", "Job", 7, 'write "<Job>"'),
        ("<Job>", "[Job]", 7, "<Heading>"),
        (" cement", "", 8, "This is blank"),
        ("cement", "{value: <Job>, translate: {B: lime}}", 8, 'The sheet has "A"'),
        ("cement", "{value: <Job>, translat: {A: lime}}", 8, "not a known key"),
        ("cement", "<heading>", 8, "only with for_each"),
        ("<Qty>", "<Qtty>", 9, 'Did you mean "Qty"?'),
        ("quantity", "quantiy", 9, 'Did you mean "quantity"?'),
        ("<Qty>", "{value: <Qty>, combine: latest}", 9, "works on a date"),
        ("unit: t", "unit: bags", 10, "not a unit"),
        ("unit: t", "note: x", 6, "unit"),
    ],
)
def test_a_fault_in_the_mapping_has_its_row(old, new, row, words):
    error = only(convert(sheet("Job,Qty\nA,5"), MAPPING.replace(old, new)), "error")
    assert (error.file, error.row) == ("mapping.yaml", row)
    assert words in error.message


def again(text):
    """Imports the daily report, and then this later version of it."""
    first = convert(sheet(DAILY, "A"), MACHINES)
    project = project_with(
        productions=[{"production": "P", "process": "CIR", "mix": "FSB"}],
        sites=[
            {"site": "A", "production": "P", "project_type": "roadway", "state": "WI", "start": JULY_1, "end": JULY_2}
        ],
        **first.rows,
    )
    return convert(sheet(text, "A"), MACHINES, project, "imported/originals/book-2.xlsx")


def test_the_same_file_adds_nothing():
    converted = again(DAILY)
    assert (converted.rows, list(converted.findings)) == ({}, [])


def test_a_longer_file_adds_only_what_is_new():
    converted = again(DAILY.replace("    2025-07-01", "    2025-06-30,4,,\n    2025-07-01"))
    assert written(converted, "equipment", "equipment", "hours") == [("Paver", 4)]


@pytest.mark.parametrize(
    ("old", "new", "words"), [(",9,", ",6,", "differ in hours"), ("07-02", "07-03", "differ in date")]
)
def test_a_changed_record_is_a_conflict(old, new, words):
    error = only(again(DAILY.replace(old, new)), "error")
    assert (error.code, error.row) == ("import-conflict", 5)
    assert words in error.message


def test_a_record_that_was_taken_out_gets_a_warning():
    assert only(again(DAILY.replace(",7.5,", ",,")), "warning").code == "import-differs"


@pytest.mark.parametrize(
    ("text", "words"), [("Job,Tons,UOM\nA,5,lb", 'units "lb"'), ("Job,Tons,Product\nA,5,lime\nB,2,cement", '"lime"')]
)
def test_a_column_that_could_contradict_a_constant_gets_a_warning(text, words):
    assert words in only(cement(text), "warning").message


@pytest.mark.parametrize("heading", ["Tons to date", "Cum. tons", "Meter tons"])
def test_a_running_total_is_never_added_up(heading):
    converted = cement(f"Job,{heading}\nA,5\nA,11\nA,18", f"quantity: <{heading}>")
    assert "running total" in only(converted, "error").message


def test_a_slipped_row_of_a_text_file_is_an_error():
    grid = read_delimited(b"Job,Tons\nA,900\nB,1,250\n", Place("list.csv"))
    error = only(one_recipe(grid, "table: materials, production: <Job>, material: cement, quantity: <Tons>"), "error")
    assert (error.code, error.row) == ("extra-cells", 3)


def test_the_mapping_can_settle_the_date_order():
    entry = "- write: [{table: materials, production: A, material: cement, quantity: <Tons>, date: <Date>}]"
    converted = convert(sheet("Date,Tons\n1/7/2025,5"), entry + "\ndate_order: day-first")
    assert written(converted, "materials", "date") == [(JULY_1,)]
