"""Calculates a file of scenarios."""

import functools
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from vm0039.planning.measures import Chooser, Range, likely, ranges_in
from vm0039.planning.uncertainty import swings
from vm0039.planning.yaml_inputs import load_tree, validated
from vm0039.project.project_files import open_grid
from vm0039.project.settings_reading import plain_settings
from vm0039.project.table_reading import read_table
from vm0039.records.document import key_name
from vm0039.records.fields import Name, Positive, column, name_key
from vm0039.records.findings import (
    Fault,
    Finding,
    InputError,
    Place,
    did_you_mean,
    either,
    faults_at,
    grouped,
    has_errors,
    quoted,
)
from vm0039.records.rows import Row
from vm0039.reference.units import ratio

from .activity_lines import Built, build
from .calibration import mark_calibrated
from .doubts import on_layer, on_totals, on_use_stage
from .factor_sets import Prices, load_set, unused_additions
from .models import FactorSet, Layer, Scenario, Study
from .recipes import with_recipe
from .results import HEADLINES, Outcome, ProgramRow, ScenarioComparison
from .strength import equal_strength_depth
from .traffic import use_stage


class Treated(Row):
    """An area that gets one scenario."""

    table = "programme"
    measured = "area"

    scenario: Name = column("The scenario, as named in the file.")
    area: Positive = column("The area treated.")
    unit: Literal["m2", "sqyd", "sqft", "acre", "lane-mile"] = column("The unit of area.")


@dataclass(frozen=True)
class _Case:
    """A scenario with its set and its ready recipes filled in. A Fault's column is a key within the scenario."""

    scenario: Scenario
    study: Study
    factors: FactorSet
    layers: tuple[Layer, ...]

    def area(self, value: Chooser) -> float | None:
        area: float | None = self.scenario.square_meters(value) or self.study.square_meters(value)
        return area

    def built(self, prices: Prices, value: Chooser, baseline: "_Case | None") -> Iterator[Built]:
        for number, layer in enumerate(self.layers, 1):
            try:
                depth = value(layer.depth) if layer.depth else None
                if layer.is_solved:
                    theirs = baseline.layers if baseline else ()
                    depth = equal_strength_depth(layer, self.layers, theirs, self.area(likely), value)
                yield build(layer, self.area(value), depth, prices, value)
            except Fault as fault:
                raise Fault(fault.code, fault.message, f"layers.{number}.{fault.column}") from None

    def outcome(self, baseline: "_Case | None") -> tuple[Outcome, list[Built]]:
        prices, scenario = Prices(self.factors, likely), self.scenario
        built = list(self.built(prices, likely, baseline))
        outcome = Outcome(
            scenario.name,
            prices,
            [line for one in built for line in one.lines],
            math.fsum(one.tonnes for one in built if one.layer.kind != "removed"),
            self.area(likely),
            scenario.life.likely if scenario.life else None,
            [
                {
                    "name": one.layer.name,
                    "depth_mm": one.depth_m and round(one.depth_m * ratio("m", "mm"), 9),
                    "solved": one.layer.is_solved,
                    "tonnes": one.tonnes,
                    "inferred": one.layer.inferred,
                }
                for one in built
            ],
            calibrated_parts=list(self._calibrated_parts()),
        )
        return outcome, built

    def _calibrated_parts(self) -> Iterator[tuple[str | None, str | None]]:
        yield from ((layer.name, layer.inferred) for layer in self.layers if layer.printed)
        if self.scenario.printed:
            yield self.scenario.name, self.scenario.inferred
        if self.study.printed:
            yield ", ".join(self.study.printed), self.study.inferred

    def add_sensitivity(self, outcome: Outcome, baseline: "_Case | None") -> None:
        prices, scenario = outcome.prices, self.scenario
        extents = [{key: getattr(own, key) for key in ("area", "length", "width")} for own in (self.study, scenario)]
        used = {name: self.factors.items[name] for name in prices.used}
        measures = [pair for branch in (*extents, self.layers, used) for pair in ranges_in(branch)]
        inputs: dict[str, list[Range]] = {}
        # Layers may share a measure through one ready recipe. It goes by the first of their names.
        for measure, key in {measure: key for key, measure in reversed(measures)}.items():
            inputs.setdefault(re.sub(r"\.flows\..*", " factor", key), []).append(measure)
        whole = [flow for flow in HEADLINES if outcome.total.whole(flow) is not None]
        outcome.sensitivity = {flow: swings(inputs, functools.partial(self._total, flow, baseline)) for flow in whole}

    def _total(self, flow: str, baseline: "_Case | None", value: Chooser) -> float:
        prices = Prices(self.factors, value)
        lines = (line for one in self.built(prices, value, baseline) for line in one.lines)
        return prices.total((line.item, line.quantity) for line in lines).known[flow]


