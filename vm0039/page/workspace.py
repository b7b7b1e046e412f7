"""The one folder that the page may read and write, and the projects in it."""

import hashlib
import os
from collections.abc import Iterator
from pathlib import Path

from flask import abort, current_app
from werkzeug.datastructures import FileStorage

from vm0039.base.file_names import in_order, is_submission
from vm0039.records.findings import InputError, Place
from vm0039.tasks.projects import folder_of, is_project_folder
from vm0039.tasks.receiving import keep_file

# In an address, this stands for the folder itself, and a colon for a slash.
_ITSELF = "-"


class Workspace:
    """`opened` is the project that `serve` was given, if it was given one."""

    def __init__(self, given: Path) -> None:
        given = given.resolve()
        self.root = given if given.is_dir() else given.parent
        self.opened = given if given.is_file() or is_project_folder(given) else None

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

    def writable_project_at(self, key: str) -> Path:
        """Never a submission, which is only read, nor a project with a link that leads out of the folder."""
        project = self.project_at(key)
        if is_submission(project):
            abort(404)
        self.state_of(project)  # refuses such a link
        return project

    def save_upload(self, upload: FileStorage | None, folder: Path) -> Path:
        """Keep a file that the browser sent, under the page's folder and never over another."""
        upload = upload or FileStorage()
        return keep_file(upload.filename or "", upload.stream, folder, self.inside)

    def projects(self) -> list[Path]:
        """The opened project, and the folders with a project just below."""
        below = [path for path in in_order(self.root.iterdir()) if self.holds(path) and is_project_folder(path)]
        return [self.opened, *below] if self.opened else below

    def state_of(self, project: Path, apart_from: Path | None = None) -> str:
        """A digest that changes when any of the project's files is saved, added or removed."""
        digest = hashlib.sha256()
        for path in [project] if is_submission(project) else self._files_under(folder_of(project)):
            if path == apart_from:
                continue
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


def workspace() -> Workspace:
    """That of the running page."""
    own: Workspace = current_app.extensions["workspace"]
    return own
