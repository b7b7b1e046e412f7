"""The commands that look beyond the records. Neither changes a monitored figure."""

from pathlib import Path
from typing import Annotated

import typer

from . import console
from .console import AsJson, show, tell

Output = Annotated[
    Path | None, typer.Option("-o", "--output", metavar="DIR", help="Also write PDF, HTML and JSON there.")
]


def estimate(
    designs: Annotated[
        list[Path], typer.Argument(metavar="DESIGN...", help="A design, or a table of jobs. Several are compared.")
    ],
    as_json: AsJson = False,
    records: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the estimated records as a new project.")
    ] = None,
    output: Output = None,
    price: Annotated[float | None, typer.Option(min=0, max=1e6, help="Dollars a credit, for the revenue.")] = None,
    draws: Annotated[
        int, typer.Option(min=0, max=1_000_000, help="Monte Carlo draws. 0 leaves out the range.")
    ] = 10_000,
    seed: Annotated[int, typer.Option(min=0, max=2**32 - 1, help="The same seed gives the same range.")] = 1,
) -> None:
    """Estimate credits before the job is built."""
    from vm0039.planning.estimate import estimating, outputs, plans

    from .estimate_text import estimate_summary

    given = {} if price is None else {"price": f"{price:f}"}
    with console.reporting(as_json):
        wanted = [plan for path in designs for plan in plans.read_plans(path, given)]
        if records and len(wanted) > 1:
            console.fail("--records takes one design or programme, and this is a comparison.", 2)
        console.progress("Estimating")
        estimates = [estimating.estimate(plan, draws, seed) for plan in wanted]
        if records:
            outputs.write_records(estimates[0], records)
            tell(f"Wrote the estimated records to {records}. Next: vm0039 check {records}")
        if output:
            console.progress("Laying out the PDF")
            console.list_written(output, *outputs.write_estimate(estimates, output), err=True)
    if as_json:
        console.show_json(outputs.document_of(estimates))
    else:
        show(estimate_summary(estimates))
        console.list_findings(dict.fromkeys(found for one in estimates for found in one.result.findings), err=True)
