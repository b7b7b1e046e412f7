"""Whether work that is claimed as patching, which has a far higher benchmark, is patching (reading 4)."""

import math

from vm0039.base.formatting import figure
from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.checks.shared.neighbors import days_between, earlier_neighbors, may_share_county, road_key
from vm0039.records.typed_text import names_something
from vm0039.reference.rulebook import check_specs
from vm0039.rules.equations import PATCHING_FAR, PATCHING_NEAR
from vm0039.rules.made_and_laid import SiteWork
from vm0039.rules.result import Result

_IF_A_ROAD = "If it is a road, or a new or rebuilt lot, change project_type to roadway."


@on_result("large-patching")
def patching_size(result: Result, rule: Rule) -> Verdicts:
    for work, site in stakes.counted_sites(result):
        if work.record.project_type == "patching":
            stake = stakes.gain_by_stratum(result, site)
            message = (
                f"At {site.amount_t:,.0f} t, this is large for a patching job. Patching earns {stake:,.1f} tCO2e more "
                "here than a roadway would."
            )
            yield rule.unless(
                site.amount_t <= rule["tonnes"], work.place, "project_type", message, stake, fix=_IF_A_ROAD
            )


@on_result("hma-haul-unusual")
def hot_mix_haul(result: Result, rule: Rule) -> Verdicts:
    for work, site in stakes.counted_sites(result):
        if work.record.project_type == "patching" and (miles := work.record.hma_haul_miles) is not None:
            message = (
                f"A hot-mix haul of {figure(miles)} mi is too long for the mix to stay hot. It sets the benchmark."
            )
            fix = "Give the one-way miles from the nearest hot-mix plant."
            yield rule.unless(
                miles <= rule["high"], work.place, "hma_haul_miles", message, site.reductions_tco2e, fix=fix
            )


@on_result("patching-in-place")
def patches_come_from_a_plant(result: Result, rule: Rule) -> Verdicts:
    for work, site in stakes.counted_sites(result):
        if work.record.project_type == "patching":
            production = result.works.production_of(work)
            message = (
                f"This site is claimed as patching, but it was built by {production.record.process}. A recycling train "
                "rebuilds a road, and the patching benchmark comes from small jobs."
            )
            stake = stakes.gain_by_stratum(result, site)
            yield rule.unless(production.at_plant, work.place, "project_type", message, stake, fix=_IF_A_ROAD)


@on_result("patches-adjoin")
def patches_stand_apart(result: Result, rule: Rule) -> Verdicts:
    patches = [work for work in result.works.sites if work.counted and work.record.project_type == "patching"]
    if len(patches) < 2:
        return
    for run in _runs_of(patches, rule):
        tonnes = math.fsum(site.tonnes for site in run)
        message = (
            f"This is one of {len(run):,} patching sites that are close together in place and time. They total "
            f"{tonnes:,.0f} t, which is the size of a roadway job."
        )
        is_small = len(run) == 1 or tonnes <= check_specs()["large-patching"]["tonnes"]
        for site in run:
            stake = stakes.gain_by_stratum(result, result.site_named[site.record.site])
            yield rule.unless(is_small, site.place, "project_type", message, stake, fix=_IF_A_ROAD)


def _runs_of(patches: list[SiteWork], rule: Rule) -> list[list[SiteWork]]:
    """Sites that are linked by being near each other, or on one road, at about the same time."""
    links = [
        (site, other)
        for site, neighbors in earlier_neighbors(patches, rule["meters"])
        for other in neighbors
        if days_between(site.record, other.record) <= rule["days"]
    ]
    by_date = sorted(patches, key=lambda site: site.record.start)
    # The latest site on each road, in each county.
    on_road: dict[tuple[str, str], dict[str | None, SiteWork]] = {}
    first_unplaced: dict[int, SiteWork] = {}
    for site in by_date:
        record = site.record
        latest = on_road.setdefault(road_key(record), {})
        for other in latest.values():
            if may_share_county(record, other.record) and days_between(record, other.record) <= rule["days"]:
                links.append((site, other))
        latest[record.county] = site
        if record.road is None and record.latitude is None:
            # With no place to go by, one crew's patches within a week are taken together.
            first = first_unplaced.setdefault(site.production_position, site)
            if (record.start - first.record.start).days < rule["days_if_unplaced"]:
                links.append((site, first))
            else:
                first_unplaced[site.production_position] = site
    run_of = {site.position: [site] for site in patches}
    for one, other in links:
        small, large = sorted((run_of[one.position], run_of[other.position]), key=len)
        if small is not large:
            large += small
            run_of |= dict.fromkeys((site.position for site in small), large)
    return list({id(run): run for run in run_of.values()}.values())


@on_result("hma-plant-unnamed")
def long_hauls_name_their_plant(result: Result, rule: Rule) -> Verdicts:
    for work, site in stakes.counted_sites(result):
        if site.stratum == PATCHING_FAR:
            message = (
                f"A hot-mix haul of {figure(work.record.hma_haul_miles or 0)} mi gives this site the highest "
                "benchmark, but the hot-mix plant is not named, so the distance cannot be checked."
            )
            fix = "Give the name and address of the nearest hot-mix plant under hma_plant."
            is_named = names_something(work.record.hma_plant)
            stake = stakes.gain_by_stratum(result, site, PATCHING_NEAR)
            yield rule.unless(is_named, work.place, "hma_plant", message, stake, fix=fix)
