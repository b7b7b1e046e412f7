"""Lets one process or thread at a time write in a folder. The system frees the lock of a process that is killed."""

import contextlib
import errno
import os
import sys
import threading
import time
from collections.abc import Iterator
from pathlib import Path

LOCK = ".vm0039-lock"
_PAUSE_SECONDS = 0.05
# Windows refuses to open a file for a moment while another process deletes it.
_TRIES_TO_OPEN = 5 if sys.platform == "win32" else 1
_HELD: set[tuple[int, Path]] = set()


class FolderBusyError(OSError):
    """Another command is writing in the folder. Its text says what to do."""


def holds_lock(folder: Path) -> bool:
    """Whether this very thread has the folder's lock."""
    return _holder(folder) in _HELD


@contextlib.contextmanager
def folder_lock(folder: Path, wait_seconds: float) -> Iterator[None]:
    """Raises FolderBusyError if the lock does not come free in time."""
    path, holder = folder / LOCK, _holder(folder)
    deadline = time.monotonic() + wait_seconds
    while (descriptor := _take(path)) is None:
        if time.monotonic() >= deadline:
            raise FolderBusyError(f"Another vm0039 command is writing in {folder}. Let it finish, and try again.")
        time.sleep(_PAUSE_SECONDS)
    _HELD.add(holder)
    try:
        yield
    finally:
        _HELD.discard(holder)
        _release(path, descriptor)


def _holder(folder: Path) -> tuple[int, Path]:
    return threading.get_ident(), folder.resolve()


def _take(path: Path) -> int | None:
    """The open lock file, or None if someone else has it."""
    descriptor = _open(path)
    with contextlib.suppress(FileNotFoundError):
        # Its last holder may have deleted it since it was opened.
        if _try_locking(descriptor) and os.path.samestat(os.fstat(descriptor), path.stat()):
            return descriptor
    os.close(descriptor)
    return None


def _open(path: Path, tries: int = _TRIES_TO_OPEN) -> int:
    try:
        if path.is_symlink():  # not ours, and it could lead out of the folder
            path.unlink()
        return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    except OSError as error:
        if tries == 1:
            raise OSError(error.errno, error.strerror, str(path.parent)) from error
    time.sleep(_PAUSE_SECONDS)
    return _open(path, tries - 1)


def _try_locking(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error is from a network drive that has no locks, where saving must still work.
        return error.errno not in (errno.EACCES, errno.EAGAIN)
    return True


def _release(path: Path, descriptor: int) -> None:
    """Windows deletes only a file that nobody has open. Elsewhere, only the lock's holder may delete it."""
    if sys.platform == "win32":
        os.close(descriptor)
    with contextlib.suppress(OSError):
        path.unlink()
    if sys.platform != "win32":
        os.close(descriptor)
