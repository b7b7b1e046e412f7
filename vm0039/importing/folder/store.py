"""The files that a project took in by job, and the changes that one import makes to them."""

import functools
import hashlib
import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from vm0039.base.file_names import caseless
from vm0039.base.writing import write_files
from vm0039.files import limits
from vm0039.files.grid import Grid
from vm0039.importing.history.originals import free_name, same_original
from vm0039.jobs.entry_files import FACTS, RECORDS
from vm0039.project.answers_saving import Answer
from vm0039.project.import_logs import ORIGINALS, RECEIPTS, Receipt, is_present, mapping_name, read_receipts
from vm0039.project.project_files import imported_sources, imports_folder, settings_tree
from vm0039.project.settings_reading import read_settings
from vm0039.records.carried import MAPPING_SUFFIX, MAPPINGS
from vm0039.records.findings import Finding, Place, faults_at
from vm0039.records.rows import ROW_MODELS


@dataclass(eq=False)
class Held:
    """A file that the project has, or is about to have."""

    log: Receipt
    # The name of its log within the project's folder.
    log_name: str
    # False for one that was removed. Its log stays, so that its folder can be imported again without it.
    is_present: bool = True
    # It is new to the project, or a corrected copy, or it is brought back.
    is_new: bool = False
    # It is among the files that were given.
    is_given: bool = False
    grids: list[Grid] | None = None
    # The mapping that came with it, which is yet to be followed.
    offered: str | None = None
    findings: list[Finding] = field(default_factory=list)

    def note(self, **changes: object) -> None:
        """Change its log."""
        self.log = self.log.model_copy(update=changes)


class Store:
    """Nothing is written before `save`. Files are named within the project's folder."""

    def __init__(self, settings_file: Path, project: Path) -> None:
        # As the user wrote it.
        self.project = project
        self.settings_file, self.folder = settings_file, settings_file.parent
        self.home = imports_folder(settings_file)
        self.settings = read_settings(settings_tree(settings_file))[0]
        logs = read_receipts(self.home)[0]
        self.held = [Held(log, name, is_present(log, self.home)) for name, log in logs.items() if log.status]
        # Those of the imports that went straight into the tables.
        self.table_logs = {name: log for name, log in logs.items() if not log.status}
        self._logged = logs
        self.files: dict[str, bytes] = {}
        self.stale: set[str] = set()
        # By the copy of a returned workbook: the answers that take the place of its earlier ones.
        self.answers_taken: dict[str, list[Answer]] = {}

    @property
    def present(self) -> list[Held]:
        """The files that count, by the names of their copies."""
        return sorted((held for held in self.held if held.is_present), key=lambda held: held.log.original)

    def original(self, held: Held) -> str:
        """The name of its copy, which its rows cite."""
        return f"{self.home.name}/{ORIGINALS}/{held.log.original}"

    def mapping_name(self, held: Held) -> str:
        """Where its mapping is kept."""
        return mapping_name(held.log, self.home)

    def same_bytes(self, checksum: str) -> Held | None:
        """The file with this content, whatever its name."""
        alike = [held for held in self.held if held.log.sha256 == checksum]
        return max(alike, key=lambda held: held.is_present, default=None)

    def same_name(self, name: str) -> list[Held]:
        """The files that came under this name."""
        return [held for held in self.present if caseless(held.log.name) == caseless(name)]

    def holds(self, path: Path) -> bool:
        """Whether this very file was taken in by job, and still counts."""
        if not self.held or not path.is_file():
            return False
        with faults_at(Place(str(path))):
            held = self.same_bytes(hashlib.sha256(limits.read_bytes(path, limits.TABLE_BYTES)).hexdigest())
        return held is not None and held.is_present

    def copy_of(self, path: Path) -> str | None:
        """The project's copy of this very file, by whichever import it was made."""
        with faults_at(Place(str(path))):
            return same_original(self.home, path, limits.read_bytes(path, limits.TABLE_BYTES))

    def tables_from(self, path: Path) -> list[str]:
        """The files of rows that an import of this very file put straight into the tables."""
        copy = self.copy_of(path) if self._table_files else None
        if copy is None:
            return []
        # The first release kept no logs, but its rows cite the copy too.
        return [name for name in self._table_files if f"{ORIGINALS}/{Path(copy).name}".encode() in self.read(name)]

    @functools.cached_property
    def _table_files(self) -> list[str]:
        return [str(source.place.file) for table, source in imported_sources(self.home) if table in ROW_MODELS]

    def has(self, name: str) -> bool:
        """Whether there will be such a file."""
        return name in self.files or (name not in self.stale and (self.folder / name).is_file())

    def read(self, name: str) -> bytes:
        """A file as it will be. Raises InputError if it cannot be read."""
        if name in self.files:
            return self.files[name]
        with faults_at(Place(name)):
            return limits.read_bytes(self.folder / name, limits.TABLE_BYTES)

    def write(self, name: str, content: bytes) -> None:
        """Unless the file is like that already."""
        self.stale.discard(name)
        if not self.has(name) or self.read(name) != content:
            self.files[name] = content

    def remove(self, name: str) -> None:
        """Take a file out, if it is there."""
        self.files.pop(name, None)
        if (self.folder / name).is_file():
            self.stale.add(name)

    def free_name(self, stem: str, suffix: str) -> str:
        """A name in the folder of imports that nothing has, or had."""
        logged = (name for held in self.held for name in (held.log_name, self.original(held)))
        return free_name(self.home, stem, suffix, [*self.files, *logged])

    def free_stem(self, wanted: str) -> str:
        """What a file's mapping and its two tables are named by."""
        taken = {caseless(held.log.stem) for held in self.held}
        stems = itertools.chain([wanted], (f"{wanted}-{number}" for number in itertools.count(2)))
        return next(own for own in stems if caseless(own) not in taken and not any(self._named_by(own)))

    def _named_by(self, stem: str) -> Iterator[bool]:
        for name in (f"{FACTS}-{stem}.csv", f"{RECORDS}-{stem}.csv", f"{MAPPINGS}/{stem}{MAPPING_SUFFIX}"):
            yield self.has(f"{self.home.name}/{name}")

    def add(self, log: Receipt) -> Held:
        """Start to hold a file. Logs of an earlier import of it into the tables, which was undone, go."""
        for name in [name for name, own in self.table_logs.items() if own.original == log.original]:
            self.remove(name)
        self.held.append(Held(log, self.free_name(f"{RECEIPTS}/{log.original}", ".json"), is_new=True))
        return self.held[-1]

    def save(self) -> None:
        """Make all the changes, or none."""
        for held in self.held:
            if held.log != self._logged.get(held.log_name):
                self.write(held.log_name, held.log.as_json())
        if self.files or self.stale:
            write_files(self.folder, self.files, replace=True, stale=self.stale)
