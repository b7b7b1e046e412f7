"""Whether a packed document is the same as the one that this installation generates."""

import filecmp
import itertools
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from vm0039.records.findings import quoted
from vm0039.reports.outputs import PDF, RESULT, WORKBOOK

from .figures import differences, flattened
from .marked_totals import read_json


def changes(name: str, packed: Path, fresh: Path) -> Iterator[str]:
    """Describe how the packed document differs from the fresh one. Nothing, if it was reproduced."""
    if filecmp.cmp(packed, fresh, shallow=False):
        return
    if name == WORKBOOK:
        yield from _changed_parts(packed, fresh)
    elif name == RESULT:
        # Another processor may round the last digit of a sum the other way.
        yield from differences(flattened(read_json(packed)), flattened(read_json(fresh)), all_expected=True)
    elif name == PDF:
        yield "its contents are changed"
    else:
        with packed.open("rb") as one, fresh.open("rb") as other:
            pairs = enumerate(itertools.zip_longest(one, other), 1)
            yield next(f"line {number} is changed" for number, (found, expected) in pairs if found != expected)


def _changed_parts(packed: Path, fresh: Path) -> Iterator[str]:
    """A workbook is a zip, and systems compress the same parts into different bytes."""
    try:
        with zipfile.ZipFile(packed) as found, zipfile.ZipFile(fresh) as expected:
            unseen = {part.filename: part for part in expected.infolist()}
            for part in found.infolist():
                twin = unseen.pop(part.filename, None)
                if twin is None:
                    yield f"the part {quoted(part.filename)} was added"
                elif part.file_size != twin.file_size or found.read(part) != expected.read(twin):
                    yield f"the part {part.filename} is changed"
            yield from (f"the part {name} is missing" for name in unseen)
            if _has_other_content(found, packed.stat().st_size):
                yield "it holds data outside its parts"
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError):
        yield "it cannot be read as a workbook"


def _has_other_content(book: zipfile.ZipFile, size: int) -> bool:
    """Another program might open a second workbook that is hidden before, between or after the parts."""
    # The zip format's two headers for each part, each with the part's name, and its closing record.
    headers, closing_record = 30 + 46, 22
    accounted = sum(headers + 2 * len(part.filename) + part.compress_size for part in book.infolist())
    return size != accounted + closing_record
