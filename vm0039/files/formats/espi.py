"""The readings in a Green Button file, which is an Atom feed of NAESB ESPI resources that link to each other."""

import functools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from xml.etree.ElementTree import Element

from vm0039.records.findings import Fault

from .local_time import LocalTime, stated_time, time_of_zone

# By ESPI's code: the unit to show, and the power of ten that leads to it.
_UNITS = {
    72: ("kWh", -3),
    38: ("kW", -3),
    61: ("kVA", -3),
    63: ("kVAr", -3),
    71: ("kVAh", -3),
    73: ("kVArh", -3),
    169: ("therms", 0),
    119: ("cubic feet", 0),
    42: ("cubic meters", 0),
    128: ("gal", 0),
    132: ("Btu", 0),
}
ELECTRIC = "Electric"
_COMMODITIES = {
    # Metered at secondary, primary and transmission voltage.
    **dict.fromkeys((1, 2, 26), ELECTRIC),
    7: "Natural gas",
    8: "Propane gas",
    9: "Water",
    10: "Steam",
    11: "Wastewater",
}
_SERVICES = {0: ELECTRIC, 1: "Natural gas", 2: "Water"}
# Code 8 is quadrants 1 and 4, which is forward power. Code 10 is quadrants 2 and 3, which is reverse power.
_FLOWS = {0: "delivered", 1: "delivered", 8: "delivered", 4: "net", 10: "sent", 19: "sent"}
# bulkQuantity, continuousCumulative, cumulative, summation, latchingQuantity and boundedQuantity are what a dial shows.
_REGISTERS = (1, 2, 3, 9, 13, 14)
_PARTS = ("tou", "cpp", "consumptionTier")
# From a reference day, by interpolation, and by forecast.
_ESTIMATES = (8, 9, 12)
# The second is the older name of the first.
_BILLS = ("UsageSummary", "ElectricPowerUsageSummary")
_KINDS = ("UsagePoint", "MeterReading", "ReadingType", "IntervalBlock", "LocalTimeParameters", *_BILLS)
_LONGEST_NUMBER = 40
# Seconds since 1970, in the year 9892.
_END_OF_CALENDAR = 250_000_000_000
_USE_CSV = "Download the data as CSV instead."


@dataclass(frozen=True)
class Channel:
    """One thing that one meter measures."""

    meter: str
    commodity: str
    unit: str
    # "delivered", "sent", "net" or "other".
    flow: str
    is_register: bool
    # The time-of-use period, critical peak period and price tier. They are all blank for the whole of the use.
    part: tuple[str, ...]
    clock: LocalTime | None
    is_bill: bool = False


@dataclass(frozen=True)
class MeterReading:
    """Times are in seconds since 1970."""

    channel: Channel
    start: int
    end: int
    # None if the file leaves it out.
    value: Decimal | None
    is_estimated: bool


@dataclass(eq=False)
class _Resource:
    element: Element
    title: str = ""
    address: str = ""
    collection: str = ""
    related: set[str] = field(default_factory=set)

    def leads_to(self, other: "_Resource") -> bool:
        is_above = bool(self.address) and (other.address or other.collection).startswith(f"{self.address}/")
        return is_above or other.address in self.related or other.collection in self.related


def is_green_button(root: Element) -> bool:
    """Whether the XML has any ESPI resource that comes with usage."""
    return any(element.tag in _KINDS for element in root.iter())


def read_feed(root: Element) -> list[MeterReading]:
    """Every interval reading and every bill, in the unit that bills use."""
    found = _resources(root)
    try:
        return [*_readings(found), *_bills(found)]
    except Fault:
        raise
    except (ValueError, ArithmeticError) as error:
        message = f"The Green Button file has a time or value that is missing or is not a number. {_USE_CSV}"
        raise Fault("unreadable-file", message) from error


def _resources(root: Element) -> dict[str, list[_Resource]]:
    found: dict[str, list[_Resource]] = {kind: [] for kind in _KINDS}
    for entry in list(root.iter("entry")) or [root]:
        links = [(link.get("rel"), link.get("href", "").strip().rstrip("/")) for link in entry.iterfind("link")]
        address, collection = dict(links).get("self", ""), dict(links).get("up", "")
        related = {target for relation, target in links if relation == "related" and target}
        title = " ".join(entry.findtext("title", "").split())
        for kind in _KINDS:
            found[kind] += [_Resource(element, title, address, collection, related) for element in entry.iter(kind)]
    return found


def _one(linked: list[_Resource], candidates: list[_Resource], what: str) -> _Resource | None:
    """The resource that the links name, or else the only one that there is."""
    choices = linked or candidates
    if len({own.address or id(own) for own in choices}) > 1:
        message = f"The Green Button file does not say which {what} its readings belong to. {_USE_CSV}"
        raise Fault("unreadable-file", message)
    return choices[0] if choices else None


def _readings(found: dict[str, list[_Resource]]) -> Iterator[MeterReading]:
    points, kinds = found["UsagePoint"], found["ReadingType"]
    for block in found["IntervalBlock"]:
        path = [block, *(own for own in found["MeterReading"] if own.leads_to(block))]
        kind = _one([own for own in kinds if any(step.leads_to(own) for step in path)], kinds, "unit")
        point = _one([own for own in points if any(own.leads_to(step) for step in path)], points, "meter")
        if kind is None or not _code(kind.element, "uom"):
            raise Fault("missing-unit", f"The Green Button file does not give the unit of its readings. {_USE_CSV}")
        yield from _block_readings(block.element, kind.element, point, _clock_of(point, found))


