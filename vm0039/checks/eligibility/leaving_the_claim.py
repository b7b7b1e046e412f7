"""Emissions and losses that leave the claim with a site that is not counted (reading 9)."""

from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.records.findings import quoted
from vm0039.rules import equations
from vm0039.rules.earlier_periods import carried_tco2e
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.made_and_laid import SiteWork
from vm0039.rules.result import Result


@on_result("emissions-leave-claim")
def shared_emissions_stay(result: Result, rule: Rule) -> Verdicts:
    carried = carried_tco2e(result.ledger)
    for site in result.works.sites:
        production = result.works.production_of(site)
        if site.counted or not production.counted_t:
            continue
        taken = stakes.shared_by(result, production) * site.tonnes / production.made_t
        was_claimed = any(period.claimed(site.record.site) for period in result.project.settings.earlier_periods)
        message = (
            f"{quoted(site.record.site)} is not counted, and its {site.tonnes:,.0f} t take {taken:,.2f} tCO2e of the "
            f"emissions of {quoted(production.record.production)} out of this claim."
        )
        fix = "Check its dates and tonnage. If they are right, explain how its share is known."
        if site.standing == "outside" and site.record.end > result.project.settings.monitoring_period.end:
            fix += " `vm0039 next` carries that share into the next period."
        # Carried rows are without the share of the sites claimed before, which must not take one again.
        takes_again = was_claimed and bool(carried[production.position])
        if takes_again:
            fix = (
                "An earlier period claimed it, and its share was left out of the carried rows. Remove it and its rows."
            )
        yield rule.unless((was_claimed and not takes_again) or not taken, site.place, "amount", message, taken, fix=fix)


@on_result("loss-withdrawn")
def withdrawn_sites_were_not_losses(result: Result, rule: Rule) -> Verdicts:
    for site in result.works.sites:
        if site.standing == "excluded":
            reduction = _reduction_if_counted(result, site)
            message = (
                f"{quoted(site.record.site)} is withdrawn, and would have been a loss of {-reduction:,.2f} tCO2e. "
                "Leaving it out raises the claim."
            )
            fix = "Count it, or explain why it is not part of the project."
            yield rule.unless(reduction >= 0, site.place, "excluded", message, reduction, fix=fix)


def _reduction_if_counted(result: Result, site: SiteWork) -> float:
    methodology, production, record = result.reference.methodology, result.works.production_of(site), site.record
    # A withdrawn site need not give its hot-mix haul, or fall in a year that has a benchmark.
    stratum = equations.stratum(record.project_type, record.hma_haul_miles or 0, methodology)
    benchmark = equations.benchmark(stratum, max(record.end.year, methodology.benchmark_years[0]), methodology)
    own = float(result.ledger.own_kgco2e[site.position].sum())
    intensity = stakes.shared_by(result, production) * KG_PER_TONNE / production.made_t + own / site.tonnes
    discount = methodology[f"discount.{stratum}"]
    return equations.net_reduction(benchmark, discount, production.theta, intensity, site.tonnes)


@on_result("uncounted-site-bare")
def uncounted_sites_have_records(result: Result, rule: Rule) -> Verdicts:
    """Nothing else asks a site outside the claim for records, yet its tonnes lower the others' emissions."""
    with_rows = {group.site for group in result.ledger.groups}
    for site in result.works.sites:
        if stake := stakes.shed_by(result, site):
            message = (
                f"{quoted(site.record.site)} is not counted and has no records, but it takes a share of the "
                "production's emissions away from the sites that are counted."
            )
            has_records = site.position in with_rows or "loads" in site.measures or site.record.evidence
            fix = "Name the record of this work under evidence."
            yield rule.unless(has_records, site.place, "evidence", message, stake, fix=fix)
