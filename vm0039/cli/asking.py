"""The command that writes each contractor a workbook of open questions."""

from pathlib import Path
from typing import Annotated

import typer

from . import console


def ask(
    project: Annotated[Path, typer.Argument(metavar="PROJECT", help="The project's folder or workbook.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder for the workbooks.")],
    blank: Annotated[
        bool, typer.Option("--blank", help="Write the blank sheet for a new contractor, even if there are jobs.")
    ] = False,
) -> None:
    """Write each contractor a workbook of open questions."""
    from vm0039.tasks import asking

    with console.reporting():
        asked = asking.write_workbooks(project, output, console.progress, blank=blank)
    console.list_written(output, asked.files)
    for note in asked.notes:
        console.tell(f"note: {note}")
    if asked.files:
        command = f"vm0039 import {console.argument(project)} FILE"
        console.tell(f"When a workbook comes back, run `{command}`. It need not be complete.")
