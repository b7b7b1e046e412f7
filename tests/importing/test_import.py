"""The exports are made up, in the layouts that public documents describe."""

import pytest

import vm0039
from tests.support.commands import run, snapshot
from tests.support.projects import append, central_plant, codes, edit, save, with_site

TICKETS = """\
Ticket No,Date,Job,Material,Gross (lb),Tare (lb),Net (lb),Cumulative Net (lb),Status
71,7/14/2025 6:10 AM,A,CCPR Base,70000,28000,42000,42000,Delivered
72,7/14/2025 6:30 AM,A,CCPR Base,69000,28000,41000,83000,VOID
73,7/14/2025 6:50 AM,A,CCPR Base,68000,28000,40000,82000,Delivered
73,7/14/2025 6:50 AM,A,CCPR Base,68000,28000,40000,82000,Delivered
74,7/15/2025 7:00 AM,=B,CCPR Base,67000,28000,43000,43000,Delivered
75,7/15/2025 8:00 AM,=B,9.5mm Surface,66000,28000,38000,38000,Delivered
Total,,,,,,244000,,
"""
CARDS = """\
Date,Equipment,Project,Run Time,Idle Time,Down Time
07/14/2025,Paver 3,A,4:30,1.5,2
07/14/2025,Paver 4,A,4:30,1.5,2
07/15/2025,Bomag roller #2,A,3,0,0
07/16/2025,Paver 3,A,0,0,8
"""
BILLS = """\
Name,MADE-UP PAVING
Account Number,12

TYPE,START DATE,END DATE,USAGE,UNITS,COST,NOTES
Electric billing,2025-08-01,2025-08-31,"1,200.00",kWh,$144.00,
Natural gas billing,2025-08-01,2025-08-31,41.00,therms,$52.10,
Electric billing,2025-09-01,2025-09-30,0.3,MWh,$36.00,* This read was estimated
"""
HAULS = ("--haul", "A=11", "--haul", "=B=14")


@pytest.fixture
def project(tmp_path):
    return save(with_site(central_plant(), "=B"), tmp_path / "project")


@pytest.fixture
def bring(project, tmp_path):
    def import_text(text, *options, name="export.csv", code=0):
        (tmp_path / name).write_text(text)
        before = snapshot(project)
        outcome = run("import", project, tmp_path / name, *options, code=code)
        assert before.items() <= snapshot(project).items()
        assert code == 0 or before == snapshot(project)
        return outcome

    return import_text


def imported(project, table, *columns):
    frame = vm0039.load(project).tables[table].to_frame()
    return [tuple(row) for row in frame[frame["file"].str.startswith("imported/")][list(columns)].to_numpy()]


def test_tickets(project, bring):
    messages = bring(TICKETS, *HAULS).stderr
    assert imported(project, "loads", "site", "ticket", "weight", "evidence") == [
        ("A", "71", 42000, "imported/originals/export.csv row 2"),
        ("A", "73", 40000, "imported/originals/export.csv row 4"),
        ("=B", "74", 39000, "imported/originals/export.csv row 6"),
    ]
    assert imported(project, "trips", "distance", "way") == [(11, "one-way"), (11, "one-way"), (14, "one-way")]
    for code in ("ticket-void", "ticket-repeated", "net-differs", "other-product", "total-row", "typed-rows-too"):
        assert f"[{code}]" in messages
    assert (project / "imported/originals/export.csv").read_text() == TICKETS
    assert "\n'=B," in (project / "imported/loads-export.csv").read_text()


@pytest.mark.parametrize("text, options", [(TICKETS, HAULS), (CARDS, ()), (BILLS, ())])
def test_importing_twice_adds_nothing(project, bring, text, options):
    bring(text, *options)
    once = snapshot(project)
    assert "Nothing was added" in bring(text, *options).stdout
    assert "Nothing was added" in bring(text + "\n", *options, name="copy.csv").stdout
    assert snapshot(project) == once


