"""Rows of one table as they stand in one file, so that two imports of a file can be compared."""

import functools
from collections import Counter
from collections.abc import Collection, Iterable, Set
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from vm0039.base.writing import csv_bytes
from vm0039.files.formats.delimited import read_delimited
from vm0039.files.grid import Grid, cell_text
from vm0039.importing.outcome import Rows, Tally, cited_rows, tally_of
from vm0039.project.table_reading import read_table
from vm0039.project.table_saving import table_csv
from vm0039.records.arrays import Mask, look_up
from vm0039.records.columns import columns_of
from vm0039.records.fields import number_key
from vm0039.records.findings import Place
from vm0039.records.rows import ROW_MODELS, Row
from vm0039.records.settings import Settings
from vm0039.records.table import Table

# A sheet and a row number in an original, or else a ticket number and TICKET.
SourceRow = tuple[str, int]
TICKET = 0
_TICKETED = ("loads", "materials", "trips")


@dataclass(frozen=True, eq=False)
class RowSet:
    """A file of rows, both as cells and as read."""

    grid: Grid
    table: Table[Row]

    @classmethod
    def of_grid(cls, table: str, grid: Grid, settings: Settings) -> "RowSet":
        """From a file in the project."""
        return cls(grid, read_table(grid, ROW_MODELS[table], settings)[0])

    @classmethod
    def of_rows(cls, table: str, rows: Rows, settings: Settings) -> "RowSet":
        """As these rows would read once they were saved."""
        return cls.of_grid(table, read_delimited(table_csv(table, rows), Place(table)), settings)

    def fingerprints(self, without: Collection[str] = ()) -> list[int]:
        """A number for each row, the same for rows that say the same. Saving the file in Excel does not change it."""
        table, columns = self.table, {}
        for name, column in columns_of(table.model).items():
            if name in without:
                continue
            if column.kind in ("number", "date"):
                values = table.numbers(name).round(6) if column.kind == "number" else table.dates(name)
                columns[name] = pd.util.hash_array(np.where(pd.isna(values), -1.0, values.astype(float)))
            else:
                key = str if name == "evidence" else number_key
                texts = np.array([*map(key, table.labels(name)), ""], dtype=object)
                columns[name] = pd.util.hash_array(texts)[table.codes(name)]
        return pd.util.hash_pandas_object(pd.DataFrame(columns), index=False).tolist()

    @functools.cached_property
    def origins(self) -> list[set[SourceRow]]:
        """For each row, the rows of the original that it cites, and its scale ticket."""
        table = self.table
        cited = [*map(cited_rows, table.labels("evidence")), set()]
        origins = [cited[code] for code in table.codes("evidence").tolist()]
        if table.name not in _TICKETED:
            return origins
        tickets = [*({(number_key(label), TICKET)} for label in table.labels("ticket")), set()]
        return [own | tickets[code] for own, code in zip(origins, table.codes("ticket").tolist(), strict=True)]

    def sources(self, rows: Mask) -> set[SourceRow]:
        """What these rows were made from."""
        return {source for at in np.flatnonzero(rows) for source in self.origins[at]}

    def cites_any(self, sources: Set[SourceRow]) -> Mask:
        """The rows that were made from one of these."""
        if not sources:
            return np.zeros(len(self.table), dtype=bool)
        return np.array([not own.isdisjoint(sources) for own in self.origins], dtype=bool)

    def only(self, rows: Mask) -> bytes:
        """The file with only these of its records, cell for cell."""
        dropped = set((self.table.row[~rows] - self.grid.first_row).tolist())
        kept = [row for row in range(self.grid.height) if row not in dropped]
        lines = [[_as_written(cell_text(cell)) for cell in self.grid.cells(row)] for row in kept]
        return csv_bytes([str(cell) for cell in lines[0]], lines[1:])


def _as_written(text: str) -> object:
    """A negative number must not be guarded like a formula."""
    try:
        return float(text) if text.startswith("-") else text
    except ValueError:
        return text


def among(fingerprints: list[int], others: Iterable[int]) -> Mask:
    """The rows that have an equal among the others, each of which serves once."""
    unused, found = Counter(others), np.zeros(len(fingerprints), dtype=bool)
    for position, fingerprint in enumerate(fingerprints):
        if unused[fingerprint]:
            unused[fingerprint] -= 1
            found[position] = True
    return found


def citing(table: Table[Row], original: str) -> Mask:
    """The rows whose evidence is this original."""
    cites = (text.startswith(f"{original} ") for text in table.labels("evidence"))
    return look_up(cites, table.codes("evidence"), False)


def subset(table: Table[Row], rows: Mask) -> Table[Row]:
    """The table with only these rows."""
    if rows.all():
        return table
    columns = {name: values[rows] for name, values in table.columns.items()}
    for name, values in columns.items():
        if isinstance(values, pd.Categorical) and (name == table.model.key or name not in ("site", "production")):
            columns[name] = values.remove_unused_categories()
    faulty = {name: marks[rows] for name, marks in table.faulty.items()}
    return replace(table, source=table.source[rows], row=table.row[rows], columns=columns, faulty=faulty)


def tally(table: str, rows: pd.DataFrame) -> Tally:
    """The count of these rows of a table, and the totals of their amounts."""
    model = ROW_MODELS[table]
    total = Tally(len(rows))
    for name, column in columns_of(model).items():
        is_amount = name == model.measured or ("amount" in column.traits and column.unit)
        if is_amount and name in rows:
            amounts = pd.to_numeric(rows[name], errors="coerce").to_numpy(dtype=float)
            if "trips" in rows:
                amounts = amounts * pd.to_numeric(rows["trips"], errors="coerce").fillna(1).to_numpy(dtype=float)
            units = rows["unit"].astype(object) if name == model.measured and "unit" in rows else column.unit
            known = ~np.isnan(amounts)
            total += Tally(
                0, tally_of(amounts[known], np.broadcast_to(np.asarray(units, object), len(rows))[known]).totals
            )
    return total
