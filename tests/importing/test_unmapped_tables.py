"""Made-up tables with no mapping, which are read by job. The right values are read off the sheets by hand."""

from pathlib import Path

import pytest
import yaml

from tests.importing.exports import Desk
from tests.support.sheets import convert_text, only, project_with, sheet
from vm0039.files.opening import open_sheets
from vm0039.importing.by_job.parts import parts_of
from vm0039.importing.by_job.reading import read_file
from vm0039.importing.guessing.job_mappings import guess_job_mapping
from vm0039.importing.guessing.mapping_outline import table_outline

FIELD_FILES = Path(__file__).parents[1] / "fixtures/field-files"


def read(*grids):
    parts = [part for grid in grids for part in parts_of(grid)]
    return read_file(parts, guess_job_mapping(parts), "imported/originals/book.xlsx", project_with().settings)


def counted(reading, *names):
    assert [record.problem for record in reading.records if record.problem] == []
    records = [record for record in reading.records if not record.left_out and record.what != "other work"]
    return [tuple(getattr(record, name) for name in names) for record in records]


def facts(reading):
    return {f"{fact.about} {fact.fact}".strip(): str(fact.value) for fact in reading.facts}


def test_a_row_for_each_job():
    text = """
        2025 jobs
        Project No,St,Begin,Completed,Area (SY),Depth,Emulsion gal,Lime (tons),Lime miles,Price
        7,Iowa,2025-07-01,2025-07-02,9000,4,12000,60,35,88000
        """
    reading = read(sheet(text))
    assert counted(reading, "job", "what", "quantity", "unit") == [
        ("7", "area", 9000, "sqyd"),
        ("7", "emulsion", 12000, "gal"),
        ("7", "lime", 60, "ton"),
    ]
    stated = {"state": "IA", "start": "2025-07-01", "end": "2025-07-02", "depth_in": "4.0", "lime miles": "35.0"}
    assert facts(reading).items() >= stated.items()


def test_tabs_with_different_machines():
    reading = read(
        sheet("Date,Paver,Unit 12,Roller,Crew size\n2025-07-01,8,3,7,5", "25-101"),
        sheet("Date,Paver,water trk\n2025-07-01,6,2", "25-102"),
    )
    assert counted(reading, "job", "item", "quantity") == [
        ("25-101", "Paver", 8),
        ("25-101", "Unit 12", 3),
        ("25-101", "Roller", 7),
        ("25-102", "Paver", 6),
        ("25-102", "water trk", 2),
    ]


def test_months_are_not_jobs():
    reading = read(sheet("Date,Paver\n2025-07-01,8", "July"), sheet("Date,Paver\n2025-08-01,6", "Aug 2025"))
    assert counted(reading, "job", "quantity") == [("", 8), ("", 6)]


@pytest.mark.parametrize(
    "text",
    [
        "Fleet log\nJob,Date,Paver,,Roller,\n,,Hrs,Gal,Hrs,Gal\nA,2025-07-01,8,40,7,25",
        ",,Paver,Paver,Roller,Roller\nJob,Date,Hours,Diesel gal,Hours,Diesel gal\nA,2025-07-01,8,40,7,25",
        ",,Hours,,Gallons,\nJob,Date,Paver,Roller,Paver,Roller\nA,2025-07-01,8,7,40,25",
    ],
)
def test_headings_in_two_rows(text):
    assert sorted(counted(read(sheet(text)), "job", "item", "what", "quantity")) == [
        ("A", "Paver", "gallons", 40),
        ("A", "Paver", "hours", 8),
        ("A", "Roller", "gallons", 25),
        ("A", "Roller", "hours", 7),
    ]


def test_a_list_of_deliveries_with_a_status():
    text = "Job,Date,Ticket,Product,Qty,UOM,Status\nA,2025-07-01,1,CSS-1h,5000,gal,OK\nB,2025-07-01,2,lime,9,t,Void"
    assert counted(read(sheet(text)), "job", "what", "quantity", "unit") == [("A", "emulsion", 5000, "gal")]


def test_a_list_of_hauls():
    reading = read(sheet("Job,Date,Loads,Miles,Cargo\nA,2025-07-01,4,12,cement"))
    assert counted(reading, "job", "what", "item", "quantity") == [("A", "loads", "cement", 4)]
    assert facts(reading)["cement miles"] == "12.0"