def test_a_later_export_adds_only_what_is_new(project, bring):
    bring(TICKETS, *HAULS)
    bring(TICKETS + "76,7/16/2025,A,CCPR Base,60000,28000,32000,32000,Delivered\n")
    assert imported(project, "loads", "evidence").count(("imported/originals/export-2.csv row 9",)) == 1
    assert len(imported(project, "loads", "ticket")) == 4


@pytest.mark.parametrize("old, new", [("42000,Delivered", "42000,Void"), ("70000,28000,42000", "71000,28000,43000")])
def test_a_ticket_that_changed_since_is_refused(bring, old, new):
    bring(TICKETS, *HAULS)
    assert "loads-export.csv row 2" in bring(TICKETS.replace(old, new), code=1).stderr


def test_the_guess_is_saved_to_be_completed(project, bring, tmp_path):
    text = TICKETS.replace("=B,CCPR Base", "Lot 9,Blend 2")
    assert "jobs.A.haul_miles" in bring(text, "--kind", "tickets", code=1).stderr
    mapping = tmp_path / "export.mapping.yaml"
    edit(mapping, "haul_miles:\n", "haul_miles: none\n")
    edit(mapping, "counts_as:\n", "counts_as: mix\n")
    edit(mapping, "site:\n", "site: a\n")
    corrected = mapping.read_bytes()
    bring(text, "--mapping", mapping, name="july.csv")
    assert imported(project, "loads", "site") == [("A",)] * 3
    assert imported(project, "trips", "site") == []
    assert mapping.read_bytes() == corrected


def test_supplies_become_materials_and_take_the_larger_weight(project, bring):
    bring(
        "Ticket,Date,Job,Product,Gross kg,Tare kg,Net kg\n9,2025-07-10,P,PG 64-22,35000,14000,20000\n", "--haul", "P=60"
    )
    assert imported(project, "materials", "material", "quantity", "unit") == [("bitumen", 21000, "kg")]
    assert imported(project, "trips", "production", "distance") == [("P", 60)]


def test_a_bare_ton_in_a_heading_needs_the_projects_word(project, bring):
    text = "TicketNum,Transactions_DateTimeTransaction,Transactions_TonsNetWeight,Jobs_Job_ID,Products_Product_Name\n"
    text += "1,2025-07-14T06:10:00,21.125,A,FSB\n"
    assert 'only "ton"' in bring(text, "--haul", "A=5", code=1).stderr
    append(project / "project.yaml", "tons: short\ndecimal_mark: point")
    bring(text)
    assert imported(project, "loads", "weight", "unit") == [(21.125, "short ton")]


@pytest.mark.parametrize(
    "old, new, code",
    [
        ("(lb)", "(t)", "weights-implausible"),
        ("70000", "heavy", "not-a-number"),
        ("7/15/2025 7:00 AM", "", "missing-value"),
        ("VOID", "Disputed", "incomplete-mapping"),
        ("74,", "71,", "import-conflict"),
    ],
)
def test_one_bad_row_stops_them_all(bring, old, new, code):
    assert f"[{code}]" in bring(TICKETS.replace(old, new), *HAULS, code=1).stderr


def test_a_dry_run_writes_nothing(bring, tmp_path):
    assert "Would add 3 rows" in bring(CARDS, "--dry-run").stdout
    assert not list(tmp_path.rglob("*mapping*")) + list(tmp_path.rglob("imported"))


def test_timecards_count_run_and_idle_time(project, bring):
    assert "[no-hours]" in bring(CARDS).stderr
    assert imported(project, "equipment", "equipment", "hours") == [("Paver", 6), ("Paver", 6), ("Rollers", 3)]
    assert imported(project, "equipment", "manufacturer")[2] == ("Bomag",)


def test_a_blank_run_time_is_not_zero(bring):
    assert "[missing-value]" in bring(CARDS.replace("4:30", "", 1), code=1).stderr


