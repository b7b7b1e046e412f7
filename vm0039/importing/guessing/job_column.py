"""Finds the column that names the job, and any that gives another number for it."""

import numpy as np

from vm0039.importing.by_job.roles import (
    IGNORE,
)
from vm0039.records.arrays import distinct_rows
from vm0039.reference.trade_words import plain_words

from .guessed_columns import SMALL_FIGURE, GuessedColumns, job_keys


def settle_job(table: GuessedColumns) -> None:
    """A column that is full of the jobs of other files is the job, whatever its heading."""
    headed = table.having("job")
    headed = [at for at in headed if not 0 < table.cells[at].typical < SMALL_FIGURE] or headed
    is_plain = headed and (headed[0] in table.settled or "job" in plain_words(table.part.headings[headed[0]]).split())
    doubtful = (IGNORE, "job", "invoice", "customer", "to", "supplier", "meter", "work code", "job name", "road")
    open_columns = [*table.free(), *table.having(*doubtful)] if table.is_table else headed
    shares = {at: _known_share(table, at) for at in open_columns if table.known_jobs and at not in table.settled}
    numbered = [at for at in shares if shares[at] >= 0.5 and table.cells[at].are("job")]
    numbered = [at for at in numbered if at in headed or not 0 < table.cells[at].typical < SMALL_FIGURE]
    best = max(numbered, key=lambda at: (round(shares[at], 1), at in headed), default=None)
    if best is None or is_plain:
        named = [at for at in shares if shares[at] >= 0.5 and table.cells[at].are("text")]
        # On a bill, "Name" is the customer's.
        names = [at for at in table.having("job name") if table.is_table or table.part.headings[at].lower() != "name"]
        best = next(iter(headed or _first_column_of_list(table) or named or names), None)
    if best is None and table.having("depth", "area", "process") and table.is_table:
        best = next(iter(table.having("road")), None)
    if best is None:
        return
    table.give([best], "job")
    table.ranks[best] = -1
    jobs = len(table.cells[best].sample)
    # One name beside many jobs is a plant's or a customer's.
    table.give([at for at in table.having("job name", "road") if len(table.cells[at].sample) * 2 < jobs], IGNORE)
    if table.cells[best].filled > 2 * jobs > 2:
        table.give([at for at in table.having("job name") if not _goes_with(table, at, best)], IGNORE)
    for at in {*headed, *numbered}:
        is_place = table.roles.get(at) in ("road", "job name")
        if at != best and not is_place and (at in headed or _goes_with(table, at, best)):
            table.give([at], "other job number" if _goes_with(table, at, best) else IGNORE)


def _known_share(table: GuessedColumns, at: int) -> float:
    return table.cells[at].share_of(lambda cell: any(key in table.known_jobs for key in job_keys(cell)))


def _first_column_of_list(table: GuessedColumns) -> list[int]:
    """A list of jobs starts with their numbers."""
    is_list = table.is_table and table.having("process", "depth", "job name") and not table.having("date", "ticket")
    is_open = table.roles.get(0, IGNORE) in (IGNORE, "invoice") and table.cells[0].sample
    is_numbered = table.cells[0].are("job") and not 0 < table.cells[0].typical < SMALL_FIGURE
    return [0] if is_list and is_open and is_numbered else []


def _goes_with(table: GuessedColumns, at: int, job: int) -> bool:
    """Whether each value of the column goes with one job, and each job with one value."""
    own, jobs = (table.part.columns[column].codes for column in (at, job))
    both = (own >= 0) & (jobs >= 0)
    pairs = len(distinct_rows([own[both], jobs[both]], int(both.sum()))[1])
    return pairs <= 1.2 * min(len(np.unique(own[both])), len(np.unique(jobs[both])))
