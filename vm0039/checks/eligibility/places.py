"""Where the sites are."""

from collections.abc import Iterator

from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.reference.outlines import outlines, state_at
from vm0039.reference.rulebook import check_specs
from vm0039.rules.made_and_laid import SiteWork
from vm0039.rules.result import Result


def _with_coordinates(result: Result) -> Iterator[tuple[SiteWork, float, float]]:
    for site in result.works.sites:
        if site.record.latitude is not None and site.record.longitude is not None:
            yield site, site.record.latitude, site.record.longitude


@on_result("coordinates-outside-us")
def in_the_us(result: Result, rule: Rule) -> Verdicts:
    message = "These coordinates are outside the United States."
    fix = "Check that the longitude has a minus sign, and that the latitude and longitude are not swapped."
    for site, latitude, longitude in _with_coordinates(result):
        state = state_at(latitude, longitude, rule["margin_degrees"], likely=site.record.state)
        yield rule.unless(state, site.place, "latitude", message, stakes.reductions_of(result, site), fix=fix)


@on_result("coordinates-outside-state")
def in_its_state(result: Result, rule: Rule) -> Verdicts:
    # Off the land the margin is wider, because the outlines leave out causeways and small islands.
    offshore = check_specs()["coordinates-outside-us"]["margin_degrees"]
    for site, latitude, longitude in _with_coordinates(result):
        stated = site.record.state
        found: str | None = stated
        if not outlines()[stated].holds(latitude, longitude, rule["margin_degrees"]):
            found = state_at(latitude, longitude, likely=stated) or state_at(
                latitude, longitude, offshore, likely=stated
            )
        if found:
            message = f"These coordinates are not in {stated}. They are in or near {outlines()[found].name}."
            fix, stake = "Correct the coordinates or the state.", stakes.reductions_of(result, site)
            yield rule.unless(found == stated, site.place, "latitude", message, stake, fix=fix)


@on_result("no-coordinates")
def located(result: Result, rule: Rule) -> Verdicts:
    counted, sites = stakes.counted_rows(result), result.project.sites
    message = "This site has no coordinates, so it is not on the map and its location cannot be checked."
    fix = "Fill in its latitude and longitude."
    return rule.rows(sites, counted & ~sites.filled("latitude"), "latitude", message, fix=fix, among=counted)
