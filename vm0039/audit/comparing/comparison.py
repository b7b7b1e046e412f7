"""Compares two results, for `diff`."""

from dataclasses import asdict, dataclass
from typing import Any

from vm0039.audit.materiality import Materiality, judge
from vm0039.base.installation import FORMAT
from vm0039.rules.earlier_periods import loss_brought_forward
from vm0039.rules.result import Result

from .attribution import ChangePart, attribute


@dataclass(frozen=True)
class ResultComparison:
    """How the net reduction changed from result `a` to result `b`, in parts that add up to the change."""

    a: Result
    b: Result
    change_tco2e: float
    materiality: Materiality
    parts: tuple[ChangePart, ...]
    # In the loss brought forward from earlier periods, which changes the credits and not the net reduction.
    loss_change_tco2e: float = 0.0

    def to_dict(self) -> dict[str, Any]:
        """The document that `vm0039 diff --json` prints."""
        return {
            "format": FORMAT,
            "a": asdict(self.a.totals),
            "b": asdict(self.b.totals),
            "change_tco2e": self.change_tco2e,
            "loss_change_tco2e": self.loss_change_tco2e,
            "materiality": asdict(self.materiality),
            "parts": [asdict(part) for part in self.parts],
        }


def compare(a: Result, b: Result) -> ResultComparison:
    """Find what caused the change from `a` to `b`, and whether it is material as a share of `a`."""
    change = b.totals.reductions_tco2e - a.totals.reductions_tco2e
    loss_change = loss_brought_forward(b.project.settings) - loss_brought_forward(a.project.settings)
    materiality = judge(max(change, change - loss_change, key=abs), a.totals.reductions_tco2e, a, b)
    return ResultComparison(a, b, change, materiality, tuple(attribute(a, b)), loss_change)
