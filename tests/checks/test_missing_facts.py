"""A check asks for the fact that is missing, and takes no estimate for a record. The projects are made up."""

import pytest

from tests.support.projects import bill, calculate, central_plant, codes, completed, finding, in_place, machine
from vm0039.checks.shared.agreements import binder_confirms_tonnage
from vm0039.reference.machine_names import read_machine_name


def with_machine(name, hours, **columns):
    project = in_place()
    project["equipment"].append(machine(name, hours, site="A", gallons=1308, **columns))
    return project


@pytest.mark.parametrize("name", ["other", "grader"])
def test_a_machine_with_hours_and_gallons_but_no_rate_is_asked_for_its_horsepower(name):
    found = finding(with_machine(name, 80.1), "fuel-only")
    assert found.column == "hp"
    assert "horsepower" in found.message
    assert "no hours" not in found.message
    # 1,308 gallons at 10.21 kgCO2e.
    assert "13.35" in found.message
    assert "fuel-only" not in codes(with_machine(name, 80.1, hp=200))


def test_a_machine_with_gallons_alone_is_asked_for_its_hours():
    assert finding(with_machine("grader", None, basis="fuel"), "fuel-only").column == "hours"


@pytest.mark.parametrize("estimated, corroborates", [(None, True), ("yes", False)])
def test_estimated_binder_does_not_corroborate_a_tonnage(estimated, corroborates):
    project = completed(in_place())
    project["materials"][0]["estimated"] = estimated
    result = calculate(project)
    assert ("tonnes-unsupported" not in {found.code for found in result.findings}) == corroborates
    assert binder_confirms_tonnage(result, result.works.productions[0]) == corroborates


@pytest.mark.parametrize(
    "subregion, state", [("SRMV", "TN"), ("SRVC", "TN"), ("NWPP", "NM"), ("NWPP", "ND"), ("AZNM", "OK")]
)
def test_a_subregion_that_reaches_into_a_state_gets_no_warning_there(subregion, state):
    """The pairs are from EPA's Power Profiler table of ZIP codes."""
    project = central_plant() | {"electricity": [bill(subregion=subregion, kwh=50_000)]}
    assert "subregion-elsewhere" in codes(project)
    project["sites"][0]["state"] = state
    assert "subregion-elsewhere" not in {found.code for found in calculate(project).findings}


@pytest.mark.parametrize("model", ["317", "325"])
def test_a_deere_317_or_325_is_a_skid_steer_unless_its_name_says_otherwise(model):
    for rest in ("", " skid steer", " loader", " #2"):
        assert read_machine_name(f"Deere {model}{rest}").kind == "Skid Steer Loaders"
    for rest in ("G", " G", "-G skid steer", " P-Tier", " track loader", " CTL"):
        assert read_machine_name(f"Deere {model}{rest}").kind == "Track Loaders"
