"""The tables in a web page, which many programs save under a name that ends in .xls."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser
from typing import Any

from vm0039.files import limits
from vm0039.files.grid import Grid
from vm0039.records.findings import Fault, Place

from .markup_size import within_cell_limit
from .sheet_values import Marks, Position, check_extent, damaged, rows_of, sheet_grid

_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_NUMBER = re.compile(r"[-+$]?[\d.,: ]+[A-Za-z%]{0,5}")
_BEFORE_FIRST_ROW = -1


@dataclass
class MarkupSheet:
    """The filled cells of one table in a web page or XML file."""

    name: str | None = None
    cells: dict[Position, Any] = field(default_factory=dict)
    marks: Marks = field(default_factory=Marks)


def markup_grids(file: str, sheets: list[MarkupSheet]) -> list[Grid]:
    """These sheets as grids, if together they are within the limit on cells."""
    grids, cells = [], 0
    for sheet in sheets:
        rows = rows_of(sheet.cells)
        cells += sum(map(len, rows))
        within_cell_limit(cells)
        grids.append(sheet_grid(Place(file, sheet=sheet.name), rows, sheet.marks))
    return grids


def html_sheets(text: str, file: str) -> list[Grid]:
    """Each table of a web page. Those of a single row or column only lay out the page, and are left out."""
    page = _Page()
    try:
        page.feed(text)
        page.close()
    except AssertionError as error:
        raise damaged() from error
    if page.open_tables:
        raise Fault("unreadable-file", "The web page ends in the middle of a table. Download it again.")
    filled = [table for table in page.tables if len({column for _, column in table.cells}) > 1]
    tables = [table for table in filled if len({row for row, _ in table.cells}) > 1 or _has_number(table)] or filled
    if len(tables) > 1:
        for number, table in enumerate(tables, 1):
            table.name = f"Table {number}"
    return markup_grids(file, list(tables))


def _has_number(table: MarkupSheet) -> bool:
    return any(_NUMBER.fullmatch(text) for text in table.cells.values())


@dataclass
class _HtmlTable(MarkupSheet):
    row: int = _BEFORE_FIRST_ROW
    column: int = 0
    # For each column, the last row that a merged cell takes up.
    taken: dict[int, int] = field(default_factory=dict)
    # The cell that is open, and its text so far.
    at: Position | None = None
    words: list[str] = field(default_factory=list)
    down: int = 0
    across: int = 0

    def start_row(self) -> None:
        self.end_cell()
        self.row, self.column = self.row + 1, 0

    def start_cell(self, own: dict[str, str | None]) -> None:
        self.end_cell()
        self.row = max(self.row, 0)
        while self.taken.get(self.column, _BEFORE_FIRST_ROW) >= self.row:
            self.column += 1
        self.down, self.across = _span(own.get("rowspan")) - 1, min(_span(own.get("colspan")), limits.TABLE_COLUMNS) - 1
        self.at, self.words = (self.row, self.column), []
        check_extent(self.row + 1, self.column + 1)
        for _ in range(self.across + 1):
            self.taken[self.column] = self.row + self.down
            self.column += 1

    def end_cell(self) -> None:
        if self.at and (text := " ".join("".join(self.words).split())):
            self.cells[self.at] = text
            # Every cell is text here, and a number that is merged down must not be counted twice.
            down = 0 if _NUMBER.fullmatch(text) else self.down
            if down or self.across:
                self.marks.merges.append((self.at, (self.at[0] + down, self.at[1] + self.across)))
        self.at = None


def _span(text: str | None) -> int:
    return max(int(text), 1) if text and re.fullmatch(r"[0-9]{1,6}", text) else 1


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_HtmlTable] = []
        self.open_tables: list[_HtmlTable] = []
        self._is_code = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_code = tag in ("script", "style")
        if tag == "table":
            self.tables.append(_HtmlTable())
            self.open_tables.append(self.tables[-1])
        if not self.open_tables:
            return
        table, own = self.open_tables[-1], dict(attrs)
        style = own.get("style") or ""
        if tag == "tr":
            table.start_row()
            table.marks.has_hidden_rows |= "hidden" in own or bool(_HIDDEN.search(style))
        elif tag in ("td", "th"):
            table.start_cell(own)
        elif tag in ("br", "p", "div"):
            table.words.append(" ")
        if table.row >= 0 and (tag in ("s", "strike", "del") or "line-through" in style):
            table.marks.struck_rows.add(table.row)

    def handle_endtag(self, tag: str) -> None:
        self._is_code = False
        if self.open_tables and tag in ("td", "th", "tr", "table"):
            self.open_tables[-1].end_cell()
        if self.open_tables and tag == "table":
            self.open_tables.pop()
        while self.open_tables and tag in ("body", "html"):
            self.open_tables.pop().end_cell()

    def handle_data(self, data: str) -> None:
        if self.open_tables and self.open_tables[-1].at and not self._is_code:
            self.open_tables[-1].words.append(data)
