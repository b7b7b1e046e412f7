"""Made-up sheets with voids, repeats and unlike units, read as `kind: table`."""

import pytest

from tests.importing.exports import Desk
from tests.support.sheets import convert, of_level, only, project_with, sheet, written

LOADS = "write: [{table: loads, site: A, ticket: <Ticket>, date: <Date>, weight: <Net>, unit: t}]"
SUMMED_SITE = """
    - write:
        - {table: sites, site: <Job>, production: P, project_type: roadway, state: WI, unit: t,
           start: {value: <Date>, combine: earliest}, end: {value: <Date>, combine: latest},
           amount: {value: <Placed>, combine: sum}}
    """
CEMENT = "table: materials, production: P, material: cement"


def tickets(status, weight=21):
    return sheet(f"Ticket,Date,Net,Status\n1,2025-07-01,20,\n2,2025-07-01,{weight},{status}\n3,2025-07-01,22,")


@pytest.mark.parametrize("status", ["VOID", "rejected"])
@pytest.mark.parametrize("weight", [21, "see office"])
def test_a_void_ticket_is_not_credited(status, weight):
    converted = convert(tickets(status, weight), f"- {{{LOADS}}}")
    assert written(converted, "loads", "weight") == [(20,), (22,)]
    assert converted.reconciliation.dropped["void"].rows == 1


def test_a_void_that_the_mapping_leaves_out_takes_its_ticket_with_it():
    grid = sheet("Ticket,Date,Net,Status\n1,2025-07-01,20,OK\n2,2025-07-01,21,OK\n2,2025-07-01,21,VOID")
    converted = convert(grid, f"- {{include: {{value: <Status>, translate: {{OK: yes, VOID: no}}}}, {LOADS}}}")
    assert written(converted, "loads", "weight") == [(20,)]
    assert converted.reconciliation.read.totals == {"t": 62}
    assert sum(own.totals["t"] for own in converted.reconciliation.dropped.values()) == 42


def test_a_void_that_the_mapping_lets_through_counts_with_a_warning():
    entry = f"- {{include: {{value: <Status>, translate: {{Held: no}}, otherwise: yes}}, {LOADS}}}"
    converted = convert(tickets("VOID"), entry)
    assert len(written(converted, "loads", "weight")) == 3
    assert only(converted, "warning").code == "row-doubtful"


def test_a_file_of_nothing_but_voids_adds_nothing():
    converted = convert(sheet("Ticket,Date,Net,Remark\n1,2025-07-01,20,VOID"), f"- {{{LOADS}}}")
    assert written(converted, "loads", "weight") == []


def test_a_daily_row_pasted_twice_is_added_once():
    grid = sheet("Job,Date,Placed\nA,2025-07-01,510\nA,2025-07-02,487\nA,2025-07-02,487\nA,2025-07-03,450")
    converted = convert(grid, SUMMED_SITE)
    assert written(converted, "sites", "amount") == [(1447,)]
    warning = only(converted, "warning")
    assert (warning.code, warning.row) == ("row-repeated", 4)


def test_equal_loads_among_many_of_a_day_all_count_with_a_warning():
    converted = convert(sheet("Job,Date,Placed\n" + "A,2025-07-01,22\n" * 6), SUMMED_SITE)
    assert written(converted, "sites", "amount") == [(132,)]
    assert {own.code for own in of_level(converted, "warning")} == {"row-repeated"}


def test_a_void_day_of_a_job_is_left_out_with_a_warning():
    converted = convert(sheet("Job,Date,Placed,Notes\nA,2025-07-01,510,\nA,2025-07-02,487,Rejected"), SUMMED_SITE)
    assert written(converted, "sites", "amount") == [(510,)]
    assert only(converted, "warning").code == "row-doubtful"


@pytest.mark.parametrize(
    ("heading", "cell", "codes"),
    [("Notes", "Rejected", ["row-doubtful"]), ("Rejected", "2 loads", ["row-doubtful"]), ("Notes", "VOID", [])],
)
def test_hours_are_dropped_without_a_warning_only_for_the_word_void(heading, cell, codes):
    grid = sheet(f"Date,Hours,{heading}\n2025-07-01,8,\n2025-07-02,7,{cell}")
    entry = "- write: [{table: equipment, site: A, equipment: paver, hours: <Hours>, basis: operating, date: <Date>}]"
    converted = convert(grid, entry)
    assert written(converted, "equipment", "hours") == [(8,)]
    assert [own.code for own in of_level(converted, "warning")] == codes


