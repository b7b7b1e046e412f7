"""A comparison as tables of text, which the terminal and the report both show, and as charts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from vm0039.base.formatting import figure, fixed
from vm0039.planning.uncertainty import tornado
from vm0039.reports.graphics.charts import Bar, stacked_bars

from .activity_lines import STAGES
from .factor_sets import Inventory
from .results import HEADLINES, Outcome, ScenarioComparison, headline, program_totals

_SWINGS_SHOWN = 5
_BARS_SHOWN = 30
_CALIBRATED = (
    "A calibrated figure uses inputs that were worked back from a study's published results, so matching that study "
    "is not an independent check. The other tables and the charts use the calibrated inputs, which are:"
)


@dataclass(frozen=True)
class Listing:
    """One table of text."""

    title: str
    # A heading that starts with ">" is over numbers.
    header: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    # Sentences to print under the table.
    remarks: Sequence[str] = ()
    has_stage_charts: bool = False


def _text(amount: float | None) -> str:
    return "-" if amount is None else figure(amount, 4)


def _known(inventory: Inventory, flow: str) -> str:
    known = _text(inventory.known.get(flow))
    if flow in inventory.lacking:
        return f">={known}"
    return known


def listings(comparison: ScenarioComparison) -> Iterator[Listing]:
    """The comparison's tables, without any table or column that would be empty."""
    for listing in _all_listings(comparison):
        kept = [at for at in range(len(listing.header)) if any(row[at] != "-" for row in listing.rows)]
        if kept:
            header, *rows = (tuple(row[at] for at in kept) for row in (listing.header, *listing.rows))
            yield replace(listing, header=header, rows=rows)


def _all_listings(comparison: ScenarioComparison) -> Iterator[Listing]:
    outcomes, units = comparison.outcomes, tuple(f">{unit}" for unit in HEADLINES.values())
    flow = {outcome.name: headline(outcome) for outcome in outcomes}
    rows = [(o.name, o.factors, fixed(o.tonnes, 1), *(_known(o.total, f) for f in HEADLINES)) for o in outcomes]
    yield Listing(
        "Totals. A dash means the set has no such figure, and >= marks a minimum because a factor is missing.",
        ("Scenario", "Factors", ">Tonnes", *units),
        rows,
    )
    yield _calibrated(outcomes)
    yield from _savings(comparison)
    rows = [(o.name, one["name"], _text(one["depth_mm"])) for o in outcomes for one in o.layers if one["solved"]]
    yield Listing("Depths of equal strength", ("Scenario", "Layer", ">Depth (mm)"), rows)
    rows = [
        (o.name, HEADLINES[flow[o.name]], *(_known(o.stages[stage], flow[o.name]) for stage in STAGES))
        for o in outcomes
    ]
    yield Listing(
        "By stage", ("Scenario", "Unit", *(f">{stage.capitalize()}" for stage in STAGES)), rows, has_stage_charts=True
    )
    shown = [
        (o, f) for o in outcomes for f in dict.fromkeys((flow[o.name], "energy_mj")) if o.total.whole(f) is not None
    ]
    rows = [(o.name, HEADLINES[f], *(_text(per[f]) for per in o.per.values())) for o, f in shown]
    yield Listing("Per unit of work", ("Scenario", "Unit", ">Tonne", ">m2", ">Lane-mile", ">Service year"), rows)
    rows = [
        (
            o.name,
            HEADLINES[f],
            *map(_text, (o.extreme(f, min), o.total.whole(f), o.extreme(f, max))),
            o.sensitivity[f][0].input,
        )
        for o, f in shown
        if o.sensitivity.get(f)
    ]
    yield Listing(
        "Range, with one input at a time at its low or high",
        ("Scenario", "Unit", ">Low", ">Mid", ">High", "Moved most by"),
        rows,
    )
    others = dict.fromkeys(f for outcome in outcomes for f in outcome.total.known if f not in HEADLINES)
    with_others = [outcome for outcome in outcomes if others.keys() & outcome.total.known.keys()]
    for start in range(0, len(with_others), 4):
        some = with_others[start : start + 4]
        rows = [(f, *(_known(outcome.total, f) for outcome in some)) for f in others]
        yield Listing("Other emissions and impact scores", ("Flow", *(f">{o.name}" for o in some)), rows)
    yield from _use_stage(outcomes)
    yield from _program(comparison)


