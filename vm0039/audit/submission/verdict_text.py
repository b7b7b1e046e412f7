"""A submission's verdict in words. What was not checked comes first, and is never said to match."""

from collections.abc import Iterator

from vm0039.base.formatting import counted, first_few, shortened
from vm0039.records.findings import either
from vm0039.reports.finding_lists import claim_text, explained_text
from vm0039.reports.outputs import OUTPUTS

from .verdict import Verdict

_NAMES_SHOWN = 20


def headline(verdict: Verdict) -> str:
    """The verdict's first line."""
    if not verdict.verified or verdict.result is None:
        return f"NOT VERIFIED: {counted(len(verdict.problems), 'problem')}."
    settings = verdict.result.project.settings
    opening = "VERIFIED, FIGURES ONLY" if verdict.unchecked else "VERIFIED"
    draft = " (its report is a DRAFT)" if verdict.result.draft_reasons else ""
    return f"{opening}: {shortened(settings.name, 100)}, {settings.monitoring_period}{draft}"


def sentences(verdict: Verdict) -> Iterator[str]:
    """The lines under the headline."""
    yield from _disclaimer(verdict)
    if names := verdict.missing_evidence:
        listed = first_few([shortened(name, 120) for name in names], _NAMES_SHOWN)
        yield f"MISSING: the records cite {counted(len(names), 'file')} that the proponent never packed: {listed}"
    if (report := verdict.word_report) and not report.mismatches:
        yield (
            f"NOT VOUCHED FOR: {shortened(report.name, 120)} is the proponent's own document. Its "
            f"{counted(report.figures, 'marked figure')} agree with the inputs, and nothing else in it was checked."
        )
    result = verdict.result
    if result is None:
        return
    if not verdict.verified:
        yield f"The inputs as they stand give: {claim_text(result)}."
        yield explained_text(result)
        return
    yield f"{claim_text(result)}."
    yield "The figures were recalculated from the inputs. Whether the inputs are true is for the verifier to judge."
    yield f"The factors match the ones in this release: VM0039 v{result.methodology}, {result.egrid_edition}."
    if documents := [name for name in OUTPUTS if name in verdict.reproduced]:
        yield f"Generated again here, and the same: {either(documents, 'and')}."
    if not verdict.has_pdf:
        yield "The submission has no PDF."
    still_open = sum(finding.count for finding in result.open_warnings)
    yield f"The records have {counted(still_open, 'open warning')}. {explained_text(result)}"


def _disclaimer(verdict: Verdict) -> Iterator[str]:
    if not verdict.unchecked:
        return
    if not verdict.verified:
        yield f"NOT CHECKED: {either(verdict.unchecked, 'and')}."
        return
    yield f"NOT CHECKED, because this computer could not reproduce them: {either(verdict.unchecked, 'and')}."
    yield from dict.fromkeys(doubt.message for doubt in verdict.doubts)
    if verdict.copies:
        yield "Do not rely on those files. Read the fresh copies instead."
    else:
        yield "Do not rely on those files. Get fresh copies to read with: vm0039 verify FILE.zip -o DIR"
