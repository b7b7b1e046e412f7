"""Totals to date and meter readings. They are never added up, since each would count the same work again."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Floats, Ints, distinct_rows
from vm0039.records.findings import Place, quoted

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


def says_running_total(heading: str, is_numbered: bool) -> bool:
    """Whether the heading alone shows it. `is_numbered` says that each row is a ticket or a receipt."""
    # What stands in brackets counts here, as in "Tons (to date)".
    words = re.sub(r"[][()]", " ", heading)
    return fits(patterns()["to_date"], words) or (is_numbered and fits(patterns()["subtotal"], heading))


def check_running_total(candidates: Candidates, keys: pd.DataFrame, column: AddedColumn) -> None:
    """Refuse a column that is shown to run on. Figures may climb by chance, so that alone gets only a warning."""
    is_own = ~np.isnan(column.figures)
    if not is_own.any():
        return
    is_tickets = bool(keys["is_ticket"].to_numpy()[is_own].all())
    is_numbered = (keys["is_ticket"] | (keys["sort"] == FUEL)) & (keys["series"] != RESTARTING)
    names_meter = bool(re.search(patterns()["meter_words"], column.heading, re.IGNORECASE))
    is_running = says_running_total(column.heading, bool(is_numbered.to_numpy()[is_own].all()))
    climbs = False
    if not is_running and (names_meter or not is_tickets):
        is_own &= candidates.live
        own, figures = keys[is_own], column.figures[is_own]
        # A machine or a meter goes on counting from one job to the next.
        owners = own["owner"].where(~own["sort"].isin([HOURS, FUEL]), "")
        meters = own["number"].where(own["sort"] == POWER, "")
        series = distinct_rows([part.to_numpy() for part in (owners, own["subject"], meters)], len(own))[0]
        days = own["day"].to_numpy()
        is_running = names_meter and _only_rises(figures, series, days)
        if (own["sort"] == HOURS).all():
            # Three days may well be 6, 7 and 8 hours long.
            is_running &= bool((figures > _DAY_HOURS).any())
            is_running |= is_hour_meter(np.where(np.isnat(days), np.nan, figures), series, days)
        else:
            climbs = is_register(figures, series, days)
    if is_running or (climbs and names_meter):
        message = f"{quoted(column.heading)} holds running totals or meter readings, which must not be added up."
        candidates.findings.append(column.place.error("running-total", f"{message} {column.fix}"))
        candidates.set_aside(candidates.beside(is_own))
    elif climbs:
        message = (
            f"The figures under {quoted(column.heading)} only ever rise, as a meter's readings do, but they are added "
            "up. Check that each is the use for its own row, and not a running total."
        )
        candidates.findings.append(column.place.warning("running-total", message))


def _only_rises(figures: Floats, series: Ints, days: NDArray[np.datetime64]) -> bool:
    """In the order of their days, or else of their rows. One rise is enough only if it is small beside the figures."""
    frame = pd.DataFrame({"figure": figures, "series": series, "day": days}).sort_values("day", kind="stable")
    steps = frame.groupby("series")["figure"].diff().dropna().to_numpy()
    if len(steps) == 1:
        return bool(0 < steps[0] < np.median(figures) / 4)
    return len(steps) > 1 and bool((steps > 0).all())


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
