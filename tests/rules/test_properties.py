import copy
import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.support.generated import MACHINES, MASS_UNITS, amounts, projects
from tests.support.projects import calculate

EMITTING = {"materials": "quantity", "trips": "distance", "equipment": "hours", "electricity": "kwh"}


def emitting_cells(project):
    return [(row, column) for table, column in EMITTING.items() for row in project[table] if row[column]]


def assert_same_figures(one, other):
    assert one.totals.credits == other.totals.credits
    for first, second in zip(one.sites, other.sites, strict=True):
        assert second.reductions_tco2e == pytest.approx(first.reductions_tco2e, rel=1e-9, abs=1e-9)


@given(projects(), st.data())
def test_more_activity_never_raises_credits(project, data):
    before = calculate(project).totals
    row, column = data.draw(st.sampled_from(emitting_cells(project)))
    row[column] *= 1 + data.draw(amounts(0.01, 30))
    after = calculate(project).totals
    assert after.credits <= before.credits
    assert after.reductions_tco2e <= before.reductions_tco2e + 1e-9


@given(projects(), st.sampled_from(list(MASS_UNITS)))
def test_units_change_nothing(project, unit):
    before = calculate(project)
    for table, column in {
        "productions": "amount",
        "sites": "amount",
        "loads": "weight",
        "materials": "quantity",
    }.items():
        for row in project[table]:
            if row.get(column):
                row[column], row["unit"] = row[column] * MASS_UNITS[row["unit"]] / MASS_UNITS[unit], unit
    for row in project["trips"]:
        row["distance"], row["unit"] = row["distance"] * (1.609344 if row["unit"] == "mi" else 1), "km"
    assert_same_figures(before, calculate(project))


@given(projects(), st.data())
def test_row_order_changes_no_digit(project, data):
    before = calculate(project)
    shuffled = {
        name: rows if name == "settings" else data.draw(st.permutations(rows)) for name, rows in project.items()
    }
    after = calculate(shuffled)
    assert (after.totals, after.vintages, after.site_named) == (before.totals, before.vintages, before.site_named)


@given(projects(), amounts(0.01, 0.99))
def test_splitting_rows_changes_nothing(project, share):
    before = calculate(project)
    for table, column in EMITTING.items():
        for row in [row for row in project[table] if row[column]]:
            project[table].append(row | {column: row[column] * share})
            row[column] *= 1 - share
    assert_same_figures(before, calculate(project))


@given(projects())
def test_version_1_1_never_credits_more_than_1_0(project):
    older = copy.deepcopy(project)
    older["settings"]["methodology"] = "1.0"
    assert calculate(project).totals.credits <= calculate(older).totals.credits


@given(projects())
def test_credits_never_exceed_reductions(project):
    totals = calculate(project).totals
    assert 0 <= totals.credits <= max(0, totals.reductions_tco2e) + 1e-6


@given(projects())
def test_ledger_is_project_emissions_plus_the_remainder(project):
    result = calculate(project)
    ledger_tco2e = math.fsum(result.ledger.to_frame()["kgco2e"]) / 1000
    assert ledger_tco2e == pytest.approx(result.totals.project_tco2e + result.uncounted_tco2e, rel=1e-9)


@given(projects(one_group=True))
def test_sites_sum_to_the_equations_for_several_sites(project):
    """VM0039's equations written out, with its figures typed in here."""
    (production,), sites = project["productions"], project["sites"]
    is_ccpr = production["process"] == "CCPR"
    amount = {row["site"]: row["amount"] * MASS_UNITS[row["unit"]] / 1000 for row in sites}
    total = sum(amount.values())

    def delivery(site):
        kg = 0
        for row in project["trips"]:
            if row.get("site") == site:
                trips = {"one-way": 2 * row["trips"], "total": 1}.get(row["way"], row["trips"])
                miles = row["distance"] / (1.609344 if row["unit"] == "km" else 1)
                kg += trips * miles * (1.1 if row["basis"] == "map" else 1) * 10.2
        return kg

    def machines(site):
        kg = 0
        for row in project["equipment"]:
            if row.get("site") == site and row["basis"] == "speed":
                kg += 535.9 * next(s["length_miles"] / s["speed_mph"] for s in sites if s["site"] == site)
            elif row.get("site") == site:
                factor, conversion = MACHINES[row["equipment"]]
                by_labor = row["basis"] == "labor" and is_ccpr and site
                kg += factor * row["hours"] * (row["count"] or 1) * (conversion if by_labor else 1)
        return kg

    factors = {"bitumen": 0.48, "emulsion": 0.48, "cement": 0.83}
    weights = [row["quantity"] * MASS_UNITS[row["unit"]] * (row["residue"] or 1) for row in project["materials"]]
    ei_m = sum(factors[row["material"]] * kg for row, kg in zip(project["materials"], weights, strict=True)) / total
    ei_sd = {site: delivery(site) / amount[site] for site in amount}
    ei_i = {site: machines(site) / amount[site] for site in amount}
    weighted = (sum(ei_sd[i] * amount[i] for i in amount) + sum(ei_i[i] * amount[i] for i in amount)) / total
    if is_ccpr:
        ei_pd = delivery(None) / total
        ei_p = machines(None) / total + project["electricity"][0]["kwh"] * 599.17 * 0.45359237 / 1000 / total
        ei = ei_m + ei_pd + ei_p + weighted  # Equation 10
    else:
        ei = ei_m + (delivery(None) + machines(None)) / total + weighted  # Equation 13

    haul = sites[0].get("hma_haul_miles")
    cb, df = (94.0, 0.15) if haul is None else (120.8, 0.15) if haul <= 40 else (141.3, 0.12)
    assume(ei < cb)
    theta = 1.02 if production["mix"] == "FSB" else 1.17
    er = (cb * (1 - df) / theta - ei) * sum(amount[i] / 1000 for i in amount)  # Equations 18-20 and 24-26
    assert calculate(project).totals.reductions_tco2e == pytest.approx(er, rel=1e-9, abs=1e-9)
