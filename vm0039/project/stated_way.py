"""A distance whose heading says how it runs, as "One-way miles" does."""

from dataclasses import replace

import numpy as np

from vm0039.files.grid import Cell, RawColumn, cell_text
from vm0039.files.tables.headers import Heading
from vm0039.records.arrays import NO_GROUP
from vm0039.records.columns import columns_of
from vm0039.records.findings import Fault, quoted
from vm0039.records.rows import Trip
from vm0039.reference.aliases import proper_name


def take_stated_way(raw: dict[str, RawColumn], headings: dict[str, Heading]) -> None:
    """Fill in the blanks of `way` from the distance's heading. A cell that contradicts it becomes a fault."""
    distance = headings.get("distance")
    if distance is None or distance.way is None:
        return
    stated, column = distance.way, columns_of(Trip)["way"]

    def checked(cell: Cell) -> Cell:
        way = proper_name("choices", cell_text(cell), column.choices)
        # A backhaul's distance is one way too.
        if way in (None, stated) or (way, stated) == ("backhaul", "one-way"):
            return cell
        message = (
            f"This row says {way}, but the distance is headed {quoted(distance.text)}. If the distance is {stated}, "
            f'write {stated} here. Otherwise, rename that column "Distance".'
        )
        return Fault("conflicting-values", message)

    given = raw.get("way", RawColumn(np.full(len(raw["distance"].codes), NO_GROUP, dtype=np.intp), []))
    codes = np.where(given.codes < 0, len(given.values), given.codes)
    raw["way"] = RawColumn(codes, [*map(checked, given.values), stated])
    headings.setdefault("way", replace(distance, column=column, unit_text=None))
