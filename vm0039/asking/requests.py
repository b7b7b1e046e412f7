"""Decides what one contractor is asked, in their own rows and columns.

A gap's `detail` and a question's text are never used, because they name files, which may be another contractor's.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from vm0039.importing.ask_layout import CARGO_WORDS, HAULS, HOURS, JOBS, ON_FILE, PLANT, US_TON, Field, Form
from vm0039.jobs.quantities import CEMENT
from vm0039.jobs.views import grouped_by
from vm0039.records.job_entries import BINDER, MIX, Value
from vm0039.records.season import Gap, Job, Season
from vm0039.reference.job_facts import fact_kinds, topics
from vm0039.reference.units import ratio

from .documents import Document, documents_before_season, documents_for
from .other_questions import DOUBTS, OtherQuestion, is_private, plant_questions, questions_about

_TOTALS = {MIX: "amount_t", BINDER: "binder_t", CEMENT: "cement_t"}
_HAUL_TOPICS = ("miles", "loads", "addresses")
_MACHINES_FOR_A_JOB = 5
_NOT_BEFORE_SEASON = ("hours_complete", "hma_plant", "hma_haul_miles")


@dataclass(frozen=True)
class Line:
    """A row: what it is about, what is known, and the cells to fill in."""

    keys: tuple[str, ...]
    known: dict[Field, Value] = field(default_factory=dict)
    wanted: frozenset[Field] = frozenset()


@dataclass(frozen=True)
class Listing:
    """A sheet's columns after its keys, and its rows."""

    form: Form
    fields: tuple[Field, ...]
    lines: list[Line]


@dataclass(frozen=True)
class Request:
    """All that one workbook holds. Before the season, it has no contractor and no jobs."""

    contractor: str
    jobs: list[str]
    listings: list[Listing]
    questions: list[OtherQuestion]
    documents: list[Document]


def blank_request() -> Request:
    """Has room for all that makes a job ready."""
    listings = [
        Listing(form, tuple(one for one in form.fields if one.fact not in _NOT_BEFORE_SEASON), [])
        for form in (JOBS, HAULS, HOURS)
    ]
    return Request("", [], listings, plant_questions(), documents_before_season())


def request_for(contractor: str, season: Season) -> Request | None:
    """None if there is nothing to ask this contractor."""
    gaps = [gap for gap in season.gaps if addressee(gap, season) == contractor]
    if not gaps:
        return None
    jobs = [job for job in season.jobs if job.contractor == contractor and not job.left_out]
    plants = [plant for plant in season.plants if plant.contractor == contractor]
    listings = [
        _listing(JOBS, [_job_line(job, gaps, plants) for job in jobs], always="name"),
        _listing(HAULS, list(_haul_lines(jobs, plants, gaps)), always="miles"),
        _listing(HOURS, list(_hours_lines(gaps))),
    ]
    names = [job.name for job in jobs]
    questions = questions_about(gaps, names, plants)
    return Request(contractor, names, [one for one in listings if one], questions, documents_for(gaps, jobs))


def addressee(gap: Gap, season: Season) -> str:
    """The one contractor who may be asked this, or "" if none may."""
    contractors = {job.contractor for job in gap.jobs}
    if topics()[gap.topic].for_us or len(contractors) > 1 or is_private(gap, season):
        return ""
    return contractors.pop()


def _listing(form: Form, lines: list[Line], always: str = "") -> Listing | None:
    wanted = {one for line in lines for one in line.wanted}
    if not wanted:
        return None
    helpful = {one for line in lines for one in line.known if one.fact == always}
    return Listing(form, tuple(one for one in form.fields if one in wanted | helpful), lines)


def _facts_of(gap: Gap) -> Iterable[str]:
    return gap.facts or topics()[gap.topic].facts


