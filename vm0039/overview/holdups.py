"""Finds which jobs each error holds up, so that one contractor's errors never hide another's figure."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from vm0039.base.formatting import counted
from vm0039.checks.running import check_records
from vm0039.files.grid import cell_text
from vm0039.jobs.parties import is_same_company
from vm0039.project.project_files import Source, Sources
from vm0039.records.arrays import Mask
from vm0039.records.fields import name_key
from vm0039.records.findings import JOBS, Fault, Finding, either
from vm0039.records.project import Project
from vm0039.records.rows import Row
from vm0039.records.season import Gap, Job, Question
from vm0039.records.table import Table
from vm0039.reference.aliases import spelling_key
from vm0039.reference.catalog import Reference, load_reference
from vm0039.rules.crediting import credit
from vm0039.rules.ledger import Ledger
from vm0039.rules.ledger_building import build_ledger
from vm0039.rules.made_and_laid import SiteWork, Works, measure_work
from vm0039.rules.result import Result

# The questions about jobs say these better.
_SAID_BY_QUESTIONS = ("job-waiting", "no-sites")


@dataclass(frozen=True)
class Holdup:
    """An error, and the sites whose figures it could change."""

    error: Finding
    # None if it could be any of them.
    sites: tuple[str, ...] | None
    # It is in the rows of gathered jobs alone, so it goes away if they are left out of the tables.
    is_gathered: bool = False
    in_settings: bool = False


@dataclass(frozen=True)
class Attempt:
    """A calculation up to the point at which an error would stop it."""

    project: Project
    reference: Reference
    works: Works
    ledger: Ledger
    holdups: tuple[Holdup, ...] = ()

    def sharing_with(self, sites: Collection[str]) -> set[str]:
        """These sites, and those of the same productions and plants, over which records are shared."""
        own = [work for work in self.works.productions if any(site_name(site) in sites for site in work.sites)]
        plants = {name_key(work.record.plant) for work in own if work.record.plant}
        own += [work for work in self.works.productions if name_key(work.record.plant or "") in plants]
        return {*sites, *(site_name(site) for work in own for site in work.sites)}

    def credit_without(self, sites: Collection[str]) -> Result:
        """The figures of the other sites. Its findings are empty, and only its `sites` and `totals` are whole."""
        kept = tuple(
            replace(work, standing="excluded") if site_name(work) in sites else work for work in self.works.sites
        )
        productions = tuple(
            replace(work, sites=tuple(kept[site.position] for site in work.sites)) for work in self.works.productions
        )
        with np.errstate(all="ignore"):  # the rows of the sites that wait may be blank
            return credit(self.project, Works(productions, kept), self.ledger, self.reference)


def site_name(work: SiteWork) -> str:
    """A site whose name is blank or faulty goes by its row."""
    name = work.record.site
    return name if name and not name.startswith(" ") else str(work.place)


def attempt(project: Project, sources: Sources) -> Attempt:
    """Take the project as far as `calculate` does before it stops for errors."""
    reference = load_reference(project.settings.methodology, project.settings.egrid_edition)
    works = measure_work(project, reference.methodology)
    ledger, unpriced_rows = build_ledger(project, works, reference)
    refusals, _ = check_records(project, reference, works, ledger)
    tried = Attempt(project, reference, works, ledger)
    found = dict.fromkeys((*project.findings, *unpriced_rows, *refusals))
    errors = [one for one in found if one.level == "error" and one.code not in _SAID_BY_QUESTIONS]
    holdups = [_holdup(error, tried, sources) for error in errors]
    # A typed site lacks the rows that are still waiting to be gathered for it.
    lacking = tried.sharing_with([job.site for job in project.season.jobs if job.is_typed and job.status == "waiting"])
    own = [one for one in holdups if not (one.error.code.startswith("no-") and one.sites and lacking >= set(one.sites))]
    return replace(tried, holdups=tuple(own))


def _holdup(error: Finding, tried: Attempt, sources: Sources) -> Holdup:
    project = tried.project
    if (error.file, error.sheet) == (project.places.source.file, project.places.source.sheet):
        return Holdup(error, None, in_settings=True)
    owners = [_sites_of(table, _rows_at(error, table), tried) for table in project.tables.values()]
    if any(own is None for own in owners):
        return Holdup(error, None)
    sites = {site for own in owners for site in own or ()}
    gathered = {job.site for job in project.season.jobs if job.is_complete and not job.is_typed}
    if sites and sites <= gathered:
        return Holdup(error, tuple(sorted(sites)), is_gathered=True)
    sites = sites or _sites_of_entry(error, sources, tried)
    return Holdup(error, tuple(sorted(tried.sharing_with(sites))) or None)


def _rows_at(error: Finding, table: Table[Row]) -> Mask:
    """The rows that an error is about. One that stands for more rows than it lists takes its whole file."""
    places = [at for at, place in enumerate(table.sources) if (place.file, place.sheet) == (error.file, error.sheet)]
    rows = np.isin(table.source, places)
    if error.row and error.count <= max(len(error.rows), 1):
        rows &= np.isin(table.row, error.rows or [error.row])
    # An error with no row is about the table itself, which may have lost rows of any site.
    return rows if error.row else np.zeros(len(table), dtype=bool)


def _sites_of(table: Table[Row], rows: Mask, tried: Attempt) -> set[str] | None:
    """None if one of the rows does not say whose it is."""
    works, sites = tried.works, set[str]()
    plants = table.texts("plant")[rows].tolist() if table.name == "electricity" else [None] * int(rows.sum())
    owners = (table.owner_codes(column)[rows].tolist() for column in ("site", "production"))
    for site, production, plant in set(zip(*owners, plants, strict=True)):
        if site >= 0:
            own = [works.sites[site]]
        elif production >= 0:
            own = list(works.productions[production].sites)
        else:
            supplied = (
                work for work in works.productions if plant and name_key(work.record.plant or "") == name_key(plant)
            )
            own = [one for work in supplied for one in work.sites]
        if not own:
            return None
        sites.update(map(site_name, own))
    return sites


def _sites_of_entry(error: Finding, sources: Sources, tried: Attempt) -> set[str]:
    """For a faulty answer, fact or record: the jobs that its row names, or else those of its contractor."""
    source = next((one for own in sources.entries.values() for one in own if one.place.file == error.file), None)
    cells = _cells_in(source, error.row) if source and error.row else {}
    jobs, contractor = tried.project.season.jobs, cells.get("contractor", "")
    names = {name_key(name) for name in cells.get("job", "").split(";") if name.strip()}
    named = [job for job in jobs if not names.isdisjoint(map(name_key, (job.name, *job.spellings)))]
    if names and names <= {name_key(name) for job in named for name in (job.name, *job.spellings)}:
        return {job.site for job in named}
    return {job.site for job in jobs if contractor and job.contractor and is_same_company(contractor, job.contractor)}


def _cells_in(source: Source, row: int) -> dict[str, str]:
    try:
        grid = source.open()
    except Fault:
        return {}
    headings = (spelling_key(cell_text(cell)) for cell in grid.cells(0))
    return dict(zip(headings, map(cell_text, grid.cells(row - grid.first_row)), strict=True))


def error_questions(
    holdups: Iterable[Holdup], jobs: Sequence[Job], topic: str = "row-errors"
) -> dict[Question, tuple[Finding, ...]]:
    """One blocking question for the settings, and one for each contractor's rows, each with its errors."""
    by_subject: dict[tuple[str, str], dict[Finding, list[Job]]] = {}
    for one in holdups:
        held = [job for job in jobs if not job.left_out and (one.sites is None or job.site in one.sites)]
        contractors = {job.contractor for job in held}
        contractor = contractors.pop() if len(contractors) == 1 and one.sites else ""
        by_subject.setdefault(("settings" if one.in_settings else topic, contractor), {})[one.error] = held
    return {_question(*subject, errors): tuple(errors) for subject, errors in by_subject.items()}


def _question(topic: str, contractor: str, errors: dict[Finding, list[Job]]) -> Question:
    gaps = tuple(Gap(topic, tuple(jobs), detail=str(error)) for error, jobs in errors.items())
    jobs = tuple(dict.fromkeys(job for gap in gaps for job in gap.jobs))
    count = counted(sum(error.count for error in errors), "error")
    files = either(dict.fromkeys(error.file for error in errors if error.file not in (None, JOBS)), "and")
    if topic == "settings":
        text = f"No job has a figure until the project's settings are complete. Can you correct {count} in {files}?"
    else:
        whose = f"the records of {contractor}" if contractor else "the records"
        text = f"Can you correct {count} in {whose}? The first is in {next(iter(errors))}"
    return Question(f"{topic}:{contractor}" if contractor else topic, topic, contractor, text, True, jobs, gaps)
