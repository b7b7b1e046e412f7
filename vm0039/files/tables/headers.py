"""Which column a heading means, and the unit that it states: the one matcher for tables and imported files."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from vm0039.files.grid import column_letter
from vm0039.records.columns import Column, columns_of
from vm0039.records.findings import Finding, Level, Place, either, nearest, quoted
from vm0039.records.rows import ROW_MODELS, Row
from vm0039.reference.aliases import proper_name, spelling_key, spellings, unit_named
from vm0039.reference.units import MULTIPLES, convertible

_BRACKETED = re.compile(r"(.+?)\s*[(\[](.*)[)\]]\W*", re.DOTALL)
_NUMBER_OF = re.compile(r"^#[#\s]*(of\s+)?", re.IGNORECASE)
_REMARKS = ("optional", "required")
_LONGEST = 100
_WAYS = {
    "one-way": re.compile(r"\b(one|1)[-\s]?way\b|\beach way\b", re.IGNORECASE),
    "round-trip": re.compile(r"\bround[-\s]?trip\b|\br/?t\b", re.IGNORECASE),
}
_OUR_COLUMN = re.compile(r"([a-z]+)\.([a-z_]+)")
# One unit each of weight, fuel, time and energy, for `unit_in`.
MEASURES = ("kg", "gal", "h", "kWh")
# On a timecard, ST is straight time and not short tons.
_STRAIGHT_TIME = re.compile(r"(?<![A-Za-z])(?:ST(?![a-z])|[Ss]t(?![A-Za-z])|[Ss][./][Tt](?![A-Za-z]))")
_TIME_WORD = re.compile(r"(?<![a-z])(hours?|hrs?)\b|(?-i:Hours|Hrs)", re.IGNORECASE)
_CAPITALS_INSIDE = re.compile(r"(?<![a-z])(?:[kmg]?wh|[km]?m?btu|mgal)(?![a-z])|kwh", re.IGNORECASE)
# These are words as often as units: "Time in", "Min depth", "Hour meter", "Haul from yard".
_ALSO_WORDS = ("in", "st", "min", "meter", "yard", "m", "l", "t", "share")


@dataclass(frozen=True)
class Heading:
    """A heading in the user's file, and the column of ours that it means."""

    index: int
    text: str
    column: Column
    # As written, so perhaps a bare ton or no unit at all.
    unit_text: str | None
    is_exact: bool
    # What the heading says of a distance: one-way or round-trip.
    way: str | None = None

    @property
    def unit_is_open(self) -> bool:
        """True of "Depth", which does not say inches as `depth_in` does."""
        if self.column.unit == "ft":
            return False  # a road's width is in feet unless it says otherwise
        names_unit = self.column.unit and unit_named(self.column.name.rpartition("_")[2]) == self.column.unit
        return bool(names_unit) and not (self.is_exact or self.unit_text or unit_named(self.text))


def read_heading(index: int, text: str, model: type[Row]) -> Heading | None:
    """What a heading means in this table, or None if it is not recognized."""
    columns = columns_of(model)
    names = tuple(columns)
    if len(text) > _LONGEST:
        return None
    if text.startswith("#"):
        # "# of machines" is a count. Before a column's own heading, the sign says to leave it out.
        plain = read_heading(index, text.lstrip("# "), model)
        is_left_out = plain and (plain.column.kind == "number" or not text.casefold().endswith("s"))
        heading = None if is_left_out else read_heading(index, _NUMBER_OF.sub("number of ", text), model)
        return heading and replace(heading, text=text)
    for name_text, unit_text in _splits(text):
        name = proper_name("columns", name_text, names)
        if name and (unit_text is None or columns[name].kind == "number"):
            return Heading(index, text, columns[name], unit_text, spelling_key(name_text) == spelling_key(name))
    bracketed = _BRACKETED.fullmatch(text)
    if bracketed and (name := proper_name("columns", bracketed[1], names)):
        # On a figure, words that we do not know may change its meaning: they are kept, to be refused as a unit.
        matters = columns[name].kind == "number" and bracketed[2].casefold() not in _REMARKS
        is_exact = spelling_key(bracketed[1]) == spelling_key(name)
        return Heading(index, text, columns[name], bracketed[2] if matters else None, is_exact)
    unit = unit_named(text)
    if unit and model.measured:
        of_kind = [choice for choice in columns["unit"].choices if convertible(unit, choice)]
        if of_kind or (unit == "ton" and "t" in columns["unit"].choices):
            return Heading(index, text, columns[model.measured], text, False)
    return None


