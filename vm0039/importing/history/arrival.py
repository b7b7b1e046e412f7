"""A file as it arrives, beside what the project knows of it from earlier imports."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from vm0039.files.grid import Grid
from vm0039.project.import_logs import Receipt, read_receipts
from vm0039.project.loading import read_project
from vm0039.project.project_files import imports_folder, settings_file
from vm0039.records.findings import InputError, Place, either
from vm0039.records.project import Project

from .earlier import own_rows, refuse_unreadable, without_rows
from .originals import corrected_originals, new_original, read_sheets, same_original


@dataclass(frozen=True)
class Arrival:
    """A file to import. Copies and logs are named within the project's folder."""

    file: Path
    content: bytes
    grids: Sequence[Grid]
    project: Project
    # The project without the rows that this file gave before.
    others: Project
    # The folder of imports.
    home: Path
    # The file's copy, which its rows cite.
    original: str
    # The copy that its earlier rows cite: for a redo, perhaps an uncorrected version of the file.
    previous: str
    # The logs of every import, and of this file's, oldest first.
    all_receipts: Mapping[str, Receipt]
    receipts: Mapping[str, Receipt]

    @property
    def last(self) -> Receipt | None:
        """The log of this file's last import."""
        return next(reversed(list(self.receipts.values())), None)


def receive(path: Path, file: Path, redo: bool, replaces: str | None) -> Arrival:
    """Read the project at `path` and the file. Raises InputError if either cannot be read."""
    project, home = read_project(path), imports_folder(settings_file(path))
    content, grids = read_sheets(file)
    same = same_original(home, file, content)
    original = previous = same or new_original(home, file)
    if redo:
        previous = replaces or same or _uncorrected(project, home, file, grids) or original
    all_receipts = read_receipts(home)[0]
    receipts = {name: own for name, own in all_receipts.items() if own.original == Path(previous).name}
    refuse_unreadable(project, receipts.values(), home)
    others = without_rows(project, own_rows(project, previous))
    return Arrival(file, content, grids, project, others, home, original, previous, all_receipts, receipts)


def _uncorrected(project: Project, home: Path, file: Path, grids: Sequence[Grid]) -> str | None:
    """The imported copy of which this file is a corrected version."""
    alike = corrected_originals(home, file, grids)
    alike = [name for name in alike if any(rows.any() for rows in own_rows(project, name).values())]
    if len(alike) > 1:
        message = (
            f"This file could be a corrected copy of {either(alike)}, so it is not clear which import to redo. "
            "Import it without --redo, and correct the rows that it reports."
        )
        raise InputError([Place(file.name).error("import-conflict", message)])
    return next(iter(alike), None)
