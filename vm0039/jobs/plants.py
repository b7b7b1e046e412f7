"""A central plant's records that name no job. Jobs share a production only when they share such records."""

from dataclasses import replace

from vm0039.records.job_entries import KWH, Record
from vm0039.records.season import Job
from vm0039.rules.rates import BINDERS

from .hauls import mean_miles, settle_hauls
from .merging import merge_fact
from .quantities import OIL_OF, PLANT_GALLONS, PLANT_HOURS, Context, add_up, is_material, measure_for
from .views import agree, described


def settle_plant(plant: Job, jobs: list[Job], context: Context) -> None:
    """Add up the plant's records. Where each job has its own too, they are two views of the same thing."""
    for fact in ("lb_per_gal", "residue", "grid_power", "subregion"):
        merge_fact(plant, fact, context.season)
    for job in jobs:
        # These may have been given for one of the plant's jobs.
        plant.facts = {fact: job.facts[fact] for fact in ("grid_power", "subregion") if fact in job.facts} | plant.facts
    residues = [job.facts["residue"] for job in jobs if "residue" in job.facts]
    if residues:
        plant.facts.setdefault("residue", max(residues, key=lambda known: known.value))
    add_up(plant, context, jobs)
    for quantity in (*shared_quantities(plant), KWH):
        # A delivery that was added to a job is more of it, and no second view of the plant's.
        added = {job: _take_added(job, quantity) for job in jobs}
        if with_own := [job for job in jobs if quantity in job.counted and quantity in plant.counted]:
            _count_once(quantity, plant, jobs, with_own, context)
        for job in filter(added.get, jobs):
            job.counted[quantity] = [*job.counted.get(quantity, ()), *added[job]]
    settle_hauls(plant, context, jobs)


def _take_added(job: Job, quantity: str) -> list[Record]:
    records = job.counted.get(quantity, [])
    added = [record for record in records if record.is_added]
    if added:
        job.counted[quantity] = [record for record in records if not record.is_added]
        if not job.counted[quantity]:
            del job.counted[quantity]
    return added


def _count_once(quantity: str, plant: Job, jobs: list[Job], with_own: list[Job], context: Context) -> None:
    measure = measure_for(quantity, plant, context)
    by_job = [record for job in with_own for record in job.counted[quantity]]
    layouts, machines = {record.layout for record in by_job}, set(map(context.fleet.slot, by_job))
    oils = {OIL_OF.get(job.text("mix")) for job in with_own}

    def is_more(record: Record) -> bool:
        """Rows of the same log that name no job are more work, and so are those of another machine or oil."""
        is_other_machine = measure.slot and "" not in machines and context.fleet.slot(record) not in ("", *machines)
        is_other_oil = record.what in BINDERS and record.what not in oils
        return record.layout in layouts or bool(is_other_machine) or is_other_oil

    rival = [record for record in plant.counted[quantity] if not is_more(record)]
    if not rival:
        return
    own_total, plant_total = measure.total(by_job), measure.total(rival)
    is_by_job = len(with_own) == len(jobs)
    if not agree(own_total, plant_total) and (is_by_job or own_total > plant_total):
        detail = f"{described(rival, measure)} and, job by job, {described(by_job, measure)}"
        context.season.ask_once("disagree", jobs, quantity, detail)
    if own_total < plant_total and not (is_by_job and agree(own_total, plant_total)):
        for job in with_own:
            job.checking[quantity].append(job.counted.pop(quantity))
        return
    plant.checking[quantity].append(rival)
    plant.counted[quantity] = list(filter(is_more, plant.counted[quantity]))
    if not plant.counted[quantity]:
        del plant.counted[quantity]
    for job in with_own:
        # The plant's receipts still say how far each job's supplies came.
        of_its_kind = [one for one in rival if one.what == OIL_OF.get(job.text("mix"))]
        if miles := mean_miles(of_its_kind or rival):
            job.stated.append(replace(miles, about=quantity))


def shared_quantities(plant: Job) -> list[str]:
    """What makes the plant's jobs one production. Bills do not, since productions can share those."""
    return [own for own in plant.counted if is_material(own) or own in (PLANT_HOURS, PLANT_GALLONS)]
