"""A table's columns, with the roles that have been guessed for them so far."""

import datetime
import re
from collections.abc import Collection, Mapping

from vm0039.files.grid import Cell, cell_text
from vm0039.files.tables.headers import unit_in
from vm0039.importing.by_job.heading_roles import heading_says
from vm0039.importing.by_job.parts import Part
from vm0039.importing.by_job.roles import (
    AMOUNT_ROLES,
    CARGOES,
    USUAL_UNITS,
    Role,
)
from vm0039.jobs.job_labels import read_label
from vm0039.reference.aliases import unit_named
from vm0039.reference.trade_words import plain_words
from vm0039.reference.units import convertible

from .column_cells import ColumnCells

# The number of a job, or the words of its name.
JobKey = str | frozenset[str]
MONTH_HOURS = 744
# A column of bare numbers under this counts something, and names no jobs.
SMALL_FIGURE = 100
# A truck's load is over this in pounds, and under it in tons.
_POUNDS = 2000


def job_keys(cell: Cell) -> set[JobKey]:
    """What a cell would be known by, if it named a job."""
    if isinstance(cell, datetime.date):
        return set()
    label = read_label(cell_text(cell))
    if label.numbers:
        return {number.digits for number in label.numbers}
    return {label.words} if label.words else set()


class GuessedColumns:
    """`settled` has the roles that a mapping gives already, by position."""

    def __init__(self, part: Part, known_jobs: Collection[JobKey], settled: Mapping[int, Role]) -> None:
        self.part, self.known_jobs, self.settled = part, known_jobs, settled
        self.cells = [ColumnCells(column) for column in part.columns]
        # False for a form.
        self.is_table = part.table is not None
        self.roles: dict[int, str] = {}
        self.ranks: dict[int, int] = {}

    def having(self, *roles: str) -> list[int]:
        """The columns with any of these roles, the likeliest first."""
        found = [at for at, role in self.roles.items() if role in roles]
        return sorted(
            found, key=lambda at: (at not in self.settled, self.ranks.get(at, 1000), -self.cells[at].filled, at)
        )

    def free(self) -> list[int]:
        """The filled columns that have no role yet."""
        return [at for at, cells in enumerate(self.cells) if at not in self.roles and cells.sample]

    def give(self, columns: list[int], role: str) -> None:
        """Give these columns a role, unless a mapping has settled theirs."""
        self.roles |= {at: role for at in columns if at not in self.settled}

    def is_to_date(self, at: int) -> bool:
        """Whether its heading says that it holds totals so far."""
        return heading_says("to_date", self.part.headings[at])

    def chosen(self, role: str) -> list[int]:
        """Of several columns for one amount: a weight before a volume, and the day's figure before the total so far."""
        columns = self.having(role)
        is_daily = bool(self.having("ticket")) or role != "quantity"
        is_daily |= not self.having("estimate") and any(self.cells[at].is_day_by_day for at in self.having("date"))
        is_daily |= any(heading_says("one_day", self.part.headings[at]) for at in columns)

        def preference(at: int) -> tuple[bool, ...]:
            is_volume = role in CARGOES and self.unit(at) == "gal"
            return at not in self.settled, self.is_to_date(at) == is_daily, is_volume

        return sorted(columns, key=preference)[:1] if role in AMOUNT_ROLES else columns[:1]

    def unit_of_quantity(self) -> str:
        """That of the likeliest column of quantities, or ""."""
        return next(map(self.unit, self.having("quantity")), "")

    def unit(self, at: int) -> str:
        """The unit that the heading states, or that its role and its figures leave no doubt about."""
        heading, role = self.part.headings[at], self.roles.get(at, "")
        words = plain_words(heading).split()
        if role in ("area", "length", "width", "depth", "plan depth"):
            wanted = "sqyd" if role == "area" else "ft"
            pairs = [" ".join(words[start : start + 2]) for start in range(len(words))]
            named = (unit_named(text) for text in (*pairs, *words))
            return next((unit for unit in named if unit and convertible(unit, wanted)), USUAL_UNITS.get(role, ""))
        if role == "density":
            return "kg/m3" if "kg" in words else ""
        named = (unit_named("ton" if word == "tonnage" else word) for word in words)
        unit = unit_in(heading) or next((own for own in named if own in ("ton", "lb", "gal")), "")
        if unit == "t" and not re.search(r"(?i)tonne|metric|\bmt\b", heading):
            unit = "ton"  # a US foreman writes T for his ton
        if role in USUAL_UNITS:
            return unit if convertible(unit, USUAL_UNITS[role]) else USUAL_UNITS[role]
        if not unit and role in ("net", "gross", "gross to check", "tare", "quantity") and not self.having("unit"):
            is_scale = role != "quantity" or bool(re.search(r"(?i)net|weight|wt", heading))
            return "lb" if is_scale and self.cells[at].typical > _POUNDS else ""
        return unit
