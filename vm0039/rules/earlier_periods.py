"""What earlier periods leave to this one: a net loss (reading 10), and the emissions of the rows carried over."""

import numpy as np

from vm0039.base.formatting import fixed
from vm0039.records.arrays import Floats, exact_sum, exact_sums
from vm0039.records.carried import carried_rows
from vm0039.records.project import Project
from vm0039.records.settings import Settings

from .equations import KG_PER_TONNE
from .ledger import Ledger
from .result import Result


def loss_brought_forward(settings: Settings) -> float:
    """In tCO2e. A later gain absorbs a loss, but an earlier gain was credited already and does not."""
    loss = 0.0
    for period in sorted(settings.earlier_periods, key=lambda period: period.end):
        if period.reductions_tco2e is not None and period.end < settings.monitoring_period.start:
            loss = max(0.0, loss - period.reductions_tco2e)
    return loss


def loss_left(result: Result) -> float:
    """What the next period must absorb, in tCO2e."""
    return max(0.0, loss_brought_forward(result.project.settings) - result.totals.reductions_tco2e)


def loss_statement(result: Result) -> str:
    """Says how an earlier loss changed the credits. It is empty if there was none."""
    loss = loss_brought_forward(result.project.settings)
    if not loss:
        return ""
    statement = f"A net loss of {fixed(loss)} tCO2e from earlier periods comes off the credits, earliest vintage first."
    if left := loss_left(result):
        statement += f" A loss of {fixed(left)} tCO2e is left for the next period."
    return statement


def carried_tco2e(ledger: Ledger) -> Floats:
    """By production. Electricity is left out: its rate changes with each eGRID, and a plant's bills are shared anew."""
    project, lines = ledger.project, np.zeros(len(ledger), dtype=bool)
    for table in (project.materials, project.trips, project.equipment):
        if (carried := carried_rows(table)).any():
            own = ledger.in_table(table.name)
            lines[own] = carried[ledger.position[own]]
    return exact_sums(ledger.kgco2e[lines], ledger.production[lines], len(project.productions)) / KG_PER_TONNE


def carried_kwh(project: Project) -> float:
    """The electricity of the carried bills."""
    return exact_sum(project.electricity.numbers("kwh")[carried_rows(project.electricity)])
