"""How each machine of the records was read and charged."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from vm0039.rules.disclosures import RateUse
from vm0039.rules.machines.machine_reading import MachineReading
from vm0039.rules.rates import Rate


@dataclass(frozen=True)
class ListedMachine:
    written: str
    kind: str
    power: str
    is_makers_hp: bool
    charged_as: str
    # Hours or gallons, as recorded.
    activity: float
    unit: str
    factor: float
    counted_tco2e: float


def listed_machines(uses: Sequence[RateUse]) -> list[ListedMachine]:
    """One for each name and way of charging it, the largest first."""
    alike: dict[tuple[MachineReading, str, float, str], list[RateUse]] = defaultdict(list)
    for use in uses:
        if use.rate.reading:
            alike[use.rate.reading, charged_as(use.rate), use.rate.factor, use.rate.unit].append(use)
    machines = []
    for (reading, charge, factor, unit), own in alike.items():
        is_makers_hp = bool(reading.hp and not reading.stated_hp)
        power = f"{reading.hp:g}" if reading.hp else "–"
        machines.append(
            ListedMachine(
                written=reading.written,
                kind=kind_text(reading),
                power=f"{power}*" if is_makers_hp else power,
                is_makers_hp=is_makers_hp,
                charged_as=charge,
                activity=math.fsum(use.activity for use in own),
                unit=unit,
                factor=factor,
                counted_tco2e=math.fsum(use.counted_tco2e for use in own),
            )
        )
    return sorted(machines, key=lambda machine: (-machine.counted_tco2e, machine.written))


def kind_text(reading: MachineReading) -> str:
    """What the machine was taken to be."""
    if reading.read_by == "correction":
        return f"{reading.kind}, as the project file says"
    return reading.kind or "Not recognized"


def charged_as(rate: Rate) -> str:
    """Where the machine's rate comes from."""
    if "outweighed" in rate.marks:
        return f"Not charged: {rate.adjustments[-1].name}"
    if "fuel" in rate.marks:
        return "Diesel"
    if rate.is_own_factor:
        return "The proponent's own factor"
    if rate.machine:
        return rate.machine.name
    return f"Its power, at {rate.grams_per_hp_hour:g} g/hp/h"
