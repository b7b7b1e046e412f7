"""Accounts for the columns that a mapping does not use, so that no quantity, date or status is dropped in silence."""

import datetime
import functools
import itertools
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from vm0039.files.grid import Cell, Grid, RawColumn, cell_text
from vm0039.files.tables.headers import MEASURES, unit_in
from vm0039.files.values.dates import read_date
from vm0039.files.values.numbers import NumberStyle, read_number
from vm0039.records.arrays import Floats, Ints, look_up
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Finding, Place, either, quoted
from vm0039.records.typed_text import yes_or_no
from vm0039.reference.units import ratio

from .vocabulary import fits, patterns

_MONEY = re.compile(r"[-(]?\s*\$\s*-?[\d,.]+\)?")
_PRICE = re.compile(r"price|\$|/|\bper\b", re.IGNORECASE)
_STATION = re.compile(r"(sta\.?\s*)?[\d,]+\s*\+\s*\d\d\b", re.IGNORECASE)
_FIGURE = re.compile(r"\d+([.,]\d+)?")
_DATE_WITHIN = re.compile(r"\b(\d\d?/\d\d?/(\d{4}|\d\d)|\d{4}-\d\d-\d\d)\b")
_YEARS = range(1990, 2100)
_CODES_SHOWN = 6
_MOST_CODES = 12
_SAMPLE = 200
_PLAIN = re.compile(r"[0-9]{1,15}(\.[0-9]{1,15})?")
_NOTHING = re.compile(r"[-–—]+|n/?a|null|none|not available", re.IGNORECASE)
_ALIKE_UNITS = (("lb", "short ton", "kg", "t"), ("h", "min"), ("gal", "L"), ("kWh", "MWh", "Wh", "kBtu", "MMBtu"))
# The share of a figure that rounding may explain.
_MOST_ROUNDING = 0.01


@dataclass(frozen=True)
class Unaccounted:
    """A column of quantities, dates or status codes that the mapping neither uses nor ignores."""

    # The file, the sheet and the header's row.
    place: Place
    heading: str
    # Such as "figures that total 1,250" or 'the codes "C" (3 rows) and "V" (1 row)'.
    contents: str

    def warning(self) -> Finding:
        """What the import says of it, and `check` after that."""
        message = f"The column {quoted(self.heading)} holds {self.contents}, but the mapping does not use it."
        fix = (
            "If it affects the records, add it to the mapping, and otherwise list it under `ignore`. Then import the "
            "file again."
        )
        return self.place.warning("column-ignored", message, self.heading, fix=fix)


def unaccounted_columns(
    grid: Grid, header: int, body: Ints, unused: Mapping[int, str], ignore: Iterable[str]
) -> list[Unaccounted]:
    """The columns that need a warning. `unused` gives headings by column index, and `body` the rows of records."""
    ignored = {name_key(heading) for heading in ignore}
    found = []
    for index, heading in unused.items():
        if name_key(heading) in ignored or _repeats_used_days(grid, body, index, unused):
            continue
        if contents := _contents(heading, grid.columns[index], body):
            found.append(Unaccounted(grid.place(header), heading, contents))
    return found


def harmless_columns(grid: Grid, body: Ints, unused: Mapping[int, str], used: Iterable[int] = ()) -> list[str]:
    """The headings that a guess may put under `ignore`. `used` gives the columns of quantities that it reads."""
    counted = [figures_in(grid.columns[index], body) for index in used]
    # A total of the used columns is no news, with or without any one of them.
    whole = np.nansum(counted, axis=0)
    if len(counted) > 1:
        counted += [whole, *(whole - np.nan_to_num(part) for part in counted)]
    harmless = []
    for index, heading in unused.items():
        column = grid.columns[index]
        if _contents(heading, column, body) and _is_harmless(heading, column, body, counted):
            harmless.append(heading)
    return harmless


def figures_in(column: RawColumn, body: Ints) -> Floats:
    """The figure in each of these rows, whatever its unit, or NaN where there is none."""
    own = column.take(body)
    return look_up(map(_figure, own.values), own.codes, math.nan)


def _figure(cell: Cell) -> float:
    if isinstance(cell, float):
        return cell
    if not isinstance(cell, str):
        return math.nan
    if _PLAIN.fullmatch(cell):
        return float(cell)
    try:
        return read_number(cell.replace("$", "").strip("()='\" "), NumberStyle())[0]
    except Fault:
        return math.nan


def _contents(heading: str, column: RawColumn, body: Ints) -> str | None:
    """What the column holds, if that is quantities, dates or status codes."""
    own = column.take(body)
    is_status = fits(patterns()["status_column"], heading) or (_looks_like_codes(own) and not _names_a_thing(heading))
    if is_status and (codes := _codes(own)):
        return codes
    if len(own.values) and all(_STATION.match(cell_text(cell)) for cell in own.values[:_SAMPLE]):
        return f"stations such as {quoted(cell_text(own.values[0]))}"
    if (days := _days_in(heading, own)) is not None:
        return f"dates from {np.nanmin(days)} to {np.nanmax(days)}"
    if _is_label(heading, own):
        return None
    sample = [_figure(cell) for cell in own.values[:_SAMPLE] if not _NOTHING.fullmatch(cell_text(cell))]
    if np.isfinite(sample).sum() * 2 < len(sample):
        return None
    figures = figures_in(column, body)
    if not np.nansum(np.abs(figures)):
        return None
    return f"figures that total {round(float(np.nansum(figures)), 3):,.12g}"


