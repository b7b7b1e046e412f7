"""The command that starts the next monitoring period."""

import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from vm0039.base.formatting import counted, fixed
from vm0039.records.findings import either, quoted

from . import console
from .console import show

if TYPE_CHECKING:
    from vm0039.next_period.starting import NextPeriod

_NAMES_SHOWN = 5
_DATES = ["%Y-%m-%d", "%m/%d/%Y"]


def next_period(
    submission: Annotated[Path, typer.Argument(metavar="FILE.zip", help="The last period's submission.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder for the next period's project.")],
    end: Annotated[
        datetime.datetime | None,
        typer.Option(formats=_DATES, metavar="DATE", help="The period's last day. Default: 12 months on."),
    ] = None,
    renewed_to: Annotated[
        datetime.datetime | None,
        typer.Option(formats=_DATES, metavar="DATE", help="If the crediting period has ended, its renewal's last day."),
    ] = None,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Write one Excel workbook in place of CSV files.")] = False,
) -> None:
    """Start the next monitoring period from the last submission."""
    from vm0039.tasks.starting import start_next

    with console.reporting():
        started = start_next(
            submission,
            folder,
            console.progress,
            end=end and end.date(),
            renewed_to=renewed_to and renewed_to.date(),
            as_workbook=xlsx,
        )
    show(f"Started the monitoring period {started.settings.monitoring_period} in {folder}.")
    show("\nCarried over:\n" + "\n".join(f"  {line}" for line in _carried(started)))
    show("Cleared: the cover, explanations, absences, documents, batches, milestones and statements about that period.")
    show(
        f"\nWhat to do next:\n  1. Read {started.files[0]}. Confirm what was carried over, and add the last "
        "verification under `audits`.\n  2. Type or import this period's records. Do not enter the carried rows "
        f"again.\n  3. Run `vm0039 check` on {folder}. It lists what is left to fill in."
    )


def _carried(started: "NextPeriod") -> list[str]:
    settings = started.settings
    closed = settings.earlier_periods[-1]
    lines = [
        "The project's identity, crediting period and options, and the statements that last.",
        f"{counted(len(started.last.sites), 'site')} claimed in the last period, listed in {closed.sites_file}.",
    ]
    counts = {
        "mapping": len(started.mappings),
        "answer": started.lasting_answers,
        "machine name": len(settings.machines),
        "deviation": len(settings.deviations),
        "calibration": len(settings.calibrations),
        "audit": len(settings.audits),
        "ex-ante estimate": len(settings.ex_ante),
    }
    if kept := [counted(count, noun) for noun, count in counts.items() if count]:
        lines.append(f"{either(kept, 'and')}.")
    if names := [quoted(site) for work in closed.carried for site in work.sites]:
        if names[_NAMES_SHOWN:]:
            names[_NAMES_SHOWN:] = [f"{len(names) - _NAMES_SHOWN:,} more"]
        lines.append(
            f"Unfinished work, with the share of its rows that is still to be charged: {either(names, 'and')}."
        )
    if started.waiting_jobs:
        waiting = either(map(quoted, started.waiting_jobs), "and")
        lines.append(f"Later jobs that still have open questions, with all that is known of them: {waiting}.")
    if started.loss_tco2e:
        lines.append(f"A net loss of {fixed(started.loss_tco2e)} tCO2e, which comes off this period's credits.")
    return lines
