"""The import command."""

from collections import Counter
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from vm0039.base.formatting import counted, figure
from vm0039.records.findings import Finding, quoted

from . import console
from .console import argument, show, tell

if TYPE_CHECKING:
    from vm0039.importing.folder.steps import FileOutcome
    from vm0039.importing.importer import Import
    from vm0039.importing.outcome import Reconciliation, Tally

_STATUSES = {
    "read": "read",
    "evidence": "kept as evidence",
    "skipped": "skipped",
    "waiting": "waiting",
    "failed": "not imported",
}
_DOUBTS_SHOWN = 8
_DRY_RUN = "This was a dry run, so nothing was written."


class Kind(StrEnum):
    """What a file can be imported as."""

    jobs = "jobs"
    tickets = "tickets"
    timecards = "timecards"
    fuel = "fuel"
    bills = "bills"
    table = "table"


def import_export(
    project: Annotated[Path, typer.Argument(metavar="PROJECT", help="The project's folder or workbook.")],
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="The files or folders to read, in any order.")],
    mapping: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="For one file: the mapping to use, or where to save the guess."),
    ] = None,
    kind: Annotated[Kind | None, typer.Option(help="What the file is, if its headings do not show.")] = None,
    haul: Annotated[
        list[str] | None,
        typer.Option(
            metavar="JOB=MILES", help="A job's one-way haul, or JOB=none to add no trips. Give it once per job."
        ),
    ] = None,
    production: Annotated[str | None, typer.Option(help="For bills: the production that used the power.")] = None,
    subregion: Annotated[str | None, typer.Option(help="For bills: the plant's eGRID subregion.")] = None,
    redo: Annotated[bool, typer.Option("--redo", help="Replace the rows of this file's earlier import.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be added, and write nothing.")] = False,
) -> None:
    """Read your contractors' files, or a whole folder of them.

    It takes job lists, tickets, timecards, bills and other tables. PDFs and emails are kept as evidence, unread.
    """
    from vm0039.tasks.receiving import import_file

    stated = {"production": production, "subregion": subregion, "jobs": dict(map(_haul, haul or ()))}
    given = {key: value for key, value in stated.items() if value}
    if len(paths) > 1 or paths[0].is_dir():
        if mapping or given or kind not in (None, Kind.jobs):
            console.fail("--mapping, --kind, --haul, --production and --subregion are for one file at a time.", 2)
        _import_several(project, paths, kind is Kind.jobs, redo, dry_run)
        return
    with console.reporting():
        done = import_file(
            project,
            paths[0],
            console.progress,
            mapping=mapping,
            kind=kind.value if kind else None,
            given=given,
            redo=redo,
            dry_run=dry_run,
        )
    if done.files:
        _show_one_by_job(project, done, dry_run)
        return
    _show_mapping(done)
    if done.failed:
        what = "the mapping" if done.mapping_needs_work else "the errors"
        console.fail(f"Nothing was imported. Fix {what}, and run the command again.")
    _show_reconciliation(done.reconciliation, dry_run)
    for name, rows in done.added.items():
        show(f"{'Would add' if dry_run else 'Added'} {counted(rows, 'row')} as {name}")
    if not done.added:
        show("Nothing was added.")
    elif not dry_run:
        tell(f"Next: vm0039 check {argument(project)}")


def _import_several(project: Path, paths: list[Path], by_job: bool, redo: bool, dry_run: bool) -> None:
    from vm0039.tasks.receiving import import_paths

    with console.reporting():
        done = import_paths(project, paths, console.progress, by_job=by_job, redo=redo, dry_run=dry_run)
    _show_files(done.files)
    findings = [*done.findings, *(found for file in done.files for found in file.findings)]
    console.list_findings((found for found in findings if found.level == "error"), err=True)
    _show_doubts(project, [found for found in findings if found.level != "error"])
    statuses: Counter[str] = Counter(file.status for file in done.files if file.is_given)
    counts = [f"{statuses[status]:,} {words}" for status, words in _STATUSES.items() if statuses[status]]
    if counts:
        show(f"\n{counted(statuses.total(), 'file')}: {', '.join(counts)}.")
    if dry_run:
        show(_DRY_RUN)
    else:
        for file in (file for file in done.files if file.status == "waiting"):
            tell(f"To read {file.file}, say what its columns are in {file.mapping_file}, and import it again.")
        if any(file.original for file in done.files):
            tell(f"Next: vm0039 jobs {argument(project)}")
    if done.failed:
        raise typer.Exit(1)


def _show_one_by_job(project: Path, done: "Import", dry_run: bool) -> None:
    _show_files(done.files[:1] if done.failed else done.files)
    console.list_findings([*done.findings, *(found for file in done.files[1:] for found in file.findings)], err=True)
    if done.mapping_was_saved:
        tell(f"The guess at its columns is in {done.mapping_file}.")
    if done.failed:
        console.fail("Nothing was imported. Fix the mapping, and run the command again.")
    if dry_run:
        show(_DRY_RUN)
    else:
        tell(f"Next: vm0039 jobs {argument(project)}")


def _show_files(files: Sequence["FileOutcome"]) -> None:
    for file in files:
        show(f"{file.status:<8}  {file.file}: {file.summary.removesuffix('.')}.")


def _show_doubts(project: Path, doubts: Sequence[Finding]) -> None:
    console.list_findings(doubts, err=True, most=_DOUBTS_SHOWN)
    if len(doubts) > _DOUBTS_SHOWN:
        tell(f"The project keeps every warning of an import. `vm0039 check {argument(project)}` lists them all.")


def _show_mapping(done: "Import") -> None:
    show(f"The mapping, {'guessed for' if done.mapping_was_guessed else 'from'} {done.mapping_file}:")
    show("".join(f"  {line}\n" for line in done.mapping_text.splitlines() if _says_something(line)))
    console.list_findings(done.findings, err=True)
    if done.mapping_was_saved:
        tell(f"Saved the mapping as {done.mapping_file}. Reuse it with --mapping.")


def _show_reconciliation(account: "Reconciliation", dry_run: bool) -> None:
    lines = {"Read": account.read}
    lines |= {f"Dropped: {reason}": tally for reason, tally in account.dropped.items()}
    lines |= {f"Kept in {table} from before": tally for table, tally in account.kept.items()}
    lines |= {f"Taken out of {table}": tally for table, tally in account.removed.items()}
    lines |= {f"{'To write' if dry_run else 'Written'} to {table}": tally for table, tally in account.written.items()}
    width = max(map(len, lines))
    show("Reconciliation:")
    for label, tally in lines.items():
        # An adjustment to figures has no rows of its own.
        rows = "" if tally.totals and not tally.rows else counted(tally.rows, "row")
        show(f"  {label:<{width}}  {rows:>12}  {_totals(tally)}".rstrip())
    show()


def _totals(tally: "Tally") -> str:
    return "; ".join(f"{figure(round(total, 3), 12)} {unit}" for unit, total in tally.totals.items())


def _says_something(line: str) -> bool:
    is_remark = line.lstrip().startswith(("#", "format:"))
    return bool(line) and not is_remark and line.strip() not in ("origin:", "destination:")


def _haul(option: str) -> tuple[str, dict[str, Any]]:
    job, _, miles = option.rpartition("=")
    if not job or not (miles == "none" or miles.replace(".", "", 1).isdecimal()):
        console.fail(f"--haul {quoted(option)} must be a job and its miles, such as RT-360=11.", 2)
    return job, {"haul_miles": miles if miles == "none" else float(miles)}
