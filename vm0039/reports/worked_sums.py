"""The ledger's sums written out with their numbers, for the report and the trace."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from vm0039.base.formatting import counted, figure, runs
from vm0039.records.arrays import Ints
from vm0039.records.findings import JOBS
from vm0039.records.rows import Row
from vm0039.records.table import Table
from vm0039.rules.ledger import SHARED
from vm0039.rules.made_and_laid import ASSUMED_LANE_WIDTH_FT, ProductionWork, SiteWork
from vm0039.rules.rates import STAGES, Rate, Stage
from vm0039.rules.result import Result

_RUNS_SHOWN = 3


@dataclass(frozen=True)
class WorkedLine:
    """Like rows of one owner, summed."""

    rate: Rate
    rows: str
    working: str
    kgco2e: float

    @property
    def item(self) -> str:
        """What is charged. A machine that is charged under another name or power has its own beside it."""
        reading = self.rate.reading
        if reading is None:
            return self.rate.item
        recorded = reading.written.split(", ")
        if reading.stated_hp:
            recorded.append(f"{reading.stated_hp:g} hp")
        if all(part in self.rate.item for part in recorded):
            return self.rate.item
        return f"{self.rate.item}; recorded as {', '.join(recorded)}"


@dataclass(frozen=True)
class WorkedStage:
    stage: Stage
    shared_kgco2e: float | None
    own_kgco2e: float | None


def rows_text(table: Table[Row], positions: Ints) -> str:
    """Such as "trips.csv rows 2-9, 14"."""
    if len(positions) == 1:
        return str(table.place(positions[0]))
    texts = []
    for number in np.unique(table.source[positions]).tolist():
        rows = table.row[positions[table.source[positions] == number]]
        spans = runs(rows[:1000].tolist(), _RUNS_SHOWN)
        is_cut = len(rows) > 1000 or spans.endswith("…")
        source = replace(table.sources[number], column=None)
        if source.file == JOBS:
            texts.append(str(source))
        elif is_cut:
            texts.append(f"{source}, {counted(len(rows), 'row')} from row {rows[0]}")
        elif len(rows) > 1:
            texts.append(f"{source} rows {spans}")
        else:
            texts.append(f"{source} row {spans}")
    if len(texts) > _RUNS_SHOWN:
        texts[_RUNS_SHOWN:] = ["…"]
    return "; ".join(texts)


def line_working(rate: Rate, quantity: float, count: float = 1) -> str:
    """A ledger line's multiplication, written out with units."""
    terms = [f"{figure(quantity)} {rate.unit}"]
    if count != 1:
        terms.insert(0, counted(count, "trip" if rate.table == "trips" else "machine"))
    if rate.conversion != 1:
        terms.append(f"{figure(rate.conversion)} {rate.activity_unit}/{rate.unit}")
    terms += [f"{figure(adjustment.value)} ({adjustment.name})" for adjustment in rate.adjustments]
    return " × ".join([*terms, f"{figure(rate.factor)} {rate.factor_unit}"])


def worked_lines(result: Result, production: int, site: int = SHARED) -> list[WorkedLine]:
    """A site's own lines, or with no site those shared over the production."""
    ledger, worked = result.ledger, []
    for number in ledger.groups_by_owner.get((production, site), ()):
        group, lines = ledger.groups[number], ledger.lines_of_groups[number]
        amounts = (ledger.quantity[lines[0]], ledger.count[lines[0]]) if len(lines) == 1 else (group.quantity, 1)
        rows = rows_text(result.project.tables[group.rate.table], ledger.position[lines])
        worked.append(WorkedLine(group.rate, rows, line_working(group.rate, *amounts), group.kgco2e))
    return worked


def worked_stages(result: Result, site: SiteWork) -> list[WorkedStage]:
    """The stages that have any line, with None for a part that has none."""
    ledger = result.ledger

    def sums(owner: int, kgco2e: Sequence[float]) -> list[float | None]:
        groups = ledger.groups_by_owner.get((site.production_position, owner), ())
        present = {ledger.groups[number].rate.stage for number in groups}
        return [value if stage in present else None for stage, value in zip(STAGES, kgco2e, strict=True)]

    shared = sums(SHARED, ledger.shared_kgco2e[site.production_position].tolist())
    own = sums(site.position, ledger.own_kgco2e[site.position].tolist())
    return [WorkedStage(*parts) for parts in zip(STAGES, shared, own, strict=True) if parts[1:] != (None, None)]


def area_working(site: SiteWork) -> str:
    """A site's area, written out from its recorded dimensions."""
    record = site.record
    if record.area_sqyd:
        return f"{figure(record.area_sqyd)} sqyd"
    if record.lane_miles:
        width = (
            f"{figure(record.lane_width_ft)} ft" if record.lane_width_ft else f"{ASSUMED_LANE_WIDTH_FT} ft (assumed)"
        )
        return f"{figure(record.lane_miles)} lane-miles × {width}"
    return f"{figure(record.length_miles or 0)} mi × {figure(record.width_ft or 0)} ft"


def tonnes_working(site: SiteWork, production: ProductionWork) -> str:
    """How a site's tonnage was determined."""
    record = site.record
    if site.basis == "geometry":
        return f"{area_working(site)} × {figure(record.depth_in or 0)} in × {figure(production.density)} lb/ft3"
    stated = f"{figure(record.amount or 0)} {record.unit}"
    if site.basis == "amount":
        return _as_stated(record.amount, record.unit) + (", no more than its loads" if "loads" in site.measures else "")
    return "the sum of its loads" + (f", less than the stated {stated}" if record.amount else "")


def tonnes_source(result: Result, site: SiteWork) -> str:
    """The rows that a site's tonnage comes from."""
    loads = result.project.loads
    return (
        rows_text(loads, np.flatnonzero(loads.codes("site") == site.position))
        if site.basis == "loads"
        else str(site.place)
    )


def _as_stated(amount: float | None, unit: str | None) -> str:
    return "as stated" if unit == "t" else f"stated as {figure(amount or 0)} {unit}"


def made_working(production: ProductionWork) -> str:
    """How a production's tonnage was determined."""
    if production.at_plant and production.stated_t:
        return _as_stated(production.record.amount, production.record.unit)
    return f"the sum of its {counted(len(production.sites), 'site')}"


def theta_working(result: Result, production: ProductionWork) -> str:
    """Equation 14 with its numbers, or why the default θ applies."""
    if production.theta_basis == "equation":
        constant = figure(result.reference.methodology["theta.constant"])
        return f"{constant} × {figure(production.density)} / {figure(production.layer_coefficient)}"
    withheld = ", because the lower calculated value has no evidence" if production.theta_basis == "withheld" else ""
    return f"the default for {production.record.mix}{withheld}"
