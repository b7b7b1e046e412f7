"""A file's mapping as text, which is also how a file under one of the five older kinds is read again."""

from dataclasses import dataclass
from pathlib import Path

from vm0039.base.progress import Progress
from vm0039.base.writing import write_files
from vm0039.importing import importer, paths
from vm0039.importing.folder.listing import Listed
from vm0039.importing.folder.routing import JOBS, kind_of
from vm0039.importing.guessing.kept_mappings import text_of
from vm0039.importing.history.earlier import sha256
from vm0039.importing.outcome import Reconciliation
from vm0039.project.import_logs import mapping_name
from vm0039.project.project_files import imports_folder, settings_file
from vm0039.records.findings import Finding, InputError, Place
from vm0039.tasks.receiving import save_mapping

from .shelf import ShelvedFile, as_received, in_short, keep_earlier


@dataclass(frozen=True)
class MappingText:
    """`path` is None while only the file's log has the text."""

    text: str
    path: Path | None
    # Changes when the file or its mapping does.
    version: str

    def require(self, version: str) -> None:
        """Refuse a form that was made from another version."""
        if version != self.version:
            message = (
                "This file, or how it is read, changed after the page read it, so nothing was saved. "
                "Open the file again, and repeat your change."
            )
            raise InputError([Place().error("import-conflict", message)])


def mapping_of(project: Path, file: ShelvedFile) -> MappingText:
    """The saved one, or else the one that was last followed."""
    path = Listed(file.received).mapping if file.received else None
    if file.log and file.is_by_job:
        home = imports_folder(settings_file(project))
        path = home.parent / mapping_name(file.log, home)
    text = file.log.mapping if file.log else ""
    if path and path.is_file():
        text = text_of(path)
    else:
        path = None
    return MappingText(text, path, sha256(f"{file.log and file.log.sha256} {text}".encode()))


def follow_text(project: Path, file: ShelvedFile, text: str, version: str, progress: Progress) -> None:
    """Read the file by this text. Raises InputError, and leaves its rows as they were, if that fails."""
    saved = mapping_of(project, file)
    saved.require(version)
    if not text.strip():
        raise InputError([Place().error("incomplete-mapping", "The mapping is empty. Fill it in.")])
    if file.is_by_job:
        save_mapping(project, file.key, text, progress)
        return
    is_by_job = kind_of(text, Place("The mapping")) == JOBS
    if is_by_job and file.is_in_tables:
        message = "This file's rows are in the tables. To read it by job, remove it first, and then save this text."
        raise InputError([Place(file.name).error("import-conflict", message)])
    listed = Listed(as_received(project, file))
    if saved.path is None and listed.mapping.exists():
        keep_earlier(listed.mapping, listed.mapping.read_bytes())
    write_files(listed.mapping.parent, {listed.mapping.name: text.encode()}, replace=True)
    try:
        done = paths.import_one(project, listed, progress, redo=file.is_in_tables)
    except InputError as error:
        raise InputError(in_short(error.findings)) from error
    if done.failed:
        raise InputError(in_short(done.findings))


def trial_of(project: Path, file: ShelvedFile, progress: Progress) -> tuple[Reconciliation | None, list[Finding]]:
    """For a file that is not read by job: where its rows go by its mapping, or why they cannot. Writes nothing."""
    try:
        if not file.is_in_tables:
            outcomes = paths.import_paths(project, [file.path], progress, dry_run=True).files
            return None, in_short(found for one in outcomes if one.status == "failed" for found in one.findings)
        first = file.log.mapping if file.log else None
        done = importer.import_file(project, file.received or file.path, redo=True, dry_run=True, first_mapping=first)
    except InputError as error:
        return None, in_short(error.findings)
    return None if done.failed else done.reconciliation, in_short(done.findings)
