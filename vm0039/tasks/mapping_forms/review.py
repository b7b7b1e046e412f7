"""A dry run of one file, with all that its page shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from vm0039.files.grid import Grid, cell_text, column_letter
from vm0039.files.keys.trees import read_yaml
from vm0039.files.tables.header_rows import Header
from vm0039.importing.guessing.export_columns import header_row
from vm0039.importing.history.originals import read_sheets
from vm0039.importing.importer import Import, import_file
from vm0039.importing.preparation import kind_in
from vm0039.records.document import key_name
from vm0039.records.findings import Finding, InputError, Place
from vm0039.records.project import Project

from .export_form import export_groups
from .questions import Question, QuestionGroup, as_dict, key_of
from .received import Received
from .table_form import table_groups
from .versions import EarlierImport, earlier_imports

_ROWS_SHOWN, _COLUMNS_SHOWN, _SHEETS_SHOWN = 14, 40, 30
_ROWS_SEARCHED = 1000


@dataclass(frozen=True)
class Preview:
    """The top of a sheet."""

    name: str
    height: int
    letters: list[str]
    rows: dict[int, list[str]]


@dataclass
class Review:
    """`outcome` is None if the project, the file or the mapping cannot be read."""

    version: str
    imported_rows: int
    # The other imports, the one that this file is to replace, and the one whose mapping suits it.
    earlier: Sequence[EarlierImport] = ()
    replaces: EarlierImport | None = None
    model: EarlierImport | None = None
    # Whether the file belongs to jobs that the project does not have.
    lacks_jobs: bool = False
    outcome: Import | None = None
    # The mapping as it is saved, and with the guesses for all that it does not mention.
    text: str = ""
    settled: str = ""
    kind: str = ""
    findings: Sequence[Finding] = ()
    # The keys of the mapping that have errors.
    faults: set[str] = field(default_factory=set)
    previews: Sequence[Preview] = ()
    groups: Sequence[QuestionGroup] = ()

    @property
    def redo(self) -> bool:
        return bool(self.imported_rows or self.replaces)

    def open_in(self, group: QuestionGroup) -> list[Question]:
        """The questions that have an error, and the blank ones under a key that has."""
        return [
            one
            for one in group.questions
            if one.key in self.faults or (not one.chosen and key_of(one.path[:-1]) in self.faults)
        ]


def review_of(received: Received, project: Project | None, replaces: str | None) -> Review:
    """Writes nothing. A file that is imported already is tried as a redo, as is one that `replaces` an import."""
    rows = received.imported_rows(project)
    review = Review(received.version(), rows)
    grids: list[Grid] = []
    try:
        grids = read_sheets(received.file)[1]
        review.text = received.saved_text() or ""
        if project and not rows:
            review.earlier = earlier_imports(received.project, project, grids)
        review.replaces = next((one for one in review.earlier if one.original == replaces), None)
        models = [review.replaces] if review.replaces else review.earlier
        review.model = next((one for one in models if one.has_same_headings and one.mapping), None)
        if review.model:
            review.text = review.text or review.model.mapping or ""
        review.outcome = import_file(
            received.project,
            received.file,
            redo=review.redo,
            dry_run=True,
            replaces=replaces if review.replaces else None,
            first_mapping=review.model.mapping if review.model else None,
        )
        findings, review.settled = list(review.outcome.findings), review.outcome.mapping_text
        if not received.mapping.exists():
            review.text = review.settled
    except InputError as error:
        findings, review.settled = list(error.findings), review.text
    review.text = review.text or review.settled
    review.findings = [in_short(found, received) for found in findings]
    review.faults = {
        key_name(found.column)
        for found in findings
        if found.level == "error" and found.column and found.file == str(received.mapping)
    }
    review.previews = [_preview(grid) for grid in grids[:_SHEETS_SHOWN]]
    tree = read_yaml(review.settled.encode(), Place())
    review.kind, data = kind_in(tree), as_dict(tree.data)
    stated = as_dict(data.get("columns")) if review.outcome else {}
    headings = {grid.source.sheet or "": _headings(grid, header_row(grid, stated)) for grid in grids}
    if review.kind == "table":
        review.groups = list(table_groups(data, headings))
    elif project and review.kind in ("tickets", "timecards", "fuel", "bills"):
        every = list(dict.fromkeys(heading for own in headings.values() for heading in own))
        review.groups = list(export_groups(data | {"kind": review.kind}, every, project))
        review.lacks_jobs = _lacks_jobs(review.kind, data, project)
    return review


def _lacks_jobs(kind: str, data: Mapping[str, Any], project: Project) -> bool:
    if kind == "bills":
        return not len(project.productions)
    jobs = map(as_dict, as_dict(data.get("jobs")).values())
    return any(not (job.get("site") or job.get("production")) for job in jobs)


def in_short(found: Finding, received: Received) -> Finding:
    """The finding, without the folder of the file or its mapping."""
    names = {str(path): path.name for path in (received.file, received.mapping)}
    return replace(found, file=names.get(found.file or "", found.file))


def _headings(grid: Grid, header: Header | None) -> dict[str, list[str]]:
    """Each heading, with the first of the different texts under it."""
    if header is None:
        return {}
    below = range(header.rows.stop, min(grid.height, _ROWS_SEARCHED))
    return {
        heading: list(dict.fromkeys(text for row in below if (text := cell_text(column[row]))))
        for heading, column in zip(header.texts, grid.columns, strict=False)
        if heading
    }


def _preview(grid: Grid) -> Preview:
    rows = {
        row + grid.first_row: [cell_text(cell) for cell in grid.cells(row)[:_COLUMNS_SHOWN]]
        for row in range(min(grid.height, _ROWS_SHOWN))
    }
    letters = [column_letter(index) for index in range(len(grid.columns[:_COLUMNS_SHOWN]))]
    return Preview(grid.source.sheet or "The file", grid.height, letters, rows)


def fresh_guess(received: Received, kind: Any) -> str:
    """A mapping for the file as this kind, whatever mapping it has now."""
    # A mapping that does not exist is guessed, and a dry run does not save it.
    absent = received.mapping / "absent"
    return import_file(received.project, received.file, mapping=absent, kind=kind, redo=True, dry_run=True).mapping_text
