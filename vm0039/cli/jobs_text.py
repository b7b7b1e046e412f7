"""What `jobs` prints."""

import itertools
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

from vm0039.base.formatting import counted, figure, first_few, fixed
from vm0039.records.job_entries import BINDER
from vm0039.records.season import Job, Known
from vm0039.tasks.jobs import (
    JobStanding,
    OpenQuestion,
    Overview,
    Wanted,
    answers_wanted,
    fact_label,
    record_groups,
    us_tons,
)

from .console import argument, table

_WIDTH = 118
_UNKNOWN = "?"
_JOBS_NAMED, _ERRORS_LISTED, _COMMANDS_LISTED = 12, 10, 4
_COLUMNS = (
    "Job", "Status", "Process", "Mix", "State", "Start", "End", ">Mix (t)", ">Oil (t)", ">Cement (t)", ">Hours",
    ">tCO2e",
)  # fmt: skip
_FIRST_FACTS = (
    "name", "process", "mix", "state", "start", "end", "area_sqyd", "depth_in", "density", "amount_t", "binder_t",
    "cement_t", "hours", "gallons",
)  # fmt: skip
_HOW = {"stated": "", "typed": "", "answered": "answered: ", "worked out": "worked out from "}


def all_jobs(overview: Overview, project: Path, *, in_full: bool = False) -> str:
    """The jobs by contractor, then the questions, then the files.

    While any question holds up a figure, the others are only counted, unless they are wanted `in_full`.
    """
    parts = [so_far(overview)]
    if overview.jobs:
        parts += _tables(overview.jobs)
    else:
        parts.append(f"To add your contractors' files, run: vm0039 import {argument(project)} FOLDER")
    is_brief = not in_full and any(one.question.blocks for one in overview.questions)
    for title, blocks in (("Questions that hold up a figure", True), ("Questions that can wait", False)):
        numbered = [(number, one) for number, one in enumerate(overview.questions, 1) if one.question.blocks == blocks]
        if not numbered:
            continue
        parts.append(_heading(f"{title} ({len(numbered)})"))
        if is_brief and not blocks:
            parts.append(f"To list these too, run: vm0039 jobs {argument(project)} --all")
        else:
            parts += [_question(number, one, project) for number, one in numbered]
    if any(map(answers_wanted, (one.question for one in overview.questions))):
        parts.append(_wrapped(
            "To answer, run the command after a >, with your own value in place of each <...>. Repeat --job to give "
            "several jobs one answer, or give only --contractor for all of theirs. Add --evidence FILE to cite the "
            "record that shows it, since a verifier will ask. To have each contractor answer in a workbook, run: "
            f"vm0039 ask {argument(project)} -o FOLDER"
        ))  # fmt: skip
    if overview.files:
        lines = (f"{one.file} ({one.status})\n{_wrapped(one.summary, 4)}".rstrip() for one in overview.files)
        parts += [_heading(f"Files ({len(overview.files)})"), "\n".join(lines)]
    return "\n\n".join(parts)


def so_far(overview: Overview) -> str:
    """One sentence on the jobs, and one on the figure."""
    if not overview.jobs:
        return "There are no jobs yet."
    text = f"{counted(len(overview.jobs), 'job')}: {_tally(overview.jobs)}."
    if overview.reductions_tco2e is None:
        return f"{text} No job has a figure yet."
    return f"{text} Reductions so far: {fixed(overview.reductions_tco2e)} tCO2e."


def _tally(jobs: Sequence[JobStanding]) -> str:
    counts = {status: sum(one.status == status for one in jobs) for status in ("ready", "waiting", "left out")}
    return ", ".join(f"{count} {status}" for status, count in counts.items() if count)


def _heading(text: str) -> str:
    return f"{text}\n{'=' * len(text)}"


def _wrapped(text: str, indent: int = 0, label: str = "") -> str:
    margin = " " * indent
    first = label.ljust(indent)
    return textwrap.fill(
        text, _WIDTH, initial_indent=first, subsequent_indent=margin, break_long_words=False, break_on_hyphens=False
    )


