"""The figure and the unit in a row's column of amounts, with what must be added to it or taken off."""

import re

from vm0039.records.findings import Fault
from vm0039.reference.trade_words import says
from vm0039.reference.units import convertible, ratio

from . import field_values
from .roles import CARGOES, USUAL_UNITS
from .rows import Row


def amount_in(row: Row, at: int) -> tuple[float, str] | None:
    role, cell = row.mapped.roles[at], row.at(at)
    extras = (
        [own for name in ("idle", "overtime") for own in row.mapped.columns.get(name, ())]
        if role.name == "hours"
        else []
    )
    figures = [(own, row.mapped.figure(found)) for own in (at, *extras) if (found := row.at(own)) is not None]
    if not figures or (cell is None and not extras):
        return None
    if role.name == "hours":
        return sum(value * _to(unit_of_amount(row, own, written), "h") for own, (value, written) in figures), "h"
    value, written = figures[0][1]
    unit = unit_of_amount(row, at, written)
    if role.name in ("gross", "meter end"):
        less = row.number_in("tare" if role.name == "gross" else "meter start")
        if less is None or less > value:
            raise Fault("invalid-value", "The tare or the first reading is blank, or is the larger figure.")
        return round(value - less, 6), unit if role.name == "gross" else "h"
    if role.name == "length":
        width = row.number_in("width")
        if width is None:
            raise Fault("missing-value", "The width is blank.")
        return value * _to(unit, "ft") * width, "sqft"
    return value, unit


def _to(unit: str, wanted: str) -> float:
    if not convertible(unit, wanted):
        raise Fault("unknown-unit", f"Its unit must be one like {wanted}. Put the unit in the heading.")
    return ratio(unit, wanted)


def unit_of_amount(row: Row, at: int, written: str | None) -> str:
    role = row.mapped.roles[at]
    if role.name in ("quantity", "gross") and not written and (text := row.text("unit")):
        return field_values.unit_in_cell(text) or text
    if role.name in CARGOES and not (written or role.unit) and row.mapped.columns.get("unit") == [at + 1]:
        return field_values.unit_in_cell(row.text("unit")) or row.text("unit")
    in_brackets = re.search(r"\((\w+)\)$", row.text("item")) if role.name == "quantity" else None
    if in_brackets and not (written or role.unit) and (unit := field_values.unit_in_cell(in_brackets[1])):
        return unit
    is_fuel = role.name == "quantity" and any(says(words, row.text("item")) for words in ("diesel", "not_diesel"))
    return written or role.unit or ("gal" if is_fuel else USUAL_UNITS.get(role.name, ""))
