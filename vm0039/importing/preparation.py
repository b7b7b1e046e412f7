"""Settles a file's mapping: the saved one, with a guess for whatever it does not mention."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from vm0039.base.installation import FORMAT
from vm0039.files.grid import Grid
from vm0039.files.keys.tree_documents import read_document
from vm0039.files.keys.trees import Tree, read_yaml
from vm0039.files.tables.header_rows import Header
from vm0039.importing.by_job.heading_roles import export_roles
from vm0039.importing.exports.export import GROUP_HEADINGS, GROUPED_ROLES, Export
from vm0039.importing.exports.export_mapping import (
    Columns,
    ExportKind,
    ExportMapping,
    Kind,
    headings_by_role,
    mapping_text,
    read_mapping,
)
from vm0039.importing.guessing.export_columns import REQUIRED_ROLES, guess_columns, guess_kind, has_roles, header_row
from vm0039.importing.guessing.export_entries import guess_entries, guess_ignore
from vm0039.importing.guessing.mapping_outline import table_outline
from vm0039.records.document import key_name
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, InputError, Place, did_you_mean, either, quoted
from vm0039.records.project import KeyPlaces, Project

from .vocabulary import patterns

# What an earlier run may have had from the command line.
_GIVEN_KEYS = ("haul_miles", "production", "subregion")
_NO_TABLE = "The file holds no table. Check that it is the export that you meant."


@dataclass(frozen=True)
class MappingSource:
    """Where a mapping comes from."""

    place: Place
    # None if there is no such file yet.
    text: str | None
    kind: Kind | None = None
    # Keys from the command line, which win over the file's.
    given: Mapping[str, Any] = field(default_factory=dict)
    # The mapping of this file's last import.
    earlier: str | None = None


@dataclass(frozen=True)
class Prepared:
    """A mapping that is ready to follow, unless there are `gaps`."""

    text: str
    tree: Tree
    places: KeyPlaces
    # None for the kind "table".
    mapping: ExportMapping | None = None
    # The sheets that have the mapping's columns, and the others.
    exports: Sequence[Export] = ()
    other_sheets: Sequence[Grid] = ()
    gaps: Sequence[Finding] = ()


def prepare(grids: Sequence[Grid], project: Project, source: MappingSource) -> Prepared:
    """Read or guess the mapping. Raises InputError if a saved one cannot be read."""
    tree = None if source.text is None else read_mapping(source.text, source.place)
    if not any(grid.filled_counts().any() or grid.findings for grid in grids):
        raise InputError([grids[0].source.error("missing-header", _NO_TABLE)])
    if tree is None and (source.kind or guess_kind(grids)) == "table":
        return _for_table(table_outline(grids), source)
    if tree is not None and kind_in(tree) == "table":
        return _for_table(source.text or "", source)
    saved = _validated(tree).model_dump(exclude_unset=True) if tree else {}
    kind: ExportKind = saved.get("kind") or source.kind or guess_kind(grids)  # type: ignore[assignment]
    order = saved.get("date_order") or project.settings.date_order or "month-first"
    settings = project.settings.model_copy(update={"date_order": order})
    tables = _tables(grids, saved.get("columns", {}))
    guesses = (guess_columns(kind, grid, header, settings) for grid, header in tables)
    columns = saved.get("columns") or max(guesses, key=lambda guess: has_roles(kind, guess))
    if kind == "bills" and "days" not in columns and columns.get("start") == columns.get("end"):
        # With one date for both, each bill would cover a single day.
        days = guess_columns(kind, *tables[0], settings).get("days")
        columns = {**columns, "days": days} if days else columns
    faults = [_column_faults(kind, columns, header.texts) for grid, header in tables]
    ignored = set(map(name_key, saved.get("ignore", ())))
    fitting = [table for table, own in zip(tables, faults, strict=True) if not own]
    read = [(grid, header) for grid, header in fitting if name_key(grid.source.sheet or "") not in ignored] or fitting
    exports = [
        Export(grid, header, headings_by_role(columns), settings, grid.source.sheet if len(fitting) > 1 else None)
        for grid, header in sorted(read, key=lambda table: grids.index(table[0]))
    ]
    data: dict[str, Any] = {"format": FORMAT, "kind": kind, "columns": columns, "ignore": [], "date_order": order}
    if exports:
        data |= {"ignore": saved["ignore"] if "ignore" in saved else guess_ignore(exports)}
        data = _settled(data | guess_entries(kind, exports, project), saved, source)
    text = mapping_text(data)
    settled = read_yaml(text.encode(), source.place)
    places = (tree or settled).places
    open_roles = min(faults, key=len).items()
    gaps = [places[f"columns.{role}"].error("incomplete-mapping", message) for role, message in open_roles]
    others = [grid for grid in grids if all(export.grid is not grid for export in exports)]
    return Prepared(text, settled, places, _validated(settled), exports, others, gaps)


def kind_in(tree: Tree) -> str:
    """The kind that a mapping states."""
    keys = {key_name(key): value for key, value in tree.data.items()} if isinstance(tree.data, dict) else {}
    return name_key(str(keys.get("kind")))


def _for_table(text: str, source: MappingSource) -> Prepared:
    if source.kind not in (None, "table"):
        message = (
            f"This mapping reads the file as a general table, not as {source.kind}. To guess another, delete it, or "
            "name a new file with --mapping."
        )
        raise InputError([source.place.error("unknown-export", message)])
    if source.given:
        message = (
            "--haul, --production and --subregion are for tickets and bills, but this file is read as a general "
            "table. Leave them out, or say what the file is with --kind."
        )
        raise InputError([source.place.error("unknown-export", message)])
    tree = read_yaml(text.encode(), source.place)
    return Prepared(text, tree, tree.places)


def _tables(grids: Sequence[Grid], stated: Columns) -> list[tuple[Grid, Header]]:
    """Each sheet that holds a table, with its header, longest first."""
    tables = [(grid, header) for grid in grids if (header := header_row(grid, stated)) is not None]
    if not tables:
        faults = [finding for grid in grids for finding in grid.findings]
        raise InputError([*faults, grids[0].source.error("missing-header", _NO_TABLE)])
    return sorted(tables, key=lambda table: -table[0].height)


def _settled(guess: dict[str, Any], saved: dict[str, Any], source: MappingSource) -> dict[str, Any]:
    data: dict[str, Any] = _overlaid(guess, saved, depth=2)
    for label in source.given.get("jobs", ()):
        if name_key(label) not in map(name_key, data.get("jobs", ())):
            jobs = either(data.get("jobs") or ["none"], "and")
            message = f"The export has no job {quoted(label)}. Its jobs are {jobs}."
            raise InputError([Place("--haul").error("incomplete-mapping", message)])
    if source.earlier and data["kind"] == kind_in(earlier := read_mapping(source.earlier, source.place)):
        if data["kind"] == "bills" and data.get("plant"):
            earlier.data.pop("production", None)
        _fill_given(data, earlier.data)
    return dict(_overlaid(data, source.given, depth=3))


def _fill_given(data: dict[str, Any], earlier: Mapping[str, Any]) -> None:
    """So that options need not be typed again for the same file."""
    for key in _GIVEN_KEYS:
        is_option = key != "production" or "subregion" in data  # a job's production is never one
        if is_option and earlier.get(key) and data.get(key) is None:
            data[key] = earlier[key]
    for label, job in (earlier.get("jobs") or {}).items():
        if job and isinstance(data.get("jobs", {}).get(label), dict):
            _fill_given(data["jobs"][label], job)


def _validated(tree: Tree) -> ExportMapping:
    mapping, findings = read_document(tree, ExportMapping)
    if mapping is None:
        raise InputError(findings)
    return mapping


def _overlaid(base: Any, top: Any, depth: int) -> Any:
    """`top` over `base`, key by key down to this depth."""
    if not depth or not isinstance(base, dict) or not isinstance(top, Mapping):
        return base if top is None else top
    spelled = {name_key(key): key for key in base}
    merged = dict(base)
    for name, value in top.items():
        key = spelled.get(name_key(name), name)
        merged[key] = _overlaid(base.get(key), value, depth - 1)
    return merged


def _column_faults(kind: ExportKind, columns: Columns, headings: list[str]) -> dict[str, str]:
    roles, found = export_roles(kind), [name_key(text) for text in headings]
    listed = either((quoted(text) for text in headings if text), "and")
    faults = {
        role: f"A mapping for {kind} has no such role. Use {either(roles)}." for role in columns if role not in roles
    }
    for group in REQUIRED_ROLES[kind]:
        if not any(map(columns.get, group)):
            faults[group[0]] = f"The mapping needs a heading here. The export has {listed}."
    for role, own in headings_by_role(columns).items():
        if len(own) > 1 and (role not in patterns()["summed_roles"] or len(set(map(name_key, own))) < len(own)):
            faults[role] = "These columns cannot be added up. Name one heading."
        for heading in own:
            if heading == GROUP_HEADINGS and role in GROUPED_ROLES:
                continue
            if name_key(heading) not in found:
                hint = did_you_mean(heading, headings)
                faults[role] = f"The export has no column {quoted(heading)}.{hint} It has {listed}."
            elif found.count(name_key(heading)) > 1:
                faults[role] = f"The export has two columns headed {quoted(heading)}. Rename one of them."
    return faults
