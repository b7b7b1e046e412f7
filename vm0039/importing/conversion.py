"""What the three kinds of export share: looking names up in the mapping, and not adding a record twice."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from vm0039.formatting import runs
from vm0039.intake.grid import cell_text
from vm0039.records.document import key_name
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Finding, Place, did_you_mean, either, quoted
from vm0039.records.project import KeyPlaces, Project
from vm0039.records.rows import Production, Row
from vm0039.reference.aliases import spelling_key

from .export import Export
from .mapping import SKIP, ExportMapping, Job
from .marks import is_marked_void

T = TypeVar("T")


@dataclass(frozen=True)
class Owner:
    production: Production
    site: str | None

    @property
    def columns(self) -> dict[str, str | None]:
        return {"production": self.production.production, "site": self.site}


@dataclass
class Conversion:
    export: Export
    mapping: ExportMapping
    places: KeyPlaces
    project: Project
    # The export's copy in the project, which each row cites.
    original: str
    rows: dict[str, list[dict[str, Any]]] = field(default_factory=lambda: defaultdict(list))
    # Faults of the mapping, once each however many rows meet them.
    gaps: dict[str, Finding] = field(default_factory=dict)
    known: int = 0
    # The project's rows that this export accounts for.
    matched: set[Place] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._productions = {name_key(record.production): record for record in self.project.productions.all_records}
        self._sites = {name_key(record.site): record for record in self.project.sites.all_records}

    def gap(self, key: str, message: str) -> None:
        path = ".".join(map(key_name, key.split(".")))
        place = self.places[path]
        self.gaps.setdefault(key, Place(place.file, place.row, column=key).error("incomplete-mapping", message))

    def entry(self, entries: Mapping[str, T | None], label: str) -> T | None:
        found = entries.get(label)
        return found or next((entry for name, entry in entries.items() if name_key(name) == name_key(label)), None)

    def is_void(self, row: int) -> bool:
        if is_marked_void(self.export, row):
            return True
        if "status" not in self.export.headings:
            return False
        label = self.export.label(row, "status")
        status = self.entry(self.mapping.statuses, label)
        if status is None:
            self.gap(f"statuses.{label}", f"Say whether rows marked {quoted(label)} are count or void.")
        return status == "void"

    def owner(self, row: int) -> tuple[Owner, Job] | None:
        """None if the row's job is skipped, or the mapping does not place it."""
        label = self.export.label(row, "job")
        job = self.entry(self.mapping.jobs, label) or Job()
        site = self._sites.get(name_key(job.site or ""))
        if SKIP in (job.site, job.production):
            self.export.drop(row, "job-skipped", f"the mapping skips the job {quoted(label)}")
        elif site:
            return Owner(self._productions[name_key(site.production)], site.site), job
        elif job.site:
            hint = did_you_mean(job.site, (record.site for record in self._sites.values()))
            self.gap(f"jobs.{label}.site", f"The project has no site {quoted(job.site)}.{hint} Add it, or correct it.")
        elif job.production and (production := self.production(job.production, f"jobs.{label}.production")):
            return Owner(production, None), job
        elif not job.production:
            self.gap(f"jobs.{label}.site", f"Name the site or production of the job {quoted(label)}, or write skip.")
        return None

    def production(self, name: str, key: str) -> Production | None:
        production = self._productions.get(name_key(name))
        if production is None:
            self.gap(key, f"The project has no production {quoted(name)}. Add it, or correct the name.")
        return production

    def is_new(self, row: int, what: str, value: float, held: list[tuple[Place, float]], same: bool = True) -> bool:
        """`held` is what the project has for this record. If that differs, the user must choose."""
        if not held:
            return True
        self.matched.update(place for place, _ in held)
        if same and math.isclose(value, math.fsum(amount for _, amount in held), rel_tol=1e-6, abs_tol=1e-9):
            self.known += 1
        else:
            message = f"{what} differs from the one in {held[0][0]}. Delete whichever is wrong, and import again."
            self.export.findings.append(self.export.place(row).error("import-conflict", message))
        return False

    def compare(self, place: Place, record: Row, columns: Mapping[str, Any]) -> None:
        """An import rewrites no row, so a corrected mapping cannot reach one that is there."""
        self.matched.add(place)
        if changed := [name for name, value in columns.items() if _differs(getattr(record, name), value)]:
            self.doubt(place, f"The mapping now gives another {either(changed, 'and')}")

    def doubt(self, place: Place, why: str) -> None:
        self.matched.add(place)
        message = f"{why}, but the row counts as it stands. To follow the mapping, delete it and import again."
        self.export.findings.append(place.warning("import-differs", message))

    def doubt_leftovers(self) -> None:
        """Rows from an earlier import of this very file that it no longer gives."""
        for table in self.project.tables.values():
            own = [text for text in table.labels("evidence") if text.startswith(f"{self.original} ")]
            for position in np.flatnonzero(table.equals("evidence", *own)) if own else ():
                if table.place(position) not in self.matched:
                    self.doubt(table.place(position), "The export and its mapping no longer give this record")

    def add(self, table: str, source_rows: list[int], **columns: Any) -> None:
        place = self.export.grid.source
        numbers = runs(row + self.export.grid.first_row for row in source_rows)
        sheet = f" sheet {place.sheet}" if place.sheet else ""
        evidence = f"{self.original}{sheet} row{'s' * (len(source_rows) > 1)} {numbers}"
        self.rows[table].append(columns | {"evidence": evidence})

    def text(self, row: int, role: str) -> str:
        return cell_text(self.export.required(row, role))


def _differs(held: object, mapped: object) -> bool:
    if isinstance(held, float) and isinstance(mapped, float):
        return not math.isclose(held, mapped)
    return spelling_key(str(held or "")) != spelling_key(str(mapped or ""))


def not_negative(value: float, role: str) -> float:
    if value < 0:
        raise Fault("invalid-value", f"{value:g} is negative. Net it against the row that it corrects.", role)
    return value
