"""Puts a value in a draft's column, without losing the unit or the date order that the sheet gave it."""

from vm0039.files.grid import cell_text
from vm0039.files.values.cells import Conventions, in_unit_of, read_day, read_figure
from vm0039.files.values.numbers import NumberStyle
from vm0039.files.values.road_measures import read_lanes
from vm0039.records.columns import Column
from vm0039.records.findings import Fault
from vm0039.reference.aliases import unit_named

from .drafts import Draft
from .references import CellReading, Problem
from .steps import Steps


def fill_column(draft: Draft, column: Column, reading: CellReading, steps: Steps) -> None:
    """Raises Problem if the value is not of the column's kind."""
    if reading.place:
        draft.places[column.name] = reading.place
    if reading.cell is None:
        return
    key = f"{draft.key}.{column.name}"
    try:
        if column.kind == "number":
            _fill_number(draft, column, reading, steps, key)
        elif column.kind == "date":
            draft.cells[column.name] = read_day(reading.cell, steps.scope.conventions)
        else:
            draft.cells[column.name] = reading.text
    except Fault as fault:
        raise Problem((reading.place or steps.scope.places[key]).error(fault.code, fault.message)) from None


def _fill_number(draft: Draft, column: Column, reading: CellReading, steps: Steps, key: str) -> None:
    number, unit = steps.figure(reading, key)
    has_own_unit = isinstance(reading.cell, str) and steps.figure(CellReading(reading.cell, reading.place), key)[1]
    cell: float | str = number
    if has_own_unit and _reads_the_same(reading.text, number):
        cell = reading.text
    elif has_own_unit and (lanes := read_lanes(reading.text, steps.scope.conventions_for(reading).numbers)):
        cell = f"{lanes[0]} @ {with_unit(lanes[1], 'ft')}"
    elif column.unit == "share" and not has_own_unit:
        cell = in_unit_of(column, number, None, unit)
    elif unit and unit != column.unit and (has_own_unit or column.name != draft.recipe.model.measured):
        cell = with_unit(number, unit)
    draft.cells[column.name] = cell
    draft.figures[column.name] = number, unit or column.unit


def _reads_the_same(text: str, number: float) -> bool:
    """Whether the text can stand in our own files. It may say more than its figure, as "2 @ 11'" does."""
    try:
        return read_figure(text, Conventions(numbers=NumberStyle(comma_allowed=False)))[0] == number
    except Fault:
        return False


def with_unit(number: float, unit: str | None) -> float | str:
    """A figure and its unit in one cell."""
    if unit is None:
        return number
    return f"{cell_text(number)} {unit}"


def settle_unit(draft: Draft) -> None:
    """Give the `unit` column the unit in the heading, and keep both in sight where they disagree."""
    measured = draft.recipe.model.measured
    if measured is None or measured not in draft.figures:
        draft.cells.pop("unit", None)
        return
    number, unit = draft.figures[measured]
    stated = unit_named(draft.cells.get("unit") or "")
    is_bare = isinstance(draft.cells[measured], float)
    if is_bare and unit and "unit" not in draft.cells:
        draft.cells["unit"] = unit
    elif unit == "ton" and stated in ("t", "short ton"):
        unit = stated
    elif is_bare and unit and unit != stated:
        draft.cells[measured] = with_unit(number, unit)
    draft.figures[measured] = number, unit or stated


def settle_basis(draft: Draft) -> None:
    """In a list of machines, some may have hours and others only gallons."""
    if "gallons" in draft.cells and "hours" not in draft.cells and draft.cells.get("basis") != "speed":
        draft.cells["basis"] = "fuel"