def test_every_delivery_on_an_invoice_counts():
    grid = sheet("Invoice,Date,Qty\n7,2025-07-01,25\n7,2025-07-01,24\n7,2025-07-02,25")
    converted = convert(grid, f"- write: [{{{CEMENT}, ticket: <Invoice>, date: <Date>, quantity: <Qty>, unit: t}}]")
    assert written(converted, "materials", "quantity") == [(25,), (24,), (25,)]


def test_the_items_of_a_ticket_may_be_combined():
    grid = sheet("Ticket,Date,Net\n1,2025-07-01,12\n1,2025-07-01,9\n1,2025-07-01,9")
    converted = convert(grid, "- " + LOADS.replace("<Net>", "{value: <Net>, combine: sum}"))
    assert written(converted, "loads", "weight") == [(21,)]


def test_figures_in_unlike_units_are_not_combined():
    entry = f"- write: [{{{CEMENT}, quantity: {{value: <Qty>, combine: sum}}}}]"
    converted = convert(sheet("Qty\n2 t\n500 lb\n3 t"), entry)
    assert written(converted, "materials", "quantity") == [("5 t",), ("500 lb",)]


def test_a_site_whose_days_are_in_unlike_units_is_an_error():
    grid = sheet("Job,Date,Placed\nA,2025-07-01,510 t\nA,2025-07-02,900000 lb")
    assert only(convert(grid, SUMMED_SITE.replace(" unit: t,", "")), "error").code == "import-conflict"


CARDS = "Date,Job,Machine,Hours\n2025-07-01,A,Cat AP1055F,8\n2025-07-02,A,Cat AP1055F,6.5\n"
MAPPINGS = {
    "cards": """kind: timecards
columns: {date: Date, job: Job, machine: Machine, run: Hours}
jobs: {A: {site: A}}
machines: {Cat AP1055F: {equipment: paver}}""",
    "table": """kind: table
sheets:
- write: [{table: equipment, site: <Job>, equipment: paver, model: <Machine>, date: <Date>, hours: <Hours>,
           basis: operating}]""",
}


@pytest.mark.parametrize("order", [("cards", "table"), ("table", "cards")], ids=" then ".join)
def test_timecards_that_are_read_both_ways_count_once(tmp_path, order):
    desk = Desk(tmp_path)
    for name, text in zip(order, (CARDS, CARDS + "2025-07-03,A,Cat AP1055F,4\n"), strict=True):
        (tmp_path / f"{name}.yaml").write_text(f"format: 1\n{MAPPINGS[name]}\n")
        desk.bring(text, "--mapping", tmp_path / f"{name}.yaml", name=f"{name}.csv")
    assert desk.total("equipment", "hours") == 18.5


JOB_LOADS = "- " + LOADS.replace("site: A", "site: <Job>")
DELIVERIES = f"- write: [{{{CEMENT}, ticket: <Ticket>, date: <Date>, quantity: <Net>, unit: t}}]"
TICKETS = "Ticket,Date,Job,Net,Remark\n1,2025-07-01,A,20,\n"
RECURRING = [
    (JOB_LOADS, "loads", "weight", "2025-07-02,A"),
    (JOB_LOADS, "loads", "weight", "2025-07-01,B"),
    (DELIVERIES, "materials", "quantity", "2025-07-02,A"),
]


def holding(converted):
    site = {"production": "P", "project_type": "roadway", "state": "WI", "start": "2025-07-01", "end": "2025-07-31"}
    productions = [{"production": "P", "process": "CCPR", "mix": "FSB"}]
    return project_with(productions=productions, sites=[site | {"site": name} for name in "AB"], **converted.rows)


@pytest.mark.parametrize(("entry", "table", "column", "where"), RECURRING)
def test_a_ticket_number_may_come_again_for_another_job_or_day(entry, table, column, where):
    converted = convert(sheet(f"{TICKETS}1,{where},9,"), entry)
    assert written(converted, table, column) == [(20,), (9,)]
    assert only(converted, "warning").code == "ticket-repeated"


