"""What `check` prints around its list of findings."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from vm0039.base.formatting import counted, fixed
from vm0039.tasks.checking import Checkup, open_kinds, owner_name, owner_of
from vm0039.tasks.wording import claim_text, explained_text, stake_text, tally

from .console import table

if TYPE_CHECKING:
    from vm0039.rules.result import Result, Stake

_CODES_SHOWN = 10


def opening(checkup: Checkup) -> str:
    """The totals, and the kinds of open warning with the most at stake."""
    result, word_report = checkup.result, checkup.word_report
    draft = " The report would be a DRAFT." if result.draft_reasons else ""
    lines = [f"{claim_text(result)}.", f"{tally(result.findings)}.{draft}", explained_text(result)]
    if word_report:
        lines.append(word_report.summary)
    elif result.project.word_report:
        lines.append("The Word report's figures were not compared. In a submission, `vm0039 verify` compares them.")
    kinds = open_kinds(result)
    rows = [
        (
            stake_text(kind.tco2e, result.totals.reductions_tco2e) if kind.tco2e else "",
            f"{sum(stake.count for stake in kind.stakes):,}",
            kind.code,
            "yes" if kind.keeps_draft else "",
            _owners(kind.stakes),
        )
        for kind in kinds[:_CODES_SHOWN]
    ]
    if rows:
        lines += ["", table((">At stake", ">Open", "Warning", "Keeps a DRAFT", "Where"), rows)]
    if kinds[_CODES_SHOWN:]:
        lines.append(f"The list below has {counted(len(kinds) - _CODES_SHOWN, 'more kind')} of warning.")
    return "\n".join(lines)


def _owners(stakes: Sequence[Stake]) -> str:
    names = list(dict.fromkeys(map(owner_name, stakes)))
    return f"{names[0]} and {len(names) - 1:,} more" if len(names) > 2 else " and ".join(names)


def closing(checkup: Checkup) -> str:
    """What is left to write, and the ways to clear a warning."""
    parts = []
    if checkup.unwritten:
        keys = textwrap.fill(", ".join(checkup.unwritten), 100, initial_indent="  ", subsequent_indent="  ")
        parts.append(f"Still to write in the project's settings:\n{keys}")
    if any(stake.can_be_explained and not stake.explanation for stake in checkup.result.stakes):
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
            for key, owner in owner_of(stake).items():
                lines.append(f"    {key}: {json.dumps(owner, ensure_ascii=False)}")
            if stake.file:
                lines.append(f"    file: {json.dumps(stake.file, ensure_ascii=False)}")
            lines += [f"    tco2e: {fixed(stake.tco2e).replace(',', '')}", "    explanation:"]
    return "\n".join(lines)
