"""The width behind an area in lane-miles (reading 3)."""

from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.rules.made_and_laid import ASSUMED_LANE_WIDTH_FT, SiteWork
from vm0039.rules.result import Result


def _by_lane_miles(result: Result) -> list[SiteWork]:
    return [site for site in result.works.sites if site.record.lane_miles and not site.record.area_sqyd]


def _baseline_per_foot(result: Result, site: SiteWork) -> float | None:
    """What each foot of lane width earns. None where the tonnes were weighed."""
    if site.basis != "geometry":
        return None
    width = site.record.lane_width_ft or ASSUMED_LANE_WIDTH_FT
    return stakes.baseline_per_tonne(result, site) * site.tonnes / width


@on_result("lane-width-assumed")
def lane_width_stated(result: Result, rule: Rule) -> Verdicts:
    message = (
        f"The area is in lane-miles with no lane width, so {ASSUMED_LANE_WIDTH_FT} ft lanes were assumed. The tCO2e at "
        "stake are for each foot that they are narrower."
    )
    for site in _by_lane_miles(result):
        stake = _baseline_per_foot(result, site)
        yield rule.unless(
            site.record.lane_width_ft, site.place, "lane_width_ft", message, stake, fix="Fill in lane_width_ft."
        )


@on_result("lane-width-unusual")
def lane_width_usual(result: Result, rule: Rule) -> Verdicts:
    for site in _by_lane_miles(result):
        if width := site.record.lane_width_ft:
            message = f"A lane {width:g} ft wide is unusual. {rule.usual(' ft')}"
            fix = "Give the width of one lane, not of the whole road."
            per_foot = _baseline_per_foot(result, site)
            stake = per_foot and per_foot * (width - ASSUMED_LANE_WIDTH_FT)
            yield rule.unless(rule.allows(width), site.place, "lane_width_ft", message, stake, fix=fix)
