"""The errors in a table's cells and rows, once its columns have been read."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np

from vm0039.records.arrays import NO_GROUP, Mask, members
from vm0039.records.columns import columns_of
from vm0039.records.fields import STATES
from vm0039.records.findings import Finding, Place, either
from vm0039.records.rows import Row
from vm0039.records.table import Table

from .column_reading import ReadColumn

R = TypeVar("R", bound=Row)
_FAULTS_TOLD_APART = 100


def cell_errors(table: Table[Row], read: ReadColumn) -> Iterator[Finding]:
    """The findings for the faulty cells of one column."""
    if not read.faults:
        return
    # Many values with one kind of fault are flagged together, by the first of them.
    are_many = len(read.faults) > _FAULTS_TOLD_APART
    kinds: dict[object, int] = {}
    kind_of_value = np.full(len(read.values) + 1, NO_GROUP, dtype=np.intp)
    for index, fault in read.faults.items():
        kind_of_value[index] = kinds.setdefault(fault.code if are_many else index, len(kinds))
    for rows in members(kind_of_value[read.codes], len(kinds)):
        if len(rows):
            fault = read.faults[int(read.codes[rows[0]])]
            if read.is_lenient:
                message = "This cell was not used, because its value is not valid or disagrees with another cell."
                yield from table.flag(rows, "warning", "cell-ignored", read.column.name, message, fix=fault.message)
            else:
                yield from table.flag(rows, "error", fault.code, read.column.name, fault.message)


def check_rows(table: Table[R], present: set[str], header: Place, misspelled: bool) -> tuple[Table[R], list[Finding]]:
    """Blanks that must be filled, and faults between columns."""
    findings = []
    faulty = dict(table.faulty)
    columns = columns_of(table.model)
    given = {name: table.filled(name) | ~table.sound(name) for name in present}

    def mark(name: str, rows: Mask) -> None:
        faulty[name] = faulty.get(name, False) | rows

    for name, column in columns.items():
        advice = f" ({either(column.choices)})" if column.choices and column.choices != STATES else ""
        if column.required and name not in present and len(table):
            findings.append(header.error("missing-column", f"There is no column {name}{advice}. Add it.", name))
            mark(name, np.ones(len(table), dtype=bool))
        elif column.required and name in present and not given[name].all():
            message = f"The cell is blank. Fill in the {name} column{advice}."
            findings += table.flag(~given[name], "error", "missing-value", name, message)
            mark(name, ~given[name])
        elif misspelled and name not in present:
            # It may be the misspelled one, so later checks must not take it for blank.
            mark(name, np.ones(len(table), dtype=bool))

    choices = [name for name in present if columns[name].choices]
    shapes, firsts = table.distinct(choices, *given.values())
    for number, (first, record) in enumerate(zip(firsts, table.records(firsts), strict=True)):
        for fault in table.model.faults({name: getattr(record, name) for name in given if given[name][first]}):
            findings += table.flag(shapes == number, "error", fault.code, fault.column, fault.message)
            mark(fault.column or "", shapes == number)
    return replace(table, faulty=faulty), findings
