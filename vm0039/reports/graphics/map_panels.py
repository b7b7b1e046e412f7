"""One framed view of a map: its projection, states, grid, scale bar and labels."""

from collections.abc import Collection, Sequence

import numpy as np
from markupsafe import Markup

from vm0039.reference.outlines import MILES_PER_DEGREE, Points, outlines, shrink_at

from .charts import GRID, INK, MUTED

Point = tuple[float, float]
# The least x and y, then the greatest.
Box = tuple[float, float, float, float]

LAND, AREA, WATER, BORDER = "#ffffff", "#cfe5dc", "#eef2f5", "#8b97a1"
_GRID_DEGREES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 90, 180)
_SCALE_MILES = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000)


def text(x: float, y: float, words: str, size: float = 10, color: str = INK, anchor: str = "start") -> Markup:
    """A line of text that has its start, middle or end at x."""
    shape = Markup('<text x="{:.1f}" y="{:.1f}" font-size="{}" fill="{}" text-anchor="{}">{}</text>')
    return shape.format(x, y, size, color, anchor, words)


def rectangle(box: Box, fill: str, stroke: str = "none") -> Markup:
    """A rectangle with a thin border, or none."""
    shape = Markup('<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}" stroke="{}"/>')
    return shape.format(box[0], box[1], box[2] - box[0], box[3] - box[1], fill, stroke)


def text_width(words: str, size: float) -> float:
    """A generous guess, because the reader's font is not known."""
    return size * sum(1 if c in "MWmw@%" or ord(c) > 0x2000 else 0.72 if c.isupper() else 0.53 for c in words)


def degrees(value: float, sides: str, style: str = "g") -> str:
    """A latitude (sides "NS") or a longitude ("EW"), as "89.4° W"."""
    value = (value + 180) % 360 - 180
    return f"{abs(round(value, 6)):{style}}° {sides[0] if value >= 0 else sides[1]}"


def box_around(points: Collection[Point]) -> Box:
    """The smallest box that holds the points."""
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _clipped(ring: list[Point], frame: Box) -> list[Point]:
    """The part of a ring inside the frame, cut by one side after another (Sutherland and Hodgman)."""
    for axis, limit, sign in ((0, frame[0], 1), (1, frame[1], 1), (0, frame[2], -1), (1, frame[3], -1)):
        kept = []
        for start, end in zip(ring[-1:] + ring, ring, strict=False):
            before, after = (start[axis] - limit) * sign, (end[axis] - limit) * sign
            if (before < 0) != (after < 0):
                share = before / (before - after)
                kept.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
            if after >= 0:
                kept.append(end)
        ring = kept
    return ring


def _path(ring: Sequence[Point]) -> str:
    """A ring without the points that are too close together to see."""
    kept = [ring[0]]
    for x, y in ring:
        if abs(x - kept[-1][0]) + abs(y - kept[-1][1]) >= 1.5:
            kept.append((x, y))
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in kept) + "Z" if len(kept) > 2 else ""


