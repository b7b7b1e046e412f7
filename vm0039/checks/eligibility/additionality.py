"""Whether the work emits less than its benchmark, and what it loses if not (readings 8 and 10)."""

from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.records.findings import quoted
from vm0039.rules import equations
from vm0039.rules.result import Result


@on_result("not-additional")
def additional_groups(result: Result, rule: Rule) -> Verdicts:
    places = {work.record.site: work.place for work in result.works.sites}
    for group in result.groups:
        kind = result.reference.methodology.strata[group.stratum].lower()
        message = (
            f"The {group.year} sites of {quoted(group.production)} in stratum {group.stratum} ({kind}) average "
            f"{group.intensity:,.2f} kgCO2e per tonne, which is not below the benchmark of {group.benchmark:g}. They "
            "earn no credits, and any loss on them still counts."
        )
        fix = "Check their tonnage, hours and miles."
        yield rule.unless(group.additional, places[group.sites[0]], "site", message, fix=fix)


@on_result("site-above-benchmark")
def sites_below_benchmark(result: Result, rule: Rule) -> Verdicts:
    for work, site in stakes.counted_sites(result):
        message = (
            f"{quoted(site.site)} emits {site.intensity.total:,.2f} kgCO2e per tonne, which is not below the hot-mix "
            f"benchmark of {site.benchmark:g}. Its result still counts in the total."
        )
        fix = "Check its tonnage, hours and miles."
        is_below = equations.is_additional(site.intensity.total, site.benchmark)
        yield rule.unless(is_below, work.place, "site", message, site.reductions_tco2e, fix=fix)


@on_result("negative-vintage")
def vintages_positive(result: Result, rule: Rule) -> Verdicts:
    for vintage in result.vintages:
        loss = -vintage.reductions_tco2e
        message = (
            f"The work of {vintage.year} has a net loss of {loss:,.2f} tCO2e. That year earns no credits, and the loss "
            "is taken off the other years."
        )
        yield rule.unless(loss <= 0, result.project.sites.place(), None, message, loss)
