"""The one folder that the page may read and write, and the projects in it."""

import hashlib
import os
from collections.abc import Iterator
from pathlib import Path

from flask import abort, current_app

from vm0039.audit.submission.any_path import is_submission
from vm0039.base.file_names import in_order
from vm0039.project.project_files import settings_file
from vm0039.records.findings import InputError, Place

# In an address, this stands for the folder itself, and a colon for a slash.
_ITSELF = "-"


class Workspace:
    """`opened` is the project that `serve` was given, if it was given one."""

    def __init__(self, given: Path) -> None:
        given = given.resolve()
        self.root = given if given.is_dir() else given.parent
        self.opened = given if given.is_file() or _has_settings(given) else None

    def holds(self, path: Path) -> bool:
        """Whether the path is under the folder, once links are followed."""
        try:
            return path.resolve().is_relative_to(self.root)
        except (OSError, ValueError, RuntimeError):
            return False

    def inside(self, path: Path) -> Path:
        """The path, or a "not found" page if it leads out of the folder."""
        if not self.holds(path):
            abort(404)
        return path

    def key_of(self, project: Path) -> str:
        """How an address names a project or submission."""
        return ":".join(project.relative_to(self.root).parts) or _ITSELF

    def project_at(self, key: str) -> Path:
        """The project or submission that an address names."""
        path = self.inside(self.root if key == _ITSELF else self.root.joinpath(*key.split(":")))
        if not path.exists():
            abort(404)
        return path

    def projects(self) -> list[Path]:
        """The opened project, and the folders with a project just below."""
        below = [path for path in in_order(self.root.iterdir()) if self.holds(path) and _has_settings(path)]
        return [self.opened, *below] if self.opened else below

    def state_of(self, project: Path) -> str:
        """A digest that changes when any of the project's files is saved, added or removed."""
        digest = hashlib.sha256()
        for path in [project] if is_submission(project) else self._files_under(folder_of(project)):
            try:
                status = path.stat()
            except OSError:  # Excel replaces a file as it saves it
                continue
            # A copy or a sync can keep a file's size and its time of saving.
            stamp = (status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)
            digest.update(os.fsencode(f"{path}|{stamp}|"))
        return digest.hexdigest()[:16]

    def _files_under(self, folder: Path) -> Iterator[Path]:
        for parent, folders, files in os.walk(folder):
            folders[:] = sorted(name for name in folders if not name.startswith("."))
            for name in (*folders, *sorted(files)):
                path = Path(parent, name)
                if path.is_symlink() and not self.holds(path):
                    message = "This is a link that leads out of the page's folder. Put the file itself here instead."
                    raise InputError([Place(path.relative_to(folder).as_posix()).error("unreadable-file", message)])
                if name in files and not name.startswith((".", "~")):
                    yield path


def _has_settings(path: Path) -> bool:
    try:
        return path.is_dir() and settings_file(path).stem.lower() == "project"
    except InputError as error:
        return error.findings[0].code != "no-project"
    except OSError:
        return False


def folder_of(project: Path) -> Path:
    """The folder of a project that is given as its folder, its project.yaml or its workbook."""
    return project if project.is_dir() else project.parent


def workspace() -> Workspace:
    """That of the running page."""
    own: Workspace = current_app.extensions["workspace"]
    return own
