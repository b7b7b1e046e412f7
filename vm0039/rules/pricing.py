"""How one kind of row is charged: its stage, unit conversion, adjustments and factor."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from vm0039.records.findings import Fault, did_you_mean, either, nearest, quoted
from vm0039.records.rows import Electricity, Equipment, Material, Trip
from vm0039.reference.aliases import material_named, names_of
from vm0039.reference.egrid import Grid
from vm0039.reference.methodology import Machine, Methodology
from vm0039.reference.units import ratio, unit_factors

from .machines import choose_machine, machine_class

Stage = Literal["materials", "to_plant", "in_plant", "to_site", "installation"]
STAGES: tuple[Stage, ...] = ("materials", "to_plant", "in_plant", "to_site", "installation")
STAGE_EQUATIONS = dict(zip(STAGES, (2, 3, 5, 4, 8), strict=True))
BINDERS = ("bitumen", "emulsion")

# What a verifier should know about a rate. The checks and the report look for these.
Mark = Literal["assumed-gallon-weight", "backhaul", "labor", "labor-in-full", "map", "no-residue", "proxy", "speed"]


@dataclass(frozen=True)
class Adjustment:
    name: Literal["residue", "return leg", "map uplift", "CF", "plant share"]
    value: float


@dataclass(frozen=True)
class Rate:
    """kgCO2e = quantity x count x conversion x each adjustment x factor."""

    table: str
    stage: Stage
    equations: tuple[int, ...]
    item: str
    unit: str
    activity_unit: str
    conversion: float
    adjustments: tuple[Adjustment, ...]
    factor: float
    # The factor's key in the reference data, or None for the user's own.
    factor_key: str | None
    factor_source: str
    # Beside an own factor: the one that it replaces, if the reference data has one.
    replaced_factor: float | None = None
    marks: frozenset[Mark] = frozenset()
    machine: Machine | None = None

    @property
    def adjustment(self) -> float:
        return math.prod(adjustment.value for adjustment in self.adjustments)

    @property
    def factor_unit(self) -> str:
        return f"kgCO2e/{self.activity_unit}"


def price_material(row: Material, methodology: Methodology) -> Rate:
    """Equation 2. Emulsion is charged as bitumen on its residue (reading 14)."""
    name = material_named(row.material)
    if name is None and row.factor is None:
        # Plain "aggregate" is nearest in spelling to the recycled kind, whose factor is far lower.
        hint = "" if "agg" in row.material.casefold() else did_you_mean(row.material, names_of("materials"))
        raise Fault(
            "unknown-material",
            f"VM0039 has no factor for {quoted(row.material)}.{hint} "
            f"Write {either(names_of('materials'))}, or fill in factor (kgCO2e/kg) and factor_source.",
            "material",
        )
    listed = methodology.factors.get(f"material.{'bitumen' if name == 'emulsion' else name}")
    residue = row.residue if name == "emulsion" else None
    marks: set[Mark] = set()
    if name == "emulsion" and residue is None and row.factor is None:
        marks.add("no-residue")
    if row.unit == "gal" and row.lb_per_gal is None:
        marks.add("assumed-gallon-weight")
    rate = Rate(
        table="materials",
        stage="materials",
        equations=(2,),
        item=name or row.material,
        unit=row.unit,
        activity_unit="kg",
        conversion=_kg_per_unit(row, name),
        adjustments=(Adjustment("residue", residue),) if residue else (),
        factor=listed.value if listed else math.nan,
        factor_key=listed.key if listed else None,
        factor_source=listed.source if listed else "",
        marks=frozenset(marks),
    )
    if row.factor is None:
        return rate
    # An own factor is on the whole weight, so it is held against the listed one times the residue.
    return _with_own_factor(replace(rate, factor=rate.factor * rate.adjustment, adjustments=()), row)


def _kg_per_unit(row: Material, name: str | None) -> float:
    if row.unit != "gal":
        return ratio(row.unit, "kg")
    assumed = unit_factors().get(f"gallon.{name}")
    lb_per_gal = row.lb_per_gal or (assumed.value if assumed else None)
    if lb_per_gal is None:
        message = f"A gallon of {quoted(row.material)} has no known weight. Fill in lb_per_gal, or give a weight."
        raise Fault("missing-value", message, "lb_per_gal")
    return lb_per_gal * ratio("lb", "kg")


def price_trip(row: Trip, at_plant: bool, methodology: Methodology) -> Rate:
    """Equations 3 and 4. A one-way distance is driven twice (reading 12)."""
    to_plant = at_plant and row.site is None
    adjustments = []
    marks: set[Mark] = {"backhaul"} if row.way == "backhaul" else set()
    if row.way == "one-way":
        adjustments.append(Adjustment("return leg", 2))
    if row.basis == "map":
        adjustments.append(Adjustment("map uplift", 1 + methodology["truck.map uplift"]))
        marks.add("map")
    truck = methodology.factors["truck.per mile"]
    return Rate(
        table="trips",
        stage="to_plant" if to_plant else "to_site",
        equations=(3,) if to_plant else (4,),
        item=f"Truck, {row.way}, {row.basis}",
        unit=row.unit,
        activity_unit="mi",
        conversion=ratio(row.unit, "mi"),
        adjustments=tuple(adjustments),
        factor=truck.value,
        factor_key=truck.key,
        factor_source=truck.source,
        marks=frozenset(marks),
    )


def price_equipment(row: Equipment, at_plant: bool, methodology: Methodology) -> Rate:
    """Equations 6 and 8, with hours from Equation 9 or 12 (readings 16 to 18)."""
    of_class, is_proxy = machine_class(row.equipment, methodology)
    if of_class is None and row.factor is None:
        close = either(nearest(row.equipment, names_of("equipment"), count=3, cutoff=0))
        raise Fault(
            "unknown-equipment",
            f"Appendix 2 has no {quoted(row.equipment)}. The nearest classes are {close}. "
            "Use a class that fits, or fill in factor (kgCO2e/h) and factor_source.",
            "equipment",
        )
    machine = choose_machine(of_class, row.manufacturer, row.hp, methodology) if of_class else None
    in_plant = at_plant and row.site is None
    equations = [6 if in_plant else 8]
    adjustments = []
    marks: set[Mark] = {"proxy"} if is_proxy and row.factor is None else set()
    if row.basis == "speed":
        equations.append(12)
        marks.add("speed")
    elif row.basis == "labor" and at_plant and not in_plant:
        equations.append(9)
        marks.add("labor")
        labor_class = methodology.labor_classes.get(of_class or "")
        adjustments.append(Adjustment("CF", methodology[f"labor.{labor_class}"] if labor_class else 1.0))
    elif row.basis == "labor":
        marks.add("labor-in-full")
    item = machine.name if machine else row.equipment
    rate = Rate(
        table="equipment",
        stage="in_plant" if in_plant else "installation",
        equations=tuple(equations),
        item=f"{row.equipment} (as {item})" if is_proxy else item,
        unit="h",
        activity_unit="h",
        conversion=1.0,
        adjustments=tuple(adjustments),
        factor=machine.factor.value if machine else math.nan,
        factor_key=machine.factor.key if machine else None,
        factor_source=machine.factor.source if machine else "",
        marks=frozenset(marks),
        machine=machine,
    )
    return rate if row.factor is None else _with_own_factor(rate, row)


def price_electricity(row: Electricity, grid: Grid) -> Rate:
    """Equation 7, at the subregion's total output rate (reading 19)."""
    subregion = grid.subregion_named(row.subregion)
    if subregion is None:
        raise Fault(
            "unknown-subregion",
            f"{grid.edition} has no subregion {quoted(row.subregion)}.{did_you_mean(row.subregion, grid.names)} "
            "`vm0039 factors grid` lists them; EPA's Power Profiler finds one by ZIP code.",
            "subregion",
        )
    listed = grid.factors[f"grid.{subregion}"]
    rate = Rate(
        table="electricity",
        stage="in_plant",
        equations=(7,),
        item=f"Electricity, {subregion}",
        unit="kWh",
        activity_unit="kWh",
        conversion=1.0,
        adjustments=(),
        factor=listed.value * ratio("lb", "kg") / ratio("MWh", "kWh"),
        factor_key=listed.key,
        factor_source=listed.source,
    )
    return rate if row.factor is None else _with_own_factor(rate, row)


def _with_own_factor(rate: Rate, row: Material | Equipment | Electricity) -> Rate:
    """Reading 15: an own factor fills a gap or raises the listed one. Only electricity may go lower."""
    assert row.factor is not None
    replaced = rate.factor if rate.factor_key else None
    is_lower = replaced is not None and row.factor < replaced and not math.isclose(row.factor, replaced)
    if is_lower and not isinstance(row, Electricity):
        raise Fault(
            "factor-below-methodology",
            f"{row.factor:g} is below the {replaced:g} {rate.factor_unit} that VM0039 charges for {rate.item}, "
            "and Section 9.1 fixes its factors. Clear factor and factor_source.",
            "factor",
        )
    source = row.factor_source or ""
    return replace(rate, factor=row.factor, factor_key=None, factor_source=source, replaced_factor=replaced)
