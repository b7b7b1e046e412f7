"""Figures that the report and the warnings derive from a result, worked by hand on made-up projects."""

from dataclasses import astuple

import pytest

import vm0039
from tests.edges.changes import ccpr, cir, load
from tests.support.projects import bill, calculate, machine, material, save, with_site
from vm0039.rules.breakdown import breakdown
from vm0039.rules.contractors import by_largest_remainder
from vm0039.rules.disclosures import rate_uses, readings_applied
from vm0039.rules.ex_ante import compare_with_estimates
from vm0039.rules.machines.fuel_estimates import fuel_only_machines

# 94 x 0.85 / 1.02 - 15.979, on 1,000 t.
ACHIEVED = 62.3543333333


def test_the_gap_to_an_estimate_splits_into_tonnage_and_intensity():
    estimate = {"year": 2025, "reductions_tco2e": 40, "amount_t": 800, "explanation": "More was laid."}
    year, total = compare_with_estimates(calculate(cir(settings={"ex_ante": [estimate]})))
    # A quarter more tonnes explain 10 of the 22.354.
    assert astuple(year) == pytest.approx((2025, 40, ACHIEVED, "More was laid.", 10, 12.3543333333))
    assert astuple(total) == pytest.approx((None, 40, ACHIEVED, None, 10, 12.3543333333))
    assert year.percent == pytest.approx(55.88583333)


def test_estimates_are_compared_for_the_years_of_the_period_only():
    estimates = [{"year": year, "reductions_tco2e": 30, "explanation": "Rain."} for year in (2024, 2026, 2027)]
    rows = compare_with_estimates(calculate(cir(settings={"ex_ante": estimates})))
    assert [(row.year, row.estimated, row.explanation, row.percent) for row in rows] == [
        (2025, None, None, None),
        (2026, 30, "Rain.", -100),
        (None, None, None, None),
    ]
    assert [row.achieved for row in rows] == pytest.approx([ACHIEVED, 0, ACHIEVED])


def test_the_way_from_benchmark_to_reduction():
    parts = breakdown(calculate(with_site(cir(), "B")).sites)
    # 2,000 t at 94, less 15%, is 159.8, and that over 1.02 is 156.667.
    assert (parts.benchmark, parts.discount, parts.theta, parts.forfeited) == pytest.approx((188, 28.2, 3.1333333, 0))
    stages = {"materials": 9.6, "to_plant": 0, "in_plant": 0, "to_site": 2.04, "installation": 10.718}
    assert parts.stages == pytest.approx(stages)


@pytest.mark.parametrize(
    "credits, reductions, shares",
    [
        (10, {"A": 3.4, "B": 6.6}, {"A": 3, "B": 7}),
        (3, {"b": 1.5, "A": 1.5}, {"A": 2, "b": 1}),
        (10, {"A": -5, "B": 0.5, "C": 14.5}, {"A": 0, "B": 0, "C": 10}),
        (0, {"A": -5}, {"A": 0}),
    ],
)
def test_contractors_share_whole_credits(credits, reductions, shares):
    assert by_largest_remainder(credits, reductions) == shares


@pytest.mark.parametrize("owner, hours", [({"site": "A"}, 13), ({"production": "P"}, 22)])
def test_a_machine_with_only_gallons_is_estimated_from_the_busiest_beside_it(owner, hours):
    """The recycler has 12.5 hours on site A, 7.5 on site B and 2 that are shared, of which A takes a quarter."""
    project = with_site(cir(), "B", amount=3000)
    project["equipment"][0]["hours"] = 12.5
    project["equipment"][1]["hours"] = 7.5
    project["equipment"] += [
        machine("cold recycler", 2, production="P"),
        machine("paver", None, gallons=50, basis="fuel", **owner),
    ]
    (paver,) = fuel_only_machines(calculate(project))
    assert (paver.rows.tolist(), paver.gallons, paver.is_recycler) == ([3], 50, False)
    assert (paver.charged_tco2e, paver.likely_hours) == pytest.approx((0.5105, hours))
    assert (paver.hourly_tco2e, paver.shortfall_tco2e) == pytest.approx((hours * 0.1265, hours * 0.1265 - 0.5105))


def test_an_own_factor_has_its_effect_on_the_counted_sites_only():
    project = cir(materials=[material("cement", 10, factor=0.93, factor_source="Made up")])
    result = calculate(with_site(project, "B", amount=3000, excluded="No agreement"))
    (use,) = [use for use in rate_uses(result) if use.rate.item == "cement"]
    # A quarter of the 10,000 kg counts, at 0.1 over VM0039's 0.83.
    assert (use.lines, use.activity, use.counted_tco2e, use.effect_tco2e) == pytest.approx((1, 10000, 2.325, -0.25))


