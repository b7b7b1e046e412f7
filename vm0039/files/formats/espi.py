"""The readings in a Green Button file, which is an Atom feed of NAESB ESPI resources that link to each other."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from xml.etree.ElementTree import Element

from vm0039.records.findings import Fault

from .local_time import NO_RULE, LocalTime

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
_COMMODITIES = {1: ELECTRIC, 2: ELECTRIC, 7: "Natural gas", 8: "Propane gas", 9: "Water", 10: "Steam", 11: "Wastewater"}
_SERVICES = {0: ELECTRIC, 1: "Natural gas", 2: "Water"}
_FLOWS = {0: "delivered", 1: "delivered", 4: "net", 19: "sent"}
# bulkQuantity, continuousCumulative, cumulative and summation are all what a meter's dial shows.
_REGISTERS = (1, 2, 3, 9)
# From a reference day, by interpolation, and by forecast.
_ESTIMATES = (8, 9, 12)
_KINDS = ("UsagePoint", "MeterReading", "ReadingType", "IntervalBlock", "LocalTimeParameters")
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
    # The time-of-use period, critical peak period and price tier. They are all 0 for the whole of the use.
    part: tuple[int, ...]
    clock: LocalTime | None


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
    """Every interval reading, in the unit that bills use."""
    try:
        return list(_readings(_resources(root)))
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
    points, kinds, clocks = found["UsagePoint"], found["ReadingType"], found["LocalTimeParameters"]
    for block in found["IntervalBlock"]:
        path = [block, *(own for own in found["MeterReading"] if own.leads_to(block))]
        kind = _one([own for own in kinds if any(step.leads_to(own) for step in path)], kinds, "unit")
        point = _one([own for own in points if any(own.leads_to(step) for step in path)], points, "meter")
        if kind is None or not _code(kind.element, "uom"):
            raise Fault("missing-unit", f"The Green Button file does not give the unit of its readings. {_USE_CSV}")
        clock = next(iter([own for own in clocks if point and point.leads_to(own)] or clocks), None)
        yield from _block_readings(block.element, kind.element, point, clock)


def _block_readings(
    block: Element, kind: Element, point: _Resource | None, clock: _Resource | None
) -> list[MeterReading]:
    code = _code(kind, "uom")
    unit, power = _UNITS.get(code, (f"unit {code}", 0))
    scale = Decimal(10) ** (power + _code(kind, "powerOfTenMultiplier"))
    channel = Channel(
        meter=_meter_name(point) if point else "",
        commodity=_commodity(kind, point, unit),
        unit=unit,
        flow=_FLOWS.get(_code(kind, "flowDirection"), "other"),
        is_register=_code(kind, "accumulationBehaviour") in _REGISTERS,
        part=tuple(_code(kind, name) for name in ("tou", "cpp", "consumptionTier")),
        clock=_local_time(clock.element) if clock else None,
    )
    readings, end = [], _code(block, "interval/start")
    for own in block.iter("IntervalReading"):
        # A reading with no period of its own follows the one before it.
        start = _code(own, "timePeriod/start") or end
        end = start + (_code(own, "timePeriod/duration") or _code(kind, "intervalLength"))
        text = own.findtext("value", "").strip()
        value = Decimal(text) * scale if text else None
        if not start or end < start or (value is not None and not value.is_finite()):
            raise ValueError(text)
        qualities = [_code(mark, "quality") for mark in own.iter("ReadingQuality")] or [_code(kind, "defaultQuality")]
        readings.append(MeterReading(channel, start, end, value, any(mark in _ESTIMATES for mark in qualities)))
    return readings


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
    number = point.address.rpartition("/")[2][-40:]
    if point.title and number and number != point.title:
        return f"{point.title[:55]} ({number})"
    return point.title or number


def _local_time(element: Element) -> LocalTime:
    rules = (element.findtext(name, "").strip() for name in ("dstStartRule", "dstEndRule"))
    start, end = (int(rule, 16) if rule else NO_RULE for rule in rules)
    return LocalTime(_code(element, "tzOffset"), _code(element, "dstOffset"), start, end)
