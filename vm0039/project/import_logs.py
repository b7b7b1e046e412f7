"""The receipt that each import leaves in the project: what it wrote, and what its mapping left unaccounted for."""

from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, ValidationError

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
    """A warning about a place in the original."""

    code: Literal["column-ignored", "table-ignored"]
    message: str
    sheet: str | None = None
    row: int | None = None
    column: str | None = None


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


def open_warnings(receipts: Iterable[Receipt], imported: Path, files: Collection[str]) -> Iterator[Finding]:
    """The latest warnings of each import that still has rows among the project's `files`."""
    latest, has_rows = {}, set()
    for receipt in receipts:
        latest[receipt.original] = receipt
        if any(f"{imported.name}/{name}" in files for name in receipt.files):
            has_rows.add(receipt.original)
    for original, receipt in latest.items():
        if original not in has_rows:
            continue
        for warning in receipt.warnings:
            place = Place(f"{imported.name}/{ORIGINALS}/{original}", warning.row, warning.sheet, warning.column)
            yield place.warning(warning.code, warning.message)