def _tables(jobs: Sequence[JobStanding]) -> Iterator[str]:
    """The columns line up from one contractor to the next."""
    heading, rule, *lines = table(_COLUMNS, map(_row, jobs), widest=30).splitlines()
    rows = zip(jobs, lines, strict=True)
    for whose, group in itertools.groupby(rows, lambda row: _whose(row[0].job).casefold()):
        own, own_lines = zip(*group, strict=True)
        title = f"{_whose(own[0].job)}: {_tally(own)}" if whose else _tally(own)
        if figures := [one.reductions_tco2e for one in own if one.reductions_tco2e is not None]:
            title += f", {fixed(sum(figures))} tCO2e"
        reasons = [_wrapped(f"{one.job.name} is left out. {one.job.left_out}") for one in own if one.job.left_out]
        yield "\n".join((title, heading, rule, *own_lines, *reasons))
    key = "Here t is the metric ton, which is 1.102 US tons. FSB is foamed asphalt mix. One tCO2e earns one credit."
    if any(one.status == "waiting" for one in jobs):
        key += "\nA ? is not known yet."
    if any(one.estimate_tco2e for one in jobs):
        key += " A figure with ~ is a rough estimate for a job that waits, and is not in the total."
    yield key


def _whose(job: Job) -> str:
    if job.contractor or not job.party:
        return job.contractor or "No contractor named"
    return f"Contractor not known ({job.party})"


def _row(standing: JobStanding) -> list[str]:
    job = standing.job
    # Nothing is asked about a job that is ready or left out, so its blanks are no gaps.
    blank = _UNKNOWN if standing.status == "waiting" else ""
    texts = [job.text(fact) or blank for fact in ("process", "mix", "state", "start", "end")]
    for fact, decimals in (("amount_t", 0), ("binder_t", 1), ("cement_t", 1), ("hours", 0)):
        value = job.number(fact)
        texts.append(blank if value is None else fixed(value, decimals))
    tco2e = blank
    if standing.reductions_tco2e is not None:
        tco2e = fixed(standing.reductions_tco2e)
    elif standing.estimate_tco2e is not None:
        tco2e = f"~{_rough(standing.estimate_tco2e)}"
    return [job.name, standing.status, *texts, tco2e]


def _rough(tco2e: float) -> str:
    return figure(float(f"{tco2e:.2g}"))


def _stake(one: OpenQuestion) -> str:
    if one.tco2e is None:
        return "What is at stake is not known."
    amount = f"about {_rough(one.tco2e)}" if one.is_estimate else fixed(one.tco2e)
    more = f", and {counted(one.unmeasured, 'job')} with no estimate" if one.unmeasured else ""
    return f"At stake: {amount} tCO2e{more}."


def _question(number: int, one: OpenQuestion, project: Path, job: Job | None = None) -> str:
    """With `job`, the commands are for that job alone."""
    question = one.question
    whose = f"{question.contractor}: " if question.contractor and question.contractor not in question.text else ""
    lines = [_wrapped(f"{whose}{question.text}", 4, f"{number}.")]
    names = [own.name for own in question.all_jobs]
    listed = ""
    if len(names) > 3 or len(names) > len(question.jobs):
        listed = f" Jobs: {first_few(names, _JOBS_NAMED).replace(';', ',')}."
    if names:
        lines.append(_wrapped(_stake(one) + listed, 4))
    errors = [str(error) for error in one.errors if str(error) not in question.text]
    lines += [_wrapped(error, 6, "    -") for error in errors[:_ERRORS_LISTED]]
    if len(errors) > _ERRORS_LISTED:
        lines.append(f"    `vm0039 check` lists the other {len(errors) - _ERRORS_LISTED}.")
    wanted = [own for own in answers_wanted(question) if job is None or job in own.jobs]
    lines += [f"    > {_command(own, project, job)}" for own in wanted[:_COMMANDS_LISTED]]
    if rest := [
        f"{own.kind.name} about {own.about}" if own.about else own.kind.name for own in wanted[_COMMANDS_LISTED:]
    ]:
        lines.append(_wrapped(f"Likewise: {first_few(rest, _JOBS_NAMED)}.", 6))
    return "\n".join(lines)


