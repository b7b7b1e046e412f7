"""What a job still lacks for its figure and for the verifier, and why one is left out."""

from vm0039.records.job_entries import AREA, BINDER, CEMENT_ONLY, GALLONS, HOURS, KWH, MIX, Record
from vm0039.records.season import Job
from vm0039.records.settings import Settings

from .quantities import CEMENT, MACHINE_QUANTITIES, OIL_OF, PLANT_GALLONS, PLANT_HOURS, Context

_DESIGN = ("density", "layer_coefficient", "design_binder", "design_cement")
_PLANT_ENGINES = ("Mobile plant", "Generator", "Recycling trailer", "Cold recycler", "other")


def reason_left_out(job: Job, settings: Settings) -> str:
    """Why the job is not in this claim, or "" if it may be."""
    period, start, end = settings.monitoring_period, job.date("start"), job.date("end")
    if job.text("mix") == CEMENT_ONLY:
        return "It was stabilized with cement only. VM0039 covers only mixes with foamed asphalt or emulsion."
    if job.text("left_out"):
        return job.text("left_out")
    if job.is_typed:
        return ""
    for earlier in settings.earlier_periods:
        # Contractors use their numbers again, so a job that began after that period is another.
        if any(map(earlier.claimed, {job.site, job.name, *job.spellings})) and not (start and start > earlier.end):
            return f"It was claimed in the period from {earlier}."
    if end and end > period.end:
        return f"It ends on {end}, after this monitoring period. It can be claimed in the next one."
    if end and end < period.start:
        return f"It ended on {end}, before this monitoring period began."
    return ""


def ask_for_needs(job: Job, plant: Job | None, context: Context) -> None:
    """Note each thing that the job lacks. `plant` has the shared records of the plant that supplied it."""
    season = context.season
    ask_about_machines(job, [job], context)
    if not plant and "subregion" not in job.facts and any(not one.is_typed for one in job.counted.get(KWH, ())):
        season.ask_once("subregion", [job])
    if job.is_typed:
        return

    def lacks(quantity: str) -> bool:
        return not any(quantity in one.counted or quantity in one.unsure for one in (job, plant) if one)

    has_size = job.number("area_sqyd") or AREA in job.unsure
    has_weight = MIX in job.unsure or any(record.quantity for record in job.counted.get(MIX, ()))
    if not has_weight and not (has_size and "depth_in" in job.facts):
        season.ask("tonnage", job, MIX, facts=("depth_in",) if has_size else ())
    if lacks(BINDER) or job.number("binder_t") == 0 or _has_only_the_other_oil(job, plant):
        season.ask("binder", job, BINDER)
    if lacks(CEMENT) and job.number("design_cement") != 0:
        season.ask("cement", job, CEMENT)
    _ask_for_hours(job, context)
    if job.text("project_type") == "patching" and "hma_haul_miles" not in job.facts:
        season.ask("hot-mix-haul", job)
    if not job.contractor:
        season.ask("contractor", job)
    if "ownership" not in job.facts:
        season.ask("ownership", job)
    if job.text("mix") == "emulsion" and not any("residue" in one.facts for one in (job, plant) if one):
        season.ask("residue", job)
    if missing := tuple(fact for fact in _DESIGN if fact not in job.facts):
        season.ask("mix-design", job, facts=missing)
    for material in ("water", "RAP") if plant else ("water",):
        if lacks(material):
            season.ask("other-materials", job, material)
    if "latitude" not in job.facts or "longitude" not in job.facts:
        season.ask("location", job)


def _has_only_the_other_oil(job: Job, plant: Job | None) -> bool:
    """A plant's bitumen is no oil for its emulsion mix."""
    if plant is None or BINDER in {*job.counted, *job.unsure, *plant.unsure} or job.text("mix") not in OIL_OF:
        return False
    return not any(one.what in (BINDER, OIL_OF[job.text("mix")]) for one in plant.counted.get(BINDER, ()))


def _ask_for_hours(job: Job, context: Context) -> None:
    if HOURS in job.unsure:
        return
    records = [one for quantity in (HOURS, GALLONS) for one in job.counted.get(quantity, ()) if one.quantity]
    machines = [context.fleet.machine(record) for record in records if record.item]
    if not machines or any(record.what == HOURS and not record.item for record in records):
        context.season.ask("hours", job, detail="no record gives them machine by machine" if records else "")
    elif job.text("process") in ("CIR", "FDR") and not any(one.may_recycle or not one.kind for one in machines):
        context.season.ask("hours", job, "Cold recycler", "there are none for a recycler or reclaimer")


def ask_about_machines(job: Job, asked: list[Job], context: Context) -> None:
    """Ask once about each machine that cannot be charged as it stands."""
    records = [one for quantity in MACHINE_QUANTITIES for one in job.counted.get(quantity, ()) if not one.is_typed]
    fueled = {row_key(record) for record in records if record.what == GALLONS}
    for record in records:
        machine = context.fleet.machine(record)
        if record.item and machine.kind is None:
            context.season.ask_once("machines", asked, record.item)
        elif record.item and machine.needs_hp and record.what == HOURS and row_key(record) not in fueled:
            context.season.ask_once("horsepower", asked, record.item)


def row_key(record: Record) -> tuple[object, ...]:
    """The same for a machine's hours and gallons that stand in one row, or that were answered for one job."""
    if record.answer:
        return (record.item,)
    return record.origin.file, record.origin.sheet, record.origin.row, record.item


def ask_about_plant(plant: Job, jobs: list[Job], context: Context) -> None:
    """Note what the plant lacks: its power, and its machines."""
    season = context.season
    ask_about_machines(plant, jobs, context)
    jobs = [job for job in jobs if not job.is_typed]

    def machines_of(job: Job) -> list[Record]:
        return [one for own in (job, plant) for key in (PLANT_HOURS, PLANT_GALLONS) for one in own.counted.get(key, ())]

    def is_unsure(job: Job) -> bool:
        return not {PLANT_HOURS, PLANT_GALLONS}.isdisjoint(job.unsure | plant.unsure)

    is_off_grid = plant.text("grid_power") == "no"
    billed = [job for job in jobs if any(KWH in one.counted or KWH in one.unsure for one in (job, plant))]
    if not is_off_grid and len(billed) < len(jobs):
        season.ask_once("plant-power", [job for job in jobs if job not in billed])
    if billed and "subregion" not in plant.facts:
        season.ask_once("subregion", billed)
    if lacking := [job for job in jobs if not machines_of(job) and not is_unsure(job)]:
        season.ask_once("plant-machines", lacking, "Wheel loader")
    engineless = [
        job
        for job in jobs
        if job not in billed and not any(context.fleet.machine(one).kind in _PLANT_ENGINES for one in machines_of(job))
    ]
    if is_off_grid and engineless:
        season.ask_once("plant-machines", engineless, "Generator")
