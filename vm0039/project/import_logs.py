"""The receipt that each import leaves in the project: what it wrote, and its warnings."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from vm0039.base.file_names import as_on_disk, in_order
from vm0039.files import limits
from vm0039.records.findings import Fault, Finding, Place

RECEIPTS, ORIGINALS = "receipts", "originals"


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class WrittenFile(_Part):
    """A file of rows as the import wrote it, so that later edits show."""

    rows: int
    sha256: str


class OpenWarning(_Part):
    """A warning about a place in the original, or in a file of imported rows."""

    code: str = Field(pattern=r"^[a-z0-9-]{1,60}$")
    message: str
    # The end of the message, where it says what to do.
    fix: str = ""
    sheet: str | None = None
    row: int | None = None
    column: str | None = None
    # It may stand for many rows, the first of them in `rows`.
    count: int = Field(1, ge=1)
    rows: tuple[int, ...] = ()
    tco2e: float | None = Field(None, ge=0, allow_inf_nan=False)
    # The file of rows, by name in the folder of imports, and its checksum in the log of the import that wrote it.
    file: str | None = None
    file_sha256: str = ""


class Receipt(_Part):
    """One run of an import. A later run for the same original adds a receipt, whose warnings replace these."""

    format: Literal[1] = 1
    # Its name in the folder of originals.
    original: str
    run: int
    # By name in the folder of imports.
    files: dict[str, WrittenFile]
    # Whether it left out records because the project had them.
    relies_on_others: bool
    warnings: list[OpenWarning]
    # The mapping that it followed, as YAML.
    mapping: str


def read_receipts(imported: Path) -> tuple[dict[str, Receipt], list[Finding]]:
    """The receipts in a folder of imports, by name within the project, and a warning for each that is unreadable."""
    receipts, findings = {}, []
    folder = as_on_disk(imported / RECEIPTS)
    for path in in_order(folder.glob("[!.~]*.[jJ][sS][oO][nN]")):
        name = f"{imported.name}/{folder.name}/{path.name}"
        try:
            receipts[name] = Receipt.model_validate_json(limits.read_bytes(path, limits.TABLE_BYTES))
        except (Fault, ValidationError):
            message = "This import log cannot be read, so the warnings from that import cannot be shown."
            fix = "Delete this log, and import the original file again."
            findings.append(Place(name).warning("receipt-unreadable", message, fix=fix))
    return dict(sorted(receipts.items(), key=lambda item: item[1].run)), findings


def checksums_in(receipts: Iterable[Receipt]) -> dict[str, str]:
    """The checksum that each file of rows was written with, by its name in the folder of imports."""
    return {name: file.sha256 for receipt in receipts for name, file in receipt.files.items()}


def open_warnings(receipts: Collection[Receipt], imported: Path, files: Collection[str]) -> Iterator[Finding]:
    """The latest warnings of each import, unless the rows that they are about have left the project's `files`."""
    present = {name.removeprefix(f"{imported.name}/") for name in files if name.startswith(f"{imported.name}/")}
    checksums = checksums_in(receipts)
    for original, latest in {receipt.original: receipt for receipt in receipts}.items():
        written = checksums_in(receipt for receipt in receipts if receipt.original == original)
        if written and present.isdisjoint(written):
            continue  # the import was undone
        for warning in latest.warnings:
            if warning.file is None:
                is_open = bool(written)
            else:
                # A redo that changes those rows settles it.
                is_open = warning.file in present and checksums.get(warning.file, "") == warning.file_sha256
            if is_open:
                yield _finding(warning, f"{imported.name}/{warning.file or f'{ORIGINALS}/{original}'}")


def _finding(warning: OpenWarning, file: str) -> Finding:
    found = Place(file, warning.row, warning.sheet, warning.column).warning(warning.code, warning.message)
    return replace(found, fix=warning.fix, count=warning.count, rows=warning.rows, tco2e=warning.tco2e)
