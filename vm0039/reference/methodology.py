"""One version of VM0039: its factors and its table of machines."""

import csv
import datetime
import functools
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import Any

from vm0039.base.installation import REFERENCE_DATA

from .factors import Factor, factors_in, read_data

_FOLDER = REFERENCE_DATA / "methodology"


@dataclass(frozen=True)
class ListedMachine:
    """A row of Appendix 2."""

    machine_class: str
    maker: str
    hp: float | None
    # 0 for the one row that has no power.
    grams_per_hp_hour: float
    printed: float
    factor: Factor

    @property
    def name(self) -> str:
        """Its class, maker and horsepower, as in its factor's key."""
        return self.factor.key.partition(".")[2]


@dataclass(frozen=True, eq=False)
class Methodology:
    """One version of VM0039. Indexing it by a factor's key gives that factor's value."""

    version: str
    title: str
    published: datetime.date
    sectoral_scope: int
    strata: Mapping[int, str]
    factors: Mapping[str, Factor]
    machines: tuple[ListedMachine, ...]
    labor_classes: Mapping[str, str]
    proxies: Mapping[str, str]
    recycler_class: str
    files: tuple[Path, ...]

    def __getitem__(self, key: str) -> float:
        return self.factors[key].value

    @functools.cached_property
    def benchmark_years(self) -> range:
        """The years for which it prints a benchmark."""
        years = [int(key.rpartition(".")[2]) for key in self.factors if key.startswith("benchmark.1.")]
        return range(min(years), max(years) + 1)


def methodology_versions() -> list[str]:
    """Oldest first."""
    versions = [path.stem.removeprefix("vm0039-") for path in _FOLDER.glob("vm0039-*.yaml")]
    return sorted(versions, key=lambda version: [int(part) for part in version.split(".")])


@functools.cache
def load_methodology(version: str) -> Methodology:
    """Load a version of VM0039, such as "1.1"."""
    data, files = _merged_data(version)
    machines = _machines(_FOLDER / data["equipment"], data["equipment_source"])
    return Methodology(
        version=data["version"],
        title=data["title"],
        published=data["published"],
        sectoral_scope=data["sectoral_scope"],
        strata=MappingProxyType(data["strata"]),
        factors=MappingProxyType(factors_in(data["factors"]) | {m.factor.key: m.factor for m in machines}),
        machines=machines,
        labor_classes=MappingProxyType(data["labor_classes"]),
        proxies=MappingProxyType(data["proxies"]),
        recycler_class=data["recycler_class"],
        files=(*files, _FOLDER / data["equipment"]),
    )


def _merged_data(version: str) -> tuple[dict[str, Any], list[Path]]:
    """A version's file, laid over that of the version it is `based_on`."""
    path = _FOLDER / f"vm0039-{version}.yaml"
    data = read_data(path)
    if "based_on" not in data:
        return data, [path]
    base, files = _merged_data(data["based_on"])
    return base | data | {"factors": base["factors"] | data["factors"]}, [path, *files]


def _machines(path: Path, source: str) -> tuple[ListedMachine, ...]:
    machines = []
    for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
        hp = float(row["hp"]) if row["hp"] else None
        name = f"{row['class']}, {row['maker']}" + (f", {hp:g} hp" if hp else "")
        label = f"Equipment emission factor (EF_EQ): {name}"
        machines.append(
            ListedMachine(
                row["class"],
                row["maker"],
                hp,
                float(row["g_per_hp_h"]) if hp else 0.0,
                float(row["printed_kgco2e_per_h"]),
                Factor(f"equipment.{name}", label, float(row["kgco2e_per_h"]), "kgCO2e/h", source, row["note"]),
            )
        )
    return tuple(machines)
