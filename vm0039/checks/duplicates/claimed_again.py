"""Whether a site is one that an earlier period claimed under another name."""

import bisect
import re
from collections import defaultdict
from collections.abc import Sequence

from vm0039.base.formatting import counted
from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Untested, Verdicts, on_result
from vm0039.checks.shared.neighbors import meters_between
from vm0039.records.findings import either, quoted
from vm0039.records.program_settings import county_key
from vm0039.records.rows import Site
from vm0039.rules.result import Result

# No degree of latitude is shorter.
_LEAST_METERS_PER_DEGREE = 110_000
_SHORT_FORMS = {
    r"county (state aid |trunk )?(road|rd|highway|hwy|route)|co (rd|road|hwy)|csah|cth|ch": "cr",
    "street": "st",
    "road": "rd",
    "avenue|av": "ave",
    "highway": "hwy",
    "route|rte": "rt",
    "boulevard": "blvd",
    "drive": "dr",
    "lane": "ln",
    "north": "n",
    "south": "s",
    "east": "e",
    "west": "w",
}
_SPELLINGS = [(re.compile(rf"\b(?:{words})\b"), short) for words, short in _SHORT_FORMS.items()]


@on_result("road-claimed-again")
def roads_are_new(result: Result, rule: Rule) -> Verdicts:
    if not result.project.claimed_sites:
        return
    claimed = _Claimed(result.project.claimed_sites)
    for work, site in stakes.counted_sites(result):
        record = work.record
        near, on_road = claimed.near(record, rule["meters"]), claimed.on_road(record)
        if not (near or on_road):
            yield claimed.verdict_on_unmatched(record)
            continue
        twin = min(near or on_road, key=lambda other: (meters_between(record, other), other.end, other.site))
        signs = []
        if near:
            signs.append(f"they are {meters_between(record, twin):,.0f} m apart")
        if any(other is twin for other in on_road):
            signs.append("they are on the same road")
        message = (
            f"{quoted(record.site)} may be the same work as {quoted(twin.site)}, which was worked from {twin.start} "
            f"to {twin.end} and claimed in an earlier period: {either(signs, 'and')}."
        )
        if others := len({id(other) for other in (*near, *on_road)}) - 1:
            message += f" It also matches {counted(others, 'other claimed site')}."
        fix = "If it is the same work, remove it. If it is another stretch or new work, say so under `explanations`."
        yield rule.at(work.place, "site", message, site.reductions_tco2e, fix=fix)


class _Claimed:
    """The sites of earlier periods, to look up by place and by road."""

    def __init__(self, sites: Sequence[Site]) -> None:
        self._located = sorted((site for site in sites if site.latitude is not None), key=_latitude)
        self._has_roads = any(site.road for site in sites)
        self._by_road: dict[tuple[str, str], list[tuple[str, Site]]] = defaultdict(list)
        for site in sites:
            self._by_road[_road(site)].append((_county(site), site))

    def near(self, site: Site, meters: float) -> list[Site]:
        if site.latitude is None:
            return []
        reach = meters / _LEAST_METERS_PER_DEGREE
        first = bisect.bisect_left(self._located, site.latitude - reach, key=_latitude)
        last = bisect.bisect_right(self._located, site.latitude + reach, key=_latitude)
        return [other for other in self._located[first:last] if meters_between(site, other) <= meters]

    def on_road(self, site: Site) -> list[Site]:
        """A blank county could be any."""
        county = _county(site)
        return [other for its, other in self._by_road.get(_road(site), ()) if its == county or not (its and county)]

    def verdict_on_unmatched(self, site: Site) -> Untested | None:
        if (site.latitude is not None and self._located) or (site.road and self._has_roads):
            return None
        return Untested(1, "a site has no coordinates or road to compare with the earlier ones")


def _latitude(site: Site) -> float:
    return site.latitude or 0.0


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W\d_]+|\d+", text.casefold().replace(".", "")))


def _road(site: Site) -> tuple[str, str]:
    """A site with no road is often named for its road."""
    road = _words(site.road or site.site)
    for spelling, short in _SPELLINGS:
        road = spelling.sub(short, road)
    return site.state, road


def _county(site: Site) -> str:
    return county_key(site.county or "")
