"""What a verifier asks of a claim: a verdict, and the figures that rest on one record."""

from dataclasses import dataclass
from pathlib import Path

from vm0039.audit.submission.verdict import Verdict, reach_verdict
from vm0039.audit.submission.verdict_text import headline, sentences
from vm0039.base.progress import Progress
from vm0039.reports.content.assurance import place_of
from vm0039.reports.finding_lists import stake_text, tolerance_text
from vm0039.rules.result import Result, Unsupported


def verify(
    path: Path,
    progress: Progress,
    *,
    claimed: Path | None = None,
    fingerprint: str | None = None,
    copies: Path | None = None,
) -> Verdict:
    """Check the submission at `path`. With `claimed`, the path may be a project instead."""
    return reach_verdict(path, claimed, fingerprint, progress, copies)


def in_words(verdict: Verdict) -> tuple[str, list[str]]:
    """The verdict's headline, and the sentences that say what it does and does not vouch for."""
    return headline(verdict), list(sentences(verdict))


@dataclass(frozen=True)
class UnsupportedLine:
    """A figure that no second record supports, with its place and its tCO2e in words."""

    figure: Unsupported
    where: str
    stake: str


def unsupported_figures(result: Result) -> tuple[list[UnsupportedLine], str]:
    """The figures, and what the checks' tolerances could hide in the others."""
    claim = result.totals.reductions_tco2e
    lines = [UnsupportedLine(one, place_of(one), stake_text(one.tco2e, claim)) for one in result.uncorroborated]
    return lines, tolerance_text(result)