def _job_line(job: Job, gaps: list[Gap], plants: list[Job]) -> Line:
    plants = plants if job.text("process") == "CCPR" else []
    known = {one: value for one in JOBS.fields if (value := _shown(one, job, plants)) is not None}
    wanted = set()
    for gap in gaps:
        # Where records disagree, the cell would show a value, and confirming it would change nothing.
        if job in gap.jobs and not gap.is_shared and gap.topic not in DOUBTS:
            wanted |= {JOBS.field(fact, gap.about if fact == "quantity" else "") for fact in _facts_of(gap)}
    if JOBS.field("mix") in wanted:
        wanted.add(JOBS.field("residue"))
    # An amount that is known and is still asked for is a zero that cannot be right.
    lacking = frozenset(one for one in wanted if one and (one not in known or one.fact == "quantity"))
    return Line((job.name,), {one: value for one, value in known.items() if one not in lacking}, lacking)


def _shown(column: Field, job: Job, plants: list[Job]) -> Value | None:
    """The job's value in the column's unit."""
    if column.fact == "quantity":
        if (tonnes := job.number(_TOTALS.get(column.about, ""))) is not None:
            return round(tonnes * ratio("t", US_TON), 2)
        return _total(column, job, plants)
    known = job.facts.get(column.fact)
    if column.fact == "name":
        known = known or job.facts.get("road")
    if known is None:
        return None
    # One agreement may cover several contractors, and name them.
    if column.fact == "ownership":
        return ON_FILE
    if isinstance(known.value, float):
        return round(known.value * (100 if fact_kinds()[column.fact].kind == "share" else 1), 6)
    return known.value


def _total(column: Field, job: Job, plants: list[Job]) -> Value | None:
    records = job.counted.get(column.about, [])
    if records and all(record.unit == column.unit for record in records) and column.about not in job.unsure:
        return round(math.fsum(record.quantity or 0 for record in records), 2)
    if any(column.about in own.counted for own in (job, *plants)):
        return ON_FILE
    return None


def _haul_lines(jobs: list[Job], plants: list[Job], gaps: list[Gap]) -> Iterator[Line]:
    of_hauls = [gap for gap in gaps if gap.topic in _HAUL_TOPICS]
    for plant in plants:
        for cargo, own in grouped_by((gap for gap in of_hauls if gap.is_shared), lambda gap: gap.about).items():
            yield _haul_line(PLANT, plant, cargo, {fact for gap in own for fact in _facts_of(gap)})
    for job in jobs:
        wanted: dict[str, set[str]] = {}
        for gap in gaps:
            if gap.is_shared or job not in gap.jobs:
                continue
            if gap.topic in _HAUL_TOPICS:
                wanted.setdefault(gap.about, set()).update(_facts_of(gap))
            # Its haul would be the next question, so one round does for both.
            elif gap.topic in ("binder", "cement") and gap.about not in job.hauls:
                wanted[gap.about] = {one.fact for one in HAULS.fields}
        for cargo in sorted(wanted):
            yield _haul_line(job.name, job, cargo, wanted[cargo])


def _haul_line(name: str, job: Job, cargo: str, facts: set[str]) -> Line:
    values: dict[str, Value | None] = {}
    if haul := job.hauls.get(cargo):
        values = {"miles": haul.one_way_miles, "loads": haul.loads}
        values |= {"origin": haul.origin or None, "destination": haul.destination or None}
    known = {one: value for one in HAULS.fields if (value := values.get(one.fact)) is not None}
    wanted = frozenset(one for one in HAULS.fields if one.fact in facts and one not in known)
    return Line((name, CARGO_WORDS.get(cargo, cargo)), known, wanted)


def _hours_lines(gaps: list[Gap]) -> Iterator[Line]:
    for gap in gaps:
        if gap.topic == "hours":
            job = gap.jobs[0]
            fields = frozenset(one for one in HOURS.fields if one.fact != "at_plant" or job.text("process") == "CCPR")
            # A gap that is about a machine lacks only that one.
            for _ in range(1 if gap.about else _MACHINES_FOR_A_JOB):
                yield Line((job.name, "", ""), wanted=fields)
