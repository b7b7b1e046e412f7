"""Splits a sheet into its tables, and the labels and values around them."""

import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from vm0039.files.grid import Cell, Grid, RawColumn, cell_text, row_text
from vm0039.files.tables.finder import FoundTable, RowKind, find_table, table_under
from vm0039.files.tables.header_rows import Header, header_at, is_words
from vm0039.files.tables.two_row_headers import is_two_rows
from vm0039.jobs.job_labels import read_label
from vm0039.records.arrays import Ints
from vm0039.reference.aliases import unit_named
from vm0039.reference.trade_words import plain_words, process_named

from .heading_roles import roles_worded
from .roles import CARGOES, IGNORE

# Sheets with several tables are made by hand, and so are short.
_SEARCHED_ROWS = 1500
_INLINE = re.compile(r"([^\W\d][^:=]{0,40}?)\s*[:=]\s*(\S.*)")
_GROUP_CELLS = 3
_LEAD_IN = re.compile(r"(?i)(job|project|contract|order|phase|cost code|equipment|unit|item)( no\.?| #)?\s*:")
_DITTOS = ('"', "''", "”", "〃", "same", "ditto", "do.")
_NOT_LABELS = (IGNORE, "machine hours", "machine gallons", "gallons", "item", "machine", "machine number", *CARGOES)


@dataclass(eq=False)
class Part:
    """A table, or a form taken as a table of one row. Rows are counted from 0, as in the grid."""

    grid: Grid
    headings: list[str]
    # With a cell for each of `rows`.
    columns: list[RawColumn]
    rows: Ints
    # None for a form.
    table: FoundTable | None = None
    # For a form: the row of each label, and the lines that are no label and value.
    label_rows: Sequence[int] = ()
    lines: list[str] = field(default_factory=list)

    @property
    def group_rows(self) -> list[tuple[int, str]]:
        """The headings between a table's rows."""
        rows = self.table.rows(RowKind.GROUP).tolist() if self.table else []
        return [(row, row_text(dict.fromkeys(self.grid.cells(row)))) for row in rows]


def parts_of(grid: Grid, known: frozenset[str] = frozenset()) -> list[Part]:
    """The sheet's forms and tables, from the top down. `known` has the headings of a mapping, as plain words."""
    counts = grid.filled_counts()
    headers = _headers(grid, counts, known)
    parts, top = [], 0
    for header, following in zip(headers, [*headers[1:], None], strict=False):
        first = header.row - header.is_helped
        end = _end_of_table(grid, counts, header, following.row - following.is_helped if following else grid.height)
        table = table_under(grid, header, end=end)
        table.kinds[_wide_group_rows(table, counts)] = RowKind.GROUP
        table.kinds[_worded_totals(table, counts)] = RowKind.TOTAL
        rows = table.records
        filled = [at for at, column in enumerate(grid.columns) if header.texts[at] or (column.codes[rows] >= 0).any()]
        parts += _form(grid, counts, range(top, first))
        parts.append(
            Part(
                grid,
                [header.names[at] for at in filled],
                [_without_dittos(grid.columns[at].take(rows)) for at in filled],
                rows,
                table,
            )
        )
        top = end
    return parts + _form(grid, counts, range(top, grid.height))


def _wide_group_rows(table: FoundTable, counts: Ints) -> list[int]:
    """A heading between the rows may take two or three cells, as in "Job: 26-104" and "Rte 9"."""
    records, grid = table.records, table.grid
    full = records[counts[records] > _GROUP_CELLS]
    found = []
    for row in records[counts[records] <= _GROUP_CELLS].tolist() if len(full) else ():
        first, *rest = _filled(grid, row)
        at = grid.cells(row).index(first)
        is_led_in = _LEAD_IN.match(cell_text(first))
        is_job = bool(rest) and all(map(is_words, rest)) and _is_job_number(first)
        # Among other job numbers, it is a job with little to say.
        if is_led_in or (is_job and not any(_is_job_number(grid.columns[at][own]) for own in full[:5])):
            found.append(row)
    return found


def _worded_totals(table: FoundTable, counts: Ints) -> list[int]:
    """Short rows that say "total" among other words, as in "Order total (176 loads)"."""
    records = table.records
    short = records[counts[records] * 2 <= np.median(counts[records])] if len(records) else records
    return [row for row in short.tolist() if re.search(r"(?i)\b(sub-?)?totals?\b", row_text(table.grid.cells(row)))]


def _is_job_number(cell: Cell | None) -> bool:
    return not isinstance(cell, datetime.date) and bool(read_label(cell_text(cell)).numbers)


def _without_dittos(column: RawColumn) -> RawColumn:
    """A ditto mark stands for the cell above it."""
    dittos = [at for at, cell in enumerate(column.values) if isinstance(cell, str) and cell.casefold() in _DITTOS]
    if not dittos:
        return column
    is_own = ~np.isin(column.codes, dittos) & (column.codes >= 0)
    above = column.codes[np.maximum.accumulate(np.where(is_own, np.arange(len(is_own)), 0))]
    return RawColumn(np.where(column.codes < 0, column.codes, above), column.values).take(np.arange(len(is_own)))


