"""Reads a cell as the value of a fact, whether a file states it or a person typed it."""

from vm0039.base.formatting import figure
from vm0039.files.grid import Cell, cell_text
from vm0039.files.values.cells import Conventions, read_choice, read_day, read_figure, share_under_percent
from vm0039.records.fields import STATES
from vm0039.records.findings import Fault, either, quoted
from vm0039.records.job_entries import Value
from vm0039.reference.job_facts import FactKind
from vm0039.reference.units import convertible, ratio

# Our own files and the contractors' are American.
US_STYLE = Conventions(date_orders=frozenset({"month-first"}))
_QUANTITY_UNITS = ("short ton", "ton", "t", "lb", "kg", "gal")
_LONGEST_TEXT = 200
_YEARS = range(1990, 2200)


def read_fact(kind: FactKind, cell: Cell, unit: str = "", style: Conventions = US_STYLE) -> tuple[Value, str]:
    """The value in the fact's own unit, and for a quantity its unit. `unit` is what the cell's heading states."""
    if isinstance(cell, Fault):
        raise cell
    if kind.kind == "text":
        return _text(kind, cell), ""
    if kind.kind == "state":
        return read_choice(cell, STATES), ""
    if kind.kind == "choice":
        return read_choice(cell, tuple(kind.choices)), ""
    if kind.kind == "date":
        day = read_day(cell, style)
        if day.year not in _YEARS:
            raise Fault("not-a-date", f"The year {day.year} cannot be right. Write the date like 2025-07-14.")
        return day, ""
    value, written = read_figure(cell, style)
    if kind.kind == "quantity":
        return _within_limits(kind, value, cell), _quantity_unit(value, written or unit)
    if kind.kind == "share":
        return _within_limits(kind, _share(kind, value, written), cell), ""
    unit = written or unit
    if unit and unit != kind.unit:
        if not convertible(unit, kind.unit or ""):
            raise Fault(
                "unknown-unit", f"{kind.label} cannot be in {unit}. Give it in {kind.unit or 'a plain number'}."
            )
        value *= ratio(unit, kind.unit or "")
    return _within_limits(kind, value, cell), ""


def written_fact(kind: FactKind, value: Value, unit: str = "") -> str:
    """The value as `read_fact` reads it back, and as a message shows it."""
    if not isinstance(value, float):
        return str(value)
    if kind.kind == "share":
        return f"{cell_text(round(100 * value, 8))}%"
    return f"{cell_text(round(value, 8))} {unit}".rstrip()


def _text(kind: FactKind, cell: Cell) -> str:
    text = " ".join(cell_text(cell).split())
    if len(text) > _LONGEST_TEXT and kind.name not in ("left_out", "ownership", "origin", "destination", "unread"):
        raise Fault("invalid-value", f"{kind.label} is too long. Keep it under {_LONGEST_TEXT} characters.")
    return text


def _share(kind: FactKind, value: float, written: str | None) -> float:
    """The usual range of each share is so narrow that 2.5 and 0.025 can both mean only 2.5%."""
    if written not in (None, "%"):
        raise Fault("unknown-unit", f"{kind.label} cannot be in {written}. Write it like 2.5%.")
    if written:
        return value / 100
    return share_under_percent(value, is_dose=kind.high < 1)


def _quantity_unit(value: float, unit: str) -> str:
    if not unit and value == 0:
        return "short ton"
    if unit not in _QUANTITY_UNITS:
        message = (
            f'Write the unit after the amount, such as "{figure(value)} short tons". Use {either(_QUANTITY_UNITS)}.'
        )
        raise Fault("missing-unit", message)
    return unit


def _within_limits(kind: FactKind, value: float, cell: Cell) -> float:
    if not kind.low <= value <= kind.high:
        low, high = (written_fact(kind, float(limit), kind.unit or "") for limit in (kind.low, kind.high))
        wanted = f"from {low} to {high}" if kind.high < FactKind.high else f"at least {low}"
        message = f"{quoted(cell_text(cell))} cannot be right for {kind.label.lower()}. It should be {wanted}."
        raise Fault("invalid-value", message)
    return float(value)
