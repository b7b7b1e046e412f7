"""A last guard against a misread column: a total that no job could have is no fact."""

from collections.abc import Iterator

from vm0039.base.formatting import figure
from vm0039.records.job_entries import BINDER, GALLONS, HOURS, MIX
from vm0039.records.season import Job
from vm0039.reference.aliases import spelling_key
from vm0039.rules.equations import tonnes_by_geometry

from .quantities import CEMENT, Context, answered_records, cargo_of, measure_for
from .views import grouped_by

# Far outside any real job. The checks warn of what is only unusual.
_SHARES_OF_MIX = {BINDER: (0.003, 0.12), CEMENT: (0, 0.15)}
_DENSITIES = (50, 250)
_GALLONS_AN_HOUR = 100
_SEASON_HOURS = 2500
_FACTS = {MIX: "amount_t", BINDER: "binder_t", CEMENT: "cement_t", HOURS: "hours", GALLONS: "gallons"}


def doubt_the_impossible(job: Job, context: Context) -> None:
    """Make the job wait on any such total. One that the user gave or confirmed stands."""
    answered = {
        (cargo_of(one.what), spelling_key(one.item) if one.what == HOURS else "") for one in answered_records(job)
    }
    for quantity, about, detail in list(_impossible(job, context)):
        if (quantity, spelling_key(about) if quantity == HOURS else "") not in answered and not job.is_typed:
            job.unsure.add(quantity)
            job.facts.pop(_FACTS[quantity], None)
            fact = quantity if quantity in (HOURS, GALLONS) else "quantity"
            context.season.ask("impossible", job, about, detail, (fact,))


def _impossible(job: Job, context: Context) -> Iterator[tuple[str, str, str]]:
    """Each quantity, with what an answer would be about and what was seen."""
    area, depth, tonnes = (job.number(fact) for fact in ("area_sqyd", "depth_in", "amount_t"))
    low, high = (tonnes_by_geometry(area or 0, depth or 0, density) for density in _DENSITIES)
    if tonnes and high and not low <= tonnes <= high:
        yield MIX, MIX, f"{figure(tonnes, 5)} t of mix does not fit {figure(area or 0)} SY at {figure(depth or 0)} in"
        return
    mix = tonnes or (low + high) / 2
    for material, (least, most) in _SHARES_OF_MIX.items():
        used = job.number(_FACTS[material])
        if used and mix and not least <= used / mix <= most:
            yield material, material, f"{figure(used, 5)} t of {material} is {used / mix:.1%} of the mix"
    start, end = job.date("start"), job.date("end")
    # A week is allowed for work before and after the recycler's.
    most_hours = 24 * ((end - start).days + 8) if start and end else _SEASON_HOURS
    for (name, _), own in grouped_by(job.counted.get(HOURS, ()), lambda one: (one.item, one.number)).items():
        hours = measure_for(HOURS, job, context).total(own)
        if name and hours > most_hours:
            yield HOURS, name, f"{name} has {figure(hours)} hours"
    hours, gallons = job.number("hours") or 0, job.number("gallons") or 0
    if hours and gallons > _GALLONS_AN_HOUR * hours:
        yield GALLONS, "", f"{figure(gallons)} gallons is too much for {figure(hours)} hours"
