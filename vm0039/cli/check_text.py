"""What `check` prints around its list of findings."""

import json
import math
import textwrap
from collections import defaultdict
from collections.abc import Sequence

from vm0039.audit.submission.word_report import WordReport
from vm0039.base.formatting import counted, fixed
from vm0039.reference.rulebook import keeps_draft
from vm0039.reports.finding_lists import claim_text, explained_text, stake_text
from vm0039.rules.result import Result, Stake

from .console import table, tally

_CODES_SHOWN = 10


def opening(result: Result, word_report: WordReport | None) -> str:
    """The totals, and the kinds of open warning with the most at stake."""
    draft = " The report would be a DRAFT." if result.draft_reasons else ""
    lines = [f"{claim_text(result)}.", f"{tally(result.findings)}.{draft}", explained_text(result)]
    if word_report:
        lines.append(word_report.summary)
    elif result.project.word_report:
        lines.append("The Word report's figures were not compared. In a submission, `vm0039 verify` compares them.")
    by_code: dict[str, list[Stake]] = defaultdict(list)
    for stake in result.stakes:
        if stake.explanation is None:
            by_code[stake.code].append(stake)
    tco2e = {code: math.fsum(stake.tco2e for stake in own) for code, own in by_code.items()}
    codes = sorted(by_code, key=lambda code: -tco2e[code])
    rows = [
        (
            stake_text(tco2e[code], result.totals.reductions_tco2e) if tco2e[code] else "",
            f"{sum(stake.count for stake in by_code[code]):,}",
            code,
            "yes" if keeps_draft(code) else "",
            _owners(by_code[code]),
        )
        for code in codes[:_CODES_SHOWN]
    ]
    if rows:
        lines += ["", table((">At stake", ">Open", "Warning", "Keeps a DRAFT", "Where"), rows)]
    if codes[_CODES_SHOWN:]:
        lines.append(f"The list below has {counted(len(codes) - _CODES_SHOWN, 'more kind')} of warning.")
    return "\n".join(lines)


def _owners(stakes: Sequence[Stake]) -> str:
    names = list(dict.fromkeys(stake.site or stake.production or stake.file or "the project" for stake in stakes))
    return f"{names[0]} and {len(names) - 1:,} more" if len(names) > 2 else " and ".join(names)


def closing(result: Result, unwritten: Sequence[str]) -> str:
    """What is left to write, and the ways to clear a warning."""
    parts = []
    if unwritten:
        keys = textwrap.fill(", ".join(unwritten), 100, initial_indent="  ", subsequent_indent="  ")
        parts.append(f"Still to write in the project's settings:\n{keys}")
    if any(stake.can_be_explained and not stake.explanation for stake in result.stakes):
        parts.append(
            "To clear a warning, fix the record or supply the missing one. If the record is right, explain it:\n"
            "add --explanations to this command to get an entry for each warning."
        )
    return "\n\n".join(parts)


def explanations_to_write(result: Result) -> str:
    """An entry for each open warning that can be explained, to paste into project.yaml."""
    lines = ["# Copy the entries that you need into project.yaml, and write each explanation.", "explanations:"]
    for stake in result.stakes:
        if stake.can_be_explained and not stake.explanation:
            lines.append(f"  - code: {stake.code}")
            if owner := stake.site or stake.production:
                key = "site" if stake.site else "production"
                lines.append(f"    {key}: {json.dumps(owner, ensure_ascii=False)}")
            if stake.file:
                lines.append(f"    file: {json.dumps(stake.file, ensure_ascii=False)}")
            lines += [f"    tco2e: {fixed(stake.tco2e).replace(',', '')}", "    explanation:"]
    return "\n".join(lines)
