"""Equipment timecards to equipment rows: one for each machine, job and day."""

import functools

import numpy as np
import pandas as pd

from vm0039.importing.screening.identities import keyed
from vm0039.importing.screening.repeats import has_time_of_day
from vm0039.importing.screening.running_totals import AddedColumn
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Floats, Ints
from vm0039.records.fields import number_key
from vm0039.records.findings import quoted
from vm0039.reference.rulebook import check_specs

from .conversion import Conversion, refuse_negative, summed
from .export import Export
from .machine_columns import drop_skipped_machines, machine_columns
from .meter_readings import use_between_readings
from .summed_roles import quantity


def convert_timecards(work: Conversion) -> None:
    """Turn the cards into hours. An idling engine burns fuel, and one that is down does not."""
    export = work.export
    work.drop_voids()
    labels, machines = drop_skipped_machines(work)
    days = export.dates("date")
    added: list[AddedColumn] = []
    if "run" in export or "meter" not in export:
        columns = machine_columns(work, labels, machines)
        each, added = _card_hours(export)
    else:
        # Before the jobs that the mapping skips go, since their readings close the gaps.
        each, _ = use_between_readings(export, "meter", labels.codes, days)
        columns = machine_columns(work, labels, machines)
    export.drop(each == 0, "no hours", "no-hours", "The machine neither ran nor idled, so this row was not imported.")
    hours = each * _count(export)
    names = labels.spread(labels.texts)
    screened = work.screen(
        added,
        functools.partial(_days_added_up, export),
        table="equipment",
        **columns,
        hours=hours,
        each=each,
        basis=work.mapping.basis,
        date=days,
        ticket=names,
        machine=names,
        copy_of=export.first_twins(),
        is_stamped=export.column("date").where(has_time_of_day),
    )
    work.add("equipment", screened.new, screened.leaders)
    work.reconcile(hours, "h")


def _days_added_up(export: Export, cards: pd.DataFrame) -> tuple[pd.DataFrame, Ints]:
    keys = ["date", keyed(cards["ticket"], number_key), "production", "site"]
    if "meter" not in export:
        _doubt_long_days(export, summed(cards, keys, "each", len(export))[0])
    return summed(cards, keys, "hours", len(export))


def _card_hours(export: Export) -> tuple[Floats, list[AddedColumn]]:
    """The hours of one machine on each card, and the columns that they are added up from."""
    if "run" not in export:
        return _meter_hours(export), []
    run, overtime, idle, down = (_hours(export, role) for role in ("run", "overtime", "idle", "down"))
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
    added = [*export.added_columns("run", run, instead="meter"), *export.added_columns("idle", idle)]
    return running + np.nan_to_num(idle), added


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


def _doubt_long_days(export: Export, days: pd.DataFrame) -> None:
    def message(at: int) -> str:
        return f"{quoted(days['ticket'][at])} has {days['each'][at]:g} hours on one day. They count, so check the card."

    is_long = export.mask(days.index[days["each"] > check_specs()["long-day"]["hours"]])
    export.flag(is_long, "warning", "long-day", message, "run")
