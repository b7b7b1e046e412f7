"""Streams of a compound file ([MS-CFB]), which holds an .xls workbook, or any Excel workbook that has a password."""

import struct
from collections.abc import Sequence

from .sheet_values import damaged

COMPOUND_MARK = b"\xd0\xcf\x11\xe0"
# Higher numbers mark the end of a chain or a sector that is free.
_LAST_SECTOR = 0xFFFFFFFA
_ENTRY_BYTES = 128
_SMALL_SECTOR_BYTES = 64
_SMALL_STREAM_BYTES = 4096


def is_encrypted(content: bytes) -> bool:
    """Whether this compound file wraps an .xlsx or .xlsb workbook that has a password."""
    return "EncryptedPackage".encode("utf-16-le") in content


def read_stream(content: bytes, names: Sequence[str]) -> bytes:
    """The first of these streams that the file has."""
    try:
        return _read_stream(content, names)
    except (struct.error, IndexError, StopIteration) as error:
        raise damaged() from error


def _read_stream(content: bytes, names: Sequence[str]) -> bytes:
    (shift,) = struct.unpack_from("<H", content, 30)
    if shift not in (9, 12):
        raise damaged()
    size = 1 << shift
    sectors = content[size:]
    table = _sector_table(content, sectors, size)
    directory_start, _, _, small_table_start = struct.unpack_from("<4I", content, 48)
    directory = _chain(sectors, size, table, directory_start)
    entries = [directory[at : at + _ENTRY_BYTES] for at in range(0, len(directory), _ENTRY_BYTES)]
    entry = next(own for name in names for own in entries if _entry_name(own) == name.lower())
    start, length = struct.unpack_from("<2I", entry, 116)
    if length >= _SMALL_STREAM_BYTES:
        return _chain(sectors, size, table, start)[:length]
    # Small streams share the root entry's stream, in sectors of their own.
    small_sectors = _chain(sectors, size, table, struct.unpack_from("<I", entries[0], 116)[0])
    small_table = _numbers(_chain(sectors, size, table, small_table_start))
    return _chain(small_sectors, _SMALL_SECTOR_BYTES, small_table, start)[:length]


def _sector_table(content: bytes, sectors: bytes, size: int) -> Sequence[int]:
    """For each sector, the one that follows it."""
    homes = list(_numbers(content[76:512]))
    (more,) = struct.unpack_from("<I", content, 68)
    count = len(sectors) // size + 1
    while more <= _LAST_SECTOR and len(homes) < count:
        numbers = _numbers(sectors[more * size : (more + 1) * size])
        homes += numbers[:-1]
        more = numbers[-1]
    needed = count * 4 // size + 1
    return _numbers(b"".join(sectors[home * size : (home + 1) * size] for home in homes[:needed]))


def _chain(sectors: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    parts: dict[int, bytes] = {}
    while sector <= _LAST_SECTOR:
        if sector in parts:
            raise damaged()
        parts[sector] = sectors[sector * size : (sector + 1) * size]
        sector = table[sector]
    return b"".join(parts.values())


def _numbers(content: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(content) // 4}I", content)


def _entry_name(entry: bytes) -> str:
    return entry[:64].decode("utf-16-le", errors="replace").partition("\0")[0].lower()
