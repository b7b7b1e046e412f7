"""Lays out one contractor's questions as a workbook."""

import datetime
import hashlib
import io
import math
import textwrap
from collections.abc import Sequence
from typing import Any

from xlsxwriter.utility import xl_range_abs

from vm0039.base.formatting import counted, printable, shortened
from vm0039.files.grid import cell_text
from vm0039.importing import ask_layout as layout
from vm0039.importing.ask_layout import CARGO, JOB, KIND, NOTES, Field, Form
from vm0039.records.fields import STATES
from vm0039.records.job_entries import OTHER_WORK, Value
from vm0039.reference.job_facts import FactKind, fact_kinds
from vm0039.reports.workbook.styles import GREEN, PALE_GREEN, Book, new_book, write_text, write_value

from .other_questions import machine_kinds
from .requests import Line, Listing, Request

_LOOKS: dict[str, dict[str, Any]] = {
    "key": {"bold": True},
    "plain": {},
    "heading": {"bold": True, "font_color": GREEN, "bg_color": PALE_GREEN, "border": 0},
    "wanted": {"bg_color": "#FFF3BF"},
    "known": {"bg_color": "#F1F3F4", "font_color": "#5F6368"},
}
_CELL = {"border": 1, "border_color": "#C8CFD4", "valign": "vcenter", "text_wrap": True, "align": "left", "indent": 1}
_HEADINGS_ROW, _LINE_POINTS, _LEAST_POINTS = 2, 14.5, 21
_SPARE_ROWS, _BLANK_ROWS, _ROWS_ADDED, _ROWS_WITH_LISTS = 2, 18, 3, 500
# In characters: what a landscape page holds at about three quarters of full size.
_PAGE_WIDTH = 168
_ADVICE = {
    layout.JOBS: "One row for each job. If a cold recycling job is missing, add it at the bottom.",
    layout.HAULS: "One row for each job and cargo. Skip a cargo that the job did not use.",
    layout.HOURS: "One row for each machine on each job: the recycler or reclaimer, mills, pavers, rollers and so on.",
    layout.QUESTIONS: "About your machines, plant and records. A question with a white cell may not apply to you.",
}
_BLANK_ADVICE = {
    layout.JOBS: "One row for each job. Give the tons of mix, or the area and depth. RAP is only for CCPR.",
    layout.HAULS: "For each job, a row for the oil and one for any cement. A CCPR job needs one for the mix too.",
    layout.QUESTIONS: "Only if you make the mix at a central plant (CCPR).",
}


def workbook_of(request: Request) -> bytes:
    """The content of the .xlsx file. The same request gives the same bytes."""
    target = io.BytesIO()
    with new_book(target, layout.TITLE) as book:
        _Writer(book, request).write()
    return target.getvalue()


def _lines_of(text: str, width: float) -> int:
    """Capitals are wider than the digits by which a column is measured."""
    return max(1, len(textwrap.wrap(text, int(width * (0.85 if text.isupper() else 1)) - 1)))