def _calibrated(outcomes: Sequence[Outcome]) -> Listing:
    rows, inputs = [], list[str]()
    for outcome in outcomes:
        if calibration := outcome.calibration:
            inputs += calibration.inputs
            for flow in dict.fromkeys((headline(outcome), "energy_mj")):
                if (total := outcome.total.whole(flow)) is not None:
                    printed = calibration.from_printed_inputs[flow]
                    rows.append((outcome.name, HEADLINES[flow], _text(total), _text(printed)))
    header = ("Scenario", "Unit", ">Calibrated", ">From printed inputs")
    return Listing("Calibrated results", header, rows, [_CALIBRATED, *(f"- {text}" for text in dict.fromkeys(inputs))])


def _savings(comparison: ScenarioComparison) -> Iterator[Listing]:
    rows = []
    for outcome in comparison.outcomes:
        if baseline := outcome.baseline:
            flow = headline(outcome, baseline)
            saving, base = outcome.saving[flow], baseline.total.whole(flow)
            share = f"{saving / base:.1%}" if saving is not None and base else "-"
            rows.append(
                (
                    outcome.name,
                    baseline.name,
                    f"{_text(saving)} {HEADLINES[flow]}",
                    share,
                    _text(outcome.saving["energy_mj"]),
                )
            )
    if comparison.credited_tco2e is not None:
        rows.append(("As credited", "VM0039's benchmark", f"{_text(1000 * comparison.credited_tco2e)} kgCO2e", "", "-"))
    yield Listing("Savings", ("Scenario", "Against", ">Saving", ">Share", ">MJ saved"), rows)


def _use_stage(outcomes: list[Outcome]) -> Iterator[Listing]:
    rows = [
        (
            o.name,
            str(len(use.co2_saved_kg)),
            _text(sum(use.energy_saved_mj)),
            _text(sum(use.co2_saved_kg)),
            str(use.payback_year or "none"),
        )
        for o in outcomes
        if (use := o.use_stage)
    ]
    header = ("Scenario", ">Years", ">MJ saved", ">kgCO2 saved", ">Payback year")
    yield Listing(
        "Use stage: what traffic saves compared with the untreated road. This is not in the totals above.", header, rows
    )


def _program(comparison: ScenarioComparison) -> Iterator[Listing]:
    flow = headline(*comparison.outcomes)
    sides = [(row.scenario, row.area_m2, row.flows, row.baseline or {}) for row in comparison.programme]
    area_m2 = sum(row.area_m2 for row in comparison.programme)
    for label, program in (("Total", comparison.programme), ("Total from printed inputs", comparison.printed_program)):
        if program:
            totals = program_totals(program)
            sides.append((label, area_m2, totals["total"], totals["baseline_total"]))
    rows: list[tuple[str, ...]] = []
    for name, area, flows, baseline in sides:
        ours, theirs = flows.get(flow), baseline.get(flow)
        rows.append(
            (
                name,
                fixed(area, 0),
                _text(ours),
                _text(theirs),
                _text(None if ours is None or theirs is None else theirs - ours),
            )
        )
    yield Listing(
        f"Program, in {HEADLINES[flow]}", ("Scenario", ">Area (m2)", ">As built", ">Baseline", ">Saving"), rows
    )


def stage_charts(comparison: ScenarioComparison) -> Iterator[tuple[str, Markup]]:
    """A caption and a chart of the scenarios by stage, for emissions and for energy."""
    outcomes = comparison.outcomes[:_BARS_SHOWN]
    for flow in dict.fromkeys((*map(headline, outcomes), "energy_mj")):
        whole = [o for o in outcomes if o.total.whole(flow) is not None and flow in (headline(o), "energy_mj")]
        bars = [Bar(o.name, [o.stages[stage].known[flow] / 1000 for stage in STAGES]) for o in whole]
        unit = {"co2e_kg": "tCO₂e", "co2_kg": "tCO₂", "energy_mj": "GJ"}[flow]
        if bars:
            yield (
                f"By stage, in {unit}",
                stacked_bars("Each scenario by stage", unit, [s.capitalize() for s in STAGES], bars),
            )


def swing_charts(comparison: ScenarioComparison) -> Iterator[tuple[str, Markup]]:
    """A caption and a chart of the inputs that matter most, for each of the first scenarios."""
    for outcome in comparison.outcomes[:_SWINGS_SHOWN]:
        flow = headline(outcome)
        if found := outcome.sensitivity.get(flow):
            yield (
                f"What moves {outcome.name}, one input at a time",
                tornado(found, outcome.total.known[flow], HEADLINES[flow]),
            )