def heading_fits(text: str, wanted: str) -> bool:
    """Whether a heading means a column of ours, given as "loads.ticket", or else has a pattern.

    A pattern is searched for in the heading's spelling key, without a unit or remark in brackets.
    """
    if ours := _OUR_COLUMN.fullmatch(wanted):
        heading = read_heading(0, text, ROW_MODELS[ours[1]])
        return heading is not None and heading.column.name == ours[2]
    text = text[: 2 * _LONGEST]
    bracketed = _BRACKETED.fullmatch(text)
    return bool(re.search(wanted, spelling_key(bracketed[1] if bracketed else text)))


def unit_in(heading: str, among: Sequence[str] = (), *, is_time: bool = False) -> str | None:
    """The unit that a heading states, as in "Depth (cm)", "Net Short Tons" or "Gallons used".

    A reader that expects certain kinds of unit gives one of each in `among`. Only those are then found, but they are
    found anywhere in the heading, as in "TonsNetWeight". Otherwise "10 Ton Roller" would be a weight.
    `is_time` says that the column should hold hours, so that ST is straight time.
    """
    heading = heading[: 2 * _LONGEST]
    if is_time or _TIME_WORD.search(heading):
        heading = _STRAIGHT_TIME.sub(" ", heading)
    phrases = _all_phrases(heading) if among else _outer_phrases(heading)
    units = [unit for unit in map(unit_named, phrases) if unit]
    if among:
        units = [unit for unit in units if any(convertible("t" if unit == "ton" else unit, kind) for kind in among)]
        # In "Hours (min)" and "Hour 1 kWh", the hour is not the unit.
        units.sort(key=lambda unit: unit == "h")
    return next(iter(units), None)


def is_straight_time(heading: str, headings: Iterable[str]) -> bool:
    """Whether the heading has ST where another has OT, as "Paver (ST)" does beside "Paver (OT)"."""
    twin, mentions = _STRAIGHT_TIME.subn("OT", heading)
    return bool(mentions) and any(spelling_key(other) == spelling_key(twin) for other in headings)


def _all_phrases(heading: str) -> list[str]:
    whole_units = _CAPITALS_INSIDE.sub(lambda unit: f" {unit[0].lower()} ", heading)
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", whole_units)
    return [" ".join(words[at : at + size]) for size in (3, 2, 1) for at in range(len(words) - size + 1)]


def _outer_phrases(heading: str) -> list[str]:
    bracketed = re.findall(r"[(\[]([^()\[\]]+)[)\]]", heading)[:1]
    if "%" in heading:
        return [*bracketed, "%"]
    if re.search(r"\bper\b|/", heading, re.IGNORECASE):
        return [*bracketed, heading, *(word for word in heading.split() if "/" in word)]
    words = re.findall(r"[^\W_]+", heading)
    ends = (" ".join(own) for own in (words[-2:], words[:2], words[-1:], words[:1]))
    return [*bracketed, *(phrase for phrase in ends if phrase.casefold() not in _ALSO_WORDS)]


def _splits(text: str) -> list[tuple[str, str | None]]:
    """The whole text, then each way to read it as a name followed by a unit."""
    tails = [
        (text[: gap.start()], text[gap.end() :].rstrip(")]*: "))
        for gap in re.finditer(r"\s+in\s+|[\s_,(\[]+(?:in\s+)?|(?=%)", text)
    ]
    splits: list[tuple[str, str | None]] = [(name, unit) for name, unit in tails if unit_named(unit)]
    return [*splits, (text, None)] if "%" in text else [(text, None), *splits]


