"""A rate: how one kind of row is charged."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from vm0039.records.findings import Fault
from vm0039.records.rows import Electricity, Equipment, Material
from vm0039.reference.methodology import ListedMachine
from vm0039.rules.machines.machine_reading import MachineReading

from . import equations
from .equations import Amount

Stage = Literal["materials", "to_plant", "in_plant", "to_site", "installation"]
STAGES: tuple[Stage, ...] = ("materials", "to_plant", "in_plant", "to_site", "installation")
STAGE_EQUATIONS = dict(zip(STAGES, (2, 3, 5, 4, 8), strict=True))
BINDERS = ("bitumen", "emulsion")

# What a verifier should know about a rate. The checks and the report look for these.
Mark = Literal[
    "additive",  # a published factor that is not VM0039's (reading 26)
    "assumed-gallon-weight",
    "backhaul",
    "by-power",  # a machine of no listed class (reading 23)
    "fuel",  # gallons in place of hours (reading 22)
    "fuel-only",  # gallons of a machine that has no hours to compare them with
    "labor",
    "labor-in-full",
    "leads-train",  # a mill that is charged as a CIR train's cold recycler
    "map",
    "no-residue",
    "outweighed",  # the lower of a machine's hours and gallons, which is not charged
    "proxy",
    "speed",
]
AdjustmentName = Literal[
    "residue", "return leg", "map uplift", "CF", "plant share", "its hours are higher", "its fuel is higher"
]


@dataclass(frozen=True)
class Adjustment:
    """A number that the activity is multiplied by, and why."""

    name: AdjustmentName
    value: float


@dataclass(frozen=True)
class Rate:
    """A row's activity is its quantity × count × conversion. `intensity` takes that through VM0039's equation."""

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
    # For equipment: how its name was read, the class that it counts as, and the row of Appendix 2 that fits it.
    reading: MachineReading | None = None
    machine_class: str | None = None
    machine: ListedMachine | None = None
    # For a machine of no listed class: the g/hp/h that its power is charged at.
    grams_per_hp_hour: float | None = None

    @property
    def adjustment(self) -> float:
        """All its adjustments, multiplied."""
        return math.prod(adjustment.value for adjustment in self.adjustments)

    def adjustment_for(self, *names: AdjustmentName) -> float:
        """The adjustments of these names, multiplied. 1 if it has none of them."""
        return math.prod(adjustment.value for adjustment in self.adjustments if adjustment.name in names)

    def intensity(self, activity: Amount, project_amount: float) -> Amount:
        """kgCO2e per tonne of mix for so many kg, miles, hours, gallons or kWh, by the equation of its stage."""
        if self.table == "materials":
            weight_kg = activity * self.adjustment_for("residue")
            return equations.material_intensity(self.factor, weight_kg, project_amount)
        if self.table == "trips":
            miles, map_discount = activity * self.adjustment_for("return leg"), self.adjustment_for("map uplift") - 1
            if self.stage == "to_plant":
                return equations.to_plant_intensity(self.factor, miles, map_discount, project_amount)
            return equations.to_site_intensity(self.factor, miles, map_discount, project_amount)
        if self.table == "electricity":
            kwh = activity * self.adjustment_for("plant share")
            return equations.electricity_intensity(self.factor, kwh, project_amount)
        # Gallons go through the equations for hours, with the factor of a gallon (reading 22).
        hours = activity * self.adjustment_for("its hours are higher", "its fuel is higher")
        if "labor" in self.marks:
            hours = equations.hours_from_labor(hours, self.adjustment_for("CF"))
        if self.stage == "in_plant":
            return equations.plant_diesel_intensity(self.factor, hours, project_amount)
        return equations.installation_intensity(self.factor, hours, project_amount)

    def kgco2e(self, activity: Amount) -> Amount:
        """The emissions themselves, before they are divided among any tonnes."""
        return self.intensity(activity, project_amount=1.0)

    @property
    def factor_unit(self) -> str:
        """Such as kgCO2e/h."""
        return f"kgCO2e/{self.activity_unit}"

    @property
    def is_own_factor(self) -> bool:
        """Whether the proponent gave the factor."""
        return self.factor_key is None

    @property
    def is_machine_hours(self) -> bool:
        """Whether it charges a machine's hours, and not its fuel."""
        return self.table == "equipment" and "fuel" not in self.marks


def with_own_factor(rate: Rate, row: Material | Equipment | Electricity, *, may_be_lower: bool) -> Rate:
    """Reading 15: an own factor fills a gap or raises the listed one."""
    assert row.factor is not None
    replaced = rate.factor if rate.factor_key else None
    is_lower = replaced is not None and row.factor < replaced and not math.isclose(row.factor, replaced)
    if is_lower and not may_be_lower:
        raise Fault(
            "factor-below-methodology",
            f"Your factor of {row.factor:g} is below the {replaced:g} {rate.factor_unit} that VM0039 charges for "
            f"{rate.item}. VM0039 does not allow a lower one (Section 9.1). Clear factor and factor_source.",
            "factor",
        )
    return replace(
        rate,
        factor=row.factor,
        factor_key=None,
        factor_source=row.factor_source or "",
        replaced_factor=replaced,
        marks=rate.marks - {"additive", "by-power", "proxy"},
    )
