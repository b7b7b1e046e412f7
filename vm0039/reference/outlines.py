"""The simplified outlines of the states and territories, read on first use."""

import functools
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from vm0039.base.installation import REFERENCE_DATA

OUTLINES_FILE = REFERENCE_DATA / "state_outlines.json"
STEPS_PER_DEGREE = 1000
MILES_PER_DEGREE = 69.09
CREDIT = "Outlines: US Census Bureau, 2017 (public domain), simplified by us-atlas."

# Rows of longitude and latitude.
Points = NDArray[np.float64]


def unwrapped(longitude: float) -> float:
    """The longitude counted west past -180, so that the Aleutians and Guam are in one piece with the rest."""
    return longitude - 360 if longitude > 0 else longitude


def shrink_at(latitude: float) -> float:
    """A degree of longitude as a share of one of latitude. Rounded, because systems' cosines differ in the last bit."""
    return max(round(math.cos(math.radians(latitude)), 4), 0.05)


@dataclass(frozen=True, eq=False)
class StateOutline:
    """One state: a closed ring for its mainland and for each island, in unwrapped longitudes."""

    name: str
    rings: tuple[Points, ...]

    @functools.cached_property
    def box(self) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        points = np.concatenate(self.rings)
        (west, south), (east, north) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        return west, south, east, north

    @functools.cached_property
    def _edges(self) -> Points:
        return np.concatenate([np.hstack([ring[:-1], ring[1:]]) for ring in self.rings]).T.copy()

    def holds(self, latitude: float, longitude: float, margin_degrees: float = 0) -> bool:
        """Whether a point is inside, or within a margin that is measured in degrees of latitude in every direction."""
        x, y, shrink = unwrapped(longitude), latitude, shrink_at(latitude)
        west, south, east, north = self.box
        if max(south - y, y - north, (west - x) * shrink, (x - east) * shrink) > margin_degrees:
            return False
        x1, y1, x2, y2 = self._edges
        a, b, c, d = self._edges[:, (y1 > y) != (y2 > y)]
        if np.count_nonzero(x < a + (y - b) * (c - a) / (d - b)) % 2:
            return True
        to_x, to_y, along_x, along_y = (x - x1) * shrink, y - y1, (x2 - x1) * shrink, y2 - y1
        share = np.clip((to_x * along_x + to_y * along_y) / (along_x**2 + along_y**2), 0, 1)
        return bool(((to_x - share * along_x) ** 2 + (to_y - share * along_y) ** 2).min() <= margin_degrees**2)


@functools.cache
def outlines() -> Mapping[str, StateOutline]:
    """Every state and territory, by postal code."""
    return {
        code: StateOutline(
            state["name"], tuple(np.reshape(ring, (-1, 2)).cumsum(axis=0) / STEPS_PER_DEGREE for ring in state["rings"])
        )
        for code, state in json.loads(OUTLINES_FILE.read_bytes())["states"].items()
    }


def state_at(latitude: float, longitude: float, margin_degrees: float = 0, *, likely: str) -> str | None:
    """A state that a point is in or near, or None. The `likely` one is tried first."""
    states = outlines()
    return next((code for code in (likely, *states) if states[code].holds(latitude, longitude, margin_degrees)), None)
