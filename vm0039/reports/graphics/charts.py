"""Vector charts, as inline SVG that both browsers and WeasyPrint draw."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from vm0039.base.formatting import figure, fixed, shortened

# Told apart by lightness as well as hue, for gray printers and color-blind readers.
SERIES_COLORS = ("#17493b", "#7fb7a4", "#d9a441", "#3d74a8", "#b9c4cf", "#8c4a2f")
INK, MUTED, GRID, GAIN, LOSS = "#1d2730", "#5a6670", "#dfe4e8", SERIES_COLORS[0], "#b5552f"
_WIDTH, _LABELS, _RIGHT, _ROW, _BAR = 660, 170, 46, 21, 13


@dataclass(frozen=True)
class Bar:
    label: str
    parts: Sequence[float]
    # Each drawn as a tick across the bar's row.
    marks: Sequence[float] = ()


@dataclass(frozen=True)
class Span:
    label: str
    start: float
    end: float
    color: str
    text: str = ""


class _Canvas:
    """Rows of horizontal bars over one axis."""

    def __init__(self, values: Iterable[float], rows: int, unit: str, *, top: int = 8) -> None:
        self.ticks = _ticks(list(values))
        self.top, self.bottom = top, top + rows * _ROW
        self.shapes: list[Markup] = []
        for tick in self.ticks:
            self.line(self.x(tick), top, self.bottom, GRID if tick else MUTED)
            self.text(self.x(tick), self.bottom + 13, figure(tick), "middle", MUTED)
        self.text((_LABELS + _WIDTH - _RIGHT) / 2, self.bottom + 28, unit, "middle", MUTED)

    def x(self, value: float) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        return _LABELS + (value - low) / (high - low) * (_WIDTH - _LABELS - _RIGHT)

    def y(self, row: int) -> float:
        return self.top + (row + 0.5) * _ROW

    def rect(self, x: float, y: float, width: float, height: float, color: str) -> None:
        shape = Markup('<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>')
        self.shapes.append(shape.format(x, y, width, height, color))

    def line(self, x: float, top: float, bottom: float, color: str, width: float = 0.8) -> None:
        self.rect(x - width / 2, top, width, bottom - top, color)

    def text(self, x: float, y: float, text: str, anchor: str = "start", color: str = INK) -> None:
        shape = Markup('<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="{}" font-size="10.5">{}</text>')
        self.shapes.append(shape.format(x, y, anchor, color, text))

    def label(self, row: int, text: str) -> None:
        self.text(_LABELS - 8, self.y(row) + 3.5, shortened(text, 24 if text.isupper() else 30), "end")

    def bar(self, row: int, start: float, end: float, color: str) -> None:
        left, right = sorted((self.x(start), self.x(end)))
        self.rect(left, self.y(row) - _BAR / 2, right - left, _BAR, color)

    def legend(self, y: float, entries: Iterable[tuple[str, str]], width: float = 10) -> None:
        x = 4.0
        for name, color in entries:
            self.rect(x, y - 9, width, 11, color)
            self.text(x + width + 4, y, name)
            x += width + 20 + 5.3 * len(name)

    def svg(self, title: str) -> Markup:
        frame = Markup(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" role="img" '
            'aria-label="{2}" font-family="Liberation Sans, Arial, Helvetica, sans-serif">{3}</svg>'
        )
        return frame.format(_WIDTH, self.bottom + 34, title, Markup("\n").join(self.shapes))


def _ticks(values: Sequence[float]) -> list[float]:
    low, high = min(values, default=0), max(values, default=0)
    if math.isclose(low, high, abs_tol=1e-9):
        high = low + max(abs(low) / 100, 1)
    rough = (high - low) / 7
    power = 10 ** math.floor(math.log10(rough))
    step = next(size * power for size in (1, 2, 2.5, 5, 10) if size * power >= rough)
    return [number * step for number in range(math.floor(low / step), math.ceil(high / step) + 1)]


def stacked_bars(
    title: str, unit: str, series: Sequence[str], bars: Sequence[Bar], marks: Sequence[str] = ()
) -> Markup:
    """A chart with one bar for each row, divided by series."""
    reach = [sum(part for part in bar.parts if part * sign > 0) for bar in bars for sign in (1, -1)]
    canvas = _Canvas([0, *reach, *(m for bar in bars for m in bar.marks)], len(bars), unit, top=42 if marks else 26)
    shown = [any(bar.parts[index] for bar in bars) for index in range(len(series))]
    canvas.legend(
        12, (entry for entry, show in zip(zip(series, SERIES_COLORS, strict=False), shown, strict=True) if show)
    )
    canvas.legend(30, zip(marks, (INK, LOSS), strict=False), width=2.4)
    for row, bar in enumerate(bars):
        canvas.label(row, bar.label)
        ends = {True: 0.0, False: 0.0}
        for part, color in zip(bar.parts, SERIES_COLORS, strict=False):
            canvas.bar(row, ends[part > 0], ends[part > 0] + part, color)
            ends[part > 0] += part
        for mark, color in zip(bar.marks, (INK, LOSS), strict=False):
            canvas.line(canvas.x(mark), canvas.y(row) - 9, canvas.y(row) + 9, color, 2.4)
        canvas.text(_WIDTH - 2, canvas.y(row) + 3.5, fixed(sum(bar.parts), 1), "end")
    return canvas.svg(title)


def floating_bars(title: str, unit: str, spans: Sequence[Span], legend: Sequence[tuple[str, str]] = ()) -> Markup:
    """A waterfall or a tornado. Neighboring spans with one label share a row."""
    rows = [0]
    for previous, span in itertools.pairwise(spans):
        rows.append(rows[-1] + (span.label != previous.label))
    values = [value for span in spans for value in (span.start, span.end)]
    canvas = _Canvas(values, rows[-1] + 1, unit, top=26 if legend else 8)
    canvas.legend(12, legend)
    for index, (row, span) in enumerate(zip(rows, spans, strict=False)):
        if index == 0 or row != rows[index - 1]:
            canvas.label(row, span.label)
        canvas.bar(row, span.start, span.end, span.color)
        canvas.text(canvas.x(max(span.start, span.end)) + 5, canvas.y(row) + 3.5, span.text)
    return canvas.svg(title)
