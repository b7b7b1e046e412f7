"""Undoes what unpacking a submission and zipping it again does to its names."""

import re
import zipfile
from collections.abc import Collection, Iterable

from vm0039.base.file_names import composed
from vm0039.files.limits import MIB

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
