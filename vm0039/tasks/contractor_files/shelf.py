"""Every file that a project has, imported or not: taking more in, and putting a corrected one in another's place."""

import itertools
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import IO

from vm0039.base.progress import Progress
from vm0039.base.writing import recover, write_files
from vm0039.files import limits
from vm0039.importing import paths
from vm0039.importing.folder.listing import PROJECT_MARKS, Listed, is_litter, list_files
from vm0039.importing.folder.steps import FileOutcome, failure
from vm0039.importing.folder.store import Store
from vm0039.importing.history.earlier import sha256
from vm0039.project.import_logs import Receipt, imported_files
from vm0039.project.project_files import settings_file
from vm0039.records.carried import MAPPING_SUFFIX
from vm0039.records.findings import Finding, InputError, Place, faults_at
from vm0039.tasks.receiving import keep_file

RECEIVED = "received"
NOT_IMPORTED, REMOVED, REPLACED = "not imported", "removed", "replaced"
_ORDER = ("waiting", NOT_IMPORTED, "read", "evidence", REMOVED, REPLACED)
_SUMMARIES = {
    NOT_IMPORTED: "It has not been read, so nothing in it counts.",
    REMOVED: "It was removed, so nothing in it counts.",
    REPLACED: "A corrected file took its place.",
    "read": "An earlier release read it into the tables.",
    "evidence": "The project's own tables cite it.",
}


@dataclass(frozen=True)
class ShelvedFile:
    """A file that is imported, or that only lies in the received folder."""

    name: str
    # One of `_ORDER`.
    status: str
    summary: str
    # The project's copy if it is imported, and otherwise the file in the received folder.
    path: Path
    # Its last log, if it is imported.
    log: Receipt | None = None
    # The same bytes in the received folder.
    received: Path | None = None
    # How an address names it.
    key: str = ""

    @property
    def is_by_job(self) -> bool:
        """Whether a mapping of `kind: jobs` reads it."""
        return bool(self.log and self.log.stem)

    @property
    def is_in_tables(self) -> bool:
        """Whether a mapping of one of the five other kinds read it."""
        return self.status == "read" and not (self.log and self.log.status)

    @property
    def is_table(self) -> bool:
        """Whether it is imported, and is neither evidence nor a workbook of answers."""
        return self.log is not None and (self.is_by_job or self.is_in_tables)

    @property
    def warnings(self) -> list[Finding]:
        """Those of its last reading."""
        return [warning.at(self.name) for warning in self.log.warnings] if self.log else []


@dataclass
class Shelf:
    """Those that need someone come first."""

    files: list[ShelvedFile]

    def imported(self, key: str) -> ShelvedFile | None:
        """By the name of its copy."""
        return next((file for file in self.files if file.log and file.key == key), None)

    def lying_at(self, path: Path) -> ShelvedFile | None:
        """By its place in the received folder."""
        return next((file for file in self.files if file.received == path), None)

    def with_status(self, status: str) -> list[ShelvedFile]:
        """In the order of their names."""
        return [file for file in self.files if file.status == status]

    def replaceable_by(self, file: ShelvedFile) -> list[ShelvedFile]:
        """The imported files that this one could be a corrected version of."""
        others = [one for one in self.files if one.log and one.path != file.path and not one.log.has_answers]
        return [one for one in others if not file.log or one.is_table == file.is_table]

    def namesake(self, file: ShelvedFile) -> ShelvedFile | None:
        """The imported file whose name was taken when this one came, so that it ends in (2)."""
        name = re.sub(r" \(\d+\)(?=\.\w+$)", "", file.name)
        if name == file.name or file.status in (REMOVED, REPLACED) or (file.log and file.log.has_answers):
            return None
        return next((one for one in self.replaceable_by(file) if one.name == name), None)


@dataclass
class Dropped:
    """What a browser sent, once it is saved."""

    kept: list[Path] = field(default_factory=list)
    refused: list[FileOutcome] = field(default_factory=list)


def received_folder(project: Path) -> Path:
    """Where files are saved as they came."""
    return settings_file(project).parent / RECEIVED


def shelf_of(project: Path, cited: Collection[str] = ()) -> Shelf:
    """`cited` are the files that the project's rows name as evidence."""
    store, folder = Store(settings_file(project), project), received_folder(project)
    recover(folder)
    logs = {log.original: log for log in (*store.table_logs.values(), *(held.log for held in store.present))}
    files = {}
    for one in imported_files(store.home):
        path = store.folder / one.original
        files[one.original] = ShelvedFile(one.file, one.status, one.summary, path, logs[path.name], key=path.name)
    lying = list_files([folder], store.settings_file)[0] if folder.is_dir() else []
    for listed in lying:
        path, within = listed.path, listed.path.relative_to(folder).as_posix()
        copy, status = _standing(store, path)
        if copy in files:
            files[copy] = replace(files[copy], received=files[copy].received or path)
            continue
        if status == NOT_IMPORTED and f"{RECEIVED}/{within}" in cited:
            status = "evidence"
        files[str(path)] = ShelvedFile(within, status, _SUMMARIES[status], path, None, path, within.replace("/", ":"))
    return Shelf(sorted(files.values(), key=lambda file: (_ORDER.index(file.status), file.name.casefold())))


