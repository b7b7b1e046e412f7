"""Whether a machine fits the row of Appendix 2 that it is charged by (reading 16)."""

import math

import numpy as np

from vm0039.records.arrays import Floats
from vm0039.records.findings import quoted
from vm0039.rules.machines import choose_machine, machine_class, maker_nearly, rated_hp
from vm0039.rules.pricing import Rate
from vm0039.rules.result import Result

from . import stakes
from .rule import Rule, Verdicts, on_result


@on_result("maker-misspelt")
def makers(result: Result, rule: Rule) -> Verdicts:
    table, methodology = result.project.equipment, result.reference.methodology
    kinds, firsts = table.distinct(("equipment", "manufacturer", "factor"))
    for kind, row in enumerate(table.records(firsts)):
        of_class = machine_class(row.equipment, methodology)[0]
        if row.manufacturer and of_class and row.factor is None:
            meant = maker_nearly(of_class, row.manufacturer, methodology)
            message = f"{quoted(row.manufacturer)} is not in Appendix 2, so another row is used. Is it {meant}?"
            yield from rule.rows(table, kinds == kind, "manufacturer", message) if meant else [None]


def _power_ratios(result: Result) -> Floats:
    """Each ledger line's stated power over its row's, or NaN."""
    ledger = result.ledger

    def listed_hp(rate: Rate) -> float:
        return rated_hp(rate.machine, result.reference.methodology) if rate.factor_key and rate.machine else math.nan

    ratios = ledger.by_rate(listed_hp)
    lines = ~np.isnan(ratios)
    ratios[lines] = result.project.equipment.numbers("hp")[ledger.position[lines]] / ratios[lines]
    return ratios


@on_result("power-above-listed")
def high_power(result: Result, rule: Rule) -> Verdicts:
    equipment = result.project.equipment
    if equipment.filled("hp").any():
        ratios = _power_ratios(result)
        by_row = stakes.by_row(result, "equipment", result.ledger.counted_tco2e * np.nan_to_num(ratios - 1))
        message = (
            f"The machine has over {rule['ratio']:g} times the power of its row in Appendix 2, so its emissions are "
            "understated. Consider an own factor."
        )
        yield from rule.rows(equipment, stakes.rows_of(result, ratios > rule["ratio"]), "hp", message, by_row)


@on_result("power-far-below-listed")
def low_power(result: Result, rule: Rule) -> Verdicts:
    equipment, ledger = result.project.equipment, result.ledger

    def rise_without_hp(rate: Rate) -> float:
        if not (rate.factor_key and rate.machine and rate.factor):
            return 0
        usual = choose_machine(
            rate.machine.machine_class, rate.machine.maker.split()[0], None, result.reference.methodology
        )
        return usual.factor.value / rate.factor - 1

    if equipment.filled("hp").any():
        rise = ledger.by_rate(rise_without_hp)
        rows = stakes.rows_of(result, (_power_ratios(result) < rule["ratio"]) & (rise > 0))
        message = "The power is far below any that Appendix 2 lists for it, and picks the smallest row. Check it."
        yield from rule.rows(
            equipment, rows, "hp", message, stakes.by_row(result, "equipment", ledger.counted_tco2e * rise)
        )
