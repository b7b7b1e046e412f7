"""Fuel receipts to equipment rows with gallons of diesel."""

import datetime

import numpy as np
import pandas as pd

from vm0039.files.grid import Cell, cell_text
from vm0039.importing.screening.held import doubt_changes, drop_held, held_rows, keyed, paired
from vm0039.importing.screening.marks import doubt_marks
from vm0039.importing.screening.meters import doubt_register, refuse_running_total
from vm0039.records.arrays import Mask
from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import quoted

from .conversion import Conversion, entries_for, refuse_negative, summed
from .export_mapping import DIESEL, SKIP, Product
from .machine_columns import DESCRIPTION, drop_skipped_machines, machine_columns
from .summed_roles import quantity


def convert_fuel(work: Conversion) -> None:
    """Turn the receipts into one row for each receipt number, machine, job and day."""
    export = work.export
    work.drop_voids()
    _keep_diesel(work)
    labels, machines = drop_skipped_machines(work)
    days = export.dates("date")
    columns = machine_columns(work, labels, machines)
    refuse_running_total(export, "quantity")
    if not work.states_unit("quantity"):
        work.gap("unit", "The export gives no unit for its quantities. Write gal or L.")
        return
    gallons = quantity(export, "quantity", "gal", work.mapping.unit, export.texts("unit"))
    export.require(np.isnan(gallons), "quantity")
    refuse_negative(export, gallons, "quantity")
    doubt_register(export, "quantity", labels.codes, days)
    receipts = export.texts("receipt")
    _settle_repeats(work, ~pd.isna(receipts))
    export.drop(gallons == 0, "no fuel")
    doubt_marks(export)

    rows = work.records(**columns, gallons=gallons, basis="fuel", date=days, ticket=receipts)
    keys = ["date", keyed(rows["ticket"], number_key), labels.codes[rows.index], "production", "site"]
    rows, leaders = summed(rows, keys, "gallons", len(export))
    held = held_rows(work, "equipment")
    pairs = paired(rows, held[held["gallons"].notna()], {"date": None, "ticket": number_key, "model": number_key})
    # One receipt may be split among jobs. If it is not, its twin is the same fuel wherever that was placed.
    same_owner = np.logical_and.reduce(
        [keyed(pairs[name], name_key) == keyed(pairs[f"held_{name}"], name_key) for name in ("production", "site")]
    )
    is_whole = pairs["ticket"].notna() & ~pairs.duplicated(["key_date", "key_ticket", "key_model"], keep=False)
    pairs = pairs[same_owner | is_whole]
    drop_held(work, pairs, "gallons", leaders)
    doubt_changes(work, "equipment", pairs, (*DESCRIPTION, "production", "site"))
    work.add("equipment", rows[export.live[rows.index]], leaders)
    work.reconcile(gallons, "gal")


def _keep_diesel(work: Conversion) -> None:
    """Only the mapping can say that a product is diesel, or that it is left out."""
    labels = work.export.labels("product")
    kinds = [name_key((entry or Product()).counts_as or "") for entry in entries_for(work.mapping.products, labels)]
    work.export.drop(
        labels.where([kind == SKIP for kind in kinds]),
        "product skipped in the mapping",
        "other-product",
        lambda at: f"The mapping skips the product {quoted(labels[at])}, so this row was not imported.",
    )
    message = "The mapping does not say whether {} is diesel. Write diesel to count it, or skip to leave it out."
    work.require_entries(labels, labels.where([kind != DIESEL for kind in kinds]), "products.{}.counts_as", message)


def _settle_repeats(work: Conversion, has_number: Mask) -> None:
    """A machine may take the same gallons twice in a day. Only a receipt number or a time shows a true repeat."""
    export = work.export
    has_time = (export.column("time").codes >= 0) | export.column("date").where(_has_time)
    export.drop_repeats(has_number | has_time)
    twins = export.first_twins()

    def message(at: int) -> str:
        return (
            f"This row is the same as row {export.row_number(twins[at])}, with no receipt number or time to tell them "
            "apart. Both count. If it is a repeat, delete it."
        )

    export.flag(twins != np.arange(len(export)), "warning", "row-repeated", message)


def _has_time(cell: Cell) -> bool:
    return isinstance(cell, datetime.datetime) or ":" in cell_text(cell)
