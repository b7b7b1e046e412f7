"""Adds a file's rows to a project, all of them or none. The user's own tables are never rewritten."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from vm0039.base.formatting import counted
from vm0039.base.writing import write_files
from vm0039.files import limits
from vm0039.files.formats.decoding import decode
from vm0039.importing.exports.export_mapping import Kind
from vm0039.importing.guessing.kept_mappings import kept_mapping_for
from vm0039.importing.history.earlier import earlier_files, own_rows, refuse_unreadable, sha256, without_rows
from vm0039.importing.history.originals import corrected_originals, new_original, read_sheets, same_original
from vm0039.importing.history.overlaps import restore_overlaps
from vm0039.importing.history.rowsets import tally
from vm0039.importing.history.updating import Changes, Reimport, keep_earlier, take_out_earlier
from vm0039.importing.history.vetting import vet
from vm0039.project.import_logs import OpenWarning, Receipt, WrittenFile, read_receipts
from vm0039.project.loading import read_project
from vm0039.project.project_files import imports_folder, settings_file
from vm0039.records.findings import Finding, InputError, Place, either, faults_at, grouped, has_errors

from .following import convert, frames_of, rows_by_mapping
from .outcome import ALREADY_HELD, Converted, Reconciliation
from .preparation import MappingSource, prepare

# Errors in the file that may come from a wrong guess, so that the guess is saved to be corrected.
_MAPPING_MAY_FIX = ("running-total", "weights-implausible", "unknown-unit")


@dataclass(frozen=True)
class Import:
    """What an import did, or in a dry run what it would do. If it `failed`, the project is as it was."""

    mapping_file: Path
    # The mapping that was followed, with the guesses and options filled in.
    mapping_text: str
    mapping_was_guessed: bool
    findings: tuple[Finding, ...]
    reconciliation: Reconciliation
    # The number of rows in each new file, by its name within the project's folder.
    added: Mapping[str, int] = field(default_factory=dict)
    mapping_was_saved: bool = False

    @property
    def failed(self) -> bool:
        return has_errors(self.findings)

    @property
    def mapping_needs_work(self) -> bool:
        return any(found.level == "error" and found.file == str(self.mapping_file) for found in self.findings)


def import_file(
    project: Path,
    file: Path,
    *,
    mapping: Path | None = None,
    kind: Kind | None = None,
    given: Mapping[str, Any] | None = None,
    redo: bool = False,
    dry_run: bool = False,
    replaces: str | None = None,
    first_mapping: str | None = None,
) -> Import:
    """Import a contractor's file into the project at `project`.

    `mapping` is the mapping to follow, or where to save the guess; by default it is beside the file. `kind` says what
    the file is, for a guess. `given` holds keys of the mapping that win over the saved ones. With `redo`, the rows of
    the file's earlier import are replaced. With `dry_run`, nothing is written. `replaces` names the copy of
    the file whose rows a redo replaces, such as imported/originals/jobs.xlsx, if this one has another name.
    `first_mapping` is the text to start from instead of a guess.

    Faults in the rows or gaps in the mapping come back as findings. InputError is raised only if the project, the
    file or the mapping cannot be read at all.
    """
    mapping = mapping or file.with_name(f"{file.stem}.mapping.yaml")
    is_new = not mapping.exists()
    kept = kept_mapping_for(settings_file(project).parent, file, kind) if is_new and not first_mapping else None
    text = _text_of(kept or mapping)
    source = MappingSource(Place(str(mapping)), first_mapping if text is None else text, kind, given or {})
    job = _Job(project, file, source, redo, replaces if redo else None)
    changes = job.changes()
    findings = list(changes.findings)
    if kept:
        message = "This import started from this mapping, which an earlier period used."
        findings.append(Place(str(kept)).note("mapping-carried", message, fix="Check that it still fits the file."))
    outcome = Import(mapping, job.prepared.text, is_new, grouped(findings), job.account)
    if not outcome.failed:
        outcome = replace(outcome, added={name: rows for name, (_, rows) in changes.added.items()})
    if dry_run:
        return outcome
    needs_mapping = any(found.code in _MAPPING_MAY_FIX for found in outcome.findings)
    if is_new and (outcome.mapping_needs_work or needs_mapping or not outcome.failed):
        write_files(mapping.parent, {mapping.name: job.prepared.text.encode()}, replace=False)
        outcome = replace(outcome, mapping_was_saved=True)
    if changes.files and not outcome.failed:
        write_files(changes.home.parent, changes.files, replace=bool(changes.stale), stale=changes.stale)
    return outcome


def _text_of(mapping: Path) -> str | None:
    if not mapping.exists():
        return None
    with faults_at(Place(str(mapping))):
        return decode(limits.read_bytes(mapping, limits.YAML_BYTES))[0]


class _Job:
    """One import, worked out in memory."""

    def __init__(self, path: Path, file: Path, source: MappingSource, redo: bool, replaces: str | None) -> None:
        self.path, self.file, self.source, self.redo = path, file, source, redo
        self.project, self.home = read_project(path), imports_folder(settings_file(path))
        self.content, self.grids = read_sheets(file)
        same = same_original(self.home, file, self.content)
        self.original = same or new_original(self.home, file)
        # The original whose rows are this import's own: for a redo, perhaps an uncorrected version of the file.
        self.previous = replaces or same or self._corrected() or self.original
        self.all_receipts = read_receipts(self.home)[0]
        own_name = Path(self.previous).name
        self.receipts = {name: own for name, own in self.all_receipts.items() if own.original == own_name}
        self.last = next(reversed(self.receipts.values()), None)
        refuse_unreadable(self.project, self.receipts.values(), self.home)
        self.others = without_rows(self.project, own_rows(self.project, self.previous))
        if self.last:
            source = replace(source, earlier=self.last.mapping)
        self.prepared = prepare(self.grids, self.others, source)
        self.account = Reconciliation()

    def _corrected(self) -> str | None:
        alike = corrected_originals(self.home, self.file, self.grids) if self.redo else []
        alike = [name for name in alike if any(rows.any() for rows in own_rows(self.project, name).values())]
        if len(alike) > 1:
            message = (
                f"This file could be a corrected copy of {either(alike)}, so it is not clear which import to redo. "
                "Import it without --redo, and correct the rows that it reports."
            )
            raise InputError([Place(self.file.name).error("import-conflict", message)])
        return next(iter(alike), None)

    def redo_command(self, original: str) -> str:
        file = self.file if original == self.original else self.home.parent / original
        words = ["vm0039", "import", str(self.path), str(file), "--mapping", str(self.source.place.file)]
        for job, haul in self.source.given.get("jobs", {}).items():
            words += ["--haul", f"{job}={haul['haul_miles']}"]
        for key in ("production", "subregion"):
            words += [f"--{key}", self.source.given[key]] if key in self.source.given else []
        return " ".join(word if re.fullmatch(r"[\w.:/\\=-]+", word) else f'"{word}"' for word in [*words, "--redo"])

    def changes(self) -> Changes:
        converted = convert(self.grids, self.prepared, self.others, self.original, self.redo_command)
        warnings = [column.warning() for column in converted.unaccounted]
        changes = Changes(self.home, findings=[*converted.findings, *warnings])
        if has_errors(changes.findings):
            return changes
        self.account = replace(converted.reconciliation, written={})
        comparison = self._compare(converted)
        if self.redo and comparison.earlier:
            changes.findings += self._deleted_rows(comparison)
            changes.stale |= set(self.receipts)
            take_out_earlier(comparison, changes, self.account)
            rows = comparison.redone_rows()
        else:
            changes.findings += keep_earlier(comparison, self.redo_command(self.original), self.account)
            rows = comparison.missing_rows()
        if self.redo and not comparison.earlier:
            message = "The project has no rows from this file, so there was nothing to redo. It is imported as new."
            changes.findings.append(Place(self.file.name).note("import-differs", message))
        files = changes.add_rows(self.original, rows)
        for table, own in rows.items():
            if len(own):
                # A general table's own account knows the units inside its cells.
                stated = converted.reconciliation.written.get(table)
                self.account.write(table, stated if stated and stated.rows == len(own) else tally(table, own))
        self._leave_receipt(changes, comparison, files, warnings)
        if self.redo:
            restore_overlaps(self.project, self.previous, comparison, self.all_receipts, changes)
        if changes.added or changes.stale:
            changes.findings += vet(self.path, self.project, changes, self.source.place)
        if changes.files and not (self.home.parent / self.original).exists():
            changes.files[self.original] = self.content
        return changes

    def _compare(self, converted: Converted) -> Reimport:
        @functools.cache
        def rows_by(mapping: str) -> Mapping[str, Any]:
            is_same = self.previous == self.original
            grids = self.grids if is_same else read_sheets(self.home.parent / self.previous)[1]
            return rows_by_mapping(grids, self.others, self.previous, mapping)

        earlier = earlier_files(self.project, self.home, self.previous, self.receipts.values(), rows_by)
        comparison = Reimport(frames_of(converted), earlier, self.project.settings)
        if self.previous != self.original and (edited := [file for file in earlier if file.edited.any()]):
            message = (
                "You edited this row by hand, and it cannot be matched with a row of the corrected file. Make the "
                "same correction in that file, delete this row, and run the redo again."
            )
            raise InputError(
                finding
                for file in edited
                for finding in file.rows.table.flag(file.edited, "error", "import-edited", None, message)
            )
        return comparison

    def _deleted_rows(self, comparison: Reimport) -> list[Finding]:
        written = {name: file.rows for own in self.receipts.values() for name, file in own.files.items()}
        findings = []
        for file in comparison.earlier:
            if (lost := written.get(Path(file.name).name, 0) - int((file.untouched | file.edited).sum())) > 0:
                message = (
                    f"You deleted {counted(lost, 'row')} from this file, and the redo reads them from the export "
                    "again. If they should not count, delete them again."
                )
                findings.append(Place(file.name).warning("import-edited", message))
        return findings

    def _leave_receipt(
        self, changes: Changes, comparison: Reimport, files: dict[str, WrittenFile], warnings: list[Finding]
    ) -> None:
        is_redone = self.redo and bool(comparison.earlier)
        fields = list(OpenWarning.model_fields)
        still_open = [OpenWarning(**{name: getattr(found, name) for name in fields}) for found in warnings]
        if comparison.differs and not is_redone:
            if self.last is None:
                return  # the mapping that made the rows is unknown, so no receipt could vouch for them
            still_open = self.last.warnings  # only a redo brings the rows in line with the mapping
        if self.last is None and not is_redone:
            for file in comparison.earlier:
                # A file with edits gets no checksum, so that a redo looks for them.
                checksum = sha256(file.content) if file.untouched.all() else ""
                files[Path(file.name).name] = WrittenFile(rows=len(file.untouched), sha256=checksum)
        if files or is_redone or (comparison.earlier and self.last and still_open != self.last.warnings):
            changes.add_receipt(
                Receipt(
                    original=Path(self.original).name,
                    run=self.last.run + 1 if self.last and not is_redone else 1,
                    files=files,
                    relies_on_others=ALREADY_HELD in self.account.dropped,
                    warnings=still_open,
                    mapping=self.prepared.text,
                )
            )
