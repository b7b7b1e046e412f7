"""The tables in a zipped download."""

import math
import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePosixPath

from vm0039.files import limits
from vm0039.files.grid import Grid, RawColumn, cell_text
from vm0039.records.findings import Fault, Finding, Place, quoted

from .espi import MeterReading
from .green_button import HEADINGS, green_button_grid
from .zip_packages import Package

_TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
# Files with these endings are as often a cover note as a table.
_POSSIBLE_SUFFIXES = (".txt", ".xml", ".htm", ".html")
_STYLE_SUFFIXES = (".xsl", ".xslt", ".xsd", ".css", ".js")
# A CSV file rounds each reading, so its total is a little off that of the XML.
_ROUNDING = 0.005

# A member's content to its sheets and its Green Button readings.
MemberReader = Callable[[bytes], tuple[list[Grid], list[MeterReading]]]


def refuse_large_tables(package: Package) -> None:
    """A table in a zip file has the same limit as one on its own."""
    for name in package.names:
        if name.lower().endswith((*_TABLE_SUFFIXES, *_POSSIBLE_SUFFIXES)):
            fix = "Download a shorter period, or split the table."
            limits.within(package.size_of(name), limits.TABLE_BYTES, f"bytes in {quoted(name)}", fix)


def zipped_sheets(package: Package, file: str, read: MemberReader) -> list[Grid]:
    """Each table, with its member's name as its sheet. All Green Button XML makes one table."""
    members = _Members(file)
    for name in package.names:
        path = PurePosixPath(name)
        is_clutter = "__MACOSX" in path.parts or path.name.startswith((".", "~$")) or path.name == "Thumbs.db"
        if not is_clutter and path.suffix.lower() not in _STYLE_SUFFIXES:
            members.take(name, package.read(name), read)
    grids = members.grids
    if members.readings:
        feed = green_button_grid(members.readings, Place(file, sheet=members.feeds[0]))
        grids = [feed, *(grid for grid in grids if not members.repeats(feed, grid))]
    if not grids:
        message = "The zip file has no CSV file, workbook or Green Button file inside. Check that it is the right one."
        raise Fault("unreadable-file", message)
    return [replace(grids[0], findings=(*grids[0].findings, *members.findings)), *grids[1:]]


class _Members:
    def __init__(self, file: str) -> None:
        self.grids: list[Grid] = []
        self.readings: list[MeterReading] = []
        self.feeds: list[str] = []
        self.findings: list[Finding] = []
        self._file = file
        self._first_names: dict[bytes, str] = {}

    def take(self, name: str, content: bytes, read: MemberReader) -> None:
        place, suffix = Place(self._file, sheet=name), PurePosixPath(name).suffix.lower()
        if suffix == ".zip":
            message = "This zip file inside the download is not read."
            fix = "Unzip the download and import this file separately."
            self.findings.append(place.warning("table-ignored", message, fix=fix))
            return
        if suffix not in (*_TABLE_SUFFIXES, *_POSSIBLE_SUFFIXES):
            self.findings.append(place.note("table-ignored", "This file is not a table, so it is not read."))
            return
        if (first := self._first_names.setdefault(content, name)) != name:
            self.findings.append(place.note("table-ignored", f"This is a copy of {quoted(first)}, so it is not read."))
            return
        try:
            grids, readings = read(content)
        except Fault as fault:
            raise Fault(fault.code, f"{quoted(name)} in the zip file cannot be read. {fault.message}") from fault
        if suffix in _POSSIBLE_SUFFIXES:
            grids = [grid for grid in grids if _is_tabular(grid)]
        if readings:
            self.readings += readings
            self.feeds.append(name)
        elif not grids:
            self.findings.append(place.note("table-ignored", "This file has no table in it, so it is not read."))
        self.grids += [_renamed(grid, name, len(grids) > 1) for grid in grids]
        cells = sum(grid.height * len(grid.columns) for grid in self.grids)
        limits.within(cells, limits.TABLE_CELLS, "cells", "Unzip it and use the files one at a time.")

    def repeats(self, feed: Grid, grid: Grid) -> bool:
        """Whether a table gives the same use as the Green Button XML. Says so, and says so too if it might."""
        sums = [_column_sum(column, grid) for column in grid.columns]
        totals = _feed_totals(feed)
        if any(math.isclose(own, total, rel_tol=_ROUNDING) for own in sums for total in totals if total):
            message = f"This table has the same total usage as {quoted(self.feeds[0])}, so it is not read."
            self.findings.append(grid.source.note("table-ignored", message))
            return True
        is_namesake = _stem(grid.source.sheet or "") in map(_stem, self.feeds)
        units = {cell_text(unit).lower() for unit in feed.columns[HEADINGS.index("Units")].values[1:]}
        if is_namesake or any(unit in column.joined_text().lower() for column in grid.columns for unit in units):
            message = f"This table is not read, because it may repeat the usage in {quoted(self.feeds[0])}."
            fix = "If it is for another meter or other dates, unzip the download and import it separately."
            self.findings.append(grid.source.warning("table-ignored", message, fix=fix))
            return True
        return False


def _stem(name: str) -> str:
    return PurePosixPath(name).stem.lower()


def _renamed(grid: Grid, member: str, keeps_sheet: bool) -> Grid:
    sheet = f"{member}/{grid.source.sheet}" if keeps_sheet else member
    findings = tuple(replace(finding, sheet=sheet) for finding in grid.findings)
    return replace(grid, source=replace(grid.source, sheet=sheet), findings=findings)


def _is_tabular(grid: Grid) -> bool:
    """Prose has commas too, but no column of figures."""
    has_figures = any(_column_sum(column, grid) for column in grid.columns)
    return has_figures and int((grid.filled_counts() > 1).sum()) > 1


def _column_sum(column: RawColumn, grid: Grid) -> float:
    texts = (cell_text(value).replace(",", "") for value in column.values)
    figures = [float(text) if re.fullmatch(r"-?\d{0,15}\.?\d{1,20}", text) else 0.0 for text in texts]
    # Rows of one or two cells in a wider table are its account number and the like.
    is_record = grid.filled_counts() >= min(len(grid.columns), 3)
    return math.fsum(figures[code] for code in column.codes[is_record & (column.codes >= 0)].tolist())


def _feed_totals(feed: Grid) -> list[float]:
    """The usage of each meter and type, of each type, and of all together."""
    totals: dict[tuple[object, ...], float] = defaultdict(float)
    meters, kinds, usages = (feed.columns[HEADINGS.index(name)] for name in ("Meter", "Type", "Usage"))
    for row in range(1, feed.height):
        if isinstance(usage := usages[row], float):
            for key in ((meters[row], kinds[row]), (kinds[row],), ()):
                totals[key] += usage
    return list(totals.values())
