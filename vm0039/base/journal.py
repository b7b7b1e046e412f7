"""Changes several files as one, by writing down the intent first, so that a stopped change can be undone or finished.

A hidden work folder holds `new/`, the files to come, `old/`, those that they push out, and `intent.json`. Every step is
a rename between there and the user's folder, so where the files lie tells how far the change got. Deleting the intent
ends the change: a work folder without one holds nothing of value.
"""

import contextlib
import hashlib
import json
import os
import secrets
import shutil
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from .installation import FORMAT

WORK_PREFIX = ".vm0039-work-"
_LARGEST_INTENT = 16 * 2**20
# On Windows, a virus scanner or OneDrive holds a new file open for a moment.
_RETRY_PAUSES = (0.05, 0.2, 0.5) if sys.platform == "win32" else ()


class PartlyWrittenError(OSError):
    """A folder has a mix of earlier and new files, which could not be put right. Its text says what to do."""


@dataclass(frozen=True)
class _Step:
    """One file's SHA-256 before and after the change. None stands for no file."""

    name: str
    before: str | None
    after: str | None


class Journal:
    """One work folder. Whoever changes it must hold the lock of the folder that it is in."""

    def __init__(self, work: Path) -> None:
        self.work, self.folder = work, work.parent
        self.new, self._old, self._intent = work / "new", work / "old", work / "intent.json"
        self._steps: list[_Step] = []
        self._new_folders: list[str] = []

    @classmethod
    def begin(cls, folder: Path) -> "Journal":
        """On Windows, `mkdtemp` retries without end in a read-only folder, and makes files only their owner reads."""
        journal = cls(folder / f"{WORK_PREFIX}{secrets.token_hex(4)}")
        try:
            journal.work.mkdir()
            journal.new.mkdir()
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(folder)) from error
        return journal

    @property
    def is_open(self) -> bool:
        """Whether the user's files may be midway between two states."""
        return os.path.lexists(self._intent)

    def discard(self) -> None:
        """Remove the work folder, unless the next command needs it."""
        if not self.is_open:
            shutil.rmtree(self.work, ignore_errors=True)

    def commit(self, written: list[str], removed: list[str]) -> None:
        """Move the `written` files in from `new`, and take the `removed` ones out. An error undoes it all."""
        if len(written) == 1 and not removed:
            target = self.folder / written[0]
            _move(self.new / written[0], target, target)
            return
        self._write_intent(written, removed)
        try:
            for step in self._steps:
                self._finish(step)
        except BaseException:
            self._settle(self._undo, self._steps[::-1])
            raise
        self._close()

    def recover(self) -> str:
        """Undo a change that was stopped, or finish it if undoing would lose an edit. Gives what to tell the user."""
        self._read_intent()
        names = _listed(step.name for step in self._steps)
        stopped = f"An earlier command was stopped while it was writing {names} in {self.folder}."
        if not all(map(self._is_done, self._steps)) and all(map(self._can_undo, self._steps)):
            self._settle(self._undo, self._steps[::-1])
            return f"{stopped} Its changes have been undone, so repeat it if you still want them."
        if blocked := [step.name for step in self._steps if not self._can_finish(step)]:
            raise PartlyWrittenError(
                f"{stopped} Files have changed since, so its work can be neither finished nor undone without losing an "
                f"edit. Move {_listed(blocked)} out of the folder, run the command again, and then repeat your edits. "
                f"The files that it was writing and replacing are in {self.work}."
            )
        self._settle(self._finish, self._steps)
        return f"{stopped} Its work has been finished, and any edits that you made since are kept."

    def _write_intent(self, written: list[str], removed: list[str]) -> None:
        names = [*removed, *written]
        self._steps = [_Step(name, _digest(self.folder / name), _digest(self.new / name)) for name in names]
        parents = {parent for name in written for parent in Path(name).parents}
        self._new_folders = sorted(parent.as_posix() for parent in parents if not (self.folder / parent).exists())
        intent = {"format": FORMAT, "files": list(map(asdict, self._steps)), "folders": self._new_folders}
        draft = self._intent.with_suffix(".draft")
        draft.write_bytes(json.dumps(intent, indent=2).encode())
        flush_file(draft)
        for folder in (*(self.new / parent for parent in parents), self.folder):
            _flush_folder(folder)
        _move(draft, self._intent, self.folder)

    def _read_intent(self) -> None:
        """The folder may have come from anyone, so nothing in the intent is trusted."""
        try:
            if not self._intent.is_file() or self._intent.stat().st_size > _LARGEST_INTENT:
                raise ValueError(self._intent)
            intent = json.loads(self._intent.read_bytes())
            self._steps = [_Step(**step) for step in intent["files"]]
            self._new_folders = list(intent["folders"])
            names = [step.name for step in self._steps]
            is_sound = (
                intent["format"] == FORMAT
                and all(map(self._stays_inside, (*names, *self._new_folders)))
                and all(map(self._is_plain_file, names))
            )
        except (ValueError, TypeError, KeyError, RuntimeError):
            is_sound = False
        if not is_sound:
            raise PartlyWrittenError(
                f"{self.work} shows that an earlier command was stopped while it was writing. Its list of files is "
                "damaged or leads out of this folder, so nothing was changed. Check that your files are complete, take "
                "any that you need from that hidden folder, and then delete it."
            )

    def _stays_inside(self, name: str) -> bool:
        """Whether the name reaches its three places without "..", a drive or a link."""
        path = Path(name)
        if path.anchor or not path.parts or ".." in path.parts or path.parts[0].lower().startswith(WORK_PREFIX):
            return False
        root = self.folder.resolve()
        places = (root / path, *(root / own.relative_to(self.folder) / path for own in (self.new, self._old)))
        return all(place.resolve() == place for place in places)

    def _is_plain_file(self, name: str) -> bool:
        """A folder or a device is never moved."""
        paths = (self.folder / name, self.new / name, self._old / name)
        return all(path.is_file() or not path.exists() for path in paths)

    def _is_set_aside(self, step: _Step) -> bool:
        return os.path.lexists(self._old / step.name)

    def _is_moved_in(self, step: _Step) -> bool:
        if step.after is None or os.path.lexists(self.new / step.name):
            return False
        return step.before is None or self._is_set_aside(step) or _digest(self.folder / step.name) == step.after

    def _is_done(self, step: _Step) -> bool:
        if step.after is None:
            return self._is_set_aside(step)
        return self._is_moved_in(step)

    def _can_undo(self, step: _Step) -> bool:
        now = _digest(self.folder / step.name)
        if self._is_moved_in(step):
            return now in (step.after, None) and (step.before is None or self._is_set_aside(step))
        return now is None or not self._is_set_aside(step)

    def _can_finish(self, step: _Step) -> bool:
        if self._is_done(step):
            return True
        now = _digest(self.folder / step.name)
        is_unedited = now is None or (now == step.before and not self._is_set_aside(step))
        return is_unedited and _digest(self.new / step.name) == step.after

    def _finish(self, step: _Step) -> None:
        target = self.folder / step.name
        if self._is_done(step):
            return
        if os.path.lexists(target):
            _move(target, self._old / step.name, target)
        if step.after is not None:
            _move(self.new / step.name, target, target)

    def _undo(self, step: _Step) -> None:
        target = self.folder / step.name
        if self._is_moved_in(step) and os.path.lexists(target):
            _move(target, self.new / step.name, target)
        if self._is_set_aside(step):
            _move(self._old / step.name, target, target)

    def _settle(self, action: Callable[[_Step], None], steps: list[_Step]) -> None:
        """Do what can be done. If a file will not move, the intent stays for the next command."""
        stuck = []
        for step in steps:
            try:
                action(step)
            except OSError:
                stuck.append(step.name)
        if stuck:
            raise PartlyWrittenError(
                f"Writing stopped midway, and {self.folder} has a mix of earlier and new files. These could not be "
                f"moved: {_listed(stuck)}. Close any program that has them open, and run the command again, which "
                f"puts them right. Until then, keep {self.work}, which has the other copies."
            )
        for name in reversed(self._new_folders):
            with contextlib.suppress(OSError):  # only an empty one goes
                (self.folder / name).rmdir()
        self._close()

    def _close(self) -> None:
        with contextlib.suppress(OSError):  # the next command then finds nothing left to move
            self._intent.unlink()
        _flush_folder(self.work)


