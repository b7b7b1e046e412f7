"""A contractor's file in the project's `received` folder, and the mapping beside it."""

import hashlib
import itertools
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from vm0039.base.file_names import in_order
from vm0039.base.writing import write_files
from vm0039.files import limits
from vm0039.files.formats.decoding import decode
from vm0039.importing.history.earlier import own_rows
from vm0039.importing.history.originals import same_original
from vm0039.project.import_logs import read_receipts
from vm0039.project.project_files import imports_folder, settings_file
from vm0039.records.findings import InputError, Place, faults_at
from vm0039.records.project import Project

MAPPING_ENDINGS = (".yaml", ".yml")


@dataclass(frozen=True)
class Received:
    """`project` is the path of the project that it was sent for."""

    project: Path
    file: Path

    @property
    def mapping(self) -> Path:
        """Where the command line looks for its mapping."""
        return self.file.with_name(f"{self.file.stem}.mapping.yaml")

    def saved_text(self) -> str | None:
        """The mapping, if one was saved."""
        if not self.mapping.exists():
            return None
        with faults_at(Place(self.mapping.name)):
            return decode(limits.read_bytes(self.mapping, limits.YAML_BYTES))[0]

    def version(self) -> str:
        """Changes when the file or its mapping does."""
        status = self.file.stat()
        mapping = self.mapping.read_bytes() if self.mapping.exists() else None
        return hashlib.sha256(repr((status.st_size, status.st_mtime_ns, mapping)).encode()).hexdigest()

    def require(self, version: str) -> None:
        """Refuse a form that was made from another version."""
        if version != self.version():
            message = (
                "This file or its mapping changed after the page read it, so nothing was saved or imported. Go back, "
                "load the page again, and repeat your change."
            )
            raise InputError([Place(self.file.name).error("import-conflict", message)])

    def save(self, text: str, *, keep_earlier: bool = False) -> None:
        """With `keep_earlier`, a mapping that this one replaces stays under another name."""
        saved = self.saved_text()
        if text == saved:
            return
        files = {self.mapping.name: text.encode()}
        if keep_earlier and saved is not None:
            names = (f"{self.file.stem}.earlier-{number}.yaml" for number in itertools.count(1))
            files[next(name for name in names if not self.file.with_name(name).exists())] = self.mapping.read_bytes()
        write_files(self.file.parent, files, replace=True)

    def imported_rows(self, project: Project | None) -> int:
        """How many of the project's rows came from this very file."""
        if project is None or self.file.stat().st_size > limits.TABLE_BYTES:
            return 0
        original = same_original(imports_folder(settings_file(self.project)), self.file, self.file.read_bytes())
        return sum(int(rows.sum()) for rows in own_rows(project, original).values()) if original else 0

    def was_replaced(self) -> bool:
        """For a file without rows: whether a redo took them out, which leaves its copy but not its receipt."""
        if self.file.stat().st_size > limits.TABLE_BYTES:
            return False
        home = imports_folder(settings_file(self.project))
        original = same_original(home, self.file, self.file.read_bytes())
        vouched = {receipt.original for receipt in read_receipts(home)[0].values()}
        return original is not None and Path(original).name not in vouched


def received_files(project: Path, folder: Path) -> dict[str, Received]:
    """Those in `folder`, by name, without the mappings."""
    paths = in_order(folder.glob("[!.~]*"))
    files = [path for path in paths if path.is_file() and path.suffix.lower() not in MAPPING_ENDINGS]
    return {path.name: Received(project, path) for path in files}


def unused_mappings(folder: Path, files: Iterable[Received]) -> list[str]:
    """The names of those that no file will follow, such as a second one of the same name."""
    used = {one.mapping for one in files}
    paths = in_order(path for path in folder.glob("[!.~]*") if path.suffix.lower() in MAPPING_ENDINGS)
    return [path.name for path in paths if path not in used and ".earlier-" not in path.name]


def mapping_text(name: str | None, sent: IO[bytes]) -> str:
    """That of a mapping file that was dropped in."""
    with faults_at(Place(name)):
        content = sent.read(limits.YAML_BYTES + 1)
        limits.within(len(content), limits.YAML_BYTES, "bytes", "Check that it is a mapping file.")
        return decode(content)[0]
