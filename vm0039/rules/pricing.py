"""The rates of materials, trips and electricity."""

import math
from dataclasses import replace

from vm0039.records.findings import Fault, did_you_mean, either, quoted
from vm0039.records.rows import Electricity, Material, Trip
from vm0039.reference.aliases import material_named, names_of
from vm0039.reference.egrid import EgridEdition
from vm0039.reference.material_names import additive_factors, recognize_material
from vm0039.reference.methodology import Methodology
from vm0039.reference.units import ratio, unit_factors

from .rates import Adjustment, Mark, Rate, with_own_factor


def price_material(row: Material, methodology: Methodology) -> Rate:
    """Equation 2. Emulsion is charged as bitumen on its residue (reading 14)."""
    name = recognize_material(row.material)
    if name is None and row.factor is None:
        # Plain "aggregate" is nearest in spelling to the recycled kind, whose factor is far lower.
        hint = "" if "agg" in row.material.casefold() else did_you_mean(row.material, names_of("materials"))
        raise Fault(
            "unknown-material",
            f"VM0039 has no factor for {quoted(row.material)}.{hint} "
            f"Write {either(names_of('materials'))}, or fill in factor (kgCO2e/kg) and factor_source.",
            "material",
            subject=row.material,
        )
    additive = additive_factors().get(f"additive.{name}")
    listed = additive or methodology.factors.get(f"material.{'bitumen' if name == 'emulsion' else name}")
    residue = row.residue if name == "emulsion" else None
    marks: set[Mark] = {"additive"} if additive else set()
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
    whole_weight = replace(rate, factor=rate.factor * rate.adjustment, adjustments=())
    # Where we only infer the material from a trade name, a lower factor is a warning and not an error.
    return with_own_factor(whole_weight, row, may_be_lower=material_named(row.material) is None)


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


def price_electricity(row: Electricity, grid: EgridEdition) -> Rate:
    """Equation 7, at the subregion's total output rate (reading 19)."""
    subregion = grid.subregion_named(row.subregion)
    if subregion is None:
        raise Fault(
            "unknown-subregion",
            f"{grid.edition} has no subregion {quoted(row.subregion)}.{did_you_mean(row.subregion, grid.names)} "
            "`vm0039 factors grid` lists them; EPA's Power Profiler finds one by ZIP code.",
            "subregion",
            subject=row.subregion,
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
    if row.factor is None:
        return rate
    return with_own_factor(rate, row, may_be_lower=True)  # a newer eGRID may be lower
