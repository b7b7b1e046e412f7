"""What the trucks carried, in the same names as the materials."""

import re
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from vm0039.checks import stakes
from vm0039.checks.rule import once_per_calculation
from vm0039.records.fields import name_key
from vm0039.reference.expected_sources import expected_sources
from vm0039.reference.material_names import recognize_material
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.ledger import SHARED
from vm0039.rules.made_and_laid import ProductionWork
from vm0039.rules.rates import BINDERS
from vm0039.rules.result import Result

MIX, BINDER, AGGREGATE = "mix", "binder", "aggregate"
_LIST_SEPARATOR = re.compile(r"\s*(?:[,;&]|\band\b|\s[+/]\s)\s*", re.IGNORECASE)
_LOOSE_NAMES = {"oil": BINDER, "aggregate": AGGREGATE, "aggregates": AGGREGATE, "agg": AGGREGATE}
_NOT_MIX = re.compile(r"mobiliz|lowboy|equipment|machine|fuel|diesel|waste|spoil|crew", re.IGNORECASE)


@dataclass(frozen=True)
class CargoHaul:
    """The trips of one owner with one cargo."""

    site: int
    # What it carried. Empty if the cargo is blank.
    cargo: frozenset[str]
    # Whether we know that cargo as a material.
    is_material: bool
    first_row: int
    # NaN if an odometer total has no number of trips.
    trips: float
    tco2e: float


def material_key(name: str) -> str:
    """The name under which a material and its cargo meet."""
    known = recognize_material(name) or _LOOSE_NAMES.get(name_key(name))
    if known in BINDERS:
        return BINDER
    return known or name_key(name)


@once_per_calculation
def tonnes_by_material(result: Result) -> dict[int, dict[str, float]]:
    """For each production, what each of its materials weighs as delivered."""
    tonnes: dict[int, dict[str, float]] = {work.position: defaultdict(float) for work in result.works.productions}
    for group in result.ledger.groups:
        if group.rate.table == "materials":
            tonnes[group.production][material_key(group.rate.item)] += group.activity / KG_PER_TONNE
    return {production: dict(own) for production, own in tonnes.items()}


@once_per_calculation
def hauls_by_production(result: Result) -> dict[int, list[CargoHaul]]:
    """The hauls of each production and of its sites."""
    table, tco2e = result.project.trips, stakes.by_row(result, "trips")
    kinds, firsts = table.distinct(("production", "site", "cargo"))
    trips, emissions = (np.bincount(kinds, values, len(firsts)) for values in (table.numbers("trips"), tco2e))
    productions, sites = table.codes("production")[firsts].tolist(), table.codes("site")[firsts].tolist()
    hauls: dict[int, list[CargoHaul]] = {work.position: [] for work in result.works.productions}
    for kind, text in enumerate(table.texts("cargo")[firsts].tolist()):
        production, site = result.works.productions[productions[kind]], sites[kind]
        cargo, is_material = _cargo_of(text, production, site, tonnes_by_material(result)[production.position])
        haul = CargoHaul(site, cargo, is_material, int(firsts[kind]), float(trips[kind]), float(emissions[kind]))
        hauls[production.position].append(haul)
    return hauls


def _cargo_of(
    text: str | None, production: ProductionWork, site: int, recorded: dict[str, float]
) -> tuple[frozenset[str], bool]:
    materials = _materials_in(text or "", recorded)
    if materials:
        return materials, True
    # A plant's trucks to a site carry mix, under whatever name the plant sells it.
    if production.at_plant and site != SHARED and not _NOT_MIX.search(text or ""):
        return frozenset({MIX}), False
    return frozenset({name_key(text)} if text else ()), False


def _materials_in(text: str, recorded: dict[str, float]) -> frozenset[str]:
    def is_material(name: str) -> bool:
        return bool(recognize_material(name)) or name_key(name) in _LOOSE_NAMES or name_key(name) in recorded

    parts = [text] if is_material(text) else _LIST_SEPARATOR.split(text)
    found = {material_key(part) for part in parts if part and is_material(part)}
    aggregates = next(source.kinds for source in expected_sources().materials if source.name == AGGREGATE)
    if AGGREGATE in found and (own := recorded.keys() & set(aggregates)):
        found = (found - {AGGREGATE}) | own
    return frozenset(found)
