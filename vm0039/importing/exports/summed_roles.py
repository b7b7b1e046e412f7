"""Reads a role of hours, gallons or kWh in one unit, adding up its columns if it has several."""

import re

import numpy as np
import pandas as pd

from vm0039.files.tables.headers import MEASURES, unit_in
from vm0039.importing.by_job.field_values import unit_in_cell
from vm0039.records.arrays import Floats
from vm0039.records.findings import quoted
from vm0039.reference.aliases import unit_named
from vm0039.reference.units import convertible, ratio

from .export import Export, Texts

_SHARE = re.compile(r"%|percent|(?<![a-z])pct(?![a-z])", re.IGNORECASE)


def is_share(heading: str) -> bool:
    """Whether the figures under this heading are percentages, as under "Idle %"."""
    return bool(_SHARE.search(heading)) and not unit_in(heading, MEASURES)


def quantity(export: Export, role: str, unit: str, otherwise: str | None, beside: Texts | None = None) -> Floats:
    """Each record's total in `unit`, or NaN if it has none.

    A figure's own unit is the one `beside` it, or else that in its cell or heading, or else `otherwise`.
    """
    parts = [in_unit(export, heading, unit, otherwise, beside) for heading in export.headings.get(role, ())]
    return total_of(parts, len(export))


def total_of(parts: list[Floats], length: int) -> Floats:
    """The sum for each record, or NaN where every part is blank."""
    stacked = np.reshape(parts, (len(parts), length))
    return np.where(np.isnan(stacked).all(axis=0), np.nan, np.nansum(stacked, axis=0))


def in_unit(export: Export, heading: str, unit: str, otherwise: str | None, beside: Texts | None) -> Floats:
    """The figures of one column, as `quantity` reads them."""
    values, written = export.figures("", heading, is_time=unit == "h")
    if is_share(heading):
        message = (
            f"{quoted(heading)} holds percentages, which cannot be read as {unit}. Name a column of {unit} in the "
            "mapping, or list this one under `ignore`."
        )
        export.refuse(~np.isnan(values), "unknown-unit", message, heading)
    if beside is not None:
        written = np.where(pd.isna(beside), written, beside)
    codes, texts = pd.factorize(np.where(pd.isna(written), otherwise or "", written))
    for code, text in enumerate(texts):
        rows, own = (codes == code) & ~np.isnan(values), unit_of(text)
        if own and convertible(own, unit):
            values[rows] *= ratio(own, unit)
            continue
        message = f"The figure has no unit. Write `unit: {unit}`, or the right unit, in the mapping."
        if text:
            message = f"{quoted(text)} cannot be converted to {unit}. Check the unit, and the column in the mapping."
        export.refuse(rows, "unknown-unit", message, heading)
        values[rows] = np.nan
    return values


def unit_of(text: str) -> str | None:
    """The unit that a cell names, perhaps as a fuel card's "GA", or with a gloss: "kWh (thousand Watt-hours)"."""
    unit = unit_in_cell(text) or unit_named(re.sub(r"\(.*\)", "", text))
    return None if unit in ("other", "loads") else unit
