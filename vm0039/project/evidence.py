"""Which evidence cells name files, and whether those are in the project."""

import functools
import posixpath
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from vm0039.base.file_names import Spellings
from vm0039.records.project import EvidenceFile

_FILE = re.compile(
    r"(.+?\.(?:pdf|csv|tsv|txt|md|xls[xmb]?|ods|docx?|rtf|jpe?g|png|gif|tiff?|heic|eml|msg|zip|xml|json|kml|html?))"
    r"(?:[\s#,:(].*)?",
    re.IGNORECASE | re.DOTALL,
)


def evidence_files(texts: Iterable[str], folder: Path | None) -> Mapping[str, tuple[EvidenceFile, ...]]:
    """The files in each text that names any, spelled as on disk. A text may name several, with ";" between them."""
    if folder is None:
        return {}
    root = folder.resolve()
    spellings = Spellings(root)

    @functools.cache
    def locate(written: str) -> EvidenceFile:
        name = posixpath.normpath(written.replace("\\", "/"))
        if name.startswith(("/", "../")) or re.match("[A-Za-z]:", name):
            return EvidenceFile(written, "outside")
        real = spellings.real_name(name)
        try:
            # Resolving follows links, which could lead out too.
            if not (root / (real or name)).resolve().is_relative_to(root):
                return EvidenceFile(written, "outside")
            if real and (root / real).is_file():
                return EvidenceFile(real, "found")
            return EvidenceFile(name, "missing")
        except (OSError, ValueError, RuntimeError):
            return EvidenceFile(name, "missing")

    found = {}
    for text in texts:
        matches = (_FILE.fullmatch(part.strip()) for part in text.split(";") if "." in part and "://" not in part)
        if files := tuple(locate(match[1]) for match in matches if match):
            found[text] = files
    return found
