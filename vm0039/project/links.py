"""Ties rows to the sites and productions that they name."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from vm0039.records.arrays import NO_GROUP, Ints, Mask, look_up, members
from vm0039.records.fields import name_key
from vm0039.records.findings import LISTED_SINGLY, Finding, did_you_mean, quoted
from vm0039.records.rows import Row
from vm0039.records.table import Table, categorical


def link(tables: Mapping[str, Table[Row]]) -> tuple[dict[str, Table[Row]], list[Finding]]:
    """Afterwards a row's `site` and `production` codes are positions in those two tables."""
    linked, findings = dict(tables), list[Finding]()
    for column, home in (("production", "productions"), ("site", "sites")):
        names = _Names(tables[home], column, findings)
        for name, table in linked.items():
            if column in table.columns:
                linked[name] = names.numbered(table) if name == home else names.resolved(table, findings)
    for name, table in linked.items():
        if {"production", "site"} <= set(table.model.owners):
            linked[name] = _with_sites_production(table, linked["sites"], findings)
    return linked, findings


class _Names:
    def __init__(self, home: Table[Row], column: str, findings: list[Finding]) -> None:
        self.home, self.column = home, column
        self.positions: dict[str, int] = {}
        self.labels: list[str] = []
        self.repeated = np.zeros(len(home), dtype=bool)
        for position, name in enumerate(home.texts(column).tolist()):
            first = position if name is None else self.positions.setdefault(name_key(name), position)
            # Labels must differ, and no real name starts with a space.
            self.labels.append(name if name and first == position else f" {position}")
            if first != position:
                self.repeated[position] = True
                message = (
                    f"{quoted(name)} is also in row {home.row[first]}. Give each {column} one row and a name of "
                    "its own."
                )
                findings.append(home.place(position).error(f"duplicate-{column}", message, column))

    def numbered(self, home: Table[Row]) -> Table[Row]:
        return _recoded(home, self.column, np.arange(len(home)), self.labels, self.repeated)

    def resolved(self, table: Table[Row], findings: list[Finding]) -> Table[Row]:
        column, written = self.column, table.labels(self.column)
        codes = look_up(
            (self.positions.get(name_key(name), NO_GROUP) for name in written), table.codes(column), NO_GROUP
        )
        unknown = (codes < 0) & table.filled(column)
        # If a name in the home table is unreadable, this may be that one.
        if unknown.any() and self.home.readable and self.home.filled(column).all():
            by_name = members(np.where(unknown, table.codes(column), NO_GROUP), len(written))
            strays = [(name, rows) for name, rows in zip(written, by_name, strict=True) if len(rows)]
            for number, (name, rows) in enumerate(strays):
                hint = did_you_mean(name, self.labels) if number < LISTED_SINGLY else ""
                message = (
                    f"{quoted(name)} is not in the {self.home.name} table.{hint} "
                    f"Correct the name, or add the {column} there."
                )
                errors = table.flag(rows, "error", f"unknown-{column}", column, message)
                findings += [replace(error, subject=name) for error in errors]
        return _recoded(table, column, codes, self.labels, unknown)


def _with_sites_production(table: Table[Row], sites: Table[Row], findings: list[Finding]) -> Table[Row]:
    stated = table.codes("production")
    implied = np.append(sites.codes("production"), NO_GROUP)[table.codes("site")]
    differs = (stated >= 0) & (implied >= 0) & (stated != implied)
    message = "The row's site belongs to another production. Correct one of them, or leave production blank."
    findings += table.flag(differs, "error", "conflicting-values", "production", message)
    codes = np.where(table.filled("site"), implied, np.where(table.sound("site"), stated, NO_GROUP))
    return _recoded(table, "production", codes, table.labels("production"), table.filled("site") & (codes < 0))


def _recoded(table: Table[Row], column: str, codes: Ints, labels: list[str], faulty: Mask) -> Table[Row]:
    faults = {**table.faulty, column: faulty | ~table.sound(column)} if faulty.any() else table.faulty
    return replace(table, columns={**table.columns, column: categorical(codes, labels)}, faulty=faults)
