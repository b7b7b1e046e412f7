"""Says what a file was taken to be, and where each of its rows went."""

from collections import Counter
from collections.abc import Sequence

from vm0039.base.formatting import counted
from vm0039.importing.by_job.parts import Part
from vm0039.importing.by_job.reading import FileReading
from vm0039.project.import_logs import RowAccount
from vm0039.records.findings import either
from vm0039.records.job_entries import AREA, GALLONS, HOURS, KWH, LOADS, MIX, OTHER_WORK, UNKNOWN, Record

_KINDS = {
    MIX: "tons of mix",
    AREA: "quantities built",
    HOURS: "machine hours",
    GALLONS: "fuel",
    KWH: "power bills",
    LOADS: "load counts",
}
USED, WAITING = "used", "waiting"
_NOTHING_USED = "nothing in it is used"


def account_of(reading: FileReading, parts: Sequence[Part]) -> RowAccount:
    """Each row of its tables once."""
    fates = Counter(fates_of(reading, parts).values())
    used, waiting = fates.pop(USED, 0), fates.pop(WAITING, 0)
    by_size = dict(sorted(fates.items(), key=lambda item: (-item[1], item[0])))
    return RowAccount(counted=used, waiting=waiting, left_out=by_size)


def fates_of(reading: FileReading, parts: Sequence[Part]) -> dict[tuple[str, int | None], str]:
    """By sheet and row: USED, WAITING or why it is left out. A row is used if any record is, or if it states facts."""
    by_row: dict[tuple[str, int | None], list[Record]] = {}
    for record in reading.records:
        by_row.setdefault((record.origin.sheet, record.origin.row), []).append(record)
    unread = {fact.origin.sheet for fact in reading.facts if fact.fact == "unread"}
    stating = {(fact.origin.sheet, fact.origin.row) for fact in reading.facts}
    rows = {
        (part.grid.source.sheet or "", row + part.grid.first_row)
        for part in parts
        if part.table
        for row in part.rows.tolist()
    }
    fates = {}
    for row in rows | by_row.keys() | {own for own in stating if own[1]}:
        reasons = [_why_left_out(record) for record in by_row.get(row, ())]
        if any(record.problem and not _why_left_out(record) for record in by_row.get(row, ())):
            fates[row] = WAITING
        elif reasons and all(reasons):
            fates[row] = reasons[0]
        elif reasons or row in stating:
            fates[row] = USED
        elif row[0] in unread:
            fates[row] = WAITING
        else:
            fates[row] = _NOTHING_USED
    return fates


def summary_of(reading: FileReading, account: RowAccount) -> str:
    """Such as "machine hours: 40 rows read, 38 counted, 2 left out (void: 2)"."""
    parts = [f"{counted(account.read, 'row')} read", f"{account.counted:,} counted"]
    if account.left_out:
        reasons = "; ".join(f"{reason}: {rows:,}" for reason, rows in account.left_out.items())
        parts.append(f"{sum(account.left_out.values()):,} left out ({reasons})")
    if account.waiting:
        parts.append(f"{account.waiting:,} waiting")
    summary = f"{_taken_as(reading)}: {', '.join(parts)}"
    if reading.unread:
        return f"{summary}. It waits because {either(reading.unread[:2], 'and')}"
    return summary


def _why_left_out(record: Record) -> str:
    if record.left_out:
        return record.left_out
    if OTHER_WORK in (record.what, record.purpose):
        return OTHER_WORK
    return ""


def _taken_as(reading: FileReading) -> str:
    kinds = Counter(_kind(one) for one in reading.records if one.what not in (OTHER_WORK, UNKNOWN))
    names = [kind for kind, _ in kinds.most_common()]
    if any(fact.fact not in ("unread", "name", "also_called") for fact in reading.facts):
        names.append("facts about jobs" if any(fact.job for fact in reading.facts) else "general facts")
    return either(names, "and") or "a table"


def _kind(record: Record) -> str:
    if record.what == MIX and record.span == "load":
        return "scale tickets"
    return _KINDS.get(record.what, "materials")