def _standing(store: Store, path: Path) -> tuple[str | None, str]:
    """The project's copy of a received file, and its status if that copy does not count."""
    try:
        with faults_at(Place(path.name)):
            checksum = sha256(limits.read_bytes(path, limits.TABLE_BYTES))
        held = store.same_bytes(checksum)
        if held and held.is_present:
            return store.original(held), "read"
        copy = store.copy_of(path)
        if store.tables_from(path):
            return copy, "read"
    except InputError:
        return None, NOT_IMPORTED  # importing it will say why
    if any(checksum in own.log.replaced for own in store.present):
        return None, REPLACED
    if held or any(copy and log.original == Path(copy).name for log in store.table_logs.values()):
        return copy, REMOVED
    return copy, REPLACED if copy else NOT_IMPORTED


def keep_dropped(project: Path, sent: Sequence[tuple[str, IO[bytes]]], allowed: Callable[[Path], Path]) -> Dropped:
    """Save each file, by the path that it was sent under. One that is refused does not stop the rest."""
    folder, dropped = allowed(received_folder(project)), Dropped()
    named = [(PurePosixPath(name.replace("\\", "/")), content) for name, content in sent if name]
    if not named:
        raise InputError([Place().error("unreadable-file", "No file was chosen. Choose one, and try again.")])
    projects = {path.parent for path, _ in named if path.name in PROJECT_MARKS and path.parent.name}
    for path, content in named:
        is_in_folder = len(path.parts) > 1
        is_hidden = any(map(is_litter, path.parts[1:])) and not path.name.endswith(MAPPING_SUFFIX)
        if path.name.startswith("~$") or (is_in_folder and is_hidden):
            continue
        if any(path.is_relative_to(own) and not path.is_relative_to(own / RECEIVED) for own in projects):
            summary = "It is part of a vm0039 project or report, and no contractor's file."
            dropped.refused.append(FileOutcome(path.name, "", "skipped", summary))
            continue
        try:
            dropped.kept.append(keep_file(path.name, content, folder, allowed))
        except InputError as error:
            dropped.refused.append(failure(Listed(Path(path.name)), error.findings))
    return dropped


def import_dropped(project: Path, dropped: Dropped, progress: Progress) -> list[FileOutcome]:
    """Among several files, one that was removed or replaced stays out."""
    shelf, outcomes, wanted = shelf_of(project), list(dropped.refused), []
    for path in dict.fromkeys(dropped.kept):
        file = shelf.lying_at(path)
        if is_litter(path.name):
            served = [one.received for one in shelf.files if one.received and Listed(one.received).mapping == path]
            wanted += served
            if not served:
                summary = "It is no contractor's file, and no file here has the name that such a mapping goes with."
                outcomes.append(FileOutcome(path.name, "", "skipped", summary))
        elif file and file.status in (REMOVED, REPLACED) and len(dropped.kept) > 1:
            outcomes.append(FileOutcome(path.name, "", "skipped", f"{file.summary} It stays out."))
        else:
            wanted.append(path)
    if wanted:
        outcomes += paths.import_paths(project, wanted, progress).files
    return [replace(one, findings=tuple(in_short(one.findings))) for one in outcomes]


def in_short(findings: Iterable[Finding]) -> list[Finding]:
    """Without the folders on this computer."""
    return [replace(one, file=Path(one.file).name if one.file else None) for one in findings]


def replace_file(project: Path, earlier: ShelvedFile, corrected: Path, progress: Progress) -> list[FileOutcome]:
    """The corrected file is read as the earlier one was. If it cannot be, the earlier one stays."""
    assert earlier.log
    store = Store(settings_file(project), project)
    copy, status = _standing(store, corrected)
    is_imported = bool(copy) and status == "read"
    if is_imported and Path(str(copy)).name == earlier.key:
        message = f"This is the very same file as {earlier.name}. Choose the corrected one."
        raise InputError([Place(corrected.name).error("import-conflict", message)])
    was_by_job = store.holds(corrected)
    if is_imported:
        paths.remove_file(project, str(copy), progress)
    listed = Listed(corrected, replaces=earlier.path.relative_to(store.folder).as_posix())
    try:
        if earlier.is_in_tables and not listed.mapping.exists():
            write_files(corrected.parent, {listed.mapping.name: earlier.log.mapping.encode()}, replace=False)
        return list(paths.replace_file(project, listed, progress).files)
    except InputError as error:
        if is_imported:
            paths.import_paths(project, [corrected], progress, by_job=was_by_job)
        raise InputError(in_short(error.findings)) from error


def as_received(project: Path, file: ShelvedFile) -> Path:
    """The file in the received folder. One that was imported from elsewhere is copied there."""
    if file.received:
        return file.received
    with file.path.open("rb") as content:
        return keep_file(file.name, content, received_folder(project), lambda path: path)


def keep_earlier(mapping: Path, content: bytes) -> None:
    """Save the text of a mapping that is about to be written over, beside it."""
    stem = mapping.name.removesuffix(MAPPING_SUFFIX)
    names = (f"{stem}.earlier-{number}.yaml" for number in itertools.count(1))
    name = next(name for name in names if not mapping.with_name(name).exists())
    write_files(mapping.parent, {name: content}, replace=False)
