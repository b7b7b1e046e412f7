"""The names in a submission's zip: which every system can unpack, and what zipping it again does to them."""

import re
import zipfile
from collections.abc import Collection, Iterable, Iterator

from vm0039.base.file_names import caseless, composed
from vm0039.files.limits import MIB
from vm0039.records.findings import Finding, Place, quoted

# Windows allows 259 characters in a path. The rest is left for the folder that the zip is unpacked into.
LONGEST_PATH = 200
_LONGEST_PART_BYTES = 255
_FORBIDDEN = re.compile(r'[<>:"|?*\\\x00-\x1f\x7f\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|com[1-9¹²³]|lpt[1-9¹²³]) *(\..*)?", re.IGNORECASE)
_UTF8_FLAG = 0x800
# What Finder and Explorer leave in a folder, and the bytes that each starts with.
_LITTER = (
    (re.compile(r"\._.*"), b"\x00\x05\x16\x07"),
    (re.compile(r"\.DS_Store"), b"\x00\x00\x00\x01Bud1"),
    (re.compile(r"(?i)thumbs\.db"), b"\xd0\xcf\x11\xe0"),
    (re.compile(r"(?i)desktop\.ini"), b"["),
)
_LARGEST_LITTER = 4 * MIB
_TOO_SHORT_FOR_A_DOCUMENT = 32
_LARGEST_FOLDER_SETTINGS = 1024
# Readers open these kinds of document even when other bytes come first.
_DOCUMENT = re.compile(rb"(?i)%PDF-|PK\x03\x04|<html|<!doctype html|<body|<svg|\{\\rtf|W\0o\0r\0[dk]\0[Db]\0o\0")


def unportable_names(names: Iterable[str]) -> list[Finding]:
    """An error for each name that Windows or macOS could not unpack beside the others."""
    fix = "Rename it, and correct any cell that cites it."
    return [Place(name).error("unsafe-archive", f"{why} {fix}") for name, why in obstacles(names)]


def windows_obstacle(name: str) -> str | None:
    """Why Windows cannot have a file of this name, however short it is."""
    for part in name.split("/"):
        if character := _FORBIDDEN.search(part):
            shown = f"the character {character[0]}" if character[0].isprintable() else "a character that is not text"
            return f"This name has {shown}, which Windows forbids."
        if device := _DEVICE.fullmatch(part):
            return f"Windows reserves the name {quoted(device[1])} for a device."
        if part.endswith((".", " ")):
            return f"The name {quoted(part)} ends with a dot or a space, which Windows drops."
    return None


def obstacles(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each name that Windows or macOS could not unpack, and why."""
    spellings: dict[str, str] = {}
    for name in dict.fromkeys(names):
        if why := windows_obstacle(name) or _too_long(name) or _clash(name, spellings):
            yield name, why


def _too_long(name: str) -> str | None:
    if len(name) > LONGEST_PATH:
        return f"With its folders, this name has {len(name)} characters. Windows may not unpack over {LONGEST_PATH}."
    if any(len(part.encode()) > _LONGEST_PART_BYTES for part in name.split("/")):
        return "This name is too long for some systems to unpack."
    return None


def _clash(name: str, spellings: dict[str, str]) -> str | None:
    """Notes how the name and its folders are spelled, and compares them with those noted before."""
    parts = name.split("/")
    for depth in range(1, len(parts) + 1):
        own = "/".join(parts[:depth])
        other = spellings.setdefault(caseless(own), own)
        if other != own:
            return (
                f"{quoted(own, 120)} and {quoted(other, 120)} differ only in capitals or in how an accent is stored, "
                "so Windows or macOS would take them for one."
            )
    return None


def name_of(member: zipfile.ZipInfo) -> str:
    """The member's name with forward slashes, read as UTF-8 if it is that, whether or not the zip says so."""
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        try:
            name = name.encode("cp437").decode()
        except UnicodeError:
            name = member.filename
    return name.replace("\\", "/").removeprefix("./")


def is_litter(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    """Whether the member is a file manager's own record, by its name and by its content."""
    name = name_of(member).rpartition("/")[2]
    start = next((start for pattern, start in _LITTER if pattern.fullmatch(name)), None)
    if start is None or member.file_size > _LARGEST_LITTER:
        return False
    with archive.open(member) as source:
        content = source.read(_LARGEST_LITTER)
    if name.lower() == "desktop.ini":
        if len(content) > _LARGEST_FOLDER_SETTINGS:
            return False
        # It may be in UTF-16.
        content = content.replace(b"\0", b"").lstrip(b"\xff\xfe\xef\xbb\xbf\r\n ")
    return (content.startswith(start) or len(content) <= _TOO_SHORT_FOR_A_DOCUMENT) and not _DOCUMENT.search(content)


def wrapping_folder(names: Collection[str], landmark: str) -> str:
    """The folder, with its slash, that holds the `landmark` file and all other names. Empty if there is none."""
    folders = (name.removesuffix(landmark) for name in names if name.endswith(f"/{landmark}"))
    folder = min(folders, key=len, default="")
    return folder if all(name.startswith(folder) for name in names) else ""


def as_listed(names: Iterable[str], listed: Collection[str]) -> list[str]:
    """Each name in the Unicode form that the manifest gives it."""
    forms = {composed(name): name for name in listed}
    return [name if name in listed else forms.get(composed(name), name) for name in names]
