"""Posts a project's rows to the ledger. Each distinct kind of row is priced once."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from vm0039.records.arrays import Floats, Ints, look_up, members
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Finding
from vm0039.records.project import Project
from vm0039.records.rows import Row
from vm0039.records.table import Table
from vm0039.reference.catalog import Reference

from . import pricing
from .ledger import Ledger
from .pricing import Adjustment, Rate
from .works import ProductionWork, Works

R = TypeVar("R", bound=Row)
_OWN_FACTOR = ("factor", "factor_source")


def post(project: Project, works: Works, reference: Reference) -> tuple[Ledger, list[Finding]]:
    """The ledger, and an error for each row that cannot be priced. Such a row has no line."""
    book = _Book(project, works)
    methodology = reference.methodology
    materials, trips, equipment = project.materials, project.trips, project.equipment

    rates = book.price(
        materials,
        ("material", "unit", "residue", "lb_per_gal", *_OWN_FACTOR),
        lambda row, _: pricing.price_material(row, methodology),
    )
    book.enter(materials, rates, materials.numbers("quantity"), np.ones(len(materials)))

    rates = book.price(
        trips, ("unit", "way", "basis"), lambda row, at_plant: pricing.price_trip(row, at_plant, methodology)
    )
    journeys = np.where(trips.equals("way", "total"), 1.0, trips.numbers("trips"))
    book.enter(trips, rates, trips.numbers("distance"), journeys)

    rates = book.price(
        equipment,
        ("equipment", "manufacturer", "hp", "basis", *_OWN_FACTOR),
        lambda row, at_plant: pricing.price_equipment(row, at_plant, methodology),
        may_be_faulty=("manufacturer", "hp", "basis"),
    )
    by_speed = look_up((site.hours_by_speed for site in works.sites), equipment.codes("site"), math.nan)
    hours = np.where(equipment.equals("basis", "speed"), by_speed, equipment.numbers("hours"))
    book.enter(equipment, rates, hours, equipment.numbers("count", blank=1.0))

    rates = book.price(
        project.electricity,
        ("subregion", *_OWN_FACTOR),
        lambda row, _: pricing.price_electricity(row, reference.grid),
    )
    book.enter(project.electricity, rates, project.electricity.numbers("kwh"), np.ones(len(rates)))
    book.share_plant_bills(rates)
    return book.close(), book.errors


def productions_at(plant: str, works: Works) -> list[ProductionWork]:
    return [work for work in works.productions if name_key(work.record.plant or "") == name_key(plant)]


class _Book:
    def __init__(self, project: Project, works: Works) -> None:
        self.project, self.works = project, works
        self.errors: list[Finding] = []
        self._rates: dict[Rate, int] = {}
        self._entries: list[tuple[Ints, Ints, Ints, Ints, Floats, Floats]] = []

    def _number(self, rate: Rate) -> int:
        return self._rates.setdefault(rate, len(self._rates))

    def price(
        self,
        table: Table[R],
        columns: Sequence[str],
        price: Callable[[R, bool], Rate],
        may_be_faulty: Sequence[str] = (),
    ) -> Ints:
        """Each row's rate number, or -1. `columns` are all that `price` reads, besides the site."""
        at_plant = look_up((work.at_plant for work in self.works.productions), table.codes("production"), False)
        usable = table.sound(*(column for column in columns if column not in may_be_faulty))
        kinds, firsts = table.distinct(columns, at_plant, table.owner_codes("site") >= 0, usable)
        numbers = np.full(len(firsts), -1, dtype=np.intp)
        faults: dict[int, Fault] = {}
        for kind, (first, row) in enumerate(zip(firsts, table.records(firsts), strict=True)):
            try:
                if usable[first]:
                    numbers[kind] = self._number(price(row, bool(at_plant[first])))
            except Fault as fault:
                faults[kind] = fault
        rows_of = members(kinds, len(firsts)) if faults else []
        for kind, found in faults.items():
            self.errors += table.flag(rows_of[kind], "error", found.code, found.column, found.message)
        return numbers[kinds]

    def enter(self, table: Table[Row], rates: Ints, quantity: Floats, count: Floats) -> None:
        production = table.codes("production")
        rows = np.flatnonzero((rates >= 0) & (production >= 0))
        self._entries.append(
            (rates[rows], rows, production[rows], table.owner_codes("site")[rows], quantity[rows], count[rows])
        )

    def share_plant_bills(self, rates: Ints) -> None:
        """Reading 19: a plant's productions share its bills by tonnes made."""
        bills = self.project.electricity
        known_rates = list(self._rates)
        plant_of_bill = np.where(bills.filled("production") | (rates < 0), -1, bills.codes("plant"))
        plants, kwh = bills.labels("plant"), bills.numbers("kwh")
        for plant, rows in zip(plants, members(plant_of_bill, len(plants)), strict=True):
            sharers = productions_at(plant, self.works)
            made = math.fsum(work.made_t for work in sharers)
            kinds, kind_of_row = np.unique(rates[rows], return_inverse=True)
            for work in sharers:
                share = (Adjustment("plant share", work.made_t / made if made else 1 / len(sharers)),)
                shared = [self._number(replace(known_rates[kind], adjustments=share)) for kind in kinds]
                ones = np.ones(len(rows), dtype=np.intp)
                numbers = np.array(shared, dtype=np.intp)[kind_of_row]
                self._entries.append((numbers, rows, ones * work.position, -ones, kwh[rows], ones.astype(np.float64)))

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
            counted_share=np.where(site >= 0, own_share, shared_share),
        )
