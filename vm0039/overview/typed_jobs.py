"""The rows of the sites table as jobs, so that a project shows the same way however its records got in."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from vm0039.jobs.meanings import meaning_of
from vm0039.jobs.quantities import CEMENT, cargo_of
from vm0039.records.arrays import NO_GROUP, Floats, Ints, Mask, look_up, members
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
    typed = [work for work in tried.works.sites if site_name(work) not in gathered]
    if typed:
        rows = _SiteRows(tried)
        yield from (_job(work, tried, rows) for work in typed)


def drop_shared_totals(tried: Attempt) -> None:
    """A typed site that is gathered has its production's rows as records, but shared rows are in no job's totals."""
    shared = {site_name(site) for work in tried.works.productions if len(work.sites) > 1 for site in work.sites}
    for job in tried.project.season.jobs:
        if job.is_typed and job.site in shared:
            typed = [record for records in job.counted.values() for record in records if record.is_typed]
            facts = {f"{cargo_of(record.what)}_t" for record in typed} & {"binder_t", "cement_t"}
            facts |= {record.what for record in typed if record.at_plant}
            job.facts = {fact: known for fact, known in job.facts.items() if fact not in facts}


def _job(work: SiteWork, tried: Attempt, rows: "_SiteRows") -> Job:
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
        _add_tonnes(job, work, production, rows)
        job.facts.update(rows.totals(production, work))
        job.hauls = {haul.cargo: haul for haul in rows.hauls(production, work)}
    return job


def _stated_area(work: SiteWork) -> float | None:
    """The usual width of a lane is a default, and so gives no fact."""
    areas = areas_sqyd(work.record)
    if not work.record.lane_width_ft and next(iter(areas), "") == "lane-miles":
        return None
    return work.area_sqyd


def _add_tonnes(job: Job, work: SiteWork, production: ProductionWork, rows: "_SiteRows") -> None:
    if not math.isfinite(work.tonnes):
        return
    if work.basis == "loads":
        loads = rows.project.loads
        job.facts["amount_t"] = Known(work.tonnes, _sources(loads, rows.of(loads, production, work)), "typed")
    elif work.basis == "amount":
        job.facts["amount_t"] = Known(work.tonnes, (str(work.place),), "typed")
    elif {"area_sqyd", "depth_in", "density"} <= job.facts.keys():
        job.facts["amount_t"] = Known(work.tonnes, (str(work.place), str(production.place)), "worked out")


class _SiteRows:
    """Adds up each site's own rows. The long tables are gone through once, and not once for each site."""

    def __init__(self, tried: Attempt) -> None:
        self.project = project = tried.project
        self._own: dict[str, list[Ints]] = {}
        self._shared: dict[str, list[Ints]] = {}
        self._sound: dict[str, Mask] = {}
        for table in (project.loads, project.materials, project.trips, project.equipment):
            sites = table.owner_codes("site")
            productions = np.where(sites < 0, table.owner_codes("production"), NO_GROUP)
            self._own[table.name] = members(sites, len(project.sites))
            self._shared[table.name] = members(productions, len(project.productions))
            self._sound[table.name] = table.sound()

        materials, machines, trips, ledger = project.materials, project.equipment, project.trips, tried.ledger
        # The usual weight of a gallon is a default, and so gives no fact.
        lines = ledger.in_table("materials") & ~ledger.where(lambda rate: "assumed-gallon-weight" in rate.marks)
        tonnes = np.full(len(materials), np.nan)
        tonnes[ledger.position[lines]] = ledger.activity[lines] * ratio("kg", "t")
        kinds = [cargo_of(recognize_material(text) or text) for text in materials.labels("material")]
        kind = look_up(kinds, materials.codes("material"), None)
        hours = machines.numbers("hours") * machines.numbers("count", 1)
        # For each fact: its table, the rows that have it, and their amounts.
        self._totals: dict[str, tuple[Table[Row], Mask, Floats]] = {
            "binder_t": (materials, kind == BINDER, tonnes),
            "cement_t": (materials, kind == CEMENT, tonnes),
            "hours": (machines, machines.filled("hours"), hours),
            "gallons": (machines, machines.filled("gallons"), machines.numbers("gallons")),
        }
        to_miles = look_up((ratio(unit, "mi") for unit in trips.labels("unit")), trips.codes("unit"), math.nan)
        self._miles = trips.numbers("distance") * to_miles * np.where(trips.equals("way", "round-trip"), 0.5, 1)
        self._loads = np.where(trips.equals("way", "total"), np.nan, trips.numbers("trips"))
        self._cargo_codes, self._cargo_names = trips.codes("cargo"), trips.labels("cargo")
        self._to_site = trips.filled("site")

    def of(self, table: Table[Row], production: ProductionWork, work: SiteWork) -> Ints:
        """The positions of the site's rows, with those of its production if no other site shares them."""
        own = self._own[table.name][work.position]
        if len(production.sites) > 1:
            return own
        return np.sort(np.concatenate((own, self._shared[table.name][production.position])))

    def totals(self, production: ProductionWork, work: SiteWork) -> Iterator[tuple[str, Known]]:
        """A faulty row may belong in a total, which is then unknown."""
        for fact, (table, has_it, amounts) in self._totals.items():
            own = self.of(table, production, work)
            rows = own[has_it[own]]
            total = math.fsum(amounts[rows].tolist())
            if len(rows) and self._sound[table.name][own].all() and math.isfinite(total):
                yield fact, Known(round(total, 6), _sources(table, rows), "typed")

    def hauls(self, production: ProductionWork, work: SiteWork) -> Iterator[Haul]:
        """Several distances for one cargo give their mean. An odometer total gives neither loads nor miles."""
        trips = self.project.trips
        own = self.of(trips, production, work)
        is_from_plant = self._to_site[own] & production.at_plant
        cargoes = np.array(list(map(self._cargo, self._cargo_codes[own].tolist(), is_from_plant.tolist())))
        for cargo in dict.fromkeys(cargoes.tolist()):
            rows = own[cargoes == cargo]
            loads = math.fsum(self._loads[rows].tolist())
            driven = math.fsum((self._loads[rows] * self._miles[rows]).tolist())
            if loads > 0 and math.isfinite(driven):
                yield Haul(cargo, loads, round(driven / loads, 6), loads, sources=_sources(trips, rows))
            elif loads != 0:
                yield Haul(cargo, None, None, 0, sources=_sources(trips, rows))

    def _cargo(self, code: int, is_from_plant: bool) -> str:
        return _cargo_named(self._cargo_names[code] if code >= 0 else "", is_from_plant)


@functools.lru_cache(maxsize=1024)
def _cargo_named(text: str, is_from_plant: bool) -> str:
    if is_from_plant and not (text and recognize_material(text)):
        return MIX
    return cargo_of(meaning_of(text)) if text else "not stated"


def _sources(table: Table[Row], positions: Ints) -> tuple[str, ...]:
    """The first of these rows in each file."""
    _, firsts = np.unique(table.source[positions], return_index=True)
    return tuple(str(table.place(position)) for position in positions[firsts])
