"""Marks the results that depend on an input worked back from a study's published result.

Such an input has a `printed` key with the value that the study prints. Each comparison is calculated both ways, and a
scenario is calibrated if the two differ.
"""

import math

from .results import CalibratedTotals, Outcome, ScenarioComparison


def mark_calibrated(comparison: ScenarioComparison, as_printed: ScenarioComparison) -> ScenarioComparison:
    """Give each calibrated outcome its figures from the printed inputs. Both comparisons have the same scenarios."""
    for outcome, printed in zip(comparison.outcomes, as_printed.outcomes, strict=True):
        if _figures_differ(outcome, printed):
            outcome.calibration = CalibratedTotals(printed.flows(), _calibrated_inputs(outcome))
    if comparison.programme != as_printed.programme:
        comparison.printed_program = as_printed.programme
    return comparison


def _figures_differ(outcome: Outcome, printed: Outcome) -> bool:
    return any(
        not math.isclose(amount, printed.total.known.get(flow, math.nan))
        for flow, amount in outcome.total.known.items()
    )


def _calibrated_inputs(outcome: Outcome) -> tuple[str, ...]:
    items = outcome.prices.factors.items
    reasons = [(name, item.inferred) for name, item in items.items() if item.printed and name in outcome.prices.used]
    return tuple(
        dict.fromkeys(f"{name}: {why or 'No reason is given.'}" for name, why in (*reasons, *outcome.calibrated_parts))
    )
