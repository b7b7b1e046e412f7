"""The rows of a project that a figure or a finding points to."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from vm0039.files import limits
from vm0039.files.grid import Cell, Grid, cell_text, column_letter
from vm0039.files.opening import open_sheets
from vm0039.jobs.views import grouped_by
from vm0039.project.project_files import find_sources
from vm0039.records.findings import Fault, Finding, InputError, Place
from vm0039.records.job_entries import Origin
from vm0039.records.project import Project

_ROWS_SHOWN = 5


def rows_at(
    project: Project, file: str | None, sheet: str | None, numbers: Collection[int]
) -> dict[int, dict[str, object]]:
    """The filled cells of these rows as they were read, by row number."""
    rows = {}
    for number in sorted(numbers):
        if found := project.row_at(file, sheet, number):
            table, position = found
            rows[number] = {name: cell for name, cell in table.record(position) if cell is not None}
    return rows


@dataclass(frozen=True)
class ShownRow:
    """A row's filled cells, by heading."""

    place: Place
    cells: dict[str, object]
    # Whether the project holds it, so that it has a page of its own.
    is_read: bool


class RowFinder:
    """Finds the first rows of findings. Those of an error are as typed, since a faulty cell is not read."""

    def __init__(self, project: Project | None, path: Path | None) -> None:
        self._project, self._path = project, path
        self._grids: dict[tuple[str | None, str | None], Grid | None] = {}

    def of(self, finding: Finding) -> list[ShownRow]:
        """Empty for a finding that is on no table's row."""
        numbers: Sequence[int] = finding.rows[:_ROWS_SHOWN] or ([finding.row] if finding.row else [])
        if not numbers or self._project is None:
            return []
        read = rows_at(self._project, finding.file, finding.sheet, numbers)
        grid = self._grid(finding.file, finding.sheet) if finding.level == "error" else None
        cells = read if grid is None else {row: _as_typed(grid, row - 1) for row in numbers if row <= grid.height}
        return [ShownRow(Place(finding.file, row, finding.sheet), own, row in read) for row, own in cells.items()]

    def _grid(self, file: str | None, sheet: str | None) -> Grid | None:
        if self._path and (file, sheet) not in self._grids:
            try:
                sources = (one for own in find_sources(self._path).tables.values() for one in own)
                source = next(
                    (one for one in sources if one.place.file == file and one.place.sheet in (None, sheet)), None
                )
                self._grids[file, sheet] = source.open() if source else None
            except (Fault, InputError):  # the findings say why
                self._grids[file, sheet] = None
        return self._grids.get((file, sheet))


@dataclass(frozen=True)
class Excerpt:
    """Some rows of one sheet of an original file, as they were sent."""

    place: Place
    headings: list[str]
    # By row number. Empty if the file can no longer be read.
    rows: dict[int, list[str]]
    # The positions of the columns that were read, and how many more rows there are.
    marked: set[int]
    more: int


def excerpts(folder: Path, origins: Iterable[Origin], most_rows: int) -> list[Excerpt]:
    """The rows that these cells are in, sheet by sheet."""
    found = []
    for file, in_file in grouped_by(origins, lambda origin: origin.file).items():
        grids = _sheets_of(folder, file)
        for sheet, own in grouped_by(in_file, lambda origin: origin.sheet).items():
            grid = next((one for one in grids if (one.source.sheet or "") == sheet), None)
            found.append(_excerpt(Place(file, None, sheet or None), grid, own, most_rows))
    return found


def _sheets_of(folder: Path, file: str) -> list[Grid]:
    path = folder / file
    try:
        if path.resolve().is_relative_to(folder.resolve()):
            return open_sheets(limits.read_bytes(path, limits.TABLE_BYTES), path.name, is_kept=True)
    except (Fault, ValueError):  # the excerpt says that it has no rows
        pass
    return []


def _excerpt(place: Place, grid: Grid | None, origins: list[Origin], most_rows: int) -> Excerpt:
    if grid is None:
        return Excerpt(place, [], {}, set(), 0)
    numbers = sorted({one.row for one in origins if one.row and 0 <= one.row - grid.first_row < grid.height})
    rows = {number: list(map(cell_text, grid.cells(number - grid.first_row))) for number in numbers[:most_rows]}
    headings, columns = list(map(cell_text, _headings(grid))), {one.column for one in origins if one.column}
    marked = {at for at, heading in enumerate(headings) if {heading, column_letter(at)} & columns}
    return Excerpt(place, headings, rows, marked, len(numbers) - len(rows))


def _headings(grid: Grid) -> Sequence[Cell | None]:
    counts = grid.filled_counts()
    # Titles above the headings fill only a few cells.
    return grid.cells(int((counts * 2 > counts.max()).argmax()))


def _as_typed(grid: Grid, index: int) -> dict[str, object]:
    headings = _headings(grid)
    cells: dict[str, object] = {}
    for column, (heading, cell) in enumerate(zip(headings, grid.cells(index), strict=True)):
        name = cell_text(heading)
        if cell is not None:
            cells[name if name and name not in cells else f"Column {column_letter(column)}"] = cell_text(cell)
    return cells
