"""Equipment timecards to equipment rows."""

import datetime
import math
from collections import defaultdict
from dataclasses import dataclass

from vm0039.records.fields import number_key
from vm0039.records.findings import Fault, quoted
from vm0039.reference.rulebook import check_specs
from vm0039.reference.units import convertible, ratio

from .conversion import Conversion, Owner, not_negative
from .export import fits, patterns
from .mapping import SKIP, Machine
from .marks import doubt_marks

# A day, a machine as the export names it, and a production and site.
_Key = tuple[datetime.date | None, str, str | None, str | None]


@dataclass(frozen=True)
class _Card:
    row: int
    date: datetime.date
    label: str
    owner: Owner
    machine: Machine
    # Of all the machines on the card.
    hours: float
    count: float

    @property
    def key(self) -> _Key:
        return self.date, number_key(self.label), self.owner.production.production, self.owner.site


def convert_timecards(work: Conversion) -> None:
    export, equipment = work.export, work.project.equipment
    for heading in export.unused.values():
        if fits(patterns()["hours_column"], heading):
            message = (
                f"The hours under {quoted(heading)} do not count. If the machine ran then, name it in the mapping."
            )
            export.findings.append(export.place(export.header).warning("column-ignored", message))
    held: dict[_Key, list[int]] = defaultdict(list)
    for at, row in enumerate(equipment.all_records):
        held[row.date, number_key(row.ticket or ""), row.production, row.site].append(at)
    is_imported = equipment.is_imported
    days: dict[_Key, list[_Card]] = defaultdict(list)
    for card in export.each(lambda row: _read(work, row)):
        if not export.drop_if_repeat(card.row):
            days[card.key].append(card)
    for key, cards in days.items():
        first, hours = cards[0], round(math.fsum(card.hours for card in cards), 9)
        if math.fsum(card.hours / card.count for card in cards) > check_specs()["long-day"]["hours"]:
            message = f"{quoted(first.label)} has {hours:g} hours on one day. They count: check the card."
            export.findings.append(export.place(first.row, "run").warning("long-day", message))
        kind = dict(first.machine) | {"basis": work.mapping.basis}
        twins = [(equipment.place(at), equipment.all_records[at].hours or 0) for at in held[key]]
        if work.is_new(first.row, f"The card of {quoted(first.label)} for {first.date}", hours, twins):
            columns = first.owner.columns | kind | {"hours": hours, "date": first.date, "ticket": first.label}
            work.add("equipment", [card.row for card in cards], **columns)
        elif is_imported[at := held[key][0]]:
            work.compare(equipment.place(at), equipment.all_records[at], kind)


def _read(work: Conversion, row: int) -> _Card | None:
    export = work.export
    label = export.label(row, "machine")
    machine = work.entry(work.mapping.machines, label) or Machine()
    if work.is_void(row):
        export.drop(row, "ticket-void", "it is void")
        return None
    if machine.equipment == SKIP:
        export.drop(row, "machine-skipped", f"the mapping skips {quoted(label)}")
        return None
    export.required(row, "date")
    placed = work.owner(row)
    if machine.equipment is None:
        work.gap(f"machines.{label}.equipment", f"Name the class of {quoted(label)}, such as paver, or write skip.")
    if placed is None:
        return None
    # An idling engine burns fuel; one that is down does not.
    run, overtime, idle, down = (_hours(work, row, role) for role in ("run", "overtime", "idle", "down"))
    if run is None and not overtime and (idle or not down):
        export.required(row, "run")
    run = (run or 0) + (overtime or 0)
    if run and idle is None and "idle" in export.headings:
        export.findings.append(export.place(row, "idle").note("idle-blank", "It is blank, so only run time counts."))
    if not run and not idle:
        export.drop(row, "no-hours", "the machine neither ran nor idled")
        return None
    doubt_marks(export, row)
    count = _count(work, row)
    if not machine.hp and (power := export.figure(row, "hp")):
        machine = machine.model_copy(update={"hp": power[0]})
    return _Card(row, export.date(row, "date"), label, placed[0], machine, (run + (idle or 0)) * count, count)


def _count(work: Conversion, row: int) -> float:
    if "count" not in work.export.headings:
        return 1
    work.export.required(row, "count")
    count, _ = work.export.figure(row, "count") or (0.0, None)
    if count < 1 or count % 1:
        message = f"{count:g} is no number of machines. Correct it, or clear `count` in the mapping."
        raise Fault("invalid-value", message, "count")
    return count


def _hours(work: Conversion, row: int, role: str) -> float | None:
    figure = work.export.figure(row, role)
    if figure is None:
        return None
    value, unit = figure[0], figure[1] or "h"
    if not convertible(unit, "h"):
        raise Fault("unknown-unit", f"Hours cannot be in {unit}. Check the column.", role)
    return not_negative(value, role) * ratio(unit, "h")
