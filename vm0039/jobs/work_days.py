"""The first and last days of a job's recycling, and whether its hours cover them."""

import datetime
from dataclasses import dataclass

from vm0039.records.findings import either
from vm0039.records.job_entries import AREA, BINDER, GALLONS, HOURS, MIX, OTHER_WORK, Record
from vm0039.records.season import Job, Known

from .machines import RECYCLERS
from .matching import TYPED
from .merging import answer_for, days_of, from_answer, warn_of_correction
from .quantities import Context, measure_for
from .views import grouped_by

# Records of one job may be this far apart, as when a crew sets up before a weekend.
_FEW_DAYS = datetime.timedelta(days=7)
# Oil may come some days ahead, and be booked a day late.
_EARLY, _LATE = datetime.timedelta(days=4), datetime.timedelta(days=1)
# This much of the work may fall on days without hours before they are taken to be missing.
_UNCOVERED_SHARE = 0.1
_UNCOVERED_OIL_SHARE = 0.25


@dataclass(frozen=True)
class _Sighting:
    """One source's first or last day."""

    day: datetime.date
    file: str
    citation: str


def settle_dates(job: Job, context: Context) -> str:
    """Put `start` and `end` in the job's facts. If they stay unknown, gives a phrase for how the sources disagree."""
    # With nothing but stated dates against the hours, either could be what is wrong.
    is_contradicted = _check_hours(job, context)
    doubts = []
    for fact in ("start", "end"):
        sightings = [] if is_contradicted and not job.is_typed else _sightings(job, fact, context)
        answer = answer_for(job, fact)
        known = None
        if sightings and (sightings[0].file == TYPED or all(_is_near(sightings[0], one, context) for one in sightings)):
            known = Known(sightings[0].day, tuple(dict.fromkeys(one.citation for one in sightings)))
        if answer and (known is None or (answer.job and not job.is_typed)):
            if known and known.value != answer.value:
                warn_of_correction(answer, known, job, context.season)
            known = from_answer(answer)
        if known:
            job.facts[fact] = known
        elif sightings:
            says = either(dict.fromkeys(f"{one.file} says {one.day}" for one in sightings), "and")
            doubts.append(f"for the {fact}, {says}")
    start, end = job.date("start"), job.date("end")
    if start and end and end < start:
        del job.facts["start"], job.facts["end"]
        doubts.append(f"the end, {end}, is before the start, {start}")
    elif start and end:
        _doubt_other_days(job, start, end, context)
    return "; ".join(doubts)


def _doubt_other_days(job: Job, start: datetime.date, end: datetime.date, context: Context) -> None:
    """Hours with no cost code, well after the recycling, are as likely the overlay's."""

    def is_apart(record: Record) -> bool:
        is_open = record.day and record.quantity and not (record.purpose or record.is_typed)
        return bool(is_open and record.day and not start - _EARLY <= record.day <= end + _EARLY)

    apart = list(filter(is_apart, job.counted.get(HOURS, ())))
    answer = answer_for(job, "other_days")
    if apart and answer is None:
        job.unsure |= {HOURS, GALLONS}
        context.season.ask("other-days", job, detail=f"{apart[0].item} has hours on {apart[0].day}")
    elif apart and answer and answer.value == OTHER_WORK:
        for quantity in {HOURS, GALLONS}.intersection(job.counted):
            job.counted[quantity] = [record for record in job.counted[quantity] if not is_apart(record)]


def _is_near(one: _Sighting, other: _Sighting, context: Context) -> bool:
    period = context.settings.monitoring_period
    sides = {(own.day.year, own.day < period.start, own.day > period.end) for own in (one, other)}
    return len(sides) == 1 and abs(one.day - other.day) <= _FEW_DAYS


