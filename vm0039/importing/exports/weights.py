"""The weight of each scale ticket. Of two weights that disagree, the one that credits less counts."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from vm0039.base.formatting import figure
from vm0039.files.values.cells import capital_t, read_unit
from vm0039.records.arrays import Floats, Ints, Mask, look_up
from vm0039.records.findings import Fault
from vm0039.reference.aliases import unit_named
from vm0039.reference.rulebook import check_specs
from vm0039.reference.units import convertible, ratio

from .conversion import Conversion, refuse_negative
from .export import Texts

UNITS = ("t", "kg", "lb", "short ton")
# How closely gross minus tare must match the net, in another unit, to be taken as in that unit.
_SAME_WEIGHT = 0.02
# Beyond this ratio between them, a net and a gross minus tare are not two readings of one weight.
_UNRELATED = 10
# An adjusted weight below this share of the net may be the adjustment alone.
_LEAST_ADJUSTED = 0.5
_NOT_A_CHANGE = (
    "If the column holds only the change to each weight, add a column of final weights to the file, and name that "
    "one as `adjusted` in the mapping."
)


@dataclass(frozen=True)
class Weights:
    """Each record's weight as the file gives it and as it counts, both in `units`."""

    read: Floats
    counted: Floats
    units: Texts


def kg_per(units: Texts) -> Floats:
    """The kilograms in each of these units, or NaN where it is no unit of weight."""
    codes, distinct = pd.factorize(units)
    return look_up((ratio(unit, "kg") if convertible(unit, "kg") else np.nan for unit in distinct), codes, np.nan)


def weigh(work: Conversion, is_mix: Mask, tickets: Ints) -> Weights:
    """Weigh every record. Those with the same number in `tickets` are the items of one ticket."""
    export = work.export
    _doubt_capital_t(work)
    main = "net" if "net" in export else "gross"
    beside = export.texts("unit")
    net, net_written = export.figures("net")
    gross, gross_written = export.figures("gross")
    tare, tare_written = export.figures("tare")
    adjusted, adjusted_written = export.figures("adjusted")
    for role, values in (("net", net), ("gross", gross), ("tare", tare)):
        refuse_negative(export, values, role)
    export.refuse(adjusted < 0, "invalid-value", f"The adjusted weight is negative. {_NOT_A_CHANGE}", "adjusted")
    export.require(np.isnan(net) & np.isnan(gross), main)
    export.require(np.isnan(net) & np.isnan(tare), "net" if "net" in export else "tare")

    written = np.where(np.isnan(net), gross_written, net_written)
    units = _units(work, _or_else(written, beside), main)
    scale = kg_per(units)
    gross_scale = _scale(work, gross_written, "gross", scale)
    tare_scale = _scale(work, tare_written, "tare", gross_scale)
    difference = (gross * gross_scale - tare * tare_scale) / scale
    if pd.isna(gross_written).all() and pd.isna(tare_written).all():
        difference = _in_unit_of_net(difference, net, scale, export.live)
    difference = difference.round(6)
    message = "The tare is more than the gross weight. Correct them from the ticket."
    export.refuse(difference < 0, "invalid-value", message, "tare")

    read = np.where(np.isnan(net), difference, net)
    counted = _cross_checked(work, Weights(read, read, units), difference, is_mix, tickets)
    adjusted = (adjusted * _scale(work, adjusted_written, "adjusted", scale) / scale).round(6)
    _doubt_adjusted(work, adjusted, read)
    # Scale programs write 0 where they made no adjustment.
    counted = np.where(adjusted > 0, _crediting_less(counted, adjusted, is_mix), counted)
    _check_unit(work, counted * scale, units)
    return Weights(read, counted, units)


def _doubt_adjusted(work: Conversion, adjusted: Floats, net: Floats) -> None:
    export = work.export
    message = f"The adjusted weight is less than half of the net. Check the ticket. {_NOT_A_CHANGE}"
    export.flag((adjusted > 0) & (adjusted < net * _LEAST_ADJUSTED), "warning", "net-differs", message, "adjusted")
    # Where unadjusted tickets repeat their net, a 0 cannot stand for "no adjustment".
    if (export.live & (net > 0) & np.isclose(adjusted, net)).any():
        message = "The adjusted weight is 0, but the whole net counts. If the load was refused, mark its ticket void."
        export.flag((adjusted == 0) & (net > 0), "warning", "net-differs", message, "adjusted")


def _or_else(texts: Texts, others: Texts) -> Texts:
    return np.where(pd.isna(texts), others, texts)


