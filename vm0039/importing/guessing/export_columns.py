"""What kind of export a file is, and which heading its mapping names for each role, as the column guesser has it."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from vm0039.files.grid import Grid, cell_text
from vm0039.files.tables.finder import table_under
from vm0039.files.tables.header_rows import Header, find_header, header_at, is_words
from vm0039.files.tables.headers import MEASURES, is_straight_time, unit_in
from vm0039.importing.by_job.heading_roles import candidates_for, export_roles
from vm0039.importing.by_job.parts import Part
from vm0039.importing.by_job.surroundings import group_role
from vm0039.importing.exports.export import GROUP_HEADINGS, Export
from vm0039.importing.exports.export_mapping import Columns, ExportKind, Kind, headings_by_role
from vm0039.importing.exports.summed_roles import is_share
from vm0039.importing.screening.running_totals import is_hour_meter, says_running_total
from vm0039.importing.unused_columns import figures_in
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.fields import name_key
from vm0039.records.settings import Settings

from .column_guesser import shortlist

# Each kind needs one role of every group.
REQUIRED_ROLES: Mapping[ExportKind, tuple[tuple[str, ...], ...]] = {
    "tickets": (("ticket",), ("date",)),
    "timecards": (("date",), ("machine",), ("run", "meter", "meter_end")),
    "fuel": (("date",), ("quantity",)),
    "bills": (("start", "end"), ("usage", "reading")),
}
# A first mapping shows these only where the export has them.
_RARE_ROLES = ("line", "adjusted", "meter_start", "meter_end", "days", "reading", "multiplier")
_METER_ROLES = ("meter", "meter_start", "meter_end", "reading")
_SAMPLE_ROWS = 5000
_SAMPLE_VALUES = 200
Guess = dict[str, str | list[str] | None]


def header_row(grid: Grid, stated: Columns) -> Header | None:
    """The row with the most headings that the mapping names or that we know. None if the sheet holds no table."""
    named = {name_key(text) for own in headings_by_role(stated).values() for text in own}

    def is_named(text: str) -> bool:
        return name_key(text) in named

    def is_heading(text: str) -> bool:
        return is_named(text) or any(candidates_for(text, kind) for kind in REQUIRED_ROLES)

    header = find_header(grid, is_heading, lambda header: sum(map(is_named, header.texts))) or find_header(grid)
    counts = grid.filled_counts()
    if header is None and counts.max(initial=0) > 1:
        widest = int(np.argmax(counts))
        return header_at(grid, range(widest, widest + 1))
    return header


def guess_kind(grids: Sequence[Grid]) -> Kind:
    """A file is of a kind of export if its longest sheet is. Anything else is a table."""
    kinds = [_sheet_kind(grid) for grid in grids]
    kind = kinds[int(np.argmax([grid.height for grid in grids]))]
    # Daily reports look like timecards, but come with a summary of jobs.
    if kind is None or (kind in ("timecards", "fuel") and set(kinds) != {kind} and kinds.count(kind) > 1):
        return "table"
    return kind


def _sheet_kind(grid: Grid) -> ExportKind | None:
    header = header_row(grid, {})
    if header is None:
        return None
    part = _part_under(grid, header)
    choices = {kind: _Choice(kind, part) for kind in REQUIRED_ROLES}
    tickets, cards, fuel, bills = (choice.columns() for choice in choices.values())
    having = choices["tickets"].guesser.having
    if has_roles("bills", bills) and not (tickets["ticket"] or cards["machine"]):
        return "bills"
    # A job-cost ledger, a summary of whole jobs and a sheet of labels and values are no exports.
    is_summary = having("start") and having("end") and not having("date")
    if (
        (having("cost type") and having("work code", "work"))
        or is_summary
        or (fuel["quantity"] and not is_words(str(fuel["quantity"])))
    ):
        return None
    if has_roles("timecards", cards):
        return "timecards"
    is_fuel = any(fits("diesel|fuel", text) for text in header.texts)
    products = _values(part, fuel["product"])
    is_fuel |= any(fits(patterns()["diesel"], text) for text in products)
    is_fuel |= bool(fuel["machine"] and not products and unit_in(str(fuel["quantity"]), MEASURES) in ("gal", "L"))
    if has_roles("fuel", fuel) and is_fuel and (fuel["machine"] or fuel["receipt"] or fuel["product"]):
        return "fuel"
    # A summary counts its loads. Scale tickets number them, and only they have a gross weight.
    counts_loads = re.search(r"(?i)\bloads\b", str(tickets["ticket"]))
    # Only a reading by job uses the miles in a supplier's list.
    is_list = counts_loads or having("miles")
    if has_roles("tickets", tickets) and (tickets["gross"] or (tickets["net"] and not is_list)):
        return "tickets"
    return None


def has_roles(kind: ExportKind, columns: Columns) -> bool:
    """Whether the columns are enough for this kind of export."""
    return all(any(columns.get(role) for role in group) for group in REQUIRED_ROLES[kind])


def guess_columns(kind: ExportKind, grid: Grid, header: Header, settings: Settings) -> Guess:
    """The heading for each role, or None."""
    columns = _Choice(kind, _part_under(grid, header)).columns()
    if kind == "timecards" and has_roles(kind, columns) and columns["run"]:
        export = Export(grid, header, headings_by_role(columns), settings)
        if is_hour_meter(export.figures("run")[0], export.labels("machine").codes, export.dates("date")):
            columns |= {"meter": columns["run"], "run": None, "idle": None, "overtime": None}
    rare = (*_RARE_ROLES, "meter") if kind == "timecards" else _RARE_ROLES
    return {role: heading for role, heading in columns.items() if heading or role not in rare}


def is_usage_part(heading: str) -> bool:
    """Whether the heading names an hour, a tier or a time of use."""
    return any(candidate.role == "usage part" for candidate in candidates_for(heading, "bills"))


def _part_under(grid: Grid, header: Header) -> Part:
    table = table_under(grid, header, end=header.rows.stop + _SAMPLE_ROWS)
    headed = [at for at, text in enumerate(header.texts) if text]
    columns = [grid.columns[at].take(table.records) for at in headed]
    return Part(grid, [header.texts[at] for at in headed], columns, table.records, table)


def _values(part: Part, heading: object) -> list[str]:
    if heading not in part.headings:
        return []
    return [cell_text(cell) for cell in part.columns[part.headings.index(heading)].values[:_SAMPLE_VALUES]]


class _Choice:
    """Chooses among the columns that the guesser lists for each role, by the rules of one kind of export."""

    def __init__(self, kind: ExportKind, part: Part) -> None:
        self.kind, self.part = kind, part
        self.guesser = shortlist(part, kind)

    def columns(self) -> Guess:
        columns: Guess = {}
        for role in export_roles(self.kind):
            columns[role] = next((text for text in self._listed(role) if text not in columns.values()), None)
        if self.kind == "tickets" and not columns["status"]:
            columns["status"] = next(filter(self._has_void_codes, self.part.headings), None)
        if self.kind == "timecards":
            self._settle_hours(columns)
        if self.kind == "bills":
            self._settle_usage(columns)
        if self.kind in ("timecards", "fuel"):
            self._settle_machine(columns)
        self._settle_groups(columns)
        return columns

    def _having(self, role: str) -> list[str]:
        return [self.part.headings[at] for at in self.guesser.having(role)]

    def _listed(self, role: str) -> list[str]:
        """Last come the columns that only their headings speak for, so that a bad cell is reported in its own row."""
        ours = export_roles(self.kind)[role]
        unsure = [
            text
            for at, text in enumerate(self.part.headings)
            if at not in self.guesser.roles and any(one.role in ours for one in candidates_for(text, self.kind))
        ]
        listed = [text for own in ours for text in self._having(own)]
        listed.sort(key=lambda text: not _values(self.part, text))
        return [text for text in (*listed, *unsure) if self._suits(role, text)]

    def _suits(self, role: str, heading: str) -> bool:
        if role not in patterns()["figure_roles"] or role in _METER_ROLES:
            return True
        if role == "run" and fits("^st$", heading):
            # With no OT beside it, ST may be a state or short tons.
            return is_straight_time("ST", self.part.headings)
        return not (says_running_total(heading, is_numbered=True) or is_share(heading))

    def _has_void_codes(self, heading: str) -> bool:
        marks = f"{patterns()['void']}|{patterns()['void_letter']}"
        is_status = fits(patterns()["status_column"], heading)
        return is_status and any(fits(marks, text) for text in _values(self.part, heading))

    def _settle_machine(self, columns: Guess) -> None:
        """Machines that we do not know by name are listed as numbers. The column with the most words names them."""
        numbers = sorted(self.guesser.having("machine number"), key=lambda at: not self.guesser.cells[at].are("text"))
        if not columns["machine"]:
            names = iter(self.part.headings[at] for at in numbers)
            columns |= {"machine": next(names, None), "number": next(names, None)}

    def _settle_groups(self, columns: Guess) -> None:
        """A report that is grouped by machine, job or product has no column for it."""
        named = {group_role(text) for _, text in self.part.group_rows}
        for ours, role in (("machine", "machine"), ("job", "job"), ("item", "product")):
            if named == {ours} and role in columns and not columns[role]:
                columns[role] = GROUP_HEADINGS

    def _settle_hours(self, columns: Guess) -> None:
        """Hours on the card come first, then two readings on the card, then one."""
        if not (columns["meter_start"] and columns["meter_end"]):
            columns |= {"meter": columns["meter"] or columns["meter_end"], "meter_start": None, "meter_end": None}
        if columns["run"]:
            columns |= {"meter": None, "meter_start": None, "meter_end": None}
        elif columns["meter_end"]:
            columns["meter"] = None
        if len(overtime := self._listed("overtime")) > 1:
            columns["overtime"] = sorted(overtime, key=self.part.headings.index)
        if not columns["run"] or fits(patterns()["all_hours"], str(columns["run"])):
            columns |= {"idle": None, "overtime": None}

    def _settle_usage(self, columns: Guess) -> None:
        """Use may be split by time of day, with or without a column for the total."""
        parts = sorted(self._having("usage part"), key=self.part.headings.index)
        if parts and not columns["usage"]:
            totals = [text for text in parts if self._adds_up(text, parts)] or parts
            columns["usage"] = totals if len(totals) > 1 else totals[0]
        if columns["usage"]:
            # A bill's usage has its multiplier in it already.
            columns |= {"reading": None, "multiplier": None}
        if (
            columns["start"]
            and columns["end"]
            and fits("read", str(columns["end"]))
            and not fits("start|from", str(columns["start"]))
        ):
            columns["end"] = None  # the day on which a day's use was read
        if columns["days"] and not columns["end"] and not fits("start|from|begin", str(columns["start"])):
            columns |= {"start": None, "end": columns["start"]}  # a bill is dated by its last day

    def _adds_up(self, total: str, parts: list[str]) -> bool:
        if not fits("total", total):
            return False
        rows = np.arange(len(self.part.rows))
        figures = {text: figures_in(self.part.columns[self.part.headings.index(text)], rows) for text in parts}
        whole = np.nan_to_num(figures.pop(total))
        return bool(np.allclose(whole, np.nansum(list(figures.values()), axis=0), atol=0.01))