def test_gallons_are_estimated_at_the_makers_own_rate():
    roller = machine("roller", None, site="A", manufacturer="Dynapac", gallons=5, basis="fuel")
    (estimate,) = fuel_only_machines(calculate(cir(equipment=[roller])))
    assert estimate.hourly_tco2e == pytest.approx(10 * 0.0701)


def test_machines_of_two_models_are_not_charged_as_one():
    """One machine would be charged the higher of its hours and its gallons."""
    by_hours = machine("other", 1, site="A", model="QX1", hp=100)
    by_fuel = machine("other", None, site="A", model="QX2", hp=100, gallons=10, basis="fuel")
    result = calculate(cir(equipment=[by_hours, by_fuel]))
    assert result.totals.project_tco2e == pytest.approx(15.979 + 0.13013 + 0.1021)


def test_electricity_adds_to_the_intensity_of_work_in_place():
    (site,) = calculate(cir(electricity=[bill()])).sites
    assert site.intensity.total == pytest.approx(15.979 + 2 * 0.59917 * 0.45359237)


@pytest.mark.parametrize(
    "columns, mill_kgco2e, recycler_kgco2e",
    [
        ({}, 132.3, 5359),
        ({"equipment": "reclaimer"}, 132.3, 5359),
        ({"hours": 0}, 535.9, 0),
        ({"count": 0}, 535.9, 0),
        ({"hours": None, "gallons": 0, "basis": "fuel"}, 535.9, 0),
    ],
)
def test_a_mill_is_charged_as_the_recycler_only_if_none_ran(columns, mill_kgco2e, recycler_kgco2e):
    project = cir(equipment=columns)
    project["equipment"].append(machine("milling machine", 1, site="A"))
    assert calculate(project).totals.project_tco2e * 1000 == pytest.approx(10620 + mill_kgco2e + recycler_kgco2e)


def test_a_ledger_line_spells_out_its_sum_and_its_source(tmp_path):
    project = ccpr(equipment={"basis": "labor"})
    lines = vm0039.calculate(vm0039.load(save(project, tmp_path))).ledger.to_frame()
    (loader,) = lines[(lines["file"] == "equipment.csv") & (lines["row"] == 2)].to_dict("records")
    # Labor hours at the plant count in full.
    expected = {"stage": "in_plant", "quantity": 10, "factor": 145.7, "kgco2e": 1457, "counted_share": 1}
    assert {name: loader[name] for name in expected} == pytest.approx(expected)
    assert (loader["adjustments"], loader["sheet"]) == ("", "")
    units = dict(zip(lines["file"], lines["activity_unit"], strict=True))
    assert (units["materials.csv"], units["electricity.csv"]) == ("kg", "kWh")


def test_labor_hours_of_installation_go_through_equation_9():
    lines = calculate(ccpr(equipment=[machine("loader", 100, site="A", basis="labor")])).ledger.to_frame()
    (loader,) = lines[lines["quantity"].eq(100) & lines["stage"].eq("installation")].to_dict("records")
    assert (loader["kgco2e"], loader["equations"]) == (pytest.approx(100 * 0.33 * 145.7), "8, 9")


OWN = {"factor": 600, "factor_source": "Made up"}
READINGS_OF_SOME_PROJECTS = {2, 3, 6, 9, 11, 13, 14, 15, 17, 18, 19, 20, 21, 22, 23, 24, 26}


@pytest.mark.parametrize(
    "project, readings",
    [
        (cir(), set()),
        (cir(loads=[load(1000)]), {2}),
        (ccpr(), {2, 19}),
        (cir(sites={"amount": None, "area_sqyd": 5600, "depth_in": 4}), {3}),
        (cir(sites={"start": "2026-01-01", "end": "2026-01-01"}), {6}),
        (with_site(cir(), "B", excluded="No agreement"), {9}),
        (cir(trips={"trips": 80}), {9}),
        (cir(settings={"methodology": "1.0"}), {11}),
        (cir(trips={"basis": "map"}), {13}),
        (cir(sites={"ownership": None}), {13}),
        (cir(materials={"material": "emulsion"}), {14}),
        (cir(materials=[material("fiber", 1, factor=1, factor_source="Made up")]), {14, 15}),
        (cir(equipment=OWN), {15}),
        (cir(equipment={"basis": "labor"}), {17}),
        (ccpr(equipment=[machine("roller", 1, site="A", basis="labor")]), {2, 17, 19}),
        (cir(equipment={"count": 2}), {18}),
        (cir(trips={"distance": 0}), {20}),
        (cir(equipment=[machine("paver", None, site="A", gallons=5, basis="fuel")]), {22}),
        (cir(equipment=[machine("other", 1, site="A", hp=100)]), {23}),
        (cir(materials=[material("lime", 1)]), {26}),
    ],
)
def test_the_readings_that_a_report_lists(project, readings):
    listed = {reading.number for reading in readings_applied(calculate(project))}
    assert listed & READINGS_OF_SOME_PROJECTS == readings
    assert listed >= {1, 4, 5, 7, 8, 10, 12, 16}
