"""Why two results differ: the change in net reduction, in parts that sum to it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from vm0039.base.formatting import figure
from vm0039.records.arrays import Floats, Ints, exact_sum, members
from vm0039.records.fields import name_key
from vm0039.records.findings import Place
from vm0039.reports.worked_sums import line_working
from vm0039.rules.equations import KG_PER_TONNE, baseline_intensity
from vm0039.rules.made_and_laid import ProductionWork, SiteWork, load_tonnes
from vm0039.rules.rates import Rate
from vm0039.rules.result import Result, SiteResult

from .pairing import Hashes, combined, hashed, pair

Cause = Literal["row", "factor", "site"]
_Describe = Callable[[int], tuple[str, Place]]
# Below this a change is float noise.
_LEAST = 1e-10
_ROWS_LISTED = 1000


@dataclass(frozen=True)
class ChangePart:
    cause: Cause
    what: str
    tco2e: float
    # A row's place in B, or in A if it was removed.
    file: str | None = None
    sheet: str | None = None
    row: int | None = None


def _part(cause: Cause, what: str, tco2e: float, place: Place | None = None) -> ChangePart:
    return ChangePart(cause, what, float(tco2e), *((place.file, place.sheet, place.row) if place else ()))


def attribute(old: Result, new: Result) -> list[ChangePart]:
    """Largest first. Where two things changed at once, each is valued after those before it in the equation."""
    by_factor: dict[ChangePart, list[float]] = defaultdict(list)
    parts = []
    for part in (*_baseline_parts(old, new), *_emission_parts(old, new)):
        if part.cause == "factor":
            by_factor[replace(part, tco2e=0)].append(part.tco2e)
        else:
            parts.append(part)
    parts += [replace(part, tco2e=math.fsum(amounts)) for part, amounts in by_factor.items()]
    return sorted((part for part in parts if abs(part.tco2e) > _LEAST), key=lambda part: -abs(part.tco2e))


def _counted(result: Result) -> dict[str, tuple[SiteWork, SiteResult]]:
    return {name_key(w.record.site): (w, result.site_named[w.record.site]) for w in result.works.sites if w.counted}


def _baseline_parts(old: Result, new: Result) -> Iterator[ChangePart]:
    before, after = _counted(old), _counted(new)
    periods = [result.project.settings.monitoring_period for result in (old, new)]
    moved = f" (the period {periods[0]} became {periods[1]})" * (periods[0] != periods[1])
    for key, (work, site) in before.items():
        if key not in after:
            yield _part(
                "site", f"{site.site} is no longer counted{moved}: its baseline", -site.baseline_tco2e, work.place
            )
    per_tonne: dict[str, float] = {}
    for key, (work, b) in after.items():
        if key not in before:
            yield _part("site", f"{b.site} is newly counted{moved}: its baseline", b.baseline_tco2e, work.place)
            continue
        old_work, a = before[key]
        # From a's terms to b's, one term at a time.
        steps = [
            (a.amount_t, a.benchmark, a.discount, a.theta),
            (b.amount_t, a.benchmark, a.discount, a.theta),
            (b.amount_t, b.benchmark, a.discount, a.theta),
            (b.amount_t, b.benchmark, b.discount, a.theta),
            (b.amount_t, b.benchmark, b.discount, b.theta),
        ]
        levels = [tonnes * baseline_intensity(*terms) / KG_PER_TONNE for tonnes, *terms in steps]
        tonnes, benchmark, discount, theta = np.diff(levels).tolist()
        if work.basis == old_work.basis == "loads":
            per_tonne[key] = levels[0] / a.amount_t
        else:
            yield _part("site", f"{b.site}: {figure(a.amount_t)} t became {figure(b.amount_t)} t", tonnes, work.place)
        if (a.stratum, a.year) == (b.stratum, b.year):
            yield _part(
                "factor", f"Benchmark of stratum {b.stratum}: {a.benchmark:g} became {b.benchmark:g}", benchmark
            )
            yield _part("factor", f"Discount of stratum {b.stratum}: {a.discount:g} became {b.discount:g}", discount)
        else:
            what = f"{b.site}: stratum {a.stratum} in {a.year} became stratum {b.stratum} in {b.year}"
            yield _part("site", what, benchmark + discount, work.place)
        yield _part(
            "factor",
            f"θ of {b.production}: {figure(a.theta)} became {figure(b.theta)}",
            theta,
            new.works.production_of(work).place,
        )
        forfeit = (b.baseline_tco2e - levels[-1]) - (a.baseline_tco2e - levels[0])
        yield _part("site", f"{b.site}: baseline forfeited by a group that is not additional", forfeit, work.place)
    yield from _load_parts(old, new, per_tonne)


def _load_parts(old: Result, new: Result, per_tonne: dict[str, float]) -> Iterator[ChangePart]:
    def described(result: Result) -> tuple[list[Hashes], Floats]:
        loads = result.project.loads
        sites = [name_key(name) for name in loads.labels("site")]
        ticket = combined(hashed(sites, loads.codes("site")), hashed(loads.labels("ticket"), loads.codes("ticket")))
        tco2e = load_tonnes(result.project) * np.array([per_tonne.get(site, 0) for site in sites])[loads.codes("site")]
        return [combined(ticket, tco2e), ticket], tco2e

    def text(result: Result, position: int) -> str:
        load = result.project.loads.record(position)
        return f"ticket {load.ticket} to {load.site}, {figure(load.weight)} {load.unit}"

    (old_keys, old_tco2e), (new_keys, new_tco2e) = described(old), described(new)
    yield from _row_parts(
        pair(old_keys, new_keys),
        old_tco2e,
        new_tco2e,
        lambda at: (text(old, at), old.project.loads.place(at)),
        lambda at: (text(new, at), new.project.loads.place(at)),
    )


def _row_parts(
    partner: Ints, old_tco2e: Floats, new_tco2e: Floats, old_row: _Describe, new_row: _Describe
) -> Iterator[ChangePart]:
    """Each row's effect on the reduction is given. The rows that were changed, added or removed."""
    removed = np.setdiff1d(np.arange(len(old_tco2e)), partner)
    changes = np.concatenate([new_tco2e - np.append(old_tco2e, 0)[partner], -old_tco2e[removed]])
    order = np.argsort(-abs(changes), kind="stable")
    order = order[abs(changes[order]) > _LEAST]
    for at in order[:_ROWS_LISTED].tolist():
        if at >= len(partner):
            text, place = old_row(int(removed[at - len(partner)]))
            yield _part("row", f"Removed: {text}", changes[at], place)
        else:
            text, place = new_row(at)
            what = f"Added: {text}" if partner[at] < 0 else f"Changed: {old_row(int(partner[at]))[0]} became {text}"
            yield _part("row", what, changes[at], place)
    if len(order) > _ROWS_LISTED:
        yield _part("row", f"{len(order) - _ROWS_LISTED:,} smaller rows", exact_sum(changes[order[_ROWS_LISTED:]]))


