"""The import command."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from vm0039.base.formatting import counted, figure
from vm0039.records.findings import quoted

from . import console
from .console import show, tell

if TYPE_CHECKING:
    from vm0039.importing.importer import Import
    from vm0039.importing.outcome import Reconciliation, Tally


class Kind(StrEnum):
    """What a file can be imported as."""

    tickets = "tickets"
    timecards = "timecards"
    fuel = "fuel"
    bills = "bills"
    table = "table"


def import_export(
    project: Annotated[Path, typer.Argument(metavar="PROJECT", help="The project's folder or workbook.")],
    file: Annotated[
        Path, typer.Argument(metavar="EXPORT", help="The file to read: CSV, Excel or a utility's download.")
    ],
    mapping: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The mapping to use, or where to save the guess. Default: beside EXPORT."),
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
    """Turn tickets, timecards, fuel receipts, bills or any other table into rows."""
    from vm0039.tasks.receiving import import_file

    stated = {"production": production, "subregion": subregion, "jobs": dict(map(_haul, haul or ()))}
    given = {key: value for key, value in stated.items() if value}
    with console.reporting():
        done = import_file(
            project,
            file,
            console.progress,
            mapping=mapping,
            kind=kind.value if kind else None,
            given=given,
            redo=redo,
            dry_run=dry_run,
        )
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
        tell(f"Next: vm0039 check {project}")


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