def _crediting_less(one: Floats, other: Floats, is_mix: Mask) -> Floats:
    """Less mix, or more material."""
    return np.where(is_mix, np.fmin(one, other), np.fmax(one, other))


def _doubt_capital_t(work: Conversion) -> None:
    export, roles = work.export, ("net", "gross", "tare", "unit")
    written = [*map(export.heading, roles), *(export.column(role).joined_text() for role in roles)]
    export.findings += capital_t(
        "\n".join([*written, work.mapping.unit or ""]), export.settings.tons, export.grid.source
    )


def _units(work: Conversion, written: Texts, role: str) -> Texts:
    """Our name for each record's unit. The mapping gives it where the export does not."""
    export, stated, tons = work.export, work.mapping.unit, work.project.settings.tons
    codes, distinct = pd.factorize(np.where(pd.isna(written), stated or "", written))
    units: list[str | None] = [None] * len(distinct)
    for code, text in enumerate(distinct):
        if unit_named(text) == "ton" and stated and unit_named(stated) in ("t", "short ton"):
            text = stated
        try:
            units[code] = read_unit(text, UNITS, tons)
        except Fault as fault:
            if text and fault.code != "ambiguous-ton":
                export.refuse(codes == code, fault.code, fault.message, role)
            elif (export.live & (codes == code)).any():
                seen = 'says only "ton"' if text else "gives no unit"
                work.gap("unit", f"The export {seen} for its weights. Write lb, short ton, t or kg.")
                export.set_aside(codes == code)
    return look_up(units, codes, None)


def _scale(work: Conversion, written: Texts, role: str, otherwise: Floats) -> Floats:
    """The kilograms in the unit that a column states for itself."""
    is_stated = ~pd.isna(written)
    if not is_stated.any():
        return otherwise
    return np.where(is_stated, kg_per(_units(work, np.where(is_stated, written, "kg"), role)), otherwise)


def _in_unit_of_net(difference: Floats, net: Floats, scale: Floats, live: Mask) -> Floats:
    """Scales often weigh in pounds and bill in tons, and say so nowhere. The figures themselves show it."""
    known = live & (net > 0) & (difference > 0)
    for unit in ("lb", "kg") if known.any() else ():
        converted = difference * ratio(unit, "kg") / scale
        if abs(np.median(converted[known] / net[known]) - 1) < _SAME_WEIGHT:
            return converted
    return difference


def _cross_checked(work: Conversion, weights: Weights, difference: Floats, is_mix: Mask, tickets: Ints) -> Floats:
    export, net = work.export, weights.read
    tolerance = check_specs()["net-differs"]["kg"] / kg_per(weights.units)
    # A ticket of several items has one gross and tare for them all.
    whole = np.bincount(tickets, weights=np.where(export.live, np.nan_to_num(net), 0))[tickets]
    differs = (abs(net - difference) > tolerance) & (abs(whole - difference) > tolerance)
    known = export.live & (net > 0) & (difference > 0)
    usual = float(np.median(difference[known] / net[known])) if known.any() else 1.0
    if not 1 / _UNRELATED < usual < _UNRELATED:
        message = (
            f"Gross minus tare is about {figure(usual, 4)} times {export.named('net')}, so they cannot be in the same "
            "unit. Correct `unit` in the mapping, or leave its `gross` and `tare` blank."
        )
        export.findings.append(export.place(None, "net").error("weights-implausible", message))
        return net
    chosen = np.where(differs, _crediting_less(net, difference, is_mix), net)

    def doubt(at: int) -> str:
        return (
            f"The net weight is {net[at]:,g} {weights.units[at]}, but gross minus tare is {difference[at]:,g}. "
            f"{chosen[at]:,g} counts, because it earns fewer credits. Check the ticket."
        )

    export.flag(differs, "warning", "net-differs", doubt, "net")
    return chosen


def _check_unit(work: Conversion, kg: Floats, units: Texts) -> None:
    export, limits = work.export, check_specs()["weights-implausible"]
    if not export.live.any():
        return
    tonnes = float(np.median(kg[export.live])) * ratio("kg", "t")
    if not limits["low"] <= tonnes <= limits["high"]:
        message = (
            f"With the weights read in {units[export.live][0]}, a typical ticket weighs {figure(tonnes, 3)} tonnes, "
            "which is not a truckload. Check the unit and the columns in the mapping."
        )
        export.findings.append(export.grid.source.error("weights-implausible", message))
