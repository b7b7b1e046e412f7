"""Tells our earlier outputs, which a new run replaces, from a user's documents of the same name."""

import errno
import logging
import zipfile
from collections.abc import Iterable
from pathlib import Path

import pypdf

from vm0039.reports.workbook.book import TITLE
from vm0039.reports.workbook.styles import BOOK_DATE


def is_foreign(path: Path) -> bool:
    """Whether it is a PDF, workbook or table that another program wrote or saved."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(100)
    if path.suffix == ".csv":
        return b"production,site,stage,item," not in start
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        if start.startswith(b"%PDF"):
            return not str(getattr(pypdf.PdfReader(path).metadata, "creator", "")).startswith("vm0039 ")
        if start.startswith(b"PK"):
            with zipfile.ZipFile(path) as book, book.open("docProps/core.xml") as properties:
                text = properties.read(10_000).decode()
            # Saving it in Excel changes our fixed date.
            return TITLE not in text or f">{BOOK_DATE.isoformat()}Z</dcterms:modified>" not in text
    except Exception:  # a damaged or locked file can fail in any way
        return True
    # Excel's older format, which also holds workbooks with a password.
    return start.startswith(b"\xd0\xcf\x11\xe0")


def is_our_document(path: Path) -> bool:
    """Whether it is surely a page or PDF that an earlier run wrote, and so may be removed."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(1000)
    return b'<meta name="generator" content="vm0039 ' in start or (start.startswith(b"%PDF") and not is_foreign(path))


def refuse_foreign(paths: Iterable[Path]) -> None:
    """Raise FileExistsError if another program wrote or saved one of the files."""
    for path in filter(is_foreign, paths):
        problem = "Another program saved this file, so it is not overwritten. Rename or move it to use this folder"
        raise FileExistsError(errno.EEXIST, problem, str(path))