def _headers(grid: Grid, counts: Ints, known: frozenset[str]) -> list[Header]:
    found = find_table(grid)
    main = [found.header] if found and not _starts_form(grid, counts, found.header.rows) else []
    main = [_without_job_line(grid, header) for header in main]
    if grid.height > _SEARCHED_ROWS and main:
        return main
    headers: list[Header] = []
    known = known.union(*(map(plain_words, header.texts) for header in main))
    wide = np.flatnonzero(counts[:_SEARCHED_ROWS] > 1).tolist()
    for row in wide:
        if headers and row < headers[-1].rows.stop:
            continue
        if main and row in range(main[0].row - main[0].is_helped, main[0].rows.stop):
            headers += main
        elif _is_heading_row(grid, counts, row, known, is_first=not headers):
            rows = range(row, row + (2 if is_two_rows(grid, row) else 1))
            headers.append(_without_job_line(grid, header_at(grid, rows)))
    return headers


def _without_job_line(grid: Grid, header: Header) -> Header:
    """A line such as "Job: 26-104, Rte 9" just above the headings is no part of them."""
    top = header.row - header.is_helped
    if header.rows.stop - top > 1 and re.search(r":|\d{3}", row_text(grid.cells(top))):
        return header_at(grid, range(top + 1, top + 2))
    return header


def _filled(grid: Grid, row: int) -> list[Cell]:
    """A merged cell stands in each of its columns, and is given once."""
    cells = [cell for cell in grid.cells(row) if cell is not None]
    is_merged = any(first[0] <= row <= last[0] for first, last in grid.merges)
    return [
        cell for at, cell in enumerate(cells) if not (is_merged and at and is_words(cell) and cell == cells[at - 1])
    ]


