"""Utility exports to electricity rows: one for each bill, or for each day of interval readings."""

import re
import statistics

import numpy as np
import pandas as pd

from vm0039.importing.outcome import Tally
from vm0039.importing.screening.identities import keyed
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.arrays import Floats, Ints, Mask
from vm0039.records.findings import quoted
from vm0039.records.typed_text import yes_or_no

from .billing_periods import Days, drop_other_blocks, has_time, in_repeated_hour, periods
from .conversion import Conversion, entries_for, summed
from .export import Export, Texts
from .meter_readings import use_between_readings
from .summed_roles import in_unit, total_of

_HOURS = 24
_LONGEST_NAME = 100
_ESTIMATED = "The utility estimated this read."


def convert_bills(work: Conversion) -> None:
    """Turn bills or interval readings into kWh drawn from the grid."""
    export, mapping = work.export, work.mapping
    owner = _owner(work)
    if not work.states_unit("usage" if "usage" in export else "reading"):
        work.gap("unit", "The export gives no unit for its usage. Write kWh, or the unit that it is in.")
        return
    message = "This is power sent to the grid, not power used, so it was not imported."
    export.drop(drop_other_blocks(export), "sent to the grid", "not-electricity", message)
    work.drop_voids()
    _drop_other_services(work)
    start, end = periods(export)
    meters = _meters(export)
    is_timed = has_time(export)
    copy_of = np.where(in_repeated_hour(export, start), np.arange(len(export)), export.first_twins())
    if "usage" in export:
        read, kwh = _usage(work)
    else:
        read, start = _rise(work, pd.factorize(meters)[0], end)
        kwh = read
    is_estimated = _flag_estimates(export)

    def add_up(readings: pd.DataFrame) -> tuple[pd.DataFrame, Ints]:
        rows, leaders = summed(readings, ["meter", "start", "end"], "kwh", len(export))
        _doubt_short_days(export, rows[is_timed[rows.index]], leaders)
        return rows.assign(note=np.where(rows.index.isin(leaders[is_estimated]), _ESTIMATED, "")), leaders

    screened = work.screen(
        export.added_columns("usage", read, instead="reading"),
        add_up,
        table="electricity",
        start=start,
        end=end,
        kwh=kwh,
        meter=meters,
        subregion=mapping.subregion,
        **owner,
        copy_of=copy_of,
        is_stamped=is_timed,
    )
    work.add("electricity", screened.new, screened.leaders)
    work.reconcile(read, "kWh")
    if below_zero := float(np.nansum((read - kwh)[export.live])):
        work.reconciliation.drop("negative use counts as 0", Tally(0, {"kWh": below_zero}))


def _owner(work: Conversion) -> dict[str, str | None]:
    mapping = work.mapping
    if not mapping.subregion:
        work.gap("subregion", "The plant's eGRID subregion is blank. `vm0039 factors grid` lists the choices.")
    if mapping.production:
        work.production(mapping.production, "production")
        return {"production": mapping.production, "plant": None}
    if not mapping.plant:
        work.gap("production", "The mapping does not say who used this electricity. Name the production or the plant.")
    return {"production": None, "plant": mapping.plant}


def _drop_other_services(work: Conversion) -> None:
    export = work.export
    types, units = export.labels("type"), export.labels("unit")
    choices = entries_for(work.mapping.types, types)
    is_other = types.where([choice == "skip" for choice in choices])
    export.drop(
        is_other,
        "not electricity used",
        "not-electricity",
        lambda at: f"The mapping skips {quoted(types[at])} as not electricity used, so this row was not imported.",
    )
    # A gas meter's rows may have no type at all.
    export.drop(
        units.where([fits(patterns()["other_service"], text) for text in units.texts]),
        "not electricity used",
        "not-electricity",
        lambda at: f"{quoted(units[at])} is not a unit of electricity, so this row was not imported.",
    )
    if "type" in export:
        export.flag(
            types.where([choice is None for choice in choices]),
            "warning",
            "row-doubtful",
            lambda at: (
                f"{quoted(types[at])} counts as electricity used. Under `types` in the mapping, write count or skip."
            ),
            "type",
        )


def _meters(export: Export) -> Texts:
    lines = (line for line in export.preamble() if re.match("account|service|meter", line, re.IGNORECASE))
    account = ", ".join(lines) or export.tab or ""
    meters = export.texts("meter")
    return keyed(np.where(pd.isna(meters), account, meters), lambda text: text[:_LONGEST_NAME])


def _usage(work: Conversion) -> tuple[Floats, Floats]:
    """The kWh as read, and as counted."""
    export, beside = work.export, work.export.texts("unit")
    parts = [in_unit(export, heading, "kWh", work.mapping.unit, beside) for heading in export.headings["usage"]]
    read = total_of(parts, len(export))
    export.require(np.isnan(read), "usage")
    message = "The use is negative. Power sent to the grid earns nothing under VM0039, so it counts as 0 kWh."
    export.flag(np.any(np.array(parts) < 0, axis=0), "warning", "negative-use", message, "usage")
    counted = total_of([np.maximum(part, 0) for part in parts], len(export))
    multiplier = _multiplier(export)
    return read * multiplier, counted * multiplier


def _rise(work: Conversion, meters: Ints, days: Days) -> tuple[Floats, Days]:
    """The kWh since each meter's reading before, and the first day that they cover."""
    export = work.export
    readings, _ = export.figures("reading")
    in_kwh = in_unit(export, export.heading("reading"), "kWh", work.mapping.unit, export.texts("unit"))
    steps, gaps = use_between_readings(export, "reading", meters, days)
    scale = np.divide(in_kwh, readings, out=np.ones(len(export)), where=readings > 0)
    length = np.maximum(np.nan_to_num(gaps) - 1, 0).astype("timedelta64[D]")
    return steps * scale * _multiplier(export), days - length


def _multiplier(export: Export) -> Floats:
    if "multiplier" not in export:
        return np.ones(len(export))
    multiplier, _ = export.figures("multiplier")
    export.require(np.isnan(multiplier), "multiplier")
    export.refuse(multiplier <= 0, "invalid-value", "A multiplier must be above 0. Correct it.", "multiplier")
    return multiplier


def _flag_estimates(export: Export) -> Mask:
    labels = export.labels("notes")
    is_estimated = labels.where([fits(patterns()["estimated"], text) or yes_or_no(text) for text in labels.texts])
    message = f"{_ESTIMATED} It counts, but replace it when the corrected bill comes."
    export.flag(is_estimated, "warning", "estimated-read", message, "notes")
    return is_estimated & export.live


def _doubt_short_days(export: Export, days: pd.DataFrame, leaders: Ints) -> None:
    days = days[days["start"] == days["end"]]
    counts = np.bincount(leaders + 1, minlength=len(leaders) + 1)[1:]
    usual = statistics.median_high(counts[days.index].tolist() or [0])
    if usual <= 1:
        return
    # Readings that come more than once a day come at least hourly, and the day when the clocks go forward has 23.
    usual = max(usual, _HOURS)
    is_short = export.mask(days.index) & (counts < usual * (_HOURS - 1) // _HOURS)

    def message(at: int) -> str:
        day = days["start"][at].date()
        return f"{day} has {counts[at]} readings, but a whole day has {usual}. Export the whole day."

    export.flag(is_short, "warning", "reads-missing", message)
