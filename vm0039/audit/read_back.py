"""Reads the figures back out of a packed report and workbook, trusting neither to be well formed."""

import io
import logging
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from html.parser import HTMLParser
from typing import Any

import numpy as np
import pypdf

from vm0039.formatting import fixed, printable
from vm0039.intake.grid import column_letter
from vm0039.intake.workbook import Workbook
from vm0039.reports.workbook.credits import FIGURES

from .figures import differences, is_number

_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_FURNITURE = re.compile(r"Page \d+ of \d+|\.{3,} ?\d+")


class Page(HTMLParser):
    """A report's marked figures, and the text that is also in its PDF."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.claims: list[tuple[str, str]] = []
        self.printed: list[str] = []
        self._claim: str | None = None
        self._is_printed = False
        self.feed(html)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._claim = dict(attrs).get("data-figure")
        self._is_printed = (self._is_printed or tag == "body") and dict(attrs).get("id") != "trace"

    def handle_data(self, data: str) -> None:
        if self._claim:
            self.claims.append((self._claim, data))
        if self._is_printed:
            self.printed.append(data)

    def handle_endtag(self, tag: str) -> None:
        self._claim = None


def html_differences(page: Page, figures: Mapping[str, Any]) -> Iterator[str]:
    known = {printable(path): value for path, value in figures.items() if is_number(value)}
    for path, text in dict.fromkeys(page.claims):
        expected = fixed(known[path], min(len(text.partition(".")[2]), 9)) if path in known else "absent"
        if text != expected:
            yield f"{path} is {text}, and should be {expected}"
    marked = {path for path, _ in page.claims}
    needed = (
        path for path in known if path.startswith(("totals/", "vintages/")) and path.endswith(("credits", "_tco2e"))
    )
    yield from (f"{path} is missing" for path in needed if path not in marked)


def pdf_differences(content: bytes, page: Page) -> Iterator[str]:
    """Its bytes depend on the machine's fonts, so its numbers are held against those of the HTML."""
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        pages = pypdf.PdfReader(io.BytesIO(content)).pages
        text = "\n".join(sheet.extract_text() for sheet in pages)
        notes = [note.get_object().get("/Subtype") for sheet in pages for note in sheet.annotations or ()]
        is_overlaid = any(kind != "/Link" for kind in notes) or any(len(sheet.images) for sheet in pages)
    except Exception:  # pypdf raises errors of every kind on a damaged file
        yield "it cannot be read as a PDF"
        return
    if is_overlaid:
        yield "it has pictures or annotations, which could cover a figure"
    numbers = _NUMBER.findall(_FURNITURE.sub(" ", text))
    found, expected = Counter(numbers), Counter(_NUMBER.findall(" ".join(page.printed)))
    for claim in dict.fromkeys(text.lstrip("-") for _, text in page.claims):
        # A short number may also stand in a user's word, and be lost where that word wraps.
        least = expected[claim] if len(claim) > 1 else sum(text == claim for _, text in page.claims)
        if found[claim] < least:
            yield f"{claim} stands {found[claim]} times, and should stand {least} times"
    words = " ".join(word for word in " ".join(page.printed).split() if re.search("[0-9]", word) and len(word) > 8)
    long_words = " ".join(word for word in words.split() if word not in {text for _, text in page.claims})
    yield from (
        f"{number} is no figure of this report"
        for number in found
        if number not in expected and number not in long_words
    )


def _named_cells(book: Workbook, name: str) -> list[tuple[Any, bool]]:
    """The values of a defined name, each with whether a formula gave it."""
    reference = re.fullmatch(
        r"'?(\w+)'?!\$([A-Z]{1,2})\$(\d{1,7})(?::\$\2\$(\d{1,7}))?", book.defined_names.get(name, "")
    )
    if reference is None or reference[1] not in book.sheet_names:
        return []
    sheet, letter, first = reference[1], reference[2], int(reference[3])
    cells, formulas = sheet_cells(book, sheet), book.formulas(sheet)
    addresses = (f"{letter}{row}" for row in range(first, int(reference[4] or first) + 1))
    return [(cells.get(address), address in formulas) for address in addresses]


def sheet_cells(book: Workbook, sheet: str) -> dict[str, Any]:
    columns = enumerate(book.values(sheet).columns)
    return {
        f"{column_letter(at)}{row + 1}": column[row]
        for at, column in columns
        for row in np.flatnonzero(column.codes >= 0)
    }


def workbook_differences(book: Workbook, figures: Mapping[str, Any]) -> Iterator[str]:
    """The totals, vintages and sites, found by their defined names."""
    years = [value for value, _ in _named_cells(book, "vintage_year")]
    sites = [path.removesuffix("/site") for path in figures if path.startswith("sites/") and path.endswith("/site")]
    found: dict[str, Any] = {}
    for key, name in FIGURES.items():
        counted = [cell for cell in _named_cells(book, f"reduction_{key}") if is_number(cell[0])]
        owners = ["totals", *(f"vintages/{year:.0f}" if is_number(year) else "vintages/?" for year in years)]
        cells = dict(
            zip(owners, (*_named_cells(book, f"total_{key}"), *_named_cells(book, f"vintage_{key}")), strict=False)
        )
        for owner, (value, is_formula) in (cells | dict(zip(sites, counted, strict=False))).items():
            # A year of the period with no site has a row of zeros.
            if value != 0 or f"{owner}/{name}" in figures:
                found[f"{owner}/{name}"] = value
            if not is_formula:
                yield f"{owner}/{name} is pasted in, and should be a formula"
    expected = {path: value for path, value in figures.items() if path.rpartition("/")[2] in FIGURES.values()}
    yield from differences(found, {p: v for p, v in expected.items() if not p.startswith("groups/")}, all_expected=True)


def workbook_contents(book: Workbook) -> dict[str, Any]:
    contents: dict[str, Any] = {f"the name {name}": reference for name, reference in book.defined_names.items()}
    for sheet in book.sheet_names:
        contents |= {f"{sheet}!{cell}": value for cell, value in sheet_cells(book, sheet).items()}
        contents |= {f"the formula of {sheet}!{cell}": formula for cell, formula in book.formulas(sheet).items()}
    return contents
