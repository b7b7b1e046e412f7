"""Takes in a file that someone sent: keeps a copy of it, and imports its rows."""

import filecmp
import itertools
import re
import shutil
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import IO, Any

from vm0039.audit.submission.member_names import unportable_names
from vm0039.base.file_names import composed
from vm0039.base.progress import Progress
from vm0039.base.writing import scratch_folder, staged
from vm0039.files import limits
from vm0039.importing import importer, paths
from vm0039.importing.folder.listing import Listed
from vm0039.records.findings import InputError, Place, faults_at

LARGEST_FILE, LARGEST_TEXT = limits.TABLE_BYTES, limits.YAML_BYTES


def keep_file(sent_as: str, content: IO[bytes], folder: Path, allowed: Callable[[Path], Path]) -> Path:
    """If the name is taken by a different file, the copy ends in (2). The same file is not saved twice.

    `allowed` is given each path before it is read or written, and raises to refuse it.
    """
    # A name that starts with a dot or a tilde is taken for a hidden or temporary file, and would never be listed.
    name = composed(re.split(r"[\\/]", sent_as)[-1]).lstrip(".~ ")
    if not name:
        raise InputError([Place().error("unreadable-file", "No file was chosen. Choose one, and try again.")])
    if unportable := unportable_names([name]):
        raise InputError(unportable)
    with scratch_folder() as scratch, faults_at(Place(name)):
        arrived = scratch / name
        with arrived.open("wb") as file:
            shutil.copyfileobj(content, file)
        limits.within(arrived.stat().st_size, LARGEST_FILE, "bytes", "Check that it is the right file, or split it.")
        numbered = (f"{arrived.stem} ({number}){arrived.suffix}" for number in itertools.count(2))
        targets = (allowed(folder / own) for own in itertools.chain([name], numbered))
        target = next(own for own in targets if not own.exists() or filecmp.cmp(own, arrived, shallow=False))
        if not target.exists():
            with staged(folder, replace=False) as out:
                shutil.copyfile(arrived, out / target.name)
        return target


def import_file(
    project: Path,
    file: Path,
    progress: Progress,
    *,
    mapping: Path | None = None,
    kind: paths.AnyKind | None = None,
    given: Mapping[str, Any] | None = None,
    redo: bool = False,
    dry_run: bool = False,
) -> importer.Import:
    """Add a contractor's file to a project."""
    progress(f"Reading {file}")
    listed = Listed(file, named_mapping=mapping)
    return paths.import_one(project, listed, progress, kind=kind, given=given, redo=redo, dry_run=dry_run)


def import_paths(
    project: Path,
    given: Sequence[Path],
    progress: Progress,
    *,
    by_job: bool = False,
    redo: bool = False,
    dry_run: bool = False,
) -> paths.Imports:
    """Add files and folders to a project. A file may be left waiting, and one that fails does not stop the rest."""
    return paths.import_paths(project, given, progress, by_job=by_job, redo=redo, dry_run=dry_run)


def save_mapping(project: Path, original: str, text: str | None, progress: Progress) -> paths.Imports:
    """Read an imported file by this mapping from now on, or with no text confirm the one that it has."""
    return paths.save_mapping(project, original, text, progress)


def remove_file(project: Path, original: str, progress: Progress) -> paths.Imports:
    """Take an imported file out of the project. `original` is the name of its copy."""
    return paths.remove_file(project, original, progress)
