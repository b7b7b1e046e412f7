"""Decides which rows an import adds, keeps and takes out. Nothing here writes a file."""

import functools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from vm0039.base.formatting import counted
from vm0039.importing.following import frames_of, rows_by_mapping
from vm0039.importing.outcome import Converted, Reconciliation, Rows
from vm0039.project.import_logs import WrittenFile
from vm0039.records.findings import Finding, InputError, Place

from .arrival import Arrival
from .earlier import earlier_files
from .originals import read_sheets
from .overlaps import restore_overlaps
from .rowsets import tally
from .updating import Changes, Reimport, keep_earlier, take_out_earlier


@dataclass(frozen=True)
class Plan:
    """What an import would do to the project's rows."""

    changes: Changes
    account: Reconciliation
    comparison: Reimport
    # The files of this import's new rows, by name in the folder of imports.
    written: dict[str, WrittenFile]
    # Whether it replaces the rows of an earlier import.
    is_redone: bool


def plan_rows(arrival: Arrival, converted: Converted, redo: bool, redo_command: str) -> Plan:
    """A plain run adds the rows that are missing. A redo replaces all that the user has not edited."""
    changes, account = Changes(arrival.home), replace(converted.reconciliation, written={})
    comparison = _compare(arrival, converted)
    is_redone = redo and bool(comparison.earlier)
    if is_redone:
        changes.findings += _deleted_rows(arrival, comparison)
        changes.stale |= set(arrival.receipts)
        take_out_earlier(comparison, changes, account)
        rows = comparison.redone_rows()
    else:
        changes.findings += keep_earlier(comparison, redo_command, account)
        rows = comparison.missing_rows()
    if redo and not is_redone:
        message = "The project has no rows from this file, so there was nothing to redo. It is imported as new."
        changes.findings.append(Place(arrival.file.name).note("import-differs", message))
    written = changes.add_rows(arrival.original, rows)
    for table, own in rows.items():
        # A general table's own account knows the units inside its cells.
        stated = converted.reconciliation.written.get(table)
        if len(own):
            account.write(table, stated if stated and stated.rows == len(own) else tally(table, own))
    if is_redone:
        restore_overlaps(arrival.project, arrival.previous, comparison, arrival.all_receipts, changes)
    return Plan(changes, account, comparison, written, is_redone)


def _compare(arrival: Arrival, converted: Converted) -> Reimport:
    is_corrected = arrival.previous != arrival.original

    @functools.cache
    def rows_by(mapping: str, is_screened: bool) -> Mapping[str, Rows]:
        grids = arrival.grids
        if is_corrected:
            grids = read_sheets(arrival.home.parent / arrival.previous)[1]
        return rows_by_mapping(grids, arrival.others, arrival.previous, mapping, is_screened)

    earlier = earlier_files(arrival.project, arrival.home, arrival.previous, arrival.receipts.values(), rows_by)
    if is_corrected and (edited := [file for file in earlier if file.edited.any()]):
        message = (
            "You edited this row by hand, and it cannot be matched with a row of the corrected file. Make the "
            "same correction in that file, delete this row, and run the redo again."
        )
        raise InputError(
            finding
            for file in edited
            for finding in file.rows.table.flag(file.edited, "error", "import-edited", None, message)
        )
    return Reimport(frames_of(converted), earlier, arrival.project.settings)


def _deleted_rows(arrival: Arrival, comparison: Reimport) -> Iterator[Finding]:
    written = {name: file.rows for own in arrival.receipts.values() for name, file in own.files.items()}
    for file in comparison.earlier:
        lost = written.get(Path(file.name).name, 0) - int((file.untouched | file.edited).sum())
        if lost > 0:
            message = f"You deleted {counted(lost, 'row')} from this file, and the redo read them in again."
            fix = "If they should not count, delete them again."
            yield Place(file.name).warning("import-edited", message, fix=fix)
