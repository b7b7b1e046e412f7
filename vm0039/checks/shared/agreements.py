"""Figures that are held against an independent record, and how far they could move before a warning."""

import math
from dataclasses import dataclass
from typing import Literal

from vm0039.checks.rule import once_per_calculation
from vm0039.reference.rulebook import check_specs
from vm0039.rules.made_and_laid import ProductionWork, SiteWork
from vm0039.rules.result import Result

from .cargo import BINDER, tonnes_by_material

Dosed = Literal["binder", "cement"]
DOSED: tuple[Dosed, ...] = ("binder", "cement")
# A figure is supported if a slip this large would be caught. A short ton taken for a tonne is 9.3%.
SMALLEST_SLIP = 0.09


@dataclass(frozen=True)
class DoseAgainstDesign:
    """Both are shares of the mix's weight."""

    recorded: float
    designed: float

    @property
    def agrees(self) -> bool:
        """Whether the recorded dose is within the tolerances of the design."""
        limits = check_specs()["dose-differs-from-design"]
        if not self.designed:
            return not self.recorded
        percent_off = round(100 * (self.recorded / self.designed - 1), 7)
        return -limits["percent_under"] <= percent_off <= limits["percent_over"]

    @property
    def room(self) -> float:
        """The share by which the material could be understated with no warning. Infinite if it has one already."""
        if not (self.agrees and self.recorded):
            return math.inf
        least = self.designed * (1 - check_specs()["dose-differs-from-design"]["percent_under"] / 100)
        return 1 - least / self.recorded


def dose_against_design(result: Result, production: ProductionWork, material: Dosed) -> DoseAgainstDesign | None:
    """None if the production gives no design dose for the material, or made nothing."""
    designed = production.record.design_binder if material == BINDER else production.record.design_cement
    if designed is None or not production.made_t:
        return None
    tonnes = tonnes_by_material(result)[production.position].get(material, 0)
    return DoseAgainstDesign(tonnes / production.made_t, designed)


def binder_confirms_tonnage(result: Result, production: ProductionWork) -> bool:
    """Whether the binder used would make at least the tonnes claimed, at the design's dose."""
    dose = dose_against_design(result, production, "binder")
    if dose is None or not dose.designed or production.position in productions_with_estimates(result):
        return False
    return dose.agrees and round(dose.recorded - dose.designed, 9) >= 0


def room_by_second_measure(site: SiteWork) -> float:
    """The share by which the site's tonnes could be overstated before its other measure shows it."""
    if {"amount", "loads"} <= site.measures.keys() and math.isclose(site.measures["amount"], site.measures["loads"]):
        return 0.0
    return room_by_geometry(site)


def room_by_geometry(site: SiteWork) -> float:
    """The same, for weighed tonnes against area × depth × density. Infinite if they cannot be compared or differ."""
    if site.basis == "geometry" or "geometry" not in site.measures:
        return math.inf
    tolerance = check_specs()["tonnes-against-geometry"]["tolerance_percent"] / 100
    ratio = site.tonnes / site.measures["geometry"]
    if abs(ratio - 1) > tolerance:
        return math.inf
    return (1 + tolerance) / ratio - 1


def room_by_binder(result: Result, site: SiteWork) -> float:
    """The same, by the binder that was delivered: more mix from the same binder would be too lean for its design."""
    production = result.works.production_of(site)
    dose = dose_against_design(result, production, "binder")
    if dose is None or dose.room == math.inf or production.position in productions_with_estimates(result):
        return math.inf
    could_have_made = production.made_t / (1 - dose.room)
    return (could_have_made - production.laid_t) / site.tonnes


@once_per_calculation
def productions_with_estimates(result: Result) -> set[int]:
    """Those whose materials may have been worked out from the design, and so cannot confirm it."""
    materials = result.project.materials
    return set(materials.codes("production")[materials.filled("estimated")].tolist())
