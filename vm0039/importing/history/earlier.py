"""An earlier import of the same file: its rows, and which of them the user has edited since."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from vm0039.importing.outcome import Rows
from vm0039.project.import_logs import Receipt
from vm0039.project.project_files import imported_sources
from vm0039.project.table_saving import table_csv
from vm0039.records.arrays import Mask
from vm0039.records.findings import InputError, faults_at
from vm0039.records.project import Project
from vm0039.records.settings import Settings

from .rowsets import RowSet, among, citing, subset

# Gives the rows that the original yields under a receipt's mapping, screened or not.
RowsBy = Callable[[str, bool], Mapping[str, Rows]]


@dataclass(frozen=True, eq=False)
class EarlierFile:
    """A file that has rows from the earlier import."""

    # Within the project's folder.
    name: str
    content: bytes
    rows: RowSet
    # The rows that are as the import wrote them, as far as can be told. The rest are the user's.
    untouched: Mask
    # The rows that cite the original, but were edited.
    edited: Mask
    # False where no receipt can show whether a row was edited.
    is_vouched_for: bool

    @property
    def table(self) -> str:
        return self.rows.table.name


def sha256(content: bytes) -> str:
    """A file's checksum, as receipts state it."""
    return hashlib.sha256(content).hexdigest()


def own_rows(project: Project, original: str) -> dict[str, Mask]:
    """By table, the imported rows that cite this original."""
    return {name: table.is_imported & citing(table, original) for name, table in project.tables.items()}


def without_rows(project: Project, rows: Mapping[str, Mask]) -> Project:
    """The project as it would be without these rows."""
    tables: dict[str, Any] = {name: subset(project.tables[name], ~own) for name, own in rows.items()}
    return replace(project, **tables)


def earlier_files(
    project: Project,
    home: Path,
    original: str,
    receipts: Iterable[Receipt],
    rows_by: RowsBy,
) -> list[EarlierFile]:
    """The files with rows from this original."""
    receipts = list(receipts)
    checksums = {(name, file.sha256) for receipt in receipts for name, file in receipt.files.items()}
    names = {
        table.sources[source].file
        for table, own in zip(project.tables.values(), own_rows(project, original).values(), strict=True)
        for source in np.unique(table.source[own])
    }
    files = []
    for table, source in imported_sources(home):
        if source.place.file not in names:
            continue
        path = home.parent / str(source.place.file)
        with faults_at(source.place):
            content, rows = path.read_bytes(), RowSet.of_grid(table, source.open(), project.settings)
        own = citing(rows.table, original)
        if (path.name, sha256(content)) in checksums:
            untouched = own
        elif receipts:
            written = _written_rows(table, path.name, receipts, rows_by, project.settings)
            untouched = own & among(rows.fingerprints(), written.elements()) & rows.table.sound()
        else:
            untouched = own & ~_has_marks_of_a_hand(rows)
        files.append(EarlierFile(str(source.place.file), content, rows, untouched, own & ~untouched, bool(receipts)))
    return files


def _written_rows(table: str, name: str, receipts: list[Receipt], rows_by: RowsBy, settings: Settings) -> Counter[int]:
    """The fingerprints of the rows that an import may have written to this file."""

    def fingerprints(rows: Rows) -> Counter[int]:
        if not len(rows):
            return Counter()
        return Counter(RowSet.of_rows(table, rows, settings).fingerprints())

    written: Counter[int] = Counter()
    for mapping in {receipt.mapping for receipt in receipts}:
        written += fingerprints(rows_by(mapping, True).get(table, []))
    for receipt in receipts:
        if name not in receipt.files:
            continue
        rows = rows_by(receipt.mapping, True).get(table, [])
        # An earlier version let voids and repeats through. They are the import's rows, and not the user's.
        if not len(rows) or sha256(table_csv(table, rows)) != receipt.files[name].sha256:
            written |= fingerprints(rows_by(receipt.mapping, False).get(table, []))
    return written


def _has_marks_of_a_hand(rows: RowSet) -> Mask:
    """Rows with a cell that no import without a receipt ever wrote."""
    table = rows.table
    marked = ~table.sound() | table.filled("estimated")
    if table.name != "electricity":
        marked |= table.filled("note")
    if table.name == "equipment":
        marked |= table.filled("count")
    return marked


def refuse_unreadable(project: Project, receipts: Iterable[Receipt], home: Path) -> None:
    """Raise InputError if a file that this import wrote can no longer be read as a table."""
    names = {f"{home.name}/{name}" for receipt in receipts for name in receipt.files}
    has_rows = {table.sources[source].file for table in project.tables.values() for source in np.unique(table.source)}
    faults = [found for found in project.findings if found.level == "error" and found.file in names - has_rows]
    if faults:
        raise InputError(faults)
