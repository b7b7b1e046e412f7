"""The size of the tables in a web page, Excel 2003 XML or an .ods workbook, measured before they are parsed.

Parsing millions of cells takes a minute, and counting the rows takes a second. The measure errs low, so the parsers
still make the exact count.
"""

import html
import itertools
import re
from collections.abc import Iterator

from vm0039.files import limits

_NOT_SHOWN = re.compile(rb"<!--.*?(?:-->|\Z)|<(script|style)(?:\s[^<>]*)?(?<!/)>.*?(?:</\1|\Z)", re.S | re.I)
_TABLE = re.compile(rb"<(/?)(?:\w+:)?table[\s>]", re.I)
_ROW = re.compile(rb"<(?:tr|row|ss:row|table:table-row)(?=[\s>/])", re.I)
_CELL = re.compile(rb"<(?:t[dh]|cell|ss:cell|table:table-cell)(?=[\s>/])[^<>]*>", re.I)
_TAG = re.compile(rb"<[^<>]*>")
# The headings are among the first rows, and are as wide as the table.
_ROWS_MEASURED = 50


def within_cell_limit(cells: int) -> None:
    """Raise a Fault if these are too many cells for such a file."""
    fix = "Open it in Excel and save it as an .xlsx workbook or as CSV."
    limits.within(cells, limits.MARKUP_CELLS, "cells", fix)


def refuse_many_cells(markup: bytes) -> None:
    """Raise a Fault if the tables surely have too many cells."""
    cells = 0
    for rows in _tables(_NOT_SHOWN.sub(b"", markup)):
        while rows and not _width(rows[-1]):
            rows.pop()
        width = max(map(_width, rows[:_ROWS_MEASURED]), default=0)
        # A table of one column only lays out a page, and is not read.
        if width > 1:
            cells += width * len(rows)
            within_cell_limit(cells)


def _tables(markup: bytes) -> Iterator[list[bytes]]:
    """The rows of each table, as far as the first table inside it."""
    for tag, following in itertools.pairwise(_TABLE.finditer(markup)):
        if not tag[1]:
            yield _ROW.split(memoryview(markup)[tag.end() : following.start()])[1:]


def _width(row: bytes) -> int:
    """The row's cells, up to the last one that has text."""
    cells = _CELL.split(row)[1:]
    while cells and not html.unescape(_TAG.sub(b"", cells[-1]).decode(errors="replace")).strip():
        cells.pop()
    return len(cells)
