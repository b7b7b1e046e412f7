"""Rows to CSV that reads back as it was written, whatever the project's conventions."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from vm0039.records.columns import columns_of
from vm0039.records.rows import ROW_MODELS
from vm0039.writing import csv_bytes

from .grid import cell_text


def table_csv(table: str, rows: Sequence[Mapping[str, Any]], *, all_columns: bool = False) -> bytes:
    names = columns_of(ROW_MODELS[table])
    header = [name for name in names if all_columns or any(row.get(name) not in (None, "") for row in rows)]
    return csv_bytes(header, ([_cell(row.get(name)) for name in header] for row in rows))


def _cell(value: object) -> object:
    if not isinstance(value, float):
        return value
    # 1.250 could be read as 1,250. A fourth decimal settles it.
    return cell_text(value) + "0" * bool(re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell_text(value)))
