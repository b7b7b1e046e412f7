"""What VM0039's hourly rates would charge for the machines that have only gallons (reading 22)."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from vm0039.records.arrays import Ints, exact_sum
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.ledger import SHARED
from vm0039.rules.rates import Rate
from vm0039.rules.result import Result

from .appendix_2 import choose_machine, kgco2e_by_power


@dataclass(frozen=True)
class FuelOnlyMachine:
    """One machine's gallons on one site or production."""

    rate: Rate
    # Positions in the equipment table.
    rows: Ints
    gallons: float
    is_recycler: bool
    # Its rows have hours, but with no class and no horsepower there is no rate for them.
    lacks_power: bool
    charged_tco2e: float
    # The hours of the busiest machine beside it, and its own charge for that long. None if either is unknown.
    likely_hours: float | None
    hourly_tco2e: float | None

    @property
    def shortfall_tco2e(self) -> float | None:
        """How much more the hourly rate would charge."""
        if self.hourly_tco2e is None:
            return None
        return max(self.hourly_tco2e - self.charged_tco2e, 0.0)


def fuel_only_machines(result: Result) -> list[FuelOnlyMachine]:
    """In the order of the ledger."""
    ledger, machines = result.ledger, []
    if not any("fuel-only" in rate.marks for rate in ledger.rates):
        return []
    busiest, has_hours = _busiest_hours(result), ~result.project.equipment.equals("basis", "fuel")
    for group, lines in zip(ledger.groups, ledger.lines_of_groups, strict=True):
        if "fuel-only" not in group.rate.marks:
            continue
        hours, per_hour = busiest.get((group.production, group.site)), _kgco2e_per_hour(group.rate, result)
        share = float(ledger.counted_share[group.first_line])
        rows = np.unique(ledger.position[lines])
        machines.append(
            FuelOnlyMachine(
                rate=group.rate,
                rows=rows,
                gallons=group.quantity,
                is_recycler=group.rate.machine_class == result.reference.methodology.recycler_class,
                lacks_power=per_hour is None and bool(has_hours[rows].any()),
                charged_tco2e=exact_sum(ledger.counted_tco2e[lines]),
                likely_hours=hours,
                hourly_tco2e=hours * per_hour * share / KG_PER_TONNE if hours and per_hour else None,
            )
        )
    return machines


def _busiest_hours(result: Result) -> dict[tuple[int, int], float]:
    """By production and site. In-place work also takes its part of the hours that the train's sites share."""
    ledger, hours = result.ledger, defaultdict[tuple[int, int], dict[str, float]](lambda: defaultdict(float))
    for group, lines in zip(ledger.groups, ledger.lines_of_groups, strict=True):
        if not (group.rate.is_machine_hours and group.rate.reading):
            continue
        each, name = exact_sum(ledger.quantity[lines]), group.rate.reading.identity
        production = result.works.productions[group.production]
        hours[group.production, group.site][name] += each
        if production.at_plant:
            continue
        if group.is_shared:
            for site in production.sites:
                hours[group.production, site.position][name] += each * site.tonnes / production.made_t
        else:
            hours[group.production, SHARED][name] += each
    return {owner: max(by_machine.values()) for owner, by_machine in hours.items()}


def _kgco2e_per_hour(rate: Rate, result: Result) -> float | None:
    methodology, reading = result.reference.methodology, rate.reading
    assert reading
    if rate.machine_class:
        return choose_machine(rate.machine_class, reading.maker, reading.stated_hp, methodology).factor.value
    if reading.hp:
        return kgco2e_by_power(reading.hp, methodology)
    return None
