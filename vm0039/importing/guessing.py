"""A first guess at the mapping. What cannot be guessed is left blank, and stops the import."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from vm0039.records.fields import name_key
from vm0039.records.project import Project
from vm0039.reference.aliases import material_named, phrases_in, proper_name, spelling_key
from vm0039.reference.methodology import load_methodology

from .export import Export, fits, patterns, unit_in
from .mapping import MIX, SKIP, Kind

REQUIRED_ROLES: Mapping[Kind, tuple[str, ...]] = {
    "tickets": ("ticket", "date"),
    "timecards": ("date", "machine", "run"),
    "bills": ("start", "usage"),
}


def guess_columns(kind: Kind, headings: Sequence[str]) -> dict[str, str | None]:
    free = [text for text in headings if text and not fits(patterns()["never"], text)]
    columns: dict[str, str | None] = {}
    for role, own in patterns()["columns"][kind].items():
        columns[role] = next((text for pattern in own for text in free if fits(pattern, text)), None)
        free = [text for text in free if text != columns[role]]
    if fits(patterns()["all_hours"], columns.get("run") or ""):
        columns |= {"idle": None, "overtime": None}
    return columns


def guess_kind(headings: Sequence[str]) -> Kind | None:
    tickets, cards, bills = (guess_columns(kind, headings) for kind in REQUIRED_ROLES)
    if bills["usage"]:
        return "bills"
    if cards["machine"] and cards["run"]:
        return "timecards"
    return "tickets" if tickets["net"] or tickets["gross"] else None


def guess_entries(kind: Kind, export: Export, project: Project) -> dict[str, Any]:
    """The keys of a mapping that follow its columns."""
    if kind == "bills":
        return _bill_entries(export, project)
    entries: dict[str, Any] = {}
    if "status" in export.headings:
        entries["statuses"] = {label: _status(label, export.headings["status"]) for label in export.labels("status")}
    jobs = {label: _owner(label, project) for label in export.labels("job")}
    if kind == "timecards":
        machines = {label: _machine(label, project) for label in export.labels("machine")}
        by_labor = fits("^labou?r", export.headings["run"])
        return entries | {"basis": "labor" if by_labor else "operating", "machines": machines, "jobs": jobs}
    haul = {"haul_miles": None, "way": "one-way", "basis": "map", "origin": None, "destination": None}
    products = {label: {"counts_as": _product(label)} for label in export.labels("product")}
    return {
        "unit": None,
        "ticket_numbers_restart": fits("^load", export.headings["ticket"]),
        **entries,
        "products": {
            label: entry | ({} if entry["counts_as"] in (MIX, SKIP, None) else haul)
            for label, entry in products.items()
        },
        "jobs": {label: owner | haul for label, owner in jobs.items()},
    }


def _bill_entries(export: Export, project: Project) -> dict[str, Any]:
    plants = [record for record in project.productions.all_records if record.process == "CCPR"]
    shared = {record.plant for record in plants}
    owner = {"production": plants[0].production if len(plants) == 1 else None, "plant": None}
    if len(plants) > 1 and len(shared) == 1:
        owner["plant"] = plants[0].plant
    subregions = project.electricity.labels("subregion")
    needs_unit = "unit" not in export.headings and not unit_in(export.headings["usage"])
    return (
        ({"unit": None} if needs_unit else {}) | owner | {"subregion": subregions[0] if len(subregions) == 1 else None}
    )


def _status(label: str, heading: str) -> str | None:
    if fits("void|cancel", heading):
        is_void = label.casefold() in ("y", "yes", "true", "1", "x") or fits(patterns()["void"], label)
        return "void" if is_void else "count" if label.casefold() in ("n", "no", "false", "0", "(blank)") else None
    return "void" if fits(patterns()["void"], label) else "count" if fits(patterns()["counted"], label) else None


def _owner(label: str, project: Project) -> dict[str, str | None]:
    for column, table in (("site", project.sites), ("production", project.productions)):
        names = [name for name in table.labels(column) if name_key(name) == name_key(label)]
        if names:
            return {column: names[0]}
    return {"site": None}


def _product(label: str) -> str | None:
    if fits(patterns()["hot_mix"], label):
        return None if fits(patterns()["cold_mix"], label) else SKIP
    whole = re.sub(r"[][()]", " ", label)
    is_mix = fits(patterns()["cold_mix"], label) and not fits(patterns()["not_mix"], whole)
    return material_named(label) or (MIX if is_mix else None)


def _machine(label: str, project: Project) -> dict[str, str | None]:
    phrases = phrases_in(label)
    equipment = next(filter(None, (proper_name("equipment", phrase) for phrase in phrases)), None)
    machines = load_methodology(project.settings.methodology).machines
    makers = {
        spelling_key(name): name for m in machines for name in (m.maker, m.maker.split()[0]) if "Other" not in name
    }
    return {
        "equipment": equipment,
        "manufacturer": next(filter(None, map(makers.get, map(spelling_key, phrases))), None),
    }
