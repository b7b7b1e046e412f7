"""Findings grouped as the questions are: one entry for each code and contractor, however many jobs it touches."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from vm0039.base.formatting import counted, first_few, runs
from vm0039.checks.owners import Owners
from vm0039.records.findings import JOBS, LEVELS, Finding, Level, Place, either
from vm0039.records.project import Project
from vm0039.reference.rulebook import keeps_draft, wording_of

_JOBS_IN_A_HEADING, _JOBS_IN_A_POINT, _FILES_LISTED, _RUNS_LISTED = 3, 6, 2, 5


@dataclass(frozen=True)
class Point:
    """The findings of one entry that say the same thing."""

    where: str
    statement: str
    fix: str
    tco2e: float | None


@dataclass(frozen=True)
class Entry:
    """The findings of one code on one contractor's jobs. Those with an explanation are an entry of their own."""

    level: Level
    code: str
    # Empty for findings on no job, and for jobs that name none.
    contractor: str
    # The jobs, and then the productions that several jobs share.
    jobs: tuple[str, ...]
    # A question, or else the jobs' names. Empty if it is on no job.
    heading: str
    # The most tCO2e first.
    points: tuple[Point, ...]
    findings: tuple[Finding, ...]
    tco2e: float | None
    explanation: str | None

    @property
    def keeps_draft(self) -> bool:
        """Whether the report is a DRAFT until it is settled."""
        return self.level == "warning" and keeps_draft(self.code)

    @property
    def more_jobs(self) -> tuple[str, ...]:
        """Its jobs, if they are too many for the heading to name."""
        return self.jobs if len(self.jobs) > _JOBS_IN_A_HEADING else ()


def entries_of(project: Project, findings: Iterable[Finding]) -> list[Entry]:
    """Errors, what keeps a DRAFT, other open warnings, explained ones and notes; in each, the most tCO2e first."""
    owners = Owners(project)
    groups: dict[tuple[object, ...], list[Finding]] = defaultdict(list)
    for finding in map(owners.of, findings):
        whose = owners.contractor(finding.site, finding.production) if _job(owners, finding) else None
        groups[finding.level, finding.code, whose, finding.explanation].append(finding)
    return sorted((_entry(owners, own) for own in groups.values()), key=_turn)


def _turn(entry: Entry) -> tuple[int, bool, bool, float]:
    return LEVELS.index(entry.level), entry.explanation is not None, not entry.keeps_draft, -(entry.tco2e or 0)


def _entry(owners: Owners, findings: Sequence[Finding]) -> Entry:
    first, jobs = findings[0], _jobs(owners, findings)
    contractor = owners.contractor(first.site, first.production)
    alike: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in findings:
        alike[finding.statement, finding.fix].append(finding)
    points = [Point(_where(owners, own, jobs), *wording, _stake(own)) for wording, own in alike.items()]
    points.sort(key=lambda point: -(point.tco2e or 0))
    heading = _heading(first, _naming(owners, jobs, _JOBS_IN_A_HEADING), contractor) if jobs else ""
    return Entry(
        first.level,
        first.code,
        contractor,
        jobs,
        heading,
        tuple(points),
        tuple(findings),
        _stake(findings),
        first.explanation,
    )


def _job(owners: Owners, finding: Finding) -> str:
    return owners.job(finding.site, finding.production)


def _jobs(owners: Owners, findings: Iterable[Finding]) -> tuple[str, ...]:
    names = {_job(owners, finding) for finding in findings} - {""}
    return tuple(sorted(names, key=lambda name: (owners.is_shared(name), name)))


def _stake(findings: Iterable[Finding]) -> float | None:
    stakes = [finding.tco2e for finding in findings if finding.tco2e is not None]
    return math.fsum(stakes) if stakes else None


def _heading(finding: Finding, jobs: str, contractor: str) -> str:
    whose = f"{jobs} ({contractor})" if contractor and contractor not in jobs else jobs
    asks = wording_of(finding.code).asks
    if asks and not finding.explanation:
        return asks.format(jobs=whose)
    return f"On {whose}."


def _naming(owners: Owners, names: Sequence[str], most: int) -> str:
    """Such as "jobs 26-104 and 26-111" or "9 jobs and 1 shared production"."""
    jobs = [name for name in names if not owners.is_shared(name)]
    shared = [name for name in names if owners.is_shared(name)]
    parts = []
    for noun, own in (("job", jobs), ("production", shared)):
        if own and len(names) > most:
            parts.append(counted(len(own), noun))
        elif own:
            parts.append(f"{noun}{'s' * (len(own) > 1)} {either(own, 'and')}")
    return either(parts, "and")


def _where(owners: Owners, findings: Sequence[Finding], entry_jobs: tuple[str, ...]) -> str:
    """Its jobs, unless they are all of the entry's; and the rows that stand in a file."""
    # A job has many hauls, materials and machines, so its name alone does not say which is meant.
    if all(one.file == JOBS and one.sheet and owners.is_activity(one) for one in findings):
        return first_few(list(dict.fromkeys(str(one.sheet) for one in findings)), _FILES_LISTED)
    jobs = _jobs(owners, findings)
    rows: dict[Place, set[int]] = defaultdict(set)
    for one in findings:
        if one.file != JOBS:
            rows[Place(one.file, None, one.sheet, one.column)].update(filter(None, one.rows or (one.row,)))
    places = [text for place, own in rows.items() if (text := _rows_text(place, own))]
    named = _naming(owners, jobs, _JOBS_IN_A_POINT) if jobs != entry_jobs else ""
    return "; ".join(filter(None, (named, first_few(places, _FILES_LISTED))))


def _rows_text(place: Place, rows: set[int]) -> str:
    if len(rows) <= 1:
        return str(Place(place.file, min(rows, default=None), place.sheet, place.column))
    text = f"{Place(place.file, None, place.sheet)} rows {runs(rows, _RUNS_LISTED)}"
    return f"{text}, {place.column}" if place.column else text
