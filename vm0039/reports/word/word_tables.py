"""Sets tables in the form's own style."""

import copy
import re
from collections.abc import Iterator, Sequence

from docx.oxml.ns import qn

from vm0039.reports.content.model import Cell, Facts, ReportTable, Row

from . import marks
from .form_specs import Form
from .runs import Look, runs, word_paragraph
from .word_file import WordFile, plain_signs, squeezed
from .word_xml import CELL, ROW, Element, children, find, inside, make, value_at

# In twentieths of a point: the width of a portrait page's text, and the indent of the form's answers.
TEXT_WIDTH, INDENT = 9360, 720
# Some of the form's tables run into the margin, but only one on a landscape page is wider than this.
_PORTRAIT_PAGE = 12240
_LABEL_WIDTH, _CELL_MARGIN = 2520, 70
# A table with more columns than this is set in 9 pt, as the form's own wide tables are, or in 8 pt if it must be.
_FEW_COLUMNS = 4
# About how wide a character is, for each half point of its size, and how much wider in a bold heading.
_CHARACTER_WIDTH, _BOLD = 5.9, 1.2
_LONG_PAIR = re.compile(r"(?<=[a-z]{8})/(?=[a-z]{8})")


def plain(text: str) -> str:
    """A label or heading, for comparing."""
    return plain_signs(squeezed(text)).casefold()


def headings_of(file: WordFile, table: Element) -> list[str]:
    """The texts of a table's first row."""
    first = next(children(table, ROW), ())
    return [plain(file.text(cell)) for cell in children(first, CELL)]


def labels_of(file: WordFile, table: Element) -> list[str]:
    """The texts of a table's first column."""
    return [plain(file.text(cell)) for row in children(table, ROW) for cell in list(children(row, CELL))[:1]]


