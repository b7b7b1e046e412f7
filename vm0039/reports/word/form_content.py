"""The report's content, arranged as the form asks for it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from vm0039.base.formatting import day
from vm0039.reference.outlines import outlines
from vm0039.reports.content.claim_tables import vintage_dates
from vm0039.reports.content.model import TODO, Cell, Facts, ReportTable, Row, dated, named, stated, table
from vm0039.reports.content.passages import Block, Picture, paragraph
from vm0039.reports.content.report import Content, report_content
from vm0039.reports.graphics.site_map import site_map
from vm0039.rules.result import Result

from . import short_answers
from .form_specs import STATEMENT, Form

Answer = tuple[Block | Facts, ...]
_COUNTRY = "United States"
_COUNTIES_SHOWN = 60
_CHECKS = Cell("Appendix 5 gives the results of the tool's checks.")


def file_stem(result: Result, form: Form, version: str | None = None) -> str:
    """Verra's name for the finished document. What the project has not stated keeps a placeholder."""

    def piece(text: str | None, placeholder: str) -> str:
        safe = re.sub(r"[^A-Za-z0-9.]+", "-", text or "")[:30].strip(".-")
        return safe if safe and stated(text) != TODO else placeholder

    settings = result.project.settings
    period = settings.monitoring_period
    start, end = (day(date).replace("-", "").upper() for date in (period.start, period.end))
    number = piece(version or settings.report.version, "X.Y").lstrip("vV")
    return form.file_name.format(project_id=piece(settings.vcs_id, "ProjectID"), start=start, end=end, version=number)


def answers(result: Result, form: Form) -> dict[str, Answer]:
    """Each answer by its key. It is empty where the project has nothing to say."""
    # The Word report is itself checked, so a form that showed findings could never be current.
    content = report_content(replace(result, findings=(), checks=(), stakes=()))
    found: dict[str, Answer] = {key: (own,) for key, own in content.tables.items()}
    found |= content.passages
    for key, facts in content.facts.items():
        found |= {f"{key}/{label}": _lines(*cells) for label, cells in facts.entries}
    for key, statement in result.project.settings.narrative.statements().items():
        texts = re.split(r"\n\s*\n", statement.text.strip()) if statement.text else ()
        found[STATEMENT + key] = _lines(*map(named, texts))
    found |= _details(result, form, content) | _places(result) | _figures(result, content) | _boxes(result, content)
    return {key: tuple(block for block in answer if not _is_empty(block)) for key, answer in found.items()}


def _is_empty(block: Block | Facts) -> bool:
    return isinstance(block, ReportTable) and not block.rows and not block.total


def _lines(*cells: Cell | str) -> Answer:
    return tuple(paragraph(cell) for cell in cells if cell != TODO)


def _details(result: Result, form: Form, content: Content) -> dict[str, Answer]:
    settings, methodology = result.project.settings, result.reference.methodology
    period, surplus = settings.crediting_period, stated(settings.regulatory_surplus)
    short = short_answers.contact_rows(settings.report.contact or "") | {
        "crediting_length": short_answers.crediting_length(settings),
        "crediting_number": short_answers.crediting_number(settings),
        "standard": short_answers.standard_version(settings.report.standard_version or ""),
    }
    versions = (
        (named(file_stem(result, form, one.version)), named(f"{day(one.date).upper()}: {one.changes}"))
        for one in settings.report.history
    )
    method = ("Methodology", "VM0039", f"v{methodology.version}", methodology.title)
    return {key: _lines(stated(text or None)) for key, text in short.items()} | {
        "proponent_and_contact": _lines(stated(settings.proponent), stated(settings.report.contact)),
        "file_history": (table("history", "", (), versions),),
        "start_date": _lines(dated(settings.start_date)),
        "crediting_start": _lines(dated(settings.crediting_start)),
        "this_start": _lines(dated(period.start)),
        "this_end": _lines(dated(period.end)),
        "methods": (table("methods", "", (), [method]),),
        "surplus": () if surplus == TODO else (paragraph("Regulatory surplus: ", surplus),),
        "not_grouped": _lines("Not applicable. This is not a grouped project.") if settings.grouped is False else (),
        "no_deviations": () if content.deviations else content.passages["no_deviations"],
    }


