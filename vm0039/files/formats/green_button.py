"""Green Button readings as a table in which each kilowatt-hour appears once."""

import bisect
import datetime
import itertools
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal

from vm0039.files.grid import Grid
from vm0039.records.findings import Fault, Finding, Level, Place

from .espi import ELECTRIC, Channel, MeterReading
from .local_time import HOUR, assumed_time

HEADINGS = ("Meter", "Type", "Start Date", "End Date", "Start Time", "Usage", "Units", "Notes")
_ELECTRIC_USAGE = "Electric usage"
_CHECK_A_BILL = "Check the total against a bill."
# Two records of the same use may differ this much through rounding.
_ROUNDING = Decimal("0.01")


def green_button_grid(readings: Sequence[MeterReading], source: Place) -> Grid:
    """One row for each reading that can be added to the others of its type."""
    table = _Table(source)
    bills = [reading for reading in readings if reading.channel.is_bill]
    intervals = [reading for reading in readings if not reading.channel.is_bill]
    readings = [*intervals, *table.usable_bills(bills, intervals)]
    if not readings:
        what = "has no usage readings"
        if bills:
            what = "has only bill summaries, which lack their usage or their dates"
        raise Fault("unreadable-file", f"The Green Button file {what}. Download it again with a range of dates.")
    groups: dict[tuple[str, str, str], list[MeterReading]] = defaultdict(list)
    for reading in readings:
        channel = reading.channel
        if kind := _type_of(channel):
            groups[channel.meter, kind, channel.unit].append(reading)
        else:
            message = f"Readings in {channel.unit} that are not plain usage, demand or power sent out were left out."
            # Energy whose direction is unknown may be use that is missing from the table.
            if channel.unit.startswith("kVA"):
                table.say("note", "readings-left-out", message)
            else:
                table.say("warning", "readings-left-out", message, _CHECK_A_BILL)
    fallback = assumed_time(min(reading.start for reading in intervals or readings))
    rows: list[Sequence[object]] = [HEADINGS]
    try:
        for (meter, kind, unit), group in groups.items():
            for reading in table.counted_once(group, is_demand=unit == "kW"):
                clock = reading.channel.clock or fallback
                days = _days(clock.at(reading.start), clock.at(reading.end))
                usage = "" if reading.value is None else float(reading.value)
                time = f"{clock.at(reading.start):%H:%M}"
                rows.append((meter, kind, *days, time, usage, unit, "Estimated" if reading.is_estimated else ""))
    except (ValueError, OverflowError) as error:
        message = "The Green Button file has a date that is not possible. Download the data as CSV instead."
        raise Fault("unreadable-file", message) from error
    if any(reading.channel.clock is None for reading in readings):
        message = f"The file has no time zone, so its times were read as UTC{fallback.offset // HOUR:+}."
        table.say("note", "time-zone-assumed", message)
    if any(reading.channel.clock and reading.channel.clock.has_assumed_rules for reading in readings):
        message = "The file's dates for daylight saving time cannot be read, so the usual US dates were used."
        table.say("note", "time-zone-assumed", message)
    return replace(Grid.of(source, rows), findings=tuple(table.findings))


def _type_of(channel: Channel) -> str | None:
    if channel.flow == "other" or channel.commodity == "Other":
        return None
    if channel.commodity != ELECTRIC:
        return None if channel.flow == "sent" else f"{channel.commodity} usage"
    if channel.unit == "kW":
        return None if channel.flow == "sent" else "Electric demand"
    if channel.unit != "kWh":
        return None
    return "Electric sent to the grid" if channel.flow == "sent" else _ELECTRIC_USAGE


def _days(start: datetime.datetime, end: datetime.datetime) -> tuple[datetime.date, datetime.date]:
    """The first and last day of a reading."""
    if end - start < datetime.timedelta(hours=22):
        return start.date(), start.date()
    # Whole days may be an hour off midnight where a file ignores daylight saving time.
    slack = datetime.timedelta(hours=1)
    return (start + slack).date(), (end - slack - datetime.timedelta(seconds=1)).date()


