"""A monitored project against the hot-mix base that it replaced, with one factor set on both sides."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from vm0039.planning.measures import Range, likely
from vm0039.planning.takeoff import layer_tonnes
from vm0039.records.findings import Fault, Place, either, faults_at
from vm0039.reference.units import ratio
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.ledger import LineGroup
from vm0039.rules.machines.appendix_2 import rated_hp
from vm0039.rules.result import Result

from .activity_lines import ActivityLine, Stage, build
from .calibration import mark_calibrated
from .factor_sets import METHODOLOGY_SET, Prices, load_set, shipped_sets, unused_additions
from .models import MIX, FactorSet, Item, Layer
from .recipes import with_recipe
from .results import Outcome, ScenarioComparison

HOT_MIX = "hot-mix base"
_STAGES: dict[str, Stage] = {
    "materials": "materials",
    "to_plant": "hauling",
    "in_plant": "plant",
    "to_site": "hauling",
    "installation": "equipment",
}
# Collects the lines that are not the delivery or laying of plant mix at one site.
_NOT_LAYING = None
# Their handling is in the project's trips and hours.
_BURDEN_FREE = ("RAP", "water")
_METHOD = (
    "The hot-mix base has the weight of the cold mix divided by θ, and uses each set's recipe, plant and supply hauls. "
    "Where it replaces CCPR mix, it uses the site's own delivery and paving per tonne. Where it replaces CIR or FDR, "
    "it uses the set's haul and crew, and nothing is counted for removing the old pavement."
)


def compare_project(result: Result, own_sets: list[str]) -> ScenarioComparison:
    """The project and its equivalent hot-mix base, under each built-in factor set and each of your own."""
    return mark_calibrated(_compare(result, own_sets, as_printed=False), _compare(result, own_sets, as_printed=True))


def _compare(result: Result, own_sets: list[str], *, as_printed: bool) -> ScenarioComparison:
    findings, outcomes = [Place().note("lca-method", _METHOD)], []
    for name in (*shipped_sets(), *own_sets):
        prices = Prices(_set_for(name, as_printed), likely)
        lines: dict[int | None, list[ActivityLine]] = defaultdict(list)
        missing = set()
        for group in result.ledger.groups:
            try:
                lines[group.site if _is_laying_plant_mix(group, result) else _NOT_LAYING] += _lines_of(
                    group, result, prices
                )
            except Fault:
                missing.add(_item_of(group, result, prices)[0])
        if HOT_MIX not in prices.factors.recipes:
            missing.add(f"a {HOT_MIX} recipe")
        if missing:
            message = f"{prices.factors.name} was skipped because it has no factor for {either(sorted(missing))}."
            findings.append(Place().note("set-skipped", message))
            continue
        hot_tonnes = math.fsum(site.amount_t / site.theta for site in result.sites)
        hot = Outcome(
            f"Hot-mix base, {prices.factors.name}", prices, _summed(_hot_mix(result, prices, lines)), hot_tonnes
        )
        own = _summed(line for by_site in lines.values() for line in by_site)
        outcomes += [
            Outcome(f"This project, {prices.factors.name}", prices, own, result.totals.amount_t, baseline=hot),
            hot,
        ]
        findings += unused_additions(prices.factors, prices.used, Place(name, column="items"))
    return ScenarioComparison(
        result.project.settings.name, outcomes, findings, credited_tco2e=result.totals.reductions_tco2e
    )


def _set_for(name: str, as_printed: bool) -> FactorSet:
    with faults_at(Place(name)):
        factors = load_set(name, Path(), as_printed=as_printed)
    if name != METHODOLOGY_SET:
        return factors
    # The project's side is its ledger, own factors and all.
    ledger = Item.model_validate({"per": "t", "flows": {"co2e_kg": KG_PER_TONNE}, "source": "The project's ledger"})
    return factors.model_copy(update={"items": factors.items | {"ledger CO2e": ledger}})


def _is_laying_plant_mix(group: LineGroup, result: Result) -> bool:
    return group.site >= 0 and result.works.productions[group.production].at_plant


def _item_of(group: LineGroup, result: Result, prices: Prices) -> tuple[str, float, str]:
    rate = group.rate
    if prices.factors.name == METHODOLOGY_SET:
        return "ledger CO2e", group.kgco2e / KG_PER_TONNE, "t"
    activity = group.quantity * rate.conversion
    if rate.table == "materials":
        return rate.item, activity / KG_PER_TONNE, "t"
    if rate.table == "trips":
        return "truck", activity * rate.adjustment * ratio("mi", "km"), "km"
    if rate.table == "electricity":
        return "electricity", activity * rate.adjustment * ratio("kWh", "MJ"), "MJ"
    if "fuel" in rate.marks:
        return "equipment diesel", activity * rate.adjustment * ratio("gal", "L"), "L"
    stated = rate.reading.hp if rate.reading else None
    hp = rated_hp(rate.machine, result.reference.methodology) if rate.machine else stated
    return (
        ("engine", activity * rate.adjustment * hp * ratio("hph", "MJ"), "MJ")
        if hp
        else (f"{rate.item} (no hp)", 0, "h")
    )


def _lines_of(group: LineGroup, result: Result, prices: Prices) -> list[ActivityLine]:
    share = float(result.ledger.counted_share[group.first_line])
    item, quantity, unit = _item_of(group, result, prices)
    if not share or "outweighed" in group.rate.marks or item in _BURDEN_FREE:
        return []
    if prices.item(item).per.unit != unit:
        raise Fault("missing-factor", item)
    return [ActivityLine("Records", _STAGES[group.rate.stage], prices.name_of(item), quantity * share, unit)]


def _hot_mix(result: Result, prices: Prices, laying: dict[int | None, list[ActivityLine]]) -> Iterator[ActivityLine]:
    recipe = with_recipe(Layer(like=HOT_MIX), prices.factors)
    depth, density = (measure.likely if measure else math.nan for measure in (recipe.depth, recipe.density))
    for work in result.works.sites:
        if work.counted:
            theta = result.works.production_of(work).theta
            tonnes = work.tonnes / theta
            layer = recipe.model_copy(update={"amount": Range(tonnes, tonnes, tonnes, "t")})
            lines = build(layer, tonnes / layer_tonnes(1, depth, density), depth, prices, likely).lines
            if result.works.production_of(work).at_plant:
                lines = tuple(line for line in lines if line.stage != "equipment" and line.cargo != MIX)
                yield from (replace(line, quantity=line.quantity / theta) for line in laying[work.position])
            yield from lines


def _summed(lines: Iterator[ActivityLine]) -> list[ActivityLine]:
    alike = defaultdict(list)
    for line in lines:
        alike[replace(line, quantity=0)].append(line.quantity)
    return [replace(line, quantity=math.fsum(quantities)) for line, quantities in alike.items()]
