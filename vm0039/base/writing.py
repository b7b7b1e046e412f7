"""Writes files whole or not at all."""

import contextlib
import csv
import errno
import io
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from .file_names import files_under


class PartlyWrittenError(OSError):
    """Files were being replaced, and some could not be put back. Its text says which."""


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    """Give a temporary folder. A file that a virus scanner still holds open at the end causes no error.

    Only its owner can read it, so outputs are never moved out of it: `staged` is for those.
    """
    with tempfile.TemporaryDirectory(prefix="vm0039-", ignore_cleanup_errors=True) as scratch:
        yield Path(scratch)


@contextlib.contextmanager
def staged(folder: Path, *, replace: bool, stale: Iterable[str] = ()) -> Iterator[Path]:
    """Give a scratch folder whose files move into `folder` only if the block ends without an error.

    Unless `replace` is set, one file that exists already stops them all. A `stale` name that is not written
    this time is removed, so that old figures never lie beside new ones. If one move fails, the others are undone.
    """
    new_folders = _absent_folders(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        scratch = _hidden_folder(folder)
        try:
            yield scratch
            moves = {file: folder / file.relative_to(scratch) for file in files_under(scratch)}
            outdated = [folder / name for name in stale if not (scratch / name).exists()]
            for target in (*moves.values(), *outdated):
                _check_writable(target, replace)
                new_folders |= _absent_folders(target.parent)
            _swap(folder, moves, outdated)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
    finally:
        for path in sorted(new_folders, key=lambda path: len(path.parts), reverse=True):
            with contextlib.suppress(OSError):  # only an empty one goes
                path.rmdir()


def write_files(folder: Path, files: Mapping[str, bytes], *, replace: bool, stale: Iterable[str] = ()) -> None:
    """Write these files by name, and remove the `stale` ones, as `staged` does."""
    with staged(folder, replace=replace, stale=stale) as scratch:
        for name, content in files.items():
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / name).write_bytes(content)


def inert(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe, which intake takes off again."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def csv_bytes(header: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    """With the byte-order mark by which Excel knows UTF-8."""
    return _csv(header, (map(inert, row) for row in rows))


def csv_of_columns(columns: Mapping[str, tuple[Any, Sequence[object]]]) -> bytes:
    """As `csv_bytes`, for a long table. A column is each row's code, and the cell for each code. Code -1 is blank."""
    texts = []
    for codes, cells in columns.values():
        distinct = [*map(inert, cells), None]
        texts.append([distinct[code] for code in codes.tolist()])
    return _csv(list(columns), zip(*texts, strict=True))


def _csv(header: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(header)
    writer.writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def _check_writable(target: Path, replace: bool) -> None:
    if not os.path.lexists(target):
        return
    if not replace:
        raise FileExistsError(errno.EEXIST, "This file already exists and will not be overwritten", str(target))
    if not target.is_symlink():
        # Windows locks a file that is open in Excel or Acrobat: learn that before anything moves.
        target.open("ab").close()


def _absent_folders(folder: Path) -> set[Path]:
    return {path for path in (folder, *folder.parents) if not path.exists()}


def _hidden_folder(parent: Path) -> Path:
    """On Windows, `mkdtemp` retries without end in a read-only folder, and leaves files that only their owner reads."""
    folder = parent / f".vm0039-{secrets.token_hex(4)}"
    try:
        folder.mkdir()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(parent)) from error
    return folder


def _swap(folder: Path, moves: Mapping[Path, Path], outdated: Iterable[Path]) -> None:
    """Set the earlier files aside, then move the fresh ones in."""
    aside = _hidden_folder(folder)
    earlier = {
        target: aside / target.relative_to(folder) for target in (*outdated, *moves.values()) if os.path.lexists(target)
    }
    moved: list[Path] = []
    try:
        for target, kept in earlier.items():
            _move(target, kept, target)
        for file, target in moves.items():
            moved.append(target)
            _move(file, target, target)
    except BaseException as error:
        if stuck := _undo(earlier, moved):
            names = ", ".join(target.relative_to(folder).as_posix() for target in stuck)
            kept_in = f" The earlier copies are in {aside}." if earlier.keys() & set(stuck) else ""
            raise PartlyWrittenError(
                f"Writing stopped midway, and {folder} has a mix of two runs. These files could not be put back as "
                f"they were: {names}.{kept_in} Close any program that has them open, and run the command again."
            ) from error
        shutil.rmtree(aside, ignore_errors=True)
        raise
    shutil.rmtree(aside, ignore_errors=True)


def _move(source: Path, target: Path, shown: Path) -> None:
    """An error names the file that the user knows, and not its hidden copy."""
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(shown)) from error


def _undo(earlier: Mapping[Path, Path], moved: Iterable[Path]) -> list[Path]:
    """Put back what can be put back, and list the rest."""
    stuck = []
    for target in dict.fromkeys((*moved, *earlier)):
        try:
            if target not in earlier:
                if os.path.lexists(target):
                    target.unlink()
            elif os.path.lexists(earlier[target]):
                earlier[target].replace(target)
        except OSError:
            stuck.append(target)
    return stuck
