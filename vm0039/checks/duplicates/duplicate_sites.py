"""Whether two sites are the same work under two names."""

import math
from collections import defaultdict
from collections.abc import Iterator

from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Untested, Verdicts, on_result
from vm0039.checks.shared.neighbors import days_between, earlier_neighbors, meters_between, on_same_road, road_key
from vm0039.records.fields import name_key
from vm0039.records.findings import either, quoted
from vm0039.rules.made_and_laid import SiteWork
from vm0039.rules.result import Result

# A site is held against this many of the earlier ones that share its road or its evidence.
_MOST_COMPARED = 50


@on_result("same-place-and-time")
def distinct_places(result: Result, rule: Rule) -> Verdicts:
    counted = [site for site in result.works.sites if site.counted]
    if len(counted) < 2:
        return
    if unlocated := sum(site.record.latitude is None for site in counted):
        yield Untested(unlocated, "a site has no coordinates")
    if len(counted) - unlocated < 2:
        return
    for site, neighbors in earlier_neighbors(counted, rule["meters"]):
        twin = next((other for other in neighbors if not days_between(site.record, other.record)), None)
        if twin is None:
            yield None
            continue
        message = f"{quoted(site.record.site)} and {quoted(twin.record.site)} are in the same place on the same days."
        fix = "If they are the same work, remove one."
        yield rule.at(site.place, "latitude", message, stakes.reductions_of(result, site), fix=fix)


@on_result("site-repeated")
def repeated_sites(result: Result, rule: Rule) -> Verdicts:
    counted = [site for site in result.works.sites if site.counted]
    if len(counted) < 2:
        return
    for site, candidates in _with_candidates(counted, rule["near_meters"]):
        twins = ((other, likeness) for other in candidates if (likeness := _likeness(site, other, rule)))
        twin, likeness = next(twins, (None, []))
        if twin is None:
            yield None
            continue
        message = f"This site may be a duplicate of {quoted(twin.record.site)}: {either(likeness, 'and')}."
        fix = "If they are the same work, remove one."
        yield rule.at(site.place, "site", message, stakes.reductions_of(result, site), fix=fix)


def _with_candidates(sites: list[SiteWork], meters: float) -> Iterator[tuple[SiteWork, list[SiteWork]]]:
    """Each site, with the earlier ones that are near it or share its road, its evidence, or its tonnage and dates."""
    near = {site.position: neighbors for site, neighbors in earlier_neighbors(sites, meters)}
    alike: dict[object, list[SiteWork]] = defaultdict(list)
    for site in sites:
        record = site.record
        shared = road_key(record), name_key(record.evidence or ""), (site.tonnes, record.start, record.end)
        keys = [key for key in shared if key]
        yield site, [*near.get(site.position, ()), *(other for key in keys for other in alike[key][-_MOST_COMPARED:])]
        for key in keys:
            alike[key].append(site)


def _looks_copied(site: SiteWork, other: SiteWork, same_source: bool) -> bool:
    """Two roads hardly ever come to the very same tonnage. Small patches often do."""
    one, two = site.record, other.record
    if site.tonnes != other.tonnes:
        return False
    could_be_one_place = one.state == two.state and math.isinf(meters_between(one, two))
    same_dates = (one.start, one.end) == (two.start, two.end)
    return (could_be_one_place and same_dates) or (same_source and one.project_type == "roadway")


def _likeness(site: SiteWork, other: SiteWork, rule: Rule) -> list[str]:
    """What the two have in common, if that is enough to doubt them."""
    one, two = site.record, other.record
    meters = meters_between(one, two)
    same_tonnes = math.isclose(site.tonnes, other.tonnes, rel_tol=rule["tonnage_percent"] / 100)
    same_days = not days_between(one, two)
    same_evidence = bool(one.evidence) and name_key(one.evidence or "") == name_key(two.evidence or "")
    same_road = on_same_road(one, two)
    is_near = meters <= rule["near_meters"]
    is_doubtful = (
        meters <= rule["same_spot_meters"]
        or (is_near and (same_tonnes or (same_days and same_evidence)))
        or (same_tonnes and same_days and (same_evidence or same_road))
        or _looks_copied(site, other, same_evidence or same_road)
    )
    if not is_doubtful:
        return []
    signs = {
        f"they are {meters:,.0f} m apart": is_near,
        "they are on the same road": same_road,
        "their dates overlap": same_days,
        "their tonnage is about the same": same_tonnes,
        "they cite the same evidence": same_evidence,
    }
    return [sign for sign, holds in signs.items() if holds]