class _Comparer:
    def __init__(self, path: Path, *, as_printed: bool) -> None:
        self.path, self.tree, self.as_printed = path, load_tree(path), as_printed
        if "process" in self.tree.data and "scenarios" not in self.tree.data:
            message = "This file is a design, not a file of scenarios. Run `vm0039 estimate` on it instead."
            raise InputError([self.tree.places["scenarios"].error("missing-value", message)])
        self.study = validated(self.tree, Study, as_printed=as_printed)
        self.findings: list[Finding] = list(self.tree.findings)
        self._set = functools.cache(lambda name: load_set(name, path.parent, as_printed=as_printed))

    def at(self, number: int, key: str | None = None) -> Place:
        return self.tree.places[".".join(map(key_name, f"scenarios.{number}.{key or ''}".rstrip(".").split(".")))]

    def case(self, number: int, scenario: Scenario) -> _Case | None:
        name = scenario.factors or self.study.factors
        place = self.at(number, "factors") if scenario.factors else self.tree.places["factors"]
        try:
            if name is None:
                raise Fault("missing-value", "No factor set is named. Add one, such as `factors: foth2013`.")
            factors = self._set(name)
            for item_name, item in self.study.items.items():
                place = self.tree.places[f"items.{key_name(item_name)}"]
                if item.flows or item.free or name_key(item_name) in map(name_key, factors.items):
                    message = (
                        f"This would mix your factors into {factors.name}. Put the item in your own factor set, with "
                        "`based_on`."
                    )
                    raise Fault("sets-mixed", message)
            layers = []
            for position, layer in enumerate(scenario.layers, 1):
                place = self.at(number, f"layers.{position}.like")
                layers.append(
                    with_recipe(
                        layer.model_copy(update={"name": layer.name or layer.like or f"Layer {position}"}), factors
                    )
                )
        except Fault as fault:
            self.findings.append(place.error(fault.code, fault.message))
            return None
        return _Case(
            scenario, self.study, factors.model_copy(update={"items": factors.items | self.study.items}), tuple(layers)
        )

    def baseline_of(self, number: int, case: _Case, cases: dict[str, _Case | None]) -> _Case | None:
        name, place = case.scenario.baseline, self.at(number, "baseline")
        baseline = cases.get(name_key(name or ""))
        if name and name_key(name) not in cases:
            hint = did_you_mean(name, (scenario.name for scenario in self.study.scenarios))
            self.findings.append(
                place.error("invalid-value", f"There is no scenario {quoted(name)}.{hint} Correct the name.")
            )
        elif baseline and baseline.factors.name != case.factors.name:
            message = (
                f"This scenario uses {case.factors.name}, but its baseline uses {baseline.factors.name}. Use the same "
                "factor set for both."
            )
            self.findings.append(place.error("sets-mixed", message))
        elif baseline and any(layer.is_solved for layer in baseline.layers):
            self.findings.append(
                place.error("invalid-value", "A baseline cannot use `equal strength`. Give each of its depths.")
            )
        elif baseline and not math.isclose(baseline.area(likely) or 0, case.area(likely) or 0, rel_tol=1e-6):
            message = "This scenario and its baseline have different areas, so the saving is not a fair comparison."
            self.findings.append(place.warning("areas-differ", message, fix="Give them the same area."))
        return baseline

    def add_use_stage(self, number: int, scenario: Scenario, outcome: Outcome) -> None:
        if scenario.surface is None:
            return
        try:
            if self.study.traffic is None:
                raise Fault(
                    "missing-value", "The file has a `surface` but no `traffic`. Add it, with its fleet and control."
                )
            construction = outcome.total.whole("co2_kg") or outcome.total.whole("co2e_kg")
            outcome.use_stage = use_stage(self.study.traffic, scenario.surface, outcome.life, construction)
        except Fault as fault:
            self.findings.append(self.at(number, "surface").error(fault.code, fault.message))
            return
        self.findings += on_use_stage(
            outcome, self.study.traffic, self.tree.places["traffic"], self.at(number, "surface")
        )

    def remark_on(self, number: int, outcome: Outcome, built: list[Built]) -> None:
        self.findings += on_totals(outcome, self.at(number))
        for position, (one, stated) in enumerate(zip(built, self.study.scenarios[number - 1].layers, strict=True), 1):
            self.findings += on_layer(one, stated, functools.partial(self.in_layer, number, position))

    def in_layer(self, number: int, position: int, key: str) -> Place:
        return self.at(number, f"layers.{position}.{key}")

    def remark_on_sets(self, outcomes: Iterable[Outcome]) -> None:
        used = {name for outcome in outcomes for name in outcome.prices.used}
        for name in dict.fromkeys(scenario.factors or self.study.factors for scenario in self.study.scenarios):
            self.findings += unused_additions(self._set(name), used, Place(name, column="items"))

    def programme(self, outcomes: dict[str, Outcome]) -> list[ProgramRow]:
        path = self.path.parent / (self.study.programme or "")
        with faults_at(Place(str(path))):
            table, findings = read_table(open_grid(path, str(path)), Treated, plain_settings())
        self.findings += findings
        areas: dict[str, list[float]] = {}
        for position, row in enumerate(table.all_records if not has_errors(findings) else ()):
            outcome = outcomes.get(name_key(row.scenario))
            if outcome and outcome.area_m2:
                areas.setdefault(name_key(row.scenario), []).append(row.area * ratio(row.unit, "m2"))
            else:
                message = f"No scenario with an area is named {quoted(row.scenario)}. Correct the name."
                self.findings.append(table.place(position).error("invalid-value", message, "scenario"))

        def scaled(outcome: Outcome, area: float) -> dict[str, float | None]:
            return outcome.flows(over=outcome.area_m2 and outcome.area_m2 / area)

        summed = ((outcomes[key], math.fsum(own)) for key, own in areas.items())
        return [
            ProgramRow(o.name, area, scaled(o, area), scaled(o.baseline, area) if o.baseline else None)
            for o, area in summed
        ]

    def stop_at_errors(self) -> None:
        if has_errors(self.findings):
            raise InputError(grouped(dict.fromkeys(self.findings)))


