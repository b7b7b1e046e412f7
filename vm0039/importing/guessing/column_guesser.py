"""The one guesser: what each column of a table is, by its heading, its cells and the jobs that other files name."""

import datetime
import itertools
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

import numpy as np

from vm0039.files.grid import Cell, cell_text
from vm0039.files.tables.headers import unit_in
from vm0039.importing.by_job.heading_roles import candidates_for, heading_says, machine_in
from vm0039.importing.by_job.parts import Part
from vm0039.importing.by_job.roles import (
    AMOUNT_ROLES,
    CARGOES,
    FACT_ROLES,
    IGNORE,
    REPEATABLE,
    UNKNOWN_ROLE,
    USUAL_UNITS,
    Role,
)
from vm0039.importing.unused_columns import figures_in
from vm0039.jobs.job_labels import read_label
from vm0039.records.arrays import distinct_rows
from vm0039.reference.aliases import unit_named
from vm0039.reference.trade_words import plain_words, says
from vm0039.reference.units import convertible

from .column_cells import ColumnCells

# The number of a job, or the words of its name.
JobKey = str | frozenset[str]
_WEEKDAY = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*( \d+ \d+( \d+)?)?|\d+ \d+( \d+)?")
_MEASURES = (
    *AMOUNT_ROLES,
    "gross",
    "gross to check",
    "tare",
    "net",
    "idle",
    "overtime",
    "length",
    "width",
    "depth",
    "plan depth",
    "density",
)
# A truck's load is over this in pounds, and under it in tons.
_POUNDS = 2000
_LARGEST_DOSE = 8
_DAY_HOURS, _MONTH_HOURS = 24, 744
# A column of bare numbers under this counts something, and names no jobs.
_SMALL_FIGURE = 100


def job_keys(cell: Cell) -> set[JobKey]:
    """What a cell would be known by, if it named a job."""
    if isinstance(cell, datetime.date):
        return set()
    label = read_label(cell_text(cell))
    if label.numbers:
        return {number.digits for number in label.numbers}
    return {label.words} if label.words else set()


