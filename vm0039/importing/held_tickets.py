"""The rows that a project already has for an export's ticket numbers."""

import datetime
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import Fault, Place
from vm0039.records.rows import Row
from vm0039.records.table import Table
from vm0039.reference.aliases import material_named
from vm0039.reference.units import convertible, ratio

from .conversion import Conversion
from .mapping import MIX

R = TypeVar("R", bound=Row)


@dataclass(frozen=True)
class Held:
    place: Place
    is_imported: bool
    record: Row
    date: datetime.date | None
    # A load's site, or else the production.
    owner: str | None
    # Mix or a material; for a trip, its cargo.
    kind: str
    kg: float = math.nan


def kind_of(counts_as: str) -> str:
    return material_named(counts_as) or name_key(counts_as)


class HeldTickets:
    def __init__(self, work: Conversion, numbers: Iterable[str]) -> None:
        self._export, self._numbers = work.export, set(numbers)
        self.weighed: dict[str, list[Held]] = defaultdict(list)
        self.trips: dict[str, list[Held]] = defaultdict(list)
        for number, place, is_imported, load in self._rows(work.project.loads):
            kg = load.weight * ratio(load.unit, "kg")
            self.weighed[number].append(Held(place, is_imported, load, load.date, load.site, MIX, kg))
        for number, place, is_imported, row in self._rows(work.project.materials):
            if convertible(row.unit, "kg"):
                kind, kg = kind_of(row.material), row.quantity * ratio(row.unit, "kg")
                self.weighed[number].append(Held(place, is_imported, row, row.date, row.production, kind, kg))
        for number, place, is_imported, trip in self._rows(work.project.trips):
            if is_imported:
                self.trips[number].append(
                    Held(place, True, trip, trip.date, trip.production, name_key(trip.cargo or ""))
                )

    def _rows(self, table: Table[R]) -> Iterator[tuple[str, Place, bool, R]]:
        keys = [number_key(label) for label in table.labels("ticket")]
        codes, is_imported = table.codes("ticket"), table.is_imported
        positions = np.flatnonzero(np.array([*(key in self._numbers for key in keys), False])[codes])
        for at, record in zip(positions, table.records(positions), strict=True):
            yield keys[codes[at]], table.place(at), bool(is_imported[at]), record

    def on_day(self, number: str, row: int) -> list[Held]:
        """Those of the day of this row of the export; all, if it has none."""
        held = self.weighed[number] + self.trips[number]
        try:
            day = self._export.date(row, "date")
        except Fault:
            return held
        return [twin for twin in held if twin.date == day]
