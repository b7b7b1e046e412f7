"""VM0039 Sections 7 and 8, to be held beside the PDF.

Equations 2-4 and 6-8 all read activity x factor / tonnes. `pricing` finds each row's factor, `ledger`
multiplies, and `crediting` divides by tonnes and adds the stages (Equations 1, 5 and 11).
"""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Literal

from vm0039.records.fields import Mix, Process, ProjectType
from vm0039.reference.methodology import Methodology
from vm0039.reference.units import ratio

KG_PER_TONNE = 1000
CREDIT_DECIMALS = 6
# "withheld": Equation 14 gave less than the default, and the production has no evidence for it.
ThetaBasis = Literal["default", "equation", "withheld"]


def stratum(project_type: ProjectType, hma_haul_miles: float | None, methodology: Methodology) -> int:
    """Table 2. Exactly 40 miles is stratum 1."""
    if project_type == "roadway":
        return 3
    assert hma_haul_miles is not None
    return 1 if hma_haul_miles <= methodology["stratum.haul limit"] else 2


def benchmark(stratum: int, year: int, methodology: Methodology) -> float:
    """Tables 3 and 4, in kgCO2e/t. Later years continue Section 7's fall."""
    printed_year = min(year, methodology.benchmark_years[-1])
    printed = Decimal(str(methodology[f"benchmark.{stratum}.{printed_year}"]))
    return float(printed - (year - printed_year) * Decimal(str(methodology["benchmark.yearly fall"])))


def hours_by_speed(length_miles: float, passes: float, speed_mph: float) -> float:
    """Equation 12."""
    return length_miles * passes / speed_mph


def theta(density: float, layer_coefficient: float, methodology: Methodology) -> float:
    """Equation 14."""
    return methodology["theta.constant"] * density / layer_coefficient


def applied_theta(
    mix: Mix, density: float, layer_coefficient: float, has_evidence: bool, methodology: Methodology
) -> tuple[float, ThetaBasis]:
    """Reading 7: the printed value, unless the mix differs from footnote 6's. A lower one needs evidence."""
    printed = methodology[f"theta.{mix}"]
    if (density, layer_coefficient) == (methodology[f"density.{mix}"], methodology[f"layer_coefficient.{mix}"]):
        return printed, "default"
    computed = theta(density, layer_coefficient, methodology)
    raises_credits = computed < printed and not math.isclose(computed, printed)
    return (printed, "withheld") if raises_credits and not has_evidence else (computed, "equation")


def tonnes_by_geometry(area_sqyd: float, depth_in: float, density: float) -> float:
    cubic_feet = area_sqyd * ratio("sqyd", "sqft") * depth_in * ratio("in", "ft")
    return cubic_feet * density * ratio("lb", "t")


def baseline_intensity(benchmark: float, discount: float, theta: float) -> float:
    """The first term of Equations 15-26, in kgCO2e/t."""
    return benchmark * (1 - discount) / theta


def net_reduction(benchmark: float, discount: float, theta: float, intensity: float, tonnes: float) -> float:
    """Equations 15-26, in tCO2e."""
    return (baseline_intensity(benchmark, discount, theta) - intensity) * tonnes / KG_PER_TONNE


def is_additional(intensity: float, benchmark: float) -> bool:
    """Section 7, step 2. Equal is not additional, and float noise does not break the tie."""
    return intensity < benchmark * (1 - 1e-12)


def is_forfeited(intensity: float, benchmark: float, reduction: float) -> bool:
    """Reading 8: a group that is not additional may lose, but not gain. `&` lets arrays through."""
    return (is_additional(intensity, benchmark) ^ True) & (reduction > 0)


def reduction_equation(mix: Mix, process: Process, several_sites: bool) -> int:
    """Which of Equations 15-26 is this route's."""
    first = {("FSB", False): 15, ("FSB", True): 18, ("emulsion", False): 21, ("emulsion", True): 24}
    return first[mix, several_sites] + ("CCPR", "CIR", "FDR").index(process)


def credits_by_vintage(reductions: Mapping[int, float]) -> dict[int, int]:
    """Round each vintage down, once the negative ones have come off the others, earliest first."""
    deficit = -math.fsum(tco2e for tco2e in reductions.values() if tco2e < 0)
    credits = {}
    for year in sorted(reductions):
        gain = max(reductions[year], 0.0)
        repaid = min(deficit, gain)
        deficit -= repaid
        credits[year] = math.floor(round(gain - repaid, CREDIT_DECIMALS))
    return credits
