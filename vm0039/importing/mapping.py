"""The mapping file: which column is which, and what each job, product and machine stands for."""

import textwrap
from collections.abc import Mapping
from typing import Annotated, Any, Literal

import yaml
from pydantic import BeforeValidator, Field

from vm0039.records.document import Document, as_typed
from vm0039.records.fields import DistanceBasis, Name, Positive, Quantity, Share, Text
from vm0039.records.settings import DateOrder

Kind = Literal["tickets", "timecards", "bills"]
SKIP, MIX = "skip", "mix"
# Stands for a job's haul where its trips are recorded elsewhere.
NO_TRIPS = -1.0
_Number = as_typed("number")


def _miles(value: object) -> object:
    return str(NO_TRIPS) if isinstance(value, str) and value.casefold() == "none" else value


class Haul(Document):
    haul_miles: Annotated[float, Field(ge=NO_TRIPS, le=10_000), _Number, BeforeValidator(_miles)] | None = None
    way: Literal["one-way", "round-trip", "backhaul"] = "one-way"
    basis: DistanceBasis = "map"
    origin: Text | None = None
    destination: Text | None = None


class Job(Haul):
    site: Name | None = None
    production: Name | None = None


class Product(Haul):
    counts_as: Name | None = None
    residue: Annotated[Share, as_typed("share")] | None = None
    factor: Annotated[Quantity, _Number] | None = None
    factor_source: Text | None = None


class Machine(Document):
    equipment: Name | None = None
    manufacturer: Name | None = None
    hp: Annotated[Positive, _Number] | None = None
    factor: Annotated[Quantity, _Number] | None = None
    factor_source: Text | None = None


class ExportMapping(Document):
    """How one contractor's export becomes project rows."""

    format: Annotated[Literal[1], as_typed("format")] = Field(description="The version of this format: 1.")
    kind: Kind = Field(description="tickets, timecards or bills.")
    columns: dict[str, str | None] = Field(description="The export's heading for each role.")
    date_order: DateOrder | None = Field(None, description="How to read 6/7/2025: month-first or day-first.")
    unit: Name | None = Field(None, description="The unit where the export names none, or only a bare ton.")
    ticket_numbers_restart: bool = Field(False, description="yes if numbers start again for each job and day.")
    basis: Literal["operating", "labor"] = Field("operating", description="operating (engine) or labor hours.")
    production: Name | None = Field(None, description="The production that bears the bills.")
    plant: Name | None = Field(None, description="Or the plant whose productions share them.")
    subregion: Name | None = Field(None, description="The plant's eGRID subregion.")
    statuses: dict[str, Literal["count", "void"] | None] = Field({}, description="count or void.")
    products: dict[str, Product | None] = Field(
        {}, description="counts_as is mix (cold mix laid), a material such as bitumen, or skip."
    )
    machines: dict[str, Machine | None] = Field({}, description="equipment is a class of Appendix 2, or skip.")
    jobs: dict[str, Job | None] = Field(
        {},
        description="Name a site, a production, or `site: skip`. haul_miles is each ticket's haul, or none if trips "
        "are recorded elsewhere. basis is logged, or map with its origin and destination.",
    )


def mapping_text(data: Mapping[str, Any]) -> str:
    parts = ["# How `vm0039 import` reads this export. Correct it, and reuse it with --mapping.\n"]
    for key, value in data.items():
        dumped = yaml.safe_dump({key: value}, sort_keys=False, allow_unicode=True, width=200)
        remark = textwrap.indent(textwrap.fill(ExportMapping.model_fields[key].description or "", 100), "# ")
        comment = f"\n{remark}\n" if key not in ("format", "kind") else ""
        parts.append(comment + dumped.replace(": null\n", ":\n"))
    return "".join(parts)
