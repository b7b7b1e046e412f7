"""What timecards and fuel receipts share: the machine on each record, and where it worked."""

from typing import Any

import numpy as np

from vm0039.records.findings import quoted

from .conversion import Conversion, entries_for
from .export import BLANK, EVERY_ROW, Labels
from .export_mapping import SKIP, Machine

# The columns that say what a machine is.
DESCRIPTION = ("equipment", "manufacturer", "hp", "factor", "factor_source")
_LONGEST_NAME = 200


def drop_skipped_machines(work: Conversion) -> tuple[Labels, list[Machine]]:
    """Gives the records' machines, and the mapping's entry for each."""
    labels = work.export.labels("machine")
    machines = [machine or Machine() for machine in entries_for(work.mapping.machines, labels)]
    work.export.drop(
        labels.where([machine.equipment == SKIP for machine in machines]),
        "machine skipped in the mapping",
        "machine-skipped",
        lambda at: f"The mapping skips the machine {quoted(labels[at])}, so this row was not imported.",
    )
    return labels, machines


def machine_columns(work: Conversion, labels: Labels, machines: list[Machine]) -> dict[str, Any]:
    """The columns of an equipment row that say which machine it is and where it worked."""
    export, still_live = work.export, work.export.live.copy()
    is_known = labels.where([machine.equipment for machine in machines])
    message = "The mapping does not say what kind of machine {} is. Write a kind such as paver, or other, or skip."
    work.require_entries(labels, ~is_known, "machines.{}.equipment", message)
    export.live = still_live  # so that their jobs are asked for in the same run
    owners = work.owners()
    export.live &= is_known
    columns = {name: labels.spread([getattr(machine, name) for machine in machines]) for name in DESCRIPTION}
    stated_hp = columns["hp"].astype(float)
    at_plant = labels.where([machine.at_plant for machine in machines])
    return columns | {
        "production": owners.production,
        "site": np.where(at_plant, np.array(None), owners.site),
        "model": labels.spread([_model(label, machine) for label, machine in zip(labels.texts, machines, strict=True)]),
        "hp": np.where(np.isnan(stated_hp), export.figures("hp")[0], stated_hp),
    }


def _model(label: str, machine: Machine) -> str | None:
    if machine.model or label in (BLANK, EVERY_ROW):
        return machine.model
    return label[:_LONGEST_NAME]
