"""Totals to date and meter readings. They are never added up, since each would count the same work again."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Floats, Ints, distinct_rows
from vm0039.records.findings import Level, Place, quoted

from .candidates import Candidates
from .identities import FUEL, HOURS, POWER, RESTARTING

_DAY_HOURS = 24
_MONTH_HOURS = 31 * _DAY_HOURS
# A few slips in typing must not hide a meter.
_MOSTLY = 0.75


@dataclass(frozen=True)
class AddedColumn:
    """A column of the file whose figures will be added up."""

    heading: str
    # One for each candidate, and NaN for those that do not come from this column. Hours are in hours.
    figures: Floats
    # Where to report it, and how this kind of mapping reads a running total.
    place: Place
    fix: str = "Name the column that has each row's own figure."
    # A dated row may hold a whole season's hours, as a timecard cannot.
    may_span_months: bool = False


def says_running_total(heading: str, is_numbered: bool) -> bool:
    """Whether the heading alone suggests it. `is_numbered` says that each row is a ticket or a receipt."""
    return _says_total(heading, is_numbered) or _says("counter", heading)


def _says_total(heading: str, is_numbered: bool) -> bool:
    return _says("to_date", heading) or (is_numbered and fits(patterns()["subtotal"], heading))


def _says(pattern: str, heading: str) -> bool:
    """What stands in brackets counts here, as in "Tons (to date)"."""
    return fits(patterns()[pattern], re.sub(r"[][()]", " ", heading))


def check_running_total(candidates: Candidates, keys: pd.DataFrame, column: AddedColumn) -> None:
    """Refuse a column that is shown to run on. One that only may gets a warning."""
    is_own = ~np.isnan(column.figures)
    if not is_own.any():
        return
    is_numbered = (keys["is_ticket"] | (keys["sort"] == FUEL)) & (keys["series"] != RESTARTING)
    level: Level | None = "error"
    if not _says_total(column.heading, bool(is_numbered.to_numpy()[is_own].all())):
        is_own &= candidates.live
        level = _level_by_figures(keys[is_own], column.figures[is_own], column)
    if level == "error":
        message = f"{quoted(column.heading)} holds running totals or meter readings, which must not be added up."
        candidates.findings.append(column.place.error("running-total", f"{message} {column.fix}"))
        candidates.set_aside(candidates.beside(is_own))
    elif level == "warning":
        message = (
            f"The figures under {quoted(column.heading)} look like a meter's readings, but they are added up. Check "
            "that each is the use for its own row, and not a running total."
        )
        candidates.findings.append(column.place.warning("running-total", message))


def _level_by_figures(keys: pd.DataFrame, figures: Floats, column: AddedColumn) -> Level | None:
    """Figures may climb by chance, and a meter's name may head each day's use. An error takes more than one sign."""
    is_counter = _says("counter", column.heading)
    names_meter = is_counter or bool(re.search(patterns()["meter_words"], column.heading, re.IGNORECASE))
    is_hours = (keys["sort"] == HOURS).all()
    if keys["is_ticket"].all() and not names_meter:
        return None
    if is_hours and not (figures > _DAY_HOURS).any():
        return None  # three days may well be 6, 7 and 8 hours long
    # A machine or a meter goes on counting from one job to the next.
    owners = keys["owner"].where(~keys["sort"].isin([HOURS, FUEL]), "")
    meters = keys["number"].where(keys["sort"] == POWER, "")
    series = distinct_rows([part.to_numpy() for part in (owners, keys["subject"], meters)], len(keys))[0]
    days = keys["day"].to_numpy()
    frame = pd.DataFrame({"figure": figures, "series": series, "day": days}).sort_values("day", kind="stable")
    steps = frame.groupby("series")["figure"].diff().dropna().to_numpy()

    if is_hours and is_hour_meter(np.where(np.isnat(days), np.nan, figures), series, days):
        if len(steps) or not column.may_span_months:
            return "error"
        return "warning"
    climbs = not is_hours and is_register(figures, series, days)
    if not names_meter:
        return "warning" if climbs else None
    never_falls = bool((steps >= 0).all() and steps.any())
    if climbs or (never_falls and is_counter):
        return "error"
    # A few bills may each be higher than the last, and so may a machine's hours on jobs that are listed by size.
    is_in_order = not np.isnat(days).any() or (np.diff(figures) > 0).all()
    if len(steps) > 1 and (steps > 0).all() and is_in_order and not (keys["sort"] == POWER).all():
        return "error"
    if is_counter or never_falls:
        return "warning"
    return None


def rises(readings: Floats, meters: Ints, days: NDArray[np.datetime64]) -> tuple[Floats, Floats]:
    """How far each reading is above its meter's one before, and the days between. Both are NaN for the first."""
    frame = pd.DataFrame({"reading": readings, "day": days, "meter": meters}).dropna().sort_values(["day", "reading"])
    steps = frame.groupby("meter")[["reading", "day"]].diff().reindex(range(len(readings)))
    return steps["reading"].to_numpy().round(9), steps["day"].to_numpy() / np.timedelta64(1, "D")


def is_hour_meter(hours: Floats, machines: Ints, days: NDArray[np.datetime64]) -> bool:
    """Whether some machine's figures climb as a clock does, to more hours than have passed since the one before."""
    known = hours[hours > 0]
    if len(known) and np.median(known) > _MONTH_HOURS:
        return True
    steps, gaps = rises(hours, machines, days)
    # Cards of one day have no order.
    steps = np.where(gaps > 0, steps, np.nan)
    for machine in np.unique(machines[np.isfinite(steps) & (hours > _DAY_HOURS)]):
        own = (machines == machine) & np.isfinite(steps)
        room = _DAY_HOURS * gaps[own]
        ticks = (steps[own] >= 0) & (steps[own] <= room + _DAY_HOURS)
        too_many = hours[own] > room
        # One long day after an ordinary one is a slip on a card, and no meter.
        started_high = (hours[own] - steps[own] > _DAY_HOURS).any()
        if ticks.mean() >= _MOSTLY and too_many.any() and started_high and (steps[own] > 0).any():
            return True
    return False


def is_register(values: Floats, meters: Ints, days: NDArray[np.datetime64]) -> bool:
    """Whether the figures only ever climb, by steps that are small beside them, as an electric meter's do."""
    steps, gaps = rises(values, meters, days)
    steps, values = steps[gaps > 0], values[gaps > 0]
    return len(steps) > 3 and bool((steps >= 0).all() and steps.any() and np.median(steps) < np.median(values) / 4)
