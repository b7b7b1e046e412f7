"""Gives a role to the columns whose headings say nothing, by what their cells hold."""

import re

import numpy as np

from vm0039.files.grid import cell_text
from vm0039.importing.by_job.heading_roles import heading_says, machine_in
from vm0039.importing.by_job.roles import (
    IGNORE,
)
from vm0039.importing.unused_columns import figures_in
from vm0039.reference.trade_words import plain_words, says

from .guessed_columns import MONTH_HOURS, SMALL_FIGURE, GuessedColumns

_WEEKDAY = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*( \d+ \d+( \d+)?)?|\d+ \d+( \d+)?")
_DAY_HOURS = 24


def name_by_cells(table: GuessedColumns) -> None:
    """Dates, units, machines and products can be told without their headings."""
    _find_meter_pair(table)
    has_figures = bool(table.having("quantity", "net", "hours", "gallons", "gross", "meter end", "machine"))
    for at in table.free():
        cells, heading = table.cells[at], plain_words(table.part.headings[at])
        if not table.is_table and not cells.are("process"):
            continue
        if cells.are("number") and _WEEKDAY.fullmatch(heading) and table.having("machine", "machine number", "item"):
            table.roles[at] = "day's hours"
        elif cells.are("date"):
            table.roles[at] = IGNORE if table.having("date", "start", "end", "period end") else "date"
        elif cells.are("unit") and cells.are("words"):
            table.roles[at] = "unit"
        elif cells.are("cost type") and 1 < len(cells.sample) < 9 and table.having("work", "work code"):
            table.roles[at] = "cost type"
        elif cells.are("machine") and cells.share("machine") >= cells.share("product"):
            table.roles[at] = "machine"
        elif (has_figures or table.having("unit")) and (cells.are("product") or cells.are("work")):
            is_item = table.having("quantity", "net", "gross", "unit") and not table.having("item", "machine")
            is_fuel = cells.share_of(lambda cell: says("diesel", cell_text(cell))) >= 0.3
            table.roles[at] = "item" if is_item or is_fuel or cells.share("supply") >= 0.3 else "work"
        elif cells.are("process") and len(cells.sample) <= max(8, cells.filled // 2):
            table.roles[at] = "process"
        elif cells.share("oil") >= 0.5:
            table.roles[at] = "mix type"
        elif cells.are("state") and len(cells.sample) > 1 and not has_figures:
            table.roles[at] = "state"
    # A heading such as "Card Label" or "Truck" says little, but its cells may be the only names of the machines.
    unused = [at for at in table.having(IGNORE, "machine number", "employee") if table.cells[at].share("machine") > 0.5]
    if table.is_table and not table.having("machine", "ticket"):
        table.give(unused[:1], "machine")
    if len(table.having("machine hours")) > 1:
        # Beside the machines that we know, the other columns of hours are machines too.
        numbered = [at for at in table.having("machine number") if re.search(r"\d", table.part.headings[at])]
        for at in (*table.free(), *table.having("hours"), *numbered):
            heading, cells = table.part.headings[at], table.cells[at]
            is_named = machine_in(heading)[0] and not heading_says("all_hours", heading)
            if is_named and cells.are("number") and cells.typical < MONTH_HOURS:
                table.give([at], "machine hours")
        table.give(table.having("hours"), IGNORE)


def _find_meter_pair(table: GuessedColumns) -> None:
    """Two columns of large figures, of which the second is always some hours ahead, are an hour meter's."""
    if table.having("hours", "meter end") or not table.having("machine", "machine number") or not table.is_table:
        return
    unused = [*table.free(), *table.having(IGNORE, "meter")]
    for first in (at for at in sorted(unused) if at + 1 in unused and table.cells[at].typical > SMALL_FIGURE):
        start, end = (figures_in(table.part.columns[at], np.arange(len(table.part.rows))) for at in (first, first + 1))
        if ((end - start > 0) & (end - start <= _DAY_HOURS)).mean() >= 0.8:
            table.give([first], "meter start")
            table.give([first + 1], "meter end")
            return