class Tables:
    """A `model` is the table that ours takes the place of. Ours takes its style, and its width if that fits."""

    def __init__(self, file: WordFile, form: Form) -> None:
        self._form = form
        self._style = file.style_named(form.table_style)

    def grid(self, table: ReportTable, model: Element | None) -> Element:
        """A row of headings, and the rows under it."""
        room = sum(_widths_of(model))
        if room <= _PORTRAIT_PAGE:
            room = TEXT_WIDTH
        size = None if len(table.headings) <= _FEW_COLUMNS else 18
        if size and sum(_narrowest(table, size)) > room * 0.9:
            size = 16
        if model is None and not size:
            room -= INDENT
        widths = _shared_out(table, size or 21, room)
        element = self._table(model, widths, first_row=True)
        cells = (self._label(cell, width, size, cell.align) for cell, width in zip(table.headings, widths, strict=True))
        element.append(make("w:tr", make("w:trPr", make("w:cantSplit"), make("w:tblHeader")), *cells))
        for row in table.rows:
            element.append(self._row(table.key, row, widths, Look(size)))
        if table.total:
            element.append(self._row(table.key, table.total, widths, Look(size, is_bold=True)))
        return element

    def box(self, box: Facts, labels: Sequence[str], model: Element | None) -> Element:
        """Labels down the left, each with its answer."""
        widths = _widths_of(model)
        if len(widths) != 2:
            widths = [_LABEL_WIDTH, TEXT_WIDTH - INDENT - _LABEL_WIDTH]
        element = self._table(model, widths, first_row=False)
        for number, (label, (_, cells)) in enumerate(zip(labels, box.entries, strict=True)):
            answer = self._answer(cells, widths[1], Look(), f"{box.key}/{label}")
            row = make("w:tr", self._label(Cell(label), widths[0], None, "left", leads_in=number < 3), answer)
            element.append(row)
        return element

    def _table(self, model: Element | None, widths: Sequence[int], *, first_row: bool) -> Element:
        style = self._style if model is None else value_at(model, "w:tblPr/w:tblStyle")
        borders = None if model is None else copy.deepcopy(find(model, "w:tblPr/w:tblBorders"))
        margins = (make(f"w:{side}", w=_CELL_MARGIN, type="dxa") for side in ("left", "right"))
        properties = make(
            "w:tblPr",
            make("w:tblStyle", val=style) if style else None,
            make("w:tblW", w=sum(widths), type="dxa"),
            make("w:tblInd", w=max(TEXT_WIDTH - sum(widths), 0), type="dxa"),
            borders,
            make("w:tblLayout", type="fixed"),
            make("w:tblCellMar", *margins),
            make("w:tblLook", val="0620" if first_row else "0680"),
        )
        return make("w:tbl", properties, make("w:tblGrid", *(make("w:gridCol", w=width) for width in widths)))

    def _label(self, cell: Cell, width: int, size: int | None, align: str, *, leads_in: bool = True) -> Element:
        # Word does not break a line at a slash, so it would break a long pair in the middle of a word.
        cell = Cell(_LONG_PAIR.sub("/ ", cell.text), style=cell.style)
        # White, on the dark fill that the table's style gives.
        content = runs([cell], Look(size, is_bold=True, color="FFFFFF" if self._style else "000000"), {})
        line = word_paragraph(content, align=align, spacing=(60, 60), is_close=True, keeps_with_next=leads_in)
        return make("w:tc", make("w:tcPr", make("w:tcW", w=width, type="dxa")), line)

    def _row(self, key: str, row: Row, widths: Sequence[int], look: Look) -> Element:
        element, column = make("w:tr", make("w:trPr", make("w:cantSplit"))), 0
        for cell in row:
            width = sum(widths[column : column + cell.span])
            element.append(self._answer((cell,), width, look, f"{key}/{row[0].text}/{column}"))
            column += cell.span
        return element

    def _answer(self, cells: Row, width: int, look: Look, place: str) -> Element:
        span = cells[0].span if cells else 1
        properties = make(
            "w:tcPr",
            make("w:tcW", w=width, type="dxa"),
            make("w:gridSpan", val=span) if span > 1 else None,
            make("w:shd", val="clear", color="auto", fill=self._form.answer_fill),
        )
        return make("w:tc", properties, *self._paragraphs(cells or (Cell(""),), look, place))

    def _paragraphs(self, cells: Row, look: Look, place: str) -> Iterator[Element]:
        gaps = 0
        for cell in cells:
            content = runs([cell], look, self._form.rewordings)
            line = word_paragraph(content, align=cell.align, spacing=(60, 60), is_close=True)
            if cell.style == "todo":
                gaps += 1
                line = marks.control(marks.GAP + marks.digest(f"{place}/{gaps}"), "For you to write", [line])
            yield line


def _widths_of(model: Element | None) -> list[int]:
    columns = () if model is None else inside(model, "w:gridCol")
    widths = [column.get(qn("w:w"), "") for column in columns]
    return [int(width) for width in widths if width.isdecimal()]


def _columns(table: ReportTable) -> list[list[Cell]]:
    columns = [[heading] for heading in table.headings]
    for row in (*table.rows, table.total):
        position = 0
        for cell in row:
            if cell.span == 1:
                columns[position].append(cell)
            position += cell.span
    return columns


def _narrowest(table: ReportTable, size: int) -> list[float]:
    """For each column, the width at which no ordinary word, date or number is broken."""

    def longest(cells: Sequence[Cell]) -> int:
        return min(max((len(word) for cell in cells for word in cell.text.split()), default=1), 12)

    lengths = (max(_BOLD * longest(own[:1]), longest(own[1:])) for own in _columns(table))
    return [(length + 0.5) * size * _CHARACTER_WIDTH + 2 * _CELL_MARGIN for length in lengths]


def _shared_out(table: ReportTable, size: int, room: int) -> list[int]:
    """What is left over goes to the columns with the longest texts."""
    narrowest = _narrowest(table, size)
    spare = room - sum(narrowest)
    if spare <= 0:
        return [int(width * room / sum(narrowest)) for width in narrowest]
    wants = [min(max((len(cell.text) for cell in own[1:]), default=1), 60) ** 2 + 1 for own in _columns(table)]
    return [int(width + spare * want / sum(wants)) for width, want in zip(narrowest, wants, strict=True)]