def _places(result: Result) -> dict[str, Answer]:
    records = [site.record for site in result.works.sites if site.counted]
    counties = sorted({f"{record.county}, {record.state}" for record in records if record.county})
    if counties[_COUNTIES_SHOWN:]:
        counties[_COUNTIES_SHOWN:] = [f"and {len(counties) - _COUNTIES_SHOWN:,} more"]
    states = {outlines()[record.state].name for record in records}
    svg = site_map(result)
    return {
        "country": _lines(_COUNTRY),
        "states": _lines(named(", ".join(sorted(states)))) if records else (),
        # A list that left some sites out would read as complete.
        "counties": _lines(named("; ".join(counties))) if records and all(one.county for one in records) else (),
        "map": (Picture("The sites. The file sites.kml has their coordinates.", lambda: svg),) if svg else (),
    }


def _figures(result: Result, content: Content) -> dict[str, Answer]:
    vintages, credits, parameters = (content.tables[key] for key in ("vintages", "credits", "parameters"))
    where = Cell(_COUNTRY), Cell(f"VM0039 v{result.methodology}")
    by_vintage = replace(
        vintages,
        rows=tuple((*where, *row) for row in vintages.rows),
        total=(Cell("Total", span=len(where) + vintages.total[0].span), *vintages.total[1:]),
    )
    column = [cell.text for cell in parameters.headings].index("Equation number")
    cited = tuple((*row[:column], _cited(row[column]), *row[column + 1 :]) for row in parameters.rows)
    # The form's table after the buffer has no column for whole credits, so those follow in a table of their own.
    after_buffer = replace(credits, rows=tuple(row[:-1] for row in credits.rows), total=credits.total[:-1], note="")
    whole = replace(
        credits,
        caption="The credits claimed",
        headings=(*credits.headings[:2], credits.headings[-1]),
        rows=tuple((*row[:2], row[-1]) for row in credits.rows),
        total=(credits.total[0], credits.total[-1]),
    )
    return {
        "vintages": (by_vintage,),
        "after_buffer": (after_buffer,),
        "credits": (whole, *content.passages["rounding"]),
        "ex_ante": (_with_achieved_marked(result, content.tables["ex_ante"]),),
        "parameters": (replace(parameters, rows=cited),),
    }


def _with_achieved_marked(result: Result, comparison: ReportTable) -> ReportTable:
    """What was achieved is the result's own figure, so it is marked like the others."""
    paths = {
        vintage_dates(result.project.settings.monitoring_period, one.year)[0]: f"vintages/{one.year}"
        for one in result.vintages
    }
    paths[comparison.total[0].text] = "totals"

    def marked(row: Row) -> Row:
        *before, achieved, percent, explanation = row
        if row[0].text in paths:
            achieved = replace(achieved, figure=f"{paths[row[0].text]}/reductions_tco2e")
        return *before, achieved, percent, explanation

    return replace(comparison, rows=tuple(map(marked, comparison.rows)), total=marked(comparison.total))


def _cited(numbers: Cell) -> Cell:
    return Cell(f"VM0039 Eq. {numbers.text}" if numbers.text else "None")


def _boxes(result: Result, content: Content) -> dict[str, Answer]:
    stated_deviations = result.project.settings.deviations
    own_words = {text.strip() for one in stated_deviations for text in (one.justification, one.conformance) if text}
    return {
        "deviations": tuple(_deviation(box, own_words) for box in content.deviations),
        "fixed_parameters": _parameters(content.fixed_parameters),
        "monitored_parameters": _parameters(content.monitored_parameters),
    }


def _deviation(box: Facts, own_words: set[str]) -> Facts:
    def rewordable(cell: Cell) -> Cell:
        # Our reasons cite readings and appendixes that the form does not have. The proponent's stay as written.
        is_ours = cell.style == "stated" and not any(text in cell.text for text in own_words)
        return Cell(cell.text) if is_ours else cell

    (reference, title), (_, section), description, *reasons = box.entries
    rest = (description, *((label, tuple(map(rewordable, cells))) for label, cells in reasons))
    where = re.sub(r"^(?=\d)", "Section ", section[0].text)
    method = ("Methodology", (named(f"VM0039, {where}"),))
    # A gap that the user filled in follows the title, because the reference numbers can shift.
    return Facts(title[0].text, (("Reference", (Cell(reference),)), ("Title", title), method, *rest))


def _parameters(boxes: Sequence[Facts]) -> Answer:
    def entries(box: Facts) -> Iterator[tuple[str, Row]]:
        for label, cells in box.entries:
            if label == "Equation number":
                yield label, tuple(map(_cited, cells))
            elif label == "QA/QC procedures":
                yield label, (*cells, _CHECKS)
            else:
                yield label, cells

    return tuple(replace(box, entries=tuple(entries(box))) for box in sorted(boxes, key=lambda box: box.key.lower()))
