"""The types of single values."""

import datetime
import re
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, Field

Process = Literal["CCPR", "CIR", "FDR"]
Mix = Literal["FSB", "emulsion"]
ProjectType = Literal["roadway", "patching"]
MassUnit = Literal["t", "kg", "lb", "short ton"]
MaterialUnit = Literal["t", "kg", "lb", "short ton", "gal"]
DistanceUnit = Literal["mi", "km"]
Way = Literal["one-way", "round-trip", "backhaul", "total"]
DistanceBasis = Literal["logged", "map"]
HoursBasis = Literal["operating", "labor", "speed", "fuel"]
YesOrNo = Literal["yes", "no"]
State = Literal[
    "AL", "AK", "AZ", "AR", "CA", "CO", "CT", "DE", "DC", "FL", "GA", "HI", "ID", "IL", "IN", "IA", "KS",
    "KY", "LA", "ME", "MD", "MA", "MI", "MN", "MS", "MO", "MT", "NE", "NV", "NH", "NJ", "NM", "NY", "NC",
    "ND", "OH", "OK", "OR", "PA", "RI", "SC", "SD", "TN", "TX", "UT", "VT", "VA", "WA", "WV", "WI", "WY",
    "AS", "GU", "MP", "PR", "VI",
]  # fmt: skip
STATES: tuple[str, ...] = get_args(State)

# What the readers, the checks and the reports need to know about a column.
Trait = Literal[
    "amount",  # how much there was, so that 0 is a statement
    "subject",  # what the row is a record of
    "dose",  # a small share of the mix, so that 1 under a "%" heading is 1%
    "descriptive",  # losing it changes no figure
    "switch",  # whether it is filled decides something, so "no" and "TBD" count as blank
    "cites-files",  # it may name files in the project's folder
    "lenient",  # older projects may use its heading for something else, so a fault in it is only a warning
]

# Far beyond any record, and near enough that no product or quotient of them overflows.
_LARGEST, _SMALLEST = 1e12, 1e-9
_YEARS = range(1990, 2200)


def _not_vanishing(value: float) -> float:
    if value < _SMALLEST:
        raise ValueError("It is too close to zero. Write the figure from the record.")
    return value


def _in_living_memory(value: datetime.date) -> datetime.date:
    if value.year not in _YEARS:
        raise ValueError(f"The year {value.year} cannot be right. Write the date like 2025-07-14.")
    return value


Quantity = Annotated[float, Field(ge=0, le=_LARGEST, allow_inf_nan=False)]
Positive = Annotated[float, Field(gt=0, le=_LARGEST, allow_inf_nan=False), AfterValidator(_not_vanishing)]
Share = Annotated[float, Field(gt=0, le=1, allow_inf_nan=False)]
Dose = Annotated[float, Field(ge=0, le=1, allow_inf_nan=False)]
Latitude = Annotated[float, Field(ge=-90, le=90, allow_inf_nan=False)]
Longitude = Annotated[float, Field(ge=-180, le=180, allow_inf_nan=False)]
Date = Annotated[datetime.date, AfterValidator(_in_living_memory)]
Name = Annotated[str, Field(min_length=1, max_length=200)]
Text = Annotated[str, Field(min_length=1, max_length=20_000)]


def column(help_text: str, *traits: Trait, unit: str | None = None, default: object = ...) -> Any:
    """Declare a required column. Its help and unit reach the schemas, the docs and the blank workbook."""
    extra: dict[str, Any] = {}
    if unit:
        extra["x-unit"] = unit
    if traits:
        extra["x-traits"] = list(traits)
    return Field(default, description=help_text, json_schema_extra=extra or None)


def optional(help_text: str, *traits: Trait, unit: str | None = None) -> Any:
    """Declare a column that may be blank or absent."""
    return column(help_text, *traits, unit=unit, default=None)


def name_key(name: str) -> str:
    """Names match whatever their case and spacing."""
    return " ".join(name.split()).casefold()


def number_key(number: str) -> str:
    """Ticket and meter numbers also match without their leading zeros, which Excel drops."""
    return re.sub(r"(?<![0-9])0+(?=[0-9])", "", name_key(number))