def _days_in(heading: str, column: RawColumn) -> NDArray[np.datetime64] | None:
    """The day in each row, if this is a column of dates."""
    # 45870 and 20250801 are dates only under a heading that says so.
    day = functools.partial(_day, may_be_a_number=fits("date", heading))
    sample = [day(cell) for cell in column.values[:_SAMPLE] if not _NOTHING.fullmatch(cell_text(cell))]
    if not sample or sample.count(None) * 2 > len(sample):
        return None
    return np.array([*map(day, column.values), None], dtype="datetime64[D]")[column.codes]


def _day(cell: Cell, may_be_a_number: bool) -> datetime.date | None:
    if not may_be_a_number and _FIGURE.fullmatch(cell_text(cell)):
        return None
    if isinstance(cell, str) and (within := _DATE_WITHIN.search(cell)):
        cell = within[0]
    try:
        day = read_date(cell, frozenset({"month-first"}))
    except Fault:
        return None
    # A spreadsheet gives a bare time of day a date around 1900.
    return day if day.year in _YEARS else None


def _repeats_used_days(grid: Grid, body: Ints, index: int, unused: Mapping[int, str]) -> bool:
    """Whether a column of dates says no more than one that is read, as a ticket's time out does."""
    days = _days_in(unused[index], grid.columns[index].take(body))
    if days is None:
        return False
    filled = ~np.isnat(days)
    for at, column in enumerate(grid.columns):
        if at in unused or (used := _days_in("date", column.take(body))) is None:
            continue
        # A day's use may be read from the meter on the morning after.
        if any((days == used + np.timedelta64(later, "D"))[filled].all() for later in (0, 1)):
            return True
    return False


def _has_unit(heading: str) -> bool:
    return unit_in(heading, MEASURES) not in (None, "t", "L")  # a lone letter is seldom a unit


def _is_label(heading: str, column: RawColumn) -> bool:
    """Whether the column's numbers are names or times of day. "Truck" names one, but "Trucks" counts them."""
    if fits(patterns()["clock_column"], heading):
        return ":" in column.joined_text()
    if _has_unit(heading) or heading.casefold().endswith("s"):
        return False
    return heading.endswith("#") or fits(patterns()["label_column"], heading)


def _names_a_thing(heading: str) -> bool:
    """Trucks, drivers and shifts may go by letters."""
    return fits(patterns()["lettered_column"], heading)


def _looks_like_codes(column: RawColumn) -> bool:
    """Letters or yes and no, that tell some rows from the others."""
    if len(column.values) > _MOST_CODES:
        return False
    texts = [cell_text(cell) for cell in column.values]
    kinds = len(texts) + int((column.codes < 0).any())
    return kinds > 1 and all(text.isalpha() and (len(text) == 1 or yes_or_no(text) is not None) for text in texts)


def _codes(column: RawColumn) -> str | None:
    counts = np.bincount(column.codes[column.codes >= 0], minlength=len(column.values)).tolist()
    if not counts:
        return None
    listed = [
        f"{quoted(cell_text(code))} ({count:,} of {len(column.codes):,} rows)"
        for code, count in zip(column.values[:_CODES_SHOWN], counts, strict=False)
    ]
    if len(counts) > _CODES_SHOWN:
        listed.append(f"{len(counts) - _CODES_SHOWN:,} more")
    return f"the codes {either(listed, 'and')}"


def _is_harmless(heading: str, column: RawColumn, body: Ints, counted: list[Floats]) -> bool:
    own = column.take(body)
    if _days_in(heading, own) is not None:
        return fits(patterns()["paperwork_date"], heading)
    texts = [cell_text(cell) for cell in own.values]
    if all(_MONEY.fullmatch(text) for text in texts):
        return True
    figures = figures_in(column, body)
    if np.isnan(figures).all():
        return all(fits(patterns()["counted"], text) for text in texts)
    # "Taxable Gallons" is no sum of money.
    if fits(patterns()["harmless_column"], heading) and (not _has_unit(heading) or _PRICE.search(heading)):
        return True
    if fits("mult", heading):
        return bool((figures == 1).all())
    return any(in_other_units(figures, other) is not None or _is_running_total(figures, other) for other in counted)


def in_other_units(figures: Floats, other: Floats) -> float | None:
    """The ratio of two units by which `figures` are `other` on every row, to the digits that each shows."""
    filled = ~np.isnan(figures)
    if not filled.any() or np.isnan(other[filled]).any():
        return None
    ours, theirs = figures[filled], other[filled]
    if np.allclose(ours, theirs, rtol=1e-6):
        return 1.0
    for units in _ALIKE_UNITS:
        for one, another in itertools.permutations(units, 2):
            scale = ratio(one, another)
            rounding = np.minimum(_half_step(ours) + _half_step(theirs) * scale, _MOST_ROUNDING * abs(ours))
            if (abs(ours - theirs * scale) <= rounding + 1e-9).all():
                return scale
    return None


def _half_step(figures: Floats) -> float:
    """How far a figure may be from its true value, given the decimals that the column shows."""
    sample = figures[:_SAMPLE]
    return next((0.5 / 10**digits for digits in range(6) if np.allclose(sample, sample.round(digits), 0, 1e-9)), 1e-6)


def _is_running_total(figures: Floats, other: Floats) -> bool:
    """Whether each figure is the one before plus the row's own, whichever way the rows run. A total may start again."""
    if len(figures) < 2:
        return False
    for totals, parts in ((figures, other), (figures[::-1], other[::-1])):
        steps = np.isclose(np.diff(totals), parts[1:])
        if steps.any() and (steps | np.isclose(totals[1:], parts[1:])).all():
            return True
    return False
