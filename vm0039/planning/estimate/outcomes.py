"""A job's result for any values of its inputs, many at once.

Pricing a project takes milliseconds, which is too slow for each draw. So each line is priced once by `rules.pricing`,
and arrays of draws go through the functions of `rules.equations`. A property test holds this to the whole calculation.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from vm0039.planning.measures import Chooser, Range, likely
from vm0039.records.rows import Electricity, Equipment, Material, Trip
from vm0039.reference.catalog import Reference
from vm0039.rules import equations, pricing
from vm0039.rules.machines.machine_pricing import price_hours
from vm0039.rules.machines.machine_reading import MILL, read_machine
from vm0039.rules.rates import Rate

from .planned_jobs import PlannedJob, cargoes
from .takeoff_rows import TakeoffLine, activity_lines, given, job_tonnes

_FARTHEST_MILES = 100_000.0


@dataclass(frozen=True)
class BreakEven:
    """Where the reduction falls to 0, with all else likely. None if it is not above 0 to begin with, or never falls."""

    haul_miles: dict[str, float | None]
    cement_share: float | None


class JobModel:
    """One job's equations, with each line priced once."""

    def __init__(self, job: PlannedJob, reference: Reference) -> None:
        self.job, self._methodology = job, reference.methodology
        lines = list(activity_lines(job, likely))
        mill_leads = job.design.process == "CIR" and not any(_may_recycle(line, reference) for line in lines)
        self._kg_per_activity = [_kg_per_activity(line, job, reference, mill_leads) for line in lines]

    def outcome(self, value: Chooser, extra_cement: Any = 0) -> tuple[Any, Any]:
        """The net reduction in tCO2e, and whether the job is additional."""
        design, methodology = self.job.design, self._methodology
        lines = zip(activity_lines(self.job, value, extra_cement), self._kg_per_activity, strict=True)
        tonnes = job_tonnes(design, value)
        intensity = sum(line.activity * line.columns.get("residue", 1) * kg for line, kg in lines) / tonnes
        haul = given(design.hma_haul, value) if design.project_type == "patching" else 0
        stratum = _each(lambda miles: equations.stratum(design.project_type, miles, methodology), haul).astype(np.intp)
        benchmark = np.array([equations.benchmark(s, design.year, methodology) for s in methodology.strata])[
            stratum - 1
        ]
        discount = np.array([methodology[f"discount.{s}"] for s in methodology.strata])[stratum - 1]
        theta = _each(
            lambda *mix: equations.applied_theta(design.mix, mix[0], mix[1], bool(design.evidence), methodology)[0],
            given(design.density, value),
            given(design.layer_coefficient, value),
        )
        terms: tuple[Any, ...] = benchmark, discount, theta, intensity, tonnes
        reduction = equations.net_reduction(*terms)
        additional = equations.is_additional(intensity, terms[0])
        # Reading 8 on arrays: a job that is not additional keeps only a loss.
        return np.where(additional, reduction, np.minimum(reduction, 0)), additional

    def break_even(self) -> BreakEven:
        """The hauls and the cement dose at which the reduction is 0."""
        design = self.job.design

        def with_value(measure: Range | None, extra: bool = False) -> Callable[[Any], Any]:
            def reduction(x: Any) -> Any:
                return self.outcome(lambda m: x if m is measure else m.likely, x if extra else 0)[0]

            return reduction

        hauled = [name for name in cargoes(design) if name != "cement" or name in design.recipe]
        hauls = {name: _zero_of(with_value(design.hauls[name]), _FARTHEST_MILES) for name in hauled}
        room = 1 - sum(share.likely for name, share in design.recipe.items() if name not in ("cement", "RAP"))
        return BreakEven(hauls, _zero_of(with_value(design.recipe.get("cement"), "cement" not in design.recipe), room))


def _kg_per_activity(line: TakeoffLine, job: PlannedJob, reference: Reference, mill_leads: bool) -> float:
    """Before any residue, which may vary."""
    columns: dict[str, Any] = line.columns | {"residue": None}
    at_plant = job.design.process == "CCPR"
    rate = {
        "materials": lambda: pricing.price_material(Material.model_construct(**columns), reference.methodology),
        "trips": lambda: pricing.price_trip(Trip.model_construct(**columns), at_plant, reference.methodology),
        "equipment": lambda: _hourly_rate(Equipment.model_construct(**columns), at_plant, mill_leads, reference),
        "electricity": lambda: pricing.price_electricity(Electricity.model_construct(**columns), reference.grid),
    }[line.table]()
    return rate.kgco2e(rate.conversion)


def _may_recycle(line: TakeoffLine, reference: Reference) -> bool:
    if line.table != "equipment":
        return False
    rate = _hourly_rate(Equipment.model_construct(**line.columns), False, False, reference)
    return rate.is_own_factor or rate.machine_class == reference.methodology.recycler_class


def _hourly_rate(row: Equipment, at_plant: bool, mill_leads: bool, reference: Reference) -> Rate:
    reading = read_machine(row)
    leads_train = mill_leads and reading.kind == MILL
    rate = price_hours(row, reading, reference.methodology, at_plant=at_plant, leads_train=leads_train)
    assert rate, "a design gives no gallons"
    return rate


def _each(rule: Callable[..., float], *values: Any) -> Any:
    return np.asarray(np.frompyfunc(rule, len(values), 1)(*values), dtype=np.float64)


def _zero_of(reduction: Callable[[Any], Any], most: float) -> float | None:
    """The reduction only falls as the value grows, so each grid narrows down on the last value that still earns."""
    low, high = 0.0, most
    for _ in range(5):
        grid = np.linspace(low, high, 101)
        earning = int(np.count_nonzero(np.broadcast_to(reduction(grid), grid.shape) > 0))
        if earning in (0, len(grid)):
            return None
        low, high = grid[earning - 1 : earning + 1].tolist()
    return low
