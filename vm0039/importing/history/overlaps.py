"""Keeps a redo from losing records that another, overlapping file left out because the project had them."""

from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from vm0039.base.formatting import counted
from vm0039.files.grid import cell_text
from vm0039.importing.following import rows_by_mapping
from vm0039.project.import_logs import OpenWarning, Receipt
from vm0039.records.arrays import Mask
from vm0039.records.fields import number_key
from vm0039.records.findings import Finding, Place
from vm0039.records.project import Project

from .earlier import own_rows, without_rows
from .originals import lines_of, originals_in, read_sheets
from .rowsets import TICKET, RowSet, among
from .updating import Changes, Reimport


def restore_overlaps(
    project: Project, original: str, comparison: Reimport, receipts: Mapping[str, Receipt], changes: Changes
) -> None:
    """Where a redo takes a record out, each other file that has it adds it, under that file's own mapping."""
    vanished = _vanished_rows(project, comparison)
    if not any(rows.any() for rows in vanished.values()):
        return
    latest = {receipt.original: receipt for receipt in receipts.values()}
    for name, path in originals_in(changes.home).items():
        receipt, own = latest.get(path.name), own_rows(project, name)
        if name == original or not any(rows.any() for rows in own.values()):
            continue
        if receipt is None:
            changes.findings += _unknown_overlap(name, path, changes.home.parent / original, comparison)
        elif receipt.relies_on_others:
            grids = read_sheets(path)[1]
            before = rows_by_mapping(grids, without_rows(project, own), name, receipt.mapping)
            emptier = without_rows(project, {table: rows | vanished[table] for table, rows in own.items()})
            after = rows_by_mapping(grids, emptier, name, receipt.mapping)
            restored = {table: _beyond(table, rows, before.get(table), project) for table, rows in after.items()}
            if files := changes.add_rows(name, restored):
                message = (
                    f"This file has records that the redo takes out, so they still count, under this file's own "
                    f"mapping ({counted(sum(file.rows for file in files.values()), 'row')})."
                )
                fix = "To take them out altogether, redo this file's import too."
                found = Place(name).warning("import-overlaps", message, fix=fix)
                changes.findings.append(found)
                warnings = [*receipt.warnings, OpenWarning(code=found.code, message=found.message, fix=fix)]
                update = {"run": receipt.run + 1, "files": files, "warnings": warnings}
                changes.add_receipt(receipt.model_copy(update=update))
                # A third file must not add them again.
                vanished = _less_restored(project, vanished, restored)


def _vanished_rows(project: Project, comparison: Reimport) -> dict[str, Mask]:
    vanished = {name: np.zeros(len(table), dtype=bool) for name, table in project.tables.items()}
    for file in comparison.earlier:
        table = project.tables[file.table]
        in_file = np.array([source.file == file.name for source in table.sources])[table.source]
        vanished[file.table] |= in_file & np.isin(table.row, file.rows.table.row[comparison.vanished(file)])
    return vanished


def _beyond(table: str, rows: pd.DataFrame, before: pd.DataFrame | None, project: Project) -> pd.DataFrame:
    if before is None or before.empty or rows.empty:
        return rows
    ours, theirs = (RowSet.of_rows(table, own, project.settings).fingerprints() for own in (rows, before))
    return rows[~among(ours, theirs)]


def _less_restored(
    project: Project, vanished: Mapping[str, Mask], restored: Mapping[str, pd.DataFrame]
) -> dict[str, Mask]:
    """A restored record is known by its names and days, which is how its file found it in the project."""
    left = dict(vanished)
    for table, rows in restored.items():
        if len(rows):
            fresh = RowSet.of_rows(table, rows, project.settings)
            model = fresh.table.model
            identity = ("ticket", "date", "start", "end", "meter", model.key)
            others = [name for name in model.model_fields if name not in identity]
            held = RowSet(fresh.grid, project.tables[table]).fingerprints(others)
            left[table] = vanished[table] & ~np.isin(
                np.array(held, np.uint64), np.array(fresh.fingerprints(others), np.uint64)
            )
    return left


def _unknown_overlap(name: str, path: Path, redone: Path, comparison: Reimport) -> Iterator[Finding]:
    """Without a receipt there is no mapping to follow, so a shared record stops the redo."""
    cited = set().union(*(file.rows.sources(comparison.vanished(file)) for file in comparison.earlier))
    numbers = {row for _, row in cited}
    lines = {text for (_, row), text in lines_of(read_sheets(redone)[1]).items() if row in numbers}
    tickets = {name for name, row in cited if row == TICKET}
    grids = read_sheets(path)[1]
    cells = (number_key(cell_text(cell)) for grid in grids for column in grid.columns for cell in column.values)
    if not lines.isdisjoint(lines_of(grids).values()) or not tickets.isdisjoint(cells):
        message = (
            "This file has records that the redo would take out, and they cannot be restored from it because its "
            "import log is missing from the receipts folder. "
            "First import this file again with its own mapping, with --redo if it asks for that. Then run this redo."
        )
        yield Place(name).error("import-overlaps", message)
