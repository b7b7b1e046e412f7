"""EPA's eGRID, one file an edition."""

import datetime
import functools
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType

from vm0039.base.installation import REFERENCE_DATA

from .aliases import spelling_key
from .factors import Factor, read_data

_FOLDER = REFERENCE_DATA / "egrid"


@dataclass(frozen=True, eq=False)
class EgridEdition:
    """One eGRID edition: its subregions and their emission factors."""

    edition: str
    released: datetime.date
    names: Mapping[str, str]
    factors: Mapping[str, Factor]
    file: Path

    def subregion_named(self, text: str) -> str | None:
        """The acronym, given it, the subregion's full name, or both."""
        for acronym, name in self.names.items():
            if spelling_key(text) in map(spelling_key, (acronym, name, acronym + name)):
                return acronym
        return None


def egrid_editions() -> list[str]:
    """Oldest first: an edition's name holds its data year, then its revision."""
    return sorted(path.stem for path in _FOLDER.glob("eGRID*.yaml"))


@functools.cache
def load_egrid(edition: str) -> EgridEdition:
    """Load an eGRID edition by its name."""
    path = _FOLDER / f"{edition}.yaml"
    data = read_data(path)
    factors = {
        f"grid.{acronym}": Factor(
            f"grid.{acronym}",
            f"Electricity emission factor (EF_EL): {acronym}, {name}",
            float(rate),
            data["unit"],
            data["source"],
            data.get("note", ""),
        )
        for acronym, (rate, name) in data["subregions"].items()
    }
    names = {acronym: name for acronym, (_, name) in data["subregions"].items()}
    return EgridEdition(data["edition"], data["released"], MappingProxyType(names), MappingProxyType(factors), path)
