"""The project's imports that a file may be a corrected version of, or may take its mapping from."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from vm0039.files.grid import Grid
from vm0039.importing.guessing.export_columns import header_row
from vm0039.importing.history.earlier import own_rows
from vm0039.importing.history.originals import lines_of, originals_in, read_sheets
from vm0039.project.import_logs import read_receipts
from vm0039.project.project_files import imports_folder, settings_file
from vm0039.records.fields import name_key
from vm0039.records.findings import InputError
from vm0039.records.project import Project


@dataclass(frozen=True)
class EarlierImport:
    """An imported file that still has rows in the project."""

    # Its copy, within the project's folder.
    original: str
    mapping: str | None
    has_same_headings: bool
    shared_rows: int

    @property
    def name(self) -> str:
        return Path(self.original).name


def earlier_imports(path: Path, project: Project, grids: Sequence[Grid]) -> list[EarlierImport]:
    """All of them, starting with the one that is most like these sheets."""
    home = imports_folder(settings_file(path))
    mappings = {receipt.original: receipt.mapping for receipt in read_receipts(home)[0].values()}
    headings, lines = _headings(grids), set(lines_of(grids).values())
    found = []
    for original, copy in originals_in(home).items():
        if not any(rows.any() for rows in own_rows(project, original).values()):
            continue
        try:
            own = read_sheets(copy)[1]
        except InputError:
            continue  # a damaged copy must not stop another file's import
        is_alike = bool(headings) and _headings(own) == headings
        shared = len(lines.intersection(lines_of(own).values())) if is_alike else 0
        found.append(EarlierImport(original, mappings.get(copy.name), is_alike, shared))
    return sorted(found, key=lambda one: (not one.has_same_headings, -one.shared_rows))


def _headings(grids: Sequence[Grid]) -> set[frozenset[str]]:
    return {
        frozenset(name_key(text) for text in header.texts if text)
        for grid in grids
        if (header := header_row(grid, {})) is not None
    }
