"""Absence is not zero (reading 20): the records that each production and site must have."""

from collections.abc import Callable

import numpy as np

from vm0039.checks.rule import Records, Rule, Verdicts, on_records, on_result
from vm0039.records.arrays import NO_GROUP, Mask, look_up
from vm0039.records.fields import name_key
from vm0039.records.findings import JOBS, Place, quoted
from vm0039.records.rows import Row
from vm0039.records.table import Table
from vm0039.reference.material_names import recognize_material
from vm0039.rules.made_and_laid import SiteWork
from vm0039.rules.rates import BINDERS, Rate
from vm0039.rules.result import Result

# Less than this is no weight, and would overflow an intensity.
_LEAST_TONNES = 1e-12


def _owners_known(table: Table[Row]) -> bool:
    """If a row's owner is in doubt, it may be the very row that seems to be missing."""
    return table.readable and bool(table.sound("production", "site", "plant").all())


def _owners(table: Table[Row], rows: Mask | None = None) -> tuple[set[int], set[int]]:
    """The sites with such a row of their own, and the productions with one that names no site."""
    chosen = np.ones(len(table), dtype=bool) if rows is None else rows
    sites = table.owner_codes("site")
    shared = table.codes("production")[chosen & (sites < 0)]
    return _present(sites[chosen]), _present(shared)


def _present(codes: np.typing.NDArray[np.intp]) -> set[int]:
    return set(np.flatnonzero(np.bincount(codes[codes != NO_GROUP])).tolist())


def _checkable_sites(records: Records) -> list[SiteWork]:
    sound = records.project.sites.sound("site", "production", "end", "excluded")
    known = records.project.productions.sound("process")
    return [s for s in records.works.sites if s.counted and sound[s.position] and known[s.production_position]]


@on_records("no-sites")
def has_sites(records: Records, rule: Rule) -> Verdicts:
    jobs = records.project.season.jobs
    if any(job.status == "waiting" for job in jobs):
        return  # its questions say what is missing
    if jobs and not len(records.project.sites):
        message = "Every job is left out, so there is nothing to claim. `vm0039 jobs` gives the reasons."
        yield rule.at(Place(JOBS), None, message)
        return
    for table in (records.project.productions, records.project.sites):
        message = f"There are no {table.name}. Add a row for each, under the headings that `vm0039 init` writes."
        yield rule.at(table.place(), None, message) if table.readable and not len(table) else None


@on_records("no-tonnage")
def has_tonnage(records: Records, rule: Rule) -> Verdicts:
    project = records.project
    if not project.loads.readable or not project.loads.sound().all():
        return
    sound = project.sites.sound("site", "production", "amount", "unit", "area_sqyd", "length_miles", "depth_in")
    for site in records.works.sites:
        message = (
            "This site has no tonnage. Give a weight under amount and unit, or add its scale tickets to loads. If you "
            "have only its size, give depth_in as well as the area (in SY, in lane-miles, or as length and width)."
        )
        is_missing = not site.measures or site.tonnes < _LEAST_TONNES
        yield rule.at(site.place, "amount", message) if is_missing and sound[site.position] else None


@on_records("no-hot-mix-haul")
def patching_has_haul(records: Records, rule: Rule) -> Verdicts:
    sound = records.project.sites.sound("hma_haul_miles", "end")
    message = (
        "The hot-mix haul is blank, and a patching job needs it to choose its benchmark. Give the one-way miles from "
        "the nearest hot-mix plant."
    )
    for site in records.works.sites:
        if site.counted and site.record.project_type == "patching" and sound[site.position]:
            yield rule.at(site.place, "hma_haul_miles", message) if site.record.hma_haul_miles is None else None


@on_records("no-speed-data")
def speed_has_data(records: Records, rule: Rule) -> Verdicts:
    project = records.project
    for position in sorted(_owners(project.equipment, project.equipment.equals("basis", "speed"))[0]):
        site = records.works.sites[position]
        if site.production_position < 0 or records.works.production_of(site).at_plant:
            continue
        for column in ("length_miles", "speed_mph"):
            is_blank = getattr(site.record, column) is None and project.sites.sound(column)[position]
            message = f"A machine on this site takes its hours from speed, but {column} is blank. Fill it in."
            yield rule.unless(not is_blank, site.place, column, message)


@on_records("no-binder")
def has_binder(records: Records, rule: Rule) -> Verdicts:
    materials = records.project.materials
    if not _owners_known(materials):
        return
    named = [recognize_material(text) for text in materials.labels("material")]
    is_binder = look_up((name in BINDERS for name in named), materials.codes("material"), True)
    # A material that is refused already may be the binder under another name.
    is_refused = look_up((name is None for name in named), materials.codes("material"), False)
    is_refused &= ~materials.filled("factor")
    supplied = _owners(materials, (is_binder & (materials.numbers("quantity") != 0)) | is_refused)[1]
    for work in records.works.productions:
        message = (
            f"{quoted(work.record.production)} has no bitumen or emulsion, and VM0039 credits only mixes with one "
            f"(Section 4). Add its binder to {materials.place()}."
        )
        is_missing = work.position not in supplied and records.project.productions.sound("production")[work.position]
        yield rule.unless(not is_missing, work.place, "production", message)