def _is_heading_row(grid: Grid, counts: Ints, row: int, known: frozenset[str], *, is_first: bool) -> bool:
    cells = _filled(grid, row)
    if len(cells) < 2 or not all(is_words(cell) or isinstance(cell, datetime.date) for cell in cells):
        return False
    words = [cell for cell in cells if isinstance(cell, str)]
    recognized = sum(plain_words(text) in known or bool(roles_worded(text)) for text in words)
    if recognized < max(2, len(words) * 0.6) or 0 < len(cells) - len(words) < 3:
        return False
    follows_break = (
        is_first or counts[row - 1] <= max(1, len(cells) // 2) or "total" in row_text(grid.cells(row - 1)).casefold()
    )
    below = next((own for own in range(row + 1, min(row + 4, grid.height)) if counts[own] > 1), None)
    has_figures = below is not None and not all(map(is_words, _filled(grid, below)))
    return bool(follows_break and has_figures and not _starts_form(grid, counts, range(row, row + 1)))


def _starts_form(grid: Grid, counts: Ints, rows: range) -> bool:
    """Whether seeming headings are a form's labels and values, as the labels under them show."""
    cells = _filled(grid, rows.start)
    if any(cell_text(cell).endswith(":") for cell in cells[:1]) and not all(
        cell_text(cell).endswith(":") for cell in cells
    ):
        return True
    # Under a whole row of headings, jobs named "Elm St" or "Area North" are no labels.
    headings = [cell for cell in cells if isinstance(cell, str) and is_words(cell) and roles_worded(cell)]
    if len(headings) > max(2, len(cells) * 0.75) and {"job", "job name", "road"}.intersection(
        roles_worded(headings[0])
    ):
        return False
    below = [row for row in range(rows.stop, min(rows.stop + 6, grid.height)) if counts[row] > 1]
    labels = {cell_text(_filled(grid, row)[0]) for row in below if _is_label(_filled(grid, row)[0])}
    has_value = any(process_named(cell_text(cell)) and len(cell_text(cell)) < 5 for cell in cells[1:2])
    return len(labels) * 2 >= max(len(below), 3) or (has_value and _is_label(cells[0]))


def _is_label(cell: Cell) -> bool:
    """Whether the cell names a fact, as no machine, product or job does."""
    if not isinstance(cell, str) or not is_words(cell) or re.search(r"\d{2}", cell) or len(cell.split()) > 5:
        return False
    roles = roles_worded(cell)
    return cell.endswith(":") or bool(roles and roles[0] not in (*_NOT_LABELS, "road", "county", "from", "job name"))


def _end_of_table(grid: Grid, counts: Ints, header: Header, limit: int) -> int:
    """Without the titles of the next table, or a form that follows after a blank row."""
    end = limit
    while end > header.rows.stop:
        blanks = np.flatnonzero(counts[header.rows.stop : end] == 0)
        top = header.rows.stop + (int(blanks[-1]) + 1 if len(blanks) else 0)
        if top == header.rows.stop or end - top > 40:
            break
        rows = [_filled(grid, row) for row in range(top, end)]
        if sum(
            len(cells) == 1 or _is_label(cells[0]) or bool(_LEAD_IN.match(cell_text(cells[0]))) for cells in rows
        ) * 2 < len(rows):
            break
        end = top - 1
    while limit < grid.height and end > header.rows.stop and _is_title(_filled(grid, end - 1)):
        end -= 1
    return end


def _is_title(cells: list[Cell]) -> bool:
    return len(cells) <= 1 or (len(cells) <= _GROUP_CELLS and bool(_LEAD_IN.match(cell_text(cells[0]))))


def _form(grid: Grid, counts: Ints, rows: range) -> list[Part]:
    """One form, or one for each job if the jobs stand side by side under one column of labels."""
    filled = [row for row in rows[:_SEARCHED_ROWS] if counts[row]]
    columns = next(filter(None, (_job_columns(grid, row) for row in filled)), None)
    if columns is None:
        forms = _stacked({row: _filled(grid, row) for row in filled})
        return [part for form in forms for part in _form_of(grid, range(min(form), rows.stop), form)]
    labels, *jobs = (grid.columns[at] for at in columns)
    lines = {row: _filled(grid, row) for row in filled if counts[row] == 1}
    parts = []
    for job in jobs:
        pairs = ((row, labels[row], job[row]) for row in filled)
        form = {row: [label, value] for row, label, value in pairs if label is not None and value is not None}
        parts += _form_of(grid, rows, lines | form)
    return parts


def _stacked(cells: dict[int, list[Cell]]) -> list[dict[int, list[Cell]]]:
    """Forms that stand one under another. The next begins at the first label that comes again, if the job's does."""
    labels = {row: next(_pairs_in(list(own))) for row, own in cells.items()}
    firsts = [label for label, value in labels.values() if value is not None]
    again = [label for label in firsts if firsts.count(label) > 1]
    is_stacked = any({"job", "job name"}.intersection(roles_worded(label)) for label in again)
    starts = [row for row, (label, _) in labels.items() if is_stacked and label == again[0]]
    forms: list[dict[int, list[Cell]]] = []
    for row, own in cells.items():
        if not forms or row in starts[1:]:
            forms.append({})
        forms[-1][row] = own
    return forms


def _job_columns(grid: Grid, row: int) -> list[int] | None:
    """The columns of a row that has a label such as "Job", and then several jobs."""
    filled = [(at, cell_text(cell)) for at, cell in enumerate(grid.cells(row)) if cell is not None]
    jobs = {text for _, text in filled[1:]}
    is_labeled = "job" in roles_worded(filled[0][1])
    if is_labeled and 1 < len(jobs) == len(filled) - 1 and all(read_label(text).numbers for text in jobs):
        return [at for at, _ in filled]
    return None


def _form_of(grid: Grid, rows: range, cells: dict[int, list[Cell]]) -> list[Part]:
    pairs: dict[str, tuple[Cell, int]] = {}
    lines: list[str] = []
    for row, own in cells.items():
        for label, value in _pairs_in(list(own)):
            if value is None:
                lines.append(label)
            else:
                pairs[f"{label} again in row {row + grid.first_row}" if label in pairs else label] = (value, row)
    if not pairs and not lines:
        return []
    columns = [RawColumn(np.zeros(1, dtype=np.intp), [value]) for value, _ in pairs.values()]
    label_rows = [row for _, row in pairs.values()]
    return [Part(grid, list(pairs), columns, np.array([rows.start]), label_rows=label_rows, lines=lines)]


def _starts_pair(cells: list[Cell]) -> bool:
    """Whether these cells begin with a label of their own, so that the one before them has no value."""
    is_over_figure = len(cells) == 2 and not is_words(cells[1]) and is_words(cells[0])
    return cell_text(cells[0]).endswith(":") or (is_over_figure and bool(roles_worded(cell_text(cells[0]))))


def _pairs_in(cells: list[Cell]) -> Iterator[tuple[str, Cell | None]]:
    """Each label with its value. A line that is no label comes with None."""
    while cells:
        text = cell_text(cells.pop(0))
        phrases = re.split(r"\s{2,}|\s[|·]\s", text)
        if any(map(_INLINE.fullmatch, phrases)):
            for phrase in phrases:
                inline = _INLINE.fullmatch(phrase)
                yield (inline[1], inline[2]) if inline else (phrase, None)
        elif cells and is_words(text) and not _starts_pair(cells):
            label, value = text.rstrip(": "), cells.pop(0)
            is_figure = not is_words(value) and not isinstance(value, datetime.date)
            if is_figure and cells and unit_named(cell_text(cells[0])) and all(map(is_words, cells[1:2])):
                label += f" ({cell_text(cells.pop(0))})"
            yield label, value
        else:
            yield text, None