class _Lines:
    """A ledger's lines as activity x factor x share, with the keys that find them in another version."""

    def __init__(self, result: Result) -> None:
        self.result, ledger, project = result, result.ledger, result.project
        plant_share = ledger.by_rate(lambda rate: rate.adjustment_for("plant share"))
        self.activity = ledger.activity * ledger.by_rate(
            lambda rate: 1 if rate.table == "electricity" else rate.adjustment
        )
        self.factor, self.share = ledger.by_rate(lambda rate: rate.factor), ledger.counted_share * plant_share
        self.owner = combined(
            hashed(map(name_key, project.productions.labels("production")), ledger.production),
            hashed(map(name_key, project.sites.labels("site")), ledger.site),
        )
        self.listed_item = hashed((rate.factor_key for rate in ledger.rates), ledger.rate)
        self.is_listed = ledger.where(lambda rate: rate.factor_key)
        ticket, spot = np.zeros(len(ledger), dtype=np.uint64), np.zeros(len(ledger), dtype=np.uint64)
        for name, table in project.tables.items():
            lines = ledger.in_table(name)
            rows = ledger.position[lines]
            spot[lines] = combined(
                hashed([name], np.zeros(len(rows), dtype=np.intp)), table.source[rows], table.row[rows]
            )
            if "ticket" in table.columns:
                ticket[lines] = hashed(table.labels("ticket"), table.codes("ticket")[rows])
        spot = combined(spot, ledger.where(lambda rate: "fuel" in rate.marks).astype(np.uint64))
        kind = combined(self.owner, hashed((f"{rate.table} {rate.item}" for rate in ledger.rates), ledger.rate), ticket)
        # Rounded, so that a change of unit alone is no change.
        self.keys = [combined(kind, self.activity.astype(np.float32)), kind, combined(spot, ticket)]

    def described(self, line: int) -> tuple[str, Place]:
        ledger = self.result.ledger
        rate = ledger.rates[ledger.rate[line]]
        working = line_working(rate, ledger.quantity[line], ledger.count[line])
        if "speed" in rate.marks:
            site = self.result.works.sites[ledger.site[line]]
            miles = (site.record.length_miles or 0) * (site.record.passes or 1)
            working += f" (hours from {figure(miles)} mi at {figure(site.record.speed_mph or 0)} mph in {site.place})"
        return f"{rate.item} of {self.owner_of(line)[0]}, {working}", ledger.place(line)

    def owner_of(self, line: int) -> tuple[str, Place]:
        ledger, works = self.result.ledger, self.result.works
        if ledger.site[line] >= 0:
            return works.sites[ledger.site[line]].record.site, works.sites[ledger.site[line]].place
        return self.production_of(line).record.production, self.production_of(line).place

    def production_of(self, line: int) -> ProductionWork:
        return self.result.works.productions[int(self.result.ledger.production[line])]

    def rate_of(self, line: int) -> Rate:
        return self.result.ledger.rates[int(self.result.ledger.rate[line])]


