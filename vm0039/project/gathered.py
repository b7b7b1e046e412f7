"""Adds the rows of the gathered jobs to a project's own tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from vm0039.files.grid import Grid
from vm0039.jobs.entry_files import FACTS, RECORDS, read_answers, read_facts, read_records
from vm0039.jobs.gathering import Entries, gather
from vm0039.jobs.job_tables import JobRow
from vm0039.jobs.questions import JOBS
from vm0039.records.findings import Fault, Finding, Place
from vm0039.records.rows import ROW_MODELS, Row
from vm0039.records.season import Season
from vm0039.records.settings import Settings
from vm0039.records.table import Table

from .project_files import ANSWERS, Sources
from .table_reading import joined, read_table

_FIRST_ROW = 2


def add_jobs(
    tables: dict[str, Table[Row]],
    sources: Sources,
    settings: Settings,
    findings: list[Finding],
    stopped: Sequence[tuple[str, str]] = (),
) -> Season:
    """Gather the jobs, and extend `tables` and `findings`."""
    entries = read_entries(sources, findings)
    if not entries:
        return Season()
    season, job_tables = gather(entries, settings, tables, stopped)
    findings += season.findings
    for name, rows in job_tables.rows.items():
        table, found = _table_of(name, rows, settings)
        findings += found
        tables[name] = joined([tables[name], table]) if len(tables[name]) or not tables[name].readable else table
    return season


def read_entries(sources: Sources, findings: list[Finding]) -> Entries:
    """The facts, records and answers in a project's files."""

    def grids(kind: str) -> Iterator[Grid]:
        for source in sources.entries.get(kind, ()):
            try:
                yield source.open()
            except Fault as fault:
                findings.append(source.place.error(fault.code, fault.message))

    return Entries(
        [fact for grid in grids(FACTS) for fact in read_facts(grid, findings)],
        [record for grid in grids(RECORDS) for record in read_records(grid, findings)],
        [answer for grid in grids(ANSWERS) for answer in read_answers(grid, findings)],
    )


def _table_of(name: str, rows: list[JobRow], settings: Settings) -> tuple[Table[Row], list[Finding]]:
    """The rows are checked as typed ones are. Each then takes the place of the record that it comes from."""
    own = Place(JOBS, sheet=name, is_imported=True)
    header = list(dict.fromkeys(column for row in rows for column in row.cells))
    grid = Grid.of(own, [header, *([row.cells.get(column) for column in header] for row in rows)])
    table, findings = read_table(grid, ROW_MODELS[name], settings)
    places = [row.place or replace(own, row=number) for number, row in enumerate(rows, _FIRST_ROW)]
    kept = [places[number - _FIRST_ROW] for number in table.row.tolist()]
    files = {(place.file, place.sheet): replace(place, row=None) for place in kept}
    numbers = {key: number for number, key in enumerate(files)}
    table = replace(
        table,
        sources=tuple(files.values()) or (own,),
        source=np.array([numbers[place.file, place.sheet] for place in kept], dtype=np.intp),
        row=np.array([place.row for place in kept], dtype=np.intp),
    )
    return table, [finding for finding in findings if finding.level != "note" or finding.code == "bare-ton-read"]
