"""The ways in which an export marks a row as no record, outside its status column."""

import re

import numpy as np

from vm0039.checks.duplicates.double_counts import TOTAL_NOTE, VOID_WORD
from vm0039.files.grid import Cell, RawColumn, cell_text
from vm0039.importing.exports.export import Export
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Mask
from vm0039.records.findings import quoted
from vm0039.records.typed_text import yes_or_no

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


def void_columns(export: Export) -> list[int]:
    """The columns, such as "Void Date", that void a row when they are filled."""
    return [index for index, heading in export.unused.items() if fits(patterns()["void_column"], heading)]


def marked_void(export: Export) -> Mask:
    """The records that some cell marks as void."""
    is_void = np.zeros(len(export), dtype=bool)
    for index in export.indexes("ticket", "receipt"):
        if _may_have_marks(column := export.column_at(index)):
            is_void |= column.where(lambda cell: VOID_WORD.search(cell_text(cell)))
    for index in void_columns(export):
        is_void |= export.column_at(index).where(_is_flagged)
    for index in range(len(export.grid.columns)):
        # The status column is the mapping's to judge.
        is_free = index in export.unused or "status" not in export
        if is_free and _may_have_marks(column := export.column_at(index)):
            is_void |= column.where(_says_void)
    return is_void


def doubt_marks(export: Export) -> None:
    """Warn of rows that count, though a cell that the mapping leaves out suggests otherwise."""
    for index, heading in export.unused.items():
        if _may_have_marks(column := export.column_at(index)):
            _doubt_column(export, heading, column)


def _doubt_column(export: Export, heading: str, column: RawColumn) -> None:
    def message(at: int) -> str:
        return (
            f"The column {quoted(heading)} says {quoted(cell_text(column[at]))}, but the row counts. If it should "
            "not, name that column as `status` in the mapping."
        )

    export.flag(column.where(_is_doubtful), "warning", "row-doubtful", message)


def _may_have_marks(column: RawColumn) -> bool:
    return bool(_HINTS.search(column.joined_text().lower()))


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
