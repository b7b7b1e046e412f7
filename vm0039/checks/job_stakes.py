"""The tCO2e that rest on a job and on a question. An estimate only ranks questions: it is never credited."""

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from vm0039.jobs.quantities import CEMENT, is_material, total_of
from vm0039.records.findings import Finding
from vm0039.records.job_entries import AREA, BINDER, MIX
from vm0039.records.season import Gap, Job
from vm0039.reference.expected_sources import expected_sources
from vm0039.rules import equations
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.result import Result

_MIXES = ("FSB", "emulsion")


def with_job_stakes(result: Result, findings: Iterable[Finding]) -> Iterator[Finding]:
    """The findings, with the difference that each disagreement or correction makes, where that can be told."""
    stakes, differences = JobStakes(result, ()), result.project.season.differences
    for finding in findings:
        if gaps := differences.get(finding):
            jobs = dict.fromkeys(job for gap in gaps for job in gap.jobs)
            each = [stakes.differences(gaps, job) for job in jobs]
            if None not in each:
                finding = replace(finding, tco2e=math.fsum(tco2e or 0 for tco2e in each))
        yield finding


class JobStakes:
    """For one calculation, from which the jobs in `waiting` were left out."""

    def __init__(self, result: Result, waiting: Collection[Job]) -> None:
        self._result, self._waiting = result, waiting
        self._settings, self._methodology = result.project.settings, result.reference.methodology

    def reductions(self, job: Job) -> float | None:
        """Those of a job that is ready."""
        if job in self._waiting or job.status != "ready":
            return None
        site = self._result.site_named.get(job.site)
        return site.reductions_tco2e if site else None

    def estimate(self, job: Job) -> float | None:
        """For a job that waits: its tonnes at the default theta, less its materials and usual machines and hauls."""
        tonnes = self._tonnes(job)
        if job not in self._waiting or job.left_out or not tonnes:
            return None
        typical = expected_sources().typical
        emitted = tonnes * typical["machines_and_hauls_kgco2e_per_t"] / KG_PER_TONNE
        for material in (BINDER, CEMENT):
            used = job.number(f"{material}_t")
            if used is None:
                used = tonnes * typical[f"{material}_share"]
            emitted += used * (self._factor(material, job) or 0)
        return abs(tonnes * self._baseline_per_tonne(job) - emitted)

    def _tonnes(self, job: Job) -> float | None:
        if tonnes := job.number("amount_t") or total_of(job.counted.get(MIX, ()), MIX, job, self._settings):
            return tonnes
        area, depth = job.number("area_sqyd"), job.number("depth_in")
        if not (area and depth):
            return None
        density = job.number("density") or min(self._methodology[f"density.{mix}"] for mix in _mixes(job))
        return equations.tonnes_by_geometry(area, depth, density)

    def _baseline_per_tonne(self, job: Job) -> float:
        """In tCO2e. What is not known yet is taken at its lowest."""
        if self.reductions(job) is not None:
            site = self._result.site_named[job.site]
            return site.baseline_tco2e / site.amount_t
        methodology, end = self._methodology, job.date("end")
        years = methodology.benchmark_years
        year = max(end.year, years[0]) if end else years[-1]
        stratum = equations.ROADWAY
        if job.text("project_type") == "patching":
            stratum = equations.stratum("patching", job.number("hma_haul_miles") or 0, methodology)
        benchmark = equations.benchmark(stratum, year, methodology)
        theta = max(methodology[f"theta.{mix}"] for mix in _mixes(job))
        return equations.baseline_intensity(benchmark, methodology[f"discount.{stratum}"], theta) / KG_PER_TONNE

    def _factor(self, material: str, job: Job) -> float | None:
        """tCO2e for each tonne as delivered. Emulsion of unknown residue is charged in full."""
        if material == CEMENT:
            return self._methodology["material.cement"]
        if material == BINDER:
            residue = job.number("residue") if job.text("mix") == "emulsion" else None
            return self._methodology["material.bitumen"] * (residue or 1)
        return None

    def differences(self, gaps: Iterable[Gap], job: Job) -> float | None:
        """How much the job's figure would move if the other side of each of its disagreements were right."""
        each = [self._difference(gap, job) for gap in gaps if job in gap.jobs]
        if None in each:
            return None
        return math.fsum(tco2e or 0 for tco2e in each)

    def _difference(self, gap: Gap, job: Job) -> float | None:
        if gap.is_shared:
            return None  # it is in the plant's records, and not in this job's
        # Area and depth set the tonnes only where nothing was weighed.
        by_size = None if MIX in job.counted else self._tonnes(job)
        depth = job.number("depth_in")
        if gap.facts == ("depth_in",) and by_size and depth:
            stated = (one.value for one in job.stated if one.fact in ("depth_in", "plan_depth_in"))
            inches = max((abs(value - depth) for value in stated if isinstance(value, float)), default=0)
            return by_size * inches / depth * self._baseline_per_tonne(job) or None
        quantity = gap.about
        if gap.facts not in (("quantity",), ("area_sqyd",)) or quantity not in job.counted:
            return None
        counted = total_of(job.counted[quantity], quantity, job, self._settings)
        others = (total_of(view, quantity, job, self._settings) for view in job.checking.get(quantity, ()))
        apart = max((abs(other - counted) for other in others), default=0)
        if quantity == MIX:
            return apart * self._baseline_per_tonne(job) or None
        if quantity == AREA and by_size and counted:
            return by_size * apart / counted * self._baseline_per_tonne(job) or None
        if is_material(quantity):
            return apart * (self._factor(quantity, job) or 0) or None
        return None


def _mixes(job: Job) -> tuple[str, ...]:
    return (job.text("mix"),) if job.text("mix") in _MIXES else _MIXES
