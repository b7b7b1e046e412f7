"""What the kinds of export share: looking names up in the mapping, and accounting for every record."""

import functools
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from vm0039.files.tables.headers import MEASURES, unit_in
from vm0039.importing.outcome import BY_TICKET, Reconciliation, citation, cited_sheet, tally_of
from vm0039.importing.screening.held import Holdings
from vm0039.importing.screening.running_totals import AddedColumn
from vm0039.importing.screening.step import AddUp, Screened, screen
from vm0039.importing.screening.voids import Marks, drop_marked, read_marks
from vm0039.records.arrays import Floats, Ints, Mask, members
from vm0039.records.columns import columns_of
from vm0039.records.document import key_name
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, Place, did_you_mean, quoted
from vm0039.records.job_entries import VOID
from vm0039.records.project import KeyPlaces, Project
from vm0039.records.rows import ROW_MODELS, Production

from .export import Export, Labels, Texts
from .export_mapping import SKIP, ExportMapping, Job

T = TypeVar("T")
# Beyond this, a different citation on every row would double the time that each later command takes.
MOST_CITED_ROWS = 20_000


@dataclass(frozen=True)
class Owners:
    """The job of each record, and what the mapping makes of it."""

    labels: Labels
    # One for each label.
    jobs: list[Job]
    production: Texts
    site: Texts
    is_central_plant: Mask