@on_records("no-trips")
def has_trips(records: Records, rule: Rule) -> Verdicts:
    return _every_owner_has_rows(records, rule, records.project.trips, "deliveries to the plant")


@on_records("no-equipment")
def has_equipment(records: Records, rule: Rule) -> Verdicts:
    return _every_owner_has_rows(records, rule, records.project.equipment, "equipment at the plant")


def _every_owner_has_rows(records: Records, rule: Rule, table: Table[Row], at_plant: str) -> Verdicts:
    if not _owners_known(table):
        return
    own, shared = _owners(table)
    fix = f"to {table.place()}. If there truly were none, add a row that says 0."
    for work in records.works.productions:
        if work.at_plant:
            message = f"{quoted(work.record.production)} has no {at_plant}. Add rows that leave site blank {fix}"
            yield rule.unless(work.position in shared, work.place, "production", message)
    for site in _checkable_sites(records):
        is_shared = site.production_position in shared and not records.works.production_of(site).at_plant
        message = f"{quoted(site.record.site)} has no {table.name}. Add its rows {fix}"
        yield rule.unless(site.position in own or is_shared, site.place, "site", message)


def _rows_that_may_be(records: Records, is_such_a_machine: Callable[[Rate], bool]) -> Mask:
    """The equipment rows that ran such a machine. A row with an error already gets the benefit of the doubt."""
    ledger = records.ledger
    lines = ledger.in_table("equipment")
    rows = np.ones(len(records.project.equipment), dtype=bool)
    rows[ledger.position[lines]] = False
    rows[ledger.position[lines & ledger.where(is_such_a_machine) & (ledger.activity != 0)]] = True
    return rows


@on_records("no-recycler")
def has_recycler(records: Records, rule: Rule) -> Verdicts:
    equipment = records.project.equipment
    if not _owners_known(equipment):
        return
    recycler = records.reference.methodology.recycler_class
    could_recycle = _rows_that_may_be(records, lambda rate: rate.is_own_factor or rate.machine_class == recycler)
    own, shared = _owners(equipment, could_recycle)
    any_own, any_shared = _owners(equipment)
    for site in _checkable_sites(records):
        production = records.works.production_of(site)
        if not production.at_plant and (site.position in any_own or production.position in any_shared):
            message = (
                f"{quoted(site.record.site)} was recycled in place, but has no hours or gallons for a cold recycler "
                f"or reclaimer. Add them to {equipment.place()}."
            )
            has_hours = site.position in own or production.position in shared
            yield rule.unless(has_hours, site.place, "site", message)


@on_records("no-electricity")
def has_electricity(records: Records, rule: Rule) -> Verdicts:
    bills = records.project.electricity
    billed = _billed(records)
    for work in records.works.productions if _owners_known(bills) else ():
        if work.at_plant and not work.is_off_grid:
            message = (
                f"{quoted(work.record.production)} has no electricity. Add the plant's bills to {bills.place()}, "
                'or write "no" under grid_power if the plant runs on its own engine.'
            )
            yield rule.unless(work.position in billed, work.place, "production", message)


def _billed(records: Records | Result) -> set[int]:
    """The productions that have a bill of their own or of their plant."""
    bills = records.project.electricity
    plants = {name_key(plant) for plant in bills.texts("plant")[~bills.filled("production")] if plant}
    sharing = {work.position for work in records.works.productions if name_key(work.record.plant or "") in plants}
    return _owners(bills)[1] | sharing


@on_records("no-plant-engine")
def off_grid_plant_has_engine(records: Records, rule: Rule) -> Verdicts:
    equipment = records.project.equipment
    if not _owners_known(equipment):
        return
    powered = _owners(equipment, _rows_that_may_be(records, _may_power_a_plant))[1] | _billed(records)
    for work in records.works.productions:
        if work.at_plant and work.is_off_grid:
            message = (
                f"{quoted(work.record.production)} has no grid power, and no row for its own engine or generator. "
                f"Add one with no site to {equipment.place()}, with its gallons or with its hp and hours."
            )
            yield rule.unless(work.position in powered, work.place, "grid_power", message)


def _may_power_a_plant(rate: Rate) -> bool:
    return rate.reading is None or rate.reading.may_power_a_plant or (rate.is_own_factor and not rate.reading.kind)


@on_result("off-grid-billed")
def off_grid_plant_has_no_bills(result: Result, rule: Rule) -> Verdicts:
    billed = _billed(result)
    for work in result.works.productions:
        if work.is_off_grid:
            message = (
                f"{quoted(work.record.production)} says that it has no grid power, but it has electricity rows, which "
                "are counted."
            )
            fix = "Remove them and record the plant's engine, or clear grid_power."
            yield rule.unless(work.position not in billed, work.place, "grid_power", message, fix=fix)
