"""The copies of imported files that a project keeps, and the names of the files that an import writes."""

import itertools
import re
from collections.abc import Collection, Sequence
from pathlib import Path

from vm0039.base.file_names import caseless, in_order
from vm0039.files import limits
from vm0039.files.grid import Grid, row_text
from vm0039.files.opening import open_sheets
from vm0039.project.import_logs import ORIGINALS
from vm0039.records.findings import Place, faults_at

_LONGEST_STEM = 60
# Evidence cells name a file by its ending, so a copy must have a known one.
SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".zip", ".xml", ".html", ".htm")
# A corrected copy keeps at least this share of the earlier file's rows.
_SHARE_KEPT = 0.9
_FEW_ROWS = 3


def read_sheets(path: Path) -> tuple[bytes, list[Grid]]:
    """A file's bytes and its sheets. Raises InputError if it cannot be read."""
    with faults_at(Place(str(path))):
        content = limits.read_bytes(path, limits.TABLE_BYTES)
    with faults_at(Place(path.name)):
        grids = open_sheets(content, path.name, is_kept=path.parent.name == ORIGINALS)
        return content, grids or [Grid(Place(path.name), 0, ())]


def stem_of(file: Path) -> str:
    """The part of a file's name that its copy and its rows are named by."""
    return re.sub(r"[^\w-]+", "-", file.stem)[:_LONGEST_STEM]


def free_name(home: Path, stem: str, suffix: str, taken: Collection[str] = (), freed: Collection[str] = ()) -> str:
    """A name within the project's folder that no file has, in any case, or only one that is about to go."""
    stems = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    names = (f"{home.name}/{own}{suffix}" for own in stems)
    used = {caseless(name) for name in taken}
    folder = (home / stem).parent
    on_disk = {caseless(path.name) for path in folder.glob("*")}
    return next(
        name
        for name in names
        if caseless(name) not in used and (name in freed or caseless(Path(name).name) not in on_disk)
    )


def new_original(home: Path, file: Path) -> str:
    """The name for the copy of a file that the project does not have yet."""
    suffix = file.suffix.lower() if file.suffix.lower() in SUFFIXES else ".csv"
    return free_name(home, f"{ORIGINALS}/{stem_of(file)}", suffix)


def originals_in(home: Path) -> dict[str, Path]:
    """The project's copies, by name within its folder."""
    paths = in_order(path for path in (home / ORIGINALS).glob("[!.~]*") if path.is_file())
    return {f"{home.name}/{ORIGINALS}/{path.name}": path for path in paths}


def same_original(home: Path, file: Path, content: bytes) -> str | None:
    """The copy that has just these bytes, whatever its name."""
    alike = [
        name
        for name, path in originals_in(home).items()
        if path.stat().st_size == len(content) and path.read_bytes() == content
    ]
    return min(alike, key=lambda name: Path(name).stem != stem_of(file), default=None)


def corrected_originals(home: Path, file: Path, grids: Sequence[Grid]) -> list[str]:
    """The copies under this file's name of which it is a corrected version: it has all but a few of their rows."""
    lines, found = set(lines_of(grids).values()), []
    for name, path in originals_in(home).items():
        if re.fullmatch(rf"{re.escape(stem_of(file))}(-\d+)?", path.stem):
            earlier = set(lines_of(read_sheets(path)[1]).values())
            changed = len(earlier - lines)
            if changed <= max(len(earlier) * (1 - _SHARE_KEPT), min(_FEW_ROWS, (len(earlier) - 1) // 2)):
                found.append(name)
    return found


def lines_of(grids: Sequence[Grid]) -> dict[tuple[str | None, int], str]:
    """The text of each row that is not empty, by its sheet and number."""
    return {
        (grid.source.sheet, row + grid.first_row): text
        for grid in grids
        for row in range(grid.height)
        if (text := row_text(grid.cells(row)))
    }
