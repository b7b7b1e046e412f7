"""The path from the files that were given to a project's facts, records and answers. Start reading here."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from vm0039.base.progress import Progress
from vm0039.project.import_logs import Receipt
from vm0039.records.findings import Finding, InputError, grouped, has_errors

from .admitting import Admitted, Arrived, admit, arrive
from .listing import Listed
from .rereading import read_again
from .returned import write_answers
from .store import Held, Store

Status = Literal["read", "waiting", "evidence", "skipped", "failed"]


@dataclass(frozen=True)
class FileOutcome:
    """What came of one file."""

    # The name that it came under, and that of its copy within the project's folder, if it has one.
    file: str
    original: str
    status: Status
    # What it was taken to be, and where its rows went.
    summary: str
    findings: tuple[Finding, ...] = ()
    # Its mapping within the project's folder, if it is read by job.
    mapping_file: str = ""
    # False for a file of an earlier import that this one read differently.
    is_given: bool = True
    path: Path | None = None

    @property
    def failed(self) -> bool:
        """Whether it was given, and could not be read or waits for someone to say how."""
        return self.is_given and self.status in ("waiting", "failed")


def import_by_job(store: Store, files: Sequence[Listed], redo: bool, progress: Progress) -> list[FileOutcome]:
    """Work out the whole import in `store`, which the caller then saves."""
    before = {held: held.log for held in store.held}
    outcomes = []

    # 1. The bytes of each file. One that cannot be read does not stop the rest.
    given: list[Arrived] = []
    for listed in files:
        try:
            given.append(arrive(listed))
        except InputError as error:
            outcomes.append(failure(listed, error.findings))

    # 2. Each is a new file, one that the project has, or a corrected copy. It holds tables, answers or evidence.
    admitted: list[tuple[Listed, Admitted]] = []
    for file in _newer_copies_last(given):
        progress(f"Reading {file.listed.name}")
        try:
            admitted.append((file.listed, admit(store, file, given, redo)))
        except InputError as error:
            outcomes.append(failure(file.listed, error.findings))
    write_answers(store)

    # 3. Every guess is made again, now that there are other files, and what changed is written.
    read_again(store, redo, progress)

    # 4. What came of each file, and of the earlier ones that are now read differently.
    outcomes += [_outcome(store, listed, one) for listed, one in admitted]
    outcomes += [
        _of_earlier_file(store, held)
        for held, log in before.items()
        if not held.is_given and (held.findings or _is_read_differently(log, held.log))
    ]
    return outcomes


def failure(listed: Listed, findings: Sequence[Finding]) -> FileOutcome:
    """The outcome of a file that did not go in."""
    return FileOutcome(listed.name, "", "failed", "not imported", grouped(findings), path=listed.path)


def _newer_copies_last(files: Sequence[Arrived]) -> list[Arrived]:
    """Of two returned workbooks with one name, the last stands."""
    ranks = {name: at for at, name in enumerate(dict.fromkeys(file.listed.name for file in files))}
    return sorted(files, key=lambda file: (ranks[file.listed.name], file.listed.path.stat().st_mtime))


def _outcome(store: Store, listed: Listed, admitted: Admitted) -> FileOutcome:
    held = admitted.held
    if admitted.stays_out:
        return FileOutcome(listed.name, "", "skipped", admitted.remark, path=listed.path)
    outcome = replace(_as_logged(store, held), file=listed.name, path=listed.path)
    if has_errors(held.findings):
        return replace(outcome, status="failed", summary="not read again", findings=grouped(held.findings))
    if admitted.remark:
        return replace(outcome, summary=f"{outcome.summary}. {admitted.remark}")
    return outcome


def _of_earlier_file(store: Store, held: Held) -> FileOutcome:
    outcome = replace(_as_logged(store, held), is_given=False)
    if held.findings:
        warnings = grouped(replace(found, level="warning") for found in held.findings)
        return replace(outcome, summary="not read again, so its rows stay as they were", findings=warnings)
    return replace(outcome, summary=f"{outcome.summary}. It was imported before, and is now read differently.")


def _as_logged(store: Store, held: Held) -> FileOutcome:
    log = held.log
    findings = grouped(warning.at(log.name) for warning in log.warnings)
    mapping = store.mapping_name(held) if log.stem else ""
    return FileOutcome(log.name, store.original(held), log.status or "read", log.summary, findings, mapping)


def _is_read_differently(before: Receipt, after: Receipt) -> bool:
    return before.files != after.files
