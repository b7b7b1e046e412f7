"""Fuel receipts to equipment rows with gallons of diesel."""

import numpy as np
import pandas as pd

from vm0039.importing.screening.identities import keyed
from vm0039.importing.screening.repeats import has_time_of_day
from vm0039.records.arrays import Ints
from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import quoted

from .conversion import Conversion, entries_for, refuse_negative, summed
from .export_mapping import DIESEL, SKIP, Product
from .machine_columns import drop_skipped_machines, machine_columns
from .summed_roles import quantity


def convert_fuel(work: Conversion) -> None:
    """Turn the receipts into one row for each receipt number, machine, job and day."""
    export = work.export
    work.drop_voids()
    _keep_diesel(work)
    labels, machines = drop_skipped_machines(work)
    days = export.dates("date")
    columns = machine_columns(work, labels, machines)
    if not work.states_unit("quantity"):
        work.gap("unit", "The export gives no unit for its quantities. Write gal or L.")
        return
    gallons = quantity(export, "quantity", "gal", work.mapping.unit, export.texts("unit"))
    export.require(np.isnan(gallons), "quantity")
    refuse_negative(export, gallons, "quantity")
    export.drop(gallons == 0, "no fuel")
    receipts = export.texts("receipt")
    has_time = (export.column("time").codes >= 0) | export.column("date").where(has_time_of_day)

    def add_up(rows: pd.DataFrame) -> tuple[pd.DataFrame, Ints]:
        keys = ["date", keyed(rows["ticket"], number_key), labels.codes[rows.index], "production", "site"]
        return summed(rows, keys, "gallons", len(export))

    screened = work.screen(
        export.added_columns("quantity", gallons),
        add_up,
        table="equipment",
        **columns,
        gallons=gallons,
        basis="fuel",
        date=days,
        ticket=receipts,
        copy_of=export.first_twins(),
        is_stamped=has_time | ~pd.isna(receipts),
    )
    work.add("equipment", screened.new, screened.leaders)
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
