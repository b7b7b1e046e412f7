"""Running meter readings. They are never added up: the use is the rise from one reading to the next."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.importing.exports.export import Export
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Floats, Ints

_DAY_HOURS = 24
_MONTH_HOURS = 31 * _DAY_HOURS
# A few slips in typing must not hide a meter.
_MOSTLY = 0.75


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


def doubt_register(export: Export, role: str, meters: Ints, days: NDArray[np.datetime64]) -> None:
    """Figures may climb by chance, so with no sign in the heading they get only a warning."""
    if export.live.any() and is_register(export.figures(role)[0], meters, days):
        message = (
            f"The figures under {export.named(role)} only ever rise, as a meter's readings do, but they are added up. "
            "Check that each is the use for its own row, and not a running total."
        )
        export.findings.append(export.place(None, role).warning("running-total", message))


def refuse_running_total(export: Export, role: str, by_figures: bool = False, instead: str | None = None) -> bool:
    """Refuse a role whose heading or figures show a running total. `instead` is the role that reads one."""
    headings = export.headings.get(role, ())
    if not by_figures and not any(fits(patterns()["running_total"], heading) for heading in headings):
        return False
    fix = "Name the column that has each row's own figure."
    if instead:
        fix = f"In the mapping, name it as `{instead}` and leave `{role}` blank, so that only its rise counts."
    message = f"{export.named(role)} holds running totals or meter readings, which must not be added up. {fix}"
    export.findings.append(export.place(None, role).error("running-total", message))
    export.live[:] = False
    return True


def use_between_readings(
    export: Export, role: str, meters: Ints, days: NDArray[np.datetime64]
) -> tuple[Floats, Floats]:
    """Each live reading's rise, and the days that it took. A meter's first reading gives none, and is dropped."""
    readings, _ = export.figures(role)
    export.require(np.isnan(readings), role)
    steps, gaps = rises(np.where(export.live, readings, np.nan), meters, days)
    message = "This reading is lower than the one before it. Correct it, or import each meter's readings separately."
    export.refuse(steps < 0, "invalid-value", message, role)
    message = (
        "This is the meter's first reading in the file, so the use up to it is unknown and does not count. If there "
        "was work before it, start the file with an earlier reading."
    )
    export.flag(np.isnan(steps), "warning", "first-reading", message, role)
    export.drop(np.isnan(steps), "first reading of a meter")
    return steps, gaps
