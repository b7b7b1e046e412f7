"""Takes in a file that someone sent: keeps a copy of it, and imports its rows."""

import filecmp
import itertools
import re
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from vm0039.audit.submission.member_names import unportable_names
from vm0039.base.file_names import composed
from vm0039.base.progress import Progress
from vm0039.base.writing import scratch_folder, staged
from vm0039.files import limits
from vm0039.importing import importer
from vm0039.records.findings import InputError, Place, faults_at

if TYPE_CHECKING:
    from vm0039.importing.exports.export_mapping import Kind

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
    kind: "Kind | None" = None,
    given: Mapping[str, Any] | None = None,
    redo: bool = False,
    dry_run: bool = False,
    replaces: str | None = None,
) -> importer.Import:
    """Add a contractor's file to a project. `replaces` is the copy of an earlier file that this one corrects."""
    progress(f"Reading {file}")
    return importer.import_file(
        project, file, mapping=mapping, kind=kind, given=given, redo=redo, dry_run=dry_run, replaces=replaces
    )
