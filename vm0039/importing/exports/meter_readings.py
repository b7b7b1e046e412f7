"""Running meter readings, of which only the rise from one to the next counts."""

import numpy as np
from numpy.typing import NDArray

from vm0039.importing.screening.running_totals import rises
from vm0039.records.arrays import Floats, Ints

from .export import Export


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
