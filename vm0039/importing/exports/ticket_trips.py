"""The trip that each scale ticket stands for."""

import numpy as np
import pandas as pd

from vm0039.importing.screening.held import doubt_changes, doubt_held, paired
from vm0039.importing.screening.identities import keyed
from vm0039.records.fields import name_key, number_key

from .conversion import Conversion, Owners
from .export import Labels
from .export_mapping import NO_TRIPS, HaulEntry, Product

_ROUTE = ("way", "basis", "origin", "destination")
_LONGEST_NAME = 200


def add_trips(
    work: Conversion, rows: pd.DataFrame, twins: pd.DataFrame, owners: Owners, labels: Labels, products: list[Product]
) -> None:
    """Add a trip for each of these tickets, unless the project has it. `twins` pairs them with held tickets."""
    # A ticket that was typed has its trip typed too.
    rows = rows.drop(twins.loc[~twins["held_is_imported"].astype(bool), "at"].unique())
    at = rows.index.to_numpy()
    is_mix, is_new = (rows["table"] == "loads").to_numpy(), work.export.live[at]
    job_codes, product_codes = owners.labels.codes[at], labels.codes[at]
    # A job's haul is that of its mix. It serves for supplies only where the job has no mix.
    job_haul_fits = is_mix | ~np.isin(job_codes, job_codes[is_mix])
    has_own_haul = labels.where([product.haul_miles is not None for product in products])[at]
    hauls: list[HaulEntry] = [*owners.jobs, *products]
    chosen = np.where(job_haul_fits & ~has_own_haul, job_codes, len(owners.jobs) + product_codes)

    def of_haul(name: str) -> "pd.Series[str]":
        values = np.array([getattr(haul, name) for haul in hauls], dtype=object)
        return pd.Series(values[chosen], rows.index, dtype=object)

    trips = rows[["production", "date", "ticket"]].assign(
        # Supplies for plant mix go to the plant, whichever job they were bought for.
        site=rows["job"].where(is_mix | ~owners.is_central_plant[at], None),
        trips=1.0,
        distance=of_haul("haul_miles").astype(float),
        unit="mi",
        cargo=labels.spread([label[:_LONGEST_NAME] for label in labels.texts])[at],
        **{name: of_haul(name) for name in _ROUTE},
    )
    is_open = is_new & trips["distance"].isna().to_numpy()
    message = "Tickets do not give the miles. Write the haul, or none if these trips are recorded elsewhere."
    for code in np.unique(job_codes[is_open & job_haul_fits]):
        work.gap(f"jobs.{owners.labels.texts[code]}.haul_miles", message)
    for code in np.unique(product_codes[is_open & ~job_haul_fits]):
        work.gap(f"products.{labels.texts[code]}.haul_miles", message)
    trips = trips[trips["distance"].notna()]
    if "line" in work.export:
        # The numbered items of a ticket rode in one truck.
        longest_first = trips.sort_values("distance", ascending=False, kind="stable")
        trips = longest_first[~rows["number"][longest_first.index].duplicated()].sort_index()
    trips = _without_held(work, trips)
    work.add("trips", trips[trips["distance"] != NO_TRIPS])


def _without_held(work: Conversion, trips: pd.DataFrame) -> pd.DataFrame:
    held = work.holdings.rows("trips")
    held = held[held["is_imported"].astype(bool) & held["ticket"].notna()]
    pairs = paired(trips, held, {"ticket": number_key, "production": name_key})
    same_cargo = keyed(pairs["cargo"], name_key) == keyed(pairs["held_cargo"], name_key)
    same_day = (pairs["date"] == pairs["held_date"]).to_numpy()
    ticket_is_held = ~work.export.live[pairs["at"]]
    # Two suppliers may give one number on one day.
    pairs = pairs.assign(same_cargo=same_cargo)[(same_cargo & same_day) | (ticket_is_held & (same_cargo | same_day))]
    pairs = pairs.sort_values("same_cargo", ascending=False, kind="stable").drop_duplicates("at")
    doubt_held(
        work.export, work.holdings, pairs[pairs["distance"] == NO_TRIPS], "This mapping gives the ticket no trip"
    )
    with_trip = pairs[pairs["distance"] != NO_TRIPS]
    doubt_changes(work.export, work.holdings, "trips", with_trip, ("site", "distance", "unit", *_ROUTE))
    return trips.drop(pairs["at"])
