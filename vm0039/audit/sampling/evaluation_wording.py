"""A sample's evaluation in words, for the command line and the page alike."""

from vm0039.base.formatting import fixed

from .sample_evaluation import Evaluation

_HEADLINES = {
    "incomplete": "NO CONCLUSION",
    "material": "MATERIAL",
    "inconclusive": "INCONCLUSIVE",
    "within": "WITHIN MATERIALITY",
}


def conclusion_of(outcome: Evaluation) -> str:
    """The conclusion, and the reason for it."""
    return f"{_HEADLINES[outcome.conclusion]}: {outcome.reason}"


def figures_of(outcome: Evaluation) -> dict[str, float]:
    """The tCO2e behind the conclusion, by name."""
    plan = outcome.plan
    so_far = " so far" if outcome.unfilled else ""
    figures = {
        f"Overstatement found{so_far}": outcome.found_tco2e,
        "Projected overstatement": outcome.projected_tco2e,
        f"{plan.confidence:.0%} upper bound": outcome.upper_bound_tco2e,
        f"Materiality ({plan.threshold:.0%} of {fixed(plan.reductions_tco2e)})": plan.materiality_tco2e,
        "Projected understatement (not offset)": outcome.projected_understatement_tco2e or None,
    }
    return {name: value for name, value in figures.items() if value is not None}