class _Writer:
    def __init__(self, book: Book, request: Request) -> None:
        self.book, self.request = book, request
        self.sent: list[dict[str, str]] = [
            {"sheet": layout.START, "heading": layout.COMPANY, "value": request.contractor}
        ]
        self.lists: dict[tuple[str, ...], str] = {}

    def write(self) -> None:
        self._write_start()
        for listing in self.request.listings:
            self._write_listing(listing)
        if self.request.questions:
            self._write_questions()
        self._write_as_sent()

    def _style(self, look: str, **more: Any) -> Any:
        return self.book.style(**_CELL | _LOOKS[look] | more)

    def _write_title(self, sheet: Any, title: str, advice: str) -> None:
        sheet.hide_gridlines(2)
        sheet.set_margins(0.4, 0.4, 0.5, 0.65)
        sheet.set_row(0, 28)
        sheet.set_row(1, 22)
        write_text(sheet, 0, 0, title, self.book.style(bold=True, font_size=16, font_color=GREEN, valign="vcenter"))
        write_text(sheet, 1, 0, advice, self.book.style(font_color="#5F6368"))

    def _write_start(self) -> None:
        request, sheet, widths = self.request, self.book.sheet(layout.START), (26, 98)
        advice = "Your answers let this work earn carbon credits. Send back what you have, even if it is not all."
        self._write_title(sheet, layout.TITLE, advice)
        for at, width in enumerate(widths):
            sheet.set_column(at, at, width)
        rows = [
            (layout.COMPANY, request.contractor, "key"),
            ("How to fill it in", "", "heading"),
            ("Yellow cells", "Please fill these in. Click one for a hint or a list to pick from.", "wanted"),
            ("Gray cells", "We have these already. If one is wrong, type over it.", "known"),
            ("Blanks", "Leave a cell blank if you do not know. If none was used, write 0.", "plain"),
            ("Tons", "A ton is the US ton of 2,000 lb.", "plain"),
            ("The sheets", "", "heading"),
            *((listing.form.name, self._summary(listing), "plain") for listing in request.listings),
        ]
        if not request.contractor:
            rows = [row for row in rows if row[2] != "known"]
        if request.questions:
            summary = _BLANK_ADVICE[layout.QUESTIONS]
            if request.contractor:
                summary = f"{counted(len(request.questions), 'question')} about your machines, plant or records."
            rows.append((layout.QUESTIONS.name, summary, "plain"))
        if request.documents:
            rows.append(("Documents to send", "", "heading"))
        for document in request.documents:
            jobs = f" For {', '.join(document.jobs)}." if document.jobs else ""
            rows.append((f"☐ {document.title}", document.text + jobs, "plain"))
        for row, (subject, text, look) in enumerate(rows, _HEADINGS_ROW):
            styles = [self._style(look, bold=True), self._style("plain")]
            if look == "heading":
                styles[1] = styles[0]
            elif subject == layout.COMPANY:
                styles[1] = self._style("key" if text else "wanted", num_format="@")
            write_text(sheet, row, 0, subject, styles[0])
            write_text(sheet, row, 1, text, styles[1])
            sheet.set_row(row, max(_LEAST_POINTS, _LINE_POINTS * _lines_of(text, widths[1]) + 5))
        sheet.fit_to_pages(1, 1)

    def _summary(self, listing: Listing) -> str:
        if not listing.lines:
            return _BLANK_ADVICE.get(listing.form, _ADVICE[listing.form])
        if listing.form is layout.HOURS:
            jobs = counted(len({line.keys[0] for line in listing.lines}), "job")
            return f"The machines and their hours, for {jobs}."
        cells = counted(sum(len(line.wanted) for line in listing.lines), "cell")
        return f"{cells} to fill in, in {counted(sum(bool(line.wanted) for line in listing.lines), 'row')}."

    def _table(self, form: Form, columns: Sequence[Field], rows: int) -> Any:
        """A sheet with its title and headings, set up to print."""
        sheet, contractor = self.book.sheet(form.name), self.request.contractor
        advice = _ADVICE[form] if contractor else _BLANK_ADVICE.get(form, _ADVICE[form])
        title = f"{form.name}: {contractor}" if contractor else form.name
        self._write_title(sheet, title, advice)
        for at, column in enumerate(columns):
            is_text = column in form.keys or column is NOTES
            sheet.set_column(at, at, column.width + 1, self.book.style(num_format="@") if is_text else None)
            write_text(
                sheet,
                _HEADINGS_ROW,
                at,
                column.heading,
                self.book.heading_style(**_CELL | {"valign": "top", "indent": 0}),
            )
        # The last line is left for the buttons that sort.
        sheet.set_row(_HEADINGS_ROW, _LINE_POINTS * (1 + max(_lines_of(one.heading, one.width) for one in columns)))
        sheet.autofilter(_HEADINGS_ROW, 0, _HEADINGS_ROW + rows, len(columns) - 1)
        sheet.freeze_panes(_HEADINGS_ROW + 1, 1)
        sheet.repeat_rows(_HEADINGS_ROW)
        width = sum(column.width + 1 for column in columns)
        if width > _PAGE_WIDTH:
            # The title would be cut off where the first column is repeated, so it is printed as a header.
            sheet.repeat_columns(0)
            sheet.print_area(_HEADINGS_ROW, 0, _HEADINGS_ROW + rows + _ROWS_ADDED, len(columns) - 1)
            sheet.set_header(f"&L&B&14 {shortened(printable(title), 80).replace('&', '&&')}")
            sheet.set_margins(0.4, 0.4, 0.75, 0.65)
            sheet.fit_to_pages(math.ceil(width / (_PAGE_WIDTH - JOB.width)), 0)
        return sheet

    def _write_listing(self, listing: Listing) -> None:
        form = listing.form
        columns = (*form.keys, *listing.fields, NOTES)
        spare = Line(("",) * len(form.keys))
        lines = [*listing.lines, *[spare] * _SPARE_ROWS]
        if not listing.lines:
            lines = [Line(spare.keys, wanted=frozenset(columns) - {NOTES})] * _BLANK_ROWS
        sheet = self._table(form, columns, len(lines))
        for row, line in enumerate(lines, _HEADINGS_ROW + 1):
            values: dict[Field, Value] = dict(zip(form.keys, line.keys, strict=True)) | line.known
            for at, column in enumerate(columns):
                value = values.get(column, "")
                style = self._style(_look(form, line, column, value), **_number_format(column, value))
                write_value(sheet, row, at, value, style)
            self._fit_row(sheet, row, [(cell_text(values.get(column)), column) for column in columns])
            for column, value in line.known.items():
                if column in listing.fields:
                    keys = dict(zip(("job", "item"), line.keys, strict=False))
                    self.sent.append({"sheet": form.name, "heading": column.heading, "value": cell_text(value), **keys})
        for at, column in enumerate(columns):
            last = _HEADINGS_ROW + len(lines) + _ROWS_WITH_LISTS
            sheet.data_validation(_HEADINGS_ROW + 1, at, last, at, self._rule(form, column))

    def _fit_row(self, sheet: Any, row: int, cells: list[tuple[str, Field]]) -> None:
        lines = max(_lines_of(text, column.width) for text, column in cells)
        sheet.set_row(row, max(_LEAST_POINTS, _LINE_POINTS * lines + 5))

    def _write_questions(self) -> None:
        form, questions = layout.QUESTIONS, self.request.questions
        sheet = self._table(form, form.columns, len(questions))
        for row, one in enumerate(questions, _HEADINGS_ROW + 1):
            job = one.job or layout.ALL_JOBS
            cells = (job, one.item, one.text, "", "")
            looks = ("key", "key", "plain", "plain" if one.is_optional else "wanted", "plain")
            for at, (text, look) in enumerate(zip(cells, looks, strict=True)):
                # Excel would take a job number such as 3-12 for a date.
                as_text = {"num_format": "@"} if one.fact == "job" else {}
                write_text(sheet, row, at, text, self._style(look, **as_text))
            self._fit_row(sheet, row, list(zip(cells, form.columns, strict=True)))
            if one.choices:
                at = form.columns.index(layout.ANSWER)
                sheet.data_validation(row, at, row, at, self._list_rule(one.choices))
            entry = {"sheet": form.name, "job": job, "item": one.item, "heading": one.text, "fact": one.fact}
            choices = "|".join(one.choices) if one.is_closed else ""
            self.sent.append(entry | {"about": one.about, "unit": one.unit, "choices": choices})

    def _rule(self, form: Form, column: Field) -> dict[str, Any]:
        """A hint, with a list or limits. These only warn, since the reader takes more spellings and units."""
        rule: dict[str, Any] = {"validate": "any"}
        kind = fact_kinds().get(column.fact)
        if column is JOB and form is not layout.JOBS and self.request.jobs:
            rule = self._list_rule(self.request.jobs)
        elif column is CARGO:
            rule = self._list_rule((*layout.CARGO_WORDS.values(), "RAP"))
        elif column is KIND:
            rule = self._list_rule(machine_kinds())
        elif kind and (kind.choices or kind.kind == "state"):
            rule = self._list_rule([one for one in kind.choices or sorted(STATES) if one != OTHER_WORK])
        elif kind and kind.kind == "date":
            rule = {"validate": "date", "criteria": ">", "value": datetime.date(1990, 1, 1), "error_type": "warning"}
            rule["error_message"] = "Please write a date, like 7/14/2026."
        elif kind and kind.kind == "number" and kind.high < FactKind.high:
            rule = {"validate": "decimal", "criteria": "between", "minimum": kind.low, "maximum": kind.high}
            rule |= {"error_type": "warning", "error_message": f"This should be from {kind.low:g} to {kind.high:g}."}
        return rule | {"input_message": column.help or column.heading}

    def _list_rule(self, choices: Sequence[str]) -> dict[str, Any]:
        """The choices stand in cells, where commas, quotation marks and their number do no harm."""
        at = len(layout.AS_SENT_COLUMNS) + 1 + len(self.lists)
        cells = self.lists.setdefault(tuple(choices), xl_range_abs(1, at, len(choices), at))
        rule = {"validate": "list", "source": f"='{layout.AS_SENT}'!{cells}", "error_type": "warning"}
        return rule | {"error_message": "This is not on the list. Keep it anyway?"}

    def _round(self) -> str:
        """The same only for the same questions."""
        lines = (line for listing in self.request.listings for line in listing.lines)
        wanted = [(line.keys, sorted(one.heading for one in line.wanted)) for line in lines]
        return hashlib.sha256(ascii((self.sent, wanted)).encode()).hexdigest()[:16]

    def _write_as_sent(self) -> None:
        sheet = self.book.sheet(layout.AS_SENT)
        sheet.hide()
        if self.request.contractor:
            self.sent.append({"sheet": layout.START, "heading": layout.ROUND, "value": self._round()})
        write_text(sheet, 0, 0, layout.AS_SENT_MARK)
        for row, entry in enumerate(self.sent, 1):
            for at, name in enumerate(layout.AS_SENT_COLUMNS):
                write_text(sheet, row, at, entry.get(name, ""))
        for at, choices in enumerate(self.lists, len(layout.AS_SENT_COLUMNS) + 1):
            for row, choice in enumerate(choices, 1):
                write_text(sheet, row, at, choice)


def _look(form: Form, line: Line, column: Field, value: Value) -> str:
    if column in form.keys and value:
        return "key"
    if column in line.wanted or (column in form.keys and line.wanted):
        return "wanted"
    if column is NOTES or not line.keys[0]:
        return "plain"
    return "known"


def _number_format(column: Field, value: Value) -> dict[str, str]:
    kind = fact_kinds().get(column.fact)
    if kind is None or kind.kind in ("text", "choice", "state"):
        return {"num_format": "@"}
    if kind.kind == "date":
        return {"num_format": "m/d/yyyy", "align": "right"}
    if isinstance(value, float) and not value.is_integer() and column.fact not in ("latitude", "longitude"):
        return {"num_format": "#,##0.0#", "align": "right"}
    return {"align": "right"}
