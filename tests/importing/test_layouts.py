"""Made-up exports, in layouts of the kinds that are easy to misread. The right values are worked out by hand."""

import pytest
import xlsxwriter

from tests.importing.exports import Desk

FUEL = """\
Date,Invoice,Product,Gallons,Amount,Unit,Job
07/14/25,I-1,#2 Dyed ULSD,60.5,$212.14,KMA 220,A
07/14/25,I-2,Diesel,40,$122.97,Cat AP1055F,A
07/14/25,I-2,Diesel,40,$122.97,Cat AP1055F,A
"""


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def test_fuel_goes_to_the_plant_or_the_job(desk):
    account = desk.bring(FUEL).stdout
    assert desk.rows("equipment", "production", "site", "equipment", "model", "gallons", "basis") == [
        ("P", None, "other", "KMA 220", 60.5, "fuel"),
        ("P", "A", "Paver", "Cat AP1055F", 40, "fuel"),
    ]
    lines = [" ".join(line.split()) for line in account.splitlines()]
    assert {"Read 3 rows 140.5 gal", "Dropped: repeated 1 row 40 gal", "Written to equipment 2 rows 100.5 gal"} < {
        *lines
    }
    desk.bring(FUEL + "07/15/25,I-3,Diesel,10,$31,Cat AP1055F,A\n", name="later.csv")
    assert desk.total("equipment", "gallons") == 110.5


@pytest.mark.parametrize("product", ["Unleaded 87", "DEF", "Diesel Exhaust Fluid", "Propane", "Diesel additive"])
def test_another_fuel_must_be_settled(desk, product):
    text = FUEL + f"07/15/25,I-3,{product},9,$30,Cat AP1055F,A\n"
    assert f"products.{product}.counts_as" in desk.bring(text, "--kind", "fuel", code=1).stderr
    desk.correct("counts_as:\n", "counts_as: skip\n")
    assert "product skipped in the mapping" in desk.bring(text).stdout
    assert desk.total("equipment", "gallons") == 100.5


def test_like_fills_without_a_receipt_number_both_count(desk):
    messages = desk.bring("Date,Equipment,Job,Diesel (L)\n" + "7/14/2025,Paver,A,378.5411784\n" * 2).stderr
    assert (desk.total("equipment", "gallons"), "[row-repeated]" in messages) == (200, True)


def test_hours_and_fuel_of_one_machine_are_different_records(desk):
    desk.bring("Date,Equipment,Job,Hours\n7/14/2025,Cat AP1055F,A,8\n", name="cards.csv")
    desk.bring(FUEL)
    assert [row for row in desk.rows("equipment", "model", "basis") if row[0] == "Cat AP1055F"] == [
        ("Cat AP1055F", "operating"),
        ("Cat AP1055F", "fuel"),
    ]


@pytest.mark.parametrize(
    "columns, cells, hours",
    [
        ("Hour Meter", ["4100.5", "4108.5", "4115"], 14.5),
        ("SMU,Idle Hours", ["900,0", "909,0", "912,0"], 12),
        ("Hours", ["2210", "2219", "2226"], 16),
        ("Start Hours,End Hours", ["100,108", "108,117.5", "120,121"], 18.5),
        ("Hours,Hour Meter", ["8,508", "9,517", "7,524"], 24),
        ("Reg Hrs,OT Hrs,DT Hrs", ["8,2,1", "8,,", "8,1,"], 28),
        ("Operating Time (min),Idling Time (min),Total Time (min)", ["300,60,360"] * 3, 18),
        ("Ignition On Time,Idle Duration", ["7:30,2:00"] * 3, 22.5),
        ("Hrs Worked,Hrs Idle,Rate", ["6,2,$95"] * 3, 24),
    ],
)
def test_hours(desk, columns, cells, hours):
    lines = [f"7/{14 + day}/2025,Paver 2,A,{own}" for day, own in enumerate(cells)]
    messages = desk.bring("\n".join([f"Date,Asset,Job,{columns}", *lines])).stderr
    assert (desk.total("equipment", "hours"), "[column-ignored]" in messages) == (hours, False)


def hourly(pattern):
    return [pattern.format(hour=hour, next=hour + 1) for hour in range(24)]


@pytest.mark.parametrize(
    "lines, kwh",
    [
        (["Date,Peak kWh,Shoulder kWh,Off Peak kWh,Total kWh", "8/1/2025,10,20,30,60"], 60),
        (["Start Date,End Date,Tier 1 (kWh),Tier 2 (kWh),Demand (kW)", "8/1/2025,8/31/2025,500,250,40"], 750),
        (["Date,Delivered kWh,Received kWh", "8/1/2025,70,15"], 70),
        (["Date,Channel,kWh", "8/1/2025,Delivered,70", "8/1/2025,Received,15"], 70),
        (["Billing Period,Usage (MMBtu)", "8/1/2025 - 8/31/2025,3.412141633"], 1000),
        (["Read Date,Meter Reading (kWh),Multiplier", "7/31/2025,1000,40", "8/31/2025,1025,40"], 1000),
        (["Timestamp,Usage (Wh)", *hourly("2025-08-01 {hour:02}:00,500")], 12),
        (["Date,Hour,kWh", *hourly("2025-08-01,{next},2")], 48),
        (["Date," + ",".join(hourly("{hour}:00")) + ",Unit", "8/1/2025," + "3," * 24 + "kWh"], 72),
    ],
)
def test_electricity(desk, lines, kwh):
    messages = desk.bring("\n".join(lines)).stderr
    assert (desk.total("electricity", "kwh"), "[column-ignored]" in messages) == (pytest.approx(kwh), False)


