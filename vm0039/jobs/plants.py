"""A central plant's records that name no job. Jobs share a production only when they share such records."""

from vm0039.records.season import Job

from .hauls import settle_hauls
from .merging import merge_fact
from .quantities import PLANT_GALLONS, PLANT_HOURS, Context, add_up, is_material, measure_for
from .views import agree, described


def settle_plant(plant: Job, jobs: list[Job], context: Context) -> None:
    """Add up the plant's records. Where each job has its own too, they are two views of the same thing."""
    for fact in ("lb_per_gal", "residue", "grid_power", "subregion"):
        merge_fact(plant, fact, context.season)
    for job in jobs:
        # These may have been given for one of the plant's jobs.
        plant.facts = {fact: job.facts[fact] for fact in ("grid_power", "subregion") if fact in job.facts} | plant.facts
    add_up(plant, context, jobs)
    for quantity in shared_quantities(plant):
        with_own = [job for job in jobs if quantity in job.counted]
        if not with_own:
            continue
        measure = measure_for(quantity, plant, context)
        by_job = [record for job in with_own for record in job.counted[quantity]]
        own_total, plant_total = measure.total(by_job), measure.total(plant.counted[quantity])
        is_by_job = len(with_own) == len(jobs)
        if not agree(own_total, plant_total) and (is_by_job or own_total > plant_total):
            detail = f"{described(plant.counted[quantity], measure)} and, job by job, {described(by_job, measure)}"
            context.season.ask_once("disagree", jobs, quantity, detail)
        if is_by_job and (own_total > plant_total or agree(own_total, plant_total)):
            plant.checking[quantity].append(plant.counted.pop(quantity))
            continue
        for job in with_own:
            job.checking[quantity].append(job.counted.pop(quantity))
    settle_hauls(plant, context, jobs)


def shared_quantities(plant: Job) -> list[str]:
    """What makes the plant's jobs one production. Bills do not, since productions can share those."""
    return [own for own in plant.counted if is_material(own) or own in (PLANT_HOURS, PLANT_GALLONS)]
