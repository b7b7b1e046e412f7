"""A design with the typical figures filled in, and the source of each."""

import functools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from vm0039.base.installation import REFERENCE_DATA
from vm0039.files.keys.trees import Tree
from vm0039.planning.measures import Range, ranges_in
from vm0039.planning.yaml_inputs import load_tree, validated
from vm0039.records.findings import Finding, InputError, Place, did_you_mean, either, quoted
from vm0039.reference.methodology import load_methodology, methodology_versions
from vm0039.reference.rulebook import check_specs

from .design import MIX, Design, Machine

FROM_DESIGN = "The design"
_PLANT_KEYS = ("plant_rate", "plant_crew", "electricity", "subregion")
_CREWS = ("crew", "plant_crew")
_GROUPS = ("hauls", "payloads", *_CREWS)


@dataclass(frozen=True)
class PlannedJob:
    """A design with every typical figure filled in."""

    name: str
    design: Design
    # The source of each dotted key that the design does not state.
    assumed: Mapping[str, str]
    # Where a dotted key stands, or would stand, in the user's files.
    place: Callable[[str], Place]

    @functools.cached_property
    def inputs(self) -> dict[str, Range]:
        """Every numeric input, by its dotted key."""
        return {key.removesuffix(".count"): measure for key, measure in ranges_in(self.design)}

    def source(self, key: str) -> str:
        """Where the value of this key comes from."""
        return self.assumed.get(key, FROM_DESIGN)


def cargoes(design: Design) -> list[str]:
    """What may go by truck. Cement is always among them, for its break-even dose."""
    added = dict.fromkeys(name for name in (*design.recipe, "cement") if name != "RAP")
    return [*added, *(("RAP", MIX) if design.process == "CCPR" else ())]


@functools.cache
def _typical() -> Mapping[str, Any]:
    return dict(load_tree(REFERENCE_DATA / "typical_jobs.yaml").data)


def _defaults(design: Design) -> dict[str, dict[str, Any]]:
    """By dotted key, each with its value and source."""
    process, is_patching = design.process.casefold(), design.project_type == "patching"
    flat: dict[str, dict[str, Any]] = {}
    for section in ("all", process, *(("patching", f"{process}_patching") if is_patching else ())):
        for key, entry in _typical().get(section, {}).items():
            flat |= {f"{key}.{name}": inner for name, inner in entry.items()} if key in _GROUPS else {key: entry}
    for group in ("hauls", "payloads"):
        own = {f"{group}.{name}": flat.get(f"{group}.{name}", flat[f"{group}.other"]) for name in cargoes(design)}
        flat = {key: entry for key, entry in flat.items() if not key.startswith(f"{group}.")} | own
    if "emulsion" not in design.recipe:
        del flat["residue"]
    if "cement" not in design.recipe or not design.recipe["cement"].high:
        flat.pop("crew.Cement spreader", None)
    methodology = load_methodology(methodology_versions()[-1])
    for key, unit in (("density", " lb/ft3"), ("layer_coefficient", "")):
        factor = methodology.factors[f"{key}.{design.mix}"]
        flat[key] = {"value": f"{factor.value:g}{unit}", "source": factor.source}
    for subregion, states in _typical()["subregions"].items() if design.process == "CCPR" else ():
        if design.state in states:
            flat["subregion"] = {"value": subregion, "source": f"Our assumption for {design.state}"}
    return flat


def make_job(name: str, design: Design, place: Callable[[str], Place]) -> PlannedJob:
    """Fill in the typical figures. Raises InputError if the design cannot be estimated."""
    stated = {key for key, value in design if value} | {f"{g}.{name}" for g in _GROUPS for name in getattr(design, g)}
    all_defaults = _defaults(design)
    defaults = {key: entry for key, entry in all_defaults.items() if key not in stated}
    # A small valid design, so that the defaults are read just as a user's figures are.
    data: dict[str, Any] = {key: getattr(design, key) for key in ("process", "mix", "project_type", "state", "year")}
    data |= {"format": "1", "amount": "1 t", "recipe": {"bitumen": "1%"}} | {group: {} for group in _GROUPS}
    # With the own factors, the same trade names stay as written.
    data["factors"] = design.factors
    for key, entry in defaults.items():
        group, _, inner = key.partition(".")
        (data[group] if inner else data)[inner or key] = entry["value"]
    typical = validated(Tree(Place("typical_jobs.yaml"), data), Design)
    filled = {key: getattr(typical, key) for key in defaults if "." not in key}
    filled |= {group: getattr(typical, group) | getattr(design, group) for group in _GROUPS}
    for group in _CREWS:
        own = getattr(design, group)
        filled[group] |= {name: _machine(name, own[name], all_defaults.get(f"{group}.{name}")) for name in own}
    job = PlannedJob(name, design.model_copy(update=filled), {key: e["source"] for key, e in defaults.items()}, place)
    if faults := list(_faults(job)):
        raise InputError(faults)
    return job


def _machine(name: str, stated: Machine, default: Mapping[str, Any] | None) -> Machine:
    """One that is not in this job's typical crew is as in another's, if any has it."""
    crews = (section.get("crew", {}) for section in _typical().values() if isinstance(section, dict))
    elsewhere = (crew[name]["value"] for crew in crews if name in crew)
    value = default["value"] if default else next(elsewhere, "1")
    keys = (value if isinstance(value, dict) else {"count": value}) | ({} if default else {"count": "1"})
    # A typical factor was worked out for its own power, and a typical power belongs to its maker.
    is_other = stated.manufacturer or stated.factor is not None or (stated.hp and "factor" in keys)
    typical = validated(Tree(Place("typical_jobs.yaml"), {"count": keys["count"]} if is_other else keys), Machine)
    return typical.model_copy(update={key: getattr(stated, key) for key in stated.model_fields_set})


def _faults(job: PlannedJob) -> Iterator[Finding]:
    design, hauled = job.design, cargoes(job.design)
    for group, known in (("hauls", hauled), ("payloads", hauled), ("factors", design.recipe)):
        for name in getattr(design, group):
            if name not in known and name not in ("bitumen", "emulsion", "RAP", MIX):
                message = f"This job does not use {quoted(name)}.{did_you_mean(name, known)} Write {either(known)}."
                yield job.place(f"{group}.{name}").error("unknown-key", message)
    if design.process == "CCPR" and not design.subregion:
        yield job.place("subregion").error(
            "missing-value", "The plant's eGRID subregion is missing. Enter it, or the most similar one."
        )
    for key, code in (("density", "density-impossible"), ("layer_coefficient", "layer-coefficient-impossible")):
        measure, limits = job.inputs[key], check_specs()[code]
        if measure.low < limits["low"] or measure.high > limits["high"]:
            message = f"{measure} is outside {limits['low']:g} to {limits['high']:g} {measure.unit}".rstrip()
            message += ", so it is not possible for a cold mix. Check the number and its unit."
            yield job.place(key).error(code, message)


def unused_keys(job: PlannedJob) -> list[str]:
    """What the design states and this job has no use for, as when options share a file."""
    design, hauled = job.design, cargoes(job.design)
    keys = [
        f"{group}.{name}" for group in ("hauls", "payloads") for name in getattr(design, group) if name not in hauled
    ]
    keys += [key for key in _PLANT_KEYS if design.process != "CCPR" and getattr(design, key)]
    if design.residue and "emulsion" not in design.recipe:
        keys.append("residue")
    if design.hma_haul and design.project_type != "patching":
        keys.append("hma_haul")
    return keys
