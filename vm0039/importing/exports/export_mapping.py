"""The mapping file: which column is which, and what each job, product and machine stands for."""

import re
import textwrap
from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal

import yaml
from pydantic import BeforeValidator, Field, PlainSerializer, WrapValidator

from vm0039.files.keys.trees import Tree, read_yaml
from vm0039.records.document import Document, as_typed
from vm0039.records.fields import DistanceBasis, Name, Positive, Quantity, Share, Text
from vm0039.records.findings import Fault, Place
from vm0039.records.settings import DateOrder

ExportKind = Literal["tickets", "timecards", "fuel", "bills"]
# A mapping of the kind "table" has a form of its own, in the package `tables`.
Kind = Literal[ExportKind, "table"]
SKIP, MIX, DIESEL = "skip", "mix", "diesel"
# The heading of each role. A role of quantities may have several, which are added up.
Columns = Mapping[str, str | list[str] | None]
# Stands for a job's haul where its trips are recorded elsewhere.
NO_TRIPS = -1.0
_Number = as_typed("number")
_FIRST_LINE = "# How `vm0039 import` reads this export. You can correct it, and reuse it with --mapping.\n"
# Release 0.1.0 began its mappings with this line, and saved a haul of none as -1.0.
_OLD_FIRST_LINE = "# How `vm0039 import` reads this export. Correct it, and reuse it with --mapping."
_OLD_NONE = re.compile(r"(?<= haul_miles: )-1\.0(?=\s*$)", re.MULTILINE)


def _read_miles(value: object, read_number: Callable[[object], float]) -> float:
    if isinstance(value, str) and value.strip().casefold() == "none":
        return NO_TRIPS
    miles = read_number(value)
    if miles < 0:
        message = f"A haul cannot be {miles:g} miles. Write the miles, or none if the trips are recorded elsewhere."
        raise Fault("invalid-value", message)
    return miles


def _write_miles(miles: float) -> float | str:
    if miles == NO_TRIPS:
        return "none"
    return miles


_Miles = Annotated[float, Field(le=10_000), _Number, WrapValidator(_read_miles), PlainSerializer(_write_miles)]


def _listed(value: object) -> object:
    if isinstance(value, str):
        return [value]
    return value


class HaulEntry(Document):
    """The trip that each ticket stands for."""

    haul_miles: _Miles | None = None
    way: Literal["one-way", "round-trip", "backhaul"] = "one-way"
    basis: DistanceBasis = "map"
    origin: Text | None = None
    destination: Text | None = None


class Job(HaulEntry):
    """Where a job's records belong."""

    site: Name | None = None
    production: Name | None = None


class Product(HaulEntry):
    """What a product on a ticket or a fuel receipt is."""

    counts_as: Name | None = None
    residue: Annotated[Share, as_typed("share")] | None = None
    factor: Annotated[Quantity, _Number] | None = None
    factor_source: Text | None = None


class Machine(Document):
    """What a machine on a timecard or a fuel receipt is."""

    equipment: Name | None = None
    manufacturer: Name | None = None
    model: Name | None = None
    at_plant: bool = False
    hp: Annotated[Positive, _Number] | None = None
    factor: Annotated[Quantity, _Number] | None = None
    factor_source: Text | None = None


class ExportMapping(Document):
    """How one contractor's export becomes project rows."""

    format: Annotated[Literal[1], as_typed("format")] = Field(description="The version of this format: 1.")
    kind: ExportKind = Field(description="tickets, timecards, fuel or bills.")
    columns: dict[str, str | list[str] | None] = Field(
        description="The export's heading for each role. Give a list to add up several columns of hours or usage."
    )
    ignore: Annotated[list[str], BeforeValidator(_listed)] = Field(
        [], description="Columns and sheets that do not affect the records. Listing one here settles its warning."
    )
    date_order: DateOrder | None = Field(None, description="How to read 6/7/2025: month-first or day-first.")
    unit: Name | None = Field(None, description='The unit to use where the export gives none, or says only "ton".')
    ticket_numbers_restart: bool = Field(False, description="yes if the numbers start again for each job and day.")
    basis: Literal["operating", "labor"] = Field("operating", description="operating (engine) or labor hours.")
    production: Name | None = Field(None, description="The production that used this electricity.")
    plant: Name | None = Field(None, description="Or the plant, if several productions share the bills.")
    subregion: Name | None = Field(None, description="The plant's eGRID subregion.")
    statuses: dict[str, Literal["count", "void"] | None] = Field({}, description="Write count or void for each status.")
    types: dict[str, Literal["count", "skip"] | None] = Field(
        {}, description="Write count for electricity that the plant drew from the grid, and skip for anything else."
    )
    products: dict[str, Product | None] = Field(
        {},
        description="On tickets, counts_as is mix (cold mix laid), a material such as bitumen, or skip. On fuel "
        "receipts it is diesel or skip.",
    )
    machines: dict[str, Machine | None] = Field(
        {},
        description="equipment is a kind of machine such as paver, other for a kind that VM0039 does not list, or "
        "skip. `at_plant: yes` charges it to the plant, whichever job the record names.",
    )
    jobs: dict[str, Job | None] = Field(
        {},
        description="Name a site or a production, or write `site: skip`. On tickets, haul_miles is each load's haul, "
        "or none if the trips are recorded elsewhere. basis is logged, or map with an origin and a destination.",
    )


def headings_by_role(columns: Columns) -> dict[str, list[str]]:
    """The roles that have a heading, each with a list of them."""
    listed = {}
    for role, headings in columns.items():
        if isinstance(headings, str):
            listed[role] = [headings]
        elif headings:
            listed[role] = headings
    return listed


def read_mapping(text: str, place: Place) -> Tree:
    """A saved mapping's keys, whichever release saved it."""
    if text.startswith(_OLD_FIRST_LINE):
        text = _OLD_NONE.sub("none", text)
    return read_yaml(text.encode(), place)


def mapping_text(data: Mapping[str, Any]) -> str:
    """A mapping as YAML, with a comment that explains each key."""
    parts = [_FIRST_LINE]
    for key, value in data.items():
        if key not in ("format", "kind"):
            remark = textwrap.fill(ExportMapping.model_fields[key].description or "", 100)
            parts.append(f"\n{textwrap.indent(remark, '# ')}\n")
        dumped = yaml.safe_dump({key: value}, sort_keys=False, allow_unicode=True, width=200)
        parts.append(dumped.replace(": null\n", ":\n"))
    return "".join(parts)
