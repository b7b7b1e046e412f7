"""Records that a file marks as void, and remarks that cast doubt on a record."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.checks.duplicates.double_counts import TOTAL_NOTE, VOID_WORD
from vm0039.files.grid import Cell, RawColumn, cell_text
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Mask
from vm0039.records.findings import quoted
from vm0039.records.job_entries import VOID
from vm0039.records.typed_text import yes_or_no

from .candidates import Candidates
from .identities import RESTARTING
from .repeats import drop_riders

_TOTAL_WORD = re.compile(r"\b(sub-?)?totals?\b", re.IGNORECASE)
_STARTS_VOID = re.compile(r"\W*void(ed)?\s*($|[^\w\s])", re.IGNORECASE)
# Under "Voids", a figure is the mix's air.
_NO_ANSWER = re.compile(r"n/?a|null|none|-*|[0-9.]+%?", re.IGNORECASE)
# Remarks that a load was not laid, or that a row is no record of its own.
_NOT_USED = re.compile(
    r"\b(cancel\w*|cxl|cncl|reject\w*|refused|deleted|re-?issued|returned|sent back|wasted|duplicate|reversed"
    r"|do not (bill|pay|use|count)|test (ticket|print))\b",
    re.IGNORECASE,
)
# Every mark has one of these in it, so one search rules out most columns.
_HINTS = re.compile(
    "void|cancel|cxl|cncl|reject|refus|delet|reissu|re-issu|return|sent back|wasted|duplic|revers|do not|test "
    "|total|down|stand|repair"
)


@dataclass(frozen=True)
class Marks:
    """What the cells of a sheet say of each of its rows."""

    is_void: Mask
    # The row's status says void. Whether it counts all the same is for the mapping to say.
    has_void_status: Mask
    # Worded for a message, or None.
    remark: NDArray[Any]
    # The same, for a cell that voids the row in another word than "void", such as "Rejected".
    void_remark: NDArray[Any]


def read_marks(
    columns: Sequence[RawColumn],
    headings: Sequence[str],
    *,
    read: Collection[int] = (),
    statuses: Collection[int] = (),
    numbers: Collection[int] = (),
) -> Marks:
    """Ask this before a row's figures are read, since a void row need not be readable.

    By their indexes, `read` are the columns that the records are made from, `statuses` those by which the mapping
    decides whether a row counts, and `numbers` those of ticket numbers.
    """
    length = len(columns[0].codes)
    is_void, has_void_status, has_begun = (np.zeros(length, dtype=bool) for _ in range(3))
    remark, void_remark = (np.full(length, None, dtype=object) for _ in range(2))
    for index, (column, heading) in enumerate(zip(columns, headings, strict=True)):
        is_first = ~has_begun
        has_begun |= column.codes >= 0
        if index in statuses:
            has_void_status |= column.where(_flag_test(heading) if is_void_column(heading) else _says_void)
            continue
        if index not in read and is_void_column(heading):
            is_void |= (is_flagged := column.where(_flag_test(heading)))
            if "void" not in heading.lower():
                _quote(void_remark, is_flagged, column, heading)
        if not _may_have_marks(column):
            continue
        is_doubtful = column.where(lambda cell: VOID_WORD.search(cell_text(cell)))
        if index in numbers:
            is_void |= is_doubtful
        if index not in read or not statuses:
            is_void |= (says_void := column.where(_says_void))
            _quote(void_remark, says_void & ~is_doubtful, column, heading)
        if index not in read:
            is_doubtful = column.where(_is_doubtful)
        is_doubtful |= is_first & column.where(lambda cell: _TOTAL_WORD.search(cell_text(cell)))
        _quote(remark, is_doubtful & ~is_void, column, heading)
    return Marks(is_void, has_void_status, remark, void_remark)


def _quote(remarks: NDArray[Any], rows: Mask, column: RawColumn, heading: str) -> None:
    for at in np.flatnonzero(rows):
        remarks[at] = f"The column {quoted(heading)} says {quoted(cell_text(column[at]))}"


def is_void_column(heading: str) -> bool:
    """Whether a column, such as "Void Date", voids a row when it is filled."""
    return fits(patterns()["void_column"], heading)


def drop_marked(candidates: Candidates, is_void: Mask) -> None:
    """Drop the void records. A caller may do this early, so as not to read them."""
    candidates.drop(is_void, VOID, "ticket-void", "This row is void, so it was not imported.")


def drop_voids(candidates: Candidates, keys: pd.DataFrame) -> None:
    """Drop the void records, and the other rows of their tickets."""
    drop_marked(candidates, keys["is_void"].to_numpy())
    numbers = keys["number"][keys["is_void"] & keys["is_ticket"]]
    if numbers.empty:
        return
    tickets = keys[keys["is_ticket"] & keys["number"].isin(numbers)]
    where = tickets.groupby(["owner", "day"], dropna=False).ngroup().where(tickets["series"] == RESTARTING, -1)
    voiding = tickets.index.to_series().where(tickets["is_void"])
    voiding = voiding.groupby([tickets["number"], tickets["series"], tickets["line"], where]).transform("first")

    def message(at: int) -> str:
        row = candidates.row_seen_from(int(voiding[at]), at)
        return f"This ticket number is void in {row}, so this row was not imported."

    is_voided = candidates.mask(voiding.dropna().index) & candidates.live
    candidates.drop(is_voided, VOID, "ticket-void", message)
    drop_riders(candidates, keys, is_voided, VOID)


def doubt_voids(candidates: Candidates, records: pd.DataFrame, keys: pd.DataFrame) -> None:
    """On a row that is no ticket, "Rejected" may be said of a test or a load, while the machines ran all the same."""

    def message(at: int) -> str:
        return (
            f"{records['void_remark'][at]}, so the row was not imported. If it should count, name that column as "
            "`status` in the mapping, or under `include` in a mapping of `kind: table`."
        )

    if "void_remark" in records and records["void_remark"].notna().any():
        # Only live records are flagged, and these have been dropped.
        everything = Candidates(candidates.sheets, candidates.sheet, candidates.row)
        is_doubtful = records["void_remark"].notna().to_numpy() & ~candidates.beside(keys["is_ticket"].to_numpy())
        everything.flag(is_doubtful, "warning", "row-doubtful", message)
        candidates.findings += everything.findings


def doubt_remarks(candidates: Candidates, records: pd.DataFrame) -> None:
    """Warn of rows that count, though one of their cells suggests otherwise."""

    def message(at: int) -> str:
        return (
            f"{records['remark'][at]}, but the row counts. If it should not, name that column as `status` in the "
            "mapping, or under `include` in a mapping of `kind: table`."
        )

    if "remark" in records:
        candidates.flag(records["remark"].notna().to_numpy(), "warning", "row-doubtful", message)


def _may_have_marks(column: RawColumn) -> bool:
    return bool(_HINTS.search(column.joined_text().lower()))


def _flag_test(heading: str) -> Callable[[Cell], bool]:
    """Under "Voids", words such as "Pass" or "pending" are about the mix's air."""
    if re.match(r"\W*voids\b", heading, re.IGNORECASE):
        return lambda cell: yes_or_no(cell_text(cell)) is True or _says_void(cell)
    return _is_flagged


def _is_flagged(cell: Cell) -> bool:
    answer = yes_or_no(cell_text(cell))
    if answer is None:
        return not _NO_ANSWER.fullmatch(cell_text(cell))
    return answer


def _says_void(cell: Cell) -> bool:
    return isinstance(cell, str) and (fits(patterns()["void"], cell) or bool(_STARTS_VOID.match(cell)))


def _is_doubtful(cell: Cell) -> bool:
    text = cell_text(cell)
    is_remarked = VOID_WORD.search(text) or _NOT_USED.search(text) or TOTAL_NOTE.match(text)
    return bool(is_remarked or fits(patterns()["down"], text))
