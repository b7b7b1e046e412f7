"""The use stage: what a smoother road saves its traffic, against an untreated control."""

import functools
import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from vm0039.base.installation import REFERENCE_DATA
from vm0039.planning.measures import Range
from vm0039.records.findings import Fault
from vm0039.reference.factors import read_data

from .models import Surface, Traffic

_DAYS = 365


@dataclass(frozen=True)
class UseStage:
    """Savings for each year, and the first year by whose end they pass the CO2 of construction."""

    energy_saved_mj: tuple[float, ...]
    co2_saved_kg: tuple[float, ...]
    payback_year: int | None
    outside_fit: bool


@functools.cache
def response() -> Mapping[str, Any]:
    """The fitted terms of the use-stage model."""
    return dict(read_data(REFERENCE_DATA / "lca/traffic.yaml"))


def resistance(vehicle: str, texture_mm: float, roughness: float, deflection_mm: float) -> float:
    """Rolling resistance, over that on a dynamometer."""
    terms = response()["vehicles"][vehicle]
    added = terms["texture"] * texture_mm + terms["roughness"] * roughness + terms["deflection"] * deflection_mm
    return float(1 + added / terms["base"])


def energy_ratio(vehicle: str, resistance: float) -> float:
    """Energy use compared with a smooth, rigid surface."""
    return float(1 + response()["vehicles"][vehicle]["slope"] * (resistance - 1))


def use_stage(traffic: Traffic, surface: Surface, life: float | None, construction_kg: float | None) -> UseStage:
    """The yearly savings of a surface compared with the untreated road."""
    control = traffic.control
    series = [own for one in (surface, control) for own in (one.texture, one.roughness, one.deflection)]
    years = max(len(surface.roughness), len(surface.texture), len(surface.deflection))
    years = years if years > 1 else round(life or max(map(len, series)))
    years = max(1, min(years, round(life))) if life else years
    if any(1 < len(own) < years for own in series):
        raise Fault(
            "missing-value", f"The control or this surface is missing years. Give {years} values, or one for all years."
        )

    def in_year(own: tuple[Range, ...], year: int) -> float:
        return own[min(year, len(own) - 1)].likely if own else response()["deflection_mm"]

    def on(one: Surface, vehicle: str, year: int) -> float:
        deflection = one.deflection or control.deflection or surface.deflection
        return resistance(vehicle, in_year(one.texture, year), in_year(one.roughness, year), in_year(deflection, year))

    kilometers = traffic.vehicles_per_day.likely * _DAYS * traffic.length.likely
    saved, seen = [0.0] * years, []
    for year, (name, vehicles) in itertools.product(range(years), traffic.fleet.items()):
        untreated, treated = on(control, name, year), on(surface, name, year)
        smooth = kilometers * vehicles.share.likely * vehicles.energy.likely
        saved[year] += smooth * (energy_ratio(name, untreated) - energy_ratio(name, treated))
        seen += [untreated, treated]
    co2 = tuple(mj * response()["co2_kg_per_mj"] for mj in saved)
    totals = enumerate(itertools.accumulate(co2), 1)
    payback = next((year for year, total in totals if construction_kg is not None and total >= construction_kg), None)
    return UseStage(tuple(saved), co2, payback, max(seen, default=1) > response()["fitted_up_to"])
