"""Whether what the last period left to be charged in this one is still here (reading 9)."""

from vm0039.base.formatting import figure, fixed
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.records.fields import name_key
from vm0039.records.findings import quoted
from vm0039.records.settings import EarlierPeriod
from vm0039.rules.earlier_periods import carried_kwh, carried_tco2e
from vm0039.rules.made_and_laid import SiteWork
from vm0039.rules.result import Result

# Saving a file in Excel may round its figures. This is half of the last digit that a message prints.
_ROUNDING = 0.005
_RESTORE = "Put the rows back, with their notes. If you replaced them with better records, explain that."


def _last_period(result: Result) -> tuple[str, EarlierPeriod] | None:
    """Its key, and the period. What older ones carried has been charged, or has been carried again."""
    periods = enumerate(result.project.settings.earlier_periods, 1)
    keyed = [(f"earlier_periods.{number}", period) for number, period in periods]
    return max(keyed, key=lambda entry: entry[1].end, default=None)


@on_result("carried-rows-missing")
def carried_rows_remain(result: Result, rule: Rule) -> Verdicts:
    if not (last := _last_period(result)):
        return
    (key, period), places = last, result.project.places
    names = (name_key(work.record.production) for work in result.works.productions)
    present = dict(zip(names, carried_tco2e(result.ledger).tolist(), strict=True))
    for number, work in enumerate(period.carried, 1):
        found = present.get(name_key(work.production), 0.0)
        message = (
            f"The period {period} left {fixed(work.tco2e)} tCO2e of {quoted(work.production)} to be charged later, "
            f"but its carried rows come to {fixed(found)} tCO2e."
        )
        gap = work.tco2e - found
        yield rule.unless(gap <= _ROUNDING, places[f"{key}.carried.{number}"], None, message, gap, fix=_RESTORE)
    if period.carried_kwh:
        found = carried_kwh(result.project)
        message = (
            f"The period {period} left {figure(period.carried_kwh)} kWh to be charged later, but the carried bills "
            f"come to {figure(found)} kWh."
        )
        holds = period.carried_kwh - found <= _ROUNDING
        yield rule.unless(holds, places[f"{key}.carried_kwh"], None, message, fix=_RESTORE)


@on_result("carried-site-missing")
def carried_sites_remain(result: Result, rule: Rule) -> Verdicts:
    if not (last := _last_period(result)):
        return
    key, period = last
    sites = {name_key(site.record.site): site for site in result.works.sites}
    for number, work in enumerate(period.carried, 1):
        place = result.project.places[f"{key}.carried.{number}"]
        for name in work.sites:
            change = _change(sites.get(name_key(name)), work.production, period)
            message = (
                f"{quoted(name)} was carried over from the period {period} with its share of the emissions of "
                f"{quoted(work.production)}, but {change}. That share may never be charged."
            )
            fix = "Put the site back as it was carried over, or explain what became of it."
            yield rule.unless(not change, place, None, message, work.tco2e / len(work.sites), fix=fix)


def _change(site: SiteWork | None, production: str, period: EarlierPeriod) -> str | None:
    if site is None:
        return "it is not among the sites"
    if site.standing == "excluded":
        return "it is withdrawn"
    if site.record.end <= period.end:
        return "its end date is before this period"
    if name_key(site.record.production) != name_key(production):
        return "it names another production"
    return None
