"""What the overview holds, and its JSON."""

import datetime
import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from vm0039.base.installation import FORMAT
from vm0039.project.import_logs import ImportedFile
from vm0039.records.findings import Finding
from vm0039.records.job_entries import CEMENT_ONLY
from vm0039.records.project import Project
from vm0039.records.season import Job, Question, Status

# The facts that the JSON has for every job.
PUBLIC_FACTS = (
    "process", "mix", "state", "start", "end", "area_sqyd", "depth_in", "density", "amount_t", "binder_t", "cement_t",
    "hours", "gallons",
)  # fmt: skip


@dataclass(frozen=True)
class OpenQuestion:
    """A question, with the tCO2e that rest on its answer."""

    question: Question
    # None if it cannot be told.
    tco2e: float | None
    # Some of its jobs have no figure yet, so they go by their tonnage.
    is_estimate: bool = False
    # How many of its jobs are not in `tco2e`, since too little is known of them.
    unmeasured: int = 0
    # The errors that it stands for. They are put right in the files, and not by an answer.
    errors: tuple[Finding, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """As in `jobs --json`."""
        question = self.question
        return {
            "id": question.id,
            "text": question.text,
            "contractor": question.contractor or None,
            "jobs": [job.name for job in question.all_jobs],
            "blocks": question.blocks,
            "tco2e": self.tco2e,
            "estimated": self.is_estimate,
            "errors": [str(error) for error in self.errors],
        }


@dataclass(frozen=True)
class JobStanding:
    """One job. Its `status` also allows for the calculation's errors, which `job.status` cannot know of."""

    job: Job
    status: Status
    # Only a job that is ready has reductions, and only one that waits has an estimate.
    reductions_tco2e: float | None
    estimate_tco2e: float | None
    questions: tuple[OpenQuestion, ...]

    @property
    def waits_for(self) -> tuple[OpenQuestion, ...]:
        """The questions without whose answers it has no figure."""
        return tuple(one for one in self.questions if one.question.blocks)

    def to_dict(self) -> dict[str, Any]:
        """As in `jobs --json`."""
        job = self.job
        return {
            "job": job.name,
            "contractor": job.contractor or None,
            "status": self.status,
            **{fact: _public_value(job, fact) for fact in PUBLIC_FACTS},
            "reductions_tco2e": self.reductions_tco2e,
            "hauls": [
                {"cargo": haul.cargo, "loads": haul.loads, "one_way_miles": haul.one_way_miles}
                for haul in job.hauls.values()
            ],
            "left_out": job.left_out or None,
            "waits_for": [one.question.id for one in self.waits_for],
            "sources": {fact: list(job.facts[fact].sources) for fact in PUBLIC_FACTS if fact in job.facts},
        }


def _public_value(job: Job, fact: str) -> str | float | None:
    known = job.facts.get(fact)
    if known is None or known.value == CEMENT_ONLY:
        return None
    if isinstance(known.value, datetime.date):
        return known.value.isoformat()
    return known.value


@dataclass(frozen=True)
class Overview:
    """A project's jobs by contractor, its questions in the order in which to answer them, and its files."""

    project: Project
    jobs: tuple[JobStanding, ...]
    questions: tuple[OpenQuestion, ...]
    files: tuple[ImportedFile, ...]

    def with_status(self, status: Status) -> list[JobStanding]:
        """The jobs that are ready, waiting or left out."""
        return [one for one in self.jobs if one.status == status]

    def only(self, jobs: Collection[JobStanding]) -> "Overview":
        """These jobs, with their questions."""
        asked = {id(question) for one in jobs for question in one.questions}
        return replace(self, jobs=tuple(jobs), questions=tuple(one for one in self.questions if id(one) in asked))

    @property
    def reductions_tco2e(self) -> float | None:
        """Those of the ready jobs, so far. None until one is ready."""
        ready = [one.reductions_tco2e for one in self.jobs if one.reductions_tco2e is not None]
        return math.fsum(ready) if ready else None

    def to_dict(self) -> dict[str, Any]:
        """The document of `jobs --json`."""
        return {
            "format": FORMAT,
            "reductions_so_far_tco2e": self.reductions_tco2e,
            "jobs": [one.to_dict() for one in self.jobs],
            "questions": [one.to_dict() for one in self.questions],
            "files": [{"file": one.file, "status": one.status, "summary": one.summary} for one in self.files],
        }