class _Table:
    """Chooses among readings, and keeps what must be said about the choice."""

    def __init__(self, source: Place) -> None:
        self._source = source
        self.findings: dict[Finding, None] = {}

    def say(self, level: Level, code: str, message: str, fix: str = "") -> None:
        self.findings[self._source.finding(level, code, message, fix=fix)] = None

    def usable_bills(self, bills: list[MeterReading], intervals: list[MeterReading]) -> list[MeterReading]:
        """Those that give their use, each under the name that its meter has in the readings."""
        channels = list(dict.fromkeys(reading.channel for reading in intervals))
        usable = []
        for bill in bills:
            owners = _meters_billed(bill.channel, channels)
            if bill.value is None:
                own = (reading for reading in intervals if reading.channel.meter in owners)
                if not any(bill.start <= _middle(reading) < bill.end for reading in own):
                    message = "A bill in the file was left out, because its usage or its dates cannot be read."
                    self.say("warning", "readings-left-out", message, _CHECK_A_BILL)
            elif len(owners) > 1:
                message = "A bill in the file was left out, because it does not say which meter it is for."
                self.say("warning", "readings-left-out", message, _CHECK_A_BILL)
            elif owners:
                (owner,) = owners.values()
                channel = replace(bill.channel, meter=owner.meter, clock=bill.channel.clock or owner.clock)
                usable.append(replace(bill, channel=channel))
            else:
                usable.append(bill)
        return usable

    def counted_once(self, readings: list[MeterReading], is_demand: bool) -> list[MeterReading]:
        """Of one meter's readings of one type, those that do not overlap, in order of time."""
        if is_demand:
            return sorted(readings, key=_middle)
        bills = [reading for reading in readings if reading.channel.is_bill]
        readings = [reading for reading in readings if not reading.channel.is_bill]
        kept: list[MeterReading] = []
        # The best source comes first. A lesser one only fills the times that are still open.
        for flow, is_register in itertools.product(("delivered", "sent", "net"), (False, True)):
            own = [one for one in readings if (one.channel.flow, one.channel.is_register) == (flow, is_register)]
            if not own:
                continue
            usable = self._without_overlaps(self._parts_added(self._differences(own) if is_register else own))
            added = [reading for reading in usable if not _overlaps(kept, reading)]
            what = "running meter readings" if is_register else f"{flow} readings"
            if kept and len(added) < len(usable):
                self._say_left_out(what, kept, [reading for reading in usable if _overlaps(kept, reading)])
            if is_register and (added or not kept):
                message = (
                    "The file has running meter readings. Usage was worked out as the rise from each one to the "
                    "next, so the use before the first one is not included."
                )
                self.say("warning", "readings-doubtful", message, _CHECK_A_BILL)
            if flow == "net" and added:
                message = "The file gives usage net of the power sent to the grid, which can understate it."
                fix = "If the site generates power, ask the utility for the energy delivered."
                self.say("warning", "readings-doubtful", message, fix)
            kept = sorted(kept + added, key=_middle)
        if bills:
            return self._without_overlaps(kept + bills)
        return kept

    def _say_left_out(self, what: str, kept: list[MeterReading], dropped: list[MeterReading]) -> None:
        message = f"The {what} were left out where other readings give the usage for the same time."
        if _total(dropped) > _total(kept) * (1 + _ROUNDING):
            self.say("warning", "readings-left-out", f"{message} They show higher usage.", _CHECK_A_BILL)
        else:
            self.say("note", "readings-left-out", message)

    def _differences(self, registers: list[MeterReading]) -> list[MeterReading]:
        used = []
        for part in {reading.channel.part for reading in registers}:
            own = {one.end: one for one in registers if one.channel.part == part and one.value is not None}
            for before, after in itertools.pairwise(own[end] for end in sorted(own)):
                rise = _total([after]) - _total([before])
                is_estimated = before.is_estimated or after.is_estimated
                # A dial that goes back was replaced or rolled over, so the use is unknown. A net dial may do so.
                value = rise if rise >= 0 or after.channel.flow == "net" else None
                used.append(MeterReading(after.channel, before.end, after.end, value, is_estimated))
        return used

    def _without_overlaps(self, readings: list[MeterReading]) -> list[MeterReading]:
        """Short readings stand for a long one if they account for it. Otherwise it stands for them."""
        kept: list[MeterReading] = []
        for reading in sorted(readings, key=lambda own: (own.end - own.start, own.start)):
            first, last = _within(kept, reading)
            inside = kept[first:last]
            if not inside:
                kept.insert(first, reading)
                continue
            message = "The file gives some of its usage twice, such as by the hour and by the day. It counts once."
            self.say("note", "readings-left-out", message)
            short, long = _total(inside), _total([reading])
            is_covered = sum(own.end - own.start for own in inside) >= reading.end - reading.start
            agree = abs(long - short) <= abs(long) * _ROUNDING
            if not agree and reading.value is not None and (is_covered or short > long):
                message = "Two sets of readings for the same time disagree. The higher one is counted."
                self.say("warning", "readings-doubtful", message, _CHECK_A_BILL)
            if long > short and not (is_covered and agree):
                kept[first:last] = [reading]
        return kept

    def _parts_added(self, readings: list[MeterReading]) -> list[MeterReading]:
        """On-peak and off-peak readings for one period are parts of its use, where other repeats are copies."""
        whole = []
        copies: dict[tuple[int, int, tuple[str, ...]], list[MeterReading]] = defaultdict(list)
        for reading in readings:
            if any(reading.channel.part):
                copies[reading.start, reading.end, reading.channel.part].append(reading)
            else:
                whole.append(reading)
        # A file may split the same use both by time of day and by price tier.
        splits: dict[tuple[int, ...], list[MeterReading]] = defaultdict(list)
        for (start, end, part), same in copies.items():
            splits[start, end, *map(bool, part)] += self._without_overlaps(same)
        for parts in splits.values():
            value = None if any(own.value is None for own in parts) else _total(parts)
            whole.append(replace(parts[0], value=value, is_estimated=any(own.is_estimated for own in parts)))
        return whole


def _meters_billed(bill: Channel, channels: list[Channel]) -> dict[str, Channel]:
    """The meters that a bill may be for. One file of a zip may name a meter more fully than another does."""
    alike = {own.meter: own for own in channels if bill.unit in (own.unit, "")}
    if bill.meter in alike:
        return {bill.meter: alike[bill.meter]}
    return {name: own for name, own in alike.items() if not name or not bill.meter or name.endswith(f"({bill.meter})")}


def _middle(reading: MeterReading) -> float:
    return (reading.start + reading.end) / 2


def _within(ordered: list[MeterReading], reading: MeterReading) -> tuple[int, int]:
    """The slice of these readings whose middles fall in the time of that one."""
    start, end = float(reading.start), float(max(reading.end, reading.start + 1))
    return bisect.bisect_left(ordered, start, key=_middle), bisect.bisect_left(ordered, end, key=_middle)


def _overlaps(ordered: list[MeterReading], reading: MeterReading) -> bool:
    first, last = _within(ordered, reading)
    neighbors = ordered[max(first - 1, 0) : first + 1]
    return last > first or any(own.start <= _middle(reading) < own.end for own in neighbors)


def _total(readings: Iterable[MeterReading]) -> Decimal:
    return sum((reading.value for reading in readings if reading.value is not None), Decimal(0))
