"""What the ranges do to a result: one input at a time, and all together."""

import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from vm0039.base.formatting import figure
from vm0039.records.arrays import Floats
from vm0039.reports.graphics.charts import SERIES_COLORS, Span, floating_bars

from .measures import Chooser, Range, likely

_BARS_SHOWN = 12


@dataclass(frozen=True)
class Swing:
    """The result with one input at its low and at its high, and all others likely."""

    input: str
    at_low: float
    at_high: float
    # Foth's Equation 5.1: the swing over the all-likely result. None if that is 0.
    percent: float | None


def swings(inputs: Mapping[str, Sequence[Range]], result: Callable[[Chooser], float]) -> list[Swing]:
    """Each input's effect on the result, largest first. The measures under one name move together."""
    central, found = result(likely), []
    for name, measures in inputs.items():
        if any(measure.varies for measure in measures):
            low, high = (result(_moved(set(measures), end)) for end in ("low", "high"))
            found.append(Swing(name, low, high, 100 * abs((high - low) / central) if central else None))
    return sorted((s for s in found if abs(s.at_high - s.at_low) > 1e-9), key=lambda s: -abs(s.at_high - s.at_low))


def _moved(measures: set[Range], end: str) -> Chooser:
    return lambda measure: getattr(measure, end) if measure in measures else measure.likely


def triangular(measure: Range, name: str, seed: int, draws: int) -> Floats:
    """Random draws of one input. Each name has its own stream, so compared designs get the same draws."""
    stream = np.random.RandomState([seed, zlib.crc32(name.encode())])
    return stream.triangular(measure.low, measure.likely, measure.high, draws)


def tornado(found: Sequence[Swing], central: float, unit: str) -> Markup:
    """A bar chart of the inputs that matter most."""
    colors = {"Input at its low": SERIES_COLORS[3], "Input at its high": SERIES_COLORS[2]}
    spans = []
    for swing in found[:_BARS_SHOWN]:
        for end, color in zip((swing.at_low, swing.at_high), colors.values(), strict=True):
            label = ""
            if end == max(swing.at_low, swing.at_high) and swing.percent is not None:
                label = f"{figure(swing.percent, 2)}%"
            spans.append(Span(swing.input, central, end, color, label))
    return floating_bars("The inputs, ranked by their effect", unit, spans, list(colors.items()))