class Panel:
    """A view of some ground, with north up and the scale true at its middle latitude."""

    def __init__(self, frame: Box, ground: Box) -> None:
        self.frame = frame
        west, south, east, north = ground
        self._middle = (west + east) / 2, (south + north) / 2
        self._center = (frame[0] + frame[2]) / 2, (frame[1] + frame[3]) / 2
        shrink = shrink_at(self._middle[1])
        # The margins keep sites clear of the title and the scale bar.
        width, height = frame[2] - frame[0] - 50, frame[3] - frame[1] - 78
        self._y_scale = min(width / max((east - west) * shrink, 0.05), height / max(north - south, 0.05))
        self._x_scale = self._y_scale * shrink
        self.shapes = [rectangle(frame, WATER)]
        self._taken: list[Box] = []
        self._visible: dict[str, Box] = {}

    def at(self, longitude: float, latitude: float) -> Point:
        """Where a place is drawn."""
        x = self._center[0] + (longitude - self._middle[0]) * self._x_scale
        return x, self._center[1] - (latitude - self._middle[1]) * self._y_scale

    def _place_at(self, x: float, y: float) -> Point:
        longitude = self._middle[0] + (x - self._center[0]) / self._x_scale
        return longitude, self._middle[1] - (y - self._center[1]) / self._y_scale

    def _drawn(self, ring: Points) -> list[Point]:
        points = (ring - self._middle) * np.array([self._x_scale, -self._y_scale]) + self._center
        return _clipped([(x, y) for x, y in points.tolist()], self.frame)

    def draw_states(self, shaded: Collection[str]) -> None:
        """Draw the states that reach into the frame."""
        shape = Markup('<path d="{}" fill="{}" stroke="{}" stroke-width="0.7" stroke-linejoin="round"/>')
        for code, outline in outlines().items():
            west, south, east, north = outline.box
            if not _overlap((*self.at(west, north), *self.at(east, south)), self.frame):
                continue
            if rings := [drawn for ring in outline.rings if (drawn := self._drawn(ring))]:
                self.shapes.append(shape.format("".join(map(_path, rings)), AREA if code in shaded else LAND, BORDER))
                self._visible[code] = max(map(box_around, rings), key=lambda b: (b[2] - b[0]) * (b[3] - b[1]))

    def draw_frame(self, title: str) -> None:
        """Draw the border with its ticks of latitude and longitude, the title and the scale bar."""
        left, top, right, bottom = self.frame
        self.shapes.append(rectangle(self.frame, "none", BORDER))
        if title:
            self.shapes.append(rectangle((left + 1, top + 1, left + 10 + text_width(title, 10), top + 17), GRID))
            self.write(left + 5, top + 13, title, 10)
        miles_wide = min(110, (right - left) / 3) / self._y_scale * MILES_PER_DEGREE
        miles = max((size for size in _SCALE_MILES if size <= miles_wide), default=_SCALE_MILES[0])
        bar = (right - 8 - miles / MILES_PER_DEGREE * self._y_scale, bottom - 22, right - 8, bottom - 19)
        self.draw(rectangle(bar, INK), bar)
        words = f"{miles:,g} mi ({miles * 1.609344:,.{0 if miles >= 10 else 1}f} km)"
        self.write(right - 8, bottom - 26, words, 8.5, anchor="end")
        (west, north), (east, south) = self._place_at(left, top), self._place_at(right, bottom)
        for longitude in _ticks(west, east, self._x_scale):
            x = self.at(longitude, 0)[0]
            if self.write(x + 3, bottom - 4, degrees(longitude, "EW"), 8, MUTED):
                self.shapes.append(rectangle((x - 0.4, bottom - 10, x + 0.4, bottom), MUTED))
        for latitude in _ticks(max(south, -90), min(north, 90), self._y_scale):
            y = self.at(0, latitude)[1]
            if self.write(left + 3, y - 3, degrees(latitude, "NS"), 8, MUTED):
                self.shapes.append(rectangle((left, y - 0.4, left + 10, y + 0.4), MUTED))

    def draw(self, shape: Markup, box: Box) -> None:
        """Add a shape that no text may cover."""
        self.shapes.append(shape)
        self._taken.append(box)

    def write(self, x: float, y: float, words: str, size: float, color: str = INK, anchor: str = "start") -> bool:
        """Add text if it stays in the frame and covers nothing, and say whether it did."""
        width = text_width(words, size)
        start = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        box = (start, y - size * 0.85, start + width, y + size * 0.25)
        left, top, right, bottom = self.frame
        if box[0] < left or box[1] < top or box[2] > right or box[3] > bottom:
            return False
        if any(_overlap(box, other) for other in self._taken):
            return False
        self.draw(text(x, y, words, size, color, anchor), box)
        return True

    def label(self, x: float, y: float, words: str) -> bool:
        """Write beside a mark, on the first side that has room."""
        spots = [(7, 3.5, "start"), (-7, 3.5, "end"), (0, -9, "middle"), (0, 15, "middle")]
        spots += [(7, -4, "start"), (-7, -4, "end"), (7, 11, "start"), (-7, 11, "end")]
        return any(self.write(x + across, y + down, words, 10, anchor=anchor) for across, down, anchor in spots)

    def name_states(self) -> None:
        """Write each state's name inside it, or its postal code where the name has no room."""
        for code, box in self._visible.items():
            if not self._name_state(code, outlines()[code].name, box):
                self._name_state(code, code, box)

    def _name_state(self, code: str, words: str, box: Box) -> bool:
        half, shares = text_width(words, 9) / 2, (0.5, 0.35, 0.65, 0.2, 0.8)
        for down in shares:
            for across in shares:
                x, y = box[0] + across * (box[2] - box[0]), box[1] + down * (box[3] - box[1])
                ends = (self._place_at(x + side, y + drop) for side in (-half, half) for drop in (-4, 4))
                inside = all(outlines()[code].holds(latitude, longitude) for longitude, latitude in ends)
                if inside and self.write(x, y + 3, words, 9, MUTED, "middle"):
                    return True
        return False


def _ticks(low: float, high: float, scale: float) -> list[float]:
    step = next((size for size in _GRID_DEGREES if size * scale >= 60), _GRID_DEGREES[-1])
    return [number * step for number in range(int(low // step) + 1, int(high // step) + 1)]
