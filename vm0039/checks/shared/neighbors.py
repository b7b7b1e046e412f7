"""Which sites are near one another, or on the same road."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from vm0039.records.program_settings import county_key
from vm0039.records.rows import Site
from vm0039.reference.road_names import short_road_name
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


def road_key(site: Site) -> tuple[str, str]:
    """The same for every spelling of a road's name in one state. A site with no road is often named for its road."""
    return site.state, short_road_name(site.road or site.site)


def may_share_county(one: Site, other: Site) -> bool:
    """A blank county could be any."""
    return not (one.county and other.county) or county_key(one.county) == county_key(other.county)


def on_same_road(one: Site, other: Site) -> bool:
    """Many counties have a road of the same name."""
    return road_key(one) == road_key(other) and may_share_county(one, other)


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
