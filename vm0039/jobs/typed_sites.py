"""The project's own sites and rows as facts and records, so that a file about one of them adds only what is new."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from vm0039.records.fields import name_key
from vm0039.records.job_entries import AREA, GALLONS, HOURS, KWH, LOADS, MIX, Fact, Origin, Record
from vm0039.records.rows import Row
from vm0039.records.season import Job
from vm0039.records.table import Table
from vm0039.reference.material_names import recognize_material

from .matching import TYPED
from .meanings import meaning_of
from .quantities import cargo_of

Tables = Mapping[str, Table[Row]]
_OF_SITE = ("state", "start", "end", "depth_in", "road", "county", "project_type")
_OF_PRODUCTION = ("process", "mix", "density", "design_binder", "design_cement", "grid_power")


def typed_facts(tables: Tables) -> Iterator[Fact]:
    """What the sites table and the productions table say of each site."""
    productions = {name_key(row.production or ""): row for row in _rows(tables["productions"])}
    for site in _rows(tables["sites"]):
        production = productions.get(name_key(site.production or ""))
        if not site.site or production is None:
            continue
        contractor = site.contractor or production.contractor or ""
        values = {fact: getattr(site, fact) for fact in _OF_SITE} | {"left_out": site.excluded}
        values |= {fact: getattr(production, fact) for fact in _OF_PRODUCTION}
        for fact, value in values.items():
            if value is not None:
                yield Fact(fact, value, Origin(TYPED), site.site, contractor)


def take_typed_rows(job: Job, tables: Tables) -> None:
    """Give a typed site its production's name, and its rows as records."""
    at = [name_key(row.site or "") for row in _rows(tables["sites"])].index(name_key(job.name))
    site = _rows(tables["sites"])[at]
    job.site, job.production = site.site, site.production
    made_by = (
        row for row in _rows(tables["productions"]) if name_key(row.production or "") == name_key(job.production)
    )
    plant = next(made_by).plant

    def own(table: str) -> Iterator[tuple[Any, Record]]:
        rows = tables[table]
        has_site = rows.filled("site") if "site" in rows.columns else np.zeros(len(rows), dtype=bool)
        is_own = np.zeros(len(rows), dtype=bool)
        owners = (("site", job.site, has_site), ("production", job.production, ~has_site), ("plant", plant, ~has_site))
        for column, name, among in owners:
            if name and column in rows.columns:
                is_own |= among & rows.equals(
                    column, *(one for one in rows.labels(column) if name_key(one) == name_key(name))
                )
        # All typed rows count, so they have one origin, and none is taken for a copy of another.
        record = Record("", 0, "", Origin(f"the {table} table"), job=job.name, layout=TYPED, is_typed=True)
        for row in rows.records(np.flatnonzero(is_own)):
            date = getattr(row, "date", None)
            yield row, replace(record, span="day" if date else "total", date=date)

    records = [replace(one, what=MIX, quantity=row.weight, unit=row.unit, span="load") for row, one in own("loads")]
    stated = Record(MIX, site.amount, site.unit or "", Origin(TYPED), job=job.name, layout=TYPED, is_typed=True)
    if site.amount and not records:
        records.append(stated)
    if site.area_sqyd:
        records.append(replace(stated, what=AREA, quantity=site.area_sqyd, unit="sqyd"))
    for row, one in own("materials"):
        what = recognize_material(row.material or "") or row.material
        records.append(replace(one, what=what, quantity=row.quantity, unit=row.unit))
    for row, one in own("trips"):
        cargo = cargo_of(meaning_of(row.cargo or ""))
        is_mix = row.site and not recognize_material(row.cargo or "") and job.text("process") == "CCPR"
        records.append(replace(one, what=LOADS, item=MIX if is_mix else cargo, quantity=row.trips or 0, unit=LOADS))
    for row, one in own("equipment"):
        one = replace(one, item=row.model or row.equipment, at_plant=not row.site)
        if row.hours:
            records.append(replace(one, what=HOURS, quantity=row.hours * (row.count or 1), unit="h"))
        if row.gallons:
            records.append(replace(one, what=GALLONS, quantity=row.gallons, unit="gal"))
    records += [replace(one, what=KWH, quantity=row.kwh, unit="kWh") for row, one in own("electricity")]
    job.records += [record for record in records if record.what and record.unit and record.quantity is not None]


def _rows(table: Table[Row]) -> tuple[Any, ...]:
    return table.all_records
