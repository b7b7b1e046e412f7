"""The reference data of one calculation (a methodology version, an eGRID edition and the units), and a search of it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from .aliases import ALIASES_FILE, proper_name
from .egrid import EgridEdition, egrid_editions, load_egrid
from .factors import Factor
from .machine_names import MACHINE_MODELS_FILE, read_machine_name
from .material_names import ADDITIVES_FILE, MATERIAL_NAMES_FILE, additive_factors, recognize_material
from .methodology import Methodology, load_methodology
from .units import UNITS_FILE, unit_factors

_NAME_FILES = (ADDITIVES_FILE, MATERIAL_NAMES_FILE, MACHINE_MODELS_FILE)


@dataclass(frozen=True)
class Reference:
    """The published data that one calculation uses."""

    methodology: Methodology
    grid: EgridEdition

    @property
    def factors(self) -> Mapping[str, Factor]:
        """Every factor, by its key."""
        return {**self.methodology.factors, **self.grid.factors, **additive_factors(), **unit_factors()}

    @property
    def files(self) -> tuple[Path, ...]:
        """The data files that the factors and names come from."""
        return (*self.methodology.files, self.grid.file, UNITS_FILE, ALIASES_FILE, *_NAME_FILES)


def load_reference(version: str, edition: str | None) -> Reference:
    """Load a methodology version with an eGRID edition, or with the newest if none is named."""
    return Reference(load_methodology(version), load_egrid(edition or egrid_editions()[-1]))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def factors_matching(text: str, reference: Reference) -> list[Factor]:
    """Those in which each word of the text, or of the name that it is an alias of, starts a word."""
    recognized = read_machine_name(text)
    machine = proper_name("equipment", text) or (recognized.kind if recognized else text)
    names = (text, recognize_material(text) or text, reference.methodology.proxies.get(machine, machine))

    def matches(factor: Factor) -> bool:
        words = _words(f"{factor.key} {factor.label} {factor.source} {factor.note}")
        return any(
            all(any(word.startswith(wanted.removesuffix("s") or wanted) for word in words) for wanted in _words(name))
            for name in names
        )

    return list(filter(matches, reference.factors.values()))
