"""Puts a site's pay quantity in the column for its unit: 87,296 SY is an area, wherever it was typed."""

import contextlib
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from vm0039.files.grid import RawColumn, cell_text
from vm0039.files.tables.headers import Heading
from vm0039.files.values.cells import Conventions, read_figure
from vm0039.files.values.road_measures import read_lanes
from vm0039.files.values.validation import refused
from vm0039.records.arrays import NO_GROUP, Ints, distinct_rows, members
from vm0039.records.findings import Fault
from vm0039.reference.aliases import unit_named
from vm0039.reference.units import convertible, ratio

from .column_reading import ReadColumn

_SIZE_COLUMNS = ("amount", "area_sqyd", "lane_miles", "length_miles", "stations")
# Lengths in miles are rounded to a hundredth or so.
_AGREES_WITHIN = 0.01


@dataclass(frozen=True)
class Move:
    """A figure that the rows gave in `source`, and that belongs in `target`."""

    source: str
    target: str
    rows: Ints
    value: float
    unit: str


def take_pay_quantities(
    raw: dict[str, RawColumn], headings: Mapping[str, Heading], conventions: Conventions
) -> list[Move]:
    """Blanks the cells of `raw` whose figures belong in another column, and says where each goes."""
    moves = []
    for name in _SIZE_COLUMNS:
        if name in raw:
            moves += _moves_from(name, raw, headings[name], conventions)
    for move in moves:
        emptied = ["amount", "unit"] if move.source == "amount" else [move.source]
        for name in raw.keys() & emptied:
            codes = raw[name].codes.copy()
            codes[move.rows] = NO_GROUP
            raw[name] = replace(raw[name], codes=codes)
    if moves:
        for name in raw.keys() & {"unit", *_SIZE_COLUMNS}:
            raw[name] = raw[name].take(np.arange(len(raw[name].codes)))
    if "width_ft" in raw:
        moves += _lane_widths(raw["width_ft"], conventions)
    return moves


def place_pay_quantities(read: Mapping[str, ReadColumn], moves: list[Move]) -> None:
    """Fills in each figure. One that contradicts its new column is a fault of the cell that it came from."""
    for move in moves:
        target = read[move.target]
        value = move.value * ratio(move.unit, target.column.unit or "")
        if fault := refused([value], target.column.annotation).get(0):
            read[move.source].refuse(move.rows, fault)
            continue
        held = np.array([*target.values, None], dtype=np.float64)[target.codes[move.rows]]
        target.fill(move.rows[np.isnan(held) & ~target.faulty[move.rows]], value)
        differs = [not math.isnan(one) and not math.isclose(one, value, rel_tol=_AGREES_WITHIN) for one in held]
        if any(differs):
            message = (
                f"This comes to {value:,g} {target.column.unit}, but {move.target} has a different figure. "
                "Correct one of them."
            )
            read[move.source].refuse(move.rows[np.array(differs)], Fault("conflicting-values", message))


def _moves_from(name: str, raw: Mapping[str, RawColumn], heading: Heading, conventions: Conventions) -> list[Move]:
    cells = raw[name]
    unit_cells = raw.get("unit") if name == "amount" else None
    codes = [column.codes for column in (cells, unit_cells) if column]
    kinds, firsts = distinct_rows(codes, len(cells.codes))
    moves = []
    for first, rows in zip(firsts, members(kinds, len(firsts)), strict=True):
        cell = cells[first]
        if cell is None:
            continue
        try:
            value, written = read_figure(cell, conventions)
        except Fault:
            continue  # reported when the column is read
        beside = cell_text(unit_cells[first]) if unit_cells else ""
        if written and beside and _column_for(written) != _column_for(unit_named(beside)):
            continue  # two units that disagree, which is reported too
        unit = written or unit_named(beside or heading.unit_text or "")
        if name == "stations":
            unit = unit or "station"
        target = _column_for(unit)
        if unit and target and target != name:
            moves.append(Move(name, target, rows, value, unit))
    return moves


def _column_for(unit: str | None) -> str | None:
    if unit == "lane-mile":
        return "lane_miles"
    if unit and convertible(unit, "sqyd"):
        return "area_sqyd"
    if unit and convertible(unit, "mi"):
        return "length_miles"
    return None


def _lane_widths(widths: RawColumn, conventions: Conventions) -> list[Move]:
    """A width of "2 @ 11'" also says how wide a lane is."""
    moves = []
    for cell, rows in zip(widths.values, members(widths.codes, len(widths.values)), strict=True):
        with contextlib.suppress(Fault):  # reported when the column is read
            if lanes := read_lanes(cell_text(cell), conventions.numbers):
                moves.append(Move("width_ft", "lane_width_ft", rows, lanes[1], "ft"))
    return moves
