"""A first guess at what an export is, and which of its columns has each role."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from vm0039.files.grid import Grid, RawColumn, cell_text
from vm0039.files.tables.header_rows import Header, find_header, header_at
from vm0039.files.tables.headers import MEASURES, is_straight_time, unit_in
from vm0039.importing.exports.export import Export
from vm0039.importing.exports.export_mapping import Columns, ExportKind, Kind, headings_by_role
from vm0039.importing.exports.summed_roles import is_share, unit_of
from vm0039.importing.screening.running_totals import is_hour_meter, says_running_total
from vm0039.importing.unused_columns import figures_in
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.fields import name_key
from vm0039.records.settings import Settings
from vm0039.reference.units import convertible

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
Guess = dict[str, str | list[str] | None]


def header_row(grid: Grid, stated: Columns) -> Header | None:
    """The row with the most headings that the mapping names or that we know. None if the sheet holds no table."""
    named = {name_key(text) for own in headings_by_role(stated).values() for text in own}
    known = {wanted for roles in patterns()["columns"].values() for own in roles.values() for wanted in own}

    def is_named(text: str) -> bool:
        return name_key(text) in named

    def is_heading(text: str) -> bool:
        return is_named(text) or any(fits(wanted, text) for wanted in known)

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
    tickets, cards, fuel, bills = (_Guesser(kind, grid, header).columns() for kind in REQUIRED_ROLES)
    if has_roles("bills", bills) and not (tickets["ticket"] or cards["machine"]):
        return "bills"
    if has_roles("timecards", cards):
        return "timecards"
    is_fuel = any(fits("diesel|fuel", text) for text in header.texts)
    products = _Guesser("fuel", grid, header).values(fuel["product"])
    is_fuel |= any(fits(patterns()["diesel"], text) for text in products)
    is_fuel |= bool(fuel["machine"] and not products and unit_in(str(fuel["quantity"]), MEASURES) in ("gal", "L"))
    if has_roles("fuel", fuel) and is_fuel and (fuel["machine"] or fuel["receipt"] or fuel["product"]):
        return "fuel"
    # A summary counts its loads. Scale tickets number them, and only they have a gross weight.
    counts_loads = re.search(r"(?i)\bloads\b", str(tickets["ticket"]))
    if has_roles("tickets", tickets) and (tickets["gross"] or (tickets["net"] and not counts_loads)):
        return "tickets"
    return None


def has_roles(kind: ExportKind, columns: Columns) -> bool:
    """Whether the columns are enough for this kind of export."""
    return all(any(columns.get(role) for role in group) for group in REQUIRED_ROLES[kind])


def guess_columns(kind: ExportKind, grid: Grid, header: Header, settings: Settings) -> Guess:
    """The heading for each role, or None."""
    columns = _Guesser(kind, grid, header).columns()
    if kind == "timecards" and has_roles(kind, columns) and columns["run"]:
        export = Export(grid, header, headings_by_role(columns), settings)
        if is_hour_meter(export.figures("run")[0], export.labels("machine").codes, export.dates("date")):
            columns |= {"meter": columns["run"], "run": None, "idle": None, "overtime": None}
    rare = (*_RARE_ROLES, "meter") if kind == "timecards" else _RARE_ROLES
    return {role: heading for role, heading in columns.items() if heading or role not in rare}


class _Guesser:
    """Goes by the headings, and by the cells under them where a heading could mean two things."""

    def __init__(self, kind: ExportKind, grid: Grid, header: Header) -> None:
        self.kind, self.grid = kind, grid
        self.headings = header.texts
        first = header.rows.stop
        self.rows = np.arange(first, grid.height)
        self.free = [text for text in self.headings if text and not fits(patterns()["never"], text)]

    def column(self, heading: str) -> RawColumn:
        return self.grid.columns[self.headings.index(heading)]

    def values(self, heading: object) -> list[str]:
        if not isinstance(heading, str):
            return []
        return [cell_text(cell) for cell in self.column(heading).take(self.rows[:_SAMPLE_ROWS]).values]

    def columns(self) -> Guess:
        columns: Guess = {}
        for role, own in patterns()["columns"][self.kind].items():
            fitting = (text for wanted in own for text in self.free if fits(wanted, text) and self._suits(role, text))
            columns[role] = next(fitting, None)
            self.free = [text for text in self.free if text != columns[role]]
        if self.kind == "tickets" and not columns["status"]:
            columns["status"] = next(filter(self._has_void_codes, self.free), None)
        if self.kind == "timecards":
            self._settle_hours(columns)
        if self.kind == "bills":
            self._settle_usage(columns)
        if self.kind in ("timecards", "fuel") and not columns["machine"]:
            columns |= {"machine": columns["number"], "number": None}
        return columns

    def _suits(self, role: str, heading: str) -> bool:
        if (
            role not in _METER_ROLES
            and role in patterns()["figure_roles"]
            and says_running_total(heading, is_numbered=True)
        ):
            return False
        if role in patterns()["figure_roles"] and is_share(heading):
            return False
        values = self.values(heading)[:50]
        if role == "unit":
            return not values or any(unit_of(text) or fits(patterns()["other_service"], text) for text in values)
        if role in ("machine", "number") and fits("^unit$", heading):
            return not self._suits("unit", heading)
        if role == "product":
            return unit_in(heading, MEASURES) not in ("gal", "L")
        if role == "run" and fits("^st$", heading):
            # With no OT beside it, ST may be a state or short tons.
            return is_straight_time("ST", self.headings)
        if role in ("gross", "tare", "net"):
            return not fits("time$|date$", heading)
        if role == "time":
            return not values or any(re.match(r"\d\d?(:\d\d.*|\s*[AaPp][Mm])?$", text) for text in values)
        if role in ("quantity", "days", "adjusted", "meter_start", "meter_end"):
            return not values or bool(np.isfinite(figures_in(self.column(heading), self.rows[:_SAMPLE_ROWS])).any())
        if role == "usage":
            return not fits(patterns()["sent_to_grid"], heading) and not re.search(r"(?i)cost|\$|\bkw\b", heading)
        return True

    def _has_void_codes(self, heading: str) -> bool:
        marks = f"{patterns()['void']}|{patterns()['void_letter']}"
        return fits(patterns()["status_column"], heading) and any(fits(marks, text) for text in self.values(heading))

    def _settle_hours(self, columns: Guess) -> None:
        """Hours on the card come first, then two readings on the card, then one."""
        if not (columns["meter_start"] and columns["meter_end"]):
            columns |= {"meter": columns["meter"] or columns["meter_end"], "meter_start": None, "meter_end": None}
        if columns["run"]:
            columns |= {"meter": None, "meter_start": None, "meter_end": None}
        elif columns["meter_end"]:
            columns["meter"] = None
        more = [
            text for text in self.free if any(fits(own, text) for own in patterns()["columns"]["timecards"]["overtime"])
        ]
        if more:
            columns["overtime"] = [str(columns["overtime"]), *more]
        if not columns["run"] or fits(patterns()["all_hours"], str(columns["run"])):
            columns |= {"idle": None, "overtime": None}

    def _settle_usage(self, columns: Guess) -> None:
        """Use may be split by time of day, with or without a column for the total."""
        parts = [text for text in self.free if fits(patterns()["usage_part"], text) and self._is_usage(text)]
        if len(parts) > 1 and not columns["usage"]:
            totals = [text for text in parts if self._adds_up(text, parts)]
            columns["usage"] = totals[0] if totals else parts
        elif not columns["usage"]:
            in_energy = (text for text in self.free if convertible(unit_in(text, MEASURES) or "", "kWh"))
            columns["usage"] = next(filter(self._is_usage, in_energy), None)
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

    def _is_usage(self, heading: str) -> bool:
        unit = unit_in(heading, MEASURES)
        is_energy = unit in (None, "h") or convertible(str(unit), "kWh")
        is_other = fits(patterns()["harmless_column"], heading) or fits("read", heading)
        has_figures = np.isfinite(figures_in(self.column(heading), self.rows[:_SAMPLE_ROWS])).any()
        return bool(is_energy and has_figures and not is_other and self._suits("usage", heading))

    def _adds_up(self, total: str, parts: list[str]) -> bool:
        if not fits("total", total):
            return False
        whole = np.nan_to_num(figures_in(self.column(total), self.rows))
        others = [figures_in(self.column(text), self.rows) for text in parts if text != total]
        return bool(np.allclose(whole, np.nansum(others, axis=0), atol=0.01))
