"""A proponent's own factors (reading 15)."""

import math

from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.records.findings import quoted
from vm0039.reference.aliases import material_named, phrases_in
from vm0039.reference.material_names import additive_factors
from vm0039.reference.methodology import Methodology
from vm0039.rules.disclosures import rate_uses
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.machines.appendix_2 import choose_machine, kgco2e_by_power, machine_class
from vm0039.rules.rates import Rate
from vm0039.rules.result import Result


@on_result("own-factor")
def own_factors(result: Result, rule: Rule) -> Verdicts:
    for table in result.project.tables_with("factor"):
        message = "This row uses the proponent's own factor. The report lists that as a deviation."
        yield from rule.rows(table, table.filled("factor"), "factor", message)


@on_result("own-factor-for-listed")
def listed_under_another_name(result: Result, rule: Rule) -> Verdicts:
    for use in rate_uses(result):
        rate = use.rate
        if rate.is_own_factor and rate.table != "electricity" and not _is_additive(rate):
            written = rate.reading.written if rate.reading else rate.item
            name, listed = _listed_within(rate, result.reference.methodology)
            message = (
                f"{quoted(written)} may be {name}, which VM0039 charges at {listed:g} {rate.factor_unit}. The row's "
                f"own factor of {rate.factor:g} is lower."
            )
            fix = f"If it is {name}, write that and clear the factor."
            stake = use.counted_tco2e * (listed / rate.factor - 1) if rate.factor else None
            is_high_enough = rate.factor >= listed or math.isclose(rate.factor, listed)
            yield rule.unless(is_high_enough, use.first_place, "factor", message, stake, fix=fix)


@on_result("own-factor-far-below")
def own_factors_plausible(result: Result, rule: Rule) -> Verdicts:
    for use in rate_uses(result):
        rate = use.rate
        yardstick = _yardstick(rate, result.reference.methodology) if rate.is_own_factor else None
        if yardstick is None:
            continue
        usual, whose = yardstick
        message = (
            f"The own factor for {rate.item}, {rate.factor:g} {rate.factor_unit}, is far below {usual:g}, {whose}."
        )
        fix = "Check its unit and its source."
        share = result.ledger.counted_share[use.first_line]
        stake = use.activity * rate.adjustment * (usual - rate.factor) * share / KG_PER_TONNE
        yield rule.unless(rate.factor >= rule["share"] * usual, use.first_place, "factor", message, stake, fix=fix)


def _yardstick(rate: Rate, methodology: Methodology) -> tuple[float, str] | None:
    """What an own factor is held against. None for one that has a listed factor as its floor."""
    if rate.table == "electricity":
        return rate.replaced_factor or 0, "the eGRID rate for its subregion"
    if _is_additive(rate) or (rate.reading and not rate.machine_class and rate.replaced_factor):
        return rate.replaced_factor or 0, "the factor that it replaces"
    if rate.replaced_factor is not None:
        return None
    if rate.table == "materials":
        return methodology["material.sand"], "the factor for sand"
    if rate.reading and rate.reading.hp:
        return kgco2e_by_power(rate.reading.hp, methodology), "VM0039's rate for a machine of that power"
    return min(machine.factor.value for machine in methodology.machines), "VM0039's lowest rate for any machine"


def _is_additive(rate: Rate) -> bool:
    return rate.table == "materials" and f"additive.{rate.item}" in additive_factors()


def _listed_within(rate: Rate, methodology: Methodology) -> tuple[str, float]:
    """What its name was recognized as, or else the listed thing whose name is part of it, with that one's factor."""
    if rate.replaced_factor is not None:
        return (rate.reading and rate.reading.kind) or rate.item, rate.replaced_factor
    for phrase in phrases_in(rate.item):
        if rate.table == "materials" and (name := material_named(phrase)):
            if factor := methodology.factors.get(f"material.{name}"):
                return name, factor.value
        elif rate.table == "equipment" and (name := machine_class(phrase, methodology)[0]):
            return name, choose_machine(name, None, None, methodology).factor.value
    return "", 0
