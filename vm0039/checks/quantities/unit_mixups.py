"""Signs that units were mixed up: two figures that should agree differ by just the ratio of two units."""

import math
from collections.abc import Iterator

from vm0039.base.formatting import figure
from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.checks.shared.work_totals import doses, material_tonnes
from vm0039.records.findings import Place
from vm0039.reference.rulebook import check_specs
from vm0039.reference.units import ratio
from vm0039.rules.rates import BINDERS
from vm0039.rules.result import Result

_MIXED_UP = (("t", "kg"), ("kg", "lb"), ("t", "short ton"), ("short ton", "lb"), ("t", "lb"))


def _pairs(result: Result) -> Iterator[tuple[Place, str, float, str, float, float]]:
    """A place, two named tonnages that should agree, and the tCO2e in each tonne."""
    names = {"amount": "amount", "loads": "sum of its loads", "geometry": "area × depth × density"}
    for site in result.works.sites:
        for basis, tonnes in site.measures.items():
            if basis != site.basis:
                per_tonne = stakes.baseline_per_tonne(result, site)
                yield site.place, names[site.basis], site.tonnes, names[basis], tonnes, per_tonne
    inputs, rap = material_tonnes(result), material_tonnes(result, "RAP")
    for work in result.works.productions:
        per_tonne = stakes.baseline_of(result, work) / (work.counted_t or 1)
        if work.stated_t:
            yield work.place, "amount", work.stated_t, "sum of its sites", work.laid_t, per_tonne
        if rap[work.position]:
            yield work.place, "mix", work.made_t, "sum of its materials", inputs[work.position], per_tonne


@on_result("unit-slip")
def units_mixed_up(result: Result, rule: Rule) -> Verdicts:
    yield from _in_tonnages(result, rule)
    yield from _in_doses(result, rule, "binder", BINDERS)
    yield from _in_doses(result, rule, "cement", ("cement",))


def _in_tonnages(result: Result, rule: Rule) -> Verdicts:
    for place, name, tonnes, other_name, other, per_tonne in _pairs(result):
        if not (tonnes and other):
            continue
        apart, tolerance = max(tonnes, other) / min(tonnes, other), rule["tolerance_percent"] / 100
        units = next((pair for pair in _MIXED_UP if math.isclose(apart, ratio(*pair), rel_tol=tolerance)), ())
        message = (
            f"The {name} ({tonnes:,.1f} t) and the {other_name} ({other:,.1f} t) differ by a factor of "
            f"{figure(apart, 4)}, as if {' and '.join(units)} were mixed up."
        )
        yield rule.unless(not units, place, "unit", message, (tonnes - other) * per_tonne, fix="Check the units.")


def _in_doses(result: Result, rule: Rule, name: str, materials: tuple[str, ...]) -> Verdicts:
    usual = Rule(check_specs()[f"{name}-dose"])
    for dose in doses(result, *materials):
        otherwise = [(pair, dose.percent * ratio(*pair) ** power) for pair in _MIXED_UP[:2] for power in (1, -1)]
        fitting = [(pair, percent) for pair, percent in otherwise if usual.allows(percent)]
        if usual.allows(dose.percent) or not fitting:
            yield None
            continue
        pair, percent = fitting[0]
        message = (
            f"The {name} comes to {figure(dose.percent, 3)}% of the mix. If {' and '.join(pair)} were mixed up, it "
            f"is really {figure(percent, 3)}%, which is a usual dose."
        )
        factor = result.reference.methodology[f"material.{materials[0]}"]
        stake = (percent - dose.percent) / 100 * dose.work.counted_t * factor
        yield rule.at(dose.work.place, "unit", message, stake, fix="Check the units.")
