"""The made-up `three-contractors` season, from the files as received to each job's true quantities."""

import hashlib
import json
import shutil
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import vm0039
from tests.support.commands import run, run_json, snapshot
from vm0039.base.installation import EXAMPLES

SEASON = EXAMPLES / "three-contractors"
# Written down with the contractors' files, before any program read them.
TRUE = json.loads((Path(__file__).parents[1] / "expected/three-contractors-true-totals.json").read_text())
CIR_JOBS = [job for job in TRUE if job.startswith("25-")]
CIR_BOOK = "CIR jobs 2025.xlsx"
RECEIVED = {
    "CIR jobs 2025.xlsx": "23ebf1d89914ac6b6dcdaf8e71784d3dfd2b239885bdf342efa41983d6f41169",
    "CCPR scale tickets 2025.csv": "7db7319f75f980cf6ebb58910b977272fb1e9a65a0e597a9ff24be5be2197a3d",
    "CCPR fuel receipts.csv": "810385c6ca44e6a34a7f411e59ab811f61d972b389623334fad468bf2a8472a1",
}
TONNES_PER_TON = 0.90718474


@pytest.fixture(scope="module")
def redone(tmp_path_factory):
    folder = shutil.copytree(SEASON, tmp_path_factory.mktemp("season") / "project")
    shutil.rmtree(folder / "imported")
    for name in RECEIVED:
        run("import", folder, folder / "received" / name)
    return folder


@pytest.fixture(scope="module")
def result(redone):
    return vm0039.calculate(vm0039.load(redone))


def rows_of(result, table, job):
    """Each job of this season is a production of its own."""
    frame = result.project.tables[table].to_frame()
    return frame[frame["production"] == job]


def tons_charged(result, job, material):
    ledger = result.ledger.to_frame()
    lines = ledger[(ledger["production"] == job) & (ledger["item"] == material) & (ledger["activity_unit"] == "kg")]
    return lines["activity"].sum() / 1000 / TONNES_PER_TON


def test_the_files_are_as_received():
    assert {
        name: hashlib.sha256((SEASON / "received" / name).read_bytes()).hexdigest() for name in RECEIVED
    } == RECEIVED


def test_the_imports_give_the_shipped_rows(redone):
    assert snapshot(redone).keys() == snapshot(SEASON).keys()
    assert snapshot(redone / "imported/originals") == snapshot(SEASON / "imported/originals")
    shipped = vm0039.load(SEASON).tables
    for name, table in vm0039.load(redone).tables.items():
        pd.testing.assert_frame_equal(table.to_frame(), shipped[name].to_frame())


def test_importing_again_adds_nothing(example):
    folder = example("three-contractors")
    for name in RECEIVED:
        assert "Nothing was added." in run("import", folder, folder / "received" / name).stdout
    assert snapshot(folder) == snapshot(SEASON)


def test_each_job_has_its_true_tonnes(result):
    expected = {job: true["short_tons"] * TONNES_PER_TON for job, true in TRUE.items()}
    assert {site.site: site.amount_t for site in result.sites} == pytest.approx(expected, abs=0.1)
    assert result.totals.amount_t == pytest.approx(114_920, abs=1)


@pytest.mark.parametrize("job", CIR_JOBS)
def test_each_cir_job_has_its_true_materials_hours_and_dates(result, job):
    true, materials = TRUE[job], rows_of(result, "materials", job).set_index("material")
    oil = tons_charged(result, job, "bitumen") + tons_charged(result, job, "emulsion")
    if job in ("25-104", "25-140"):
        # This oil was given in gallons and weighed 8.5 lb each. No file says so, and our default of 8.6 charges more.
        oil *= 8.5 / 8.6
    assert oil == pytest.approx(true["oil_tons"], abs=0.01)
    assert tons_charged(result, job, "cement") == pytest.approx(true["cement"])
    assert tuple(materials.loc["water", ["quantity", "unit"]]) == (true["water_gal"], "gal")
    hours = rows_of(result, "equipment", job).groupby("equipment", observed=True)["hours"].sum()
    assert hours.to_dict() == true["hours"]
    (site,) = [record for record in result.project.sites.all_records if record.site == job]
    assert (str(site.start), str(site.end)) == (true["start"], true["end"])


@pytest.mark.parametrize("job", ["P-2207", "P-2231"])
def test_each_ccpr_job_has_its_true_loads_and_fuel(result, job):
    true, loads = TRUE[job], result.project.loads.to_frame().query("site == @job")
    assert (len(loads), loads["date"].nunique()) == (true["loads"], true["days"])
    hauls = rows_of(result, "trips", job).query("site == @job")
    assert (hauls["trips"].sum(), set(hauls["distance"])) == (true["loads"], {true["miles"]})
    machines = rows_of(result, "equipment", job)
    assert machines[machines["site"].isna()]["gallons"].sum() == pytest.approx(true["plant_gal"])


def test_the_fdr_job_has_its_true_materials(result):
    true, materials = TRUE["H-2519"], rows_of(result, "materials", "H-2519").set_index("material")
    assert materials.loc["Emulsion CSS-1h", "quantity"] == true["emulsion_gal"]
    assert tons_charged(result, "H-2519", "fly ash") == pytest.approx(true["fly_ash"])


def test_nothing_in_the_files_is_unaccounted_for(result):
    codes = {finding.code for finding in result.findings if finding.level == "warning"}
    assert codes & {"column-ignored", "table-ignored", "total-differs", "row-skipped", "missing-evidence"} == set()


@pytest.mark.parametrize("options", [(), ("--xlsx",)])
def test_init_writes_it(result, tmp_path, options):
    run("init", tmp_path, "--example", "three-contractors", *options)
    document = run_json("calc", tmp_path)
    assert document["totals"]["reductions_tco2e"] == pytest.approx(result.totals.reductions_tco2e)
    assert {own["contractor"] for own in document["contractors"]} == {
        f"Example {process} Co" for process in ("CIR", "CCPR", "FDR")
    }


def test_a_later_workbook_adds_only_its_new_day(example):
    folder = example("three-contractors")
    book = openpyxl.load_workbook(folder / "received" / CIR_BOOK)
    tab = book["25-131"]
    tab.insert_rows(4)
    tab["A4"], tab["D4"], tab["D8"] = "8/4/2025", 2, 32.5
    book.save(folder / "received" / CIR_BOOK)
    run("import", folder, folder / "received" / CIR_BOOK)
    before, after = vm0039.load(SEASON).tables, vm0039.load(folder).tables
    assert {
        name: len(after[name]) - len(table) for name, table in before.items() if len(after[name]) != len(table)
    } == {"equipment": 1}
