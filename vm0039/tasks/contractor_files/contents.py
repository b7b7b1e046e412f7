"""What a file's records are taken for once the answers apply: each distinct word in it, and each of its rows."""

import datetime
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from vm0039.files.grid import cell_text
from vm0039.importing.by_job.parts import Part
from vm0039.importing.by_job.reading import FileReading
from vm0039.importing.folder.accounts import USED, WAITING, fates_of
from vm0039.importing.history.earlier import sha256
from vm0039.importing.history.originals import read_sheets
from vm0039.jobs.entry_files import FACTS, read_facts, read_records
from vm0039.jobs.matching import Firm
from vm0039.jobs.meanings import Meanings, is_in_play, is_understood
from vm0039.jobs.views import grouped_by
from vm0039.project.answers_saving import Answer
from vm0039.records.job_entries import AREA, GALLONS, HOURS, KWH, LOADS, OTHER_WORK, RECYCLING, UNKNOWN, Record
from vm0039.records.season import Job, Season
from vm0039.reference.aliases import spelling_key
from vm0039.reference.units import convertible

from .role_words import CARGO_WORDS, UNIT_WORDS
from .shelf import ShelvedFile

_CODE, _MACHINE, _ITEM = "Cost code", "Machine", "Product or item"
_OTHER = {OTHER_WORK: "Other work: leave it out"}
_IN_OR_OUT = {RECYCLING: "Recycling work", **_OTHER}
_THINGS = {**CARGO_WORDS, AREA: "Area recycled", HOURS: "Machine hours", GALLONS: "Diesel", KWH: "Electricity"}
_THINGS |= {LOADS: "Loads", OTHER_WORK: "Other work", UNKNOWN: "Not known yet"}


@dataclass(frozen=True)
class Entry:
    """One record, as the file has it and as the answers read it."""

    raw: Record
    record: Record
    contractor: str
    job: Job | None


@dataclass(frozen=True)
class Word:
    """A product, item, cost code or machine of one contractor."""

    kind: str
    # What an answer is about, and a fuller name if the file gives only a number.
    about: str
    label: str
    contractor: str
    # By the answer's value. `taken_for` is one of them, or "" if nothing shows what it is.
    choices: Mapping[str, str]
    taken_for: str
    rows: int
    rows_used: int
    totals: Mapping[str, float]

    @property
    def field(self) -> str:
        """The name of its box."""
        return "w" + sha256(f"{self.kind}\n{self.contractor}\n{self.about}".encode())[:12]


@dataclass(frozen=True)
class RowFate:
    """One row, and USED, WAITING or the reason why it is left out."""

    sheet: str
    row: int
    fate: str
    problem: str = ""

    @property
    def is_used(self) -> bool:
        return self.fate == USED


@dataclass(frozen=True)
class Contents:
    """All that one file says."""

    reading: FileReading
    entries: Sequence[Entry]
    # Whose it is, as far as its jobs show.
    contractors: Sequence[str]


def contents_of(file: ShelvedFile, season: Season) -> Contents:
    """From its imported tables, so with any edits by hand."""
    assert file.log
    reading, home = FileReading(), file.path.parent.parent
    for table in (table for table in file.log.files if (home / table).is_file()):
        grid = read_sheets(home / table)[1][0]
        if table.startswith(FACTS):
            reading.facts += read_facts(grid, reading.findings)
        else:
            reading.records += read_records(grid, reading.findings)
    jobs = [*season.jobs, *season.plants, *season.other_jobs]
    placed = {
        record.place.row: (record, job)
        for job in reversed(jobs)
        for record in job.records
        if record.place and record.origin.file_name == file.key
    }
    stating = [job for job in jobs if any(fact.origin.file_name == file.key for fact in job.stated)]
    contractors = sorted({job.contractor for job in (*stating, *(job for _, job in placed.values()))} - {""})
    meanings: dict[str, Meanings] = {}
    entries = []
    for raw in reading.records:
        if raw.place and (found := placed.get(raw.place.row)):
            entries.append(Entry(raw, found[0], found[1].contractor, found[1]))
            continue
        contractor = contractors[0] if len(contractors) == 1 else raw.contractor
        if contractor not in meanings:
            answers = next((job.answers for job in jobs if job.contractor == contractor), [])
            firm = Firm(contractor, "", answers=[answer for answer in answers if not answer.job])
            meanings[contractor] = Meanings(firm, reading.records)
        entries.append(Entry(raw, meanings[contractor].applied(raw), contractor, None))
    return Contents(reading, entries, contractors)


