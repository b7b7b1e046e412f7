"""Chooses among the columns of weights and of hours, so that nothing is counted twice."""

import itertools
import re

import numpy as np

from vm0039.importing.by_job.heading_roles import heading_says
from vm0039.importing.by_job.roles import (
    CARGOES,
    IGNORE,
    UNKNOWN_ROLE,
)
from vm0039.importing.unused_columns import figures_in
from vm0039.reference.trade_words import plain_words

from .guessed_columns import MONTH_HOURS, GuessedColumns

_LARGEST_DOSE = 8


def settle_quantity(table: GuessedColumns) -> None:
    """Of the weights and sizes, keep the one that says the most, and ignore those that repeat it."""
    units = table.having("unit")
    if not table.is_table:
        # On a form, an amount needs a unit of its own.
        table.give([at for at in table.having("quantity", "net") if not table.unit(at)], IGNORE)
    if units and not table.having("quantity", "net"):
        figures = [at for at in table.free() if table.cells[at].are("number")]
        # Elsewhere an amount is money.
        figures += [at for at in table.having(IGNORE) if at == units[0] - 1 and _is_amount(table, at)]
        table.give(figures if len(figures) == 1 else [at for at in figures if at == units[0] - 1], "quantity")
        if table.having("project type"):
            # In a list of sites, the amount is the mix that was laid.
            table.give([at for at in table.having("quantity") if _is_amount(table, at)], "mix")
    for at in table.having("net")[:1]:
        # Pounds leave no doubt about the ton, but a register's other rows may be in gallons.
        others = table.having("quantity")
        is_whole = all(table.cells[at].filled >= table.cells[other].filled for other in others)
        if is_whole and table.unit(at) and (not units or len(table.cells[units[0]].sample) == 1):
            table.give([*others, *units], IGNORE)
        if not table.having("quantity"):
            table.give([at], "quantity")
    table.give(table.having("net"), IGNORE)
    scale_units = {table.unit(at) for at in table.having("gross", "tare")}
    if not (table.having("gross") and table.having("tare")):
        table.give(table.having("gross", "tare"), IGNORE)
    elif table.having("quantity") and scale_units in ({"lb"}, {table.unit_of_quantity()}):
        table.give(table.having("gross"), "gross to check")
    elif table.having("quantity"):
        table.give(table.having("gross", "tare"), IGNORE)
    if table.having("area") or not table.having("width"):
        table.give(table.having("length", "width"), IGNORE)
    if table.having("area", "length"):
        table.give(table.having("lane miles"), IGNORE)
    for at in table.having("binder", "bitumen", "emulsion", "cement"):
        if not table.unit(at) and table.cells[at].figures and table.cells[at].figures[-1] <= _LARGEST_DOSE:
            table.give([at], "cement dose" if table.roles[at] == "cement" else "binder dose")
    for at in table.having("quantity") if not units else ():
        unit, has_items = table.unit(at), table.having("item", "item number")
        if unit == "gal" and table.having("machine", "machine number") and not has_items:
            table.give([at], "gallons")
        elif (
            unit != "gal"
            and unit
            and table.having("area", "depth", "process", *CARGOES[1:])
            and not table.having("ticket")
        ):
            table.give([at], IGNORE if table.having("mix") else "mix")


def _is_amount(table: GuessedColumns, at: int) -> bool:
    return plain_words(table.part.headings[at]) == "amount" and table.cells[at].are("number")


def settle_hours(table: GuessedColumns) -> None:
    """Keep the machine's own hours, with its idle time counted once."""
    if table.having("day's hours"):
        table.give([at for at in table.free() if heading_says("all_hours", table.part.headings[at])], IGNORE)
        table.give(table.having("hours"), IGNORE)
    # A meter's readings must never be added up.
    table.give([at for at in table.having("hours") if _is_meter(table, at)], UNKNOWN_ROLE)
    _prefer_working_time(table)
    hours = table.having("hours")
    if hours or not (table.having("meter start") and table.having("meter end")):
        table.give(table.having("meter start", "meter end", *([UNKNOWN_ROLE] if hours else [])), IGNORE)
    if not hours or heading_says("all_hours", table.part.headings[hours[0]]):
        table.give(table.having("idle", "overtime"), IGNORE)
    if any(heading_says("straight_time", table.part.headings[at]) for at in hours[1:]):
        table.give(table.having("overtime"), IGNORE)  # the operator's, like the straight time beside it


def _prefer_working_time(table: GuessedColumns) -> None:
    """If one column is another plus the idle time, the idle time must not be added to it again."""
    rows = np.arange(len(table.part.rows))
    for idle in table.having("idle")[:1]:
        figures = {at: np.nan_to_num(figures_in(table.part.columns[at], rows)) for at in (idle, *table.having("hours"))}
        for whole, part in itertools.permutations(table.having("hours"), 2):
            if figures[idle].any() and (abs(figures[whole] - figures[part] - figures[idle]) < 0.15).mean() > 0.9:
                table.give([whole], IGNORE)


def _is_meter(table: GuessedColumns, at: int) -> bool:
    is_named = bool(re.search(r"(?i)meter|smu|reading|lifetime", table.part.headings[at]))
    return table.cells[at].typical > MONTH_HOURS and bool(is_named or table.having("date", "period end"))
