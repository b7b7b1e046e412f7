"""The rows of the sites table as jobs, so that a project shows the same way however its records got in."""

import math
from collections.abc import Iterator

import numpy as np

from vm0039.jobs.meanings import meaning_of
from vm0039.jobs.quantities import CEMENT, cargo_of
from vm0039.records.arrays import Floats, Mask, look_up
from vm0039.records.job_entries import BINDER, MIX
from vm0039.records.rows import Row
from vm0039.records.season import Haul, Job, Known
from vm0039.records.table import Table
from vm0039.reference.material_names import recognize_material
from vm0039.reference.units import ratio
from vm0039.rules.made_and_laid import ProductionWork, SiteWork, areas_sqyd

from .holdups import Attempt, site_name

_OF_SITE = ("state", "start", "end", "depth_in", "project_type", "road", "county", "latitude", "longitude", "ownership")
_OF_PRODUCTION = ("process", "mix", "density", "layer_coefficient", "design_binder", "design_cement")


def typed_jobs(tried: Attempt) -> Iterator[Job]:
    """The sites that no file or answer adds to. The others are gathered already."""
    gathered = {job.site for job in tried.project.season.jobs}
    for work in tried.works.sites:
        if site_name(work) not in gathered:
            yield _job(work, tried)


def _job(work: SiteWork, tried: Attempt) -> Job:
    site, name = work.record, site_name(work)
    production = tried.works.production_of(work) if work.production_position >= 0 else None
    contractor = site.contractor or (production and production.record.contractor) or ""
    job = Job(name, contractor, contractor, (name,), site=name, is_typed=True, is_complete=True)
    job.left_out = site.excluded or ""
    if work.standing == "outside":
        job.left_out = f"It ends on {site.end}, outside this monitoring period."
    values = {fact: getattr(site, fact) for fact in _OF_SITE} | {"area_sqyd": _stated_area(work)}
    job.facts = {fact: Known(value, (str(work.place),), "typed") for fact, value in values.items() if value is not None}
    if production:
        job.production = production.record.production or ""
        for fact in _OF_PRODUCTION:
            if (value := getattr(production.record, fact)) is not None:
                job.facts[fact] = Known(value, (str(production.place),), "typed")
        _add_amounts(job, work, production, tried)
    return job


def _stated_area(work: SiteWork) -> float | None:
    """The usual width of a lane is a default, and so gives no fact."""
    areas = areas_sqyd(work.record)
    if not work.record.lane_width_ft and next(iter(areas), "") == "lane-miles":
        return None
    return work.area_sqyd


def _add_amounts(job: Job, work: SiteWork, production: ProductionWork, tried: Attempt) -> None:
    project = tried.project
    is_alone = len(production.sites) == 1

    def own(table: Table[Row]) -> Mask:
        sites = table.owner_codes("site")
        is_shared = (sites < 0) & (table.owner_codes("production") == production.position)
        return np.asarray((sites == work.position) | (is_shared & is_alone))

    def add(fact: str, table: Table[Row], rows: Mask, amounts: Floats) -> None:
        total = math.fsum(amounts[rows].tolist())
        if rows.any() and table.sound()[own(table)].all() and math.isfinite(total):
            job.facts[fact] = Known(round(total, 6), _sources(table, rows), "typed")

    if work.basis == "loads":
        job.facts["amount_t"] = Known(work.tonnes, _sources(project.loads, own(project.loads)), "typed")
    elif work.basis == "amount":
        job.facts["amount_t"] = Known(work.tonnes, (str(work.place),), "typed")
    elif {"area_sqyd", "depth_in", "density"} <= job.facts.keys():
        job.facts["amount_t"] = Known(work.tonnes, (str(work.place), str(production.place)), "worked out")
    if not math.isfinite(job.number("amount_t") or 0):
        del job.facts["amount_t"]

    materials, ledger = project.materials, tried.ledger
    if is_alone:
        lines = ledger.in_table("materials") & ~ledger.where(lambda rate: "assumed-gallon-weight" in rate.marks)
        tonnes = np.full(len(materials), np.nan)
        tonnes[ledger.position[lines]] = ledger.activity[lines] * ratio("kg", "t")
        cargoes = [cargo_of(recognize_material(text) or text) for text in materials.labels("material")]
        for cargo in (BINDER, CEMENT):
            is_cargo = look_up((one == cargo for one in cargoes), materials.codes("material"), False)
            add(f"{cargo}_t", materials, own(materials) & is_cargo, tonnes)

    machines = project.equipment
    hours = machines.numbers("hours") * machines.numbers("count", 1)
    add("hours", machines, own(machines) & machines.filled("hours"), hours)
    add("gallons", machines, own(machines) & machines.filled("gallons"), machines.numbers("gallons"))
    job.hauls = {haul.cargo: haul for haul in _hauls(project.trips, own(project.trips), production.at_plant)}


def _hauls(trips: Table[Row], rows: Mask, at_plant: bool) -> Iterator[Haul]:
    """Several distances for one cargo give their mean. An odometer total gives neither loads nor miles."""
    if not rows.any():
        return
    named = look_up((cargo_of(meaning_of(text)) for text in trips.labels("cargo")), trips.codes("cargo"), "not stated")
    cargoes = named.astype(object)
    if at_plant:
        is_material = look_up(
            (bool(recognize_material(one)) for one in trips.labels("cargo")), trips.codes("cargo"), False
        )
        cargoes[trips.filled("site") & ~is_material] = MIX
    to_miles = look_up((ratio(unit, "mi") for unit in trips.labels("unit")), trips.codes("unit"), math.nan)
    miles = trips.numbers("distance") * to_miles * np.where(trips.equals("way", "round-trip"), 0.5, 1)
    counts = np.where(trips.equals("way", "total"), np.nan, trips.numbers("trips"))
    for cargo in dict.fromkeys(cargoes[rows].tolist()):
        same = rows & (cargoes == cargo)
        loads, driven = math.fsum(counts[same].tolist()), math.fsum((counts * miles)[same].tolist())
        if loads > 0 and math.isfinite(driven):
            yield Haul(cargo, loads, round(driven / loads, 6), loads, sources=_sources(trips, same))
        elif loads != 0:
            yield Haul(cargo, None, None, 0, sources=_sources(trips, same))


def _sources(table: Table[Row], rows: Mask) -> tuple[str, ...]:
    """The first of these rows in each file."""
    positions = np.flatnonzero(rows)
    _, firsts = np.unique(table.source[positions], return_index=True)
    return tuple(str(table.place(position)) for position in positions[firsts])
