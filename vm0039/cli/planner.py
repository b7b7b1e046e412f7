"""The commands that look beyond the records. Neither changes a monitored figure."""

from pathlib import Path
from typing import Annotated

import typer

from vm0039.records.findings import Place, faults_at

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


def lca(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A file of scenarios, or a monitored project.")],
    as_json: AsJson = False,
    output: Output = None,
    factors: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="For a project: your own factor set too. Repeatable.")
    ] = None,
) -> None:
    """Compare life cycles. It never changes a credit."""
    from vm0039.planning.lca import monitored, results, studies, tables
    from vm0039.reports.finding_lists import folded
    from vm0039.reports.outputs import write_document
    from vm0039.reports.rendering import render

    is_study = file.suffix.lower() in (".yaml", ".yml") and file.stem.lower() != "project"
    if is_study and factors:
        console.fail("A file of scenarios names its own set, under `factors`. Leave out --factors.", 2)
    with console.reporting(as_json):
        if is_study:
            comparison = studies.compare_scenarios(file)
        else:
            comparison = monitored.compare_project(console.assessed(file), [str(path) for path in factors or ()])
        listings = list(tables.listings(comparison))
        if output:
            console.progress("Laying out the PDF")
            parts = {
                "listings": listings,
                "charts": list(tables.charts(comparison)),
                "findings": folded(comparison.findings),
            }
            html = render("lca.html", comparison=comparison, notice=results.NOTICE, **parts)
            console.list_written(output, *write_document(output, "lca", html, comparison.to_dict()), err=True)
    if as_json:
        console.show_json(comparison.to_dict())
        return
    show(f"{comparison.name}\n{results.NOTICE}")
    for listing in listings:
        show(f"\n{listing.title}\n{console.table(listing.header, listing.rows)}")
    console.list_findings(comparison.findings, err=True)


def list_set(name: str, word: str, as_json: bool) -> None:
    from vm0039.planning.lca.factor_sets import load_set
    from vm0039.planning.lca.recipes import described

    with console.reporting(as_json), faults_at(Place()):
        factors = load_set(name, Path())
    rows = []
    for item_name, item in factors.items.items():
        burden = ", ".join(f"{key} {amount}" for key, amount in (item.flows | item.uses).items()) or "no burden"
        source = " ".join(filter(None, (item.source, item.inferred and f"Inferred: {item.inferred}")))
        if word.casefold() in item_name.casefold():
            rows.append({"item": item_name, "per": str(item.per), "burden": burden, "source": source})
    recipes = {name: described(layer) for name, layer in factors.recipes.items() if word.casefold() in name.casefold()}
    if as_json:
        console.show_json({"name": factors.name, "items": rows, "recipes": recipes})
        return
    show(f"{factors.name}: {factors.source}")
    show("".join("\n{item}, per {per}: {burden}. {source}".format_map(row) for row in rows))
    for recipe, keys in recipes.items():
        show("\n".join([f"\nRecipe: {recipe}", *(f"  {key}: {text}" for key, text in keys.items())]))
