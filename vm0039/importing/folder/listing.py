"""Lists the files under the paths that were given, without those that no one means to import."""

import re
import stat
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from vm0039.base.file_names import composed, in_order
from vm0039.base.formatting import counted
from vm0039.files import limits
from vm0039.project.loading import read_project
from vm0039.project.project_files import answers_file, imports_folder, own_tables
from vm0039.records.carried import EARLIER, MAPPING_SUFFIX, MAPPINGS
from vm0039.records.findings import Finding, InputError, Place

_LITTER = re.compile(r"(?i)\..*|~\$.*|~.*\.tmp|thumbs\.db|desktop\.ini|__macosx|.*\.(ya?ml|lnk)")
# A folder with one of these holds a project or a report.
PROJECT_MARKS = ("project.yaml", "project.xlsx", "result.json")


@dataclass(frozen=True)
class Listed:
    """A file to import."""

    path: Path
    # It was given by itself, and not found in a folder.
    is_named: bool = True
    # The mapping that was named for it.
    named_mapping: Path | None = None
    # The project's copy of the file that it corrects, if that has another name.
    replaces: str | None = None

    @property
    def name(self) -> str:
        """The name that it came under."""
        return composed(self.path.name)

    @property
    def mapping(self) -> Path:
        """Where its own mapping would be."""
        return self.named_mapping or self.path.with_name(self.path.stem + MAPPING_SUFFIX)


def list_files(paths: Sequence[Path], settings: Path) -> tuple[list[Listed], list[Finding]]:
    """Each file once, and a finding for each folder that is not read. Raises InputError past the limits."""
    own = own_paths(settings)
    found: dict[Path, Listed] = {}
    findings: list[Finding] = []
    size = 0
    if any(settings.parent.resolve().is_relative_to(path.resolve()) for path in paths):
        own |= _cited_files(settings, findings) - {path.resolve() for path in paths}
    for path in paths:
        for listed in _under(path, own, findings):
            real = listed.path.resolve()
            if real not in found and real.is_file():
                size += real.stat().st_size
            if real not in found or listed.is_named:
                found[real] = listed
            _refuse_too_much(path, len(found), size)
    # Of two copies of one file, the one with the shorter name is seldom "Copy of …".
    return sorted(found.values(), key=lambda one: (len(one.name), one.name, one.path.parts)), findings


def is_litter(name: str) -> bool:
    """Whether a file or folder of this name is one that no one means to import, such as Thumbs.db or a mapping."""
    return bool(_LITTER.fullmatch(name))


def own_paths(settings: Path) -> set[Path]:
    """The project's own files and folders."""
    folder = settings.parent
    own = [settings, answers_file(settings), imports_folder(settings), folder / MAPPINGS, folder / EARLIER]
    return {path.resolve() for path in (*own, *own_tables(settings))}


def _cited_files(settings: Path, findings: list[Finding]) -> set[Path]:
    """The evidence behind typed rows is no new record."""
    home = f"{imports_folder(settings).name}/"
    names = sorted(name for name in read_project(settings).evidence_names if not name.startswith(home))
    if names:
        message = f"The project cites {counted(len(names), 'file')} as evidence already, such as {names[0]}."
        findings.append(Place().note("table-ignored", message, fix="To import one of those too, name it."))
    return {(settings.parent / name).resolve() for name in names}


def _under(path: Path, own: set[Path], findings: list[Finding]) -> Iterator[Listed]:
    if path.resolve() in own:
        findings.append(Place(str(path)).note("table-ignored", "This is part of the project, so it is not imported."))
    elif path.is_dir():
        yield from _walk(path, own, findings)
    elif not is_litter(path.name):
        yield Listed(path)


def _walk(top: Path, own: set[Path], findings: list[Finding]) -> Iterator[Listed]:
    folders, seen = [top], {top.resolve()}
    while folders:
        folder = folders.pop()
        try:
            paths = in_order(folder.iterdir())
        except OSError as error:
            message = f"The folder cannot be read ({error.strerror}). Check its permissions."
            findings.append(Place(str(folder)).error("unreadable-file", message))
            continue
        for path in paths:
            if _is_hidden(path) or path.resolve() in own or path.resolve() in seen:
                continue
            if not path.is_dir():
                yield Listed(path, is_named=False)
            elif _is_ours(path):
                message = "This folder holds a vm0039 project or report, so its files are not imported."
                findings.append(Place(str(path)).note("table-ignored", message))
            else:
                seen.add(path.resolve())  # a link may lead back up
                folders.append(path)


def _is_hidden(path: Path) -> bool:
    if is_litter(path.name):
        return True
    try:
        return bool(getattr(path.lstat(), "st_file_attributes", 0) & stat.FILE_ATTRIBUTE_HIDDEN)
    except OSError:
        return False  # reading it will say what is wrong


def _is_ours(folder: Path) -> bool:
    try:
        return any((folder / name).is_file() for name in PROJECT_MARKS)
    except OSError:
        return False


def _refuse_too_much(path: Path, count: int, size: int) -> None:
    if count > limits.IMPORT_FILES:
        seen = f"There are more than {limits.IMPORT_FILES:,} files"
    elif size > limits.IMPORT_BYTES:
        seen = f"The files come to more than {limits.IMPORT_BYTES // limits.MIB:,} MB"
    else:
        return
    message = f"{seen}, which is the limit for one import. Check that it is the right folder, or import it in parts."
    raise InputError([Place(str(path)).error("limit-exceeded", message)])
