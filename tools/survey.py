"""Re-derives VM0039's benchmarks and discounts from its Appendix 1, through the product's own rules."""

import statistics
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import vm0039
from vm0039.reference.factors import read_data
from vm0039.reference.methodology import load_methodology
from vm0039.rules import equations

SURVEY: dict[str, Any] = read_data(Path(__file__).with_name("survey.yaml"))
_PERIOD = {"start": "2014-01-01", "end": "2020-12-31"}
_DATES = {"start": "2014-06-01", "end": "2014-06-01"}


@dataclass(frozen=True)
class Derived:
    points: int
    mean: float
    deviation: float
    benchmark: float
    discount: float


def patching_intensities() -> list[float]:
    """Table A3's jobs as a project. Each machine is an own factor, under a name that Appendix 2 lacks."""
    jobs = SURVEY["patching"]
    names = [f"Job {number}" for number in range(1, len(jobs["tonnes"]) + 1)]
    own = {"production": "P", "project_type": "patching", "state": "MD", "unit": "t", **_DATES}
    project = vm0039.build(
        {"format": 1, "name": "Table A3", "proponent": "None", "regulatory_surplus": "Not a project."}
        | {"crediting_period": _PERIOD, "monitoring_period": _PERIOD},
        productions=[{"production": "P", "process": "CIR", "mix": "FSB"}],
        # The rules ask for a binder. Only delivery and installation are read back.
        materials=[{"production": "P", "material": "bitumen", "quantity": 1, "unit": "t"}],
        sites=[
            own | {"site": name, "amount": tonnes, "hma_haul_miles": haul}
            for name, tonnes, haul in zip(names, jobs["tonnes"], jobs["haul_miles"], strict=True)
        ],
        trips=[
            {"site": name, "distance": miles, "unit": "mi", "way": "total", "basis": "logged"}
            for name, miles in zip(names, jobs["miles"], strict=True)
        ],
        equipment=[
            {"site": name, "equipment": f"Surveyed {kind}", "hours": hours, "basis": "operating"}
            | {"factor": machine["g_per_hp_h"] * machine["hp"] / 1000, "factor_source": "Table A3"}
            for kind, machine in jobs["machines"].items()
            for name, hours in zip(names, machine["hours"], strict=True)
        ],
    )
    return [site.intensity.to_site + site.intensity.installation for site in vm0039.calculate(project).sites]


def roadway_intensities() -> list[float]:
    jobs = SURVEY["roadway"]
    return [tco2 * equations.KG_PER_TONNE / t for tco2, t in zip(jobs["equipment_tco2"], jobs["tonnes"], strict=True)]


def upstream_intensity() -> float:
    return float(statistics.fmean(SURVEY["plants"]["materials"]) + statistics.fmean(SURVEY["plants"]["delivery"]))


def benchmark(mean: float, deviation: float) -> float:
    """Equation A9."""
    return float(mean - SURVEY["deviations_below_mean"] * deviation)


def derive(patching: list[float], roadway: list[float]) -> dict[int, Derived]:
    """By stratum, from every pairing of a plant with a job."""
    methodology = load_methodology("1.1")
    jobs: dict[int, list[float]] = {1: [], 2: [], 3: roadway}
    for intensity, haul in zip(patching, SURVEY["patching"]["haul_miles"], strict=True):
        jobs[equations.stratum("patching", haul, methodology)].append(intensity)
    derived = {}
    for stratum, intensities in jobs.items():
        points = [plant + job for plant in SURVEY["plants"]["total"] for job in intensities]
        mean, deviation = statistics.fmean(points), statistics.stdev(points)
        discount = SURVEY["upstream_displacement"] * upstream_intensity() / mean
        derived[stratum] = Derived(len(points), mean, deviation, benchmark(mean, deviation), discount)
    return derived
