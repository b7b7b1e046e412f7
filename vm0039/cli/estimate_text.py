"""An estimate at a glance."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple
from typing import TYPE_CHECKING

from vm0039.base.formatting import counted, figure, fixed, shortened
from vm0039.tasks.planning import inputs_of
from vm0039.tasks.wording import claim_text

from .console import table
from .summaries import sites_table, vintages_table

if TYPE_CHECKING:
    from vm0039.planning.estimate.estimating import Estimate

_SWINGS_SHOWN = 8
_WIDEST_BAR = 24


def estimate_summary(estimates: Sequence[Estimate]) -> str:
    """The text that `vm0039 estimate` prints."""
    parts = []
    for estimate in estimates:
        result = estimate.result
        parts.append(
            f"ESTIMATE: {shortened(estimate.plan.name, 100)} (VM0039 v{result.methodology}, {result.egrid_edition})"
        )
        parts.append(
            table(
                ("Input", "Value (low to high)", "Source"),
                inputs_of(estimate),
                widest=100,
            )
        )
        if len(estimates) == 1:
            parts += [
                sites_table(result),
                vintages_table(result),
                _tornado(estimate),
                _break_even(estimate),
                _outlook(estimate),
            ]
    if len(estimates) > 1:
        parts.append(_side_by_side(estimates))
    return "\n\n".join(filter(None, parts))


def _tornado(estimate: Estimate) -> str:
    swings = estimate.sensitivity[:_SWINGS_SHOWN]
    widths = [abs(swing.at_high - swing.at_low) for swing in swings]
    rows = [
        (
            swing.input,
            fixed(swing.at_low, 1),
            fixed(swing.at_high, 1),
            "#" * max(1, round(_WIDEST_BAR * width / widths[0])),
        )
        for swing, width in zip(swings, widths, strict=True)
    ]
    return table(("Inputs that matter most", ">tCO2e at low", ">at high", "Swing"), rows) if rows else ""


def _break_even(estimate: Estimate) -> str:
    if len(estimate.break_even) > 1:
        return ""
    even = estimate.break_even[0]
    rows = [(f"Haul of {name}", "none" if mi is None else f"{fixed(mi, 0)} mi") for name, mi in even.haul_miles.items()]
    rows.append(("Cement dose", "none" if even.cement_share is None else f"{even.cement_share:.2%}"))
    return table(("Break-even (other inputs at likely values)", ">Value"), rows)


def _outlook(estimate: Estimate) -> str:
    lines, spread = [f"With every input at its likely value: {claim_text(estimate.result)}"], estimate.spread
    if spread:
        p10, p50, p90 = (fixed(tco2e, 1) for tco2e in astuple(spread.reductions_tco2e))
        credits = f"{figure(spread.credits.p10)} to {figure(spread.credits.p90)} credits"
        lines.append(f"In {counted(spread.draws, 'draw')}: P10 {p10}, P50 {p50}, P90 {p90} tCO2e, or {credits}")
        who = "failing" if len(estimate.plan.jobs) == 1 else "any job failing"
        chances = f"{spread.chance_not_additional:.1%}. Chance of no credits: {spread.chance_no_credits:.1%}"
        lines.append(f"Chance of {who} additionality: {chances}")
    if estimate.price:
        revenue = f"${fixed(estimate.revenue or 0, 0)}"
        if spread and spread.revenue:
            revenue += f" (P10 ${fixed(spread.revenue.p10, 0)}, P90 ${fixed(spread.revenue.p90, 0)})"
        lines.append(f"Revenue at ${fixed(estimate.price.likely)} per credit, before costs: {revenue}")
    return "\n".join(lines)


def _side_by_side(estimates: Sequence[Estimate]) -> str:
    rows = []
    for estimate in estimates:
        totals, spread = estimate.result.totals, estimate.spread
        ranged = (
            [figure(p) for p in (spread.credits.p10, spread.credits.p50, spread.credits.p90)] if spread else ["-"] * 3
        )
        rows.append(
            [
                estimate.plan.name,
                fixed(totals.amount_t, 0),
                fixed(1000 * totals.project_tco2e / totals.amount_t, 1),
                fixed(totals.reductions_tco2e, 1),
                fixed(totals.credits, 0),
                *ranged,
                f"{spread.chance_not_additional:.1%}" if spread else "-",
                "-" if estimate.revenue is None else f"${fixed(estimate.revenue, 0)}",
            ]
        )
    header = (
        "Design",
        ">Tonnes",
        ">kgCO2e/t",
        ">tCO2e",
        ">Credits",
        ">P10",
        ">P50",
        ">P90",
        ">Not additional",
        ">Revenue",
    )
    return table(header, rows, widest=40)
