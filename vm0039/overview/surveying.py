"""The path from a project's files to its overview. Start reading here."""

import functools
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from vm0039.base.progress import Progress, silent
from vm0039.checks.job_stakes import JobStakes
from vm0039.files.grid import Grid
from vm0039.project.import_logs import ImportedFile, imported_files
from vm0039.project.loading import assemble, read_steadily
from vm0039.project.project_files import ANSWERS, Source, Sources, imports_folder, settings_file
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding
from vm0039.records.season import Job, Question, Season, Status

from .holdups import Attempt, Holdup, attempt, error_questions
from .standing import JobStanding, OpenQuestion, Overview
from .typed_jobs import drop_shared_totals, typed_jobs


def read_overview(path: Path, progress: Progress = silent, answers: Grid | None = None) -> Overview:
    """The overview of the project in a folder or workbook. Raises InputError only if its settings cannot be opened.

    With `answers`, it is the overview that the project would have with those in place of its own.
    """

    def survey(sources: Sources) -> Overview:
        if answers is not None:
            sources.entries[ANSWERS] = [Source(answers.source, lambda: answers)]
        return _survey(_opened_once(sources), imported_files(imports_folder(settings_file(path))), progress)

    return read_steadily(path, survey)


def _survey(sources: Sources, files: Sequence[ImportedFile], progress: Progress) -> Overview:
    # 1. Gather the jobs, and look for errors in the rows of those that have all they need.
    tried = attempt(assemble(sources, progress), sources)

    # 2. A gathered job with an error waits, and the rest are gathered again without its rows.
    set_aside: list[Holdup] = []
    while stopping := [one for one in tried.holdups if one.is_gathered]:
        set_aside += stopping
        stopped = [(site, str(one.error)) for one in set_aside for site in one.sites or ()]
        tried = attempt(assemble(sources, progress, stopped), sources)

    progress("Calculating")
    return overview_from(tried, files, set_aside)


def overview_from(tried: Attempt, files: Sequence[ImportedFile] = (), set_aside: Sequence[Holdup] = ()) -> Overview:
    """The overview of a project that has been read. `set_aside` has the errors of gathered jobs that were stopped."""
    season = tried.project.season

    # 3. The sites that were typed are jobs too. An error holds up those whose figures it could change.
    drop_shared_totals(tried)
    jobs = [*season.jobs, *typed_jobs(tried)]
    jobs.sort(key=lambda job: (not job.contractor, name_key(job.contractor or job.party)))
    errors = dict(error_questions(tried.holdups, jobs))
    questions = [*errors, *(_with_those_held(question, tried, jobs) for question in season.questions)]
    for question in questions:
        errors.setdefault(question, _errors_behind(question, set_aside))
    # An error in a job that is left out stops `calc` all the same, though that job is asked nothing.
    unseen = [replace(one, sites=()) for one in set_aside if not any(one.error in own for own in errors.values())]
    errors |= error_questions(unseen, jobs, topic="errors-left-out")
    waiting = {job for question in errors if question.blocks for job in question.all_jobs}

    # 4. The figures of the others.
    result = tried.credit_without({job.site for job in waiting})

    # 5. What rests on each question. Those that block a figure come first, and then those with the most at stake.
    stakes = JobStakes(result, waiting)
    asked = [replace(_with_stake(question, stakes, waiting), errors=own) for question, own in errors.items()]
    asked.sort(key=lambda one: (not one.question.blocks, one.question.topic != "settings", -(one.tco2e or 0)))
    by_job = _questions_by_job(asked)
    standings = [
        JobStanding(job, _status(job, waiting), stakes.reductions(job), stakes.estimate(job), by_job.get(job, ()))
        for job in jobs
    ]
    return Overview(
        tried.project, tuple(standings), tuple(asked), tuple(_unless_dismissed(one, season) for one in files)
    )


def _with_stake(question: Question, stakes: JobStakes, waiting: set[Job]) -> OpenQuestion:
    """The reductions of its jobs, or for a disagreement the difference that it makes."""
    jobs = question.all_jobs
    if question.topic == "disagree":
        by_job = [stakes.differences(question.gaps, job) for job in jobs]
    else:
        by_job = [stakes.estimate(job) if job in waiting else stakes.reductions(job) for job in jobs]
    known = [abs(tco2e) for tco2e in by_job if tco2e is not None]
    if not known:
        return OpenQuestion(question, None, unmeasured=len(jobs))
    is_estimate = question.topic == "disagree" or any(job in waiting for job in jobs)
    return OpenQuestion(question, math.fsum(known), is_estimate, len(jobs) - len(known))


def _unless_dismissed(file: ImportedFile, season: Season) -> ImportedFile:
    """A file waits no longer once an answer has called it other work."""
    name = file.original.rpartition("/")[2]
    is_asked_about = any(gap.topic == "unread-file" and gap.about == name for gap in season.gaps)
    if file.status == "waiting" and file.original in season.dismissed and not is_asked_about:
        return replace(file, status="evidence", summary="other work, by your answer, so nothing in it counts")
    return file


def _opened_once(sources: Sources) -> Sources:
    for own in (*sources.tables.values(), *sources.entries.values()):
        own[:] = [replace(source, open=functools.cache(source.open)) for source in own]
    return sources


def _with_those_held(question: Question, tried: Attempt, jobs: list[Job]) -> Question:
    """A typed site keeps its rows while it waits, so the sites that share records with it must wait too."""
    typed = [job.site for job in question.all_jobs if job.is_typed]
    if not (question.blocks and typed):
        return question
    sharing = tried.sharing_with(typed)
    held = tuple(job for job in jobs if job.site in sharing and not job.left_out)
    first = replace(question.gaps[0], also_holds=(*question.gaps[0].also_holds, *held))
    return replace(question, gaps=(first, *question.gaps[1:]))


def _errors_behind(question: Question, set_aside: Sequence[Holdup]) -> tuple[Finding, ...]:
    details = {gap.detail for gap in question.gaps if gap.topic == "errors"}
    return tuple(one.error for one in set_aside if str(one.error) in details)


def _questions_by_job(questions: Iterable[OpenQuestion]) -> Mapping[Job, tuple[OpenQuestion, ...]]:
    by_job: dict[Job, tuple[OpenQuestion, ...]] = {}
    for one in questions:
        for job in one.question.all_jobs:
            by_job[job] = (*by_job.get(job, ()), one)
    return by_job


def _status(job: Job, waiting: set[Job]) -> Status:
    if job in waiting and not job.left_out:
        return "waiting"
    return job.status