@pytest.mark.parametrize(("entry", "table", "column", "where"), RECURRING)
@pytest.mark.parametrize(("weight", "codes"), [(9, []), (20, ["ticket-repeated"])])
def test_a_ticket_number_may_come_again_in_a_later_file(entry, table, column, where, weight, codes):
    project = holding(convert(sheet(TICKETS), entry))
    converted = convert(sheet(f"Ticket,Date,Job,Net\n1,{where},{weight}"), entry, project, "imported/originals/2.xlsx")
    assert written(converted, table, column) == [(weight,)]
    assert [own.code for own in of_level(converted, "warning")] == codes


def test_where_numbers_start_again_a_void_is_only_of_its_own_day():
    grid = sheet(f"{TICKETS}2,2025-07-01,A,21,\n1,2025-07-02,A,22,\n2,2025-07-02,A,23,VOID")
    assert written(convert(grid, JOB_LOADS), "loads", "weight") == [(20,), (21,), (22,)]


def test_a_fill_counts_beside_other_gallons_on_a_row_of_hours():
    machine = "table: equipment, site: A, equipment: paver, date: <Date>, gallons: <Gallons>"
    cards = convert(
        sheet("Date,Hours,Gallons\n2025-07-01,8,50"), f"- write: [{{{machine}, hours: <Hours>, basis: operating}}]"
    )
    fills = sheet("Date,Gallons\n2025-07-01,30")
    converted = convert(fills, f"- write: [{{{machine}}}]", holding(cards), "imported/originals/2.xlsx")
    assert written(converted, "equipment", "gallons") == [(30,)]
    assert only(converted, "warning").code == "row-repeated"


HOURS = "equipment, site: A, equipment: paver, basis: operating, date: <Date>, hours"
POWER = "electricity, production: P, subregion: MROW, start: <Date>, end: <Date>, kwh"
WATER = "materials, production: P, material: water, unit: gal, date: <Date>, quantity"


@pytest.mark.parametrize(
    ("recipe", "heading", "figures", "levels"),
    [
        (HOURS, "Cummins hours", [8, 6, 7], []),
        (HOURS, "Meter hours", [8, 6, 7], []),
        (HOURS, "Hours (from hour meter)", [6, 7, 8], []),
        (HOURS, "Hour meter", [108, 114], ["error"]),
        (WATER, "Water meter", [4000, 4400], ["warning"]),
        (WATER, "Totalizer", [4000, 3400, 3900], ["warning"]),
        (POWER, "Meter kWh", [400, 640, 900], ["warning"]),
        (POWER, "Reading", [50400, 50440, 50440, 50500], ["error"]),
    ],
)
def test_a_meter_is_told_from_each_days_use(recipe, heading, figures, levels):
    lines = [f"2025-07-0{day},{figure}" for day, figure in enumerate(figures, 1)]
    converted = convert(sheet("\n".join([f"Date,{heading}", *lines])), f"- write: [{{table: {recipe}: <{heading}>}}]")
    assert [own.level for own in converted.findings if own.code == "running-total"] == levels


@pytest.mark.parametrize(("heading", "hours"), [("Hours", 900), ("Reading", 500)])
def test_one_large_figure_for_each_machine_counts_with_a_warning(heading, hours):
    grid = sheet(f"Date,Machine,{heading}\n2025-07-31,paver,{hours}\n2025-07-31,roller,{hours - 50}")
    converted = convert(grid, f"- write: [{{table: {HOURS.replace('paver', '<Machine>')}: <{heading}>}}]")
    assert written(converted, "equipment", "hours") == [(hours,), (hours - 50,)]
    assert only(converted, "warning").code == "running-total"


def test_a_test_of_air_voids_does_not_void_the_day():
    grid = sheet("Date,Hours,Voids\n2025-07-01,8,4.1\n2025-07-02,6,pending\n2025-07-03,7,Pass\n2025-07-04,5,VOID")
    converted = convert(grid, f"- write: [{{table: {HOURS}: <Hours>}}]")
    assert written(converted, "equipment", "hours") == [(8,), (6,), (7,)]
