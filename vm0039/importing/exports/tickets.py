"""Scale tickets to loads, materials and trips."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.checks.duplicates.double_counts import VOID_WORD
from vm0039.importing.outcome import Tally, tally_of
from vm0039.importing.screening.held import (
    doubt_changes,
    doubt_held,
    drop_held,
    first_pair,
    held_place,
    held_rows,
    keyed,
    paired,
    refuse_conflicts,
)
from vm0039.importing.screening.marks import doubt_marks
from vm0039.records.arrays import Ints, Mask
from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import quoted
from vm0039.reference.material_names import recognize_material

from .conversion import Conversion, entries_for, summed
from .export import Texts
from .export_mapping import MIX, SKIP, Product
from .ticket_trips import add_trips
from .weights import Weights, kg_per, weigh

_OWN_FACTOR = ("residue", "factor", "factor_source")


def convert_tickets(work: Conversion) -> None:
    """Turn each ticket into a load or a material, and a trip."""
    export = work.export
    if "net" not in export and not ("gross" in export and "tare" in export):
        work.gap("columns.net", "The mapping names no weight. Name the heading of the net, or those of gross and tare.")
        return
    is_void = work.drop_voids()
    labels = export.labels("product")
    products = [product or Product() for product in entries_for(work.mapping.products, labels)]
    export.drop(
        labels.where([product.counts_as == SKIP for product in products]),
        "product skipped in the mapping",
        "other-product",
        lambda at: f"The mapping skips the product {quoted(labels[at])}, so this row was not imported.",
    )
    # Before the mapping is asked, so that a line of the report's own is found at its row.
    days = export.dates("date")
    has_product = labels.where([product.counts_as for product in products])
    still_live = export.live.copy()
    message = "The mapping does not say what {} is. Write mix, the name of a material, or skip."
    work.require_entries(labels, ~has_product, "products.{}.counts_as", message)
    export.live = still_live  # so that their jobs are asked for in the same run
    owners = work.owners()
    export.live &= has_product
    is_mix = labels.where([product.counts_as == MIX for product in products])
    message = "The job {} has loads of mix, which belong to a site. Name the site."
    work.require_entries(owners.labels, is_mix & pd.isna(owners.site), "jobs.{}.site", message)

    numbers = _numbers(work, days, is_void)
    tickets = pd.factorize(keyed(numbers, number_key))[0]
    lines = export.labels("line").codes
    left_out = pd.DataFrame({"ticket": numbers, "date": days, "is_void": is_void})[~export.live & ~pd.isna(numbers)]
    _drop_voided_numbers(work, tickets * (lines.max(initial=0) + 1) + lines, is_void)
    weights = weigh(work, is_mix, tickets)
    doubt_marks(export)
    rows = work.records(
        ticket=numbers,
        number=tickets,
        line=lines,
        date=days,
        production=owners.production,
        site=owners.site,
        owner=np.where(is_mix, owners.site, owners.production),
        is_mix=is_mix,
        material=labels.spread([product.counts_as for product in products]),
        kind=labels.spread([_kind_of(product.counts_as or "") for product in products]),
        weight=weights.counted,
        unit=weights.units,
        kg=weights.counted * kg_per(weights.units),
        **{name: labels.spread([getattr(product, name) for product in products]) for name in _OWN_FACTOR},
    )
    rows, leaders = _items_added_up(work, _without_repeats(work, rows))
    held = _held_tickets(work)
    _check_left_out(work, left_out[~left_out["ticket"].isin(rows["ticket"])], held)
    twins = _drop_held_tickets(work, rows, held, leaders)
    new = rows[export.live[rows.index]]
    work.add("loads", new.loc[new["is_mix"], ["site", "date", "ticket", "weight", "unit"]], leaders)
    supplies = new.loc[~new["is_mix"], ["production", "material", "weight", "unit", *_OWN_FACTOR, "date", "ticket"]]
    work.add("materials", supplies.rename(columns={"weight": "quantity"}), leaders)
    add_trips(work, rows, twins, owners, labels, products)
    _reconcile(work, weights)


def _kind_of(counts_as: str) -> str:
    return recognize_material(counts_as) or name_key(counts_as)


def _numbers(work: Conversion, days: NDArray[np.datetime64], is_void: Mask) -> Texts:
    """Each record's ticket number, made unique where the numbers restart."""
    export = work.export
    numbers = export.texts("ticket")
    export.require(pd.isna(numbers), "ticket")
    for at in np.flatnonzero(is_void & ~pd.isna(numbers)):
        numbers[at] = VOID_WORD.sub("", numbers[at]).strip(" -*()") or None
    if work.mapping.ticket_numbers_restart:
        jobs, known = export.labels("job"), ~pd.isna(numbers)
        parts = zip(jobs.spread(jobs.texts)[known], days[known].astype(str), numbers[known], strict=True)
        numbers[known] = ["/".join(own) for own in parts]
    return numbers


def _drop_voided_numbers(work: Conversion, items: Ints, is_void: Mask) -> None:
    export = work.export

    def message(at: int) -> str:
        voiding = np.flatnonzero(is_void & (items == items[at]))[0]
        return f"Row {export.row_number(voiding)} voids this ticket number, so this row was not imported."

    export.drop(np.isin(items, items[is_void]), "void", "ticket-void", message)