def test_oil_with_its_unit_in_the_next_column():
    reading = read(sheet("Job,Oil Type,Oil Qty,Unit,Oil Terminal,Miles to terminal\nA,PG 58-28,10000,GAL,Tama,60"))
    assert counted(reading, "job", "quantity", "unit") == [("A", 10000, "gal")]
    assert facts(reading).items() >= {"mix": "FSB", "binder origin": "Tama", "binder miles": "60.0"}.items()


def test_an_amount_before_its_unit_is_a_quantity_and_a_speed_is_not():
    reading = read(sheet("Site,Product,Amount,Unit,Speed (mph)\nCR-12,CIR mix,10000,t,0.25"))
    assert counted(reading, "job", "quantity", "unit") == [("CR-12", 10000, "t")]


def test_the_amount_in_a_list_of_sites_is_their_mix():
    text = "site,project_type,state,start,end,amount,unit\nCR-12,roadway,WI,2025-07-14,2025-07-18,1000,t"
    assert counted(read(sheet(text)), "job", "what", "quantity", "unit") == [("CR-12", "mix", 1000, "t")]


def test_a_sheet_that_says_nothing_waits():
    assert 'figures under "Foo" and "Bar"' in read(sheet("Foo,Bar\n1,2")).unread[0]


def test_no_product_is_taken_for_cold_mix_unasked():
    text = "Ticket,Date,Job,Product,Net (lb)\n1,2025-07-01,A,Base,40000\n2,2025-07-01,A,Surface,41000"
    assert counted(read(sheet(text)), "what", "item") == [("unknown", "Base"), ("unknown", "Surface")]


@pytest.mark.parametrize(
    ("product", "net", "counts"),
    [("CCPR Base", 44000, 40000), ("CCPR Base", 38000, 38000), ("Cement", 44000, 44000), ("Cement", 38000, 40000)],
)
def test_of_two_weights_the_one_that_earns_less_counts(product, net, counts):
    reading = read(
        sheet(f"Ticket,Date,Job,Material,Gross,Tare,Net\n5006,2025-07-01,25-101,{product},67900,27900,{net}")
    )
    assert counted(reading, "quantity", "unit") == [(counts, "lb")]
    assert "net-differs" in [finding.code for finding in reading.findings]


def test_a_bill_names_no_job_and_its_gas_does_not_count():
    text = """
        Name,EXAMPLE PAVING LLC
        Account Number,0000000000

        TYPE,START DATE,END DATE,USAGE,UNITS
        Electric billing,2025-09-01,2025-09-30,13200,kWh
        Natural gas billing,2025-09-01,2025-09-30,41,therms
        Electric billing,2025-10-01,2025-10-31,3100,kWh
        """
    assert counted(read(sheet(text)), "job", "what", "quantity") == [("", "kwh", 13200), ("", "kwh", 3100)]


@pytest.mark.parametrize(
    ("name", "what", "total", "unit"),
    [
        ("qb-credit-memo", "cement", 45, "ton"),
        ("indot-item-cement", "cement", 40, "ton"),
        ("efs-unit-is-the-truck", "gallons", 160, "gal"),
        ("wex-unit-ga", "gallons", 160, "gal"),
        ("qb-machine-in-group-heading", "hours", 30, "h"),
    ],
)
def test_other_programs_exports(name, what, total, unit):
    reading = read(*open_sheets((FIELD_FILES / name / "e.csv").read_bytes(), "e.csv"))
    assert set(counted(reading, "what", "unit")) == {(what, unit)}
    assert sum(quantity for (quantity,) in counted(reading, "quantity")) == pytest.approx(total)
    assert "Parts" not in {record.job for record in reading.records}


def test_the_kind_table_is_read_by_job_unless_a_mapping_is_named(tmp_path):
    desk, text = Desk(tmp_path), "Job,Process,Cement (tons)\n25-101,CIR,10\n"
    desk.bring(text, "--kind", "table", "--mapping", tmp_path / "mine.yaml", code=1)
    assert "# <Job> <Process> <Cement (tons)>\n  - write:\n" in (tmp_path / "mine.yaml").read_text()
    desk.bring(text, "--kind", "table")
    assert "25-101" in (desk.project / "imported/records-export.csv").read_text()


@pytest.mark.parametrize("name", ["No", "null", "a: b", "x #1", "*", "[1], {2}", 'say "hi"', "é – ½"])
def test_any_name_survives_in_the_outline(name):
    grid = sheet('Date,"Paver\nkind: x"\n2025-07-01,8', name)
    text = table_outline([grid])
    assert yaml.load(text, yaml.BaseLoader)["sheets"] == [{"sheet": name, "write": ""}]
    assert "does not say what to write" in only(convert_text([grid], text), "error").message
