"""Finds the mapping for a file among those that the project keeps from earlier periods."""

import re
from pathlib import Path

from vm0039.files import limits
from vm0039.files.formats.decoding import decode
from vm0039.files.grid import cell_text
from vm0039.files.keys.trees import read_yaml
from vm0039.importing.exports.export import GROUP_HEADINGS
from vm0039.importing.exports.export_mapping import Kind, headings_by_role
from vm0039.importing.history.originals import read_sheets, stem_of
from vm0039.importing.preparation import kind_in
from vm0039.project.named_files import kept_mappings
from vm0039.records.carried import MAPPING_SUFFIX
from vm0039.records.fields import name_key
from vm0039.records.findings import Place, faults_at

_ROWS_SEARCHED = 50


def kept_mapping_for(folder: Path, file: Path, kind: Kind | None) -> Path | None:
    """The one for a file of this name, whatever its numbers, or else the only one whose columns the file has."""
    kept = kept_mappings(folder)
    if not kept:
        return None
    cells = {
        name_key(cell_text(cell))
        for grid in read_sheets(file)[1]
        for row in range(min(grid.height, _ROWS_SEARCHED))
        for cell in grid.cells(row)
    }
    same_name, alike, fitting = [], [], []
    for path in kept:
        with faults_at(Place(str(path))):
            tree = read_yaml(limits.read_bytes(path, limits.YAML_BYTES), Place(str(path)))
        if not isinstance(tree.data, dict) or kind not in (None, kind_in(tree)):
            continue
        if kind_in(tree) != "table":
            if not _has_columns(tree.data.get("columns"), cells):
                continue
            fitting.append(path)
        stem = path.name.removesuffix(MAPPING_SUFFIX)
        if stem == stem_of(file):
            same_name.append(path)
        if _letters(stem) == _letters(stem_of(file)):
            alike.append(path)
    return next((paths[0] for paths in (same_name, alike, fitting) if len(paths) == 1), None)


def text_of(mapping: Path) -> str:
    """A mapping file's text. Raises InputError if it cannot be read."""
    with faults_at(Place(str(mapping))):
        return decode(limits.read_bytes(mapping, limits.YAML_BYTES))[0]


def _has_columns(columns: object, cells: set[str]) -> bool:
    if not isinstance(columns, dict):
        return False
    headings = [
        str(heading) for own in headings_by_role(columns).values() for heading in own if heading != GROUP_HEADINGS
    ]
    return bool(headings) and all(name_key(heading) in cells for heading in headings)


def _letters(stem: str) -> str:
    return re.sub(r"[\W\d_]+", "", stem.casefold())
