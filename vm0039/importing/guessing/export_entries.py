"""A first guess at what an export's jobs, products and machines are. What it cannot tell stays blank."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from vm0039.files.tables.headers import MEASURES, unit_in
from vm0039.importing.exports.export import BLANK, EVERY_ROW, Export
from vm0039.importing.exports.export_mapping import DIESEL, MIX, SKIP, ExportKind
from vm0039.importing.screening.voids import is_void_column
from vm0039.importing.unused_columns import figures_in, harmless_columns, in_other_units
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.fields import name_key
from vm0039.records.project import Project
from vm0039.records.typed_text import yes_or_no
from vm0039.reference.aliases import phrases_in, proper_name, spelling_key
from vm0039.reference.machine_names import read_machine_name, unlisted_kinds
from vm0039.reference.material_names import recognize_material
from vm0039.reference.methodology import load_methodology
from vm0039.reference.units import ratio

from .export_columns import is_usage_part

_OPEN_HAUL = {"haul_miles": None, "way": "one-way", "basis": "map", "origin": None, "destination": None}
_AMOUNT_ROLES = ("net", "run", "overtime", "idle", "down", "quantity", "usage")


def guess_entries(kind: ExportKind, exports: Sequence[Export], project: Project) -> dict[str, Any]:
    """The keys of a mapping that follow its columns."""

    def labels(role: str) -> list[str]:
        return list({name_key(text): text for export in exports for text in export.labels(role).texts}.values())

    first = exports[0]
    entries: dict[str, Any] = {}
    if kind == "bills":
        return _bill_entries(first, labels("type"), project)
    if "status" in first:
        entries["statuses"] = {label: _status(label, first.heading("status")) for label in labels("status")}
    jobs = {label: _owner(label, project) for label in labels("job")}
    if kind == "tickets":
        return {
            "unit": _weight_unit(first),
            "ticket_numbers_restart": fits("^load", first.heading("ticket")),
            **entries,
            "products": {label: _product(label) for label in labels("product")},
            "jobs": {label: owner | _OPEN_HAUL for label, owner in jobs.items()},
        }
    if kind == "timecards":
        entries["basis"] = "labor" if fits("^labou?r", first.heading("run")) else "operating"
    else:
        if "unit" not in first and not unit_in(first.heading("quantity"), MEASURES):
            entries["unit"] = None
        entries["products"] = {label: _fuel(label, first.heading("quantity")) for label in labels("product")}
    has_plant = _are_central_plant_jobs(list(jobs.values()), project)
    return entries | {
        "machines": {label: _machine(label, has_plant, project) for label in labels("machine")},
        "jobs": jobs,
    }


def unread_columns(export: Export) -> dict[int, str]:
    """The headings, by column, that have no role and void no row."""
    return {index: heading for index, heading in export.unused.items() if not is_void_column(heading)}


def guess_ignore(exports: Sequence[Export]) -> list[str]:
    """The columns that are shown to be harmless on every sheet."""
    harmless = [_harmless(export) for export in exports]
    return [heading for heading in harmless[0] if all(heading in others for others in harmless)]


def _harmless(export: Export) -> list[str]:
    unread = unread_columns(export)
    found = harmless_columns(export.grid, export.body, unread, export.indexes(*_AMOUNT_ROLES))

    def figures(index: int) -> Any:
        return np.nan_to_num(figures_in(export.grid.columns[index], export.body))

    for index, heading in unread.items():
        if "run" in export and fits(patterns()["all_hours"], export.heading("run")):
            # Engine time has these in it.
            is_part = fits("idl|transit|driv|travel|moving|work|pto", heading) and figures(index).any()
            if is_part and (figures(index) <= figures(export.indexes("run")[0])).all():
                found.append(heading)
        if "usage" in export and fits(patterns()["sent_to_grid"], heading) and figures(index).any():
            found.append(heading)
    parts = [index for index, heading in unread.items() if is_usage_part(heading)]
    if "usage" in export and parts and np.allclose(sum(map(figures, parts)), figures(export.indexes("usage")[0])):
        found += [unread[index] for index in parts]
    return list(dict.fromkeys(found))


def _bill_entries(export: Export, types: list[str], project: Project) -> dict[str, Any]:
    entries: dict[str, Any] = {}
    if "unit" not in export and not unit_in(export.heading("usage") or export.heading("reading"), MEASURES):
        entries["unit"] = None
    plants = [record for record in project.productions.all_records if record.process == "CCPR"]
    entries |= {"production": None, "plant": None, "subregion": None}
    if len(plants) == 1:
        entries["production"] = plants[0].production
    elif len({record.plant for record in plants}) == 1:
        entries["plant"] = plants[0].plant
    if len(subregions := project.electricity.labels("subregion")) == 1:
        entries["subregion"] = subregions[0]
    if "type" in export:
        entries["types"] = {label: _service(label) for label in types}
    return entries


def _service(label: str) -> str | None:
    words = re.sub(r"[][()]", " ", label)
    if fits(patterns()["other_service"], words) or fits(patterns()["sent_to_grid"], words):
        return SKIP
    if fits(patterns()["electricity"], words):
        return "count"
    return None


def _weight_unit(export: Export) -> str | None:
    """The net's unit, where it states none but the same weight in another unit shows it."""
    if "net" not in export or "unit" in export or unit_in(export.heading("net"), MEASURES):
        return None
    net = figures_in(export.grid.columns[export.indexes("net")[0]], export.body)
    others = [figures_in(export.grid.columns[index], export.body) for index in export.unused]
    if "gross" in export and "tare" in export:
        gross, tare = (figures_in(export.grid.columns[index], export.body) for index in export.indexes("gross", "tare"))
        others.append(gross - tare)
    # Only the pound and the short ton are 2,000 apart.
    by_scale = {ratio("lb", "short ton"): "lb", ratio("short ton", "lb"): "short ton"}
    return next(filter(None, (by_scale.get(in_other_units(other, net) or 0) for other in others)), None)


