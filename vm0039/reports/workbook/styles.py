"""What our workbooks share: XlsxWriter set up so that text stays text, and one set of styles."""

import contextlib
import datetime
import io
from collections.abc import Iterator, Sequence
from typing import Any

import xlsxwriter

from vm0039.base.formatting import printable

GREEN, PALE_GREEN = "#17493B", "#EAF2EF"
# Fixed, so that the same records give the same bytes.
BOOK_DATE = datetime.datetime(2000, 1, 1)
_LONGEST_TEXT = 32_000


class Book:
    def __init__(self, target: io.BytesIO, title: str) -> None:
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        self.xlsx = xlsxwriter.Workbook(target, options)
        self.xlsx.set_properties({"title": printable(title)[:200], "created": BOOK_DATE})
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}

    def style(self, **properties: Any) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.xlsx.add_format({"valign": "top", **properties})
        return self._styles[key]

    def heading_style(self, **properties: Any) -> Any:
        look = {"bold": True, "font_color": "#FFFFFF", "bg_color": GREEN, "text_wrap": True, "valign": "vcenter"}
        return self.style(**look | properties)

    def sheet(self, name: str) -> Any:
        sheet = self.xlsx.add_worksheet(name)
        sheet.set_landscape()
        sheet.set_paper(1)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&RPage &P of &N")
        return sheet

    def write_guide(self, sheet: Any, title: str, entries: Sequence[tuple[str, str]]) -> None:
        """A title over pairs of a subject and its explanation. One with no explanation is a heading."""
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, 22)
        sheet.set_column(1, 1, 105)
        write_text(sheet, 0, 0, title, self.style(bold=True, font_size=16, font_color=GREEN))
        sheet.set_row(0, 28)
        for row, (subject, text) in enumerate(entries, 1):
            look = {"bottom": 1, "bottom_color": "#D5DBE0"} if text else {"bg_color": PALE_GREEN, "font_color": GREEN}
            write_text(sheet, row, 0, subject, self.style(bold=True, **look))
            write_text(sheet, row, 1, text, self.style(text_wrap=True, **look))
            sheet.set_row(row, 15 * (len(text) // 110 + 1) + 3)


@contextlib.contextmanager
def new_book(target: io.BytesIO, title: str) -> Iterator[Book]:
    """A workbook that is written to `target` when the block ends."""
    book = Book(target, title)
    yield book
    book.xlsx.close()


def write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> None:
    """Write a cell that Excel will treat as text, whatever it holds."""
    text = printable(text)[:_LONGEST_TEXT]
    # XlsxWriter takes text in these tags for its own markup, and would copy it unescaped.
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "
    if text:
        sheet.write_string(row, column, text, style)
    else:
        sheet.write_blank(row, column, None, style)


def write_value(sheet: Any, row: int, column: int, value: object, style: Any) -> None:
    """Write a date, a number or text, according to the value's type."""
    if isinstance(value, datetime.date):
        sheet.write_datetime(row, column, value, style)
    elif isinstance(value, int | float):
        sheet.write_number(row, column, value, style)
    else:
        write_text(sheet, row, column, str(value or ""), style)
