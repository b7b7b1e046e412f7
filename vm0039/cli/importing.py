"""The import command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from vm0039.formatting import counted
from vm0039.records.findings import has_errors, quoted
from vm0039.writing import write_files

from . import console
from .console import show, tell


class Kind(StrEnum):
    tickets = "tickets"
    timecards = "timecards"
    bills = "bills"


def import_export(
    project: Annotated[Path, typer.Argument(metavar="PROJECT", help="The project's folder or workbook.")],
    file: Annotated[Path, typer.Argument(metavar="EXPORT", help="The exported CSV, text or xlsx file.")],
    mapping: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The mapping to use, or where to save the guess. Default: beside EXPORT."),
    ] = None,
    kind: Annotated[Kind | None, typer.Option(help="What the export is, if its headings do not show.")] = None,
    haul: Annotated[
        list[str] | None, typer.Option(metavar="JOB=MILES", help="A job's one-way haul, or JOB=none. Repeatable.")
    ] = None,
    production: Annotated[str | None, typer.Option(help="For bills: the production that bears them.")] = None,
    subregion: Annotated[str | None, typer.Option(help="For bills: the plant's eGRID subregion.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be added, and write nothing.")] = False,
) -> None:
    """Turn scale tickets, timecards or utility bills into rows."""
    from vm0039.importing.importer import plan_import

    stated = {"production": production, "subregion": subregion, "jobs": dict(map(_haul, haul or ()))}
    given = {key: value for key, value in stated.items() if value}
    mapping = mapping or file.with_name(f"{file.stem}.mapping.yaml")
    with console.reporting():
        console.progress(f"Reading {file}")
        plan = plan_import(project, file, mapping, kind.value if kind else None, given)
        show(f"The mapping, {'from' if plan.prepared.is_saved else 'guessed for'} {mapping}:")
        show("".join(f"  {line}\n" for line in plan.prepared.text.splitlines() if _says_something(line)))
        console.list_findings(plan.findings, err=True)
        failed = has_errors(plan.findings)
        needs_work = any(finding.file == str(mapping) for finding in plan.findings)
        if not plan.prepared.is_saved and not dry_run and (needs_work or not failed):
            write_files(mapping.parent, {mapping.name: plan.prepared.text.encode()}, replace=False)
            tell(f"Saved the mapping as {mapping}. Reuse it with --mapping.")
        if failed:
            console.fail(
                f"Nothing was imported. Mend {'the mapping' if needs_work else 'the errors'} and run it again."
            )
        if plan.files and not dry_run:
            plan.commit()
    for name, rows in plan.added.items():
        show(f"{'Would add' if dry_run else 'Added'} {counted(rows, 'row')} as {name}")
    if plan.known:
        show(f"The project has {counted(plan.known, 'record')} of this export already.")
    if not plan.added:
        show("Nothing was added.")
    elif not dry_run:
        tell(f"Next: vm0039 check {project}")


def _says_something(line: str) -> bool:
    return bool(line) and not line.startswith(("#", "format:")) and line.strip() not in ("origin:", "destination:")


def _haul(option: str) -> tuple[str, dict[str, Any]]:
    job, _, miles = option.rpartition("=")
    if not job or not (miles == "none" or miles.replace(".", "", 1).isdecimal()):
        console.fail(f"--haul {quoted(option)} must be a job and its miles, such as RT-360=11.", 2)
    return job, {"haul_miles": miles if miles == "none" else float(miles)}