def test_bills(project, bring):
    messages = bring(BILLS).stderr
    assert imported(project, "electricity", "production", "kwh", "subregion") == [
        ("P", 1200, "RFCE"),
        ("P", 300, "RFCE"),
    ]
    assert "[not-electricity]" in messages
    assert "[estimated-read]" in messages
    bring(BILLS.replace("Number,12", "Number,13"), name="second-meter.csv")
    assert len(imported(project, "electricity", "kwh")) == 4


def test_interval_readings_are_summed_by_day(project, bring):
    reads = [("08-01", "00:00", 1.5), ("08-01", "01:00", 2), ("08-01", "02:00", -4), ("08-02", "00:00", 7)]
    lines = [f"Electric usage,2025-{day},{time},{time[:3]}59,{kwh}" for day, time, kwh in reads]
    assert "[negative-use]" in bring("\n".join(["TYPE,DATE,START TIME,END TIME,USAGE (kWh),COST,NOTES", *lines])).stderr
    assert imported(project, "electricity", "kwh") == [(3.5,), (7,)]


def test_a_mapping_that_would_break_the_project_is_refused(bring):
    assert "[unknown-subregion]" in bring(BILLS, "--subregion", "PJM", code=1).stderr


LOAD = "Ticket,Date,Job,Product,Net (t),{}\n001,7/14/2025,A,FSB Base,20,\n{}\n"


@pytest.mark.parametrize(
    "heading, row",
    [
        ("Truck", "Daily Total,7/14/2025,A,FSB Base,20,"),
        ("Truck", "2 VOID,7/14/2025,A,FSB Base,21,"),
        ("Void Date", "2,7/14/2025,A,FSB Base,21,7/15/2025"),
        ("Deleted", "2,7/14/2025,A,FSB Base,21,Y"),
        ("Comments", "2,7/14/2025,A,FSB Base,21,VOID - wrong truck"),
        ("Truck", "1,7/14/2025,A,FSB Base,20,"),
    ],
)
def test_a_row_that_is_no_load_earns_nothing(project, bring, heading, row):
    bring(LOAD.format(heading, row), "--haul", "A=11")
    assert imported(project, "loads", "ticket") == [("001",)]


@pytest.mark.parametrize(
    "cell, is_doubted", [("Replaces void ticket 9", True), ("Total", True), ("4% air voids", False)]
)
def test_a_doubtful_mark_counts_with_a_warning(project, bring, cell, is_doubted):
    messages = bring(LOAD.format("Comments", f"2,7/14/2025,A,FSB Base,21,{cell}"), "--haul", "A=11").stderr
    assert (len(imported(project, "loads", "ticket")), "[row-doubtful]" in messages) == (2, is_doubted)


@pytest.mark.parametrize(
    "text, old, new", [(LOAD.format("Truck", ""), "001", "1"), (BILLS, "Number,12", "Number,0012")]
)
def test_lost_zeros_make_no_new_record(bring, text, old, new):
    bring(text, *(["--haul", "A=11"] if text != BILLS else []))
    assert "Nothing was added" in bring(text.replace(old, new)).stdout


@pytest.mark.parametrize("product", ["Cement for FSB", "CCPR Millings", "CCPR Emulsion", "Cold Mix (bagged)"])
def test_a_supply_is_never_guessed_to_be_mix(bring, product):
    text = LOAD.format("Truck", "").replace("FSB Base", product)
    assert "counts_as" in bring(text, "--haul", "A=11", code=1).stderr


@pytest.mark.parametrize(
    "text, old, new",
    [
        (TICKETS, "haul_miles: 11.0", "haul_miles: 25"),
        (TICKETS, "haul_miles: 11.0", "haul_miles: none"),
        (TICKETS, "origin:\n", "origin: Yard\n"),
        (TICKETS, "counts_as: mix", "counts_as: skip"),
        (TICKETS, "site: A", "site: skip"),
        (CARDS, "equipment: Paver", "equipment: cold recycler"),
        (CARDS, "site: A", "site: =B"),
        (BILLS, "RFCE", "RFCW"),
    ],
)
def test_a_corrected_mapping_names_the_rows_that_it_cannot_reach(bring, tmp_path, text, old, new):
    bring(text, *HAULS * (text == TICKETS))
    assert "[import-differs]" not in bring(text).stderr
    edit(tmp_path / "export.mapping.yaml", old, new)
    assert "[import-differs]" in bring(text).stderr


