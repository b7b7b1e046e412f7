"""Which names in a zip every system can unpack."""

import re
from collections.abc import Iterable, Iterator

from vm0039.base.file_names import caseless
from vm0039.records.findings import Finding, Place, quoted

# Windows allows 259 characters in a path. The rest is left for the folder that the zip is unpacked into.
LONGEST_PATH = 200
_LONGEST_PART_BYTES = 255
_FORBIDDEN = re.compile(r'[<>:"|?*\\\x00-\x1f\x7f\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|com[1-9¹²³]|lpt[1-9¹²³]) *(\..*)?", re.IGNORECASE)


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
