"""The sections of a form, and what in them is still the blank form's own."""

import itertools
import re
from dataclasses import dataclass

from docx.oxml.ns import qn

from . import marks
from .form_specs import Form
from .word_file import WordFile, squeezed
from .word_tables import plain
from .word_xml import CELL, CONTROL, PARAGRAPH, ROW, RUN, TABLE, Element, children, inside, tracked_changes, value_at

UNTICKED, TICKED = "☐", "☒"
_TYPED_NUMBER = re.compile(r"\s*(A?\d+(?:\.\s?\d+)+)\s*")
_STAND_IN_TEXT = re.compile(r"(DD-MMM-YYYY|Example:|Choose an item|Add rows|\[Project ID\]).*|[….]*|Total", re.DOTALL)
# With this many of the blank form's long paragraphs, a file is the form that the digests were taken from.
# Short ones prove nothing, since a rewritten form would keep its labels.
_ENOUGH_KNOWN, _LONG = 10, 100


@dataclass
class Section:
    """A heading, and what lies between it and the next. The cover has no heading."""

    number: str
    title: str
    heading: Element | None
    body: Element
    next_heading: Element | None = None

    @property
    def elements(self) -> list[Element]:
        """Its paragraphs, tables and controls as they stand."""
        following = self.body if self.heading is None else self.heading.itersiblings()
        return list(itertools.takewhile(lambda element: element is not self.next_heading, following))


def sections(file: WordFile) -> list[Section]:
    """The document's sections, numbered as Word numbers them."""
    found, counts = [Section("", "Cover", None, file.body)], [0] * 9
    for element in file.body:
        level = _level(file, element)
        title = " ".join(file.text(element).split()) if level else ""
        if not level or not title:
            continue
        counts[level - 1 :] = [counts[level - 1] + 1] + [0] * (9 - level)
        number = ".".join(map(str, counts[:level]))
        if typed := _TYPED_NUMBER.match(title):
            number, title = squeezed(typed[1]), title[typed.end() :]
        elif title.lower().startswith("appendix"):
            number = ""
        found[-1].next_heading = element
        found.append(Section(number, title, element, file.body))
    return found


def _level(file: WordFile, element: Element) -> int | None:
    """By its style's own name: the cover's titles are based on headings too."""
    style = next(file.styles_of(element, "w:pPr/w:pStyle"), None)
    name = "" if style is None else value_at(style, "w:name") or ""
    named = re.match(r"heading ?([1-9])", name, re.IGNORECASE)
    return int(named[1]) if named else None


def section_titled(found: list[Section], title: str) -> Section | None:
    """The first section with a title."""
    return next((section for section in found if plain(section.title) == plain(title)), None)


def is_ours(element: Element) -> bool:
    """Whether it is one of our parts, or holds one."""
    return any(marks.tagged(element, marks.PART))


def paragraph_digest(file: WordFile, paragraph: Element) -> str:
    """What identifies a paragraph of the blank form without copying it."""
    return marks.digest(squeezed(file.text(paragraph)), 7)


class Blanks:
    """Tells the form's instructions and examples from the user's text. In doubt, it is the user's."""

    def __init__(self, file: WordFile, form: Form) -> None:
        self._file, self._known = file, form.blank_paragraphs
        long = (one for one in file.body.iter(PARAGRAPH) if len(file.text(one)) > _LONG)
        found = {paragraph_digest(file, paragraph) for paragraph in long}
        self._is_known_form = len(found & self._known) >= _ENOUGH_KNOWN

    def text(self, element: Element) -> str:
        """Its visible text, trimmed."""
        return self._file.text(element).replace("\u200b", "").strip()

    def is_untouched(self, element: Element) -> bool:
        """Whether nothing shows that anyone has worked on it."""
        if tracked_changes(element) or inside(element, "w:commentReference", "w:commentRangeStart"):
            return False
        if is_ours(element) or TICKED in self.text(element):
            return False
        written = (one for one in element.iter(PARAGRAPH) if self.text(one))
        return not self._is_known_form or all(paragraph_digest(self._file, one) in self._known for one in written)

    def is_instruction(self, element: Element) -> bool:
        """Whether it is a paragraph of the form's gray italics."""
        return element.tag == PARAGRAPH and self._is_gray_italics(element) and self.is_untouched(element)

    def is_blank_answer(self, cell: Element) -> bool:
        """Whether a cell holds only instructions, examples and empty tick boxes."""
        if not self.is_untouched(cell):
            return False
        return self._is_known_form or all(map(self._is_placeholder, cell.iter(PARAGRAPH)))

    def is_blank_grid(self, table: Element) -> bool:
        """Whether nothing has been written under a table's headings."""
        rows = list(children(table, ROW))[1:]
        cells = (cell for row in rows for cell in children(row, CELL))
        return self.is_untouched(table) and all(map(self.is_blank_answer, cells))

    def is_blank_box(self, table: Element) -> bool:
        """Whether nothing has been written beside a table's labels."""
        last_cells = (cell for row in children(table, ROW) for cell in list(children(row, CELL))[-1:])
        return self.is_untouched(table) and all(map(self.is_blank_answer, last_cells))

    def is_unused(self, element: Element) -> bool:
        """Whether it is an instruction, a question or a table that can go if its section does not apply."""
        if element.tag not in (PARAGRAPH, TABLE) or not self.is_untouched(element):
            return False
        if self._is_known_form:
            return True
        if element.tag == TABLE:
            return self.is_blank_grid(element) or self.is_blank_box(element)
        return self._is_placeholder(element) or self.text(element).endswith(("?", ":"))

    def has_open_question(self, element: Element) -> bool:
        """Whether it has a line of tick boxes with none ticked."""
        texts = map(self.text, element.iter(CELL) if element.tag == TABLE else [element])
        return element.tag != CONTROL and any(UNTICKED in text and TICKED not in text for text in texts)

    def has_open_cells(self, element: Element) -> bool:
        """Whether it is one of the form's tables, with a cell that is empty or still has its instruction."""
        if element.tag != TABLE:
            return False
        cells = (cell for row in children(element, ROW) for cell in children(row, CELL))
        lines = (list(cell.iter(PARAGRAPH)) for cell in cells if self.is_untouched(cell) and self.text(cell) != "Total")
        return any(all(map(self._is_placeholder, paragraphs)) for paragraphs in lines)

    def _is_placeholder(self, paragraph: Element) -> bool:
        text = self.text(paragraph)
        if _STAND_IN_TEXT.fullmatch(text) or UNTICKED in text or inside(paragraph, "w:showingPlcHdr"):
            return True
        return self._is_gray_italics(paragraph)

    def _is_gray_italics(self, paragraph: Element) -> bool:
        worded = [run for run in paragraph.iter(RUN) if any(map(str.isalnum, self._file.text(run)))]
        italics = [self._file.run_is(run, "w:i") for run in worded if run.getparent().tag != qn("w:hyperlink")]
        if self._is_known_form:
            return any(italics)
        return bool(italics) and all(italics) and any(self._file.is_colored(run) for run in worded)
