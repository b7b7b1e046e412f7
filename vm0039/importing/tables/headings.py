"""Finds a sheet's headings, in one row or several, and gives each column a name of its own."""

import datetime
import re
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from vm0039.files.grid import Cell, Grid, cell_text, column_letter
from vm0039.files.tables.two_row_headers import is_two_rows, joined_headings
from vm0039.records.fields import name_key
from vm0039.reference.aliases import unit_named

_SEARCH_ROWS = 60
_STARTS_AS_FIGURE = re.compile(r"[-+$(]?\.?\d")


def is_words(cell: Cell | None) -> bool:
    """Whether the cell is text, and not a figure, a date or a number such as 25-104."""
    return isinstance(cell, str) and not _STARTS_AS_FIGURE.match(cell)


def headings_in(grid: Grid, rows: range) -> list[str]:
    """A name for each column. A repeated heading is told apart by its neighbor, as in "Unit after Oil Qty"."""
    texts = _joined(grid, rows)
    repeats = Counter(map(name_key, texts))
    names: list[str] = []
    for index, text in enumerate(texts):
        name = text
        if text and index and repeats[name_key(text)] > 1:
            name = f"{text} after {names[-1]}"
        if not text or name_key(name) in map(name_key, names):
            name = f"column {column_letter(index)}"
        names.append(name)
    return names


def _joined(grid: Grid, rows: range) -> list[str]:
    lines = [[cell_text(cell) for cell in grid.cells(row)] for row in rows if row < grid.height]
    if not lines:
        return [""] * len(grid.columns)
    texts = lines[0]
    if len(lines) > 1:
        texts = list(map(_with_unit_marked, joined_headings(grid, rows.start), lines[1]))
    for line in lines[2:]:
        texts = [_with_unit_marked(f"{text} {own}", own) for text, own in zip(texts, line, strict=True)]
    return [" ".join(text.split()) for text in texts]


def _with_unit_marked(heading: str, lower: str) -> str:
    """Brackets show that the "t" or "in" under a heading is its unit."""
    unit = lower.strip("()[] ")
    if heading != lower and heading.endswith(lower) and unit_named(unit):
        return f"{heading.removesuffix(lower)}({unit})"
    return heading


def find_header_rows(grid: Grid, score: Callable[[list[str]], float]) -> range | None:
    """The row, or the two rows, whose headings score highest. None if all score nothing."""
    best, most = None, 0.0
    for rows in _candidates(grid):
        points = score(headings_in(grid, rows))
        if points > most:
            best, most = rows, points
    if best and len(best) == 1 and is_two_rows(grid, best.start):
        both = range(best.start, best.stop + 1)
        if score(headings_in(grid, both)) >= most:
            best = both
    return best and with_row_of_units(grid, best)


def with_row_of_units(grid: Grid, rows: range) -> range:
    """A row of units under the headings is part of them."""
    if _is_row_of_units(grid, rows.stop):
        return range(rows.start, rows.stop + 1)
    return rows


def without_brackets(heading: str) -> str:
    """The heading as plain words: Paver (Hours) is Paver Hours."""
    return " ".join(re.sub(r"[()\[\]]", " ", heading).split())


def without_unit(heading: str) -> str:
    """The heading without a unit in brackets: Depth (cm) is Depth."""
    bracketed = re.fullmatch(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]", heading)
    if bracketed and unit_named(bracketed[2]):
        return bracketed[1]
    return heading


def _candidates(grid: Grid) -> Iterator[range]:
    filled = np.flatnonzero(grid.filled_counts())[:_SEARCH_ROWS].tolist()
    yield from (range(row, row + 1) for row in filled)
    yield from (range(row, row + 2) for row in filled if row + 1 in filled and _could_be_lower(grid, row + 1))


def _could_be_lower(grid: Grid, row: int) -> bool:
    """The lower of two rows of headings has words, or it has days with no figures."""
    return all(is_words(cell) or isinstance(cell, datetime.date) for cell in grid.cells(row) if cell is not None)


def _is_row_of_units(grid: Grid, row: int) -> bool:
    if row >= grid.height:
        return False
    # A heading merged over both rows stands in both.
    cells = zip(grid.cells(row), grid.cells(row - 1), strict=True)
    texts = [cell_text(cell).strip("()[] ") for cell, above in cells if cell not in (None, above)]
    return bool(texts) and all(map(unit_named, texts))


def unit_of_heading(heading: str) -> str | None:
    """The unit that a heading states, as in "Depth (cm)", "Net Short Tons" or "Gallons used"."""
    bracketed = re.search(r"[(\[]([^()\[\]]+)[)\]]", heading)
    if bracketed and (unit := unit_named(bracketed[1])):
        return unit
    if "%" in heading:
        return "%"
    if re.search(r"\bper\b|/", heading, re.IGNORECASE):
        return unit_named(heading) or next((unit_named(word) for word in heading.split() if "/" in word), None)
    words = re.findall(r"[^\W_]+", heading)
    phrases = [words[-2:], words[:2], words[-1:], words[:1]]
    for phrase in (" ".join(own) for own in phrases):
        # These are words as often as units: "Time in", "ST hours", "Min depth", "Hour meter", "Haul from yard".
        if name_key(phrase) not in ("in", "st", "min", "meter", "yard", "m", "l", "t", "share") and unit_named(phrase):
            return unit_named(phrase)
    return None
