"""Which files a submission must hold and may hold, whatever build it says packed it."""

import csv
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml

from vm0039.files import limits
from vm0039.files.keys.trees import read_yaml
from vm0039.records.findings import Fault, Finding, Place, quoted
from vm0039.reports.outputs import HTML, KML, LEDGER, PDF, RESULT, WORKBOOK
from vm0039.reports.workbook.entries import is_summed
from vm0039.rules.result import Result

from .archive import read_manifest, sha256
from .figures import differences, flattened
from .label import INPUTS, LABEL, Label, input_files, reference_files
from .marked_totals import read_json

Files = Mapping[str, Path]


def against_manifest(folder: Path, files: Files) -> Iterator[Finding]:
    """The files that were changed, removed or added after sealing."""
    digests = read_manifest(folder)
    for name in sorted(digests.keys() | files.keys()):
        if name not in files:
            yield Place(name).error("file-missing", "The manifest lists this file, but it is missing.")
        elif name not in digests:
            yield Place(name).error("file-added", "This file was added after packing: the manifest does not list it.")
        elif sha256(files[name]) != digests[name]:
            yield Place(name).error("file-changed", "This file was changed after packing: its checksum is different.")


def missing_or_added(result: Result, label: Label, files: Files) -> Iterator[Finding]:
    """Holds the members against those that the inputs call for."""
    reference = reference_files(result)
    needed = {LABEL, RESULT, HTML, WORKBOOK, KML, *(f"{INPUTS}/{name}" for name in input_files(result))}
    if is_summed(result):
        needed.add(LEDGER)
    # A later release may read reference files that an earlier one did not have.
    needed |= {name for name in reference if label.is_this_build or _holds_factors(name, result)}
    for name in sorted(needed - files.keys()):
        yield Place(name).error("file-missing", "This required file is missing.")
    for name in sorted(files.keys() - needed - reference.keys() - {PDF}):
        message = "The submission has no reason to hold this file: no record cites it, and `pack` does not write it."
        yield Place(name).error("file-added", message)


def _holds_factors(name: str, result: Result) -> bool:
    return result.egrid_edition in name or result.methodology in name


def lost_evidence(result: Result, label: Label, files: Files) -> tuple[list[str], list[str]]:
    """The cited files that are not there: those that were taken out, and those that were never packed."""
    findings = read_json(files[RESULT]).get("findings") if RESULT in files else None
    reported = " ".join(
        str(finding.get("message"))
        for finding in (findings if isinstance(findings, list) else ())
        if isinstance(finding, dict) and finding.get("code") == "evidence-missing"
    )
    in_settings = set(result.project.settings.citations().values())
    removed: set[str] = set()
    never_packed: set[str] = set()
    for text, cited in result.project.evidence.items():
        lost = [file.name for file in cited if file.state != "found"]
        for name in lost:
            is_known = quoted(name, 120) in reported
            if label.is_first_release:
                # It named only the last missing file of a cell, and did not know these two kinds of name as files.
                was_unread = name.lower().endswith(".xlsb") or (text in in_settings and "#" in text)
                is_known = is_known or was_unread or quoted(lost[-1], 120) in reported
            (never_packed if is_known else removed).add(name)
    return sorted(removed), sorted(never_packed - removed)


def is_same_text(packed: Path, installed: Path) -> bool:
    """Whether two reference files are the same, but for the line endings that a system gave them."""
    if packed.stat().st_size > 2 * installed.stat().st_size:
        return False
    return packed.read_bytes().splitlines() == installed.read_bytes().splitlines()


def changed_factors(packed: Path, installed: Path) -> Iterator[str]:
    """Describe each number of a packed reference file that this release does not have."""
    return differences(_numbers_in(packed), _numbers_in(installed), all_expected=False)


def _numbers_in(path: Path) -> dict[str, Any]:
    """A reference file's numbers. Its wording may change between releases."""
    try:
        content = limits.read_bytes(path, limits.YAML_BYTES)
        if path.suffix == ".csv":
            data = {", ".join(row[:3]): row[3:] for row in csv.reader(content.decode().splitlines())}
        else:
            data = read_yaml(content, Place()).data
    except (Fault, UnicodeDecodeError, csv.Error, yaml.YAMLError):
        data = None
    numbers: dict[str, Any] = {} if isinstance(data, dict) and data else {"the file": "unreadable"}
    for key, text in flattened(data or {}).items():
        try:
            # A value may come to stand beside a note.
            numbers[key.removesuffix("/value")] = float(text)
        except (TypeError, ValueError):
            continue
    return numbers
