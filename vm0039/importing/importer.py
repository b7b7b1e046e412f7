"""Adds an export's rows to a project, all of them or none. The user's own tables are never rewritten."""

import functools
import itertools
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from vm0039.checks.assessment import assess
from vm0039.checks.double_counts import TYPED_TOO, typed_beside_imported
from vm0039.intake import limits
from vm0039.intake.delimited import read_delimited
from vm0039.intake.projects import assemble, read_project
from vm0039.intake.saving import table_csv
from vm0039.intake.sources import Source, find_sources, imports_folder, open_grid, settings_file
from vm0039.records.findings import Finding, InputError, Place, faults_at, grouped, has_errors
from vm0039.records.project import Project
from vm0039.writing import write_files

from .bills import convert_bills
from .conversion import Conversion
from .mapping import Kind
from .preparation import Prepared, prepare
from .tickets import convert_tickets
from .timecards import convert_timecards

_CONVERTERS: Mapping[Kind, Callable[[Conversion], None]] = {
    "tickets": convert_tickets,
    "timecards": convert_timecards,
    "bills": convert_bills,
}


@dataclass
class Import:
    """An import worked out in memory. Nothing is written until `commit`."""

    prepared: Prepared
    folder: Path
    findings: tuple[Finding, ...]
    # By name within the project's folder.
    files: dict[str, bytes] = field(default_factory=dict)
    added: dict[str, int] = field(default_factory=dict)
    known: int = 0

    def commit(self) -> None:
        write_files(self.folder, self.files, replace=False)


def plan_import(path: Path, file: Path, mapping: Path, kind: Kind | None, given: Mapping[str, Any]) -> Import:
    project, settings = read_project(path), settings_file(path)
    if any(not table.readable or table.faulty for table in project.tables.values()):
        message = "Its tables have errors, so repeats could not be told from new rows. Mend these first."
        raise InputError(grouped([Place(str(path)).error("project-unreadable", message), *project.findings]))
    with faults_at(Place(str(file))):
        content, grid = limits.read_bytes(file, limits.TABLE_BYTES), open_grid(file, file.name)
    prepared = prepare(grid, project, mapping, kind, given)
    if prepared.export is None:
        return Import(prepared, settings.parent, tuple(prepared.gaps))

    home, stem = imports_folder(settings), re.sub(r"[^\w-]+", "-", file.stem)[:60]
    suffix = file.suffix.lower() if file.suffix.lower() in (".tsv", ".txt", ".xlsx", ".xlsm") else ".csv"
    original = _free_name(home, f"originals/{stem}", suffix, content)
    work = Conversion(prepared.export, prepared.mapping, prepared.places, project, original)
    _CONVERTERS[prepared.mapping.kind](work)
    if not work.gaps and not has_errors(prepared.export.findings):
        work.doubt_leftovers()
    findings = [*work.gaps.values(), *prepared.export.findings]
    if not len(prepared.export.body):
        findings.append(grid.source.warning("empty-export", "It has no rows under its headings."))
    names = {table: _free_name(home, f"{table}-{stem}", ".csv") for table in work.rows}
    files = {names[table]: table_csv(table, rows) for table, rows in work.rows.items()}
    if not has_errors(findings):
        findings += _with_new_rows(path, names, files, work)
    if files and not (settings.parent / original).exists():
        files[original] = content
    added = {names[table]: len(rows) for table, rows in work.rows.items()}
    return Import(prepared, settings.parent, grouped(findings), files, added, work.known)


def _free_name(home: Path, stem: str, suffix: str, content: bytes | None = None) -> str:
    """A name that is not taken, or is taken by just this content."""
    paths = (home / f"{stem}{f'-{number}' if number > 1 else ''}{suffix}" for number in itertools.count(1))
    free = next(path for path in paths if not path.exists() or (content and path.read_bytes() == content))
    return free.relative_to(home.parent).as_posix()


def _with_new_rows(path: Path, names: Mapping[str, str], files: Mapping[str, bytes], work: Conversion) -> list[Finding]:
    """Reads the project as it would be. A fault in a new row is laid at the mapping, which made it."""
    sources = find_sources(path)
    for table, name in names.items():
        opener = functools.partial(read_delimited, files[name], Place(name))
        sources.tables.setdefault(table, []).append(Source(Place(name), opener))
    project = assemble(sources)
    faults = (found for found in _findings_of(project) if found.level == "error" and found.file in files)
    at_mapping = (replace(found, file=work.places.source.file, row=None, count=1, rows=()) for found in faults)
    doubts = (
        table.flag(rows, "warning", "typed-rows-too", None, TYPED_TOO) for table, rows in typed_beside_imported(project)
    )
    return [*dict.fromkeys(at_mapping), *itertools.chain.from_iterable(doubts)]


def _findings_of(project: Project) -> tuple[Finding, ...]:
    try:
        return assess(project).findings
    except InputError as error:
        return error.findings
