"""The entries of column_roles.yaml, and those that a heading's words fit."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from vm0039.base.installation import REFERENCE_DATA
from vm0039.reference.factors import read_data
from vm0039.reference.machine_names import read_machine_name
from vm0039.reference.trade_words import plain_words, says, whole_words


@dataclass(frozen=True)
class Candidate:
    """A role that a heading could have, if its cells are of the right sort."""

    rank: int
    role: str
    cells: str


@functools.cache
def _data() -> Mapping[str, Any]:
    return dict(read_data(REFERENCE_DATA / "column_roles.yaml"))


def heading_says(entry: str, heading: str) -> bool:
    """Whether the heading has the words of an entry such as `to_date` or `all_hours`."""
    return _has(_data()[entry], heading)


def export_roles(kind: str) -> Mapping[str, list[str]]:
    """The roles of a kind of export, each with the guesser's roles that can fill it."""
    return dict(_data()["exports"][kind])


def cargo_in(text: str) -> str:
    """The cargo that a heading names, or ""."""
    named = [cargo for cargo, pattern in _data()["cargoes"].items() if _has(pattern, text)]
    is_either = re.search(r"(?i)asphalt ?(/|or)|(/|or) ?asphalt", text)
    if "emulsion" in named and (is_either or _has("ac|pg|foam\\w*|bitumen", text)):
        return "binder"
    return named[0] if named else ""


@functools.lru_cache(maxsize=4096)
def machine_in(heading: str) -> tuple[str, str]:
    """A heading without its measure, and the role that the measure gives it: "Loader Diesel" has a loader's gallons."""
    role, name = "machine hours", heading
    for own, pattern in reversed(_data()["machine_measures"].items()):
        name, found = re.subn(rf"(?i)(?<![^\W_])(?:{pattern})(?![^\W_])\.?", "", name)
        role = own if found else role
    name = " ".join(re.sub(r"[(\[]\W*[)\]]", "", name).split()).strip(" -–:,/")
    # "Water Truck 4000 gal" is a machine's name as it stands.
    if re.search(r"\d\s*gal", heading, re.IGNORECASE) and read_machine_name(heading):
        return heading, "machine hours"
    return ("Mobile plant" if plain_words(name) in ("plant", "pugmill") else name), role


@functools.lru_cache(maxsize=4096)
def candidates_for(heading: str, export_kind: str = "") -> tuple[Candidate, ...]:
    """The roles that the heading's words fit, the likeliest first. A kind of export has some more of its own."""
    found = []
    own = [entry for entry in _data()["export_roles"] if export_kind in entry["in"]]
    for rank, entry in enumerate([*own, *_data()["roles"]]):
        role = _role_by(entry, heading)
        if role:
            found.append(Candidate(rank, role, entry.get("cells", "any")))
    return tuple(found)


def roles_worded(heading: str) -> list[str]:
    """The roles that the heading's own words suggest, without those that would rest on its cells alone."""
    return [one.role for one in candidates_for(heading) if one.cells not in ("percent", "inches")]


def _role_by(entry: Mapping[str, Any], heading: str) -> str:
    if entry["role"] == "machine named":
        name, role = machine_in(heading)
        machine = read_machine_name(name) if name else None
        is_machine = machine is not None and machine.kind != "Dumpers/Tenders"
        return role if is_machine or says("never_on_the_road", name) or says("support_vehicle", name) else ""
    if not all(_has(entry[key], heading) for key in ("has", "also") if key in entry):
        return ""
    if "not" in entry and _has(entry["not"], heading):
        return ""
    if not entry.get("of"):
        return str(entry["role"])
    cargo = cargo_in(heading)
    if entry["role"] == "dose":
        cargo = "binder" if cargo in ("bitumen", "emulsion") or says("foam", heading) else cargo
        return f"{cargo} dose" if cargo in ("binder", "cement") else ""
    return cargo and f"{cargo} {entry['role']}".removesuffix(" amount")


def _has(pattern: str, heading: str) -> bool:
    return bool(whole_words(pattern).search(_words(heading)))


@functools.lru_cache(maxsize=4096)
def _words(heading: str) -> str:
    return whole_words(_data()["run_together"]).sub(r"\1 \2", plain_words(heading))
