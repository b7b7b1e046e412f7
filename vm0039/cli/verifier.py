"""The commands that seal, re-run, compare and sample a claim."""

from dataclasses import asdict, astuple, fields
from pathlib import Path
from typing import Annotated

import typer

from vm0039.records.findings import InputError, Place, did_you_mean, quoted
from vm0039.version import FORMAT
from vm0039.writing import csv_bytes, write_files

from . import console
from .console import AsJson, ProjectPath, show, tell

_LIKE_ROWS_SHOWN = 20


def explain(
    project: ProjectPath,
    site: Annotated[str | None, typer.Argument(help="One site, instead of the whole project.")] = None,
    as_json: AsJson = False,
    all_rows: Annotated[
        bool, typer.Option("--all-rows", help=f"List like rows past the first {_LIKE_ROWS_SHOWN}.")
    ] = False,
) -> None:
    """Trace the credits down to file and row."""
    from vm0039.records.fields import name_key
    from vm0039.reports.trace import Tracer

    from .audit_text import tree_lines

    with console.reporting(as_json):
        result = console.assessed(project)
        sites = {name_key(work.record.site): work for work in result.works.sites}
        if site is not None and name_key(site) not in sites:
            hint = did_you_mean(site, (work.record.site for work in sites.values()))
            message = f"There is no site {quoted(site)}.{hint} `vm0039 calc` lists them."
            raise InputError([result.project.sites.place().error("unknown-site", message)])
    tracer = Tracer(result, None if all_rows else _LIKE_ROWS_SHOWN)
    root = tracer.project() if site is None else tracer.site(sites[name_key(site)])
    if as_json:
        console.show_json({"format": FORMAT, **root.to_dict()})
    else:
        show("\n".join(tree_lines(root)))


def pack(
    project: ProjectPath,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE.zip", help="The zip to write.")],
    force: Annotated[bool, typer.Option("--force", help="Replace the zip if it exists.")] = False,
) -> None:
    """Seal the records, evidence and report into one zip."""
    from vm0039.audit import packing

    if output.suffix.lower() != ".zip" or console.is_submission(project):
        console.fail("pack takes a project, and an output whose name ends in .zip.", 2)
    with console.reporting():
        result = console.assessed(project)
        fingerprint, messages = packing.pack(result, output, force, console.progress)
    show(f"{console.claim(result)}.")
    console.list_written(output.parent, [output.name], messages)
    show(f"Fingerprint: {fingerprint}")
    console.point_to_findings(result, project)


def verify(
    submission: Annotated[Path, typer.Argument(metavar="FILE.zip", help="A submission; with --claimed, or a project.")],
    claimed: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of figures by site or vintage, worked out elsewhere.")
    ] = None,
    fingerprint: Annotated[str | None, typer.Option(help="Fail unless this is its fingerprint.")] = None,
    as_json: AsJson = False,
) -> None:
    """Re-run a submission and compare every figure."""
    from vm0039.audit import claims, verification

    from . import audit_text

    document: dict[str, object] = {"format": FORMAT}
    with console.reporting(as_json):
        check = (
            None
            if claimed and not console.is_submission(submission)
            else verification.verify(submission, console.progress)
        )
        if fingerprint is not None and (check is None or fingerprint.strip().lower() != check.fingerprint):
            message = (
                f"Its fingerprint is {check.fingerprint if check else 'none'}: it is not the submission that was sent."
            )
            if check and check.fingerprint.startswith(fingerprint.strip().lower()):
                message = "Only the start of a fingerprint was given, and that can be forged. Give all 64 characters."
            raise InputError(
                [Place(str(submission)).error("fingerprint-differs", message), *(check.problems if check else ())]
            )
        result = check.result if check else console.assessed(submission)
        comparison = claims.check_claims(result, claimed) if claimed and result else None
    if check:
        document |= console.findings_document([*check.problems, *check.doubts])
        document |= {"verified": not check.problems, "fingerprint": check.fingerprint, "same_build": check.same_build}
        document |= {"totals": asdict(result.totals)} if result and not check.problems else {}
    if comparison:
        document["claimed"] = asdict(comparison)
    if as_json:
        console.show_json(document)
    else:
        if check:
            console.list_findings([*check.problems, *check.doubts], err=False)
            show(audit_text.verdict(check))
        if comparison:
            console.list_findings(comparison.findings, err=True)
            show("\n" * bool(check) + audit_text.claims(comparison))
    if (check and check.problems) or (comparison and comparison.materiality.material):
        raise typer.Exit(1)


def diff(
    old: Annotated[Path, typer.Argument(metavar="A", help="A project or submission: the reported figures.")],
    new: Annotated[Path, typer.Argument(metavar="B", help="Another version of it.")],
    as_json: AsJson = False,
) -> None:
    """Say why two results differ, and whether it is material."""
    from vm0039.audit.attribution import attribute
    from vm0039.audit.materiality import judge

    from .audit_text import difference

    with console.reporting(as_json):
        a, b = console.assessed(old, named=True), console.assessed(new, named=True)
    change = b.totals.reductions_tco2e - a.totals.reductions_tco2e
    parts, materiality = attribute(a, b), judge(change, a.totals.reductions_tco2e, a, b)
    if as_json:
        totals = {"format": FORMAT, "a": asdict(a.totals), "b": asdict(b.totals), "change_tco2e": change}
        console.show_json(totals | {"materiality": asdict(materiality), "parts": list(map(asdict, parts))})
    else:
        show(difference(a, b, parts, materiality))
    if materiality.material:
        raise typer.Exit(1)


def sample(
    project: ProjectPath,
    size: Annotated[int, typer.Option("-n", "--size", min=1, help="How many records.")] = 25,
    seed: Annotated[int, typer.Option(min=0, max=2**32 - 1, help="The same seed draws the same records.")] = 1,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE.csv", help="Also write the checklist as a new CSV file."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Draw records to inspect, weighted by their effect."""
    from vm0039.audit.sampling import Pick, draw

    from .audit_text import checklist

    with console.reporting(as_json):
        drawn = draw(console.assessed(project), size, seed)
        if output:
            header = [*(field.name for field in fields(Pick)), "agrees", "remark"]
            rows = ((*astuple(pick), "", "") for pick in drawn.records)
            write_files(output.parent, {output.name: csv_bytes(header, rows)}, replace=False)
            tell(f"Wrote {output}")
    if as_json:
        console.show_json({"format": FORMAT, **asdict(drawn)})
    else:
        show(checklist(drawn))
