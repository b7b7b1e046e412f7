"""Lengths, widths and areas as road crews write them: 10+00 to 263+44, 2 @ 11', 1.2 mi x 24 ft."""

import re

from vm0039.reference.units import convertible, ratio

from .numbers import NumberStyle, read_number

_STATION = r"(?:sta\.?\s*)?(\d{1,3}(?:,\d{3})*|\d+)\s*\+\s*(\d\d(?:\.\d+)?)"
_STATION_RANGE = re.compile(rf"{_STATION}\s*(?:to|thru|through|[-–—])\s*{_STATION}(?:\s*sta\.?)?", re.IGNORECASE)
_LANES = re.compile(r"([1-9])\s*(?:lanes?\s*)?(?:@|at)\s*(\d.*?)(?:\s*lanes?)?", re.IGNORECASE)
_LENGTH_BY_WIDTH = re.compile(r"(\d.*?)\s*(?:x|×|by)\s*(\d.*)", re.IGNORECASE)
_LONGEST = 100


def read_road_measure(text: str, style: NumberStyle) -> tuple[float, str] | None:
    """The figure and its unit, or None if the text is not written in one of these ways."""
    if len(text) > _LONGEST:
        return None
    if stations := _STATION_RANGE.fullmatch(text):
        start, end = _feet_along(stations[1], stations[2]), _feet_along(stations[3], stations[4])
        return abs(end - start), "ft"
    if lanes := read_lanes(text, style):
        count, lane_width_ft = lanes
        return count * lane_width_ft, "ft"
    if sides := _LENGTH_BY_WIDTH.fullmatch(text):
        length_ft, width_ft = _in_feet(sides[1], style), _in_feet(sides[2], style)
        if length_ft and width_ft:
            return length_ft * width_ft, "sqft"
    return None


def read_lanes(text: str, style: NumberStyle) -> tuple[int, float] | None:
    """The number of lanes and the width of each in feet, from text such as "2 @ 11'"."""
    lanes = _LANES.fullmatch(text[:_LONGEST])
    if lanes is None:
        return None
    lane_width_ft = _in_feet(lanes[2], style, default_unit="ft")
    if lane_width_ft is None:
        return None
    return int(lanes[1]), lane_width_ft


def _feet_along(stations: str, feet: str) -> float:
    return 100 * int(stations.replace(",", "")) + float(feet)


def _in_feet(text: str, style: NumberStyle, default_unit: str | None = None) -> float | None:
    value, written = read_number(text, style)
    unit = written or default_unit
    if unit is None or not convertible(unit, "ft"):
        return None
    return value * ratio(unit, "ft")
