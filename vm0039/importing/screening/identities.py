"""What a record is known by, in a form that compares across spellings, units and kinds of mapping."""

import re
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.checks.duplicates.double_counts import VOID_WORD
from vm0039.records.arrays import Floats, Mask, look_up
from vm0039.records.carried import SHARE_TOLERANCE, SHARED_AMOUNTS, share_in
from vm0039.records.columns import columns_of
from vm0039.records.fields import name_key, number_key
from vm0039.records.project import Project
from vm0039.records.rows import ROW_MODELS
from vm0039.reference.aliases import spelling_key
from vm0039.reference.material_names import recognize_material
from vm0039.reference.units import convertible, ratio

# The series of numbers that start again for each job and day, or that are no scale's, such as an invoice's.
RESTARTING = -1
# The sorts of record. A machine's hours and its fuel may come from different files, so they are two sorts.
MIX, SUPPLY, TRIP, HOURS, FUEL, POWER, SITE, PRODUCTION = range(8)
_SORTS = {
    "loads": MIX,
    "materials": SUPPLY,
    "trips": TRIP,
    "equipment": HOURS,
    "electricity": POWER,
    "sites": SITE,
    "productions": PRODUCTION,
}


def keyed(texts: Any, key: Callable[[str], str]) -> NDArray[Any]:
    """The key of each text, and "" for a blank."""
    codes, distinct = pd.factorize(np.asarray(texts, dtype=object))
    if key is number_key and not re.search(r"[^0-9\n]|\n0", "\n".join(["", *distinct])):
        return np.append(distinct, "")[codes]  # bare numbers are their own keys
    return np.array([*map(key, distinct), ""], dtype=object)[codes]


def given(rows: pd.DataFrame, name: str, otherwise: Any) -> NDArray[Any]:
    """A column that a caller may leave out."""
    if name in rows:
        return rows[name].to_numpy()
    return np.full(len(rows), otherwise)


def material_key(material: str) -> str:
    """One key for all the names of a material."""
    return recognize_material(material) or name_key(material)


def without_void_word(ticket: str) -> str:
    """The number in "1234 VOID"."""
    return VOID_WORD.sub("", ticket).strip(" -*()")


def identify(rows: pd.DataFrame, project: Project | None) -> pd.DataFrame:
    """The keys of each row, and its `amount` in one unit for its sort. A blank key is "".

    `number` is the ticket's or the meter's, and `subject` is the material, the cargo or the machine.
    """
    tables, names = pd.factorize(rows["table"].to_numpy())
    sort = look_up((_SORTS[name] for name in names), tables, -1)
    if "equipment" in names:
        sort[(sort == HOURS) & (_keys(rows, "basis") == "fuel")] = FUEL
    is_void = given(rows, "is_void", False)
    number = _keys(rows, "ticket", "meter", key=number_key)
    number[is_void] = keyed(number[is_void], lambda ticket: number_key(without_void_word(ticket)))
    is_ticket = (sort <= SUPPLY) & (number != "")
    subject = _keys(rows, "material", "cargo", "machine", "model", "equipment", key=number_key)
    if (is_weighed := is_ticket & (sort == SUPPLY)).any():
        subject[is_weighed] = keyed(rows["material"].to_numpy()[is_weighed], material_key)
    subject[sort == MIX] = ""
    # Timecards write the machine's name where a number would go.
    is_hours = sort == HOURS
    number[is_hours] = np.where(number[is_hours] == subject[is_hours], "", number[is_hours])
    texts = {
        "number": number,
        "subject": subject,
        "site": _keys(rows, "site"),
        "production": _keys(rows, "production", "plant"),
    }
    has_site = texts["site"] != ""
    if project and (is_open := has_site & (texts["production"] == "")).any():
        makers = {name_key(site.site or ""): name_key(site.production or "") for site in project.sites.all_records}
        texts["production"][is_open] = keyed(texts["site"][is_open], lambda site: makers.get(site, ""))
    texts["owner"] = np.where(has_site, texts["site"], texts["production"])
    columns = {
        "sort": sort,
        "day": _days(rows, "date", "start"),
        "end": _days(rows, "end"),
        "amount": _amounts(rows, sort),
        "is_ticket": is_ticket,
        "is_void": is_void,
        "series": given(rows, "series", 0),
        "may_recur": given(rows, "may_recur", False),
        "line": given(rows, "line", 0),
    }
    return with_texts(pd.DataFrame(columns, rows.index), texts)


