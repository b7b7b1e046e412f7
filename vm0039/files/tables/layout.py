"""Finds the table in a sheet: its header, and the title, total and repeated rows that are not data."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from vm0039.files.grid import Cell, Grid, RawColumn, cell_text, column_letter, row_text
from vm0039.records.arrays import Ints, Mask, look_up
from vm0039.records.findings import Finding, quoted
from vm0039.reference.aliases import spelling_key, unit_named

from .headers import Heading
from .two_row_headers import is_two_rows, joined_headings, lower_headings

_HEADER_SEARCH_ROWS = 60
_FREE_TEXT = ("note", "evidence", "comment", "remark", "ownership", "excluded")
_TOTAL_WORD = r"(grand |sub[- ]?)?totals?|sum"
ONLY_TOTAL = re.compile(rf"\W*({_TOTAL_WORD})\W*", re.IGNORECASE)
_TOTAL_LABEL = re.compile(rf"\W*({_TOTAL_WORD})\b.*|.*\s({_TOTAL_WORD})\W*", re.IGNORECASE)
_REMARK = re.compile(
    r"#|//|\*|[-=_`]{3}|(notes?|source|prepared|generated|exported|printed|created|page|end of|report)\b"
    r"|\(?\d+ (rows?|records?)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Layout:
    """Which row of a sheet is the header, and which rows are records."""

    header: int
    body: Ints
    findings: list[Finding]


def find_header(
    grid: Grid, is_heading: Callable[[int, str], object], is_named: Callable[[str], object] | None = None
) -> int | None:
    """The first of the rows that have the most known headings, if that is two or more.

    Of a header in two rows, it is the upper row if the headings read best joined, and the lower if they read best
    alone. Headings that pass `is_named`, such as those of a saved mapping, settle that choice first.
    """

    def score(row: int) -> tuple[int, int]:
        texts = [(index, text) for index, text in enumerate(heading_texts(grid, row)) if text]
        named = sum(bool(is_named and is_named(text)) for _, text in texts)
        return named, sum(bool(is_heading(*text)) for text in texts)

    rows = np.flatnonzero(grid.filled_counts() > 1)[:_HEADER_SEARCH_ROWS].tolist()
    best = _best_row(grid, rows, is_heading)
    if best is None:
        tops = [row for row in rows if _starts_two_rows(grid, row) and score(row)[1] > 1]
        return max(tops, key=score, default=None)
    if _starts_two_rows(grid, best):
        return max(best, best + 1, key=score)
    if _starts_two_rows(grid, best - 1):
        return max(best, best - 1, key=score)
    return best


def _best_row(grid: Grid, rows: list[int], is_heading: Callable[[int, str], object]) -> int | None:
    best, most = None, 1
    for row in rows:
        texts = [(index, cell) for index, cell in enumerate(grid.cells(row)) if isinstance(cell, str)]
        known = sum(bool(is_heading(*text)) for text in texts) if len(texts) > most else 0
        if known > most:
            best, most = row, known
        if known > 1 and known == len(texts) >= len(grid.columns) - 1:
            break
    return best


def _starts_two_rows(grid: Grid, row: int) -> bool:
    return is_two_rows(grid, row) and not units_under(grid, row)


def last_header_row(grid: Grid, header: int) -> int:
    """The row after which the records start. It is below `header` if there are lower headings or units."""
    if _starts_two_rows(grid, header):
        header += 1
    return header + 1 if units_under(grid, header) else header


def units_under(grid: Grid, header: int) -> list[str]:
    """The units, by column, if the row under the header holds nothing else. Otherwise an empty list."""
    cells = grid.cells(header + 1) if header + 1 < grid.height else []
    texts = [cell_text(cell).strip("()[]-– ") for cell in cells]
    return texts if any(texts) and all(unit_named(text) for text in texts if text) else []


def heading_texts(grid: Grid, header: int) -> list[str]:
    """Each column's heading, with the heading or the unit that stands under it."""
    if _starts_two_rows(grid, header):
        texts = joined_headings(grid, header)
        header += 1
    elif is_two_rows(grid, header - 1):
        texts = lower_headings(grid, header - 1)
    else:
        texts = [cell_text(cell) for cell in grid.cells(header)]
    units = units_under(grid, header) or [""] * len(texts)
    return [f"{text} ({unit})" if text and unit else text for text, unit in zip(texts, units, strict=True)]


