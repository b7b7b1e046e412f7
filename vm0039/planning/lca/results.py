"""What a comparison gives. Nothing in it can enter a credit figure."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from vm0039.base.installation import FORMAT
from vm0039.planning.uncertainty import Swing
from vm0039.records.findings import Finding
from vm0039.reference.units import ratio

from .activity_lines import STAGES, ActivityLine
from .factor_sets import Inventory, Prices
from .traffic import UseStage

NOTICE = "A life-cycle comparison, outside VM0039's rules. Nothing here earns or changes a credit."
# In the order in which one is chosen to stand for a scenario.
HEADLINES = {"co2e_kg": "kgCO2e", "co2_kg": "kgCO2", "energy_mj": "MJ"}
Flows = dict[str, float | None]


@dataclass(frozen=True)
class CalibratedTotals:
    """A calibrated scenario's totals from the inputs that its source prints, and the inputs that were worked back."""

    from_printed_inputs: Flows
    inputs: tuple[str, ...]


@dataclass
class Outcome:
    """One scenario's lines of activity and their totals."""

    name: str
    prices: Prices
    lines: Sequence[ActivityLine]
    tonnes: float
    area_m2: float | None = None
    life: float | None = None
    # Each with its name, depth_mm, whether that was solved, tonnes and what was inferred.
    layers: Sequence[Mapping[str, Any]] = ()
    sensitivity: Mapping[str, Sequence[Swing]] = field(default_factory=dict)
    baseline: "Outcome | None" = None
    use_stage: UseStage | None = None
    # The name of each calibrated part of the scenario, and why it differs from the source.
    calibrated_parts: Sequence[tuple[str | None, str | None]] = ()
    calibration: CalibratedTotals | None = None

    def __post_init__(self) -> None:
        self.factors = self.prices.factors.name
        self.total = self._sum(self.lines)
        self.stages = {stage: self._sum([line for line in self.lines if line.stage == stage]) for stage in STAGES}

    def _sum(self, lines: Sequence[ActivityLine]) -> Inventory:
        return self.prices.total((line.item, line.quantity) for line in lines)

    def flows(self, inventory: Inventory | None = None, over: float | None = 1) -> Flows:
        """None for what the set lacks."""
        amounts = {flow: (inventory or self.total).whole(flow) for flow in (*HEADLINES, *self.total.known)}
        return {flow: None if amount is None or not over else amount / over for flow, amount in amounts.items()}

    @property
    def per(self) -> dict[str, Flows]:
        """The flows per tonne, square meter, lane-mile and year of service."""
        lane_miles = self.area_m2 and self.area_m2 * ratio("m2", "lane-mile")
        sizes = {"tonne": self.tonnes, "m2": self.area_m2, "lane_mile": lane_miles, "service_year": self.life}
        return {name: self.flows(over=size) for name, size in sizes.items()}

    @property
    def saving(self) -> Flows:
        """The baseline's flows minus this scenario's."""
        theirs = self.baseline.flows() if self.baseline else {}
        return {
            f: None if ours is None or (base := theirs.get(f)) is None else base - ours
            for f, ours in self.flows().items()
        }

    def extreme(self, flow: str, pick: Any) -> float | None:
        """As in Foth (2013), the furthest that any one input moves it."""
        ends = [end for swing in self.sensitivity.get(flow, ()) for end in (swing.at_low, swing.at_high)]
        return None if (central := self.total.whole(flow)) is None else float(pick([central, *ends]))

    def to_dict(self) -> dict[str, Any]:
        """The figures as JSON data."""
        return {
            "name": self.name,
            **self.flows(),
            "calibrated": self.calibration and asdict(self.calibration),
            "factors": self.factors,
            "tonnes": self.tonnes,
            "area_m2": self.area_m2,
            "life_years": self.life,
            "stages": {stage: self.flows(inventory) for stage, inventory in self.stages.items()},
            "per": self.per,
            "low": {flow: self.extreme(flow, min) for flow in HEADLINES},
            "high": {flow: self.extreme(flow, max) for flow in HEADLINES},
            "sensitivity": {flow: list(map(asdict, swings)) for flow, swings in self.sensitivity.items()},
            "incomplete": {
                flow: {"known": self.total.known[flow], "lacking": sorted(items)}
                for flow, items in self.total.lacking.items()
            },
            "baseline": self.baseline and self.baseline.name,
            "saving": self.saving if self.baseline else None,
            "use_stage": self.use_stage and asdict(self.use_stage),
            "layers": list(self.layers),
            "lines": list(map(asdict, self.lines)),
        }


def headline(*outcomes: Outcome) -> str:
    """The first flow that is whole in all of them, or else the first that any has."""
    whole = (flow for flow in HEADLINES if all(outcome.total.whole(flow) is not None for outcome in outcomes))
    return next(whole, None) or next((f for f in HEADLINES if any(f in o.total.known for o in outcomes)), "co2e_kg")


@dataclass(frozen=True)
class ProgramRow:
    """The areas given to one scenario."""

    scenario: str
    area_m2: float
    flows: Flows
    baseline: Flows | None


def program_totals(rows: Sequence[ProgramRow]) -> dict[str, Flows]:
    """The totals of a program as built, and of its baselines."""
    return {
        "total": _summed([row.flows for row in rows]),
        "baseline_total": _summed([row.baseline or {} for row in rows]),
    }


def _summed(rows: Sequence[Flows]) -> Flows:
    amounts: dict[str, list[Any]] = {flow: [row.get(flow) for row in rows] for flow in HEADLINES}
    return {flow: None if None in own else sum(own) for flow, own in amounts.items()}


@dataclass
class ScenarioComparison:
    """The outcomes of all the scenarios, with any warnings and notes."""

    name: str
    outcomes: list[Outcome]
    findings: list[Finding]
    programme: list[ProgramRow] = field(default_factory=list)
    # For a monitored project: what VM0039 gives it, to stand beside the savings.
    credited_tco2e: float | None = None
    # The program from the printed inputs, if any of its scenarios is calibrated.
    printed_program: list[ProgramRow] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        """The document that `vm0039 lca --json` prints."""
        program = None
        if self.programme:
            printed = {"from_printed_inputs": program_totals(self.printed_program)}
            program = {
                "rows": list(map(asdict, self.programme)),
                **program_totals(self.programme),
                "calibrated": printed if self.printed_program else None,
            }
        return {
            "format": FORMAT,
            "notice": NOTICE,
            "name": self.name,
            "scenarios": [outcome.to_dict() for outcome in self.outcomes],
            "programme": program,
            "credited_tco2e": self.credited_tco2e,
            "findings": list(map(asdict, self.findings)),
        }
