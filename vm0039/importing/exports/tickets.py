"""Scale tickets to loads, materials and trips."""

import functools

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.importing.outcome import Tally, tally_of
from vm0039.importing.screening.identities import keyed, material_key, without_void_word
from vm0039.records.arrays import Ints
from vm0039.records.fields import number_key
from vm0039.records.findings import quoted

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
    work.drop_voids()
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

    numbers = _numbers(work, days)
    tickets = pd.factorize(keyed(numbers, number_key))[0]
    weights = weigh(work, is_mix, tickets)
    screened = work.screen(
        export.added_columns("net" if "net" in export else "gross", weights.read),
        functools.partial(_items_added_up, len(export)) if "line" in export else None,
        table=labels.spread(["loads" if product.counts_as == MIX else "materials" for product in products]),
        ticket=numbers,
        number=tickets,
        line=export.labels("line").codes,
        date=days,
        production=owners.production,
        site=np.where(is_mix, owners.site, np.array(None)),
        job=owners.site,
        material=labels.spread([product.counts_as for product in products]),
        weight=weights.counted,
        quantity=weights.counted,
        unit=weights.units,
        **{name: labels.spread([getattr(product, name) for product in products]) for name in _OWN_FACTOR},
    )
    new, leaders = screened.new, screened.leaders
    work.add("loads", new.loc[new["table"] == "loads", ["site", "date", "ticket", "weight", "unit"]], leaders)
    supplied = ["production", "material", "quantity", "unit", *_OWN_FACTOR, "date", "ticket"]
    work.add("materials", new.loc[new["table"] == "materials", supplied], leaders)
    add_trips(work, screened.rows, screened.twins, owners, labels, products)
    _reconcile(work, weights)


def _numbers(work: Conversion, days: NDArray[np.datetime64]) -> Texts:
    """Each record's ticket number, made unique where the numbers restart."""
    export = work.export
    numbers = export.texts("ticket")
    export.require(pd.isna(numbers), "ticket")
    if work.mapping.ticket_numbers_restart:
        jobs, known = export.labels("job"), ~pd.isna(numbers)
        for at in np.flatnonzero(known & ~export.live):
            numbers[at] = without_void_word(numbers[at])
        parts = zip(jobs.spread(jobs.texts)[known], days[known].astype(str), numbers[known], strict=True)
        numbers[known] = ["/".join(own) for own in parts]
    return numbers


def _items_added_up(length: int, rows: pd.DataFrame) -> tuple[pd.DataFrame, Ints]:
    """Numbered items of one product on one ticket become one row."""
    rows = rows.assign(kg=rows["weight"] * kg_per(rows["unit"].to_numpy()))
    rows, leaders = summed(rows, ["number", keyed(rows["material"], material_key)], "kg", length)
    weight = (rows["kg"] / kg_per(rows["unit"].to_numpy())).round(6)
    return rows.assign(weight=weight, quantity=weight), leaders


def _reconcile(work: Conversion, weights: Weights) -> None:
    work.reconcile(weights.read, weights.units)
    changes = weights.read - weights.counted
    for reason, rows in (("a lower weight counts", changes > 0), ("a higher weight counts", changes < 0)):
        if (rows := rows & work.export.live).any():
            work.reconciliation.drop(reason, Tally(0, tally_of(changes[rows], weights.units[rows]).totals))
