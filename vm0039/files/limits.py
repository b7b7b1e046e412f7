"""Limits on input, well above real use, so that a wrong or hostile file is refused quickly."""

from pathlib import Path

from vm0039.records.findings import Fault

MIB = 2**20
TABLE_BYTES = 512 * MIB
TABLE_ROWS = 5_000_000
TABLE_COLUMNS = 256
TABLE_CELLS = 80_000_000
# Sites and productions are handled one by one.
NAMED_ROWS = 100_000
WORKBOOK_UNPACKED_BYTES = 600 * MIB
SHEET_CELLS = 30_000_000
# For one run of `import`, which holds all its files in memory.
IMPORT_FILES = 1_000
IMPORT_BYTES = 1024 * MIB
ZIP_MEMBERS = 10_000
# XML and web pages take many times their size in memory.
MARKUP_BYTES = 100 * MIB
# Verra's blank forms have under 3 MiB. The Word report that a project names may have MARKUP_BYTES, as it always could.
WORD_XML_BYTES = 16 * MIB
MARKUP_CELLS = 5_000_000
YAML_BYTES = 4 * MIB
YAML_DEPTH = 20
YAML_ALIASES = 1_000
YAML_VALUES = 200_000


def within(size: int, limit: int, what: str, fix: str = "Split the project, or add up similar rows.") -> None:
    """Raise a Fault if a size is past its limit."""
    if size > limit:
        raise Fault("limit-exceeded", f"The file has more than {limit:,} {what}, which is the limit. {fix}")


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's content, or a Fault if it is missing, locked or too large."""
    try:
        if not path.is_file():
            raise Fault("unreadable-file", "There is no such file. Check its name and folder.")
        within(path.stat().st_size, limit, "bytes", "Check that it is the right file, or split it.")
        return path.read_bytes()
    except OSError as error:
        message = f"The file cannot be read ({error.strerror}). Close it in other programs, and check its permissions."
        raise Fault("unreadable-file", message) from error
