"""A plant's electricity bills and its eGRID subregion (reading 19)."""

import datetime
import functools
import re
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from vm0039.base.formatting import figure
from vm0039.base.installation import REFERENCE_DATA
from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Untested, Verdicts, on_result
from vm0039.checks.shared.spans import days_in, uncovered
from vm0039.checks.shared.work_totals import by_production
from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import either
from vm0039.reference.factors import read_data
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.made_and_laid import SiteWork
from vm0039.rules.result import Result

_ESTIMATED = re.compile("utility estimated|estimated read", re.IGNORECASE)


@dataclass
class _Plant:
    """A named plant, or a production with no plant."""

    # Positions in the electricity table, by date.
    bills: list[int] = field(default_factory=list)
    sites: list[SiteWork] = field(default_factory=list)


def _billed_plants(result: Result) -> list[_Plant]:
    plant_of = {
        work.record.production: name_key(work.record.plant) if work.record.plant else work.position
        for work in result.works.productions
    }
    plants: dict[str | int, _Plant] = defaultdict(_Plant)
    bills = result.project.electricity.all_records
    for position, bill in sorted(enumerate(bills), key=lambda item: (item[1].start, item[1].end)):
        key = plant_of[bill.production] if bill.production else name_key(bill.plant or "")
        plants[key].bills.append(position)
    for work in result.works.productions:
        if work.at_plant:
            plants[plant_of[work.record.production]].sites += [site for site in work.sites if site.counted]
    return [plant for plant in plants.values() if plant.bills]


@on_result("bill-gap")
def bill_gaps(result: Result, rule: Rule) -> Verdicts:
    table, tco2e = result.project.electricity, stakes.by_row(result, "electricity")
    for plant in _billed_plants(result):
        spans = [(table.all_records[position].start, table.all_records[position].end) for position in plant.bills]
        every = spans + [(site.record.start, site.record.end) for site in plant.sites]
        daily = tco2e[plant.bills].sum() / sum(map(days_in, spans))
        gaps = uncovered((min(every)[0], max(end for _, end in every)), spans)
        if not gaps:
            yield None
        for start, end in gaps:
            later = (position for position, span in zip(plant.bills, spans, strict=True) if span[0] > end)
            message, fix = (
                f"No electricity bill covers {start} to {end}.",
                "Add the missing bill, even if it is for 0 kWh.",
            )
            place = table.place(next(later, plant.bills[-1]))
            yield rule.at(place, "start", message, daily * days_in((start, end)), fix=fix)


@on_result("bill-overlap")
def bill_overlaps(result: Result, rule: Rule) -> Verdicts:
    table, tco2e = result.project.electricity, stakes.by_row(result, "electricity")
    for plant in _billed_plants(result):
        ends: dict[str, datetime.date] = {}
        for position in plant.bills:
            bill = table.all_records[position]
            meter = number_key(bill.meter or "")
            # A bill with no meter number may be for any meter.
            earlier = [end for other, end in ends.items() if other == meter or not (other and meter)]
            ends[meter] = max(ends.get(meter, bill.end), bill.end)
            if not earlier:
                continue
            latest = max(earlier)
            message = f"This bill starts before an earlier one ends on {latest}. Both are counted."
            share = days_in((bill.start, min(latest, bill.end))) / days_in((bill.start, bill.end))
            # A bill often starts on the day of the last meter reading.
            follows = bill.start >= latest
            yield rule.unless(
                follows, table.place(position), "start", message, tco2e[position] * share, fix="Check the dates."
            )


@on_result("electricity-per-tonne")
def use_per_tonne(result: Result, rule: Rule) -> Verdicts:
    kwh = by_production(result, "electricity", lambda group: group.quantity * group.rate.adjustment)
    kgco2e = by_production(result, "electricity", lambda group: group.kgco2e)
    for work in result.works.productions:
        if work.at_plant and work.made_t and kwh.get(work.position):
            use = kwh[work.position] / work.made_t
            message = f"The plant used {figure(use, 3)} kWh per tonne of mix. {rule.usual(' kWh')}"
            stake = kgco2e[work.position] * work.counted_share * rule.beyond(use) / use / KG_PER_TONNE
            fix = "Check the bills and the tonnage."
            yield rule.unless(rule.allows(use), work.place, "production", message, stake, fix=fix)


@on_result("estimated-read")
def estimated_reads(result: Result, rule: Rule) -> Verdicts:
    bills = result.project.electricity
    message, fix = (
        "The utility estimated this meter reading. It is counted.",
        "Replace it when the corrected bill comes.",
    )
    rows = bills.matches("note", _ESTIMATED, "estimated")
    return rule.rows(bills, rows, "note", message, stakes.by_row(result, "electricity"), fix=fix)


@on_result("electricity-in-place")
def in_place_electricity(result: Result, rule: Rule) -> Verdicts:
    ledger = result.ledger
    if len(result.project.electricity):
        in_place = np.array([not work.at_plant for work in result.works.productions])[ledger.production]
        rows = stakes.rows_of(result, in_place & ledger.in_table("electricity"))
        message = "VM0039 expects no electricity for CIR or FDR. This bill is counted anyway, as plant emissions."
        yield from rule.rows(result.project.electricity, rows, "kwh", message)


@functools.cache
def _states_by_factor() -> dict[str, set[str]]:
    listed = read_data(REFERENCE_DATA / "subregion_states.yaml")
    return {f"grid.{subregion}": set(states.split()) for subregion, states in listed.items()}


@on_result("subregion-elsewhere")
def subregion_serves_the_sites(result: Result, rule: Rule) -> Verdicts:
    ledger, factors, served = result.ledger, result.reference.grid.factors, _states_by_factor()
    tolerated = abs(result.totals.reductions_tco2e) * rule["percent"] / 100
    for group in ledger.groups:
        rate = group.rate
        if rate.factor_key not in served:
            continue
        states = {site.record.state for site in result.works.productions[group.production].sites}
        local = [factors[key].value for key in factors if served.get(key, set()) & states]
        if not local:
            yield Untested(1, "no subregion is known for the plant's sites")
            continue
        counted = group.kgco2e * ledger.counted_share[group.first_line] / KG_PER_TONNE
        stake = counted * (min(local) / factors[rate.factor_key].value - 1)
        message = (
            f"This subregion does not serve {either(sorted(states))}, where the mix was laid, and its rate is lower "
            "than any that does."
        )
        fix = "Look up the plant's ZIP code in the EPA's Power Profiler."
        yield rule.unless(stake <= tolerated, ledger.place(group.first_line), "subregion", message, stake, fix=fix)
