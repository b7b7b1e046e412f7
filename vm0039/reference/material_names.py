"""Materials by their trade names, and the factors of the additives that VM0039 lacks."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType

from vm0039.base.installation import REFERENCE_DATA

from .aliases import material_named
from .factors import Factor, factors_in, read_data

MATERIAL_NAMES_FILE = REFERENCE_DATA / "material_names.yaml"
ADDITIVES_FILE = REFERENCE_DATA / "additives.yaml"


@dataclass(frozen=True)
class _TradeNames:
    """What names one material, and what else may stand beside such a name."""

    material: str
    names: re.Pattern[str]
    extras: re.Pattern[str]

    def describe(self, words: str) -> bool:
        rest, found = self.names.subn("", words)
        return found > 0 and not self.extras.sub("", rest.strip()).strip()


def _any_of(patterns: Iterable[str]) -> re.Pattern[str]:
    """Match whole words, trying the longer patterns first."""
    return re.compile(rf"(?<!\S)(?:{'|'.join(sorted(patterns, key=len, reverse=True))})(?!\S)")


@functools.cache
def _trade_names() -> tuple[_TradeNames, ...]:
    data = read_data(MATERIAL_NAMES_FILE)
    return tuple(
        _TradeNames(material, _any_of(entry["names"]), _any_of([*entry["with"], *data["anywhere"], *data["remarks"]]))
        for material, entry in data["materials"].items()
    )


@functools.lru_cache(maxsize=4096)
def recognize_material(text: str) -> str | None:
    """The material or additive that a name means, or None for a mix, a blend or any name in doubt."""
    if material := material_named(text):
        return material
    spelled = re.sub(r"(?<=\d)\.(?=\d)", " point ", unicodedata.normalize("NFKC", text).casefold())
    words = " ".join(re.findall(r"[^\W\d_]+|\d+|%", spelled))
    materials = [names.material for names in _trade_names() if names.describe(words)]
    if len(materials) != 1:
        return None
    return materials[0]


@functools.cache
def additive_factors() -> Mapping[str, Factor]:
    """The published factor of each additive, keyed as "additive.fly ash"."""
    return MappingProxyType(factors_in(read_data(ADDITIVES_FILE)["factors"]))
