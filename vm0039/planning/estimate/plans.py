"""Reads what is to be estimated: a design, its options, or a table of jobs."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from vm0039.intake.cells import unwrapped
from vm0039.intake.grid import Grid, cell_text
from vm0039.intake.layout import find_header, heading_texts, lay_out, total_labels, unheaded_cells
from vm0039.intake.sources import open_grid
from vm0039.intake.trees import Tree
from vm0039.planning.files import load_tree, validated
from vm0039.records.document import key_name
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Finding, InputError, Place, grouped, has_errors, quoted
from vm0039.reference.aliases import material_named
from vm0039.rules.pricing import BINDERS

from .design import Design
from .jobs import Job, make_job

_SIZES = ({"area"}, {"length", "width"}, {"amount"})
_PROGRAMME_KEYS = ("methodology", "egrid_edition", "crediting_period")
_HEADINGS = {"job": "name", "site": "name", "type": "project_type", "vintage": "year"}
_NOTES = ("note", "notes", "comment", "comments")
Locate = Callable[[str], Place]


@dataclass(frozen=True)
class Plan:
    """The jobs of one estimate."""

    name: str
    jobs: tuple[Job, ...]
    findings: tuple[Finding, ...] = ()


def read_plans(path: Path, given: Mapping[str, str]) -> list[Plan]:
    """`given` holds keys from the command line, which win over the file's."""
    if path.suffix.lower() not in (".yaml", ".yml", ".json"):
        return [_programme(path.stem, {"format": "1", **given}, lambda key: Place(str(path), column=key), path)]
    tree = load_tree(path)
    base, places = tree.data | dict(given), tree.places
    options, table = base.pop("options", None), base.pop("jobs", None)
    name = str(base.get("name") or path.stem)
    if table is not None:
        if options is not None or not isinstance(table, str):
            message = (
                "jobs is the name of one table, and cannot go with options. To compare programmes, give two files."
            )
            raise InputError([places["jobs"].error("invalid-value", message)])
        return [_programme(name, base | {"name": None}, places.__getitem__, path.parent / table)]
    if options is None:
        return [Plan(name, tuple(_jobs([(name, {}, places.__getitem__)], base, places.__getitem__)))]
    if not isinstance(options, list) or not options or not all(isinstance(option, dict) for option in options):
        message = 'This must be a list, each item on a line such as "- {name: Emulsion, mix: emulsion}".'
        raise InputError([places["options"].error("invalid-value", message)])

    def within(number: int) -> Locate:
        return lambda key: places[f"options.{number}.{key}".rstrip(".")]

    changes = [{key_name(key): value for key, value in option.items()} for option in options]
    variants = [(str(change.get("name") or f"Option {n}"), change, within(n)) for n, change in enumerate(changes, 1)]
    return [Plan(job.name, (job,)) for job in _jobs(variants, base, places.__getitem__)]


def _overlaid(base: Mapping[str, Any], change: Mapping[str, Any]) -> dict[str, Any]:
    """A change of size, or of binder, takes the place of the old one. Groups merge by their keys."""
    merged = dict(base)
    if sized := [keys for keys in _SIZES if keys & change.keys()]:
        merged = {k: v for k, v in merged.items() if not any(k in keys and keys not in sized for keys in _SIZES)}
    for key, value in change.items():
        old = merged.get(key)
        if isinstance(old, dict) and isinstance(value, dict) and "likely" not in old:
            named = {material_named(name) or name for name in value}
            named |= set(BINDERS) if key == "recipe" and named & set(BINDERS) else set()
            value = {name: item for name, item in old.items() if (material_named(name) or name) not in named} | value
        merged[key] = value
    return merged


def _jobs(variants: list[tuple[str, dict[str, Any], Locate]], base: Mapping[str, Any], in_base: Locate) -> list[Job]:
    jobs, findings, seen = [], list[Finding](), set()
    for name, change, in_change in variants:
        locate = _locator(change, in_change, base, in_base)
        if name_key(name) in seen:
            findings.append(in_change("name").error("duplicate-site", f"{quoted(name)} is used twice. Rename one."))
        seen.add(name_key(name))
        try:
            jobs.append(make_job(name, _design(_overlaid(base, change), locate), locate))
        except InputError as error:
            findings += error.findings
    if findings:
        raise InputError(grouped(dict.fromkeys(findings)))
    return jobs


