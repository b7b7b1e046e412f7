"""Tells a sheet's total rows from its records, and checks them against each other."""

import bisect
import math
import re
import statistics
from collections.abc import Iterator, Sequence

import numpy as np

from vm0039.files.grid import Cell, Grid, cell_text
from vm0039.files.tables.layout import ONLY_TOTAL, total_labels
from vm0039.files.values.numbers import NumberStyle, read_number
from vm0039.records.findings import Fault
from vm0039.reference.aliases import unit_named

_SUMMARY_LABEL = re.compile(r"\W*(averages?|avg|ytd|(job|season|year) to date)\W*", re.IGNORECASE)
_SAMPLE = 200


def figure_in(cell: Cell | None) -> float | None:
    """The number in a cell, whatever its unit, or None if it holds none."""
    if isinstance(cell, float):
        return cell
    if not isinstance(cell, str):
        return None
    try:
        return read_number(cell.removeprefix("$"), NumberStyle())[0]
    except Fault:
        return None


def total_rows(grid: Grid, rows: list[int]) -> list[int]:
    """Those of the rows that sum up others, with a label such as "Total" or with none."""
    if not rows:
        return []
    labels = [total_labels(column) for column in grid.columns]
    is_labeled = np.logical_or.reduce(labels)
    records = [row for row in rows if not is_labeled[row]] or rows
    usual = statistics.median_high(len(_names(grid, row)) for row in records[:_SAMPLE])
    has_names = np.logical_or.reduce([column.where(_is_name) for column in grid.columns])
    is_summary = np.logical_or.reduce([column.where(_is_summary_label) for column in grid.columns])
    totals: list[int] = []
    start = 0
    for position, row in enumerate(rows):
        is_total = False
        if is_labeled[row] or is_summary[row]:
            is_total = len(_names(grid, row)) < usual or _starts_with_label(grid, row)
        if not is_total and (is_labeled[row] or (usual and not has_names[row])):
            is_total = _adds_up(grid, rows[start:position], row)
            if row == rows[-1] and not is_total:
                is_total = _adds_up(grid, sorted(set(rows[:position]) - set(totals)), row)
        if is_total:
            totals.append(row)
            start = position + 1
    return totals


def _starts_with_label(grid: Grid, row: int) -> bool:
    first = next(cell for cell in grid.cells(row) if cell is not None)
    return bool(ONLY_TOTAL.fullmatch(cell_text(first))) or _is_summary_label(first)


def _is_name(cell: Cell | None) -> bool:
    return cell is not None and figure_in(cell) is None and not unit_named(cell_text(cell))


def _is_summary_label(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_SUMMARY_LABEL.fullmatch(cell))


def _names(grid: Grid, row: int) -> list[Cell | None]:
    """The cells that say what a row is of. A total has fewer than a record."""
    return [cell for cell in grid.cells(row) if _is_name(cell)]


def _adds_up(grid: Grid, rows: Sequence[int], total: int) -> bool:
    stated = [(index, figure_in(cell)) for index, cell in enumerate(grid.cells(total))]
    sums = [(figure, _figures(grid, index, rows)) for index, figure in stated if figure]
    return len(rows) > 1 and bool(sums) and all(_agrees(figure, parts) for figure, parts in sums)


def _figures(grid: Grid, index: int, rows: Sequence[int]) -> list[float]:
    figures = (figure_in(grid.columns[index][row]) for row in rows)
    return [figure for figure in figures if figure is not None]


def _agrees(total: float, parts: list[float]) -> bool:
    """Rows that were rounded for show may each be off by half of their last digit."""
    decimals = max((len(cell_text(part).partition(".")[2]) for part in parts), default=0)
    rounding = min(len(parts) * 0.5 * 10**-decimals, abs(total) / 1000)
    return math.isclose(total, math.fsum(parts), rel_tol=1e-9, abs_tol=rounding)


def differing_totals(grid: Grid, body: list[int], totals: list[int], index: int) -> Iterator[tuple[int, float, float]]:
    """The row, the stated figure and the true sum, for each total in a column that fits none of the rows."""
    for number, row in enumerate(totals):
        stated = figure_in(grid.columns[index][row])
        if stated is None or any(_is_summary_label(cell) for cell in grid.cells(row) if cell):
            continue
        end = bisect.bisect(body, row)
        # A total covers the rows since an earlier total. One that stands above its rows covers those below.
        starts = [bisect.bisect(body, earlier) for earlier in reversed(totals[:number])]
        spans = [body[start:end] for start in (*starts, 0) if start < end]
        following = bisect.bisect(body, totals[number + 1]) if number + 1 < len(totals) else len(body)
        spans += [body[end:following], body]
        parts = (_figures(grid, index, span) for span in spans)
        if not any(_agrees(stated, own) or _is_average(stated, own) for own in parts):
            yield row, stated, math.fsum(_figures(grid, index, spans[0]))


def _is_average(stated: float, parts: list[float]) -> bool:
    """A total row often has the average of a depth or a density."""
    return len(parts) > 2 and math.isclose(stated, statistics.fmean(parts), rel_tol=0.001)
