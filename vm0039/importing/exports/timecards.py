"""Equipment timecards to equipment rows: one for each machine, job and day."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.importing.screening.held import doubt_changes, drop_held, held_rows, keyed, paired
from vm0039.importing.screening.marks import doubt_marks
from vm0039.importing.screening.meters import is_hour_meter, refuse_running_total, use_between_readings
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Floats, Ints
from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import quoted
from vm0039.reference.rulebook import check_specs

from .conversion import Conversion, refuse_negative, summed
from .export import Export
from .machine_columns import DESCRIPTION, drop_skipped_machines, machine_columns
from .summed_roles import quantity


def convert_timecards(work: Conversion) -> None:
    """Turn the cards into hours. An idling engine burns fuel, and one that is down does not."""
    export = work.export
    work.drop_voids()
    labels, machines = drop_skipped_machines(work)
    days = export.dates("date")
    export.drop_repeats(export.live)
    if "run" in export or "meter" not in export:
        columns = machine_columns(work, labels, machines)
        each = _card_hours(export, labels.codes, days)
    else:
        # Before the jobs that the mapping skips go, since their readings close the gaps.
        each, _ = use_between_readings(export, "meter", labels.codes, days)
        columns = machine_columns(work, labels, machines)
    export.drop(each == 0, "no hours", "no-hours", "The machine neither ran nor idled, so this row was not imported.")
    doubt_marks(export)
    hours = each * _count(export)
    names = labels.spread(labels.texts)
    rows = work.records(**columns, hours=hours, each=each, basis=work.mapping.basis, date=days, ticket=names)
    keys = ["date", keyed(rows["ticket"], number_key), "production", "site"]
    if "meter" not in export:
        _doubt_long_days(work, summed(rows, keys, "each", len(export))[0])
    rows, leaders = summed(rows.drop(columns="each"), keys, "hours", len(export))

    held = held_rows(work, "equipment")
    same = {"date": None, "ticket": number_key, "production": name_key, "site": name_key}
    pairs = paired(rows, held[held["basis"] != "fuel"], same)
    drop_held(work, pairs, "hours", leaders)
    doubt_changes(work, "equipment", pairs, (*DESCRIPTION, "basis"))
    work.add("equipment", rows[export.live[rows.index]], leaders)
    work.reconcile(hours, "h")


def _card_hours(export: Export, machines: Ints, days: NDArray[np.datetime64]) -> Floats:
    """The hours of one machine on each card."""
    if "run" not in export:
        return _meter_hours(export)
    run, overtime, idle, down = (_hours(export, role) for role in ("run", "overtime", "idle", "down"))
    for role, hours, instead in (("run", run, "meter"), ("idle", idle, None)):
        refuse_running_total(export, role, is_hour_meter(hours, machines, days), instead)
    is_only_down = (down > 0) & ~(idle > 0)
    export.require(np.isnan(run) & ~(overtime > 0) & ~is_only_down, "run")
    running = np.nan_to_num(run) + np.nan_to_num(overtime)
    if "idle" in export:
        message = "The idle time is blank, so only the run time counts."
        export.flag((running > 0) & np.isnan(idle), "note", "idle-blank", message, "idle")
    for role in ("idle", "overtime"):
        if role in export and fits(patterns()["all_hours"], export.heading("run")):
            message = (
                f"{export.named('run')} normally includes {export.named(role)}, but the mapping adds the two, so "
                f"those hours may count twice. If so, leave `{role}` blank and list that column under `ignore`."
            )
            export.findings.append(export.place(None, role).warning("hours-overlap", message))
    return running + np.nan_to_num(idle)


def _meter_hours(export: Export) -> Floats:
    """The hour meter at the end of each card, less that at its start."""
    start, end = _hours(export, "meter_start"), _hours(export, "meter_end")
    export.require(np.isnan(start), "meter_start")
    export.require(np.isnan(end), "meter_end")
    message = "The meter reads less at the end than at the start. Correct the readings from the card."
    export.refuse(end < start, "invalid-value", message, "meter_end")
    return (end - start).round(9)


def _hours(export: Export, role: str) -> Floats:
    hours = quantity(export, role, "h", otherwise="h")
    refuse_negative(export, hours, role)
    return hours


def _count(export: Export) -> Floats:
    if "count" not in export:
        return np.ones(len(export))
    count, _ = export.figures("count")
    export.require(np.isnan(count), "count")
    export.refuse(
        (count < 1) | (count % 1 > 0),
        "invalid-value",
        lambda at: f"{count[at]:g} is not a number of machines. Correct it, or leave `count` blank in the mapping.",
        "count",
    )
    return count


def _doubt_long_days(work: Conversion, days: pd.DataFrame) -> None:
    def message(at: int) -> str:
        return f"{quoted(days['ticket'][at])} has {days['each'][at]:g} hours on one day. They count, so check the card."

    is_long = work.mask(days.index[days["each"] > check_specs()["long-day"]["hours"]])
    work.export.flag(is_long, "warning", "long-day", message, "run")
