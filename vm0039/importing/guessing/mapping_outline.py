"""An outline of a `kind: table` mapping, for someone who wants to write one. It guesses nothing."""

import json
from collections.abc import Sequence

from vm0039.base.installation import FORMAT
from vm0039.files.grid import Grid
from vm0039.files.tables.header_rows import find_header

_PREFACE = f"""\
# How `vm0039 import` reads this file. Under each `write`, list the rows to make, and run it again. For example:
#     write:
#       - {{table: materials, production: <Job>, material: cement, quantity: <Cement (tons)>}}
# <Heading> stands for a column's cell, and <tab> for the sheet's name. Other text is the same in every row.
# Put a value in quotation marks if it has a "#", a comma or a colon.
# To have the file read by job, with nothing to write, delete this mapping and import the file without options.
format: {FORMAT}
kind: table
sheets:
"""


def table_outline(grids: Sequence[Grid]) -> str:
    """The mapping's text, with an entry for each sheet that is not empty, and its headings in a comment."""
    lines = []
    for grid in grids:
        if not grid.filled_counts().any():
            continue
        if header := find_header(grid):
            lines.append("  # " + " ".join(f"<{_printable(name)}>" for name in header.names))
        if grid.source.sheet:
            lines += [f"  - sheet: {json.dumps(_printable(grid.source.sheet), ensure_ascii=False)}", "    write:"]
        else:
            lines.append("  - write:")
    return _PREFACE + "".join(f"{line}\n" for line in lines or ["  - write:"])


def _printable(text: str) -> str:
    return "".join(mark if mark.isprintable() else " " for mark in text).strip()