def words_in(contents: Contents) -> list[Word]:
    """Those that the file leaves in doubt come first. Answers do not change the order."""
    entries = [one for one in contents.entries if not one.raw.left_out and not one.record.is_typed]
    codes = grouped_by((one for one in entries if one.raw.work), lambda one: _key(one, one.raw.work))
    named = (one for one in entries if (one.raw.item or one.raw.number) and _choices(one.raw))
    items = grouped_by(named, lambda one: _key(one, one.raw.item or one.raw.number))
    words = [(all(one.raw.purpose != UNKNOWN for one in own), _code(own)) for own in codes.values()]
    words += [(all(one.raw.what != UNKNOWN for one in own), _item(own)) for own in items.values()]
    words.sort(key=lambda pair: (pair[0], pair[1].contractor, pair[1].kind, pair[1].about.casefold()))
    return [word for _, word in words]


def answers_from(words: Sequence[Word], chosen: Mapping[str, str]) -> list[Answer]:
    """Only a change is an answer, so that a suggestion is never passed off as the user's word."""
    return [
        Answer("is", chosen[word.field], contractor=word.contractor, about=word.about)
        for word in words
        if word.contractor and chosen.get(word.field) in word.choices and chosen[word.field] != word.taken_for
    ]


def _key(entry: Entry, text: str) -> tuple[str, str]:
    return entry.contractor, spelling_key(text)


def _choices(record: Record) -> Mapping[str, str]:
    """What a record in its unit can be. Nothing can be made of a lump sum."""
    if record.unit in ("h", "loads") or record.what in (GALLONS, KWH):
        return _IN_OR_OUT
    if convertible(record.unit, "sqyd"):
        return {AREA: _THINGS[AREA], **_OTHER}
    if record.unit == "gal":
        return {**{own: _THINGS[own] for own in ("binder", "bitumen", "emulsion", "water", GALLONS)}, **_OTHER}
    if record.unit == "ton" or convertible(record.unit, "t") or convertible(record.unit, "gal"):
        return {**CARGO_WORDS, **_OTHER}
    return {}


def _code(entries: Sequence[Entry]) -> Word:
    purposes = {one.record.purpose for one in entries}
    taken_for = RECYCLING if RECYCLING in purposes else OTHER_WORK
    if UNKNOWN in purposes:
        taken_for = ""
    return _word(_CODE, entries[0].raw.work, entries[0].raw.work, _IN_OR_OUT, taken_for, entries)


def _item(entries: Sequence[Entry]) -> Word:
    in_play = [one for one in entries if is_in_play(one.record)]
    first = (in_play or entries)[0]
    choices, whats = _choices(first.raw), Counter(one.record.what for one in in_play)
    if not whats:
        taken_for = OTHER_WORK
    elif UNKNOWN in whats:
        taken_for = ""
    elif RECYCLING in choices:
        taken_for = RECYCLING
    else:
        taken_for = whats.most_common(1)[0][0]
        choices = {**choices, taken_for: _THINGS.get(taken_for, taken_for)}
    kind = _MACHINE if any(one.raw.what == HOURS for one in entries) else _ITEM
    about = first.raw.item or first.raw.number
    return _word(kind, about, first.record.item or about, choices, taken_for, entries)


def _word(
    kind: str, about: str, label: str, choices: Mapping[str, str], taken_for: str, entries: Sequence[Entry]
) -> Word:
    rows = {_row_of(one.record) for one in entries}
    used = {_row_of(one.record) for one in entries if is_understood(one.record)}
    totals = _totals([one.raw for one in entries])
    return Word(kind, about, label, entries[0].contractor, choices, taken_for, len(rows), len(used), totals)