def lay_out(grid: Grid, header: int, is_total: Callable[[Ints], Mask]) -> Layout:
    """Sort the rows. `is_total` says which of the rows with a word like "Total" could not be records."""
    counts = grid.filled_counts()
    last = last_header_row(grid, header)
    is_body = (counts > 0) & (np.arange(grid.height) > last)
    findings: list[Finding] = []

    def set_aside(rows: Ints, code: str, what: str) -> None:
        is_body[rows] = False
        for row in rows:
            message = f"{quoted(row_text(grid.cells(row)))} is {what}, so it is not counted."
            findings.append(grid.place(row).note(code, message))

    for row in np.flatnonzero(counts[:header]):
        if row == header - 1 and _helps_headings(grid, header - 1):
            continue
        # A heading merged over two rows stands in both.
        is_upper_header = any(0 <= column.codes[row] == column.codes[header] for column in grid.columns)
        if counts[row] > 2 and counts[row] * 4 >= counts[header] * 3 and not is_upper_header:
            message = "This row is above the header, so it is not counted."
            fix = "If it is a record, move it below the header."
            findings.append(grid.place(row).warning("row-above-header", message, fix=fix))
        else:
            set_aside(np.array([row]), "row-skipped", "above the header")
    for row in np.flatnonzero(counts[: last + 1]):
        same = np.flatnonzero(is_body & (counts == counts[row]))
        for column in grid.columns:
            same = same[column.codes[same] == column.codes[row]]
        set_aside(same, "row-skipped", "a repeat of the heading")
    lone = np.flatnonzero(is_body & (counts == 1))
    set_aside(lone[[_is_remark(grid, row) for row in lone]] if len(lone) else lone, "row-skipped", "a remark")
    labeled = np.flatnonzero(is_body & np.logical_or.reduce([total_labels(c) for c in grid.columns]))
    set_aside(labeled[is_total(labeled)], "total-row", "a total")
    body = np.flatnonzero(is_body)
    if len(body) > 2 and counts[body[-1]] < counts[body[-2]] and _sums_the_rest(grid, body):
        set_aside(body[-1:], "total-row", "a total")
        body = body[:-1]
    return Layout(header, body, findings)


def _helps_headings(grid: Grid, top: int) -> bool:
    """Whether the row above the header gives some column all or part of its heading."""
    return is_two_rows(grid, top) and lower_headings(grid, top) != [cell_text(cell) for cell in grid.cells(top + 1)]


def _sums_the_rest(grid: Grid, body: Ints) -> bool:
    """Whether the last row holds nothing but its columns' sums, as AutoSum leaves it."""

    def figure(cell: Cell | None) -> float:
        text = cell_text(cell).replace(",", "")
        return float(text) if re.fullmatch(r"[0-9]+\.?[0-9]*", text) else math.nan

    columns = [column for column in grid.columns if column[body[-1]] is not None]
    if any(math.isnan(figure(column[body[-1]])) for column in columns):
        return False
    figures = (look_up(map(figure, column.values), column.codes[body], 0.0) for column in columns)
    return all(math.isclose(np.nansum(own[:-1]), own[-1], rel_tol=1e-4) for own in figures)


def total_labels(column: RawColumn, pattern: re.Pattern[str] = _TOTAL_LABEL) -> Mask:
    """The rows whose cell reads like the label of a total."""
    text = column.joined_text().lower()
    if "total" not in text and "sum" not in text:
        return np.zeros(len(column.codes), dtype=bool)
    return column.where(lambda cell: isinstance(cell, str) and pattern.fullmatch(cell[:200]))


def total_rows(grid: Grid, headings: Mapping[str, Heading], rows: Ints) -> Mask:
    """A total has no choice or date filled in, and lacks a name that a record needs."""
    could_be, lacks_name = np.ones(len(rows), dtype=bool), np.zeros(len(rows), dtype=bool)
    for name, heading in headings.items():
        if name == "unit" or heading.column.kind == "number" or not len(rows):
            continue
        column = grid.columns[heading.index]
        is_blank = column.codes[rows] < 0
        if heading.column.kind != "text":
            could_be &= is_blank | (total_labels(column)[rows] & (name != "way"))
        if name in ("material", "scenario"):
            is_blank |= total_labels(column, ONLY_TOTAL)[rows]
        if heading.column.required:
            lacks_name |= is_blank
    return could_be & lacks_name


def unheaded_cells(grid: Grid, layout: Layout) -> list[Finding]:
    """Data under no heading. Past the last heading of a CSV file, it shows a row whose cells have slipped."""
    findings = []
    headed = [index for index, text in enumerate(heading_texts(grid, layout.header)) if text]
    for index, column in enumerate(grid.columns):
        if index in headed:
            continue
        rows = layout.body[column.codes[layout.body] >= 0]
        letter = column_letter(index)
        if grid.separator and index > headed[-1]:
            findings += [
                grid.place(row).error(
                    "extra-cells",
                    f"The row has more cells than the header: {quoted(cell_text(column[row]))} is left over. "
                    f'Put quotation marks around any value that contains "{grid.separator}".',
                    letter,
                )
                for row in rows
            ]
        elif len(rows):
            message = f"Column {letter} has values but no heading, so it is not read."
            fix = "Give it a heading, or clear it."
            findings.append(grid.place(rows[0]).warning("column-ignored", message, letter, fix=fix))
    return findings + _split_thousands(grid, layout, headed[-1])


def _split_thousands(grid: Grid, layout: Layout, last: int) -> list[Finding]:
    """An unquoted 13,200 before blank cells leaves nothing over, but it does make the sheet wider."""
    if grid.separator != "," or len(grid.columns) == last + 1:
        return []
    findings = []
    for index in range(last):
        left, right = grid.columns[index : index + 2]
        heading = spelling_key(cell_text(right[layout.header]))
        if heading in _FREE_TEXT:
            is_split = left.where(_matches(r"[1-9]\d{0,2}")) & right.where(_matches(r"\d{3}(\.\d+)?"))
            for row in layout.body[is_split[layout.body]]:
                message = f"{left[row]},{right[row]} is split over two cells. Write it without the comma."
                findings.append(grid.place(row).error("extra-cells", message, column_letter(index)))
    return findings


def _matches(pattern: str) -> Callable[[Cell], object]:
    return lambda cell: re.fullmatch(pattern, cell_text(cell))


def _is_remark(grid: Grid, row: np.intp) -> bool:
    return bool(_REMARK.match(row_text(grid.cells(row))))
