"""Records that one file gives more than once."""

import datetime

import numpy as np
import pandas as pd

from vm0039.files.grid import Cell, cell_text
from vm0039.records.arrays import Mask
from vm0039.records.fields import name_key
from vm0039.records.findings import either, quoted

from .candidates import REPEATED, Candidates
from .identities import (
    HOURS,
    MIX,
    POWER,
    RESTARTING,
    SITE,
    describing_columns,
    differences,
    given,
    keyed,
)

# A day with more readings than this may well have two that are equal.
_FEW_READINGS = 2


def allow_restarts(candidates: Candidates, keys: pd.DataFrame) -> pd.DataFrame:
    """Gives the keys, with a series as RESTARTING if its numbers may come again for another job or day, and do."""
    is_open = keys["may_recur"] & keys["is_ticket"] & ~keys["is_void"] & (keys["series"] != RESTARTING)
    tickets = keys[is_open & candidates.live].drop_duplicates(["series", "number", "owner", "day"])
    again = tickets[tickets.duplicated(["series", "number"])]
    if again.empty:
        return keys
    message = (
        "This ticket number is on an earlier row too, for another job or day. Both count. If one row corrects the "
        "other, delete the wrong one. If the numbers start again, put the job and the day in the number, as in "
        '"<Job>/<Date>/<Ticket>".'
    )
    candidates.flag(candidates.mask(again.index), "warning", "ticket-repeated", message)
    return keys.assign(series=keys["series"].mask(keys["series"].isin(again["series"]), RESTARTING))


def drop_repeated_tickets(candidates: Candidates, records: pd.DataFrame, keys: pd.DataFrame) -> None:
    """A number may come again for another item of the same ticket. Otherwise the row that credits less counts."""
    is_ticket = keys["is_ticket"].to_numpy() & candidates.live
    shared = keys.loc[keys["number"][is_ticket].duplicated(keep=False).loc[lambda again: again].index]
    if shared.empty:
        return
    order = np.where(shared["sort"] == MIX, shared["amount"], -shared["amount"])
    shared = shared.assign(at=shared.index, order=order).sort_values("order", kind="stable")
    shared["job"] = given(records, "job", "")[shared.index]
    where = ["day", "production", "site", "job"]
    shared["where"] = shared.groupby(where, dropna=False).ngroup()
    whole = shared.groupby(["number", "series"])[["at", "where"]].transform("first")
    item = shared.groupby(["number", "where", "line", "sort", "subject"])[["at", "amount"]].transform("first")

    def also_in(twins: pd.DataFrame, at: int) -> str:
        return f"Ticket {quoted(records['ticket'][at])} is also in {candidates.row_seen_from(twins['at'][at], at)}"

    candidates.refuse(
        candidates.mask(shared.index[(shared["where"] != whole["where"]) & (shared["series"] != RESTARTING)]),
        "import-conflict",
        lambda at: (
            f"{also_in(whole, at)}, for another job or day. Delete the wrong row. If the numbers start again for each "
            "job and day, set `ticket_numbers_restart: yes` in the mapping."
        ),
    )
    is_repeat = candidates.mask(shared.index[shared["at"] != item["at"]]) & candidates.live
    other_weight = candidates.mask(shared.index[shared["amount"] != item["amount"]])
    candidates.flag(
        other_weight,
        "warning",
        "ticket-repeated",
        lambda at: (
            f"{also_in(item, at)}, with another weight. Only that row counts, because it earns fewer credits. If "
            "they are separate items of one ticket, name the column that numbers them as `line` in the mapping, or "
            "add them up with `combine` in a mapping of `kind: table`."
        ),
    )
    candidates.drop(other_weight, REPEATED)
    candidates.drop(is_repeat, REPEATED, "ticket-repeated", lambda at: f"{also_in(item, at)}, so it counts only once.")
    drop_riders(candidates, keys, is_repeat, REPEATED)
    _doubt_relabeled(candidates, shared[candidates.live[shared.index]].sort_index())


def drop_riders(candidates: Candidates, keys: pd.DataFrame, dropped: Mask, reason: str) -> None:
    """Where a row's ticket is dropped, so is whatever else the row gave, such as its trip."""
    if dropped.any():
        still_counts = candidates.beside(keys["is_ticket"].to_numpy() & candidates.live)
        candidates.drop(candidates.beside(dropped) & ~still_counts, reason)


