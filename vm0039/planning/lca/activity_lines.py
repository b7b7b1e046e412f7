"""A scenario's layers as lines of activity."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar

from vm0039.planning.measures import SHARE, Chooser, Range
from vm0039.planning.takeoff import layer_tonnes
from vm0039.records.findings import Fault, did_you_mean, either, quoted
from vm0039.reference.aliases import material_named
from vm0039.reference.units import ratio, unit_factors

from .factor_sets import Prices
from .models import MIX, OTHER, Layer, Leg, Work
from .recipes import among

T = TypeVar("T")
Stage = Literal["materials", "plant", "hauling", "equipment"]
STAGES: tuple[Stage, ...] = ("materials", "plant", "hauling", "equipment")
RAP = "RAP"


@dataclass(frozen=True)
class ActivityLine:
    """One line of activity."""

    layer: str
    stage: Stage
    item: str
    quantity: float
    unit: str
    # For a haul.
    cargo: str | None = None


@dataclass(frozen=True)
class Built:
    """A layer with its quantities calculated."""

    layer: Layer
    depth_m: float | None
    tonnes: float
    masses: Mapping[str, float]
    lines: tuple[ActivityLine, ...]


def build(layer: Layer, area: float | None, depth_m: float | None, prices: Prices, value: Chooser) -> Built:
    """A layer's tonnes and lines of activity. A Fault's column is the layer's key that is to blame."""
    area = layer.square_meters(value) or area
    by_area = {name: m for name, m in layer.recipe.items() if m and m.unit != SHARE}
    spread = {name: value(m) * _tonnes_in_one(name, m) * _needed(area, "area") for name, m in by_area.items()}
    if layer.amount:
        if layer.kind == "placed" and spread and len(spread) == len(layer.recipe):
            message = "This recipe is applied by area, so an amount has no effect. Give an area instead."
            raise Fault("conflicting-values", message, "amount")
        tonnes = value(layer.amount)
    elif depth_m is not None:
        tonnes = layer_tonnes(_needed(area, "area"), depth_m, value(_needed(layer.density, "density")))
    else:
        tonnes = math.fsum(_needed(spread or None, "depth").values())
    masses = _masses(layer, tonnes, spread, value)
    name = layer.name or layer.like or "Layer"

    def line(
        stage: Stage, key: str, item: str, amounts: Mapping[str, float | None], cargo: str | None = None
    ) -> ActivityLine:
        try:
            unit = prices.item(item).per.unit
            prices.of_one(item)
        except Fault as fault:
            raise Fault(fault.code, fault.message, key) from None
        if (quantity := amounts.get(unit)) is None:
            needs = {
                "h": "a rate, or a speed and width (for a vehicle, a payload and speed)",
                "km": "a payload",
                "m2": "an area",
            }
            fix = f"Give {needs[unit]}" if unit in amounts else f"Use an item measured per {either(amounts)}"
            raise Fault("missing-value", f"{quoted(item)} is measured per {unit}. {fix}.", key)
        return ActivityLine(name, stage, prices.name_of(item), quantity, unit, cargo)

    keys = {item: f"substitutes.{item}" for item in layer.substitutes} | {
        item: f"recipe.{item}" for item in layer.recipe
    }
    lines = [line("materials", keys.get(item, "rap"), item, {"t": mass}) for item, mass in masses.items()]
    lines += [line("plant", "plant", layer.plant, {"t": tonnes})] if layer.plant else []
    for cargo, mass, leg in _legs(layer, masses, tonnes):
        key = f"hauls.{cargo}"
        lines.append(line("hauling", key, leg.by, _haul(leg, mass, prices, value, key), cargo))
    for machine, work in layer.crew.items():
        if not (work and work.passes and not work.passes.high):
            done = _work(work or Work(), tonnes, area, depth_m, value)
            lines.append(line("equipment", f"crew.{machine}", machine, done))
    # An overlay that is solved to nothing is not laid.
    return Built(layer, depth_m, tonnes, masses, tuple(lines) if tonnes else ())


def _tonnes_in_one(material: str, spread: Range) -> float:
    if spread.unit == "t/m2":
        return 1
    gallon = unit_factors().get(f"gallon.{material_named(material)}")
    if gallon is None:
        message = "Only bitumen, emulsion and water can be given in gallons. Give this by weight, such as 3 lb/sqyd."
        raise Fault("unknown-unit", message, f"recipe.{material}")
    return gallon.value * ratio("lb", "t")


def _needed(value: T | None, key: str) -> T:
    if value is None:
        raise Fault("missing-value", f"The layer has no {key}, so its weight is unknown. Add it, or an amount.", key)
    return value


