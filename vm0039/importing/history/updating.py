"""Works out the files that an import changes: its first run, a plain run after that, or a redo."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from vm0039.base.formatting import counted, runs
from vm0039.importing.outcome import Reconciliation, Tally
from vm0039.project.import_logs import RECEIPTS, Receipt, WrittenFile
from vm0039.project.table_saving import table_csv
from vm0039.records.arrays import Mask
from vm0039.records.columns import columns_with
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, Place
from vm0039.records.settings import Settings

from .earlier import EarlierFile, sha256
from .originals import free_name
from .rowsets import RowSet, among, tally

_REPLACED = "replaced"


@dataclass
class Changes:
    """Files to write and to remove, by name within the project's folder."""

    home: Path
    files: dict[str, bytes] = field(default_factory=dict)
    stale: set[str] = field(default_factory=set)
    # The table and the number of rows of each file of new rows.
    added: dict[str, tuple[str, int]] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def write(self, stem: str, suffix: str, content: bytes) -> str:
        """Add a file under a free name, and give that name."""
        name = free_name(self.home, stem, suffix, self.files, self.stale)
        self.files[name] = content
        return name

    def add_rows(self, original: str, rows: Mapping[str, pd.DataFrame]) -> dict[str, WrittenFile]:
        """Add a file for each table that has rows, and give what a receipt says of them."""
        written = {}
        for table, own in rows.items():
            if len(own):
                name = self.write(f"{table}-{Path(original).stem}", ".csv", table_csv(table, own))
                self.added[name] = table, len(own)
                written[Path(name).name] = WrittenFile(rows=len(own), sha256=sha256(self.files[name]))
        return written

    def add_receipt(self, receipt: Receipt) -> None:
        """Add a receipt. An earlier one is never rewritten."""
        self.write(f"{RECEIPTS}/{receipt.original}", ".json", receipt.as_json())


class Reimport:
    """The rows that a file gives, beside those that it gave before."""

    def __init__(self, rows: Mapping[str, pd.DataFrame], earlier: Sequence[EarlierFile], settings: Settings) -> None:
        self.rows, self.earlier = rows, earlier
        self.fresh = {
            table: RowSet.of_rows(table, own, settings) for table, own in rows.items() if earlier and len(own)
        }
        # By table: the fresh rows that an edited row stands in for, and those that the project has as they are.
        self.withheld = {table: self._edited_counterparts(table) for table in self.fresh}
        self.present = {table: np.zeros(len(own.table), dtype=bool) for table, own in self.fresh.items()}
        # By file: the earlier rows that the file no longer gives.
        self.outdated = {file.name: self._outdated(file) for file in earlier}

    def _edited_counterparts(self, table: str) -> Mask:
        fresh = self.fresh[table]
        withheld = np.zeros(len(fresh.table), dtype=bool)
        for file in self.earlier:
            if file.table != table or not file.edited.any():
                continue
            # One row of a sheet may give several, which differ by what they are of.
            nearby = np.flatnonzero(fresh.cites_any(file.rows.sources(file.edited)))
            edited = np.flatnonzero(file.edited)
            others = dict(zip(nearby.tolist(), fresh.table.records(nearby), strict=True))
            by_source = defaultdict(list)
            for at in others:
                for source in fresh.origins[at]:
                    by_source[source].append(at)
            names = [*columns_with(fresh.table.model, "subject"), "site", "production", "model", "date"]
            for position, record in zip(edited, file.rows.table.records(edited), strict=True):
                candidates = sorted({at for source in file.rows.origins[position] for at in by_source[source]})
                likeness = {
                    at: sum(_same(getattr(record, name, None), getattr(others[at], name, None)) for name in names)
                    for at in candidates
                    if not withheld[at]
                }
                if likeness:
                    withheld[max(likeness, key=likeness.__getitem__)] = True
        return withheld

    def _outdated(self, file: EarlierFile) -> Mask:
        if file.table not in self.fresh:
            return file.untouched
        # An import without a receipt wrote no model.
        is_blank = "model" in file.rows.table.columns and not file.rows.table.filled("model").any()
        without = ["evidence", "model"] if is_blank else ["evidence"]
        ours, theirs = np.array(file.rows.fingerprints(without)), np.array(self.fresh[file.table].fingerprints(without))
        free = ~self.present[file.table] & ~self.withheld[file.table]
        outdated = file.untouched.copy()
        outdated[file.untouched] = ~among(ours[file.untouched].tolist(), theirs[free].tolist())
        self.present[file.table][free] = among(theirs[free].tolist(), ours[file.untouched].tolist())
        return outdated

    @property
    def differs(self) -> bool:
        return any(rows.any() for rows in self.outdated.values())

    def missing_rows(self) -> dict[str, pd.DataFrame]:
        """The fresh rows that can be added beside the earlier ones without counting anything twice."""
        if not self.earlier:
            return dict(self.rows)
        covered = set().union(*(file.rows.sources(self.outdated[file.name]) for file in self.earlier))
        return {
            table: self.rows[table][~self.present[table] & ~self.withheld[table] & ~fresh.cites_any(covered)]
            for table, fresh in self.fresh.items()
        }

    def redone_rows(self) -> dict[str, pd.DataFrame]:
        """The fresh rows, but for those that an edited row stands in for."""
        return {table: self.rows[table][~withheld] for table, withheld in self.withheld.items()}

    def vanished(self, file: EarlierFile) -> Mask:
        """The earlier rows of a file for which a redo writes nothing in their place."""
        outdated = self.outdated[file.name]
        if not outdated.any():
            return outdated
        # A ticket may turn from a load into a material.
        tables = ("loads", "materials") if file.table in ("loads", "materials") else (file.table,)
        fresh = [self.fresh[table] for table in tables if table in self.fresh]
        still_given = set().union(*(own.sources(np.ones(len(own.table), dtype=bool)) for own in fresh))
        return outdated & ~file.rows.cites_any(still_given)


