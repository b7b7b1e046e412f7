"""What one monitoring period hands on to the next."""

import datetime
import math
import re
from typing import Annotated

from pydantic import BeforeValidator, Field

from .arrays import Mask
from .document import Document, as_typed
from .fields import Name, Quantity
from .rows import Row
from .table import Table
from .typed_text import one_or_many

# The note of each carried row has these words. They change no figure, but `check` and `import` look for them.
CARRIED_NOTE = "Carried over from the period"
_SHARE = re.compile(rf"{CARRIED_NOTE} that ended on [\d-]+: (\d+(?:\.\d+)?)% of")
# A note gives a share to this many decimals of a percent, so a record agrees with its carried row this closely.
_SHARE_DECIMALS, SHARE_TOLERANCE = 4, 1e-4
# The columns that a shared row's emissions are in proportion to.
SHARED_AMOUNTS = ("amount", "quantity", "trips", "distance", "hours", "gallons", "kwh")
# The project's folder for the mappings of earlier imports.
MAPPINGS = "mappings"
MAPPING_SUFFIX = ".mapping.yaml"
# The folder of what else `next` brings from earlier periods.
EARLIER = "earlier"

SignedTco2e = Annotated[float, Field(ge=-1e12, le=1e12, allow_inf_nan=False), as_typed("number")]


class CarriedWork(Document):
    """A production with sites that finished after a period's end."""

    production: Name = Field(description="A production with work left for the next period.")
    sites: Annotated[tuple[Name, ...], BeforeValidator(one_or_many)] = Field((), description="Its unfinished sites.")
    tco2e: Annotated[Quantity, as_typed("number")] = Field(
        description="The emissions of its materials, trips and equipment that were carried over."
    )


def carried_note(note: str | None, end: datetime.date, share: float, whole: str) -> str:
    """A row's note once it is carried. `whole` is what the row had, such as "60 t", if only a share is carried."""
    remark = f"{CARRIED_NOTE} that ended on {end}"
    if whole:
        percent = f"{100 * share:.{_SHARE_DECIMALS}f}".rstrip("0").rstrip(".")
        remark += f": {percent}% of {whole}"
    return f"{note or ''} ({remark}.)".lstrip()


def share_in(note: object) -> float:
    """The part of its record that the row with this note holds. It is 1 unless a share of the row was carried."""
    return math.prod(float(percent) / 100 for percent in _SHARE.findall(str(note)))


def carried_rows(table: Table[Row]) -> Mask:
    """The rows that `vm0039 next` carried over."""
    return table.matches("note", re.compile(CARRIED_NOTE), CARRIED_NOTE.lower())
