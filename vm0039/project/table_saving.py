"""Rows to CSV that reads back as it was written, whatever the project's conventions."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from vm0039.base.writing import csv_of_columns
from vm0039.files.grid import cell_text
from vm0039.records.arrays import NO_GROUP
from vm0039.records.columns import columns_of
from vm0039.records.rows import ROW_MODELS

# 1.250 could be read as 1,250. A fourth decimal settles it.
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def table_csv(table: str, rows: Sequence[Mapping[str, Any]] | pd.DataFrame, *, all_columns: bool = False) -> bytes:
    """One of our tables as a file. It has only the columns that some row fills, unless `all_columns` is set."""
    frame = rows if isinstance(rows, pd.DataFrame) else pd.DataFrame(list(rows), dtype=object)
    columns = {}
    for name in columns_of(ROW_MODELS[table]):
        codes, distinct = pd.factorize(frame[name]) if name in frame else (np.full(len(frame), NO_GROUP), pd.Index([]))
        cells = [_cell(value) for value in distinct.tolist()]
        if all_columns or any(cell != "" for cell in cells):
            columns[name] = codes, cells
    return csv_of_columns(columns)


def _cell(value: object) -> object:
    if isinstance(value, pd.Timestamp):
        return value.date()
    if not isinstance(value, float):
        return value
    if value < 0:
        return value  # as text, it would be guarded like a formula
    text = cell_text(value)
    if _COULD_BE_THOUSANDS.fullmatch(text):
        return f"{text}0"
    return text
