"""Enters a project's rows in the ledger. Each distinct kind of row is priced once."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from vm0039.records.arrays import NO_GROUP, Floats, Ints, Mask, look_up, members
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Finding
from vm0039.records.project import Project
from vm0039.records.rows import Equipment, Row
from vm0039.records.table import Table
from vm0039.reference.catalog import Reference
from vm0039.reference.methodology import Methodology
from vm0039.rules.machines.machine_pricing import price_fuel, price_hours
from vm0039.rules.machines.machine_reading import NAME_COLUMNS

from . import pricing
from .ledger import SHARED, Ledger
from .machines import machine_lines
from .made_and_laid import ProductionWork, Works
from .rates import Adjustment, Rate

R = TypeVar("R", bound=Row)
_OWN_FACTOR = ("factor", "factor_source")
_UNPRICED = -1


def build_ledger(project: Project, works: Works, reference: Reference) -> tuple[Ledger, list[Finding]]:
    """The ledger, and an error for each row that cannot be priced. Such a row has no line."""
    book = _Book(project, works)
    methodology = reference.methodology
    materials, trips = project.materials, project.trips

    rates = book.price(
        materials,
        ("material", "unit", "residue", "lb_per_gal", *_OWN_FACTOR),
        lambda row, _: pricing.price_material(row, methodology),
    )
    book.enter(materials, rates, materials.numbers("quantity"), np.ones(len(materials)))

    rates = book.price(
        trips, ("unit", "way", "basis"), lambda row, at: pricing.price_trip(row, book.at_plant(trips, at), methodology)
    )
    journeys = np.where(trips.equals("way", "total"), 1.0, trips.numbers("trips"))
    book.enter(trips, rates, trips.numbers("distance"), journeys)

    _enter_equipment(book, methodology)

    rates = book.price(
        project.electricity,
        ("subregion", *_OWN_FACTOR),
        lambda row, _: pricing.price_electricity(row, reference.grid),
    )
    book.enter(project.electricity, rates, project.electricity.numbers("kwh"), np.ones(len(rates)))
    book.share_plant_bills(rates)
    return book.close(), list(dict.fromkeys(book.errors))


def _enter_equipment(book: "_Book", methodology: Methodology) -> None:
    """A row has a line for its hours and a line for its gallons. Only the higher of a machine's two is charged."""
    project, table = book.project, book.project.equipment
    fleet = machine_lines.read_fleet(project)
    leads_train = machine_lines.mills_leading_trains(project, book.works, fleet, methodology)
    has_gallons = table.filled("gallons")

    def price_with(price: Callable[..., Rate | None], rows: Mask) -> Ints:
        def price_row(row: Equipment, position: int) -> Rate | None:
            reading, at_plant = fleet.readings[fleet.codes[position]], book.at_plant(table, position)
            if not rows[position] or reading is None:
                return None
            return price(row, reading, methodology, at_plant=at_plant, leads_train=leads_train[position])

        columns = (*NAME_COLUMNS, "basis", *_OWN_FACTOR)
        return book.price(table, columns, price_row, ("manufacturer", "hp", "basis"), (rows, leads_train, has_gallons))

    hour_rates = price_with(price_hours, ~table.equals("basis", "fuel"))
    by_speed = look_up((site.hours_by_speed for site in book.works.sites), table.codes("site"), math.nan)
    hours = np.where(table.equals("basis", "speed"), by_speed, table.numbers("hours"))
    count, gallons = table.numbers("count", blank=1.0), table.numbers("gallons")
    if has_gallons.any():
        fuel_rates = price_with(price_fuel, has_gallons)
        has_hours, fuel_is_higher = machine_lines.compare_hours_with_fuel(
            *machine_lines.machines_on_sites(project, fleet),
            by_hours=hours * count * book.kgco2e_per_unit(hour_rates),
            by_fuel=gallons * book.kgco2e_per_unit(fuel_rates),
        )
        hour_rates = book.changed(hour_rates, fuel_is_higher, machine_lines.outweighed)
        fuel_rates = book.changed(fuel_rates, has_hours & ~fuel_is_higher, machine_lines.outweighed)
        fuel_rates = book.changed(fuel_rates, ~has_hours, machine_lines.fuel_only)
        book.enter(table, fuel_rates, gallons, np.ones(len(table)))
    book.enter(table, hour_rates, hours, count)


def _productions_at(plant: str, works: Works) -> list[ProductionWork]:
    return [work for work in works.productions if name_key(work.record.plant or "") == name_key(plant)]


