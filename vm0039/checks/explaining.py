"""Matches the proponent's explanations to the warnings that they answer."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PureWindowsPath

from vm0039.base.formatting import fixed
from vm0039.records.explanations import Explanation
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, quoted
from vm0039.records.project import Project
from vm0039.records.typed_text import is_placeholder
from vm0039.reference.rulebook import keeps_draft
from vm0039.rules.result import Stake

from .owners import Owners

UNUSED = "explanation-unused"
# Stakes are printed to two decimals, and are copied from there.
_ROUNDING = 0.0051
StakeKey = tuple[str, str | None, str | None, str | None, str | None]


def apply_explanations(project: Project, findings: Sequence[Finding]) -> tuple[list[Finding], tuple[Stake, ...]]:
    """The findings, each warning with its owner and any explanation; and the warnings' stakes, the largest first."""
    owners = Owners(project)
    owned = [owners.of(finding) if finding.level == "warning" else finding for finding in findings]
    by_code = defaultdict(list)
    for index, finding in enumerate(owned):
        if finding.level == "warning":
            by_code[finding.code].append(index)
    unused = []
    # An entry for one site or file goes first, and a wider entry covers what is left.
    in_turn = sorted(
        enumerate(project.settings.explanations, 1), key=lambda entry: not (entry[1].site or entry[1].file)
    )
    for number, explanation in in_turn:
        matches = [index for index in by_code[_code_of(explanation)] if _answers(explanation, owned[index])]
        if refusal := _refusal(explanation, [owned[index] for index in matches]):
            why, fix = refusal
            place = project.places[f"explanations.{number}"]
            unused.append(place.warning(UNUSED, f"This explanation is not used. {why}", fix=fix))
            continue
        for index in matches:
            owned[index] = replace(owned[index], explanation=explanation.explanation)
    return owned + unused, _stakes(owned + unused)


def can_be_explained(code: str) -> bool:
    """Not what keeps the report a DRAFT, and not the warning about an explanation itself."""
    return code != UNUSED and not keeps_draft(code)


def _code_of(explanation: Explanation) -> str:
    return name_key(explanation.code).strip("[]")


def _file_key(name: str) -> str:
    return name_key(PureWindowsPath(name).name)


def _answers(explanation: Explanation, finding: Finding) -> bool:
    if finding.explanation:
        return False
    if explanation.file and _file_key(explanation.file) != _file_key(finding.file or ""):
        return False
    if explanation.production and name_key(explanation.production) != name_key(finding.production or ""):
        return False
    if explanation.site:
        return name_key(explanation.site) == name_key(finding.site or "")
    return bool(explanation.production) or finding.production is None


def _refusal(explanation: Explanation, warnings: Sequence[Finding]) -> tuple[str, str] | None:
    """Why the explanation does not count, and what to do about it."""
    if is_placeholder(explanation.explanation or ""):
        return "It is blank, or only a placeholder.", "Say in a sentence why the record is right."
    if not warnings:
        owner = explanation.site or explanation.production or explanation.file
        where = f"on {quoted(owner)}" if owner else "that belongs to no site or production"
        why = f"There is no open warning {quoted(explanation.code)} {where}."
        return why, "Check its code and its site, production or file, or remove it."
    if not can_be_explained(warnings[0].code):
        return f"The warning {quoted(explanation.code)} cannot be explained away.", "Supply what it asks for."
    at_stake = _tco2e(warnings)
    if at_stake > explanation.tco2e + _ROUNDING:
        why = f"It covers {fixed(explanation.tco2e)} tCO2e, but {fixed(at_stake)} tCO2e are at stake."
        return why, "Look at the records again. If the explanation still holds, raise its tco2e."
    return None


def _tco2e(warnings: Sequence[Finding]) -> float:
    return math.fsum(finding.tco2e or 0 for finding in warnings)


def stake_key(one: Finding | Stake) -> StakeKey:
    """What a stake and its warnings have in common."""
    file = one.file if isinstance(one, Stake) else one.original
    return one.code, one.site, one.production, one.explanation, file


def _stakes(findings: Sequence[Finding]) -> tuple[Stake, ...]:
    alike: dict[StakeKey, list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.level == "warning":
            alike[stake_key(finding)].append(finding)
    stakes = []
    for (code, site, production, explanation, file), own in alike.items():
        count = sum(one.count for one in own)
        stakes.append(Stake(code, site, production, count, _tco2e(own), can_be_explained(code), explanation, file))
    return tuple(sorted(stakes, key=lambda stake: -stake.tco2e))
