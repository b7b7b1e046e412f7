"""Settles an export's mapping: the saved one, with a guess for whatever it does not mention."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vm0039.intake import limits
from vm0039.intake.documents import read_document
from vm0039.intake.grid import Grid
from vm0039.intake.layout import heading_texts
from vm0039.intake.trees import Tree, read_yaml
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, InputError, Place, did_you_mean, either, faults_at, quoted
from vm0039.records.project import KeyPlaces, Project
from vm0039.version import FORMAT

from .export import Export, header_row, patterns
from .guessing import REQUIRED_ROLES, guess_columns, guess_entries, guess_kind
from .mapping import ExportMapping, Kind, mapping_text


@dataclass(frozen=True)
class Prepared:
    mapping: ExportMapping
    places: KeyPlaces
    text: str
    is_saved: bool
    # None while a column is unsettled. Then `gaps` says which.
    export: Export | None
    gaps: list[Finding]


def prepare(grid: Grid, project: Project, file: Path, kind: Kind | None, given: Mapping[str, Any]) -> Prepared:
    """`given` holds keys of the mapping from the command line, which win over the file's."""
    tree = _saved_tree(file) if file.exists() else None
    saved = _validated(tree).model_dump(exclude_unset=True) if tree else {}
    header = header_row(grid, saved.get("columns", {}))
    headings = heading_texts(grid, header)
    kind = saved.get("kind") or kind or guess_kind(headings)
    if kind is None:
        message = "Its headings do not show what it is. Say so with --kind tickets, timecards or bills."
        raise InputError([grid.place(header).error("unknown-export", message)])
    columns = saved.get("columns") or guess_columns(kind, headings)
    order = saved.get("date_order") or project.settings.date_order or "month-first"
    data = {"format": FORMAT, "kind": kind, "columns": columns, "date_order": order}
    faults = _column_faults(kind, columns, headings)
    export = None
    if not faults:
        named = {role: heading for role, heading in columns.items() if heading}
        export = Export(grid, header, named, project.settings.model_copy(update={"date_order": order}))
        data = _overlaid(data | guess_entries(kind, export, project), saved, depth=2)
        for label in given.get("jobs", ()):
            if name_key(label) not in map(name_key, data.get("jobs", ())):
                jobs = either(data.get("jobs") or ["none"], "and")
                message = f"The export has no job {quoted(label)}. Its jobs are {jobs}."
                raise InputError([Place("--haul").error("incomplete-mapping", message)])
        data = _overlaid(data, given, depth=3)
    text = mapping_text(data)
    settled = read_yaml(text.encode(), Place(str(file)))
    places = (tree or settled).places
    gaps = [places[f"columns.{role}"].error("incomplete-mapping", message) for role, message in faults.items()]
    return Prepared(_validated(settled), places, text, tree is not None, export, gaps)


def _saved_tree(file: Path) -> Tree:
    with faults_at(Place(str(file))):
        return read_yaml(limits.read_bytes(file, limits.YAML_BYTES), Place(str(file)))


def _validated(tree: Tree) -> ExportMapping:
    mapping, findings = read_document(tree, ExportMapping)
    if mapping is None:
        raise InputError(findings)
    return mapping


def _overlaid(base: Any, top: Any, depth: int) -> Any:
    """`top` over `base`, key by key down to this depth."""
    if not depth or not isinstance(base, dict) or not isinstance(top, Mapping):
        return base if top is None else top
    spelt = {name_key(key): key for key in base}
    merged = dict(base)
    for name, value in top.items():
        key = spelt.get(name_key(name), name)
        merged[key] = _overlaid(base.get(key), value, depth - 1)
    return merged


def _column_faults(kind: Kind, columns: Mapping[str, str | None], headings: list[str]) -> dict[str, str]:
    roles, found = patterns()["columns"][kind], [name_key(text) for text in headings]
    listed = either((quoted(text) for text in headings if text), "and")
    faults = {
        role: f"Name its heading. The export has {listed}." for role in REQUIRED_ROLES[kind] if not columns.get(role)
    }
    for role, heading in columns.items():
        if role not in roles:
            faults[role] = f"{kind} have no such role. Theirs are {either(roles, 'and')}."
        elif heading and name_key(heading) not in found:
            faults[role] = f"The export has no {quoted(heading)}.{did_you_mean(heading, headings)} It has {listed}."
        elif heading and found.count(name_key(heading)) > 1:
            faults[role] = f"The export has two columns headed {quoted(heading)}. Rename one."
    return faults
