"""The rates of machines, by the hour or by the gallon (readings 16 to 18, 22 and 23)."""

import math
from dataclasses import replace

from vm0039.records.findings import Fault, either, nearest, quoted
from vm0039.records.rows import Equipment
from vm0039.reference.aliases import names_of
from vm0039.reference.methodology import Methodology
from vm0039.rules.rates import Adjustment, Rate, with_own_factor

from .appendix_2 import choose_machine, kgco2e_by_power, rate_for_power
from .machine_reading import OTHER, MachineReading


def price_hours(
    row: Equipment, reading: MachineReading, methodology: Methodology, *, at_plant: bool, leads_train: bool = False
) -> Rate | None:
    """The rate of a row's hours. None for an unlisted machine whose gallons must stand in for its power."""
    rate = _unpriced(row, reading, methodology, at_plant, leads_train)
    if rate.machine_class:
        rate = _by_class(rate, row, reading, methodology)
    if not reading.is_listed and reading.kind and reading.hp:
        rate = _at_least_by_power(rate, reading, methodology)
    elif rate.machine is None and row.factor is None:
        if reading.kind and row.gallons is not None:
            return None
        raise _no_rate(row, reading)
    rate = _on_its_basis(rate, row, methodology, at_plant)
    if row.factor is None:
        return rate
    # Where we only infer the class from a crew's name, a lower factor is a warning and not an error.
    is_class_stated = reading.is_listed and reading.read_by != "name"
    return with_own_factor(rate, row, may_be_lower=not is_class_stated)


def price_fuel(
    row: Equipment, reading: MachineReading, methodology: Methodology, *, at_plant: bool, leads_train: bool = False
) -> Rate:
    """Reading 22: the rate of a row's gallons of diesel."""
    if reading.kind is None and row.factor is None:
        raise _no_rate(row, reading)
    rate, diesel = _unpriced(row, reading, methodology, at_plant, leads_train), methodology.factors["fuel.diesel"]
    return replace(
        rate,
        item=f"Diesel for {reading.written}",
        unit="gal",
        activity_unit="gal",
        factor=diesel.value,
        factor_key=diesel.key,
        factor_source=diesel.source,
        marks=rate.marks | {"fuel"},
    )


def _unpriced(
    row: Equipment, reading: MachineReading, methodology: Methodology, at_plant: bool, leads_train: bool
) -> Rate:
    in_plant = at_plant and row.site is None
    kind = methodology.recycler_class if leads_train else reading.listed_kind
    return Rate(
        table="equipment",
        stage="in_plant" if in_plant else "installation",
        equations=(6,) if in_plant else (8,),
        item=reading.written if row.model else row.equipment,
        unit="h",
        activity_unit="h",
        conversion=1.0,
        adjustments=(),
        factor=math.nan,
        factor_key=None,
        factor_source="",
        marks=frozenset({"leads-train"}) if leads_train else frozenset(),
        reading=reading,
        machine_class=methodology.proxies.get(kind or "", kind),
    )


def _by_class(rate: Rate, row: Equipment, reading: MachineReading, methodology: Methodology) -> Rate:
    assert rate.machine_class
    # Only a stated power chooses among the rows: the maker's figure could choose a lower one.
    machine = choose_machine(rate.machine_class, reading.maker, reading.stated_hp, methodology)
    is_proxy = reading.listed_kind in methodology.proxies
    speaks_for_itself = reading.read_by == "class" and reading.kind == rate.machine_class and not row.model
    return replace(
        rate,
        item=machine.name if speaks_for_itself else f"{rate.item} (as {machine.name})",
        factor=machine.factor.value,
        factor_key=machine.factor.key,
        factor_source=machine.factor.source,
        marks=rate.marks | {"proxy"} if is_proxy else rate.marks,
        machine=machine,
    )


def _at_least_by_power(rate: Rate, reading: MachineReading, methodology: Methodology) -> Rate:
    """Reading 23. The class that its model belongs to, if any, sets the least that it is charged."""
    assert reading.hp
    like = rate_for_power(reading.hp, methodology)
    factor = kgco2e_by_power(reading.hp, methodology)
    if rate.machine and rate.factor >= factor:
        return replace(rate, marks=rate.marks | {"by-power"})
    return replace(
        rate,
        item=f"{reading.written} ({reading.hp:g} hp)",
        factor=factor,
        factor_key=f"by power.{reading.hp:g} hp",
        factor_source=f"{like.grams_per_hp_hour:g} g/hp/h, as for {like.name} in VM0039 Appendix 2; reading 23",
        marks=rate.marks | {"by-power"},
        machine=None,
        grams_per_hp_hour=like.grams_per_hp_hour,
    )


def _on_its_basis(rate: Rate, row: Equipment, methodology: Methodology, at_plant: bool) -> Rate:
    """Readings 17 and 18: hours from labor (Equation 9) or from speed (Equation 12)."""
    if row.basis == "speed":
        return replace(rate, equations=(*rate.equations, 12), marks=rate.marks | {"speed"})
    if row.basis != "labor":
        return rate
    if not at_plant or rate.stage == "in_plant":
        return replace(rate, marks=rate.marks | {"labor-in-full"})
    labor_class = labor_class_of(rate, row, methodology)
    conversion = Adjustment("CF", methodology[f"labor.{labor_class}"] if labor_class else 1.0)
    return replace(rate, equations=(*rate.equations, 9), adjustments=(conversion,), marks=rate.marks | {"labor"})


def labor_class_of(rate: Rate, row: Equipment, methodology: Methodology) -> str | None:
    """The conversion factor that the machine takes. An own factor for a crew's name stands alone, with none."""
    reading = rate.reading
    if reading is None or not reading.is_listed or (row.factor is not None and reading.read_by == "name"):
        return None
    return methodology.labor_classes.get(rate.machine_class or "")


def _no_rate(row: Equipment, reading: MachineReading) -> Fault:
    name = quoted(reading.written)
    # An entry under `machines` goes by the equipment cell alone, without the maker and model.
    entry = "it" if reading.written == row.equipment else quoted(row.equipment)
    give_power = (
        f"Fill in hp, or give its gallons. To give the hp once for all its rows, list {entry} under `machines`."
    )
    if reading.kind == OTHER:
        return Fault("missing-value", f"{name} is charged by its horsepower, which is blank. {give_power}", "hp")
    if reading.kind:
        message = f"VM0039 has no rate for {name} (a {reading.kind.lower()}), so it needs a horsepower. {give_power}"
        return Fault("unknown-equipment", message, "equipment", subject=reading.written)
    close = either(nearest(row.equipment, names_of("equipment"), count=3, cutoff=0))
    message = (
        f"The machine {name} was not recognized. The nearest classes are {close}. Write the class that fits, or "
        'write "other" and give its hp or gallons (reading 23). To correct the name once for all its rows, list '
        f"{entry} under `machines` in project.yaml."
    )
    return Fault("unknown-equipment", message, "equipment", subject=reading.written)