def _row_of(record: Record) -> tuple[str, int | None]:
    return record.origin.sheet, record.origin.row


def _last_day(record: Record) -> tuple[datetime.date, float]:
    return record.until or record.date or datetime.date.min, record.quantity or 0


def _totals(records: Sequence[Record]) -> dict[str, float]:
    """Of an item's figures to date, only each job's latest is added."""
    measured = sorted((one for one in records if one.quantity is not None), key=_last_day)
    latest = {(one.job, one.item, one.number, one.work, one.unit): one for one in measured if one.span == "to date"}
    added = [*(one for one in measured if one.span != "to date"), *latest.values()]
    by_unit = grouped_by(added, lambda one: one.unit)
    return {
        UNIT_WORDS.get(unit, unit): math.fsum(one.quantity or 0 for one in own)
        for unit, own in by_unit.items()
        if unit not in ("", "other")
    }


@dataclass(frozen=True)
class RowsAccount:
    """Where every row of a file went, with the answers applied."""

    rows: Sequence[RowFate]
    # By fate: the number of rows, and by each thing its totals by unit.
    counts: Mapping[str, int]
    totals: Mapping[str, Mapping[str, Mapping[str, float]]]


def rows_account(contents: Contents, parts: Sequence[Part], season: Season) -> RowsAccount:
    """A row that is used may still only check another file's figure. Its job shows which."""
    other_jobs = set(season.other_jobs)
    records = [_with_fate(entry, entry.job in other_jobs) for entry in contents.entries]
    fates = fates_of(FileReading(contents.reading.facts, records), parts)
    problems = {_row_of(record): record.problem for record in records if record.problem}
    rows = [RowFate(sheet, row, fate, problems.get((sheet, row), "")) for (sheet, row), fate in fates.items() if row]
    counts = Counter(row.fate for row in rows)
    order = sorted(counts, key=lambda fate: (fate != USED, fate != WAITING, -counts[fate], fate))
    # A row that is used may have a column of other work too.
    shown = (one for one in records if fates[_row_of(one)] != USED or is_in_play(one))
    by_fate = grouped_by(shown, lambda one: fates[_row_of(one)])
    totals = {
        fate: {thing: _totals(own) for thing, own in grouped_by(by_fate.get(fate, []), _thing).items()}
        for fate in order
    }
    return RowsAccount(sorted(rows, key=lambda one: (one.sheet, one.row)), {own: counts[own] for own in order}, totals)


def _thing(record: Record) -> str:
    thing = _THINGS.get(record.what, record.what)
    return f"{thing}, latest to date" if record.span == "to date" else thing


def _with_fate(entry: Entry, is_other_job: bool) -> Record:
    record = entry.record
    if not is_in_play(record):
        return record
    if is_other_job:
        return replace(record, left_out="nothing shows that its job was cold recycling")
    if entry.job and entry.job.left_out:
        return replace(record, left_out="its job is left out")
    if not is_understood(record):
        return replace(record, problem=record.problem or "It is not known what this is.")
    if entry.job is None:
        return replace(record, left_out="it is on no job so far")
    return record


def cells_of(row: RowFate, parts: Sequence[Part]) -> tuple[Sequence[str], list[str]]:
    """The headings over a row, and its cells."""
    for part in (part for part in parts if (part.grid.source.sheet or "") == row.sheet):
        number = row.row - part.grid.first_row
        at = int(part.rows.searchsorted(number))
        if part.table and at < len(part.rows) and part.rows[at] == number:
            return part.headings, [cell_text(column[at]) for column in part.columns]
    grids = (part.grid for part in parts if (part.grid.source.sheet or "") == row.sheet)
    grid = next((grid for grid in grids if 0 <= row.row - grid.first_row < grid.height), None)
    return (), [cell_text(cell) for cell in grid.cells(row.row - grid.first_row)] if grid else []
