"""The verifier's results as text."""

import math
from collections.abc import Iterator, Sequence

from vm0039.audit.attribution import Part
from vm0039.audit.claims import ClaimCheck
from vm0039.audit.materiality import Materiality
from vm0039.audit.sampling import Sample
from vm0039.audit.verification import Verification
from vm0039.formatting import counted, figure, fixed, shortened, signed
from vm0039.records.findings import Place, either
from vm0039.reports.trace import Step
from vm0039.rules.result import Result

from .console import claim, table, tally

_PARTS_SHOWN = 25


def tree_lines(step: Step, branch: str = "", trunk: str = "") -> Iterator[str]:
    working = f" = {step.working}" if step.working[:1].isdigit() or step.working[:1] == "(" else f", {step.working}"
    remarks = f"  [{'; '.join(step.remarks)}]" * bool(step.remarks)
    value = f"{figure(step.value)} {step.unit}".rstrip()
    yield branch + shortened(f"{step.label}: {value}{working * bool(step.working)}{remarks}", 1000)
    for number, child in enumerate(step.children, 1):
        is_last = number == len(step.children)
        yield from tree_lines(child, trunk + ("`- " if is_last else "|- "), trunk + ("   " if is_last else "|  "))


def verdict(check: Verification) -> str:
    result, label = check.result, check.label
    if check.problems or result is None or label is None:
        recomputed = [f"The inputs as they stand give: {claim(result)}."] if result else []
        return "\n".join(
            [
                f"NOT VERIFIED: {counted(len(check.problems), 'problem')}.",
                *recomputed,
                f"Fingerprint: {check.fingerprint}",
            ]
        )
    outputs = "result.json, the workbook, the HTML" + (" and the PDF" if check.has_pdf else " (there is no PDF)")
    wording = "Every word and cell of the HTML, workbook, map and JSON is what this build writes."
    if check.doubts:
        wording = (
            f"It says that another build packed it (vm0039 {shortened(label.tool_version, 20)}), and the rest of "
            f"{either((doubt.file for doubt in check.doubts), 'and')} is not what this build writes.\n"
            "  Do not rely on those copies. Write your own: vm0039 report FILE.zip -o DIR"
        )
    draft = " The report is a DRAFT." * bool(result.draft_reasons)
    return (
        f"VERIFIED{', FIGURES ONLY' * bool(check.doubts)}: {shortened(result.project.settings.name, 100)}, "
        f"{result.project.settings.monitoring_period}\n"
        f"  {claim(result)}.\n"
        f"  {counted(check.files, 'file')} match the manifest.\n"
        f"  The factors are this release's: VM0039 v{result.methodology}, {result.egrid_edition}.\n"
        f"  Recomputed from the inputs, the figures match {outputs}.\n"
        f"  {wording}\n"
        f"  The records have {tally(result.findings)}.{draft} `vm0039 check FILE.zip` lists them.\n"
        f"Fingerprint: {check.fingerprint}"
    )


def _judgement(materiality: Materiality, of: str) -> str:
    share = f"{materiality.share:.2%} of {of}" if materiality.share is not None else f"measured against {of} of 0"
    verdict = "MATERIAL, above" if materiality.material else "not material, within"
    return f"The difference is {share}: {verdict} {materiality.threshold:.0%}."


def difference(a: Result, b: Result, parts: Sequence[Part], materiality: Materiality) -> str:
    change = b.totals.reductions_tco2e - a.totals.reductions_tco2e
    lines = [f"A  {claim(a)}", f"B  {claim(b)}", ""]
    if not parts:
        return "\n".join([*lines, "No figure differs."])
    shown, rest = parts[:_PARTS_SHOWN], parts[_PARTS_SHOWN:]
    rows = [(signed(p.tco2e, 3), str(p.cause), str(Place(p.file, p.row, p.sheet)), p.what) for p in shown]
    if rest:
        rows.append(
            (signed(math.fsum(p.tco2e for p in rest), 3), "", "", f"{len(rest):,} smaller parts; --json has them")
        )
    rows.append((signed(change, 3), "total", "", ""))
    lines += [table((">tCO2e", "Cause", "Place", "What"), rows, widest=300), "", _judgement(materiality, "A")]
    gross = math.fsum(abs(part.tco2e) for part in parts)
    if gross > abs(change) + 0.005:
        lines.append(f"Some parts offset others: without their signs they total {fixed(gross)} tCO2e.")
    return "\n".join(lines)


def claims(check: ClaimCheck) -> str:
    is_offset = check.gross_tco2e > abs(check.claimed_tco2e - check.recomputed_tco2e) + 1
    rows = [
        (
            gap.name,
            gap.figure,
            figure(gap.claimed),
            figure(gap.recomputed),
            signed(gap.claimed - gap.recomputed),
            "agrees" if gap.agrees else f"matches a slip: {either(gap.slips, 'and')}" if gap.slips else "differs",
        )
        for gap in check.gaps
    ]
    return "\n".join(
        [
            table(("Of", "Figure", ">Claimed", ">Recomputed", ">Gap", "Verdict"), rows, widest=120),
            "",
            f"Claimed {fixed(check.claimed_tco2e)} tCO2e against {fixed(check.recomputed_tco2e)} recomputed.",
            "Every figure agrees, to its own rounding."
            if all(gap.agrees for gap in check.gaps)
            else _judgement(check.materiality, "the claim"),
            *[f"Some gaps offset others: without their signs they total {fixed(check.gross_tco2e)} tCO2e."] * is_offset,
        ]
    )


def checklist(sample: Sample) -> str:
    lines = [f"{len(sample.records):,} of {counted(sample.population, 'record')}, drawn with seed {sample.seed}.", ""]
    for pick in sample.records:
        lines.append(f"[ ] {Place(pick.file, pick.row, pick.sheet)}  {shortened(pick.check, 200)}")
        lines.append(f"    {fixed(pick.tco2e)} tCO2e rest on it. Evidence: {shortened(pick.evidence, 200)}")
    lines += [
        "",
        f"Share of the claim covered: {sample.share_covered:.1%} "
        f"({sample.tonnage_covered:.1%} of the baseline's tonnage, {sample.emissions_covered:.1%} of the rest).",
    ]
    return "\n".join(lines)
