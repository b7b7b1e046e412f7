"""Words the gaps as questions: one for each topic and contractor, however many jobs and rows it touches."""

from collections.abc import Iterable
from dataclasses import replace

from vm0039.base.formatting import first_few
from vm0039.records.findings import JOBS, Place, either, quoted
from vm0039.records.season import Gap, Job, Question, Season
from vm0039.reference.job_facts import topics

from .hauls import TO_PLANT
from .views import grouped_by

_SUBJECTS_LISTED, _DETAILS_LISTED, _JOBS_LISTED = 6, 3, 12
# The trade's word for each of ours.
_TRADE_WORDS = {"binder": "oil", "gallons": "diesel", "plant gallons": "the plant's diesel", "kwh": "electricity"}
# These are about the words of a file, which are quoted.
_QUOTING = ("unread-file", "which-job", "no-job", "cost-codes", "products", "machines", "horsepower", "stray-jobs")


def questions_from(gaps: Iterable[Gap]) -> list[Question]:
    """In the order of questions.yaml, in which those that block a figure come first."""
    order = list(topics())
    by_question = grouped_by(gaps, lambda gap: (order.index(gap.topic), _party(gap)))
    return [_question(_merged(own), party) for (_, party), own in sorted(by_question.items())]


def _party(gap: Gap) -> str:
    # The jobs that have no contractor yet are asked about together.
    parties = {job.contractor for job in gap.jobs}
    if gap.topic == "tons" or len(parties) > 1:
        return ""
    return parties.pop()


def _merged(gaps: list[Gap]) -> list[Gap]:
    """A machine that is on ten jobs is one gap."""
    merged = [gap for gap in dict.fromkeys(gaps) if not gap.is_shared]
    for own in grouped_by((gap for gap in gaps if gap.is_shared), lambda gap: gap.about).values():
        merged.append(replace(own[0], jobs=_jobs_of(own)))
    return sorted(merged, key=lambda gap: ((not gap.is_shared and gap.jobs[0].name) or "", gap.about))


def _jobs_of(gaps: Iterable[Gap]) -> tuple[Job, ...]:
    return tuple(sorted({job for gap in gaps for job in gap.jobs}, key=lambda job: (job.party, job.name)))


def _question(gaps: list[Gap], party: str) -> Question:
    topic, jobs = topics()[gaps[0].topic], _jobs_of(gaps)
    contractor = jobs[0].contractor if party else ""
    subjects = list(dict.fromkeys(subject_of(gap) for gap in gaps if gap.about))
    if len(subjects) > _SUBJECTS_LISTED:
        subjects[_SUBJECTS_LISTED - 1 :] = [f"{len(subjects) - _SUBJECTS_LISTED + 1} more"]
    text = topic.text.format(jobs=_naming(jobs, contractor), subjects=either(subjects, "and"))
    text = text.replace("..", ".")  # after "Inc."
    details = list(dict.fromkeys(_detail(gap) for gap in gaps if gap.detail and not gap.is_shared))
    details += [gap.detail for gap in gaps if gap.is_shared and topic.name in ("disagree", "errors", "unread-file")]
    if details:
        listed = first_few([detail.rstrip(".") for detail in details], _DETAILS_LISTED)
        text += f" {listed[0].upper()}{listed[1:].rstrip('.')}."
    identity = f"{topic.name}:{party}" if party else topic.name
    return Question(identity, topic.name, contractor, text, topic.blocks, jobs, tuple(gaps))


def subject_of(gap: Gap) -> str:
    """What the gap is about, as a question says it."""
    if gap.topic in _QUOTING:
        return quoted(gap.about)
    if gap.topic == "plant-machines":
        return gap.about.lower()
    cargo = gap.about.removesuffix(TO_PLANT)
    return _TRADE_WORDS.get(cargo, cargo) + gap.about.removeprefix(cargo)


def _detail(gap: Gap) -> str:
    return f"on {gap.jobs[0].name}, {gap.detail}"


def _naming(jobs: tuple[Job, ...], contractor: str) -> str:
    if len(jobs) > 3:
        return f"{len(jobs)} jobs of {contractor}" if contractor else f"{len(jobs)} jobs"
    names = either((job.name for job in jobs), "and")
    return f"{'jobs' if len(jobs) > 1 else 'job'} {names}"


def add_findings(season: Season) -> None:
    """A waiting job is an error, as missing data is. A job that is left out gets a note, with the reason."""
    place = Place(JOBS)
    for question in season.questions:
        names = first_few([job.name for job in question.jobs], _JOBS_LISTED).replace(";", ",")
        text = f"{question.text} The jobs are {names}." if len(question.jobs) > 3 else question.text
        if question.blocks:
            season.findings.append(place.error("job-waiting", f"{text} `vm0039 jobs` shows how to answer."))
        elif code := topics()[question.topic].warning:
            _warn_of(question, code, season)
    for job in season.jobs:
        if job.left_out and not job.is_complete:
            whose = f" of {job.contractor}" if job.contractor else ""
            season.findings.append(place.note("job-left-out", f"Job {job.name}{whose} is left out. {job.left_out}"))


def _warn_of(question: Question, code: str, season: Season) -> None:
    """One for each job, so that each can be explained by itself. What is shared belongs to no job."""
    for job, gaps in grouped_by(question.gaps, lambda gap: None if gap.is_shared else gap.jobs[0]).items():
        text = _question(gaps, question.id.partition(":")[2]).text
        warning = Place(JOBS).warning(code, text, fix="`vm0039 jobs` shows how to answer.")
        season.warn(replace(warning, site=job.site if job else None), *(gap for gap in gaps if gap.topic == "disagree"))