def _same(one: object, other: object) -> bool:
    return name_key(str(one)) == name_key(str(other))


def keep_earlier(comparison: Reimport, redo_command: str, account: Reconciliation) -> Iterator[Finding]:
    """A plain run leaves every earlier row as it is, and warns of those that no longer follow the mapping."""
    for file in comparison.earlier:
        _count(account.kept, file, file.untouched | file.edited)
        if (outdated := comparison.outdated[file.name]).any():
            message = (
                f"The file and its mapping no longer give {counted(int(outdated.sum()), 'row')} here, starting with "
                f"this one. They still count as they were imported."
            )
            fix = f"To replace them, run: {redo_command}"
            yield file.rows.table.place(int(np.argmax(outdated))).warning("import-differs", message, fix=fix)


def take_out_earlier(comparison: Reimport, changes: Changes, account: Reconciliation) -> None:
    """A redo removes the earlier rows. Those that the user edited or added stay, in a file of their own."""
    changes.stale |= {file.name for file in comparison.earlier}
    for file in comparison.earlier:
        _count(account.removed, file, file.untouched)
        _count(account.kept, file, ~file.untouched)
        stem = Path(file.name).stem
        if not file.untouched.all():
            name = changes.write(f"{stem.removesuffix('-edited')}-edited", ".csv", file.rows.only(~file.untouched))
            message = (
                f"You edited or added {counted(int((~file.untouched).sum()), 'row')} in {file.name}. They are kept "
                "here as you left them, and count in place of the file's own."
            )
            fix = "To follow the mapping instead, delete them and import again."
            changes.findings.append(Place(name).warning("import-edited", message, fix=fix))
        if not file.is_vouched_for and comparison.outdated[file.name].any():
            name = changes.write(f"{_REPLACED}/{stem}", Path(file.name).suffix, file.content)
            rows = file.rows.table.row[comparison.outdated[file.name]].tolist()
            message = (
                f"This import's log is missing from the receipts folder, so edits made by hand in {file.name} cannot "
                f"be recognized. The old file is kept here, and no longer counts. Its rows {runs(rows, 10)} have "
                "changed."
            )
            fix = "If you edited any of them, make the same edit in the new file."
            changes.findings.append(Place(name).warning("import-edited", message, fix=fix))


def _count(tallies: dict[str, Tally], file: EarlierFile, rows: Mask) -> None:
    if rows.any():
        tallies[file.table] = tallies.get(file.table, Tally()) + tally(file.table, file.rows.table.to_frame()[rows])
