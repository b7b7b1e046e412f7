"""Headings that take two rows, such as "Hours" over "Run" and "Idle"."""

import re
from collections.abc import Sequence

from vm0039.files.grid import Cell, Grid, cell_text

_ROWS_SAMPLED = 8
_FIGURE = re.compile(r"[-+$(]?\s*\.?\d.*|[A-Za-z]{3,9}\.?,? \d\d?,? \d{4}.*", re.DOTALL)
_NO_VALUE = re.compile(r"[-–—?]*|n/?a|null|none|tbd|unknown", re.IGNORECASE)
_RULE = re.compile(r"[-–—−=_*~+|.─═\s]+")


def is_rule(cell: Cell | None) -> bool:
    """Whether the cell is a piece of a ruled line, such as "-----"."""
    return isinstance(cell, str) and bool(_RULE.fullmatch(cell))


def is_two_rows(grid: Grid, top: int) -> bool:
    """Whether this row and the next are both headings. In doubt they are not, because a record would be lost."""
    if top < 0 or top + 1 >= grid.height:
        return False
    upper, lower = grid.cells(top), grid.cells(top + 1)
    if not _could_be_headings(upper) or not _could_be_headings(lower) or _is_title(upper):
        return False
    if _is_group_heading(grid, top + 1):
        return False
    own = [index for index, cell in enumerate(lower) if cell is not None and cell != upper[index]]
    if any(_NO_VALUE.fullmatch(cell_text(lower[index])) and upper[index] for index in own):
        return False
    below = [_cells_below(grid, top + 1, index) for index in range(len(lower))]
    if any(lower[index] in below[index] for index in own):
        return False
    over_figures = [index for index in own if _are_figures(below[index])]
    # Columns that only the lower row names, and that are in regular use.
    most = max(map(len, below))
    unheaded = [index for index in own if upper[index] is None and len(below[index]) * 2 > most]
    is_merged_down = any(cell is not None and cell == lower[index] for index, cell in enumerate(upper))
    if is_merged_down:
        return bool(over_figures or unheaded)
    first = next(index for index, cell in enumerate(upper) if cell is not None)
    if unheaded and (lower[first] is None or any(index in over_figures for index in unheaded)):
        return True
    return len(over_figures) > 1 and not any(re.search(r"\d", cell_text(cell)) for cell in lower)


def joined_headings(grid: Grid, top: int) -> list[str]:
    """Each column's upper and lower heading as one text."""
    joined = []
    for group, cell in zip(_upper_headings(grid, top), grid.cells(top + 1), strict=True):
        own = cell_text(cell)
        if group.casefold() == own.casefold():
            joined.append(own)
        else:
            joined.append(f"{group} {own}".strip())
    return joined


def lower_headings(grid: Grid, top: int) -> list[str]:
    """The lower headings alone, with help from the upper row only where one is blank or is used twice."""
    lower = [cell_text(cell) for cell in grid.cells(top + 1)]
    keys = [text.casefold() for text in lower]
    pairs = zip(lower, joined_headings(grid, top), strict=True)
    return [text if text and keys.count(text.casefold()) == 1 else joined for text, joined in pairs]


def _upper_headings(grid: Grid, top: int) -> list[str]:
    """The upper row, with each heading repeated over all the columns that it stands for."""
    upper, lower = grid.cells(top), grid.cells(top + 1)
    texts = [cell_text(cell) for cell in upper]
    spans = [(left, right) for (row, left), (_, right) in grid.merges if row == top and right > left]
    for index in range(1, len(texts)):
        if upper[index] is not None or lower[index] is None:
            continue
        if spans:
            continues = any(left < index <= right for left, right in spans)
        else:
            # With no merged cells to go by, a group ends where figures give way to words.
            before, here = (_are_figures(_cells_below(grid, top + 1, at)) for at in (index - 1, index))
            is_blank = not _cells_below(grid, top + 1, index) or not _cells_below(grid, top + 1, index - 1)
            continues = lower[index - 1] not in (None, upper[index - 1]) and (before == here or is_blank)
        if continues:
            texts[index] = texts[index - 1]
    return texts


def _cells_below(grid: Grid, lower: int, index: int) -> list[Cell]:
    """The first few values of a column, up to where the header is printed again."""
    headings = (grid.cells(lower - 1), grid.cells(lower))
    cells = []
    for row in range(lower + 1, min(lower + 1 + _ROWS_SAMPLED, grid.height)):
        cell = grid.columns[index][row]
        if cell is None or is_rule(cell):
            continue
        if cell in (headings[0][index], headings[1][index]) and grid.cells(row) in headings:
            break
        cells.append(cell)
    return cells


def _is_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_FIGURE.fullmatch(cell))


def _are_figures(cells: Sequence[Cell]) -> bool:
    return sum(map(_is_figure, cells)) * 2 > len(cells)


def _could_be_headings(cells: Sequence[Cell | None]) -> bool:
    filled = [cell for cell in cells if cell is not None]
    return not all(map(is_rule, filled)) and not any(map(_is_figure, filled))


def _is_group_heading(grid: Grid, row: int) -> bool:
    """A lone cell in a column that the first record leaves blank, as in an accounting report."""
    filled = [index for index, cell in enumerate(grid.cells(row)) if cell is not None]
    if len(filled) != 1:
        return False
    for below in range(row + 1, min(row + 1 + _ROWS_SAMPLED, grid.height)):
        cells = grid.cells(below)
        if sum(cell is not None for cell in cells) > 1:
            return cells[filled[0]] is None and all(cell is None for cell in cells[: filled[0]])
    return False


def _is_title(cells: Sequence[Cell | None]) -> bool:
    is_alone = all(cell is None for cell in cells[1:])
    return is_alone or any(cell_text(cell).endswith(":") for cell in cells)
