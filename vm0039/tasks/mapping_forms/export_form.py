"""The questions for tickets, timecards, fuel receipts and bills."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from vm0039.importing.by_job.heading_roles import export_roles
from vm0039.importing.exports.export_mapping import DIESEL, MIX, SKIP, ExportMapping
from vm0039.records.project import Project
from vm0039.reference.aliases import names_of
from vm0039.reference.methodology import load_methodology

from .questions import Question, QuestionGroup, as_dict, label_of

_YES_OR_NO = ("yes", "no")
_UNITS = {"tickets": ("lb", "short ton", "t", "kg"), "fuel": ("gal", "L"), "bills": ("kWh", "MWh", "Wh")}
_SETTINGS = {
    "tickets": ("unit", "ticket_numbers_restart"),
    "timecards": ("basis",),
    "fuel": ("unit",),
    "bills": ("unit", "production", "plant", "subregion"),
}
_HAUL = ("haul_miles", "way", "basis", "origin", "destination")
_HELP = {
    "site": "Choose skip to leave this job out.",
    "production": "Only if the records belong to no one site.",
    "haul_miles": "For each load. Type none if the trips are recorded elsewhere.",
    "basis": "logged is from drivers' logs. map needs an origin and a destination.",
    "counts_as": "Choose skip to leave it out.",
    "residue": "For emulsion, such as 63%.",
    "model": "Give two names for one machine the same model.",
    "at_plant": "yes charges it to the plant, whichever job the record names.",
}


def export_groups(data: Mapping[str, Any], headings: Sequence[str], project: Project) -> Iterator[QuestionGroup]:
    """What needs a person's knowledge comes first, and the columns last."""
    kind, choices = data["kind"], _choices(data["kind"], project)
    for section, title in (("jobs", "Job"), ("products", "Product"), ("machines", "Machine")):
        for label, stated in as_dict(data.get(section)).items():
            entry = as_dict(stated)
            keys = dict.fromkeys([*_entry_keys(kind, section, entry), *entry])
            yield QuestionGroup(
                f"{title}: {label}",
                [_question((section, label, key), entry.get(key), choices, _HELP.get(key, "")) for key in keys],
            )
    for section, answers in (("statuses", ("count", "void")), ("types", ("count", SKIP))):
        if entries := as_dict(data.get(section)):
            yield QuestionGroup(
                label_of(section), [Question((section, key), key, own, answers) for key, own in entries.items()]
            )
    columns = as_dict(data.get("columns"))
    roles = []
    for role in export_roles(kind):
        is_sum = isinstance(columns.get(role), list) or role == "usage"
        roles.append(
            Question(("columns", role), label_of(role), columns.get(role), headings, "list" if is_sum else "select")
        )
    yield QuestionGroup("Which column is which", roles)
    choices |= {"basis": ("operating", "labor")}
    settings = [
        _question((key,), data.get(key), choices, ExportMapping.model_fields[key].description or "")
        for key in (*_SETTINGS[kind], "date_order")
    ]
    ignored = Question(("ignore",), "Columns that do not affect the records", data.get("ignore"), headings, "list")
    yield QuestionGroup("The whole file", [*settings, ignored])


def _question(path: tuple[str, ...], value: Any, choices: Mapping[str, Sequence[str]], help_text: str) -> Question:
    own = choices.get(path[-1], ())
    if own == _YES_OR_NO:
        value = {"true": "yes", "false": "no"}.get(value, value)
    return Question(path, label_of(path[-1]), value, own, "select" if own else "text", help_text)


def _entry_keys(kind: str, section: str, entry: Mapping[str, Any]) -> tuple[str, ...]:
    if section == "machines":
        return ("equipment", "manufacturer", "model", "hp", "at_plant", "factor", "factor_source")
    if section == "jobs":
        return ("site", "production", *(_HAUL if kind == "tickets" else ()))
    if kind == "tickets" and entry.get("counts_as") not in (None, MIX, SKIP):
        return ("counts_as", "residue", *_HAUL, "factor", "factor_source")
    return ("counts_as",)


def _choices(kind: str, project: Project) -> dict[str, Sequence[str]]:
    machines = load_methodology(project.settings.methodology).machines
    kinds = sorted(
        {*names_of("equipment"), *(machine.machine_class for machine in machines)} - {"other"}, key=str.casefold
    )
    return {
        "site": [*project.sites.labels("site"), SKIP],
        "production": list(project.productions.labels("production")),
        "plant": list(project.productions.labels("plant")),
        "way": ("one-way", "round-trip", "backhaul"),
        "basis": ("logged", "map"),
        "counts_as": (DIESEL, SKIP) if kind == "fuel" else (MIX, *names_of("materials"), SKIP),
        "equipment": (*kinds, "other", SKIP),
        "at_plant": _YES_OR_NO,
        "ticket_numbers_restart": _YES_OR_NO,
        "unit": _UNITS.get(kind, ()),
        "date_order": ("month-first", "day-first"),
    }
