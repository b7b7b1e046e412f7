"""The rows of a project that a figure or a finding points to."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from vm0039.files.grid import Grid, cell_text, column_letter
from vm0039.project.project_files import find_sources
from vm0039.records.findings import Fault, Finding, InputError, Place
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


def _as_typed(grid: Grid, index: int) -> dict[str, object]:
    counts = grid.filled_counts()
    # Titles above the headings fill only a few cells.
    headings = grid.cells(int((counts * 2 > counts.max()).argmax()))
    cells: dict[str, object] = {}
    for column, (heading, cell) in enumerate(zip(headings, grid.cells(index), strict=True)):
        name = cell_text(heading)
        if cell is not None:
            cells[name if name and name not in cells else f"Column {column_letter(column)}"] = cell_text(cell)
    return cells
