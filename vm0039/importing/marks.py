"""The ways in which an export marks a row as no record, outside its status column."""

import re

from vm0039.checks.double_counts import TOTAL_NOTE, VOID_WORD
from vm0039.intake.grid import cell_text
from vm0039.records.findings import quoted

from .export import Export, fits, patterns

_STARTS_VOID = re.compile(r"\W*void(ed)?\s*($|[^\w\s])", re.IGNORECASE)
# Under "Voids", a figure is the mix's air.
_NOT_FLAGGED = re.compile(r"n|no|false|n/?a|null|none|-*|(?!1$)[0-9.]+%?", re.IGNORECASE)


def is_marked_void(export: Export, row: int) -> bool:
    if VOID_WORD.search(export.label(row, "ticket")):
        return True
    for index, cell in enumerate(export.grid.cells(row)):
        text, heading = cell_text(cell), export.unused.get(index)
        if heading and fits(patterns()["void_column"], heading) and not _NOT_FLAGGED.fullmatch(text):
            return True
        # The status column is the mapping's to judge.
        is_free = heading or "status" not in export.headings
        if is_free and isinstance(cell, str) and (fits(patterns()["void"], text) or _STARTS_VOID.match(text)):
            return True
    return False


def doubt_marks(export: Export, row: int) -> None:
    """Warns of a row that counts, though a cell that the mapping leaves out suggests otherwise."""
    for index, heading in export.unused.items():
        text = cell_text(export.grid.columns[index][row])
        if VOID_WORD.search(text) or TOTAL_NOTE.match(text) or fits(patterns()["down"], text):
            message = (
                f"{quoted(heading)} says {quoted(text)}, and the row counts. If it should not, delete it from the "
                "export, or name that column as the mapping's status."
            )
            export.findings.append(export.place(row).warning("row-doubtful", message))