def journals_in(folder: Path) -> list[Journal]:
    """The work folders there, of running commands and of stopped ones. A link is none."""
    try:
        paths = sorted(path for path in folder.iterdir() if path.name.startswith(WORK_PREFIX))
    except OSError:
        return []
    return [Journal(path) for path in paths if path.is_dir() and path.resolve() == folder.resolve() / path.name]


def flush_file(path: Path) -> None:
    """Have the file's bytes reach the disk, or a power cut could leave its new name on an empty file."""
    with path.open("rb+") as file:  # Windows flushes only a file that is open for writing
        os.fsync(file.fileno())


def _flush_folder(folder: Path) -> None:
    """Windows cannot do this, and nor can some network drives. NTFS logs its renames in order anyway."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _move(source: Path, target: Path, shown: Path) -> None:
    """An error names the file that the user knows, and not its hidden copy."""
    try:
        new_folders = [folder for folder in target.parents if not folder.exists()]
        target.parent.mkdir(parents=True, exist_ok=True)
        for folder in new_folders:
            _flush_folder(folder.parent)
        _rename(source, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(shown)) from error
    _flush_folder(target.parent)
    _flush_folder(source.parent)


def _rename(source: Path, target: Path) -> None:
    for pause in _RETRY_PAUSES:
        with contextlib.suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


def _digest(path: Path) -> str | None:
    if not os.path.lexists(path):
        return None
    if not path.is_file():
        return "not a file"
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _listed(names: Iterable[str], most: int = 5) -> str:
    ordered = sorted(names)
    if len(ordered) > most:
        return f"{', '.join(ordered[:most])} and {len(ordered) - most} more"
    return ", ".join(ordered)
