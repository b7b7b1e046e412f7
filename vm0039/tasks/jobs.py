"""Where a project's jobs stand: what is known of each, what it waits for, and the reductions so far."""

from pathlib import Path

from vm0039.base.file_names import is_submission
from vm0039.base.progress import Progress
from vm0039.overview.job_records import RecordGroup, record_groups
from vm0039.overview.standing import JobStanding, OpenQuestion, Overview
from vm0039.overview.surveying import read_overview
from vm0039.overview.wanted import Wanted, answers_wanted
from vm0039.records.fields import name_key
from vm0039.records.findings import InputError, did_you_mean, quoted
from vm0039.reference.job_facts import FactKind, fact_kinds
from vm0039.reference.units import ratio

from . import WrongRequest
from .projects import Assessment, assess, assess_read

__all__ = [
    "FactKind", "JobStanding", "OpenQuestion", "Overview", "RecordGroup", "Wanted", "answers_wanted", "assess_jobs",
    "fact_kinds", "fact_label", "jobs_called", "overview", "record_groups", "us_tons",
]  # fmt: skip

# The facts that are added up from records, with their labels and units.
_TOTALS = {
    "amount_t": ("Mix laid", "t"),
    "binder_t": ("Oil, as delivered", "t"),
    "cement_t": ("Cement", "t"),
    "hours": ("Machine hours", "h"),
    "gallons": ("Diesel", "gal"),
}


def overview(project: Path, progress: Progress) -> Overview:
    """Errors in the records become questions. InputError is raised only if the settings cannot be opened."""
    if is_submission(project):
        raise WrongRequest(
            "Give the project's folder or workbook. A submission has no open jobs: `calc` shows its own."
        )
    return read_overview(project, progress)


def assess_jobs(path: Path, progress: Progress, read: Overview | None = None) -> tuple[Assessment, Overview | None]:
    """The calculation and the jobs from one reading, which is `read` if the caller has it.

    A submission has no overview, nor has a project whose settings cannot be opened.
    """
    if is_submission(path):
        return assess(path, progress), None
    try:
        read = read or read_overview(path, progress)
    except InputError as error:
        return Assessment(path, None, None, tuple(error.findings)), None
    if any(one.errors for one in read.questions):
        # The overview may have set aside the rows that have the errors.
        return assess(path, progress), read
    progress("Calculating and checking")
    return assess_read(path, read.project), read


def jobs_called(name: str, among: Overview) -> list[JobStanding]:
    """The job of this name, however a file spells it. Two contractors may each have one."""
    exact = [one for one in among.jobs if name_key(name) in map(name_key, (one.job.name, one.job.site))]
    found = exact or [one for one in among.jobs if name_key(name) in map(name_key, one.job.spellings)]
    if found:
        return found
    if any(name_key(name) in map(name_key, job.spellings) for job in among.project.season.other_jobs):
        message = f"Nothing shows that {quoted(name)} was cold recycling. If it was, answer its process."
        raise WrongRequest(message)
    hint = did_you_mean(name, (one.job.name for one in among.jobs)) or " Leave out --job to list them all."
    raise WrongRequest(f"There is no job {quoted(name)}.{hint}")


def fact_label(fact: str) -> tuple[str, str]:
    """What to call one of a job's facts, and its unit. That of a share is "%"."""
    if fact in _TOTALS:
        return _TOTALS[fact]
    kind = fact_kinds()[fact]
    return kind.label, "%" if kind.kind == "share" else kind.unit or ""


def us_tons(tonnes: float) -> float:
    return tonnes * ratio("t", "short ton")
