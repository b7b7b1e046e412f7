"""The records of a file on their way in: where each is, which are still in play, and what was said of them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from vm0039.records.arrays import Ints, Mask, distinct_rows
from vm0039.records.findings import LISTED_SINGLY, ROWS_KEPT, Finding, Level, Place

# A finding's text, or a function that words it for the record at a position.
Message = str | Callable[[int], str]
# Reasons for dropping a record.
REPEATED = "repeated"


class Candidates:
    """Every array has one item for each record. One row of a file may give several records."""

    def __init__(self, sheets: Sequence[Place], sheet: Ints, row: Ints) -> None:
        """The record at position i comes from `sheets[sheet[i]]`, at the row that a spreadsheet numbers `row[i]`."""
        self.sheets, self.sheet, self.row = sheets, sheet, row
        self.live: Mask = np.ones(len(row), dtype=bool)
        # The records that were dropped, by the reason.
        self.dropped: dict[str, Mask] = {}
        self.findings: list[Finding] = []

    def __len__(self) -> int:
        return len(self.row)

    def place(self, at: int, role: str = "") -> Place:
        """The place of a record, or of one of its cells."""
        return replace(self.sheets[int(self.sheet[at])], row=int(self.row[at]), column=role or None)

    def row_seen_from(self, at: int, other: int) -> str:
        """Names a record's row, for a message at the other record."""
        if self.sheet[at] == self.sheet[other]:
            return f"row {self.row[at]}"
        return str(self.place(at))

    def mask(self, positions: Any) -> Mask:
        """The records at these positions."""
        rows = np.zeros(len(self), dtype=bool)
        rows[np.asarray(positions, dtype=np.intp)] = True
        return rows

    def beside(self, rows: Mask) -> Mask:
        """These records, and the others that come from the same rows of the file."""
        sources = self.row * len(self.sheets) + self.sheet
        return np.isin(sources, sources[rows])

    def flag(self, rows: Mask, level: Level, code: str, message: Message, role: str = "") -> None:
        """Give a finding to the row of each live record among `rows`, or one to a sheet's rows if they are many."""
        flagged = np.flatnonzero(rows & self.live)
        flagged = flagged[distinct_rows([self.sheet[flagged], self.row[flagged]], len(flagged))[1]]
        for sheet in np.unique(self.sheet[flagged]):
            positions = flagged[self.sheet[flagged] == sheet]
            groups = [positions] if len(positions) > LISTED_SINGLY else positions.reshape(-1, 1)
            for group in groups:
                first = int(group[0])
                text = message if isinstance(message, str) else message(first)
                finding = self.place(first, role).finding(level, code, text)
                if len(group) > 1:
                    finding = replace(finding, count=len(group), rows=tuple(self.row[group[:ROWS_KEPT]].tolist()))
                self.findings.append(finding)

    def set_aside(self, rows: Mask) -> None:
        """Take records out of play, because of an error that is reported elsewhere."""
        self.live &= ~rows

    def refuse(self, rows: Mask, code: str, message: Message, role: str = "") -> None:
        """Give these records an error, and take them out of play."""
        self.flag(rows, "error", code, message, role)
        self.set_aside(rows)

    def drop(self, rows: Mask, reason: str, code: str | None = None, message: Message = "") -> None:
        """Leave these records out, with a note if there is a code. `reason` is for the reconciliation."""
        if code:
            self.flag(rows, "note", code, message)
        if (rows & self.live).any():
            self.dropped[reason] = self.dropped.get(reason, False) | (rows & self.live)
        self.set_aside(rows)
