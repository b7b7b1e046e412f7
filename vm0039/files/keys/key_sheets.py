"""A workbook's sheet of keys and values, read as the same tree that project.yaml gives."""

import re
from typing import Any

import numpy as np

from vm0039.files import limits
from vm0039.files.grid import Grid, cell_text
from vm0039.files.values.cells import unwrapped
from vm0039.records.document import key_name
from vm0039.records.findings import Fault, quoted

from .trees import SIMPLIFY, Tree


def read_key_sheet(grid: Grid) -> Tree:
    """Keys such as `crediting_period.start` or `audits.1.body` in one column, their values in the next."""
    tree = Tree(grid.source, {}, findings=list(grid.findings))
    blanks: dict[str, int] = {}
    first = next((index for index, column in enumerate(grid.columns) if (column.codes >= 0).any()), 0)
    for row in np.flatnonzero(grid.filled_counts()):
        # The sheet may have no column of values.
        name, cell, *_ = [*grid.cells(row)[first:], None]
        key = re.sub(r"_period_(?=start$|end$)", "_period.", key_name(cell_text(name).rstrip(":*")))
        key = re.sub(r"_*\._*", ".", key)
        if cell is None:
            blanks[key] = int(row) + 1
            continue
        if key in ("key", "setting", "field") and key_name(cell) == "value":
            continue
        tree.enter(key, int(row) + 1)
        try:
            limits.within(key.count("."), limits.YAML_DEPTH, "levels of nesting", SIMPLIFY)
            _plant(tree.data, key.split("."), cell_text(unwrapped(cell, required=True)))
        except Fault as fault:
            tree.findings.append(grid.place(row).error(fault.code, fault.message, key))
    tree.data = _with_lists(tree.data, "", tree.rows)
    tree.rows = blanks | tree.rows
    for key, number in sorted(tree.rows.items(), key=lambda item: item[1]):
        if "." in key:
            tree.rows.setdefault(key.rpartition(".")[0], number)
    return tree


def _plant(branch: dict[str, Any], path: list[str], value: str) -> None:
    name, *rest = path
    twig = branch.setdefault(name, {} if rest else value)
    if isinstance(twig, dict) != bool(rest):
        raise Fault("duplicate-key", f"{quoted(name)} has both a value and keys under it. Keep one of them.")
    if rest:
        _plant(twig, rest, value)


def _with_lists(branch: Any, path: str, rows: dict[str, int]) -> Any:
    """Numbered keys become lists. Their rows are renumbered with them, should a number be skipped."""
    if not isinstance(branch, dict):
        return branch
    if not branch or not all(key.isdecimal() for key in branch):
        return {key: _with_lists(twig, f"{path}{key}.", rows) for key, twig in branch.items()}
    items = []
    for number, key in enumerate(sorted(branch, key=int), 1):
        if key != str(number):
            for old in [old for old in rows if f"{old}.".startswith(f"{path}{key}.")]:
                rows[f"{path}{number}{old[len(path + key) :]}"] = rows.pop(old)
        items.append(_with_lists(branch[key], f"{path}{number}.", rows))
    return items
