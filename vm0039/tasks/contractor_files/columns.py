"""A file's tables and labels with what each column is taken to be, and the user's changes to that."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from vm0039.base.progress import Progress
from vm0039.files import limits
from vm0039.files.grid import cell_text
from vm0039.files.opening import open_sheets
from vm0039.importing.by_job.job_mapping import GroupRole, JobMapping, TableLayout, closest_layout
from vm0039.importing.by_job.parts import Part, parts_of
from vm0039.importing.by_job.reading import known_headings
from vm0039.importing.by_job.roles import IGNORE, REPEATABLE, UNKNOWN_ROLE, Role, read_role
from vm0039.importing.folder.routing import job_mapping_in
from vm0039.records.fields import name_key
from vm0039.records.findings import InputError, Place, either, faults_at, quoted
from vm0039.tasks.receiving import save_mapping

from .mapping_text import MappingText, mapping_of
from .role_words import GROUP_WORDS, UNIT_WORDS, role_choices
from .shelf import ShelvedFile, keep_earlier, received_folder

_ROWS_SHOWN, _LABELS_TOGETHER, _GROUPS_SHOWN = 6, 18, 3
# A form's fields, each with all its values.
Form = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Column:
    """A table's column, or a form's label. `field` names its boxes."""

    field: str
    heading: str
    role: Role
    cells: tuple[str, ...]

    @property
    def unit(self) -> str:
        """As its drop-down shows it."""
        choice = role_choices()[self.role.name]
        return self.role.unit or (choice.usual_unit if choice.units else "")


@dataclass(frozen=True)
class Block:
    """The tables that have the same headings, or some of the labels outside the tables."""

    field: str
    columns: tuple[Column, ...]
    # The rest is only for tables.
    is_table: bool = False
    sheets: tuple[str, ...] = ()
    rows: int = 0
    row_numbers: tuple[int, ...] = ()
    # The first of the headings between its rows, and what those name.
    group_texts: tuple[str, ...] = ()
    groups: tuple[GroupRole, ...] = ()
    job: str = ""
    item: str = ""

    def has(self, *roles: str) -> bool:
        """Whether a column is one of these."""
        return any(column.role.name in roles for column in self.columns)


@dataclass(frozen=True)
class FileColumns:
    """How a file is read by job."""

    saved: MappingText
    mapping: JobMapping
    parts: Sequence[Part]
    contractor: str
    blocks: tuple[Block, ...]

    def with_choices(self, form: Form) -> "FileColumns":
        """What the form does not mention stays."""
        contractor = _typed(form, "contractor", self.contractor)
        return replace(self, contractor=contractor, blocks=tuple(_chosen_block(one, form) for one in self.blocks))


def columns_of(project: Path, file: ShelvedFile) -> FileColumns:
    """Raises InputError if the file or its mapping cannot be read."""
    saved = mapping_of(project, file)
    mapping = job_mapping_in(saved.text, Place("The mapping"))
    with faults_at(Place(file.name)):
        grids = open_sheets(limits.read_bytes(file.path, limits.TABLE_BYTES), file.name, is_kept=True)
    parts = [part for grid in grids for part in parts_of(grid, known_headings([mapping]))]
    alike: dict[tuple[str, ...], list[Part]] = {}
    for part in parts:
        if part.table and part.headings:
            alike.setdefault(tuple(sorted(map(name_key, part.headings))), []).append(part)
    tables = [_table(f"t{at}", own, mapping) for at, own in enumerate(alike.values())]
    return FileColumns(saved, mapping, parts, mapping.contractor or "", (*tables, *_labels(parts, mapping)))


def _table(field: str, alike: Sequence[Part], mapping: JobMapping) -> Block:
    part = max(alike, key=lambda own: len(own.rows))
    layout = closest_layout(mapping.tables, part.headings)
    # A table that no layout fits starts from the nearest, since most of its headings may be the same.
    nearest = layout or closest_layout(mapping.tables, part.headings, least=0.3)
    roles = {name_key(heading): role for heading, role in nearest.columns.items()} if nearest else {}
    shown = range(min(len(part.rows), _ROWS_SHOWN))
    columns = []
    for at, (heading, cells) in enumerate(zip(part.headings, part.columns, strict=True)):
        role = read_role(roles.get(name_key(heading), UNKNOWN_ROLE))
        columns.append(Column(f"{field}-{at}", heading, role, tuple(cell_text(cells[row]) for row in shown)))
    return Block(
        field,
        tuple(columns),
        is_table=True,
        sheets=tuple(dict.fromkeys(filter(None, (own.grid.source.sheet for own in (part, *alike))))),
        rows=sum(len(own.rows) for own in alike),
        row_numbers=tuple(int(part.rows[row]) + part.grid.first_row for row in shown),
        group_texts=tuple(dict.fromkeys(text for own in alike for _, text in own.group_rows))[:_GROUPS_SHOWN],
        groups=layout.groups if layout else (),
        job=(layout and layout.job) or "",
        item=(layout and layout.item) or "",
    )


def _labels(parts: Sequence[Part], mapping: JobMapping) -> list[Block]:
    roles = {name_key(label): role for label, role in mapping.labels.items()}
    labels: dict[str, Column] = {}
    for part in (part for part in parts if part.table is None):
        for label, cells in zip(part.headings, part.columns, strict=True):
            role = read_role(roles.get(name_key(label), IGNORE))
            labels.setdefault(name_key(label), Column(f"l-{len(labels)}", label, role, (cell_text(cells[0]),)))
    every = tuple(labels.values())
    return [Block(f"l{at}", every[at : at + _LABELS_TOGETHER]) for at in range(0, len(every), _LABELS_TOGETHER)]


def _typed(form: Form, field: str, otherwise: str) -> str:
    return " ".join(form[field][0].split()) if form.get(field) else otherwise


def _chosen_block(block: Block, form: Form) -> Block:
    groups = block.groups
    if (ticked := form.get(f"{block.field}-groups")) is not None and set(filter(None, ticked)) != set(groups):
        groups = tuple(group for group in GROUP_WORDS if group in ticked)
    return replace(
        block,
        columns=tuple(_chosen_column(column, form) for column in block.columns),
        groups=groups,
        job=_typed(form, f"{block.field}-job", block.job),
        item=_typed(form, f"{block.field}-item", block.item),
    )


def _chosen_column(column: Column, form: Form) -> Column:
    choice = role_choices().get(_typed(form, column.field, ""))
    if choice is None:
        return column
    unit, is_to_date = _typed(form, f"{column.field}-unit", ""), f"{column.field}-to-date" in form
    if (choice.name, unit, is_to_date) == (column.role.name, column.unit, column.role.is_to_date):
        return column
    if not choice.units or unit == choice.usual_unit:
        unit = ""
    return replace(column, role=Role(choice.name, unit, is_to_date and choice.can_be_to_date))


def save_choices(project: Path, file: ShelvedFile, form: Form, progress: Progress) -> None:
    """Read the file as the form says from now on. If it changes nothing, the present reading is confirmed."""
    before = columns_of(project, file)
    before.saved.require(_typed(form, "version", ""))
    after = before.with_choices(form)
    faults = [fault for old, new in zip(before.blocks, after.blocks, strict=True) for fault in _faults(old, new)]
    if faults:
        raise InputError([Place().error("invalid-value", fault) for fault in faults])
    text = _text_of(before, after)
    if job_mapping_in(text, Place()) == before.mapping:
        save_mapping(project, file.key, None, progress)
        return
    if before.saved.path and before.saved.text != before.mapping.text():
        # It may have the user's remarks.
        keep_earlier(received_folder(project) / before.saved.path.name, before.saved.text.encode())
    save_mapping(project, file.key, text, progress)


def _faults(before: Block, after: Block) -> list[str]:
    faults = []
    for column in (column for column in after.columns if column not in before.columns):
        role, choice = column.role, role_choices()[column.role.name]
        if role.unit and role.unit not in choice.units and all(role.unit != old.unit for old in before.columns):
            units = either(UNIT_WORDS[unit] for unit in choice.units)
            faults.append(f"{quoted(column.heading)} has a unit that does not fit it. Choose {units}.")
        twins = [quoted(one.heading) for one in after.columns if one.role.name == role.name]
        was_so = any(old.field == column.field and old.role.name == role.name for old in before.columns)
        if after.is_table and len(twins) > 1 and role.name not in REPEATABLE and not was_so:
            faults.append(
                f"{either(twins, 'and')} are each set to {quoted(choice.label)}, which only one column can be. "
                'Set the others to "Not used".'
            )
    return list(dict.fromkeys(faults))


def _text_of(before: FileColumns, after: FileColumns) -> str:
    tables, labels = list(before.mapping.tables), dict(before.mapping.labels)
    for old, block in zip(before.blocks, after.blocks, strict=True):
        if not block.is_table:
            for column in (column for column in block.columns if column not in old.columns):
                labels = {label: role for label, role in labels.items() if name_key(label) != name_key(column.heading)}
                labels[column.heading] = str(column.role)
            continue
        roles = {column.heading: str(column.role) for column in block.columns}
        if block == old and closest_layout(before.mapping.tables, list(roles)):
            continue
        keys = set(map(name_key, roles))
        tables = [layout for layout in tables if set(map(name_key, layout.columns)) != keys]
        job, item = block.job or None, block.item or None
        tables.append(TableLayout.model_construct(columns=roles, groups=block.groups, job=job, item=item))
    changes = {"contractor": after.contractor or None, "tables": tuple(tables), "labels": labels}
    return before.mapping.model_copy(update=changes).text()
