"""What to say about a file or sheet that is in the project but is not one of its tables."""

import functools
from collections.abc import Callable, Iterable
from pathlib import Path

from vm0039.files.formats.delimited import read_delimited
from vm0039.files.grid import Grid
from vm0039.files.tables.header_rows import find_header
from vm0039.files.tables.headers import read_heading
from vm0039.records.columns import columns_of
from vm0039.records.findings import Fault, Finding, Place, either, nearest
from vm0039.records.rows import ROW_MODELS
from vm0039.reference.aliases import spelling_key

_TABLES = {spelling_key(name): name for name in ROW_MODELS}
_TOP_BYTES = 16_384


def top_of(path: Path) -> Grid:
    """Enough of a text file to show its headings."""
    with path.open("rb") as file:
        return read_delimited(file.read(_TOP_BYTES).rpartition(b"\n")[0], Place(path.name))


def _table_by_headings(open_grid: Callable[[], Grid]) -> str | None:
    """The table that has all its needed columns there."""
    try:
        grid = open_grid()
    except (Fault, OSError):
        return None
    for name, model in ROW_MODELS.items():
        header = find_header(grid, functools.partial(read_heading, 0, model=model))
        texts = [] if header is None else header.texts
        found = {own.column.name for own in (read_heading(0, text, model) for text in texts if text) if own}
        if all(key in found for key, column in columns_of(model).items() if column.required):
            return name
    return None


def stray_finding(name: str, place: Place, open_grid: Callable[[], Grid], found: Iterable[str]) -> Finding:
    """The finding for a file or sheet that is not read. It is more serious the more it looks like a missing table."""
    key = spelling_key(name)
    close = nearest(key, _TABLES, cutoff=0.75) or [table for table in _TABLES if table in key]
    if not close and (alike := _table_by_headings(open_grid)):
        message = f"This has the headings of {alike}, but it is not read."
        return place.warning("table-ignored", message, fix="If its rows should count, move them to that table.")
    if not close:
        message = f"This is not read, because it is not named for a table. The tables are {either(ROW_MODELS, 'and')}."
        return place.note("table-ignored", message)
    table = _TABLES[close[0]]
    if table in found:
        message = f"This is not read, because the project already has its {table} table."
        return place.warning("table-ignored", message, fix="If its rows should count, move them to that table.")
    message = f"This is not read, but its name looks like {table}. Rename it {table}, or remove it from the project."
    return place.error("misspelt-table", message)