def compare_scenarios(path: Path) -> ScenarioComparison:
    """Calculate every scenario in the file, and mark those that are calibrated. Raises InputError for bad input."""
    return mark_calibrated(_compare(_Comparer(path, as_printed=False)), _compare(_Comparer(path, as_printed=True)))


def _compare(work: _Comparer) -> ScenarioComparison:
    numbered = list(enumerate(work.study.scenarios, 1))
    cases: dict[str, _Case | None] = {}
    for number, scenario in numbered:
        if name_key(scenario.name) in cases:
            work.findings.append(work.at(number, "name").error("duplicate-key", "This name is used twice. Rename one."))
        cases[name_key(scenario.name)] = work.case(number, scenario)
    outcomes: dict[str, Outcome] = {}
    for number, scenario in numbered:
        if case := cases[name_key(scenario.name)]:
            try:
                baseline = work.baseline_of(number, case, cases)
                outcome, built = case.outcome(baseline)
                if not work.as_printed:
                    case.add_sensitivity(outcome, baseline)
            except Fault as fault:
                work.findings.append(work.at(number, fault.column).error(fault.code, fault.message))
                continue
            outcomes[name_key(scenario.name)] = outcome
            work.remark_on(number, outcome, built)
            work.add_use_stage(number, scenario, outcome)
    work.stop_at_errors()
    for _, scenario in numbered:
        outcomes[name_key(scenario.name)].baseline = outcomes.get(name_key(scenario.baseline or ""))
    work.remark_on_sets(outcomes.values())
    programme = work.programme(outcomes) if work.study.programme else []
    sets = sorted({outcome.factors for outcome in outcomes.values()})
    if len(sets) > 1:
        message = f"The scenarios use {either(sets, 'and')}, so they differ partly because their factors do."
        fix = "Use one factor set for all of them."
        work.findings.append(
            work.tree.places["scenarios"].finding("error" if programme else "warning", "sets-mixed", message, fix=fix)
        )
    work.stop_at_errors()
    findings = list(grouped(dict.fromkeys(work.findings)))
    return ScenarioComparison(work.study.name or work.path.stem, list(outcomes.values()), findings, programme)
