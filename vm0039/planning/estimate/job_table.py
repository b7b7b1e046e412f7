"""Reads a table of planned jobs as changes to one design."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from vm0039.files.grid import Cell, Grid, cell_text
from vm0039.files.tables.finder import table_under, unheaded_cells
from vm0039.files.tables.header_rows import find_header
from vm0039.files.tables.totals import RecordSigns, total_labels
from vm0039.files.values.cells import share_under_percent, unwrapped
from vm0039.files.values.numbers import NumberStyle, read_number
from vm0039.project.project_files import open_grid
from vm0039.records.arrays import Ints
from vm0039.records.document import key_name
from vm0039.records.findings import Fault, Finding, InputError, Place, faults_at, grouped, has_errors
from vm0039.reference.aliases import unit_named
from vm0039.reference.material_names import recognize_material

from .design import Design

_PROGRAM_KEYS = ("methodology", "egrid_edition", "crediting_period")
_HEADINGS = {"job": "name", "site": "name", "type": "project_type", "vintage": "year", "thickness": "depth"}
_NOTES = ("note", "notes", "comment", "comments")
_TEXT_KEYS = ("name", "evidence")
_MARKED_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)+")
# One figure, or low / likely / high, with no unit.
_BARE_FIGURES = re.compile(r"[0-9]*\.?[0-9]+(?: / [0-9]*\.?[0-9]+)*")
Locate = Callable[[str], Place]
# A job's name, its keys, and where they stand.
Variant = tuple[str, dict[str, Any], Locate]
# The dotted key and unit of each column, by its index.
_Columns = Mapping[int, tuple[str, str]]


def read_jobs(path: Path) -> tuple[list[Variant], tuple[Finding, ...]]:
    """Each row as a change to the design, and any warnings. Raises InputError for bad input."""
    with faults_at(Place(str(path))):
        grid = open_grid(path, str(path), "jobs")
    header = find_header(grid, lambda text: _key_of(text)[0].partition(".")[0] in Design.model_fields)
    if header is None:
        message = "The table has no header row. Add headings such as job, year and area (sqyd)."
        raise InputError([grid.source.error("missing-header", message)])
    headings = enumerate(header.texts)
    columns = {at: _key_of(text) for at, text in headings if text and text[0] != "#" and text.casefold() not in _NOTES}
    keys = [key for key, _ in columns.values()]
    name_at = next((at for at, (key, _) in columns.items() if key == "name"), None)
    table = table_under(grid, header, RecordSigns(never_total=[name_at or 0]))
    body = table.entries
    findings = [*grid.findings, *table.title_notes(), *table.row_notes(), *unheaded_cells(grid, header, body)]
    for key in sorted({key for key in keys if keys.count(key) > 1 or key.partition(".")[0] in _PROGRAM_KEYS}):
        if keys.count(key) > 1:
            message = f"There are two columns for {key}. Remove one of them."
        else:
            message = f"{key} applies to the whole program. Remove this column, and set it in the YAML file."
        findings.append(grid.place(header.row).error("duplicate-column", message, key))
    if not len(body):
        findings.append(grid.source.error("no-sites", "The table has no jobs. Add a row for each job."))
    findings += _doubtful_rows(grid, body, columns, name_at)
    figures = (grid.columns[at][row] for at, (key, _) in columns.items() if key not in _TEXT_KEYS for row in body)
    style = NumberStyle.of((cell for cell in figures if isinstance(cell, str)), grid.separator, None)
    variants = [_variant(grid, row, columns, style, findings) for row in body.tolist()]
    if has_errors(findings):
        raise InputError(grouped(findings))
    return variants, grouped(findings)


def _key_of(heading: str) -> tuple[str, str]:
    """A column's dotted key, and the unit in its brackets."""
    bracketed = re.sub(r"(?<![(\[])%$", "(%)", heading).replace("[", "(")
    name, _, unit = (part.strip(" ,)]") for part in bracketed.partition("("))
    top, dot, inner = name.partition(".")
    key = _HEADINGS.get(key_name(top), key_name(top))
    if key not in Design.model_fields and recognize_material(name):
        return f"recipe.{name}", unit
    return key + dot + inner, unit


def _doubtful_rows(grid: Grid, body: Ints, columns: _Columns, name_at: int | None) -> Iterator[Finding]:
    """The design fills in whatever a row lacks, so a total or a remark would pass for a job."""
    is_labeled = total_labels(grid.columns[name_at or 0])
    for row in body.tolist():
        filled = {at for at in columns if grid.columns[at][row] is not None}
        if name_at is not None and name_at not in filled:
            message = "This row has no job name. Add one, or write Total if the row is a total."
            yield grid.place(row).error("missing-value", message, "name")
        elif filled == {name_at}:
            message = "This row has only a name. Add the job's size, or start the row with # if it is a comment."
            yield grid.place(row).error("missing-value", message, "name")
        elif is_labeled[row]:
            message = "This row looks like a total. If it is, write only Total. If it is a job, rename it."
            yield grid.place(row).error("invalid-value", message, "name")


def _variant(grid: Grid, row: int, columns: _Columns, style: NumberStyle, findings: list[Finding]) -> Variant:
    place, change = grid.place(row), dict[str, Any]()
    for at, (key, unit) in columns.items():
        cell = grid.columns[at][row]
        try:
            text = "" if cell is None else _text(cell, key, style)
        except Fault as fault:
            findings.append(place.error(fault.code, fault.message, key))
            continue
        try:
            text = _with_unit(text, key, unit, is_number=isinstance(cell, float))
        except Fault as doubt:
            text = f"{text} %"
            findings.append(place.warning(doubt.code, f"It was read as {text}. {doubt.message}", key))
        top, _, inner = key.partition(".")
        if text and inner and isinstance(change.setdefault(top, {}), dict):
            change[top][inner] = text
        elif text:
            change[top] = text
    return str(change.get("name") or f"Row {place.row}"), change, lambda key: replace(place, column=key or None)


def _text(cell: Cell, key: str, style: NumberStyle) -> str:
    """The cell, with its numbers written as in a design."""
    text = cell_text(unwrapped(cell, required=False))
    if not text and key.startswith(("recipe.", "crew.", "plant_crew.")):
        return "0"  # "none" or a dash
    if isinstance(cell, str) and key not in _TEXT_KEYS:
        text = _MARKED_NUMBER.sub(lambda match: f"{read_number(match[0], style)[0]:.15g}", text)
    return text


def _with_unit(text: str, key: str, unit: str, is_number: bool) -> str:
    """A bare figure takes its heading's unit. Raises Fault for a share that could be read in two ways."""
    top, _, material = key.partition(".")
    if top in ("recipe", "residue") and _BARE_FIGURES.fullmatch(text):
        figures = [float(part) for part in text.split(" / ")]
        # A product that we do not know may really be dosed at 0.05%.
        is_as_typed = top == "recipe" and not is_number and not recognize_material(material)
        if unit_named(unit) == "%" and not is_as_typed:
            shares = [share_under_percent(figure, is_dose=top == "recipe") for figure in figures]
            return " / ".join(f"{share * 100:.12g}%" for share in shares)
        if not unit and is_number and figures[0] <= 1:
            return f"{figures[0] * 100:.12g}%"  # a workbook holds 2.5% as 0.025
    if unit and text[-1:].isdigit() and not re.search(r"[a-zA-Z]", text):
        return f"{text} {unit}"
    return text
