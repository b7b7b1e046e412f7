"""What each site would come to under the slips that spreadsheets commonly have."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from vm0039.records.arrays import Floats
from vm0039.reference.units import ratio
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.ledger import SHARED
from vm0039.rules.result import Result

DISCOUNT, THETA, TONS = "discount left out", "theta left out", "short tons taken as tonnes"
LEGS, UPLIFT = "return legs left out", "map uplift left out"
_MOST_AT_ONCE = 3


@dataclass(frozen=True)
class Slipped:
    """For the counted sites, in their order."""

    slips: tuple[str, ...]
    tonnes: Floats
    baseline: Floats
    emissions: Floats

    @property
    def reductions(self) -> Floats:
        return self.baseline - self.emissions


def slipped_results(result: Result) -> Iterator[Slipped]:
    """Single slips first, then their combinations."""
    tonnes, benchmark, discount, theta = (
        np.array([getattr(site, name) for site in result.sites])
        for name in ("amount_t", "benchmark", "discount", "theta")
    )
    heavier = ratio("t", "short ton")
    in_short_tons = np.array(
        [work.record.unit == "short ton" for work in result.works.sites if work.counted], dtype=bool
    )
    # Which sites' tonnes are overstated, and with them which emissions: none, all, or those of some materials.
    ton_slips: list[tuple[float | Floats, str]] = [(heavier, "none"), (heavier, "all"), (heavier, "materials")]
    ton_slips += [(np.where(in_short_tons, heavier, 1), scope) for scope in ("none", "stated")]
    emissions = {}
    for size in range(1, _MOST_AT_ONCE + 1):
        for slips in itertools.combinations((DISCOUNT, TONS, LEGS, THETA, UPLIFT), size):
            baseline = benchmark
            if DISCOUNT not in slips:
                baseline = baseline * (1 - discount)
            if THETA not in slips:
                baseline = baseline / theta
            for scale, scope in ton_slips if TONS in slips else [(1.0, "none")]:
                key = LEGS in slips, UPLIFT in slips, scope
                if key not in emissions:
                    emissions[key] = _emissions(result, *key)
                yield Slipped(slips, tonnes * scale, baseline * tonnes * scale / KG_PER_TONNE, emissions[key])


def _emissions(result: Result, no_legs: bool, no_uplift: bool, heavier: str) -> Floats:
    works = result.works
    own, shared = np.zeros(len(works.sites)), np.zeros(len(works.productions))
    is_left_out = {"return leg": no_legs, "map uplift": no_uplift}
    for group in result.ledger.groups:
        rate, kgco2e = group.rate, group.kgco2e
        for adjustment in rate.adjustments:
            if is_left_out.get(adjustment.name):
                kgco2e /= adjustment.value
        if {"all": True, "materials": rate.table == "materials", "stated": rate.unit == "short ton"}.get(heavier):
            kgco2e *= ratio("t", "short ton")
        if group.site != SHARED:
            own[group.site] += kgco2e
        else:
            shared[group.production] += kgco2e
    counted = [site for site in works.sites if site.counted]
    kg = [own[s.position] + shared[s.production_position] * s.tonnes / works.production_of(s).made_t for s in counted]
    return np.array(kg, dtype=np.float64) / float(KG_PER_TONNE)