class ColumnGuesser:
    """`settled` has the roles that a mapping gives already, by position."""

    def __init__(self, part: Part, known_jobs: Collection[JobKey], settled: Mapping[int, Role]) -> None:
        self.part, self.known_jobs, self.settled = part, known_jobs, settled
        self.cells = [ColumnCells(column) for column in part.columns]
        self.roles: dict[int, str] = {}
        self.ranks: dict[int, int] = {}

    def guess(self) -> list[Role]:
        """A role for each column."""
        self._by_headings()
        self._settle_job()
        self._by_cells()
        self._settle_quantity()
        self._settle_hours()
        self._settle_words()
        self._settle_dates()
        self._keep_one_of_each()
        return [self.settled.get(at) or self._role(at) for at in range(len(self.cells))]

    def shortlist(self, export_kind: str) -> None:
        """Give each column its likeliest role, and choose among none of them: an export's own rules do that."""
        self._by_headings(export_kind)
        self._by_cells()

    def having(self, *roles: str) -> list[int]:
        """The columns with any of these roles, the likeliest first."""
        found = [at for at, role in self.roles.items() if role in roles]
        return sorted(
            found, key=lambda at: (at not in self.settled, self.ranks.get(at, 1000), -self.cells[at].filled, at)
        )

    def _free(self) -> list[int]:
        return [at for at, cells in enumerate(self.cells) if at not in self.roles and cells.sample]

    def _set(self, columns: list[int], role: str) -> None:
        self.roles |= {at: role for at in columns if at not in self.settled}

    def _by_headings(self, export_kind: str = "") -> None:
        for at, (heading, cells) in enumerate(zip(self.part.headings, self.cells, strict=True)):
            is_measure = cells.are("number") and heading_says("measures", heading)
            fitting = (one for one in candidates_for(heading, export_kind) if cells.are(one.cells))
            fitting = (one for one in fitting if not (is_measure and one.cells == "any" and one.role != IGNORE))
            if at in self.settled:
                self.roles[at] = self.settled[at].name
            elif not cells.sample and not export_kind:  # next month's export may fill it
                self.roles[at] = IGNORE
            elif candidate := next(fitting, None):
                self.roles[at], self.ranks[at] = candidate.role, candidate.rank

    def _known_share(self, at: int) -> float:
        return self.cells[at].share_of(lambda cell: any(key in self.known_jobs for key in job_keys(cell)))

    def _settle_job(self) -> None:
        """A column that is full of the jobs of other files is the job, whatever its heading."""
        headed = self.having("job")
        headed = [at for at in headed if not 0 < self.cells[at].typical < _SMALL_FIGURE] or headed
        is_plain = headed and (headed[0] in self.settled or "job" in plain_words(self.part.headings[headed[0]]).split())
        doubtful = (IGNORE, "job", "invoice", "customer", "to", "supplier", "meter", "work code", "job name", "road")
        open_columns = [*self._free(), *self.having(*doubtful)] if self.part.table else headed
        shares = {at: self._known_share(at) for at in open_columns if self.known_jobs and at not in self.settled}
        numbered = [at for at in shares if shares[at] >= 0.5 and self.cells[at].are("job")]
        numbered = [at for at in numbered if at in headed or not 0 < self.cells[at].typical < _SMALL_FIGURE]
        best = max(numbered, key=lambda at: (round(shares[at], 1), at in headed), default=None)
        if best is None or is_plain:
            named = [at for at in shares if shares[at] >= 0.5 and self.cells[at].are("text")]
            # On a bill, "Name" is the customer's.
            names = [
                at for at in self.having("job name") if self.part.table or self.part.headings[at].lower() != "name"
            ]
            best = next(iter(headed or self._first_column_of_list() or named or names), None)
        if best is None and self.having("depth", "area", "process") and self.part.table:
            best = next(iter(self.having("road")), None)
        if best is None:
            return
        self._set([best], "job")
        self.ranks[best] = -1
        jobs = len(self.cells[best].sample)
        # One name beside many jobs is a plant's or a customer's.
        self._set([at for at in self.having("job name", "road") if len(self.cells[at].sample) * 2 < jobs], IGNORE)
        if self.cells[best].filled > 2 * jobs > 2:
            self._set([at for at in self.having("job name") if not self._goes_with(at, best)], IGNORE)
        for at in {*headed, *numbered}:
            is_place = self.roles.get(at) in ("road", "job name")
            if at != best and not is_place and (at in headed or self._goes_with(at, best)):
                self._set([at], "other job number" if self._goes_with(at, best) else IGNORE)

    def _first_column_of_list(self) -> list[int]:
        """A list of jobs starts with their numbers."""
        is_list = self.part.table and self.having("process", "depth", "job name") and not self.having("date", "ticket")
        is_open = self.roles.get(0, IGNORE) in (IGNORE, "invoice") and self.cells[0].sample
        is_numbered = self.cells[0].are("job") and not 0 < self.cells[0].typical < _SMALL_FIGURE
        return [0] if is_list and is_open and is_numbered else []

    def _goes_with(self, at: int, job: int) -> bool:
        """Whether each value of the column goes with one job, and each job with one value."""
        own, jobs = (self.part.columns[column].codes for column in (at, job))
        both = (own >= 0) & (jobs >= 0)
        pairs = len(distinct_rows([own[both], jobs[both]], int(both.sum()))[1])
        return pairs <= 1.2 * min(len(np.unique(own[both])), len(np.unique(jobs[both])))

    def _by_cells(self) -> None:
        """Dates, units, machines and products can be told without their headings."""
        self._find_meter_pair()
        has_figures = bool(self.having("quantity", "net", "hours", "gallons", "gross", "meter end", "machine"))
        for at in self._free():
            cells, heading = self.cells[at], plain_words(self.part.headings[at])
            if not self.part.table and not cells.are("process"):
                continue
            if cells.are("number") and _WEEKDAY.fullmatch(heading) and self.having("machine", "machine number", "item"):
                self.roles[at] = "day's hours"
            elif cells.are("date"):
                self.roles[at] = IGNORE if self.having("date", "start", "end", "period end") else "date"
            elif cells.are("unit") and cells.are("words"):
                self.roles[at] = "unit"
            elif cells.are("cost type") and 1 < len(cells.sample) < 9 and self.having("work", "work code"):
                self.roles[at] = "cost type"
            elif cells.are("machine") and cells.share("machine") >= cells.share("product"):
                self.roles[at] = "machine"
            elif (has_figures or self.having("unit")) and (cells.are("product") or cells.are("work")):
                is_item = self.having("quantity", "net", "gross", "unit") and not self.having("item", "machine")
                is_fuel = cells.share_of(lambda cell: says("diesel", cell_text(cell))) >= 0.3
                self.roles[at] = "item" if is_item or is_fuel or cells.share("supply") >= 0.3 else "work"
            elif cells.are("process") and len(cells.sample) <= max(8, cells.filled // 2):
                self.roles[at] = "process"
            elif cells.share("oil") >= 0.5:
                self.roles[at] = "mix type"
            elif cells.are("state") and len(cells.sample) > 1 and not has_figures:
                self.roles[at] = "state"
        # A heading such as "Card Label" or "Truck" says little, but its cells may be the only names of the machines.
        unused = [
            at for at in self.having(IGNORE, "machine number", "employee") if self.cells[at].share("machine") > 0.5
        ]
        if self.part.table and not self.having("machine", "ticket"):
            self._set(unused[:1], "machine")
        if len(self.having("machine hours")) > 1:
            # Beside the machines that we know, the other columns of hours are machines too.
            numbered = [at for at in self.having("machine number") if re.search(r"\d", self.part.headings[at])]
            for at in (*self._free(), *self.having("hours"), *numbered):
                heading, cells = self.part.headings[at], self.cells[at]
                is_named = machine_in(heading)[0] and not heading_says("all_hours", heading)
                if is_named and cells.are("number") and cells.typical < _MONTH_HOURS:
                    self._set([at], "machine hours")
            self._set(self.having("hours"), IGNORE)

    def _find_meter_pair(self) -> None:
        """Two columns of large figures, of which the second is always some hours ahead, are an hour meter's."""
        if self.having("hours", "meter end") or not self.having("machine", "machine number") or not self.part.table:
            return
        unused = [*self._free(), *self.having(IGNORE, "meter")]
        for first in (at for at in sorted(unused) if at + 1 in unused and self.cells[at].typical > _SMALL_FIGURE):
            start, end = (
                figures_in(self.part.columns[at], np.arange(len(self.part.rows))) for at in (first, first + 1)
            )
            if ((end - start > 0) & (end - start <= _DAY_HOURS)).mean() >= 0.8:
                self._set([first], "meter start")
                self._set([first + 1], "meter end")
                return

    def _settle_quantity(self) -> None:
        units = self.having("unit")
        if not self.part.table:
            # On a form, an amount needs a unit of its own.
            self._set([at for at in self.having("quantity", "net") if not self._unit(at)], IGNORE)
        if units and not self.having("quantity", "net"):
            figures = [at for at in self._free() if self.cells[at].are("number")]
            # Elsewhere an amount is money.
            figures += [at for at in self.having(IGNORE) if at == units[0] - 1 and self._is_amount(at)]
            self._set(figures if len(figures) == 1 else [at for at in figures if at == units[0] - 1], "quantity")
            if self.having("project type"):
                # In a list of sites, the amount is the mix that was laid.
                self._set([at for at in self.having("quantity") if self._is_amount(at)], "mix")
        for at in self.having("net")[:1]:
            # Pounds leave no doubt about the ton, but a register's other rows may be in gallons.
            others = self.having("quantity")
            is_whole = all(self.cells[at].filled >= self.cells[other].filled for other in others)
            if is_whole and self._unit(at) and (not units or len(self.cells[units[0]].sample) == 1):
                self._set([*others, *units], IGNORE)
            if not self.having("quantity"):
                self._set([at], "quantity")
        self._set(self.having("net"), IGNORE)
        scale_units = {self._unit(at) for at in self.having("gross", "tare")}
        if not (self.having("gross") and self.having("tare")):
            self._set(self.having("gross", "tare"), IGNORE)
        elif self.having("quantity") and scale_units in ({"lb"}, {self._unit_of_quantity()}):
            self._set(self.having("gross"), "gross to check")
        elif self.having("quantity"):
            self._set(self.having("gross", "tare"), IGNORE)
        if self.having("area") or not self.having("width"):
            self._set(self.having("length", "width"), IGNORE)
        if self.having("area", "length"):
            self._set(self.having("lane miles"), IGNORE)
        for at in self.having("binder", "bitumen", "emulsion", "cement"):
            if not self._unit(at) and self.cells[at].figures and self.cells[at].figures[-1] <= _LARGEST_DOSE:
                self._set([at], "cement dose" if self.roles[at] == "cement" else "binder dose")
        for at in self.having("quantity") if not units else ():
            unit, has_items = self._unit(at), self.having("item", "item number")
            if unit == "gal" and self.having("machine", "machine number") and not has_items:
                self._set([at], "gallons")
            elif (
                unit != "gal"
                and unit
                and self.having("area", "depth", "process", *CARGOES[1:])
                and not self.having("ticket")
            ):
                self._set([at], IGNORE if self.having("mix") else "mix")

    def _is_amount(self, at: int) -> bool:
        return plain_words(self.part.headings[at]) == "amount" and self.cells[at].are("number")

    def _settle_hours(self) -> None:
        if self.having("day's hours"):
            self._set([at for at in self._free() if heading_says("all_hours", self.part.headings[at])], IGNORE)
            self._set(self.having("hours"), IGNORE)
        # A meter's readings must never be added up.
        self._set([at for at in self.having("hours") if self._is_meter(at)], UNKNOWN_ROLE)
        self._prefer_working_time()
        hours = self.having("hours")
        if hours or not (self.having("meter start") and self.having("meter end")):
            self._set(self.having("meter start", "meter end", *([UNKNOWN_ROLE] if hours else [])), IGNORE)
        if not hours or heading_says("all_hours", self.part.headings[hours[0]]):
            self._set(self.having("idle", "overtime"), IGNORE)
        if any(heading_says("straight_time", self.part.headings[at]) for at in hours[1:]):
            self._set(self.having("overtime"), IGNORE)  # the operator's, like the straight time beside it

    def _prefer_working_time(self) -> None:
        """If one column is another plus the idle time, the idle time must not be added to it again."""
        rows = np.arange(len(self.part.rows))
        for idle in self.having("idle")[:1]:
            figures = {
                at: np.nan_to_num(figures_in(self.part.columns[at], rows)) for at in (idle, *self.having("hours"))
            }
            for whole, part in itertools.permutations(self.having("hours"), 2):
                if figures[idle].any() and (abs(figures[whole] - figures[part] - figures[idle]) < 0.15).mean() > 0.9:
                    self._set([whole], IGNORE)

    def _is_meter(self, at: int) -> bool:
        is_named = bool(re.search(r"(?i)meter|smu|reading|lifetime", self.part.headings[at]))
        return self.cells[at].typical > _MONTH_HOURS and bool(is_named or self.having("date", "period end"))

    def _settle_words(self) -> None:
        """A description is a product, a machine, a cost code's name or a job's, as the rest of the table shows."""
        is_listing = bool(self.having("quantity", "gross"))
        has_machines = bool(self.having("hours", "meter end", "day's hours", "gallons", "horsepower"))
        if self.part.table and (is_listing or self.having("hours", "day's hours")):
            # Here a process stands in each row, so it says what that row is.
            self._set(self.having("process"), "item" if is_listing and not self.having("item") else "work")
            self._set(self.having("mix type") if is_listing else [], "item")
            self._set(self.having("state") if self.having("ticket", "invoice", "supplier") else [], IGNORE)
        else:
            # In a list of jobs or on a job's own sheet, the operation is the job's process.
            is_of_days = self.part.table and self.having("date")
            self._set([at for at in self.having("work") if self.cells[at].are("process") and not is_of_days], "process")
        if is_listing and not self.having("item"):
            self._set([at for at in self.having("notes") if self.cells[at].are("product")], "item")
        items = self.having("item")
        for at in items:
            cells = self.cells[at]
            is_work = cells.are("work") and max(cells.share("machine"), cells.share("product")) < 0.3
            follows_code = at - 1 in self.having("work code") and not self.having("work")
            if has_machines and not is_listing and cells.are("machine"):
                self._set([at], "machine")
            elif (follows_code and (is_work or not is_listing)) or (is_work and not is_listing and has_machines):
                self._set([at], "work")
            elif self.having("loads", "miles") and not self.having("area", "depth", "mix") and cells.are("supply"):
                continue  # the cargo in a list of hauls
            elif not is_listing and not (has_machines and cells.share("product") >= 0.3):
                self._set([at], self._description_role(at, has_machines))
        self._set([at for at in self.having("item number") if is_listing and self.cells[at].are("supply")], "item")
        self._rank_by("item", lambda cells: cells.share("product") + cells.share("machine") + cells.share("work") / 2)
        self._set(self.having("item")[1:], "notes")
        self._rank_by("machine", lambda cells: cells.share("machine"))
        if is_listing and not self.having("item", "machine"):
            self._set(self.having("item number"), "item")
        if self.having("ticket") and not has_machines and self._unit_of_quantity() != "gal":
            self._set(self.having("machine number", "machine"), IGNORE)  # the truck on the scale
        # A supplier's customer is the contractor, but a plant's is the road's owner.
        is_register = (
            is_listing
            and bool(self.part.table)
            and any(self.cells[at].share("supply") > 0.8 for at in self.having("item"))
        )
        self._set(self.having("customer"), "contractor" if is_register and not self.having("contractor") else IGNORE)
        if not self.having("kwh"):
            self._set(self.having("meter"), IGNORE)
        else:
            self._set(self.having("work code"), "meter")

    def _description_role(self, at: int, has_machines: bool) -> str:
        cells = self.cells[at]
        if self.having("machine number") and not self.having("machine") and (has_machines or cells.are("machine")):
            return "machine"
        if self.having("work code") and not self.having("work", "job"):
            return "work"
        is_few = len(cells.sample) <= max(8, cells.filled // 2) and not re.search(r"desc", self.part.headings[at], re.I)
        if is_few and cells.are("process"):
            return "process"
        if is_few and cells.share("oil") >= 0.5:
            return "mix type"
        return "job name" if self.having("job") and not self.having("job name") else IGNORE

    def _rank_by(self, role: str, fit: Callable[[ColumnCells], float]) -> None:
        columns = self.having(role)
        for at in columns if len(columns) > 1 else ():
            self.ranks[at] = self.ranks.get(at, 100) - 1000 * round(2 * fit(self.cells[at]))

    def _settle_dates(self) -> None:
        dates = self.having("date")
        is_of_work = self.having(*AMOUNT_ROLES, "gross", "meter end", "length")
        lone = self.having("start", "end")
        if not dates and len(lone) == 1 and self.having("ticket", "quantity") and self.part.table:
            self._set(lone, "date")
        if not dates and not self.having("estimate"):
            unused = [at for at in self.having("period end", IGNORE) if self.cells[at].share("date") > 0.8]
            self._set([at for at in unused if self.cells[at].is_day_by_day][:1], "date")
        if self.having("estimate") or any(self._is_to_date(at) for at in self._chosen("quantity")):
            self._set([*dates, *self.having("end")], "period end")
            self._set(self.having("start"), IGNORE)
        if not self.having("start"):
            # A contract is completed when the overlay is down and the paperwork is done.
            self._set([at for at in self.having("end") if "complet" in self.part.headings[at].casefold()], IGNORE)
        if self.having("date"):
            self._set(self.having("month", "period end", "start", "end"), IGNORE)
        elif self.having("start") and self.having("period end") and not self.having("end"):
            self._set(self.having("period end"), "end")
        self._set(
            [*self.having("test date"), *([] if is_of_work or not self.part.table else self.having("date"))], IGNORE
        )

    def _is_to_date(self, at: int) -> bool:
        return heading_says("to_date", self.part.headings[at])

    def _chosen(self, role: str) -> list[int]:
        """Of several columns for one amount: a weight before a volume, and the day's figure before the total so far."""
        columns = self.having(role)
        is_daily = bool(self.having("ticket")) or role != "quantity"
        is_daily |= not self.having("estimate") and any(self.cells[at].is_day_by_day for at in self.having("date"))
        is_daily |= any(heading_says("one_day", self.part.headings[at]) for at in columns)

        def preference(at: int) -> tuple[bool, ...]:
            is_volume = role in CARGOES and self._unit(at) == "gal"
            return at not in self.settled, self._is_to_date(at) == is_daily, is_volume

        return sorted(columns, key=preference)[:1] if role in AMOUNT_ROLES else columns[:1]

    def _keep_one_of_each(self) -> None:
        for role in set(self.roles.values()) - set(REPEATABLE):
            chosen = self._chosen(role)
            others = [at for at in self.having(role) if at not in chosen]
            # A second weight of mix or oil may be more of it, or the same again.
            for at in others:
                is_doubtful = role in CARGOES and self._unit(at) == self._unit(chosen[0]) and not self._is_to_date(at)
                self._set([at], UNKNOWN_ROLE if is_doubtful else IGNORE)

    def _unit_of_quantity(self) -> str:
        return next(map(self._unit, self.having("quantity")), "")

    def _unit(self, at: int) -> str:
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

    def _role(self, at: int) -> Role:
        name = self.roles.get(at)
        if name is None:
            has_figures = self.cells[at].are("number") and bool(self.part.table)
            return Role(UNKNOWN_ROLE if has_figures else IGNORE)
        role = Role(name, self._unit(at) if name in _MEASURES else "")
        if role.unit == USUAL_UNITS.get(name) or (name in FACT_ROLES and role.unit == "in"):
            role = replace(role, unit="")
        return replace(role, is_to_date=name in AMOUNT_ROLES and self._is_to_date(at))
