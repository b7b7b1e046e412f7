"""Tells which drafts the project has already, so that no record is added twice."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from vm0039.importing.tables.drafts import Draft
from vm0039.records.carried import SHARE_TOLERANCE, SHARED_AMOUNTS, carried_rows, share_in
from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import Finding, Place, either
from vm0039.records.project import Project
from vm0039.records.rows import Row

# Two rows with the same in these columns, and the same owner, are the same record.
_IDENTITY = {
    "productions": (),
    "sites": (),
    "loads": ("ticket", "date"),
    "materials": ("material", "date", "ticket"),
    "trips": ("cargo", "date", "ticket"),
    "equipment": ("equipment", "manufacturer", "model", "date", "ticket"),
    "electricity": ("plant", "meter", "start", "end"),
}
# Two like rows of these are one record. In the other tables they may be two loads or two machines.
_ONE_OF_EACH = ("productions", "sites", "loads")
_CITATION = re.compile(r"(?P<file>[^;]*?originals/\S+)(?: sheet (?P<sheet>[^;]*?))? rows? (?P<row>\d+)")
_REDO = "If the project's row is the wrong one, redo its import with --redo, or delete it if you typed it."


@dataclass(frozen=True, eq=False)
class Held:
    """A row of the project."""

    record: Row
    place: Place


@dataclass
class Sorting:
    """Sorts a file's drafts into new, known and repeated ones."""

    project: Project
    new: list[Draft] = field(default_factory=list)
    known: list[Draft] = field(default_factory=list)
    repeated: list[Draft] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    _held: list[Held] = field(default_factory=list)
    _matched: set[Held] = field(default_factory=set)
    _settled_sites: set[str] = field(default_factory=set)

    def sort(self, table: str, records: Mapping[Draft, Row]) -> None:
        """Sort the drafts of one table."""
        own = self.project.tables[table]
        held: dict[object, list[Held]] = {}
        for position, record in enumerate(own.all_records):
            self._held.append(Held(record, own.place(position)))
            held.setdefault(_identity(record), []).append(self._held[-1])
        groups: dict[object, list[Draft]] = {}
        if table == "sites":
            self._settled_sites = _settled_sites(self.project, records.values())
        for draft, record in records.items():
            if self._settled_sites and name_key(getattr(record, "site", None) or "") in self._settled_sites:
                self.known.append(draft)
            else:
                groups.setdefault(_identity(record), []).append(draft)
        for identity, drafts in groups.items():
            unique = self._first_only(drafts, records) if table in _ONE_OF_EACH else drafts
            self._sort_group(unique, held.get(identity, []), records)

    def _first_only(self, drafts: list[Draft], records: Mapping[Draft, Row]) -> list[Draft]:
        first, *others = drafts
        for draft in others:
            self.repeated.append(draft)
            if changed := _differences(draft, records[draft], records[first]):
                message = (
                    f"This row and {first.place} are the same record of {draft.recipe.table}, but they differ in "
                    f"{either(changed, 'and')}. Correct one of them. To add rows up, use `combine` in the mapping."
                )
                self.findings.append(draft.place.error("import-conflict", message))
            elif draft.recipe.table == "loads":
                message = f"The ticket is also in row {first.place.row}, and counts once."
                self.findings.append(draft.place.note("ticket-repeated", message))
        return [first]

    def _sort_group(self, drafts: list[Draft], held: list[Held], records: Mapping[Draft, Row]) -> None:
        free, unmatched = list(held), []
        for draft in drafts:
            twin = next((own for own in free if not _differences(draft, records[draft], own.record)), None)
            if twin is None:
                unmatched.append(draft)
            else:
                free.remove(twin)
                self.known.append(draft)
                self._matched.add(twin)
        for draft, twin in zip(unmatched, free, strict=False):
            self._conflict(draft, twin, _differences(draft, records[draft], twin.record))
        self.new += unmatched[len(free) :]

    def _conflict(self, draft: Draft, twin: Held, changed: Sequence[str]) -> None:
        self._matched.add(twin)
        message = (
            f"The project has this record in {twin.place}, but the two differ in {either(changed, 'and')}. "
            f"Check which is right. {_REDO}"
        )
        place = draft.places.get(changed[0], draft.place)
        self.findings.append(place.error("import-conflict", message))

    def compare_with_earlier_versions(self, original: str, records: Mapping[Draft, Row]) -> None:
        """A row whose date or name was corrected looks new, and would count beside the one that it replaces."""
        new_at: dict[tuple[object, ...], list[Draft]] = {}
        for draft in self.new:
            new_at.setdefault((draft.recipe.table, draft.place.sheet, draft.place.row), []).append(draft)
        for held, sheet, row in self._leftovers(original):
            rivals = new_at.get((held.record.table, sheet, row), [])
            if rivals:
                draft = min(rivals, key=lambda own: len(_differences(own, records[own], held.record)))
                self._conflict(draft, held, _differences(draft, records[draft], held.record) or ["source"])
            else:
                message = f"The file that this row came from no longer gives it, but it still counts. {_REDO}"
                self.findings.append(held.place.warning("import-differs", message))

    def _leftovers(self, original: str) -> Iterator[tuple[Held, str | None, int]]:
        """Rows that came from this file or an earlier version of it, and that it does not give again."""
        cited = [(held, found) for held in self._held if (found := _CITATION.match(held.record.evidence or ""))]
        rows = Counter(found["file"] for _, found in cited)
        matched = Counter(found["file"] for held, found in cited if held in self._matched)
        versions = {file for file, count in rows.items() if matched[file] * 2 >= count} | {original}
        for held, found in cited:
            if found["file"] in versions and held not in self._matched:
                yield held, found["sheet"], int(found["row"])


