"""Holds a table of figures worked out elsewhere against the result."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import numpy as np
from pydantic import Field

from vm0039.audit.materiality import Materiality, judge
from vm0039.project.project_files import open_grid
from vm0039.project.table_reading import read_table
from vm0039.records.arrays import Ints
from vm0039.records.fields import Name, Quantity, name_key, optional
from vm0039.records.findings import Finding, InputError, Place, did_you_mean, faults_at, grouped, has_errors, quoted
from vm0039.records.rows import Row
from vm0039.rules.earlier_periods import loss_brought_forward
from vm0039.rules.result import Result

from .spreadsheet_mistakes import Slipped, slipped_results

_Signed = Annotated[float, Field(ge=-1e12, le=1e12, allow_inf_nan=False)]
_KEYS = {
    "reductions": "reductions_tco2e",
    "baseline": "baseline_tco2e",
    "emissions": "project_tco2e",
    "tonnes": "amount_t",
}
_JUDGED = ("reductions", "credits")
_TOTAL = re.compile(r"(grand )?totals?:?|sum|all( sites)?", re.IGNORECASE)
# A slip explains a gap if it leaves no more than this share of it, beyond rounding.
_UNEXPLAINED = 0.002


class Claim(Row):
    """The figures that someone worked out for one site or vintage."""

    table = "claimed figures"
    owners = ("site", "vintage")

    site: Name | None = optional("The site, or Total.")
    vintage: Name | None = optional("The year, or Total. Use this or `site`.")
    reductions: _Signed | None = optional("The net reduction.", unit="tCO2e")
    credits: _Signed | None = optional("Or the credits.")
    baseline: Quantity | None = optional("Baseline emissions.", unit="tCO2e")
    emissions: Quantity | None = optional("Project emissions.", unit="tCO2e")
    tonnes: Quantity | None = optional("Mix laid.", unit="t")


@dataclass(frozen=True)
class Gap:
    name: str
    figure: str
    claimed: float
    recomputed: float
    # No more than the claim's own rounding.
    agrees: bool
    slips: tuple[str, ...]
    row: int | None


@dataclass(frozen=True)
class ClaimCheck:
    claimed_tco2e: float
    recomputed_tco2e: float
    # The rows' gaps, without their signs.
    gross_tco2e: float
    materiality: Materiality
    gaps: tuple[Gap, ...]
    findings: tuple[Finding, ...]


def check_claims(result: Result, path: Path) -> ClaimCheck:
    """Compare the table of claimed figures at `path` with the result."""
    with faults_at(Place(str(path))):
        table, findings = read_table(open_grid(path, str(path)), Claim, result.project.settings)
    if not has_errors(findings) and not len(table):
        findings.append(table.place().error("missing-value", "The table is empty. Add a row for each site or vintage."))
    slipped = list(slipped_results(result))
    times_claimed = np.zeros(len(result.sites), dtype=np.intp)
    gaps: list[Gap] = []
    # Each column of rows, and each stated total, is a claim of its own.
    claims: dict[tuple[str, int | None], list[Gap]] = defaultdict(list)
    for position, claim in enumerate(table.all_records if not has_errors(findings) else ()):
        place = table.place(position)
        sites, is_total = _sites_of(claim, result, place, findings)
        own = list(_gaps(claim, sites, is_total, result, slipped, place))
        if claim.reductions is None and claim.credits is None:
            findings.append(place.error("missing-value", "Give the row's reductions or credits.", "reductions"))
        elif not is_total and times_claimed[sites].any():
            findings.append(place.error("claimed-twice", "An earlier row covers these sites too. Delete one of them."))
        times_claimed[sites] += not is_total
        # A row with one of the two figures stands for the other too.
        stated = {gap.figure: gap for gap in own if gap.figure in _JUDGED}
        for figure in _JUDGED if stated else ():
            claims[figure, position if is_total else None].append(stated.get(figure, own[0]))
        gaps += own
    if has_errors(findings):
        raise InputError(grouped(findings))
    unclaimed = [site for site, times in zip(result.sites, times_claimed, strict=True) if not times]
    if unclaimed and times_claimed.any():
        rest = math.fsum(site.reductions_tco2e for site in unclaimed)
        message = (
            f"The table has no figure for {len(unclaimed):,} of the counted sites, such as {quoted(unclaimed[0].site)}."
        )
        findings.append(table.place().finding("warning", "sites-unclaimed", message, None, abs(rest)))
        # A table of some sites is judged on those, but one of all the gains must bear the losses (reading 9).
        if all(site.reductions_tco2e <= 0 for site in unclaimed):
            gaps.append(Gap("Losses left out", "reductions", 0, rest, not rest, (), None))
            # A vintage's credits have the losses taken off already.
            for figure in (
                _JUDGED if table.filled("site").any() else ("reductions",) * bool(table.filled("reductions").any())
            ):
                claims[figure, None].append(gaps[-1])
    sums = [
        (math.fsum(gap.claimed for gap in own), math.fsum(gap.recomputed for gap in own)) for own in claims.values()
    ]
    gross = [math.fsum(abs(gap.claimed - gap.recomputed) for gap in own if not gap.agrees) for own in claims.values()]
    # The worst is judged, leaving aside those that agree.
    (claimed, recomputed), differs = max(
        zip(sums, map(bool, gross), strict=True), key=lambda one: abs(one[0][0] - one[0][1]) * one[1]
    )
    materiality = judge((recomputed - claimed) * differs, claimed, result)
    return ClaimCheck(claimed, recomputed, max(gross), materiality, tuple(gaps), grouped(findings))


def _sites_of(claim: Claim, result: Result, place: Place, findings: list[Finding]) -> tuple[Ints, bool]:
    """The positions of the counted sites that a row covers, and whether it is a total."""
    name = claim.site or claim.vintage or ""
    years = re.findall(r"(?<!\d)\d{4}(?!\d)", claim.vintage or "")
    covered = [
        (name_key(site.site) == name_key(name) if claim.site else bool(years))
        and (not years or str(site.year) in years)
        for site in result.sites
    ]
    if not any(covered) and _TOTAL.fullmatch(name):
        return np.flatnonzero([not years or str(site.year) in years for site in result.sites]), True
    if not any(covered):
        hint = _why_not_counted(name, result) if claim.site else ""
        message = f"Nothing is counted for {quoted(name)}, so its whole claim is a gap.{hint}"
        findings.append(place.warning("claim-unmatched", message, "site" if claim.site else "vintage"))
    return np.flatnonzero(covered), False


def _why_not_counted(name: str, result: Result) -> str:
    work = next((own for own in result.works.sites if name_key(own.record.site) == name_key(name)), None)
    if work is None:
        return did_you_mean(name, result.site_named)
    reasons = {"excluded": "It is withdrawn", "outside": "It ended outside the period"}
    return f" {reasons.get(work.standing, f'Its vintage is {work.record.end.year}')}."


def _gaps(
    claim: Claim, sites: Ints, is_total: bool, result: Result, slipped: Sequence[Slipped], place: Place
) -> Iterator[Gap]:
    for column in ("reductions", "credits", "baseline", "emissions", "tonnes"):
        claimed = getattr(claim, column)
        if claimed is None:
            continue
        source = "reductions" if column == "credits" else column
        recomputed = math.fsum(getattr(result.sites[site], _KEYS[source]) for site in sites)
        # A whole number may have been rounded down.
        rounding = 1 if claimed.is_integer() else 0.5 * 10.0 ** int(Decimal(repr(claimed)).as_tuple().exponent) + 1e-7
        agrees = abs(claimed - recomputed) < rounding
        years = {result.sites[site].year for site in sites}
        if column == "credits" and (is_total or not claim.site):
            recomputed = sum(vintage.credits for vintage in result.vintages if vintage.year in years)
            agrees, rounding = claimed == recomputed, max(len(years), 1)
        slack = rounding + _UNEXPLAINED * abs(claimed - recomputed)
        # A gap that rounding could nearly explain would fit any small slip.
        candidates = slipped if abs(claimed - recomputed) > 2 * slack else ()
        slips = next((s.slips for s in candidates if abs(getattr(s, source)[sites].sum() - claimed) <= slack), ())
        has_losses = any(vintage.reductions_tco2e < 0 for vintage in result.vintages)
        if column == "credits" and not claim.site and (has_losses or loss_brought_forward(result.project.settings)):
            gain = math.fsum(math.floor(max(0, v.reductions_tco2e)) for v in result.vintages if v.year in years)
            slips = ("other years' losses left out",) if claimed == gain and not agrees else ()
        yield Gap(claim.site or claim.vintage or "", column, claimed, recomputed, agrees, slips, place.row)
