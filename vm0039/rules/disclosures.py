"""What a report must disclose about a result: own factors, deviations and the readings that touched it."""

import math
from collections import defaultdict
from dataclasses import dataclass

from vm0039.records.findings import Place
from vm0039.reference.material_names import additive_factors
from vm0039.reference.rulebook import Interpretation, readings

from .equations import KG_PER_TONNE
from .rates import Mark, Rate
from .result import Result


@dataclass(frozen=True)
class RateUse:
    """All the lines of one rate."""

    rate: Rate
    lines: int
    first_line: int
    first_place: Place
    # In the rate's activity unit, before adjustments.
    activity: float
    # The part of project emissions that these lines make.
    counted_tco2e: float
    # For an own factor: the change in reductions, against the factor it replaces or against none.
    effect_tco2e: float | None


def rate_uses(result: Result) -> list[RateUse]:
    """Each rate of the ledger, with how much it was used."""
    by_rate = defaultdict(list)
    for group in result.ledger.groups:
        by_rate[group.rate].append(group)
    uses = []
    for rate, groups in by_rate.items():
        counted = math.fsum(group.quantity * result.ledger.counted_share[group.first_line] for group in groups)
        weight = counted * rate.conversion * rate.adjustment / KG_PER_TONNE
        uses.append(
            RateUse(
                rate=rate,
                lines=sum(group.lines for group in groups),
                first_line=groups[0].first_line,
                first_place=result.ledger.place(groups[0].first_line),
                activity=math.fsum(group.quantity for group in groups) * rate.conversion,
                counted_tco2e=weight * rate.factor,
                effect_tco2e=None if rate.factor_key else weight * ((rate.replaced_factor or 0) - rate.factor),
            )
        )
    return uses


def readings_applied(result: Result) -> list[Interpretation]:
    """The readings that bear on this result."""
    rates, works = result.ledger.rates, result.works
    marks: set[Mark] = {mark for rate in rates for mark in rate.marks}
    codes = {finding.code for finding in result.findings}
    last_printed_year = result.reference.methodology.benchmark_years[-1]
    materials = {rate.item for rate in rates if rate.table == "materials"}
    only_if = {
        2: any(work.at_plant or work.stated_t for work in works.productions) or len(result.project.loads) > 0,
        3: any(site.basis == "geometry" for site in works.sites),
        6: any(site.year > last_printed_year for site in result.sites),
        9: result.uncounted_tco2e > 0 or any(site.reductions_tco2e < 0 for site in result.sites),
        11: "superseded-methodology" in codes,
        13: "map" in marks or "missing-ownership" in codes,
        14: bool(materials & {"emulsion", "gravel", "recycled aggregate"})
        or any(rate.table == "materials" and rate.factor_key is None for rate in rates),
        15: any(rate.factor_key is None for rate in rates),
        17: bool(marks & {"labor", "labor-in-full"}),
        18: "speed" in marks or bool(result.project.equipment.filled("count").any()),
        19: len(result.project.electricity) > 0,
        20: "zero-stated" in codes,
        21: "bare-ton-read" in codes,
        22: "fuel" in marks,
        23: "by-power" in marks,
        24: any(work.is_off_grid for work in works.productions),
        25: bool(codes & {"default-assumed", "theta-evidence-not-a-file", "theta-lowered"}),
        26: any(f"additive.{name}" in additive_factors() for name in materials),
    }
    return [reading for number, reading in readings().items() if only_if.get(number, True)]