def _doubt_relabeled(candidates: Candidates, tickets: pd.DataFrame) -> None:
    """One number and weight under two products is more likely a corrected ticket than two items."""
    message = (
        "This ticket is on an earlier row too, with the same weight but another product. Both count. If one row "
        "corrects the other, delete the wrong one."
    )
    tickets = tickets.assign(row=candidates.row[tickets.index])
    same = ["number", "where", "line", "amount"]
    is_relabeled = tickets.duplicated(same) & ~tickets.duplicated([*same, "row"])
    candidates.flag(candidates.mask(tickets.index[is_relabeled]), "warning", "ticket-repeated", message)


def drop_copies(candidates: Candidates, records: pd.DataFrame, keys: pd.DataFrame) -> None:
    """Rows that equal an earlier one in every cell.

    A day's work is reported once. But a machine may take the same gallons twice in a day, and two deliveries or two
    readings may be equal, so there only a time or a number shows a true repeat.
    """
    if "copy_of" not in records:
        return
    first = records["copy_of"].to_numpy()
    is_copy = first != np.arange(len(first))
    if not is_copy.any():
        return
    sort, is_summed = keys["sort"].to_numpy(), given(records, "is_summed", False)
    is_sure = candidates.beside(given(records, "is_stamped", False) | _is_whole_bill(keys, is_copy))
    is_card = (sort == HOURS) & keys["day"].notna().to_numpy()
    is_days_work = candidates.beside(given(records, "is_daily", False) | is_card)

    def repeats(at: int) -> str:
        return f"This row repeats {candidates.row_seen_from(first[at], at)} in every cell"

    candidates.drop(is_copy & is_sure, REPEATED, "row-repeated", lambda at: f"{repeats(at)}, so it counts only once.")
    candidates.flag(
        is_copy & is_days_work,
        "warning",
        "row-repeated",
        lambda at: (
            f"{repeats(at)}, so it counts only once. If it is a second machine or more work, add a cell that tells "
            "the two rows apart, and import the file again with --redo."
        ),
    )
    candidates.drop(is_copy & is_days_work, REPEATED)
    candidates.flag(
        is_copy & ((sort < SITE) | is_summed),
        "warning",
        "row-repeated",
        lambda at: (
            f"{repeats(at)}, with no ticket number or time to tell them apart. Both count. If it is a repeat, "
            "delete it."
        ),
    )


def has_time_of_day(date: Cell) -> bool:
    """Whether the cell of a date has a time too, which tells a repeat from a second record."""
    return isinstance(date, datetime.datetime) or ":" in cell_text(date)


def _is_whole_bill(keys: pd.DataFrame, is_copy: Mask) -> Mask:
    """Electricity that is not one of a day's many readings."""
    power = keys[keys["sort"] == POWER]
    in_day = power.groupby(["number", "day"], dropna=False)["sort"].transform("size")
    is_whole = (power["day"] != power["end"]) | (in_day <= _FEW_READINGS)
    return is_copy & np.isin(keys.index, power.index[is_whole])


def doubt_shared_days(candidates: Candidates, keys: pd.DataFrame) -> None:
    """Two bills of one meter for the same days."""
    bills = keys[candidates.live & (keys["sort"] == POWER) & (keys["day"] != keys["end"])]
    is_second = bills.duplicated(["owner", "number", "day", "end"])
    message = "An earlier row bills the same meter for the same days. Both count, so check them."
    candidates.flag(candidates.mask(bills.index[is_second]), "warning", "row-repeated", message)


def drop_repeated_names(candidates: Candidates, rows: pd.DataFrame) -> pd.DataFrame:
    """Gives the rows with each site and production once. Its other rows must agree with the first."""
    for table, name in (("productions", "production"), ("sites", "site")):
        own = rows[rows["table"] == table] if name in rows else rows[:0]
        if own.empty:
            continue
        first = own.index.to_series().groupby(keyed(own[name], name_key)).transform("first")
        first = first[first != first.index]
        pairs = own.loc[first.index].join(own.loc[first].set_axis(first.index).add_prefix("held_"))
        changed = differences(table, pairs, describing_columns(table))
        for number, (at, other) in enumerate(zip(first.index, first, strict=True)):
            if names := [column for column, differs in changed.items() if differs[number]]:
                message = (
                    f"This row and {candidates.place(other)} are the same record of {table}, but they differ in "
                    f"{either(names, 'and')}. Correct one of them. To add rows up, use `combine` in the mapping."
                )
                candidates.refuse(candidates.mask([at]), "import-conflict", message)
        candidates.drop(candidates.mask(first.index), REPEATED)
        rows = rows.drop(first.index)
    return rows
