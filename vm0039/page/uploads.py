"""Saves a file that the browser sent, under the page's folder and never over another."""

import filecmp
import itertools
import re
import shutil
from pathlib import Path

from werkzeug.datastructures import FileStorage

from vm0039.audit.submission.archive import unportable_names
from vm0039.base.file_names import composed
from vm0039.base.writing import scratch_folder, staged
from vm0039.files import limits
from vm0039.records.findings import InputError, Place, faults_at

from .workspace import workspace


def save_upload(upload: FileStorage | None, folder: Path, limit: int = limits.TABLE_BYTES) -> Path:
    """If the name is taken by a different file, the copy ends in (2). The same file is not saved twice."""
    # A name that starts with a dot or a tilde is taken for a hidden or temporary file, and would never be listed.
    name = composed(re.split(r"[\\/]", (upload and upload.filename) or "")[-1]).lstrip(".~ ")
    if upload is None or not name:
        raise InputError([Place().error("unreadable-file", "No file was chosen. Choose one, and try again.")])
    if unportable := unportable_names([name]):
        raise InputError(unportable)
    with scratch_folder() as scratch, faults_at(Place(name)):
        arrived = scratch / name
        upload.save(arrived)
        limits.within(arrived.stat().st_size, limit, "bytes", "Check that it is the right file, or split it.")
        numbered = (f"{arrived.stem} ({number}){arrived.suffix}" for number in itertools.count(2))
        targets = (workspace().inside(folder / own) for own in itertools.chain([name], numbered))
        target = next(own for own in targets if not own.exists() or filecmp.cmp(own, arrived, shallow=False))
        if not target.exists():
            with staged(folder, replace=False) as out:
                shutil.copyfile(arrived, out / target.name)
        return target
