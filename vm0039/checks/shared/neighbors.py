"""Which sites are near one another."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from vm0039.records.fields import name_key
from vm0039.records.rows import Site
from vm0039.rules.made_and_laid import SiteWork

_METERS_PER_DEGREE = 111_195


def meters_between(one: Site, other: Site) -> float:
    """Good over a few miles. Infinite if either has no coordinates."""
    if one.latitude is None or one.longitude is None or other.latitude is None or other.longitude is None:
        return math.inf
    across = (one.longitude - other.longitude) * math.cos(math.radians(one.latitude))
    return math.hypot(one.latitude - other.latitude, across) * _METERS_PER_DEGREE


def days_between(one: Site, other: Site) -> int:
    """From the end of one to the start of the other. 0 if they share a day."""
    return max((one.start - other.end).days, (other.start - one.end).days, 0)


def road_of(site: Site) -> tuple[str, str, str] | None:
    """The same for sites on one road in one county."""
    if site.road is None:
        return None
    return site.state, name_key(site.county or ""), name_key(site.road)


def earlier_neighbors(
    sites: Sequence[SiteWork], meters: float, most: int = 50
) -> Iterator[tuple[SiteWork, list[SiteWork]]]:
    """Each located site, with the latest of the earlier ones that are within this distance of it."""
    # Square cells, wide enough in degrees of longitude as far north as Alaska's roads go.
    size = 3 * meters / _METERS_PER_DEGREE
    cells: dict[tuple[int, int], list[SiteWork]] = defaultdict(list)
    for site in sites:
        latitude, longitude = site.record.latitude, site.record.longitude
        if latitude is None or longitude is None:
            continue
        row, column = math.floor(latitude / size), math.floor(longitude / size)
        around = (cells.get((row + up, column + across), []) for up in (-1, 0, 1) for across in (-1, 0, 1))
        candidates = [other for cell in around for other in cell[-most:]]
        yield site, [other for other in candidates if meters_between(site.record, other.record) <= meters]
        cells[row, column].append(site)
