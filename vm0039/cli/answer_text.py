"""What `answer` prints."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from vm0039.base.formatting import counted, figure, first_few, signed
from vm0039.records.season import Job, Question
from vm0039.tasks.answering import Answer, Answered
from vm0039.tasks.jobs import Overview, fact_label

from .console import argument, table
from .jobs_text import so_far, trade_word, value_text

_LISTED = 8


def listing(answers: Sequence[Answer]) -> str:
    """Every answer, with the row by which it is undone."""
    if not answers:
        return "There are no answers yet. `vm0039 jobs` lists the questions."
    rows = ((str(one.row), one.contractor, one.job, one.fact, one.about, one.value, one.evidence) for one in answers)
    return table((">Row", "Contractor", "Job", "Fact", "About", "Value", "Evidence"), rows, widest=36)


def saved(answered: Answered, project: Path) -> str:
    """The answer, what it changed, and how to take it back."""
    (answer,) = answered.answers
    opening = f"Saved in {answered.file} row {answer.row}: {_said(answer)}"
    return "\n".join(
        (opening, *_changes(answered), f"To undo it: vm0039 answer {argument(project)} --undo {answer.row}")
    )


def undone(answered: Answered) -> str:
    """The whole answer, so that it can be given again, and what taking it out changed."""
    (answer,) = answered.answers
    opening = f"Took out {answered.file} row {answer.row}: {_said(answer)}"
    return "\n".join((opening, *_changes(answered), "Any rows below it have moved up by one."))


def _said(answer: Answer) -> str:
    text = f"{answer.fact} of {answer.about} is {answer.value}" if answer.about else f"{answer.fact} is {answer.value}"
    text += f", for {answer.job.replace(';', ',') or 'all jobs'}"
    if answer.contractor:
        text += f" of {answer.contractor}"
    if answer.evidence:
        text += f", as {answer.evidence} shows"
    if answer.note:
        text += f" ({answer.note})"
    return text.removesuffix(".") + "."


def _changes(answered: Answered) -> Iterator[str]:
    before, after = answered.before, answered.after
    lines = [*_job_changes(before, after), *_question_changes(before, after)]
    if not lines and before.reductions_tco2e == after.reductions_tco2e:
        lines = ["No fact, question or figure changed."]
    yield from (f"  {line}" for line in lines)
    change = (after.reductions_tco2e or 0) - (before.reductions_tco2e or 0)
    yield so_far(after) + (f" That is a change of {signed(change)} tCO2e." if round(change, 2) else "")


def _job_changes(before: Overview, after: Overview) -> Iterator[str]:
    earlier, later = ({one.job.site: one for one in own.jobs} for own in (before, after))
    jobs_by_change: dict[str, list[str]] = {}
    for site, one in later.items():
        if site not in earlier:
            changes = [f"A new job, {one.status}"]
        else:
            was, now = _values(earlier[site].job), _values(one.job)
            changes = [_change(label, was.get(label), now.get(label)) for label in was | now]
            changes.append(f"Now {one.status}" if one.status != earlier[site].status else "")
        for change in filter(None, changes):
            jobs_by_change.setdefault(change, []).append(site)
    if gone := [site for site in earlier if site not in later]:
        jobs_by_change["No longer a job"] = gone
    lines = [f"{change}: {first_few(sites, _LISTED).replace(';', ',')}" for change, sites in jobs_by_change.items()]
    yield from lines[:_LISTED]
    if len(lines) > _LISTED:
        yield f"And {counted(len(lines) - _LISTED, 'more change')} to the jobs."


def _values(job: Job) -> dict[str, str]:
    values = {fact_label(fact)[0]: value_text(fact, known) for fact, known in job.facts.items()}
    values["Contractor"] = job.contractor
    for haul in job.hauls.values():
        label = f"The {trade_word(haul.cargo)} haul"
        if haul.one_way_miles is not None:
            values[label] = f"{figure(haul.one_way_miles)} mi"
        if haul.loads is not None:
            values[f"Loads of {trade_word(haul.cargo)}"] = figure(haul.loads)
        values |= {f"{label}'s start": haul.origin, f"{label}'s end": haul.destination}
    return {label: value for label, value in values.items() if value}


def _change(label: str, was: str | None, now: str | None) -> str:
    if was == now:
        return ""
    if now in ("yes", "no"):
        return f"{label} ({now})"  # such a label is a sentence already
    if was is None:
        return f"{label} is now {now}"
    return f"{label} was {was}, and is now {now or 'unknown'}"


def _gaps_of(question: Question) -> set[tuple[str, ...]]:
    return {(gap.topic, gap.about, gap.detail, *sorted(job.site for job in gap.jobs)) for gap in question.gaps}


def _gaps(overview: Overview) -> set[tuple[str, ...]]:
    return {gap for one in overview.questions for gap in _gaps_of(one.question)}


def _question_changes(before: Overview, after: Overview) -> Iterator[str]:
    earlier, later = ({one.question.id: one.question for one in own.questions} for own in (before, after))
    # Naming a job's contractor gives its questions new ids, and settles none of them.
    unchanged = _gaps(before) & _gaps(after)
    for identity, question in (earlier | later).items():
        if _gaps_of(question) <= unchanged and (identity in earlier) != (identity in later):
            continue
        if identity not in later:
            yield f"Settled: {question.text}"
        elif identity not in earlier:
            yield f"New question: {question.text}"
        elif len(question.gaps) != len(earlier[identity].gaps):
            yield f"Still open: {question.text}"
