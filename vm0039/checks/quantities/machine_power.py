"""Whether a machine fits the row of Appendix 2 that it is charged by (reading 16)."""

import math

from vm0039.base.formatting import figure
from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.records.arrays import Floats
from vm0039.records.findings import quoted
from vm0039.rules.disclosures import rate_uses
from vm0039.rules.machines.appendix_2 import choose_machine, machine_class, maker_nearly, rated_hp
from vm0039.rules.rates import Rate
from vm0039.rules.result import Result


@on_result("maker-misspelt")
def makers(result: Result, rule: Rule) -> Verdicts:
    table, methodology = result.project.equipment, result.reference.methodology
    kinds, firsts = table.distinct(("equipment", "manufacturer", "factor"))
    for kind, row in enumerate(table.records(firsts)):
        of_class = machine_class(row.equipment, methodology)[0]
        if row.manufacturer and of_class and row.factor is None:
            meant = maker_nearly(of_class, row.manufacturer, methodology)
            message = f"VM0039 lists no maker {quoted(row.manufacturer)}, so the rate for other makers is used."
            its_rows = kinds == kind
            fix = f"Did you mean {meant}?"
            yield from rule.rows(table, its_rows & bool(meant), "manufacturer", message, fix=fix, among=its_rows)


def _power_ratios(result: Result) -> Floats:
    """Each ledger line's power over that of its row in Appendix 2, or NaN."""

    def ratio(rate: Rate) -> float:
        if rate.is_own_factor or not (rate.machine and rate.reading and rate.reading.hp):
            return math.nan
        return round(rate.reading.hp / rated_hp(rate.machine, result.reference.methodology), 9)

    return result.ledger.by_rate(ratio)


@on_result("power-above-listed")
def high_power(result: Result, rule: Rule) -> Verdicts:
    for use in rate_uses(result):
        rate, reading = use.rate, use.rate.reading
        if rate.is_own_factor or "outweighed" in rate.marks or not (rate.machine and reading and reading.hp):
            continue
        listed_hp = rated_hp(rate.machine, result.reference.methodology)
        whose = "" if reading.stated_hp else ", by its maker's figure"
        message = (
            f"{quoted(reading.written)} has {reading.hp:g} hp{whose}, but its rate in Appendix 2 is for a machine of "
            f"{figure(listed_hp, 3)} hp. The rate may be too low."
        )
        fix = "Check the hp, or give a higher factor of your own."
        stake = use.counted_tco2e * (reading.hp / listed_hp - 1)
        yield rule.unless(reading.hp <= rule["ratio"] * listed_hp, use.first_place, "hp", message, stake, fix=fix)


@on_result("power-far-below-listed")
def low_power(result: Result, rule: Rule) -> Verdicts:
    equipment, ledger = result.project.equipment, result.ledger

    def rise_without_hp(rate: Rate) -> float:
        if not (rate.factor_key and rate.machine and rate.reading and rate.reading.stated_hp):
            return 0
        usual = choose_machine(
            rate.machine.machine_class, rate.machine.maker.split()[0], None, result.reference.methodology
        )
        return usual.factor.value / rate.factor - 1

    if any(rate.reading and rate.reading.stated_hp for rate in ledger.rates):
        rise = ledger.by_rate(rise_without_hp)
        rows = stakes.rows_of(result, (_power_ratios(result) < rule["ratio"]) & (rise > 0))
        message = "This horsepower is far below any that VM0039 lists for such a machine, and gives it the lowest rate."
        yield from rule.rows(
            equipment,
            rows,
            "hp",
            message,
            stakes.by_row(result, "equipment", ledger.counted_tco2e * rise),
            fix="Check the hp.",
            among=equipment.filled("hp"),
        )
