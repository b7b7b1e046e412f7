"""Reads what is to be estimated: a design, its options, or a table of jobs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from vm0039.files.keys.trees import Tree
from vm0039.planning.yaml_inputs import load_tree, validated
from vm0039.records.document import key_name
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, InputError, Place, grouped, quoted
from vm0039.reference.material_names import recognize_material
from vm0039.rules.rates import BINDERS

from .design import Design, machine_key, material_key
from .job_table import Locate, Variant, read_jobs
from .planned_jobs import PlannedJob, make_job

_SIZES = ({"area"}, {"length", "width"}, {"amount"})


@dataclass(frozen=True)
class EstimatePlan:
    """The jobs of one estimate."""

    name: str
    jobs: tuple[PlannedJob, ...]
    findings: tuple[Finding, ...] = ()


def read_plans(path: Path, given: Mapping[str, str]) -> list[EstimatePlan]:
    """The plans in a design file or a table of jobs. `given` holds keys from the caller, which override the file's."""
    if path.suffix.lower() not in (".yaml", ".yml", ".json"):
        return [_program(path.stem, {"format": "1", **given}, lambda key: Place(str(path), column=key), path)]
    tree = load_tree(path)
    return [replace(plan, findings=(*tree.findings, *plan.findings)) for plan in _plans_in(tree, path, given)]


def _plans_in(tree: Tree, path: Path, given: Mapping[str, str]) -> list[EstimatePlan]:
    base, places = tree.data | dict(given), tree.places

    def in_file(key: str) -> Place:
        return places[key]

    options, table = base.pop("options", None), base.pop("jobs", None)
    name = str(base.get("name") or path.stem)
    if table is not None:
        if options is not None or not isinstance(table, str):
            message = (
                "`jobs` must name one table, and cannot be combined with `options`. "
                "To compare programs, put each in its own file."
            )
            raise InputError([places["jobs"].error("invalid-value", message)])
        return [_program(name, base | {"name": None}, in_file, path.parent / table)]
    if options is None:
        return [EstimatePlan(name, tuple(_jobs([(name, {}, in_file)], base, in_file)))]
    if not isinstance(options, list) or not options or not all(isinstance(option, dict) for option in options):
        message = '`options` must be a list. Write each on its own line, such as "- {name: Emulsion, mix: emulsion}".'
        raise InputError([places["options"].error("invalid-value", message)])

    def within(number: int) -> Locate:
        return lambda key: places[f"options.{number}.{key}".rstrip(".")]

    changes = [{key_name(key): value for key, value in option.items()} for option in options]
    variants = [(str(change.get("name") or f"Option {n}"), change, within(n)) for n, change in enumerate(changes, 1)]
    return [EstimatePlan(job.name, (job,)) for job in _jobs(variants, base, in_file)]


def _overlaid(base: Mapping[str, Any], change: Mapping[str, Any]) -> dict[str, Any]:
    """A change of size, or of binder, takes the place of the old one. Groups merge by their keys."""
    merged = dict(base)
    if sized := [keys for keys in _SIZES if keys & change.keys()]:
        merged = {k: v for k, v in merged.items() if not any(k in keys and keys not in sized for keys in _SIZES)}
    own_factors = [name for keys in (base, change) if isinstance(keys.get("factors"), dict) for name in keys["factors"]]
    for key, value in change.items():
        old = merged.get(key)
        if isinstance(old, dict) and isinstance(value, dict) and "likely" not in old:
            value = _merged_group(key, old, value, own_factors)
        merged[key] = value
    return merged


def _merged_group(group: str, old: dict[str, Any], new: dict[str, Any], own_factors: list[str]) -> dict[str, Any]:
    def usual_name(written: str) -> str:
        if group in ("crew", "plant_crew"):
            return machine_key(written)
        return material_key(written, own_factors)

    replaced = set(map(usual_name, new))
    dosed = {recognize_material(name) for name, share in new.items() if re.search("[1-9]", str(share))}
    if group == "recipe" and not dosed.isdisjoint(BINDERS):
        replaced |= {usual_name(name) for name in old if recognize_material(name) in BINDERS}
    return {name: item for name, item in old.items() if usual_name(name) not in replaced} | new


def _jobs(variants: list[Variant], base: Mapping[str, Any], in_base: Locate) -> list[PlannedJob]:
    jobs, findings, seen = [], list[Finding](), set()
    for name, change, in_change in variants:
        locate = _locator(change, in_change, base, in_base)
        if name_key(name) in seen:
            findings.append(
                in_change("name").error("duplicate-site", f"{quoted(name)} is used twice. Rename one of them.")
            )
        seen.add(name_key(name))
        try:
            jobs.append(make_job(name, _design(_overlaid(base, change), locate), locate))
        except InputError as error:
            findings += error.findings
    if findings:
        raise InputError(grouped(dict.fromkeys(findings)))
    return jobs


def _locator(change: Mapping[str, Any], in_change: Locate, base: Mapping[str, Any], in_base: Locate) -> Locate:
    def locate(key: str) -> Place:
        top = key.partition(".")[0]
        return (in_base if top in base and top not in change else in_change)(".".join(map(key_name, key.split("."))))

    return locate


def _design(data: dict[str, Any], locate: Locate) -> Design:
    try:
        return validated(Tree(Place(), data), Design)
    except InputError as error:
        raise InputError(
            locate(found.column or "").error(found.code, found.message) for found in error.findings
        ) from None


def _program(name: str, base: dict[str, Any], in_base: Locate, path: Path) -> EstimatePlan:
    variants, findings = read_jobs(path)
    return EstimatePlan(name, tuple(_jobs(variants, base, in_base)), findings)