class _Book:
    """The ledger while it is being filled."""

    def __init__(self, project: Project, works: Works) -> None:
        self.project, self.works = project, works
        self.errors: list[Finding] = []
        self._rates: dict[Rate, int] = {}
        self._entries: list[tuple[Ints, Ints, Ints, Ints, Floats, Floats]] = []

    def _number(self, rate: Rate) -> int:
        return self._rates.setdefault(rate, len(self._rates))

    def at_plant(self, table: Table[Row], position: int) -> bool:
        """Whether the row belongs to a CCPR production."""
        production = table.comparable("production")[position]
        return bool(production >= 0 and self.works.productions[production].at_plant)

    def price(
        self,
        table: Table[R],
        columns: Sequence[str],
        price: Callable[[R, int], Rate | None],
        may_be_faulty: Sequence[str] = (),
        also: Sequence[Mask] = (),
    ) -> Ints:
        """Each row's rate number. Rows are alike if they agree in `columns`, in `also` and in where they were."""
        at_plant = look_up((work.at_plant for work in self.works.productions), table.codes("production"), False)
        usable = table.sound(*(column for column in columns if column not in may_be_faulty))
        kinds, firsts = table.distinct(columns, at_plant, table.owner_codes("site") >= 0, usable, *also)
        numbers = np.full(len(firsts), _UNPRICED, dtype=np.intp)
        faults: dict[int, Fault] = {}
        for kind, (first, row) in enumerate(zip(firsts, table.records(firsts), strict=True)):
            try:
                if usable[first] and (rate := price(row, int(first))):
                    numbers[kind] = self._number(rate)
            except Fault as fault:
                faults[kind] = fault
        rows_of = members(kinds, len(firsts)) if faults else []
        for kind, found in faults.items():
            errors = table.flag(rows_of[kind], "error", found.code, found.column, found.message)
            self.errors += [replace(error, subject=found.subject) for error in errors]
        return numbers[kinds]

    def kgco2e_per_unit(self, rates: Ints) -> Floats:
        """NaN for a row that is not priced."""
        return look_up((rate.kgco2e(rate.conversion) for rate in self._rates), rates, math.nan)

    def changed(self, rates: Ints, rows: Mask, change: Callable[[Rate], Rate]) -> Ints:
        """The rate numbers, with those of `rows` replaced by the changed rates'."""
        known, numbers = list(self._rates), rates.copy()
        for number in np.unique(rates[rows & (rates != _UNPRICED)]):
            numbers[rows & (rates == number)] = self._number(change(known[number]))
        return numbers

    def enter(self, table: Table[Row], rates: Ints, quantity: Floats, count: Floats) -> None:
        production = table.codes("production")
        rows = np.flatnonzero((rates != _UNPRICED) & (production >= 0))
        self._entries.append(
            (rates[rows], rows, production[rows], table.owner_codes("site")[rows], quantity[rows], count[rows])
        )

    def share_plant_bills(self, rates: Ints) -> None:
        """Reading 19: a plant's productions share its bills by tonnes made."""
        bills = self.project.electricity
        known_rates = list(self._rates)
        plant_of_bill = np.where(bills.filled("production") | (rates == _UNPRICED), NO_GROUP, bills.codes("plant"))
        plants, kwh = bills.labels("plant"), bills.numbers("kwh")
        for plant, rows in zip(plants, members(plant_of_bill, len(plants)), strict=True):
            sharers = _productions_at(plant, self.works)
            made = math.fsum(work.made_t for work in sharers)
            kinds, kind_of_row = np.unique(rates[rows], return_inverse=True)
            for work in sharers:
                share = (Adjustment("plant share", work.made_t / made if made else 1 / len(sharers)),)
                shared = [self._number(replace(known_rates[kind], adjustments=share)) for kind in kinds]
                production, site = np.full(len(rows), work.position), np.full(len(rows), SHARED)
                numbers = np.array(shared, dtype=np.intp)[kind_of_row]
                self._entries.append((numbers, rows, production, site, kwh[rows], np.ones(len(rows))))

    def close(self) -> Ledger:
        rate, position, production, site, quantity, count = map(np.concatenate, zip(*self._entries, strict=True))
        used = np.bincount(rate, minlength=len(self._rates)) > 0
        own_share = look_up((float(work.counted) for work in self.works.sites), site, 0.0)
        shared_share = look_up((work.counted_share for work in self.works.productions), production, 0.0)
        return Ledger(
            project=self.project,
            rates=tuple(known for known, is_used in zip(self._rates, used, strict=True) if is_used),
            rate=(np.cumsum(used) - 1)[rate],
            position=position,
            production=production,
            site=site,
            quantity=quantity,
            count=count,
            counted_share=np.where(site == SHARED, shared_share, own_share),
        )
