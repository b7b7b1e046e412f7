"""The usual spellings of materials, machines, units, choices and columns."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from vm0039.base.installation import REFERENCE_DATA

from .factors import read_data

ALIASES_FILE = REFERENCE_DATA / "aliases.yaml"


@functools.lru_cache(maxsize=8192)
def spelling_key(text: str) -> str:
    """What is left of a name without its case, spaces, punctuation and a final "s"."""
    key = re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())
    return key.removesuffix("s") if len(key) > 2 else key


@functools.cache
def _aliases() -> Mapping[str, Any]:
    return dict(read_data(ALIASES_FILE))


@functools.cache
def spellings(kind: str, names: tuple[str, ...] | None = None) -> Mapping[str, str]:
    """The proper name for each spelling key, among `names` or among all of that kind."""
    aliases: Mapping[str, Iterable[str]] = _aliases()[kind]
    proper = tuple(aliases) if names is None else names
    known = {spelling_key(alias): name for name in proper for alias in aliases.get(name, ())}
    return known | {spelling_key(name): name for name in proper}


def proper_name(kind: str, text: str, names: tuple[str, ...] | None = None) -> str | None:
    """The proper name that the text is a spelling of, or None."""
    return spellings(kind, names).get(spelling_key(text))


def unit_named(text: str) -> str | None:
    """The unit that the text names, or None."""
    return "%" if text.strip().casefold() in ("%", "percent", "pct") else proper_name("units", text)


def material_named(text: str) -> str | None:
    """The material that the text names by an alias or a grade, or None."""
    grades: Mapping[str, str] = _aliases()["material_grades"]
    by_grade = (name for name, pattern in grades.items() if re.fullmatch(pattern, spelling_key(text)))
    return proper_name("materials", text) or next(by_grade, None)


def phrases_in(text: str) -> list[str]:
    """The runs of words that could be a name, longest first."""
    words = re.findall(r"[^\W\d_]+", text)[:20]
    return [" ".join(words[at : at + size]) for size in (4, 3, 2, 1) for at in range(len(words) - size + 1)]


def names_of(kind: str) -> tuple[str, ...]:
    """The proper names of one kind, such as "materials"."""
    return tuple(_aliases()[kind])


def other_names(kind: str, name: str) -> list[str]:
    """The aliases of one proper name."""
    return list(_aliases()[kind].get(name, ()))
