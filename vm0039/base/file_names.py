"""Orders and compares file names in the same way on every system."""

import contextlib
import unicodedata
from collections.abc import Iterable
from pathlib import Path


def composed(name: str) -> str:
    """The name with each accent joined to its letter. macOS often stores the two apart."""
    return unicodedata.normalize("NFC", name)


def caseless(name: str) -> str:
    """The same text for all names that Windows or macOS takes for one file."""
    return composed(composed(name).upper().casefold())


def in_order(paths: Iterable[Path]) -> list[Path]:
    """Sorted with capitals first. `sorted` alone ignores case on Windows, and nowhere else."""
    return sorted(paths, key=lambda path: path.parts)


def files_under(folder: Path) -> list[Path]:
    """Every file under the folder, in order."""
    return in_order(path for path in folder.rglob("*") if path.is_file())


class Spellings:
    """Finds what is under a folder by name, whatever its case or Unicode form. Each folder is listed once."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._listings: dict[Path, dict[str, list[str]]] = {}

    def real_name(self, typed: str) -> str | None:
        """The name as it is on disk. None if nothing has it, or if several fit equally well."""
        paths = [self._root]
        for part in typed.split("/"):
            paths = [path / name for path in paths for name in self._listing(path).get(caseless(part), ())]
        names = [path.relative_to(self._root).as_posix() for path in paths]
        if typed in names:
            return typed
        closest = [name for name in names if composed(name) == composed(typed)] or names
        return closest[0] if len(closest) == 1 else None

    def _listing(self, folder: Path) -> dict[str, list[str]]:
        if folder not in self._listings:
            listing = self._listings[folder] = {}
            with contextlib.suppress(OSError):  # a file, or a folder that cannot be read
                for path in folder.iterdir():
                    listing.setdefault(caseless(path.name), []).append(path.name)
        return self._listings[folder]


def as_on_disk(path: Path) -> Path:
    """The path with its last part spelled as it is on disk, if it is there."""
    return path.parent / (Spellings(path.parent).real_name(path.name) or path.name)


def is_submission(path: Path) -> bool:
    """Whether the path names a packed submission, and not a project's folder or workbook."""
    return path.suffix.lower() == ".zip"
