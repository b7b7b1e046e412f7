"""What every command shares: results on standard output, messages on standard error, and no tracebacks."""

import contextlib
import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from vm0039.base.folder_locks import FolderBusyError
from vm0039.base.formatting import first_few, printable, shortened
from vm0039.base.installation import FORMAT
from vm0039.base.journal import PartlyWrittenError
from vm0039.base.writing import recovery_notices
from vm0039.records.findings import Finding, InputError
from vm0039.tasks import WrongRequest
from vm0039.tasks.wording import explained_text, in_reading_order, stake_text, tally

if TYPE_CHECKING:
    from vm0039.reports.finding_groups import Entry
    from vm0039.rules.result import Result

ProjectPath = Annotated[
    Path, typer.Argument(metavar="PROJECT", help="The project's folder or workbook, or a submission (.zip).")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the results as JSON, without rounding.")]
_ERASE_LINE = "\r\x1b[K"
_COLORS = {"error": "red", "warning": "yellow", "note": "blue"}
_WIDEST_CELL = 60
_WARNINGS_SHOWN, _POINTS_SHOWN, _JOBS_SHOWN = 8, 5, 12


def show(text: str = "") -> None:
    """Print a result on standard output."""
    progress("")
    typer.echo(printable(text))


def tell(text: str) -> None:
    """Print a message on standard error."""
    progress("")
    typer.echo(printable(text), err=True)


def show_json(document: object) -> None:
    """Print a document as JSON on standard output."""
    show(json.dumps(document, indent=2, allow_nan=False))


def progress(text: str) -> None:
    """One line that the next message replaces, and only on a terminal."""
    if sys.stderr.isatty():
        typer.echo(_ERASE_LINE + (f"{shortened(printable(text), 70)} …" if text else ""), err=True, nl=False)


def fail(message: str, code: int = 1) -> NoReturn:
    """Print an error and exit."""
    tell(f"error: {message}")
    raise typer.Exit(code)


def list_findings(
    findings: Iterable[Finding], *, err: bool, claim: float | None = None, most: int | None = None
) -> None:
    """Print findings, the most tCO2e first, merging those that say the same thing."""
    progress("")
    for line in in_reading_order(findings)[:most]:
        stake = f" At stake: {stake_text(line.tco2e, claim)}." if line.tco2e else ""
        where = f"{line.where}: " if line.where else ""
        label: str = line.level
        color, text = _COLORS[line.level], f"{where}{line.message}{stake} [{line.code}]"
        if line.explanation:
            label, color = "explained", "green"
            text = f"{where}{line.statement}{stake} [{line.code}] Explanation: {shortened(line.explanation, 300)}"
        typer.echo(f"{typer.style(label, fg=color, bold=True)}: {printable(text)}", err=err)


def list_entries(entries: Iterable["Entry"], claim: float, *, err: bool = False, brief: bool = False) -> None:
    """Print each entry's heading, and under it what was found and what to do. `brief` gives only the first point."""
    progress("")
    for entry in entries:
        label: str = entry.level
        color = _COLORS[entry.level]
        if entry.explanation:
            label, color = "explained", "green"
        text = "\n  ".join(_entry_lines(entry, claim, 1 if brief else _POINTS_SHOWN))
        typer.echo(f"{typer.style(label, fg=color, bold=True)}: {printable(text)}", err=err)


def list_singly(entries: Iterable["Entry"], claim: float) -> None:
    """Print each finding of the entries on a line of its own."""
    for entry in entries:
        for one in entry.findings:
            stake = f" At stake: {stake_text(one.tco2e, claim)}." if one.tco2e else ""
            where = f"{one.where_all}: " if one.where else ""
            label = "explained" if one.explanation else one.level
            show(f"{label}: {where}{one.message}{stake} [{one.code}]")


def _entry_lines(entry: "Entry", claim: float, most: int) -> list[str]:
    # An entry on no job has no heading, so its first point stands for one.
    lines = [entry.heading] if entry.heading else []
    if entry.more_jobs:
        lines.append(f"Jobs: {first_few(entry.more_jobs, _JOBS_SHOWN)}.")
    fixes = set()
    for point in entry.points[:most]:
        line = f"{point.where}: {point.statement}" if point.where else point.statement
        if point.fix not in fixes and not entry.explanation:
            line = f"{line} {point.fix}".rstrip()
            fixes.add(point.fix)
        lines.append(line)
    if entry.points[most:]:
        lines.append(f"And {len(entry.points) - most:,} more, which `vm0039 check --all` lists.")
    if entry.tco2e:
        lines[0] += f" At stake: {stake_text(entry.tco2e, claim)}."
    if entry.keeps_draft:
        lines[0] += " This keeps the report a DRAFT."
    lines[0] += f" [{entry.code}]"
    if entry.explanation:
        lines.append(f"Explanation: {shortened(entry.explanation, 300)}")
    return lines


def findings_document(findings: Iterable[Finding]) -> dict[str, object]:
    """Findings as a JSON document."""
    return {"format": FORMAT, "findings": [asdict(finding) for finding in findings]}


@contextlib.contextmanager
def reporting(as_json: bool = False, *, findings_are_result: bool = False) -> Iterator[None]:
    """Turns bad input, and files that cannot be written, into a message and exit code 1. A wrong request gets 2."""
    try:
        try:
            yield
        finally:
            for notice in recovery_notices():
                tell(f"note: {notice}")
    except InputError as error:
        if as_json:
            show_json(findings_document(error.findings))
        else:
            list_findings(error.findings, err=not findings_are_result)
            (show if findings_are_result else tell)(
                f"{tally(error.findings)}. Fix the errors and run the command again."
            )
        raise typer.Exit(1) from None
    except WrongRequest as error:
        fail(str(error), 2)
    except BrokenPipeError:
        raise
    except (PartlyWrittenError, FolderBusyError) as error:
        fail(str(error))
    except OSError as error:
        fix = "Choose a different file name or folder."
        if isinstance(error, PermissionError):
            fix = "Close it if it is open in another program, or choose a different folder."
        place = f"{error.filename}: " if error.filename else ""
        fail(f"{place}{error.strerror or error}. Nothing was written. {fix}")


def assessed(path: Path, *, named: bool = False) -> "Result":
    """Calculate a project or submission, showing progress. With `named`, errors say which path they are in."""
    from vm0039.tasks.projects import result_of

    try:
        return result_of(path, progress)
    except InputError:
        if named:
            tell(f"In {path}:")
        raise


def argument(value: object) -> str:
    """As it is typed in a command, on Windows or elsewhere."""
    text = str(value)
    if re.fullmatch(r"[\w.:/-]+", text):
        return text
    return '"' + text.replace('"', '\\"') + '"'


def table(header: Sequence[str], rows: Iterable[Sequence[str]], *, widest: int = _WIDEST_CELL) -> str:
    """Aligned columns. A heading that starts with ">" is over numbers."""
    cells = [[name.removeprefix(">") for name in header], *([shortened(cell, widest) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    formats = [f"{'>' if name.startswith('>') else '<'}{width}" for name, width in zip(header, widths, strict=True)]
    return "\n".join("  ".join(map(format, row, formats)).rstrip() for row in cells)


def list_written(folder: Path, names: Iterable[str], messages: Iterable[str] = (), *, err: bool = False) -> None:
    """Print the files that were written, and any warnings about them."""
    for name in names:
        (tell if err else show)(f"Wrote {folder / name}")
    for message in messages:
        tell(f"warning: {message}")


def point_to_findings(result: "Result", project: Path) -> None:
    """Print the open warnings with the most at stake, and count the rest."""
    from vm0039.tasks.checking import entries

    # The report's unwritten statements would crowd out the doubts about the records.
    doubts = [entry for entry in entries(result, open_only=True) if entry.code != "statement-missing"]
    doubts.sort(key=lambda entry: -(entry.tco2e or 0))
    list_entries(doubts[:_WARNINGS_SHOWN], result.totals.reductions_tco2e, err=True, brief=True)
    if result.findings:
        explained = f" {explained_text(result)}" if result.explained.warnings else ""
        draft = " The report is a DRAFT." if result.draft_reasons else ""
        tell(f"{tally(result.findings)}.{explained}{draft} Run `vm0039 check {project}` to list them all.")