def match_headings(
    texts: Sequence[str], has_data: Sequence[bool], model: type[Row], place: Place
) -> tuple[dict[str, Heading], list[Finding]]:
    """The headings by column name, and a finding for every column that is not used."""
    matched: dict[str, Heading] = {}
    findings = []
    readings = [read_heading(index, text, model) for index, text in enumerate(texts) if text]
    for heading in sorted(filter(None, readings), key=_rank):
        first = matched.setdefault(heading.column.name, heading)
        if first is not heading and _rank(first) == _rank(heading):
            message = (
                f"Columns {column_letter(first.index)} and {column_letter(heading.index)} ({quoted(first.text)} and "
                f"{quoted(heading.text)}) both mean {first.column.name}."
            )
            fix = 'Remove one, or put "#" before its heading.'
            level: Level = "warning" if "lenient" in first.column.traits else "error"
            findings.append(place.finding(level, "duplicate-column", message, first.column.name, fix=fix))
    if model.measured and model.measured not in matched:
        matched |= _worded_loosely(texts, matched, model)
    used = {heading.index for heading in matched.values()}
    absent = {name: column for name, column in columns_of(model).items() if name not in matched}
    for index, text in enumerate(texts):
        if text and index not in used:
            findings.append(_unused_column(text, has_data[index], absent, place))
    return matched, findings


def _rank(heading: Heading) -> tuple[bool, bool]:
    """Of two headings for one column, our own name leads, and "Tons" comes before "CWT"."""
    return not heading.is_exact, unit_named(heading.unit_text or "") in MULTIPLES


def _worded_loosely(texts: Sequence[str], matched: Mapping[str, Heading], model: type[Row]) -> dict[str, Heading]:
    """A distance under a heading such as "One-way miles". It serves only where no other heading gives one."""
    if "way" not in columns_of(model):
        return {}
    used = {heading.index for heading in matched.values()}
    found = []
    for index, text in enumerate(texts):
        for way, words in _WAYS.items():
            rest, mentions = words.subn(" ", text.replace("_", " "))
            rest = " ".join(re.sub(r"[(\[]\s*[)\]]", "", rest).split()).strip(",- ")
            heading = read_heading(index, rest, model) or read_heading(index, rest.strip("()[]"), model)
            if mentions and index not in used and heading and heading.column.name == model.measured:
                found.append(replace(heading, text=text, is_exact=False, way=way))
    return {found[0].column.name: found[0]} if len(found) == 1 else {}


def _unused_column(text: str, has_data: bool, absent: Mapping[str, Column], place: Place) -> Finding:
    label = quoted(text)[1:-1]
    if (text.startswith("#") and not re.match(r"#\s*of\b", text, re.IGNORECASE)) or not has_data:
        why = "is empty" if not has_data else 'starts with "#"'
        return place.note("column-ignored", f"The column {quoted(text)} {why}, so it is not read.", label)
    known = spellings("columns", tuple(absent))
    stem = spelling_key(re.split(r"[(\[]", text)[0])
    close = nearest(stem, known, cutoff=0.8) or nearest(stem, map(spelling_key, absent), cutoff=0.7)
    meant = known[close[0]] if close else next((n for n in absent if _shares_start(stem, n)), None)
    if meant and not absent[meant].traits & {"descriptive", "lenient"}:
        message = (
            f"The column {quoted(text)} looks like {meant}, which can change the credits. "
            f'Rename it {meant}, or put "#" before its heading if it is something else.'
        )
        return place.error("misspelt-column", message, label)
    if meant:
        fix = f"Rename it {meant}."
    elif absent:
        fix = f"If it is {either(absent)}, rename it."
    else:
        fix = "Remove it."
    fix += ' To keep it for your own use, put "#" before its heading.'
    return place.warning("column-ignored", f"The column {quoted(text)} is not read.", label, fix=fix)


def _shares_start(stem: str, name: str) -> bool:
    return len(name) > 5 and len(stem) > 4 and (stem.startswith(spelling_key(name)) or name.startswith(stem))
