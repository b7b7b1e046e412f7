"""Which work falls in this monitoring period (readings 5, 6 and 9)."""

from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.records.findings import either, quoted
from vm0039.rules.result import Result


@on_result("spans-new-year")
def one_year(result: Result, rule: Rule) -> Verdicts:
    for work, site in stakes.counted_sites(result):
        message = f"This work started in one year and ended in the next. All of it is credited to {site.year}."
        fix = "Split it into one site for each year."
        yield rule.unless(
            work.record.start.year == site.year, work.place, "end", message, site.reductions_tco2e, fix=fix
        )


@on_result("site-outside-period")
def outside_period(result: Result, rule: Rule) -> Verdicts:
    for site in result.works.sites:
        if site.standing == "outside":
            message = (
                f"{quoted(site.record.site)} ended on {site.record.end}, outside the monitoring period, so it is not "
                "counted."
            )
            yield rule.at(site.place, "end", message, stakes.shed_by(result, site) or None)


@on_result("site-excluded")
def excluded(result: Result, rule: Rule) -> Verdicts:
    for site in result.works.sites:
        if site.standing == "excluded":
            message = (
                f"{quoted(site.record.site)} is withdrawn. The reason given is {quoted(site.record.excluded, 200)}."
            )
            yield rule.at(site.place, "excluded", message, stakes.shed_by(result, site) or None)


@on_result("nothing-counted")
def something_counted(result: Result, rule: Rule) -> Verdicts:
    message = "No site counts in this monitoring period."
    fix = "Check the period's dates against the sites' end dates."
    yield rule.unless(result.sites, result.project.places["monitoring_period"], None, message, fix=fix)


@on_result("benchmark-extended")
def printed_benchmark(result: Result, rule: Rule) -> Verdicts:
    last = result.reference.methodology.benchmark_years[-1]
    later = [vintage.year for vintage in result.vintages if vintage.year > last]
    message = (
        f"VM0039's benchmark tables end in {last}. For {either(later, 'and')}, the benchmarks keep falling by the "
        "same amount each year."
    )
    yield rule.unless(not later, result.project.sites.place(), "end", message)