def _block_readings(
    block: Element, kind: Element, point: _Resource | None, clock: LocalTime | None
) -> list[MeterReading]:
    unit, scale = _unit_and_scale(kind)
    channel = Channel(
        meter=_meter_name(point) if point else "",
        commodity=_commodity(kind, point, unit),
        unit=unit,
        flow=_FLOWS.get(_code(kind, "flowDirection"), "other"),
        is_register=_code(kind, "accumulationBehaviour") in _REGISTERS,
        part=_part(kind),
        clock=clock,
    )
    readings, end = [], _code(block, "interval/start")
    for own in block.iter("IntervalReading"):
        # A reading with no period of its own follows the one before it.
        start = _code(own, "timePeriod/start") or end
        end = start + (_code(own, "timePeriod/duration") or _code(kind, "intervalLength"))
        if not start or end < start:
            raise ValueError(start)
        qualities = [_code(mark, "quality") for mark in own.iter("ReadingQuality")] or [_code(kind, "defaultQuality")]
        is_estimated = any(mark in _ESTIMATES for mark in qualities)
        zone = own.findtext("timePeriod/timezone") or block.findtext("interval/timezone", "")
        its_channel = _narrowed(channel, _part(own), zone)
        readings.append(MeterReading(its_channel, start, end, _value(own, scale), is_estimated))
    if channel.is_register and _is_one_dial(readings):
        return [replace(own, channel=replace(own.channel, part=channel.part)) for own in readings]
    return readings


def _part(element: Element) -> tuple[str, ...]:
    return tuple(element.findtext(name, "").strip().lstrip("0") for name in _PARTS)


def _is_one_dial(readings: list[MeterReading]) -> bool:
    """Dials for several rates are read together. One dial is read under whichever rate is in force."""
    return len({own.channel.part for own in readings}) > 1 and len({own.end for own in readings}) == len(readings)


@functools.lru_cache(maxsize=256)
def _narrowed(channel: Channel, part: tuple[str, ...], zone: str) -> Channel:
    """A reading may say for itself which part of the use it is, and in which time zone."""
    part = tuple(own or of_series for own, of_series in zip(part, channel.part, strict=True))
    return replace(channel, part=part, clock=channel.clock or time_of_zone(zone))


def _bills(found: dict[str, list[_Resource]]) -> Iterator[MeterReading]:
    """The use that each bill charges for. A bill whose use or period cannot be read has no value."""
    points = found["UsagePoint"]
    for summary in (own for kind in _BILLS for own in found[kind]):
        # Some summaries tell only of the period that is under way.
        if all(summary.element.find(name) is None for name in ("billingPeriod", "overallConsumptionLastPeriod")):
            continue
        owners = [own for own in points if own.leads_to(summary)] or points
        point = owners[0] if len({_meter_name(own) for own in owners}) == 1 else None
        meter = _meter_name(point) if point else ""
        if not points and (named := re.search(r"UsagePoint/([^/]+)/", summary.address or summary.collection)):
            meter = named[1][-_LONGEST_NUMBER:]
        channel = Channel(meter, "Other", "", "delivered", False, (), _clock_of(point, found), is_bill=True)
        try:
            yield _bill(summary.element, point, channel)
        except (ValueError, ArithmeticError):
            yield MeterReading(channel, 0, 0, None, False)


def _bill(summary: Element, point: _Resource | None, channel: Channel) -> MeterReading:
    start = _code(summary, "billingPeriod/start")
    end = start + _code(summary, "billingPeriod/duration")
    use = summary.find("overallConsumptionLastPeriod")
    if use is None or not _code(use, "uom") or not 0 < start < end < _END_OF_CALENDAR:
        return MeterReading(channel, start, end, None, False)
    unit, scale = _unit_and_scale(use)
    channel = replace(channel, commodity=_commodity(summary, point, unit), unit=unit)
    channel = _narrowed(channel, (), summary.findtext("billingPeriod/timezone", ""))
    return MeterReading(channel, start, end, _value(use, scale), _code(summary, "qualityOfReading") in _ESTIMATES)


def _unit_and_scale(element: Element) -> tuple[str, Decimal]:
    code = _code(element, "uom")
    unit, power = _UNITS.get(code, (f"unit {code}", 0))
    return unit, Decimal(10) ** (power + _code(element, "powerOfTenMultiplier"))


def _value(element: Element, scale: Decimal) -> Decimal | None:
    text = element.findtext("value", "").strip()
    if not text:
        return None
    value = Decimal(text) * scale
    if not value.is_finite():
        raise ValueError(text)
    return value


def _code(element: Element, path: str) -> int:
    """ESPI's codes use 0 for "not given"."""
    return int(float(element.findtext(path, "").strip() or 0))


def _commodity(kind: Element, point: _Resource | None, unit: str) -> str:
    if code := _code(kind, "commodity"):
        return _COMMODITIES.get(code, "Other")
    if point and point.element.findtext("ServiceCategory/kind", "").strip():
        return _SERVICES.get(_code(point.element, "ServiceCategory/kind"), "Other")
    return {"kWh": ELECTRIC, "kW": ELECTRIC, "therms": "Natural gas"}.get(unit, "Other")


def _meter_name(point: _Resource) -> str:
    """The title is often a street address, which two meters may share."""
    number = point.address.rpartition("/")[2][-_LONGEST_NUMBER:]
    if point.title and number and number != point.title:
        return f"{point.title[:55]} ({number})"
    return point.title or number


def _clock_of(point: _Resource | None, found: dict[str, list[_Resource]]) -> LocalTime | None:
    clocks = found["LocalTimeParameters"]
    if not clocks:
        return None
    element = next((own for own in clocks if point and point.leads_to(own)), clocks[0]).element
    start, end = (element.findtext(name, "").strip() for name in ("dstStartRule", "dstEndRule"))
    return stated_time(_code(element, "tzOffset"), _code(element, "dstOffset"), start, end)
