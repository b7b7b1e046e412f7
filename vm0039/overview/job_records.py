"""What became of each of one job's records: it counts, checks another, waits or is left out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from vm0039.base.formatting import runs
from vm0039.jobs.meanings import is_in_play, is_understood
from vm0039.jobs.views import grouped_by
from vm0039.records.job_entries import OTHER_WORK, UNKNOWN, Record
from vm0039.records.season import Job

Use = Literal["counts", "checks", "waits", "left out"]
_RUNS_LISTED = 4


@dataclass(frozen=True)
class RecordGroup:
    """The records of one thing in one sheet that were used alike."""

    use: Use
    what: str
    # In the unit that the file gives. None if a record has no amount that can be read.
    total: float | None
    unit: str
    # Why they wait or are left out.
    reason: str
    records: tuple[Record, ...]

    @property
    def source(self) -> str:
        """Such as "tickets.csv rows 4-19, 22"."""
        origin = self.records[0].origin
        rows = {record.origin.row for record in self.records if record.origin.row}
        text = origin.file_name
        if origin.sheet:
            text += f" sheet {origin.sheet}"
        if rows:
            text += f" {'rows' if len(rows) > 1 else 'row'} {runs(rows, _RUNS_LISTED)}"
        return text


def record_groups(job: Job) -> list[RecordGroup]:
    """Those that count come first."""
    groups = []
    for key, own in grouped_by(_uses(job), _group_key).items():
        use, what, reason, unit = key[:4]
        records = tuple(record for *_, record in own)
        amounts = [record.quantity for record in records if record.quantity is not None]
        total = math.fsum(amounts) if len(amounts) == len(records) else None
        groups.append(RecordGroup(use, what, total, unit, reason, records))
    return groups


def _group_key(entry: tuple[Use, str, str, Record]) -> tuple[Use, str, str, str, str, str]:
    use, what, reason, record = entry
    return use, what, reason, record.unit, record.origin.file, record.origin.sheet


def _uses(job: Job) -> Iterator[tuple[Use, str, str, Record]]:
    seen = set()
    for quantity, records in job.counted.items():
        for record in records:
            seen.add((record.origin, record.what))
            yield "waits" if quantity in job.unsure else "counts", _named(quantity, record), "", record
    for quantity, views in job.checking.items():
        for record in (record for view in views for record in view):
            seen.add((record.origin, record.what))
            yield "checks", _named(quantity, record), "", record
    rest = [record for record in job.records if (record.origin, record.what) not in seen]
    for record in rest:
        if is_in_play(record) and not is_understood(record):
            yield "waits", _described(record), record.problem or "it is not known what this is", record
    for record in rest:
        if record.left_out or not is_in_play(record):
            yield "left out", _described(record), record.left_out or OTHER_WORK, record
        elif is_understood(record):
            yield "left out", _described(record), "another record repeats, replaces or reverses it", record


def _named(quantity: str, record: Record) -> str:
    """Hours and gallons are shown machine by machine."""
    is_of_machine = quantity.endswith(("hours", "gallons")) and record.item
    return f"{quantity}: {record.item}" if is_of_machine else quantity


def _described(record: Record) -> str:
    if record.work and record.purpose in (OTHER_WORK, UNKNOWN):
        return record.work
    return record.item or record.what
