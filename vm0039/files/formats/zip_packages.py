"""A zip file, as downloads and most workbooks are, measured before anything is unpacked."""

import io
import zipfile
import zlib

from vm0039.files import limits
from vm0039.records.findings import Fault

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)
_ENCRYPTED = 0x1


class Package:
    """Members are found whatever their case, and whichever way their slashes lean."""

    def __init__(self, content: bytes) -> None:
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE as error:
            raise _damaged() from error
        members = [member for member in self._archive.infolist() if not member.filename.endswith(("/", "\\"))]
        limits.within(len(members), limits.ZIP_MEMBERS, "files inside", "Unzip it and use the files that you need.")
        self.unpacked_bytes = sum(member.file_size for member in members)
        limits.within(self.unpacked_bytes, limits.WORKBOOK_UNPACKED_BYTES, "bytes unpacked", "Save long tables as CSV.")
        if any(member.flag_bits & _ENCRYPTED for member in members):
            message = "The zip file is protected by a password. Unzip it and use the files inside."
            raise Fault("unreadable-file", message)
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            message = "The zip file uses an unusual kind of compression. Unzip it and use the files inside."
            raise Fault("unreadable-file", message)
        self.names = [member.filename.replace("\\", "/") for member in members]
        self._members = dict(zip(self.names, members, strict=True))
        self._names_by_key = {_key(name): name for name in self.names}
        # A member larger than it claims fails here, before calamine would unpack it all.
        try:
            for member in members:
                with self._archive.open(member) as stream:
                    while stream.read(limits.MIB):
                        pass
        except _DAMAGE as error:
            raise _damaged() from error

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._names_by_key

    def read(self, name: str) -> bytes:
        """The content of a member, which must be there."""
        return self._archive.read(self._member(name))

    def size_of(self, name: str) -> int:
        """The bytes that a member unpacks to."""
        return self._member(name).file_size

    def stored_name(self, name: str) -> str:
        """A member's name as the zip file spells it."""
        return self._member(name).filename

    def _member(self, name: str) -> zipfile.ZipInfo:
        if name not in self:
            raise _damaged()
        return self._members.get(name) or self._members[self._names_by_key[_key(name)]]


def _key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()


def _damaged() -> Fault:
    message = "The file is damaged or cut short. Download it again, or open it in Excel and save it as .xlsx."
    return Fault("unreadable-file", message)