def _without_repeats(work: Conversion, rows: pd.DataFrame) -> pd.DataFrame:
    """A number may come again for another item of the same ticket. Otherwise the row that credits less counts."""
    export = work.export
    shared = rows[rows.duplicated("number", keep=False)]
    order = np.where(shared["is_mix"], shared["kg"], -shared["kg"])
    shared = shared.assign(at=shared.index, order=order).sort_values("order", kind="stable")
    whole = shared.groupby("number")[["at", "date", "production", "site"]].transform("first")
    item = shared.groupby(["number", "line", "kind"])[["at", "kg"]].transform("first")

    def also_in(twins: pd.DataFrame, at: int) -> str:
        return f"Ticket {quoted(shared['ticket'][at])} is also in row {export.row_number(twins['at'][at])}"

    is_elsewhere = (shared["date"] != whole["date"]) | (shared["production"] != whole["production"])
    is_elsewhere |= shared["site"].fillna("") != whole["site"].fillna("")
    export.refuse(
        work.mask(shared.index[is_elsewhere]),
        "import-conflict",
        lambda at: (
            f"{also_in(whole, at)}, for another job or day. Delete the wrong row. If the numbers start again for each "
            "job and day, set `ticket_numbers_restart: yes` in the mapping."
        ),
    )
    other_weight = work.mask(shared.index[shared["kg"] != item["kg"]])
    export.flag(
        other_weight,
        "warning",
        "ticket-repeated",
        lambda at: (
            f"{also_in(item, at)}, with another weight. Only that row counts, because it earns fewer credits. If "
            "they are separate items of one ticket, name the column that numbers them as `line` in the mapping."
        ),
    )
    export.drop(other_weight, "repeated")
    is_repeat = work.mask(shared.index[shared["at"] != item["at"]])
    export.drop(is_repeat, "repeated", "ticket-repeated", lambda at: f"{also_in(item, at)}, so it counts only once.")
    rows = rows[export.live[rows.index]]
    _doubt_relabeled(work, rows)
    return rows


def _doubt_relabeled(work: Conversion, rows: pd.DataFrame) -> None:
    """One number and weight under two products is more likely a corrected ticket than two items."""
    message = (
        "This ticket is on an earlier row too, with the same weight but another product. Both count. If one row "
        "corrects the other, delete the wrong one."
    )
    work.export.flag(
        work.mask(rows.index[rows.duplicated(["number", "line", "kg"])]), "warning", "ticket-repeated", message
    )


def _items_added_up(work: Conversion, rows: pd.DataFrame) -> tuple[pd.DataFrame, Ints | None]:
    """Numbered items of one product on one ticket become one row."""
    if "line" not in work.export:
        return rows, None
    rows, leaders = summed(rows, ["number", "kind"], "kg", len(work.export))
    return rows.assign(weight=(rows["kg"] / kg_per(rows["unit"].to_numpy())).round(6)), leaders


def _held_tickets(work: Conversion) -> pd.DataFrame:
    loads, materials = held_rows(work, "loads"), held_rows(work, "materials")
    loads = loads.assign(owner=loads["site"], kind=MIX, kg=loads["weight"] * kg_per(loads["unit"].to_numpy()))
    kg = materials["quantity"] * kg_per(materials["unit"].to_numpy())
    materials = materials.assign(owner=materials["production"], kind=keyed(materials["material"], _kind_of), kg=kg)
    held = pd.concat([loads, materials[kg.notna()]], ignore_index=True)
    return held[held["ticket"].notna()]


def _check_left_out(work: Conversion, left_out: pd.DataFrame, held: pd.DataFrame) -> None:
    """Tickets that this file voids or skips, and that count in the project all the same."""
    pairs = paired(left_out, held, {"ticket": number_key})
    pairs = pairs[pairs["date"].isna() | (pairs["date"] == pairs["held_date"])]
    for _, pair in pairs[pairs["is_void"]].iterrows():
        message = f"This ticket is void, but it counts in {held_place(pair)}. Delete that row, and import again."
        work.export.findings.append(work.export.place(pair["at"]).error("import-conflict", message))
    was_dropped = np.logical_or.reduce([work.mask([]), *work.export.dropped.values()])
    skipped = pairs[~pairs["is_void"] & pairs["held_is_imported"].astype(bool) & was_dropped[pairs["at"]]]
    doubt_held(work, skipped, "This mapping skips the ticket")


def _drop_held_tickets(work: Conversion, rows: pd.DataFrame, held: pd.DataFrame, leaders: Ints | None) -> pd.DataFrame:
    """Gives the pairs of a ticket and its twin in the project."""
    pairs = paired(rows, held, {"ticket": number_key})
    same_owner = pairs["owner"] == pairs["held_owner"]
    is_twin = (pairs["kind"] == pairs["held_kind"]) & (same_owner | (pairs["date"] == pairs["held_date"]))
    twins = pairs[is_twin]
    refuse_conflicts(work, pairs[is_twin & ~same_owner])
    drop_held(work, twins, "kg", leaders)
    doubt_changes(work, "materials", twins[~twins["is_mix"]], _OWN_FACTOR)
    alike = pairs[np.isclose(pairs["kg"].astype(float), pairs["held_kg"].astype(float), rtol=1e-6)]

    def message(at: int) -> str:
        place = held_place(first_pair(alike, at))
        return f"This ticket has the same number and weight as the one in {place}. Both count, so check them."

    work.export.flag(work.mask(alike["at"]), "warning", "ticket-repeated", message)
    return twins


def _reconcile(work: Conversion, weights: Weights) -> None:
    work.reconcile(weights.read, weights.units)
    changes = weights.read - weights.counted
    for reason, rows in (("a lower weight counts", changes > 0), ("a higher weight counts", changes < 0)):
        if (rows := rows & work.export.live).any():
            work.reconciliation.drop(reason, Tally(0, tally_of(changes[rows], weights.units[rows]).totals))