def _locator(change: Mapping[str, Any], in_change: Locate, base: Mapping[str, Any], in_base: Locate) -> Locate:
    def locate(key: str) -> Place:
        top = key.partition(".")[0]
        return (in_base if top in base and top not in change else in_change)(".".join(map(key_name, key.split("."))))

    return locate


def _design(data: dict[str, Any], locate: Locate) -> Design:
    try:
        return validated(Tree(Place(), data), Design)
    except InputError as error:
        raise InputError(
            locate(found.column or "").error(found.code, found.message) for found in error.findings
        ) from None


def _key_of(heading: str) -> tuple[str, str]:
    """A column's dotted key, and the unit in its brackets."""
    name, _, unit = (part.strip(" )]") for part in heading.replace("[", "(").partition("("))
    top, dot, inner = name.partition(".")
    key = _HEADINGS.get(key_name(top), key_name(top))
    if key not in Design.model_fields and material_named(name):
        return f"recipe.{name}", unit
    return key + dot + inner, unit


def _programme(name: str, base: dict[str, Any], in_base: Locate, path: Path) -> Plan:
    try:
        grid = open_grid(path, str(path), "jobs")
    except Fault as fault:
        raise InputError([Place(str(path)).error(fault.code, fault.message)]) from fault
    header = find_header(grid, lambda _, text: _key_of(text)[0].partition(".")[0] in Design.model_fields)
    if header is None:
        message = "No row has a design's keys as headings. Put job, year, area (sqyd) and so on above their columns."
        raise InputError([grid.source.error("missing-header", message)])
    headings = heading_texts(grid, header)
    columns = {
        at: _key_of(text)
        for at, text in enumerate(headings)
        if text and text[0] != "#" and text.casefold() not in _NOTES
    }
    keys = [key for key, _ in columns.values()]
    named = next((grid.columns[at] for at, (key, _) in columns.items() if key == "name"), grid.columns[0])
    only_total = re.compile(r"\W*(grand )?totals?\W*", re.IGNORECASE)
    layout = lay_out(grid, header, lambda rows: total_labels(named, only_total)[rows])
    findings = [*grid.findings, *layout.findings, *unheaded_cells(grid, layout)]
    for key in sorted({key for key in keys if keys.count(key) > 1 or key.partition(".")[0] in _PROGRAMME_KEYS}):
        why = "has two columns" if keys.count(key) > 1 else "is one for the whole programme, and belongs in its YAML"
        findings.append(grid.place(header).error("duplicate-column", f"{key} {why}. Remove the column.", key))
    if not len(layout.body):
        findings.append(grid.source.error("no-sites", "It has no jobs. Add a row for each."))
    variants = [variant for row in layout.body.tolist() for variant in _variant(grid, row, columns, findings)]
    if has_errors(findings):
        raise InputError(grouped(findings))
    return Plan(name, tuple(_jobs(variants, base, in_base)), grouped(findings))


def _variant(
    grid: Grid, row: int, columns: Mapping[int, tuple[str, str]], findings: list[Finding]
) -> Iterator[tuple[str, dict[str, Any], Locate]]:
    place, change = grid.place(row), dict[str, Any]()
    for at, (key, unit) in columns.items():
        cell = grid.columns[at][row]
        try:
            text = cell_text(None if cell is None else unwrapped(cell, required=False))
        except Fault as fault:
            findings.append(place.error(fault.code, fault.message, key))
            continue
        is_share = key.startswith(("recipe.", "residue"))
        # A workbook holds 2.5% as 0.025, and under a "%" heading 0.5 may be meant as half of one percent.
        if is_share and isinstance(cell, float) and cell <= 1 and (not unit or cell < 0.1):
            text = f"{cell * 100:.12g}%"
        elif unit and text[-1:].isdigit() and not re.search(r"[a-zA-Z]", text):
            text = f"{text} {unit}"
        top, _, inner = key.partition(".")
        if text and inner and isinstance(change.setdefault(top, {}), dict):
            change[top][inner] = text
        elif text:
            change[top] = text
    yield str(change.get("name") or f"Row {place.row}"), change, lambda key: replace(place, column=key or None)
