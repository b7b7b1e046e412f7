"""A submission as a zip with a manifest. Nothing in one can reach outside the folder that it unpacks to."""

import contextlib
import hashlib
import re
import shutil
import stat
import sys
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from vm0039.base.file_names import files_under
from vm0039.base.journal import WORK_PREFIX
from vm0039.base.writing import scratch_folder
from vm0039.files.limits import MIB
from vm0039.records.findings import InputError, Place, quoted

from .member_names import as_listed, is_litter, name_of, obstacles, windows_obstacle, wrapping_folder
from .member_names import unportable_names as unportable_names

MANIFEST = "manifest.sha256"
UNPACKED_BYTES = 4096 * MIB
MEMBERS = 200_000
# Records shrink about tenfold. Past this size, an archive that claims far more is a bomb.
SUSPECT_BYTES, SUSPECT_RATIO = 256 * MIB, 100
_UNIX = 3
_UNSAFE_PART = re.compile(r"|\.+|.*[\x00-\x1f\x7f\\:].*", re.DOTALL)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


def sha256(path: Path) -> str:
    """The file's SHA-256 checksum, in hexadecimal."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def is_safe(name: str) -> bool:
    """Whether a name in a zip stays inside its folder on every system."""
    return not any(_UNSAFE_PART.fullmatch(part) for part in name.split("/"))


def files_in(folder: Path) -> dict[str, Path]:
    """Every file under the folder, by its name within it."""
    return {path.relative_to(folder).as_posix(): path for path in files_under(folder)}


def seal(folder: Path, target: Path) -> None:
    """Write the folder's manifest, and zip the folder as `target`."""
    lines = [f"{sha256(path)}  {name}\n" for name, path in files_in(folder).items() if name != MANIFEST]
    (folder / MANIFEST).write_bytes("".join(lines).encode())
    with zipfile.ZipFile(target, "w") as archive:
        for name, path in files_in(folder).items():
            member = zipfile.ZipInfo(name)
            member.compress_type, member.file_size = zipfile.ZIP_DEFLATED, path.stat().st_size
            # Left alone, zipfile records the system that it runs on.
            member.create_system = _UNIX
            member.external_attr = (stat.S_IFREG | 0o644) << 16
            with path.open("rb") as source, archive.open(member, "w") as sink:
                shutil.copyfileobj(source, sink)


def read_manifest(folder: Path) -> Mapping[str, str]:
    """The digest of each name."""
    digests: dict[str, str] = {}
    for number, line in enumerate((folder / MANIFEST).read_bytes().decode(errors="replace").split("\n"), 1):
        entry = re.fullmatch(r"([0-9a-f]{64}) [ *](?:\./)?(.+?)\r?", line)
        if line and (entry is None or entry[2] in digests):
            raise refusal(Place(MANIFEST, number), "This line does not give a SHA-256 checksum and a unique file name.")
        if entry:
            digests[entry[2]] = entry[1]
    return digests


def refusal(place: Place, why: str, code: str = "bad-submission") -> InputError:
    """The error to raise for a submission that cannot be opened."""
    return InputError([place.error(code, f"{why} Ask for the file that `vm0039 pack` wrote.")])


@contextlib.contextmanager
def unpacked(path: Path) -> Iterator[Path]:
    """Unpack a submission into a temporary folder, refusing one that is unsafe."""
    place = Place(str(path))
    if not path.is_file():
        raise refusal(
            place, "This is a folder. Give the zip itself." if path.is_dir() else "There is no such zip file."
        )
    with scratch_folder() as folder:
        try:
            with zipfile.ZipFile(path) as archive:
                _unpack(archive, _checked(archive.infolist(), path), folder, place)
        except InputError:
            raise
        except _DAMAGE as error:
            raise refusal(
                place, f"This is not a zip file, or it is damaged ({error}). Ask for another copy."
            ) from error
        yield folder


def _unpack(archive: zipfile.ZipFile, members: list[zipfile.ZipInfo], folder: Path, place: Place) -> None:
    """Each file gets the name that it was packed under. Litter is left out, unless the manifest lists it."""
    litter = {member for member in members if is_litter(archive, member)}
    top = wrapping_folder([name_of(member) for member in members if member not in litter], MANIFEST)
    names = {member: name_of(member).removeprefix(top) for member in members}
    manifest = next((member for member, name in names.items() if name == MANIFEST), None)
    if manifest is None:
        raise refusal(place, f"{MANIFEST} is missing.")
    _extract(archive, manifest, folder / MANIFEST)
    listed = read_manifest(folder)
    names = dict(zip(names, as_listed(names.values(), listed), strict=True))
    wanted = {member: name for member, name in names.items() if member not in litter or name in listed}
    # Windows would open a device, or drop a dot, without an error.
    if sys.platform == "win32" and (forbidden := [name for name in wanted.values() if windows_obstacle(name)]):
        raise _not_on_this_system(forbidden, place)
    try:
        for member, name in wanted.items():
            if member is not manifest:
                _extract(archive, member, folder / name)
    except OSError as error:
        if unportable_names(wanted.values()) and len(set(wanted.values())) == len(wanted):
            raise _not_on_this_system(wanted.values(), place) from error
        if isinstance(error, FileExistsError | NotADirectoryError):
            raise refusal(place, "Two files in this zip have the same name.", "unsafe-archive") from error
        raise
    # Two folders whose names differ only in case merge without an error.
    if unportable_names(wanted.values()) and files_in(folder).keys() != set(wanted.values()):
        raise _not_on_this_system(wanted.values(), place)


def _extract(archive: zipfile.ZipFile, member: zipfile.ZipInfo, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    # zipfile stops at the size that a member declares.
    with archive.open(member) as source, target.open("xb") as sink:
        shutil.copyfileobj(source, sink)


def _not_on_this_system(names: Iterable[str], place: Place) -> InputError:
    fix = "Verify the zip on Linux, or ask the proponent to rename the file and pack again."
    return InputError(
        [
            place.error(
                "unsafe-archive", f"The file {quoted(name, 120)} cannot be unpacked on this computer. {why} {fix}"
            )
            for name, why in obstacles(names)
        ]
    )


def _checked(members: list[zipfile.ZipInfo], path: Path) -> list[zipfile.ZipInfo]:
    place, size = Place(str(path)), sum(member.file_size for member in members)
    if size > UNPACKED_BYTES or size > max(SUSPECT_BYTES, SUSPECT_RATIO * path.stat().st_size):
        raise refusal(place, f"This zip is too large: it would unpack to {size / MIB:,.0f} MiB.", "limit-exceeded")
    if len(members) > MEMBERS:
        raise refusal(place, f"This zip has more than {MEMBERS:,} files.", "limit-exceeded")
    for member in members:
        name = name_of(member)
        if (name and not is_safe(name.removesuffix("/"))) or stat.S_ISLNK(member.external_attr >> 16):
            why = f"The file {quoted(member.filename, 120)} could reach outside the archive."
            raise refusal(place, why, "unsafe-archive")
        if WORK_PREFIX in name.lower():  # reading the project would act on it, after the checksums were compared
            why = f"The file {quoted(member.filename, 120)} is left from a command that was stopped."
            raise refusal(place, why, "unsafe-archive")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise refusal(place, f"The file {quoted(member.filename, 120)} uses an unsupported compression.")
    return [member for member in members if name_of(member).rpartition("/")[2]]