@dataclass
class Conversion:
    """One sheet on its way to rows."""

    export: Export
    mapping: ExportMapping
    places: KeyPlaces
    # Without the rows that this same file gave before.
    project: Project
    # The export's copy in the project, which each row cites.
    original: str
    # Gives the command that redoes the import of an original.
    redo_command: Callable[[str], str]
    # By table. The sheets of one file share these three.
    rows: dict[str, list[pd.DataFrame]] = field(default_factory=dict)
    # Faults of the mapping, once each however many rows meet them.
    gaps: dict[str, Finding] = field(default_factory=dict)
    reconciliation: Reconciliation = field(default_factory=Reconciliation)

    def __post_init__(self) -> None:
        self._sites = {name_key(record.site or ""): record for record in self.project.sites.all_records}

    def gap(self, key: str, message: str) -> None:
        """Report what the mapping lacks at this dotted key."""
        path = ".".join(map(key_name, key.split(".")))
        place = self.places[path]
        self.gaps.setdefault(key, Place(place.file, place.row, column=key).error("incomplete-mapping", message))

    def require_entries(self, labels: Labels, is_open: Mask, key: str, message: str) -> None:
        """Report each label of these records as a gap, and take them out of play. "{}" stands for the label."""
        for code in np.unique(labels.codes[is_open & self.export.live]):
            label = labels.texts[code]
            self.gap(key.replace("{}", label), message.replace("{}", quoted(label)))
        self.export.set_aside(is_open)

    @property
    def holdings(self) -> Holdings:
        """What the sheet's records are compared with."""
        return Holdings(self.project, self.rows, self.redo_command)

    @functools.cached_property
    def _marks(self) -> Marks:
        export = self.export
        indexes = range(len(export.grid.columns))
        return read_marks(
            [export.column_at(index) for index in indexes],
            export.header.texts,
            read=export.indexes(*export.headings),
            statuses=export.indexes("status"),
            numbers=export.indexes("ticket", "receipt"),
        )

    def drop_voids(self) -> None:
        """Drop the void records first, since they need not be readable."""
        export = self.export
        is_void = self._marks.is_void.copy()
        if "status" in export:
            labels = export.labels("status")
            statuses = entries_for(self.mapping.statuses, labels)
            is_open = labels.where([status is None for status in statuses]) & ~is_void
            message = "The mapping does not say what the status {} means. Write count or void."
            self.require_entries(labels, is_open, "statuses.{}", message)
            is_void |= labels.where([status == "void" for status in statuses])
        drop_marked(export, is_void)

    def owners(self) -> Owners:
        """Place each record. Those of a job that the mapping skips, or does not place, go out of play."""
        labels = self.export.labels("job")
        jobs = [job or Job() for job in entries_for(self.mapping.jobs, labels)]
        self.export.drop(
            labels.where([SKIP in (job.site, job.production) for job in jobs]),
            "job skipped in the mapping",
            "job-skipped",
            lambda at: f"The mapping skips the job {quoted(labels[at])}, so this row was not imported.",
        )
        productions: list[Production | None] = [None] * len(jobs)
        sites: list[str | None] = [None] * len(jobs)
        for code in np.unique(labels.codes[self.export.live]):
            productions[code], sites[code] = self._owner(labels.texts[code], jobs[code])
        self.export.set_aside(~labels.where(productions))
        names = labels.spread([record and record.production for record in productions])
        is_central_plant = labels.where([record and record.process == "CCPR" for record in productions])
        return Owners(labels, jobs, names, labels.spread(sites), is_central_plant)

    def _owner(self, label: str, job: Job) -> tuple[Production | None, str | None]:
        if not job.site and job.production:
            return self.production(job.production, f"jobs.{label}.production"), None
        site = self._sites.get(name_key(job.site or ""))
        key = f"jobs.{label}.site"
        if not job.site:
            self.gap(key, f"The job {quoted(label)} has no site or production. Name one, or write skip.")
        elif not site:
            hint = did_you_mean(job.site, self.project.sites.labels("site"))
            self.gap(key, f"The project has no site {quoted(job.site)}.{hint} Add the site, or correct the name.")
        elif not site.production:
            self.gap(key, f"The site {quoted(job.site)} has no valid production. Fix its row in the sites table.")
        else:
            return self.production(site.production, key), site.site
        return None, None

    def production(self, name: str, key: str) -> Production | None:
        """The production of this name. If there is none, that is a gap at `key`."""
        for record in self.project.productions.all_records:
            if name_key(record.production or "") == name_key(name):
                return record
        self.gap(key, f"The project has no production {quoted(name)}. Add it, or correct the name.")
        return None

    def states_unit(self, role: str) -> bool:
        """Whether the mapping, a column of units, the role's heading or its cells give a unit."""
        export = self.export
        has_words = bool(re.search(r"\d\s*[A-Za-z]", export.column(role).joined_text()))
        return bool(self.mapping.unit or "unit" in export or unit_in(export.heading(role), MEASURES) or has_words)

    def screen(self, columns: Sequence[AddedColumn], add_up: AddUp | None, **cells: Any) -> Screened:
        """Hand every record to the screening step. `cells` are the columns of its frame."""
        export = self.export
        cells["is_void"] = export.dropped.get(VOID, False)
        cells |= {"remark": self._marks.remark, "void_remark": self._marks.void_remark}
        frame = pd.DataFrame(index=pd.RangeIndex(len(export)))
        for name, values in cells.items():
            is_text = isinstance(values, np.ndarray) and values.dtype == object
            frame[name] = pd.Series(values, index=frame.index, dtype=object if is_text else None)
        return screen(export, frame, self.holdings, columns, add_up)

    def add(self, table: str, rows: pd.DataFrame, leaders: Ints | None = None) -> None:
        """Add rows that are indexed by position. `leaders` gives, for each record, the one that it was summed into."""
        if len(rows):
            rows = rows[[name for name in rows if name in columns_of(ROW_MODELS[table])]]
            self.rows.setdefault(table, []).append(rows.assign(evidence=self._evidence(rows.index.to_numpy(), leaders)))

    def _evidence(self, positions: Ints, leaders: Ints | None) -> str | list[str]:
        grid, body = self.export.grid, self.export.body
        sheet = cited_sheet(self.original, grid)
        if "ticket" in self.export and len(body) > MOST_CITED_ROWS:
            return f"{sheet} {BY_TICKET}"
        if leaders is None:
            return [f"{sheet} row {row}" for row in (body[positions] + grid.first_row).tolist()]
        summed_into = members(leaders, len(body))
        return [citation(self.original, grid, body[summed_into[at]].tolist()) for at in positions]

    def reconcile(self, amounts: Floats, units: Texts | str) -> None:
        """Account for every record, given the amount of each as it was read."""
        if isinstance(units, str):
            units = np.full(len(amounts), units, dtype=object)
        self.reconciliation.read += tally_of(amounts, units)
        for reason, rows in self.export.dropped.items():
            self.reconciliation.drop(reason, tally_of(amounts[rows], units[rows]))


def entries_for(entries: Mapping[str, T | None], labels: Labels) -> list[T | None]:
    """The mapping's entry for each label."""
    by_key = {name_key(name): entry for name, entry in entries.items()}
    return [entries.get(label) or by_key.get(name_key(label)) for label in labels.texts]


def summed(rows: pd.DataFrame, keys: list[Any], column: str, length: int) -> tuple[pd.DataFrame, Ints]:
    """One row for each distinct key, with `column` added up. Also gives each record's leader, or -1 if it has none."""
    groups = rows.assign(position=rows.index).groupby(keys, sort=False, dropna=False)
    leaders = np.full(length, -1, dtype=np.intp)
    leaders[rows.index] = groups["position"].transform("first")
    totals = rows.assign(**{column: groups[column].transform("sum").round(9)})
    return totals[leaders[rows.index] == rows.index], leaders


def refuse_negative(export: Export, values: Floats, role: str) -> None:
    """Refuse the records in which this quantity is below zero."""
    export.refuse(
        values < 0,
        "invalid-value",
        lambda at: f"{values[at]:g} is negative. Subtract it from the row that it corrects, and delete this row.",
        role,
    )