def _emission_parts(old: Result, new: Result) -> Iterator[ChangePart]:
    a, b = _Lines(old), _Lines(new)
    partner = pair(a.keys, b.keys)
    paired = np.flatnonzero(partner >= 0)
    twin = partner[paired]
    # A listed factor that moved is the factor's doing, and a share that moved is its owner's. The rest is the row's.
    factor, share = b.factor.copy(), b.share.copy()
    same_factor = b.is_listed[paired] & (b.listed_item[paired] == a.listed_item[twin])
    same_owner = b.owner[paired] == a.owner[twin]
    factor[paired[same_factor]] = a.factor[twin[same_factor]]
    share[paired[same_owner]] = a.share[twin[same_owner]]

    def effect(activity: Floats, factor: Floats, share: Floats) -> Floats:
        return -activity * factor * share / KG_PER_TONNE

    yield from _row_parts(
        partner, effect(a.activity, a.factor, a.share), effect(b.activity, factor, share), a.described, b.described
    )
    by_factor, by_share = effect(b.activity, b.factor - factor, share), effect(b.activity, b.factor, b.share - share)
    for lines in members(np.where(by_factor != 0, new.ledger.rate, -1), len(new.ledger.rates)):
        if len(lines):
            rate = b.rate_of(lines[0])
            what = f"Factor of {rate.item}: {figure(factor[lines[0]])} became {figure(rate.factor)} {rate.factor_unit}"
            yield _part("factor", what, exact_sum(by_factor[lines]))
    owners = np.where(new.ledger.site >= 0, new.ledger.site + len(new.works.productions), new.ledger.production)
    for lines in members(np.where(by_share != 0, owners, -1), len(new.works.productions) + len(new.works.sites)):
        if len(lines):
            name, place = b.owner_of(lines[0])
            moved = f"{share[lines[0]]:.2%} became {b.share[lines[0]]:.2%}"
            if new.ledger.site[lines[0]] < 0:
                owners_then_and_now = (a.production_of(partner[lines[0]]), b.production_of(lines[0]))
                tonnes = (
                    f"{figure(own.counted_t)} t counted of {figure(own.made_t)} t made" for own in owners_then_and_now
                )
                moved += f" ({' became '.join(tonnes)})"
            yield _part(
                "site", f"{name}: the counted share of its emissions, {moved}", exact_sum(by_share[lines]), place
            )