def machine_names(rows: pd.DataFrame) -> dict[str, NDArray[Any]]:
    """The further keys by which two files may name one machine."""
    names = {name: _keys(rows, name, key=number_key) for name in ("equipment", "manufacturer", "model")}
    return names | {"full_name": names["manufacturer"] + " " + names["model"]}


def with_texts(frame: pd.DataFrame, texts: dict[str, NDArray[Any]]) -> pd.DataFrame:
    """The frame with these columns too, which pandas is spared from inspecting."""
    return frame.assign(**{name: pd.Series(own, frame.index, dtype=object) for name, own in texts.items()})


def _keys(rows: pd.DataFrame, *names: str, key: Callable[[str], str] = name_key) -> NDArray[Any]:
    """The key of the first of these columns that each row fills."""
    first, *others = [keyed(rows[name], key) for name in names if name in rows] or [np.full(len(rows), "", object)]
    for other in others:
        first = np.where(first == "", other, first)
    return first


def _days(rows: pd.DataFrame, *names: str) -> NDArray[np.datetime64]:
    days = np.full(len(rows), np.datetime64("NaT"), dtype="datetime64[s]")
    for name in names:
        if name in rows:
            days = np.where(np.isnat(days), rows[name].astype("datetime64[s]").to_numpy(), days)
    return days


def _amounts(rows: pd.DataFrame, sort: NDArray[Any]) -> Floats:
    """In kilograms, miles, hours, gallons or kWh. It is 0 for a site, a production or a row with no figure."""

    def figures(name: str, blank: float = 0.0) -> Floats:
        values: Floats = given(rows, name, blank).astype(float)
        return np.where(np.isnan(values), blank, values)

    codes, units = pd.factorize(given(rows, "unit", None))
    scale = look_up(map(_scale, units), codes, 1.0)
    by_sort: dict[int, Callable[[], Floats]] = {
        MIX: lambda: figures("weight") * scale,
        SUPPLY: lambda: figures("quantity") * scale,
        TRIP: lambda: figures("trips", 1.0) * figures("distance") * scale,
        HOURS: lambda: figures("count", 1.0) * figures("hours"),
        FUEL: lambda: figures("gallons"),
        POWER: lambda: figures("kwh"),
    }
    amounts = np.zeros(len(rows))
    for own, amount in by_sort.items():
        if (sort == own).any():
            amounts = np.where(sort == own, amount(), amounts)
    return amounts


def _scale(unit: str) -> float:
    return next((ratio(unit, base) for base in ("kg", "gal", "mi") if convertible(unit, base)), 1.0)


def agree(amounts: Any, held: Any, share: Any) -> Mask:
    """Whether the amounts are the same. A carried row holds only the share that earlier periods did not charge."""
    is_share = (share < 1) & np.isclose(amounts * share, held, rtol=SHARE_TOLERANCE)
    return np.asarray(np.isclose(amounts, held, rtol=1e-6, atol=1e-9) | is_share)


def shares(notes: Any) -> Floats:
    """The part of its record that each row holds."""
    codes, distinct = pd.factorize(np.asarray(notes, dtype=object))
    return look_up(map(share_in, distinct), codes, 1.0)


def differences(table: str, pairs: pd.DataFrame, columns: Iterable[str]) -> dict[str, Mask]:
    """By column, the pairs that differ from their "held_" side. A cell that a file lacks may have been typed since."""
    changed = {}
    for name in columns:
        if name not in pairs or f"held_{name}" not in pairs:
            continue
        ours, theirs, kind = pairs[name], pairs[f"held_{name}"], columns_of(ROW_MODELS[table])[name].kind
        if kind == "number":
            share = shares(given(pairs, "held_note", None)) if name in SHARED_AMOUNTS else 1.0
            differs = ~agree(ours.to_numpy(float, na_value=np.nan), theirs.to_numpy(float, na_value=np.nan), share)
        elif kind == "date":
            differs = _days(pairs, name) != _days(pairs, f"held_{name}")
        else:
            differs = keyed(ours, _text_key) != keyed(theirs, _text_key)
        # A blank site says that the work was the plant's.
        differs &= ours.notna().to_numpy() | ((name == "site") & theirs.notna().to_numpy())
        if differs.any():
            changed[name] = differs
    return changed


def _text_key(text: object) -> str:
    return spelling_key(number_key(str(text)))


def describing_columns(table: str) -> list[str]:
    """The columns in which two statements of one site or production must agree."""
    return [name for name in columns_of(ROW_MODELS[table]) if name not in ("evidence", "note")]