def _masses(layer: Layer, tonnes: float, spread: Mapping[str, float], value: Chooser) -> dict[str, float]:
    shares = {name: value(measure) for name, measure in layer.recipe.items() if measure and measure.unit == SHARE}
    rest = [name for name, measure in layer.recipe.items() if measure is None]
    left = 1 - math.fsum(shares.values())
    stated = math.fsum(m.likely for m in layer.recipe.values() if m and m.unit == SHARE)
    if stated > 1 + 1e-9 or (rest and left < 0):
        raise Fault(
            "shares-over-100", f"The shares add up to {max(stated, 1 - left):.1%}. Reduce them to 100%.", "recipe"
        )
    is_short = layer.kind == "placed" and not rest and stated < 1 - 1e-9 and (shares or not spread)
    if len(rest) > 1 or is_short:
        message = f"The shares add up to {stated:.1%}. Make exactly one material the `rest`, or set `kind: in place`."
        raise Fault("missing-value", message, "recipe")
    masses = {name: tonnes * share for name, share in (shares | dict.fromkeys(rest, left)).items()} | dict(spread)
    virgin = list(masses)
    for name, substitute in layer.substitutes.items():
        if substitute.replaces not in virgin:
            message = (
                f"The recipe has no {quoted(substitute.replaces)}.{did_you_mean(substitute.replaces, virgin)} Name "
                "one of its materials."
            )
            raise Fault("unknown-key", message, f"substitutes.{name}")
        masses[name] = masses.get(name, 0) + masses[substitute.replaces] * value(substitute.share)
        masses[substitute.replaces] *= 1 - value(substitute.share)
    return _with_rap(layer, tonnes, masses, virgin, value) if layer.rap else masses


def _with_rap(
    layer: Layer, tonnes: float, masses: dict[str, float], virgin: list[str], value: Chooser
) -> dict[str, float]:
    """Huang (2007): its active binder replaces bitumen, and the rest of it new aggregate."""
    assert layer.rap
    rap, stated = tonnes * value(layer.rap.share), layer.rap
    recovered = rap * value(stated.binder) * value(stated.active) if stated.binder and stated.active else 0
    recovered = value(stated.recovered) if stated.recovered else recovered
    binders = [name for name in virgin if "bitumen" in (material_named(name) or name).casefold()]
    for names, replaced in ((binders, recovered), ([name for name in virgin if name not in binders], rap - recovered)):
        present = math.fsum(masses[name] for name in names)
        if not 0 <= replaced <= present:
            raise Fault("invalid-value", "The RAP replaces more material than the recipe has. Check `rap`.", "rap")
        masses |= {name: masses[name] * (1 - replaced / present) for name in names if present}
    return masses | {RAP: masses.get(RAP, 0) + rap}


def _legs(layer: Layer, masses: Mapping[str, float], tonnes: float) -> Iterator[tuple[str, float, Leg]]:
    for cargo, mass in (*masses.items(), (MIX, tonnes)):
        name = cargo if cargo == MIX or cargo in layer.hauls else among(cargo, layer.hauls) or OTHER
        for leg in layer.hauls.get(name, ()):
            yield cargo, mass, leg


def _haul(leg: Leg, tonnes: float, prices: Prices, value: Chooser, key: str) -> dict[str, float | None]:
    """Trips stay fractional, as in the studies."""
    try:
        vehicle = prices.item(leg.by)
    except Fault as fault:
        raise Fault(fault.code, fault.message, key) from None
    payload = leg.payload or vehicle.payload
    driven = 2 * value(leg.distance) * tonnes / value(payload) if payload else None
    hours = driven / value(vehicle.speed) if driven is not None and vehicle.speed else None
    return {"tkm": tonnes * value(leg.distance), "km": driven, "h": hours}


def _work(
    work: Work, tonnes: float, area: float | None, depth_m: float | None, value: Chooser
) -> dict[str, float | None]:
    passes = value(work.passes) if work.passes else 1
    to_do = {"t/h": tonnes, "m2/h": area, "m3/h": area and depth_m and area * depth_m}
    amount, hourly = None, None
    if work.rate:
        amount, hourly = to_do[work.rate.unit], value(work.rate)
    elif work.speed and work.width:
        amount, hourly = area, value(work.speed) * ratio("km", "m") * value(work.width)
    efficiency = value(work.efficiency) if work.efficiency else 1
    hours = amount * passes / (hourly * efficiency) if amount is not None and hourly else None
    return {"h": hours, "t": tonnes * passes, "m2": area and area * passes}