def _settled_sites(project: Project, sites: Iterable[Row]) -> set[str]:
    """Those that an earlier period claimed from a production that it carried over. They have had their share of it."""

    def key(site: Row) -> tuple[object, ...]:
        return tuple(_comparable(getattr(site, column)) for column in ("site", "production", "start", "end"))

    carried = {
        name_key(row.production)
        for row in project.productions.records(np.flatnonzero(carried_rows(project.productions)))
    }
    claimed = {key(site) for site in project.claimed_sites if name_key(site.production) in carried}
    return {name_key(dict(site)["site"]) for site in sites if key(site) in claimed}


def _identity(record: Row) -> tuple[object, ...]:
    cells = dict(record)
    owner = ("site", cells["site"]) if cells.get("site") else ("production", cells.get("production"))
    # A machine's hours and its fuel may come from different files.
    is_fuel = cells.get("basis") == "fuel"
    return (is_fuel, *map(_comparable, (*owner, *(cells[name] for name in _IDENTITY[record.table]))))


def _comparable(cell: object) -> object:
    if isinstance(cell, str):
        return number_key(cell)
    return cell


def _differences(draft: Draft, record: Row, other: Row) -> list[str]:
    """The columns that differ. One that the mapping leaves out may have been filled in by hand since."""
    names = [name for name, cell in record if cell is not None or name in draft.recipe.values]
    if "site" in draft.cells and "production" not in draft.cells:
        names = [name for name in names if name != "production"]
    compared = (name for name in names if name not in ("evidence", "note"))
    changed = (name for name in compared if not _is_same(getattr(record, name), getattr(other, name)))
    return [name for name in changed if not _is_carried_share(name, record, other)]


def _is_carried_share(column: str, record: Row, other: Row) -> bool:
    """A carried row holds only the share of its record that earlier periods did not charge."""
    whole, held = getattr(record, column), getattr(other, column)
    if column not in SHARED_AMOUNTS or not (whole and held) or (share := share_in(other.note)) == 1:
        return False
    return math.isclose(whole * share, held, rel_tol=SHARE_TOLERANCE)


def _is_same(cell: object, other: object) -> bool:
    if isinstance(cell, float) and isinstance(other, float):
        return math.isclose(cell, other, rel_tol=1e-9)
    return _comparable(cell) == _comparable(other)
