"""Each export in tests/fixtures/field-files gives the value in its case.json."""

import json
import re
import shutil
from pathlib import Path

import pytest
import yaml

import vm0039
from tests.support.commands import run
from tests.support.projects import edit
from vm0039.importing.guessing.export_columns import guess_kind
from vm0039.importing.history.originals import read_sheets
from vm0039.project.loading import read_project

FOLDER = Path(__file__).parents[1] / "fixtures/field-files"
CASES = {path.parent.name: json.loads(path.read_text()) for path in sorted(FOLDER.glob("*/case.json"))}
POUNDS = {"lb": 1, "short ton": 2000}
# A saved mapping is followed as it stands, so these get a warning or an error that names the column.
WARNED = {
    "procore-hours-idle": "Hours Idle",
    "qb-credit-memo": "credit, and it was not subtracted",
    "srp-peak-columns": "On-peak kWh",
    "transact-adj-weight": "Adj Weight",
    "transact-charge-type-v": "CHARGE TYPE",
    "verizon-engine-on-plus-idle": "Idle Time",
}
# These have tests of their own for the guess.
OTHERS = (
    "efs-unit-is-the-truck", "indot-item-cement", "qb-credit-memo", "qb-machine-in-group-heading",
    "wex-guessed-as-timecards", "wex-unit-ga",
)  # fmt: skip
REFUSED = {"engine-hours-meter": "Engine Hours", "xlsx-no-cell-refs-error": "#REF"}


def copy_case(name, tmp_path, monkeypatch):
    shutil.copytree(FOLDER / name, tmp_path, dirs_exist_ok=True)
    shutil.copytree(FOLDER / "projects" / CASES[name]["project"], tmp_path / "p")
    monkeypatch.chdir(tmp_path)
    return CASES[name]


def total(measure):
    frames = {name: table.to_frame()[table.is_imported] for name, table in read_project(Path("p")).tables.items()}
    bills, loads, materials = frames["electricity"], frames["loads"], frames["materials"]
    return {
        "kwh": bills["kwh"].sum(),
        "bill-days": ((bills["end"] - bills["start"]).dt.days + 1).sum(),
        "hours": frames["equipment"]["hours"].sum(),
        "gallons": frames["equipment"]["gallons"].sum(),
        "lb": sum(row.weight * POUNDS[row.unit] for row in loads.itertuples()),
        "materials-lb": sum(row.quantity * POUNDS[row.unit] for row in materials.itertuples()),
    }[measure]


def fill_blanks(path):
    """Only what no file could show: miles, the grid, a weight's unit and a truck's power."""
    mapping = yaml.safe_load(path.read_text())
    for key, value in (("subregion", "RFCE"), ("unit", "lb")):
        if key in mapping and mapping[key] is None:
            mapping[key] = value
    for entry in (*mapping.get("jobs", {}).values(), *mapping.get("products", {}).values()):
        if "haul_miles" in entry:
            entry |= {"haul_miles": 10, "basis": "logged"}
    path.write_text(yaml.safe_dump(mapping))


@pytest.mark.parametrize("name", [name for name in CASES if "total" in CASES[name] and name not in OTHERS])
def test_the_guess_gives_the_right_value(name, tmp_path, monkeypatch):
    case = copy_case(name, tmp_path, monkeypatch)
    mapping = tmp_path / "e.mapping.yaml"
    mapping.unlink(missing_ok=True)
    if "subregion" in yaml.safe_load(saved(name)) or "tickets" in saved(name):
        # Without --kind, a file whose guess has blanks is read by job.
        (file,) = tmp_path.glob("e.*")
        run(*case["command"], "--kind", guess_kind(read_sheets(file)[1]), code=1)
        fill_blanks(mapping)
    messages = run(*case["command"]).stderr
    assert {measure: total(measure) for measure in case["total"]} == pytest.approx(case["total"])
    assert "[column-ignored]" not in messages
    assert "[net-differs]" not in messages
    assert ("[estimated-read]" in messages) == (name == "eversource-end-date")


