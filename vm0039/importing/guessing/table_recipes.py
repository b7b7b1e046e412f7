"""The rows that a sheet seems to give. What its headings do not show is left blank."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from vm0039.files.tables.headers import unit_in
from vm0039.importing.tables.table_mapping import BLANK
from vm0039.records.columns import columns_of
from vm0039.records.rows import ROW_MODELS
from vm0039.reference.aliases import proper_name, unit_named
from vm0039.reference.material_names import recognize_material

from .mapping_outline import Blank
from .meanings import BINDER, Survey, is_known, is_machine, machine_column

Guess = dict[str, Any]
_MIXES = {"bitumen": "FSB", "emulsion": "emulsion"}
# The headings that show a sheet to be a list of one table's rows: one from each group.
_SIGNS = {
    "electricity": (("kwh",),),
    "equipment": (("equipment", "model"), ("hours", "gallons")),
    "materials": (("material",), ("quantity",)),
    "loads": (("ticket",), ("weight",)),
    "trips": (("distance",),),
}
_SITE_SIGNS = ("state", "start", "depth_in", "area_sqyd", "lane_miles", "stations")


@dataclass(frozen=True)
class Owner:
    """How a row names its site and its production."""

    site: str | Blank
    production: str | Mapping[str, Any] | Blank


def listed_rows(survey: Survey, owner: Owner) -> Iterator[Guess]:
    """A recipe for each table of which the sheet is a plain list."""
    found = {table: survey.ours(table) for table in _SIGNS}
    tables = [table for table, signs in _SIGNS.items() if all(found[table].keys() & own for own in signs)]
    if "materials" in tables and "loads" in tables:
        names = survey.texts(found["materials"]["material"][0])
        tables.remove("loads" if any(map(recognize_material, names)) else "materials")
    for table in tables:
        guess = _from_headings(survey, table, found[table])
        owned = {"materials": "production", "electricity": "production"}.get(table, "site")
        if not guess.keys() & {owned, "production", "plant"} or isinstance(owner.site, str):
            guess[owned] = getattr(owner, owned)
        if table == "equipment" and "equipment" not in guess:
            guess["equipment"] = guess.pop("model")
        if table == "trips":
            guess.setdefault("trips", Blank("How many trips a row stands for: a column, or 1."))
        guess = _completed(table, guess)
        if table == "loads" and "material" in found["materials"]:
            guess["include"] = _cold_mix_only(survey, found["materials"]["material"][0])
        yield guess


def _cold_mix_only(survey: Survey, heading: str) -> Guess:
    question = Blank("yes for cold mix that was laid, or no.")
    return {"value": survey.take(heading), "translate": dict.fromkeys(survey.texts(heading), question)}


def job_rows(survey: Survey, owner: Owner, needs_production: bool) -> Iterator[Guess]:
    """A site for each job, and a production for each where the project has none."""
    production, site = survey.ours("productions"), survey.ours("sites")
    if needs_production:
        kept = {name: own for name, own in production.items() if name not in ("amount", "unit", "production")}
        guess = {"production": owner.production} | _from_headings(survey, "productions", kept)
        if "mix" not in guess and (binder := survey.supplies().get(BINDER, {}).get("material")):
            mixes = {name: _MIXES.get(recognize_material(name) or "", Blank()) for name in survey.texts(binder)}
            guess["mix"] = {"value": f"<{binder}>", "translate": mixes}
        yield _completed("productions", guess)
    kept = {name: own for name, own in site.items() if own[0] in survey.free and name not in ("site", "production")}
    guess = {"site": owner.site, "production": owner.production} | _from_headings(survey, "sites", kept)
    # A day's stations are only a part of the job's.
    is_daily = "start" not in guess and "date" in survey.ours("trips")
    has_size = guess.keys() & {"stations", "amount", "area_sqyd", "lane_miles", "length_miles"}
    if not has_size and not is_daily and (ends := survey.station_ends()):
        guess["stations"] = " to ".join(map(survey.take, ends))
    if coordinates := survey.coordinates():
        for part, name in enumerate(("latitude", "longitude"), 1):
            guess[name] = {"value": survey.take(coordinates), "part": part}
    if "start" not in guess and (date := survey.ours("trips").get("date")):
        guess["start"] = {"value": f"<{date[0]}>", "combine": "earliest"}
        guess["end"] = {"value": f"<{date[0]}>", "combine": "latest"}
        for name in guess.keys() & {"amount", "area_sqyd", "lane_miles", "length_miles"}:
            guess[name] = {"value": guess[name], "combine": "sum"}
    yield _completed("sites", guess)


def describes_jobs(survey: Survey, names_jobs: bool) -> bool:
    """Whether the sheet says where, when or how large its jobs are."""
    signs = survey.ours("sites").keys() & _SITE_SIGNS
    if not names_jobs:
        signs -= {"start"}  # a bill has one too
    return bool(signs) and "kwh" not in survey.ours("electricity")


def production_list(survey: Survey) -> Iterator[Guess]:
    """The recipe for a sheet that lists only productions."""
    found = survey.ours("productions")
    if found.keys() >= {"production", "process"}:
        yield _completed("productions", _from_headings(survey, "productions", found))


def supply_rows(survey: Survey, supplies: Mapping[str, Mapping[str, str]], owner: Owner) -> Iterator[Guess]:
    """For a material with columns of its own: its quantity, and its haul."""
    for material, roles in supplies.items():
        name = survey.take(roles["material"]) if "material" in roles else material
        common: Guess = {"production": owner.production} | _dated(survey)
        amount = None
        if "quantity" in roles:
            guess = common | {"material": name} | _measure(survey, "quantity", roles["quantity"], roles.get("unit"))
            if name == BINDER:
                guess["material"] = Blank("bitumen or emulsion, or its grade.")
            yield _completed("materials", guess | _residue(survey, material, roles))
            amount = " ".join(own for own in (guess["quantity"], guess.get("unit")) if isinstance(own, str))
        if "distance" in roles:
            trips: Any = Blank("How many loads.")
            if "trips" in roles:
                trips = survey.take(roles["trips"])
            elif amount:
                trips = {"value": amount, "divide_by": Blank("The size of a load, such as 25 short ton or 4000 gal.")}
                if _has_gallons(survey, roles) and material != "water":
                    trips["lb_per_gal"] = Blank("The weight of a gallon. Delete this line if a load is in gallons too.")
            guess = common | {"cargo": name, "trips": trips} | _measure(survey, "distance", roles["distance"], None)
            if "origin" in roles:
                guess["origin"] = survey.take(roles["origin"])
            yield _completed("trips", guess)


def _has_gallons(survey: Survey, roles: Mapping[str, str]) -> bool:
    beside = roles.get("unit") or survey.unit_beside(roles["quantity"])
    if beside:
        return "gal" in map(unit_named, survey.texts(beside))
    return unit_in(roles["quantity"]) == "gal"


def _residue(survey: Survey, material: str, roles: Mapping[str, str]) -> Guess:
    question = Blank("Its residue, such as 63%, or (blank) if nobody knows.")
    if "residue" in roles:
        return {"residue": survey.take(roles["residue"])}
    if "material" not in roles:
        return {"residue": question} if material == "emulsion" else {}
    emulsions = {name: question for name in survey.texts(roles["material"]) if recognize_material(name) == "emulsion"}
    if not emulsions:
        return {}
    return {"residue": {"value": f"<{roles['material']}>", "translate": emulsions, "otherwise": BLANK}}


def machine_rows(survey: Survey, owner: Owner) -> Iterator[Guess]:
    """For a column for each machine. A column of figures between two machines is a machine too."""
    figures = {heading for heading in survey.free if survey.has_figures(heading)}
    between = [heading for sheet in survey.sheets for heading in _machine_span(sheet.headings) if heading in figures]
    layouts: dict[str, dict[str, str]] = {}
    for heading in between:
        if is_machine(heading) or not (is_known(heading) or unit_in(machine_column(heading)[0])):
            name, holds, reference = machine_column(heading)
            layouts.setdefault(name, {})[holds or "hours"] = reference
            survey.take(heading)
    alike: dict[tuple[tuple[str, str], ...], list[str]] = {}
    for name, columns in layouts.items():
        alike.setdefault(tuple(columns.items()), []).append(name)
    for own, names in alike.items():
        guess = _completed("equipment", {"site": owner.site, "equipment": "<heading>", **dict(own), **_dated(survey)})
        yield {"table": "equipment", "for_each": names} | guess


def _machine_span(headings: list[str]) -> list[str]:
    known = [position for position, heading in enumerate(headings) if is_machine(heading)]
    if not known:
        return []
    return headings[known[0] : known[-1] + 1]


def _dated(survey: Survey) -> Guess:
    date = survey.ours("trips").get("date")
    if date is None:
        return {}
    return {"date": f"<{date[0]}>"}


def _measure(survey: Survey, name: str, heading: str, unit_heading: str | None) -> Guess:
    guess: Guess = {name: survey.take(heading)}
    if unit_heading := unit_heading or survey.unit_beside(heading):
        guess["unit"] = survey.take(unit_heading)
    elif not _states_unit(survey, heading):
        guess["unit"] = Blank(f"The unit of {heading}.")
    return guess


def _states_unit(survey: Survey, heading: str) -> bool:
    """Whether the heading has a unit, or each of its cells does."""
    return bool(unit_in(heading)) or not any(text[-1].isdigit() for text in survey.texts(heading))


def _from_headings(survey: Survey, table: str, found: Mapping[str, tuple[str, Any]]) -> Guess:
    guess: Guess = {}
    for name, (heading, meant) in found.items():
        if name == ROW_MODELS[table].measured:
            guess |= _measure(survey, name, heading, None)
        elif name == "unit" or (
            meant.column.kind == "number" and not survey.has_figures(heading) and name != "stations"
        ):
            continue
        elif meant.column.kind == "number" and (unit := survey.unit_beside(heading)):
            guess[name] = f"{survey.take(heading)} {survey.take(unit)}"
        elif meant.unit_is_open and not _states_unit(survey, heading):
            guess[name] = Blank(f'The heading names no unit. Write it in, as in "<{heading}> {meant.column.unit}".')
        elif meant.column.choices and name != "state":
            guess[name] = _choice(survey, heading, meant.column.choices)
        else:
            guess[name] = survey.take(heading)
    if isinstance(guess.get("unit"), Blank) and "unit" in found:
        guess["unit"] = survey.take(found["unit"][0])
    return guess


def _choice(survey: Survey, heading: str, choices: tuple[str, ...]) -> Any:
    meant = {text: proper_name("choices", text, choices) or Blank() for text in survey.texts(heading)}
    if Blank() not in meant.values():
        return survey.take(heading)
    return {"value": survey.take(heading), "translate": meant}


def _completed(table: str, guess: Guess) -> Guess:
    """In the order of the table's columns, with a blank for each required one that the sheet lacks."""
    completed: Guess = {"table": table}
    if "gallons" in guess and "hours" not in guess:
        guess = {"basis": "fuel"} | guess
    for name, column in columns_of(ROW_MODELS[table]).items():
        if name in guess:
            completed[name] = guess[name]
        elif column.required and name != "unit":
            completed[name] = Blank(column.help)
    return completed