def test_equal_readings_without_times_all_count(desk):
    messages = desk.bring("Date,Usage (kWh)\n" + "8/1/2025,5\n" * 24).stderr
    assert (desk.total("electricity", "kwh"), "[row-repeated]" in messages) == (120, True)


def test_usage_that_only_rises_is_doubted(desk):
    lines = [f"8/{day}/2025,{1000 + 50 * day}" for day in range(1, 7)]
    assert "[running-total]" in desk.bring("\n".join(["Date,kWh", *lines])).stderr


def test_totals_for_two_jobs_on_one_day_are_no_meter(desk):
    desk.bring("Date,Equipment,Job,Hours\n7/14/2025,Paver,A,54\n7/14/2025,Paver,B,73\n")
    assert desk.total("equipment", "hours") == 127


def test_a_meter_reading_is_not_summed_even_if_the_mapping_says_so(desk):
    (desk.folder / "export.mapping.yaml").write_text(
        "format: 1\nkind: bills\ncolumns: {start: Date, usage: Meter Read}\nunit: kWh\n"
    )
    assert "[running-total]" in desk.bring("Date,Meter Read\n8/1/2025,900\n8/2/2025,950\n", code=1).stderr


@pytest.mark.parametrize(
    "columns, cells, tonnes",
    [
        ("Net (t),Dry Weight (kg)", ["20,19000", "21,0"], 40),
        ("Net (t),Trans Type", ["20,Sale", "21,V"], 20),
        ("Gross,Tare,Net (t)", ["34000,14000,20", "35000,14000,21"], 41),
        ("Net (t),Net (lb),Job Total,Mix Temp,Amount", ["20,44092,20,80,$900", "21,46297,41,82,$945"], 41),
    ],
)
def test_weights(desk, columns, cells, tonnes):
    lines = [f"{number},7/14/2025,A,FSB Base,{own}" for number, own in enumerate(cells, 1)]
    messages = desk.bring("\n".join([f"Ticket,Date,Job,Product,{columns}", *lines]), "--haul", "A=5").stderr
    assert desk.total("loads", "weight") == tonnes
    assert "[column-ignored]" not in messages
    assert "[net-differs]" not in messages


@pytest.mark.parametrize(
    "heading, cells, said",
    [
        ("Liquid", ["3", "4"], "total 7"),
        ("Taxable Tons", ["5", "6"], "total 11"),
        ("Time", ["1.5", "2"], "total 3.5"),
        ("Returned", ["1.5", "2"], "total 3.5"),
        ("Rec", ["A", "X"], '"X"'),
        ("Billable", ["Yes", "No"], '"No"'),
    ],
)
def test_an_unused_column_is_named_with_its_contents(desk, heading, cells, said):
    lines = [f"{number},7/14/2025,A,FSB Base,20,{own}" for number, own in enumerate(cells, 1)]
    desk.bring("\n".join([f"Ticket,Date,Job,Product,Net (t),{heading}", *lines]), "--haul", "A=5")
    (warning,) = desk.warnings()
    assert (warning.column, said in warning.message) == (heading, True)


def test_the_items_of_one_ticket_share_its_gross_and_its_truck(desk):
    items = ["1,RAP,9", "2,RAP,5", "3,Sand,6"]
    lines = [f"7,7/14/2025,P,34,14,{item}" for item in items]
    desk.bring("\n".join(["Ticket,Date,Job,Gross (t),Tare (t),Line,Product,Net (t)", *lines]), "--haul", "P=9")
    assert desk.rows("materials", "material", "quantity") == [("RAP", 14), ("sand", 6)]
    assert desk.total("trips", "trips") == 1


def test_every_sheet_of_tickets_is_read_and_any_other_is_named(desk):
    with xlsxwriter.Workbook(desk.folder / "book.xlsx") as book:
        for title, numbers in (("July", (1, 2)), ("August", (2, 3))):
            sheet = book.add_worksheet(title)
            sheet.write_row(0, 0, ["Ticket", "Date", "Job", "Product", "Net (t)"])
            for row, number in enumerate(numbers, 1):
                sheet.write_row(row, 0, [number, "7/14/2025", "A", "FSB Base", 20])
        book.add_worksheet("Returns").write_row(0, 0, ["Sent back", 4])
    desk.bring(None, "--haul", "A=5", name="book.xlsx")
    assert desk.rows("loads", "ticket") == desk.rows("trips", "ticket") == [("1",), ("2",), ("3",)]
    assert [(found.code, found.sheet) for found in desk.warnings()] == [("table-ignored", "Returns")]


def test_an_empty_file_is_refused(desk):
    assert "[missing-header]" in desk.bring("", code=1).stderr


def test_a_saved_guess_does_not_override_the_stated_kind_in_silence(desk):
    outline = ("--kind", "table", "--mapping", desk.folder / "export.mapping.yaml")
    desk.bring("Slip,When,Tons\n1,7/14/2025,20\n", *outline, code=1)
    assert "[unknown-export]" in desk.bring(None, "--kind", "tickets", code=1).stderr
