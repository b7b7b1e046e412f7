"""The one guesser: what each column of a table is, by its heading, its cells and the jobs that other files name."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from vm0039.importing.by_job.heading_roles import candidates_for, heading_says
from vm0039.importing.by_job.parts import Part
from vm0039.importing.by_job.roles import (
    AMOUNT_ROLES,
    CARGOES,
    FACT_ROLES,
    IGNORE,
    REPEATABLE,
    UNKNOWN_ROLE,
    USUAL_UNITS,
    Role,
)

from .amount_columns import settle_hours, settle_quantity
from .by_cells import name_by_cells
from .guessed_columns import GuessedColumns, JobKey
from .job_column import settle_job
from .word_columns import settle_dates, settle_words

_MEASURES = (
    *AMOUNT_ROLES,
    "gross",
    "gross to check",
    "tare",
    "net",
    "idle",
    "overtime",
    "length",
    "width",
    "depth",
    "plan depth",
    "density",
)


def guess_roles(part: Part, known_jobs: Collection[JobKey], settled: Mapping[int, Role]) -> list[Role]:
    """A role for each column. `settled` has those that a mapping gives already, by position."""
    table = GuessedColumns(part, known_jobs, settled)

    # 1. What each column could be: by its heading, by the jobs of the other files, and by its cells alone.
    _by_headings(table)
    settle_job(table)
    name_by_cells(table)

    # 2. What it is, given the columns beside it.
    settle_quantity(table)
    settle_hours(table)
    settle_words(table)
    settle_dates(table)
    _keep_one_of_each(table)
    return [settled.get(at) or _role(table, at) for at in range(len(table.cells))]


def shortlist(part: Part, export_kind: str) -> GuessedColumns:
    """Give each column its likeliest role, and choose among none of them: an export's own rules do that."""
    table = GuessedColumns(part, (), {})
    _by_headings(table, export_kind)
    name_by_cells(table)
    return table


def _by_headings(table: GuessedColumns, export_kind: str = "") -> None:
    """Give each column the first role of column_roles.yaml that its heading and its cells both fit."""
    for at, (heading, cells) in enumerate(zip(table.part.headings, table.cells, strict=True)):
        is_measure = cells.are("number") and heading_says("measures", heading)
        fitting = (one for one in candidates_for(heading, export_kind) if cells.are(one.cells))
        fitting = (one for one in fitting if not (is_measure and one.cells == "any" and one.role != IGNORE))
        if at in table.settled:
            table.roles[at] = table.settled[at].name
        elif not cells.sample and not export_kind:  # next month's export may fill it
            table.roles[at] = IGNORE
        elif candidate := next(fitting, None):
            table.roles[at], table.ranks[at] = candidate.role, candidate.rank


def _keep_one_of_each(table: GuessedColumns) -> None:
    """Where a table can have only one column of a role, the likeliest keeps it."""
    for role in set(table.roles.values()) - set(REPEATABLE):
        chosen = table.chosen(role)
        others = [at for at in table.having(role) if at not in chosen]
        # A second weight of mix or oil may be more of it, or the same again.
        for at in others:
            is_doubtful = role in CARGOES and table.unit(at) == table.unit(chosen[0]) and not table.is_to_date(at)
            table.give([at], UNKNOWN_ROLE if is_doubtful else IGNORE)


def _role(table: GuessedColumns, at: int) -> Role:
    name = table.roles.get(at)
    if name is None:
        return Role(UNKNOWN_ROLE if table.is_table and _has_figures(table, at) else IGNORE)
    role = Role(name, table.unit(at) if name in _MEASURES else "")
    if role.unit == USUAL_UNITS.get(name) or (name in FACT_ROLES and role.unit == "in"):
        role = replace(role, unit="")
    return replace(role, is_to_date=name in AMOUNT_ROLES and table.is_to_date(at))


def _has_figures(table: GuessedColumns, at: int) -> bool:
    """Under the heading of an amount, a few figures are enough: the other cells may be ones that nobody can read."""
    cells = table.cells[at]
    is_amount = any(one.role in (*AMOUNT_ROLES, "net") for one in candidates_for(table.part.headings[at], ""))
    return cells.are("number") or (is_amount and cells.share("number") > 0)