def _sightings(job: Job, fact: str, context: Context) -> list[_Sighting]:
    """The surest first: the mix's tickets, the recycler's hours, the daily reports, any hours, and what is stated."""
    pick = min if fact == "start" else max
    hours = [] if HOURS in job.unsure else _worked(job, HOURS) or _dated_hours(job, context)
    mix = _worked(job, MIX)
    recycler = [record for record in hours if context.fleet.machine(record).kind in RECYCLERS]
    tickets = [record for record in mix if record.span == "load"]
    sightings = []
    # A whole job's area on one day is dated by its invoice.
    area = _worked(job, AREA) if len(_worked(job, AREA)) > 1 else []
    for records in (tickets, recycler, mix, area, [] if recycler or tickets else hours):
        if records:
            record = pick(records, key=lambda one: one.day or datetime.date.min)
            sightings.append(_Sighting(record.day or datetime.date.min, record.origin.file_name, record.citation))
    stated = grouped_by((one for one in job.stated if one.fact == fact), lambda one: one.origin.file)
    for file, own in sorted(stated.items()):
        first = next(one for one in own if one.value == pick(days_of(own)))
        sighting = _Sighting(pick(days_of(own)), first.origin.file_name, first.citation)
        sightings.insert(0 if file == TYPED else len(sightings), sighting)
    return sightings


def _worked(job: Job, quantity: str) -> list[Record]:
    """The fullest view of the quantity by the day, without the days on which nothing was done."""
    if quantity in job.unsure and any(one.unit != "ton" for one in job.counted.get(quantity, ())):
        return []
    for view in (job.counted.get(quantity, []), *job.checking.get(quantity, ())):
        if view and all(record.day for record in view):
            return [record for record in view if record.quantity]
    return []


def _hours_worked(job: Job, context: Context) -> tuple[list[Record], list[Record]]:
    """The hours that count, and those of them that are the recycler's."""
    hours = [one for one in job.counted.get(HOURS, ()) if one.quantity]
    return hours, [one for one in hours if context.fleet.machine(one).may_recycle]


def _dated_hours(job: Job, context: Context) -> list[Record]:
    """The days still show beside a total for a lesser machine: one that was answered, or any beside the recycler."""
    hours, recycler = _hours_worked(job, context)
    telling = recycler or [one for one in hours if not one.answer]
    return [one for one in hours if one.day] if all(one.day for one in telling) else []


def _check_hours(job: Job, context: Context) -> bool:
    """A job with half its hours must never look ready, as when one month's export was not sent.

    Says whether it is the stated dates that go beyond the hours.
    """
    hours, recycler = _hours_worked(job, context)
    # A total for another machine, such as a rented roller, says nothing of the recycler's days.
    if not hours or not all(record.day for record in recycler or hours) or HOURS in job.unsure:
        return False
    days = {record.day for record in hours if record.day}
    first, last = min(days), max(days)
    doubt, stated = "", []
    for quantity, share in ((MIX, _UNCOVERED_SHARE), (AREA, _UNCOVERED_SHARE), (BINDER, _UNCOVERED_OIL_SHARE)):
        records = _worked(job, quantity)
        if quantity == BINDER:
            missed = [one for one in records if one.day and not first - _EARLY <= one.day <= last + _LATE]
        else:
            missed = [one for one in records if one.day and not first <= one.day <= last] or [
                one for one in records if one.day not in days
            ]
        measure = measure_for(quantity, job, context)
        # Rows that all fall on other days are dated by their invoice, and show nothing.
        if len(missed) < len(records) and measure.total(missed) > share * measure.total(records):
            doubt = f"{missed[0].origin.file_name} has {quantity} on {missed[0].day}, with no hours"
        if records:
            break
    else:
        for fact in ("start", "end"):
            answer = answer_for(job, fact)
            stated += days_of([answer] if answer else (one for one in job.stated if one.fact == fact))
        if stated and (max(stated) - last > _FEW_DAYS / 2 or first - min(stated) > _FEW_DAYS / 2):
            doubt = f"the hours run from {first} to {last}, but the job from {min(stated)} to {max(stated)}"
    is_vouched_for = answer_for(job, "hours_complete")
    if doubt and not (is_vouched_for and is_vouched_for.value == "yes"):
        job.unsure |= {HOURS, GALLONS}
        context.season.ask("hours-missing", job, detail=doubt)
        return bool(stated)
    return False