def saved(name):
    path = FOLDER / name / "e.mapping.yaml"
    return path.read_text() if path.exists() else "{}"


@pytest.mark.parametrize("name", [name for name in CASES if saved(name) != "{}" or name in REFUSED])
def test_a_saved_mapping_gives_the_right_value_or_names_the_column(name, tmp_path, monkeypatch):
    case = copy_case(name, tmp_path, monkeypatch)
    messages = run(*case["command"], code=int(name in REFUSED)).stderr
    if name in REFUSED:
        assert re.search(f"error: .*{REFUSED[name]}", messages)
    elif name in WARNED:
        assert re.search(f"warning: .*{WARNED[name]}", messages)
    else:
        assert {measure: total(measure) for measure in case["total"]} == pytest.approx(case["total"])


def test_check_repeats_the_warning_with_the_columns_total(tmp_path, monkeypatch):
    run(*copy_case("procore-hours-idle", tmp_path, monkeypatch)["command"])
    (warning,) = (found for found in vm0039.load("p").findings if found.code == "column-ignored")
    assert (warning.file, warning.column) == ("imported/originals/e.csv", "Hours Idle")
    assert "total 15," in warning.message


def by_machine(column):
    table = read_project(Path("p")).tables["equipment"]
    return table.to_frame()[table.is_imported].groupby("model", observed=True)[column].sum().to_dict()


@pytest.mark.parametrize("name", ["wex-guessed-as-timecards", "wex-unit-ga"])
def test_a_fuel_card_is_fuel_in_spite_of_its_odometers(name, tmp_path, monkeypatch):
    run(*copy_case(name, tmp_path, monkeypatch)["command"])
    assert by_machine("gallons") == {"2019 Mack Water Truck Water Truck 7": 60 + 45 + 55}


def test_a_unit_may_be_a_truck(tmp_path, monkeypatch):
    command = copy_case("efs-unit-is-the-truck", tmp_path, monkeypatch)["command"]
    assert "fuel: 3 rows read, 3 counted" in run(*command, "--dry-run").stdout
    command = [*command, "--kind", "fuel"]
    assert re.findall(r"error: e.mapping.yaml row \d+, ([^:]+):", run(*command, code=1).stderr) == ["unit"]
    edit(tmp_path / "e.mapping.yaml", "\nunit:\n", "\nunit: gal\n")
    run(*command)
    assert by_machine("gallons") == {"Water Truck 7": 60 + 45 + 55}


def test_machines_may_be_named_above_their_rows(tmp_path, monkeypatch):
    command = copy_case("qb-machine-in-group-heading", tmp_path, monkeypatch)["command"]
    # The same day's card for two machines is no repeat.
    edit(tmp_path / "e.csv", "J1,9\n,07/15/2025,J1,6", "J1,8\n,07/15/2025,J1,7")
    run(*command)
    assert by_machine("hours") == {"Paver 1": 15, "Roller 2": 15}


def test_a_credit_is_never_a_delivery_and_a_bare_minus_is_an_error(tmp_path, monkeypatch):
    command = copy_case("qb-credit-memo", tmp_path, monkeypatch)["command"]
    edit(tmp_path / "e.csv", "Credit,07/18/2025,CM-77", "Bill,07/18/2025,50177")
    assert "below 0" in run(*command, code=1).stderr
    edit(tmp_path / "e.csv", "Bill,07/18", "Credit,07/18")
    run(*command)
    assert total("materials-lb") == pytest.approx((25.1 + 24.9) * 2000)


def test_rows_with_no_job_are_not_lost_in_a_project_of_typed_sites(tmp_path, monkeypatch):
    run(*copy_case("efs-unit-is-the-truck", tmp_path, monkeypatch)["command"])
    assert {gap.topic for gap in read_project(Path("p")).season.gaps} >= {"no-job"}
    run("answer", "p", "job", "J1", "--about", "e.csv")
    assert read_project(Path("p")).season.jobs[0].facts["gallons"].value == 60 + 45 + 55