def _command(wanted: Wanted, project: Path, job: Job | None) -> str:
    first = job or wanted.jobs[0]
    words = ["vm0039 answer", argument(project), wanted.kind.name, f"<{wanted.form}>"]
    if wanted.about:
        words.append(f"--about {argument(wanted.about)}")
    elif wanted.kind.about:
        words.append(f"--about <{wanted.kind.about}>")
    if not wanted.is_shared:
        words.append(f"--job {argument(first.name) if job or len(wanted.jobs) == 1 else '<job>'}")
    # Where two contractors use one number, the sites have longer names than the jobs.
    is_ambiguous = any(own.site != own.name for own in wanted.jobs)
    if (wanted.is_shared or is_ambiguous) and first.contractor and len({own.party for own in wanted.jobs}) == 1:
        words.append(f"--contractor {argument(first.contractor)}")
    return " ".join(words)


def one_job(standing: JobStanding, overview: Overview, project: Path) -> str:
    """Its facts with their sources, its hauls, its records and its questions."""
    job = standing.job
    whose = f" of {job.contractor}" if job.contractor else ""
    opening = f"Job {job.name}{whose} is {standing.status}. {job.left_out}".rstrip()
    if standing.reductions_tco2e is not None:
        opening += f" Its reductions are {fixed(standing.reductions_tco2e)} tCO2e."
    if standing.estimate_tco2e is not None:
        opening += f" It may come to about {_rough(standing.estimate_tco2e)} tCO2e."
    if others := [text for text in job.spellings if text != job.name]:
        opening += f" The files also call it {first_few(others, _JOBS_NAMED)}."
    parts = [_wrapped(opening)]
    if job.facts:
        parts.append(table(("Fact", "Value", "Source"), _fact_rows(job), widest=100))
    if job.hauls:
        parts.append(table(("Haul", ">Loads", ">One-way miles", "From", "To", "Source"), _haul_rows(job), widest=100))
    plants = [own for own in overview.project.season.plants if own.party == job.party and job.text("process") == "CCPR"]
    for owner in (job, *plants):
        if rows := list(_record_rows(owner)):
            title = "Records" if owner is job else f"Records that it shares, of {owner.site}"
            parts += [_heading(title), table(("Use", "What", ">Amount", "Unit", "Source", "Why"), rows, widest=100)]
    numbers = {id(one): number for number, one in enumerate(overview.questions, 1)}
    for title, blocks in (("It waits for", True), ("Questions that can wait", False)):
        if own := [one for one in standing.questions if one.question.blocks == blocks]:
            parts += [_heading(title), *(_question(numbers[id(one)], one, project, job) for one in own)]
    return "\n\n".join(parts)


def value_text(fact: str, known: Known) -> str:
    """A fact's value, with its unit."""
    unit = fact_label(fact)[1]
    if not isinstance(known.value, float):
        return str(known.value)
    if unit == "%":
        return f"{figure(100 * known.value)}%"
    return f"{figure(known.value)} {unit}".rstrip()


def trade_word(what: str) -> str:
    """The questions and the table of jobs call the binder oil."""
    return "oil" if what == BINDER else what


def _fact_rows(job: Job) -> Iterator[tuple[str, str, str]]:
    for fact in dict.fromkeys((*(fact for fact in _FIRST_FACTS if fact in job.facts), *job.facts)):
        known = job.facts[fact]
        first, *others = [_short(source) for source in known.sources] or [""]
        value = value_text(fact, known)
        if fact_label(fact)[1] == "t" and (tonnes := job.number(fact)):
            # The contractor's own totals, with which these are compared, are in US tons.
            value = f"{fixed(tonnes, 1)} t ({fixed(us_tons(tonnes), 1)} US tons)"
        yield fact_label(fact)[0], value, _HOW[known.how] + first
        yield from (("", "", f"and {source}") for source in others)


def _haul_rows(job: Job) -> Iterator[tuple[str, ...]]:
    for haul in job.hauls.values():
        loads, miles = (_UNKNOWN if value is None else figure(value) for value in (haul.loads, haul.one_way_miles))
        first, *others = [_short(source) for source in haul.sources] or [""]
        yield trade_word(haul.cargo), loads, miles, haul.origin, haul.destination, first
        yield from (("", "", "", "", "", f"and {source}") for source in others)


def _record_rows(job: Job) -> Iterator[tuple[str, ...]]:
    for group in record_groups(job):
        amount = _UNKNOWN if group.total is None else figure(group.total)
        yield group.use, trade_word(group.what), amount, group.unit, group.source, group.reason


def _short(citation: str) -> str:
    """Every original is in the same folder."""
    return citation.rpartition("/originals/")[2]