def _status(label: str, heading: str) -> str | None:
    if fits(patterns()["void"], label) or fits(patterns()["void_letter"], label):
        return "void"
    if fits("void|cancel", heading):
        answer = False if label == BLANK else yes_or_no(label)
        return {True: "void", False: "count", None: None}[answer]
    if fits(patterns()["counted"], label) or (fits(patterns()["counted_letter"], label) and fits("type$", heading)):
        return "count"
    return None


def _owner(label: str, project: Project) -> dict[str, str | None]:
    if label == EVERY_ROW and len(project.sites) == 1:
        return {"site": project.sites.all_records[0].site}
    for column, table in (("site", project.sites), ("production", project.productions)):
        names = [name for name in table.labels(column) if name_key(name) == name_key(label)]
        if names:
            return {column: names[0]}
    return {"site": None}


def _are_central_plant_jobs(jobs: list[dict[str, str | None]], project: Project) -> bool:
    """Whether the placed jobs are all CCPR, or with none placed, the project's are."""
    of_site = {record.site: record.production for record in project.sites.all_records}
    names = {job.get("production") or of_site.get(job.get("site") or "") for job in jobs} - {None}
    productions = project.productions.all_records
    return {record.process for record in productions if not names or record.production in names} == {"CCPR"}


def _product(label: str) -> dict[str, Any]:
    is_cold = fits(patterns()["cold_mix"], label)
    if fits(patterns()["hot_mix"], label):
        return {"counts_as": None if is_cold else SKIP}
    if not is_cold and (material := recognize_material(label)):
        return {"counts_as": material} | _OPEN_HAUL
    is_mix = is_cold and not fits(patterns()["not_mix"], re.sub(r"[][()]", " ", label))
    return {"counts_as": MIX if is_mix else None}


def _fuel(label: str, heading: str) -> dict[str, str | None]:
    words = re.sub(r"[][()]", " ", label)
    is_diesel = fits(patterns()["diesel"], words) and not fits(patterns()["not_diesel"], words)
    if label == EVERY_ROW:
        is_diesel = fits("diesel", heading)
    return {"counts_as": DIESEL if is_diesel else None}


def _machine(label: str, has_plant: bool, project: Project) -> dict[str, Any]:
    phrases, name = phrases_in(label), read_machine_name(label)
    kind = name.kind if name else next(filter(None, (proper_name("equipment", phrase) for phrase in phrases)), None)
    listed = [machine.maker for machine in load_methodology(project.settings.methodology).machines]
    makers = {spelling_key(text): text for maker in listed for text in (maker, maker.split()[0]) if "Other" not in text}
    entry: dict[str, Any] = {
        "equipment": "other" if kind in unlisted_kinds() else kind,
        "manufacturer": next(filter(None, map(makers.get, map(spelling_key, phrases))), None),
    }
    if has_plant and kind and fits(patterns()["plant_machine"], kind) and not fits("skid|backhoe", kind):
        entry["at_plant"] = True
    return entry
