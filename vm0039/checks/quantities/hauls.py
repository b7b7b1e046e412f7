"""Truck trips: their loads, distances and addresses (readings 12 and 13)."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from vm0039.base.formatting import figure
from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Untested, Verdicts, on_result
from vm0039.checks.shared.cargo import MIX, CargoHaul, hauls_by_production, tonnes_by_material
from vm0039.records.findings import either
from vm0039.reference.units import ratio
from vm0039.rules.ledger import SHARED
from vm0039.rules.made_and_laid import load_tonnes
from vm0039.rules.result import Result


@on_result("truck-payload")
def payload(result: Result, rule: Rule) -> Verdicts:
    loads = result.project.loads
    message = f"This load is over {rule['high']:g} t, which is more than a highway truck carries."
    too_heavy, tco2e = load_tonnes(result.project) > rule["high"], stakes.by_row(result, "loads")
    yield from rule.rows(loads, too_heavy, "weight", message, tco2e, fix="Check the weight and its unit.")
    for cargo, tonnes, hauls in _loads_to_test(result):
        trips = math.fsum(haul.trips for haul in hauls)
        if math.isnan(trips):
            yield Untested(len(hauls), "an odometer total has no number of trips")
            continue
        if not (trips and tonnes):
            yield Untested(len(hauls), "there are no trips or no tonnes to compare")
            continue
        each = round(tonnes / trips, 9)
        message = f"{tonnes:,.0f} t of {cargo} in {trips:,g} trips is {figure(each, 3)} t per truck. {rule.usual(' t')}"
        stake = math.fsum(haul.tco2e for haul in hauls) * (each / rule["high"] - 1) if each > rule["high"] else None
        # Supplies may come in small loads, and more trips only lower the credits.
        is_usual = rule.allows(each) if cargo == MIX else each <= rule["high"]
        place = result.project.trips.place(hauls[0].first_row)
        yield rule.unless(is_usual, place, "trips", message, stake, fix="Check the number of trips and the tonnage.")


def _loads_to_test(result: Result) -> Iterator[tuple[str, float, list[CargoHaul]]]:
    """Each cargo with its tonnes, and the hauls that could have carried them."""
    for work in result.works.productions:
        hauls, tonnes = hauls_by_production(result)[work.position], tonnes_by_material(result)[work.position]
        by_cargo: dict[str, list[CargoHaul]] = defaultdict(list)
        mix_by_site: dict[int, list[CargoHaul]] = defaultdict(list)
        for haul in hauls:
            for name in haul.cargo:
                (mix_by_site[haul.site] if name == MIX else by_cargo[name]).append(haul)
        for site in work.sites:
            if site.position in mix_by_site:
                yield MIX, site.tonnes, mix_by_site[site.position]
        # Millings that are recycled in place ride in no truck.
        delivered = {name: weight for name, weight in tonnes.items() if work.at_plant or name != "RAP"}
        for name in sorted(delivered.keys() & by_cargo.keys()):
            shares_trucks = {other for haul in by_cargo[name] for other in haul.cargo if other in delivered}
            if name == min(shares_trucks):
                together = [haul for haul in hauls if haul.cargo & shares_trucks]
                yield either(sorted(shares_trucks), "and"), math.fsum(delivered[one] for one in shares_trucks), together
        # RAP and water may have been at hand, so trips with no cargo are held against the rest.
        unnamed = [name for name in delivered if name not in by_cargo and name not in ("RAP", "water")]
        if unnamed and (blank := [haul for haul in hauls if not haul.cargo]):
            yield "materials", sum(delivered[name] for name in unnamed), blank


@on_result("trips-fewer-than-tickets")
def each_ticket_had_a_trip(result: Result, rule: Rule) -> Verdicts:
    weighed = result.project.loads.codes("site")[load_tonnes(result.project) > 0]
    tickets = np.bincount(weighed, minlength=len(result.works.sites))
    by_site: dict[int, list[CargoHaul]] = defaultdict(list)
    for hauls in hauls_by_production(result).values():
        for haul in hauls:
            if MIX in haul.cargo and haul.site != SHARED and tickets[haul.site]:
                by_site[haul.site].append(haul)
    for site, hauls in by_site.items():
        trips = math.fsum(haul.trips for haul in hauls)
        if math.isnan(trips) or not trips:
            yield Untested(1, "a site's mix haul has no number of trips")
            continue
        message = f"This site has {tickets[site]:,} scale tickets, but only {trips:,g} trips of mix."
        stake = math.fsum(haul.tco2e for haul in hauls) * (int(tickets[site]) / trips - 1)
        place = result.project.trips.place(hauls[0].first_row)
        yield rule.unless(trips >= tickets[site], place, "trips", message, stake, fix="Count a trip for each ticket.")


@on_result("total-from-map")
def totals_were_logged(result: Result, rule: Rule) -> Verdicts:
    trips = result.project.trips
    if (is_total := trips.equals("way", "total")).any():
        message = "This distance is from a map, which gives the length of one trip, but it is entered as a total."
        fix = "Give the distance of one trip, and change way to one-way or round-trip."
        tco2e = stakes.by_row(result, "trips") * (2 * trips.numbers("trips", blank=1) - 1)
        mapped = is_total & trips.equals("basis", "map")
        yield from rule.rows(trips, mapped, "way", message, tco2e, fix=fix, among=is_total)


@on_result("trips-not-counted")
def totals_have_counts(result: Result, rule: Rule) -> Verdicts:
    trips = result.project.trips
    if (is_total := trips.equals("way", "total")).any():
        message = (
            "This distance is entered as an odometer total with no number of trips, so nothing shows that it is a "
            "total and not the length of one trip."
        )
        uncounted, tco2e = is_total & ~trips.filled("trips"), stakes.by_row(result, "trips")
        yield from rule.rows(
            trips, uncounted, "trips", message, tco2e, fix="Fill in the number of trips.", among=is_total
        )


@on_result("backhaul-unmatched")
def backhauls_come_in_pairs(result: Result, rule: Rule) -> Verdicts:
    trips = result.project.trips
    if (is_backhaul := trips.equals("way", "backhaul")).any():
        production = trips.codes("production")
        alone = is_backhaul & (np.bincount(production, is_backhaul)[production] == 1)
        message = "This backhaul counts only one way, but its production has no second backhaul for the loaded return."
        fix = "Add the return load as a backhaul too, or change way to one-way."
        yield from rule.rows(trips, alone, "way", message, stakes.by_row(result, "trips"), fix=fix, among=is_backhaul)


@on_result("total-too-short")
def odometer_totals(result: Result, rule: Rule) -> Verdicts:
    trips = result.project.trips
    if (is_total := trips.equals("way", "total")).any():
        count = trips.numbers("trips", blank=1)
        miles = trips.numbers("distance") * np.where(trips.equals("unit", "km"), ratio("km", "mi"), 1)
        message = (
            f"This distance is entered as the total for all its trips, which is under {rule['miles']:g} mi per trip."
        )
        fix = "If it is the distance of each trip, change way to one-way or round-trip."
        tco2e, tested = stakes.by_row(result, "trips") * (count - 1), is_total & (count > 1)
        yield from rule.rows(
            trips, tested & (miles < count * rule["miles"]), "way", message, tco2e, fix=fix, among=tested
        )


@on_result("trips-not-multiplied")
def totals_stand_alone(result: Result, rule: Rule) -> Verdicts:
    trips = result.project.trips
    if (is_total := trips.equals("way", "total")).any():
        message = "This distance is an odometer total, so it is not multiplied by the number of trips."
        yield from rule.rows(trips, is_total & (trips.numbers("trips") > 1), "trips", message, among=is_total)


@on_result("backhaul")
def backhauls(result: Result, rule: Rule) -> Verdicts:
    trips = result.project.trips
    if (is_backhaul := trips.equals("way", "backhaul")).any():
        message = (
            "This trip is marked as a backhaul, so only one way is counted. That is right only if the truck came back "
            "loaded and that load is on another row."
        )
        yield from rule.rows(trips, is_backhaul, "way", message, stakes.by_row(result, "trips"))


@on_result("missing-address")
def addresses(result: Result, rule: Rule) -> Verdicts:
    trips = result.project.trips
    if (mapped := trips.equals("basis", "map")).any():
        no_origin = mapped & ~trips.filled("origin")
        no_destination = mapped & ~no_origin & ~trips.filled("destination")
        message = "This distance is from a map, and VM0039 needs the address at each end of it (Section 8.2.1)."
        fix = "Fill in origin and destination."
        yield from rule.rows(trips, no_origin, "origin", message, fix=fix, among=mapped & ~no_destination)
        yield from rule.rows(trips, no_destination, "destination", message, fix=fix, among=no_destination)