def test_deleted_rows_come_back_as_the_mapping_has_them(project, bring, tmp_path):
    bring(TICKETS, *HAULS)
    edit(tmp_path / "export.mapping.yaml", "haul_miles: 11.0", "haul_miles: 25")
    for table in ("trips", "loads"):
        (project / f"imported/{table}-export.csv").unlink()
        bring(TICKETS)
        assert imported(project, "trips", "distance") == [(25,), (25,), (14,)]
        assert len(imported(project, "loads", "ticket")) == 3


def test_a_verifier_is_told_of_typed_rows_beside_imported_ones(project, bring):
    bring(CARDS)
    assert "typed-rows-too" in codes(project)
    edit(project / "equipment.csv", "paver", "sweeper")
    assert "typed-rows-too" not in codes(project)


@pytest.mark.parametrize(
    "columns, cells, hours",
    [("Hours,OT Hours", "8,3", 11), ("Qty,Hours", "3,8", 24), ("Engine Hours,Idle Hours", "8,2", 8)],
)
def test_columns_that_change_the_hours(project, bring, columns, cells, hours):
    bring(f"Date,Equipment,Job,{columns}\n7/14/2025,Paver,A,{cells}\n")
    assert imported(project, "equipment", "hours") == [(hours,)]


def test_two_meters_and_a_demand_charge(project, bring):
    rows = ["Electric billing,A,900,kWh", "Electric billing,B,40,kWh", "Electric demand,A,50,kW"]
    text = "TYPE,METER,USAGE,UNITS,START DATE,END DATE\n" + "".join(f"{row},2025-08-01,2025-08-31\n" for row in rows)
    assert "warning" not in bring(text).stderr.replace("0 warning", "")
    assert imported(project, "electricity", "meter", "kwh") == [("A", 900), ("B", 40)]


def test_a_day_with_few_readings_is_doubted(bring):
    lines = [f"Electric usage,2025-08-0{day},{hour}:00,2" for day, hours in ((1, 24), (2, 5)) for hour in range(hours)]
    assert "2025-08-02 has 5 readings" in bring("\n".join(["TYPE,DATE,START TIME,USAGE (kWh)", *lines])).stderr


def test_machines_are_told_apart_by_their_numbers(project, bring):
    card = "Date,Job,Equip #,Equipment Description,Make,HP,Hours\n7/14/2025,A,{},Roller,Dynapac,85,8\n"
    bring(card.format("R-1"))
    bring(card.format("R-2"), name="second.csv")
    assert imported(project, "equipment", "manufacturer", "hp", "hours") == [("Dynapac", 85, 8)] * 2


def test_a_capital_t_in_an_export_is_doubted(bring):
    assert "[capital-t]" in bring(LOAD.format("Truck", "").replace("(t)", "(T)"), "--haul", "A=11").stderr


def test_a_renamed_workbook_is_told_of_the_imports_that_it_lost(tmp_path):
    run("init", tmp_path / "road", "--example", "one-road-cir", "--xlsx")
    (tmp_path / "card.csv").write_text("Date,Job,Equipment,Hours\n7/14/2025,CR-12,Paver,10\n")
    run("import", tmp_path / "road", tmp_path / "card.csv")
    (tmp_path / "road/project.xlsx").rename(tmp_path / "road/Season.xlsx")
    assert "name the folder Season-imported" in run("check", tmp_path / "road", "--strict", code=1).stdout


def test_an_export_may_stay_in_the_projects_folder(project):
    (project / "july.csv").write_text("Job,Date,Ticket,Product,Net,Unit\nA,7/14/2025,1,FSB,20,t\n")
    assert "table-ignored" in codes(project)
    run("import", project, project / "july.csv", "--haul", "A=11")
    assert "table-ignored" not in codes(project)
