"""Reads a filled-in checklist, and holds it against the draw that it says it came from."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from vm0039.base.formatting import figure
from vm0039.files.grid import Cell, Grid, cell_text
from vm0039.files.values.cells import Conventions, read_figure, unwrapped
from vm0039.project.project_files import open_grid
from vm0039.project.table_reading import conventions_of
from vm0039.records.findings import Fault, Finding, InputError, Place, either, faults_at, grouped, has_errors, quoted
from vm0039.reference.aliases import spelling_key, unit_named
from vm0039.rules.result import Result

from .checklist import SHEET, stamp
from .drawing import Pick, Sample, draw

_NEEDED = ("file", "row", "check", "tco2e", "recorded", "agrees", "found", "overstated_tco2e", "draw")
_NAMES = {spelling_key(name): name for name in (*_NEEDED, "sheet", "unit", "remark")}
_NUMBERS = ("tco2e", "recorded", "found", "overstated_tco2e")
_STAMP = re.compile(r"seed (\d{1,10}), size ([1-9]\d{0,8}), records ([0-9a-f]+)")
# An X is neither: some people tick with it, and some mark an error.
_AGREES = dict.fromkeys(("yes", "y", "true", "1", "ok", "agree", "agrees", "✓", "✔", "☑", "√"), True)
_AGREES |= dict.fromkeys(("no", "n", "false", "0"), False)
_LARGEST, _SMALLEST = 1e12, 1e-9
# A spreadsheet saves a CSV file's numbers as it shows them.
_SAME_FIGURE, _SHOWN_TCO2E = 1e-6, 0.00501
_RESTORE = "Restore it from a fresh copy of the checklist, drawn with the same size and seed."


@dataclass(frozen=True)
class ChecklistAnswer:
    """What the verifier wrote about one record."""

    pick: Pick
    # In the checklist.
    place: Place
    found: float | None
    # Negative if the claim is understated. None if the row is not filled in.
    overstated_tco2e: float | None
    remark: str


@dataclass(frozen=True)
class _Line:
    place: Place
    cells: dict[str, Cell | None]
    conventions: Conventions

    def text(self, column: str) -> str:
        return cell_text(self.cells.get(column)).removeprefix("'")

    def number(self, column: str, unit: str | None = None) -> float | None:
        cell = self.cells[column]
        if cell is None:
            return None
        try:
            value, written = read_figure(unwrapped(cell, True) or cell, self.conventions)
        except Fault as fault:
            raise Fault(fault.code, fault.message, column) from fault
        if written and (unit is None or (unit_named(written) or written) != unit):
            message = f"{quoted(cell)} is not in this cell's unit. Write the number alone, in {unit or 'tCO2e'}."
            raise Fault("unknown-unit", message, column)
        if not abs(value) < _LARGEST:
            raise Fault("not-a-number", f"{quoted(cell)} is too large to be right. Retype it.", column)
        return value


def read_checklist(
    result: Result, path: Path, size: int | None = None, seed: int | None = None
) -> tuple[Sample, list[ChecklistAnswer]]:
    """The sample, drawn again, and an answer for each record. A `size` or `seed` must match the checklist's."""
    with faults_at(Place(str(path))):
        grid = open_grid(path, str(path), SHEET)
    if has_errors(grid.findings):
        raise InputError(finding for finding in grid.findings if finding.level == "error")
    lines = _lines(grid, result)
    sample = _drawn_again(result, lines, grid.source, size, seed)
    picks = {(pick.file or "", pick.sheet or "", str(pick.row)): pick for pick in sample.records}
    waiting = dict(picks)
    answers: list[ChecklistAnswer] = []
    errors: list[Finding] = []
    for line in lines:
        row = re.sub(r",|\.0+$", "", line.text("row"))
        key = (line.text("file"), line.text("sheet"), row)
        try:
            if key not in picks or line.text("draw") != stamp(sample):
                raise Fault("checklist-altered", f"This row is not in the sample ({stamp(sample)}). Delete it.")
            if key not in waiting:
                raise Fault("checklist-altered", f"An earlier row is for {picks[key].place} too. Delete one of them.")
            pick = waiting.pop(key)
            _check_unedited(line, pick)
            answers.append(_answer(line, pick))
        except Fault as fault:
            errors.append(line.place.error(fault.code, fault.message, fault.column))
    errors += [
        grid.source.error("checklist-altered", f"The row for {pick.place} is missing. {_RESTORE}")
        for pick in waiting.values()
    ]
    if errors:
        raise InputError(grouped(errors))
    return sample, answers


def _lines(grid: Grid, result: Result) -> list[_Line]:
    header, columns = _header(grid)
    # The proponent's decimal mark says nothing about the verifier's.
    settings = result.project.settings.model_copy(update={"decimal_mark": None})
    conventions = conventions_of([grid.columns[columns[name]] for name in _NUMBERS], [], grid.separator, settings)
    lines = [
        _Line(grid.place(row), {name: grid.columns[index][row] for name, index in columns.items()}, conventions)
        for row in range(header + 1, grid.height)
    ]
    # A line with one cell of text in the margin, such as a signature, is no record.
    return [line for line in lines if any(line.text(name) for name in _NEEDED if name != "file")]


def _header(grid: Grid) -> tuple[int, dict[str, int]]:
    for row in range(grid.height):
        names = [_NAMES.get(spelling_key(cell_text(cell))) for cell in grid.cells(row)]
        if "check" not in names and "agrees" not in names:
            continue
        place, missing = grid.place(row), [name for name in _NEEDED if name not in names]
        if {"draw", "recorded"} <= set(missing):
            message = (
                "This checklist is from an earlier release. It does not record its seed or size, and its records were "
                "not drawn with the chances that the bound assumes. Draw another with `vm0039 sample PROJECT -o "
                "FILE.xlsx`, and copy over your answers for the records that are in both."
            )
            raise InputError([place.error("checklist-outdated", message)])
        if missing:
            message = f"The checklist has no column named {either(missing)}. {_RESTORE}"
            raise InputError([place.error("checklist-altered", message)])
        if twice := [name for name in _NEEDED if names.count(name) > 1]:
            raise InputError([place.error("checklist-altered", "Two columns have this name. Rename one.", twice[0])])
        return row, {name: names.index(name) for name in names if name}
    message = "No row has a checklist's headings. Give the file that `vm0039 sample PROJECT -o FILE.xlsx` wrote."
    raise InputError([grid.source.error("missing-header", message)])


def _drawn_again(result: Result, lines: list[_Line], source: Place, size: int | None, seed: int | None) -> Sample:
    stamps = [line.text("draw") for line in lines if _STAMP.fullmatch(line.text("draw"))]
    commonest = max(dict.fromkeys(stamps), key=stamps.count, default="")
    stated = _STAMP.fullmatch(commonest)
    if stated is None or int(stated[1]) >= 2**32:
        raise InputError([source.error("checklist-altered", f"No row says how it was drawn. {_RESTORE}", "draw")])
    sample = draw(result, int(stated[2]), int(stated[1]))
    if sample.records_id != stated[3]:
        message = (
            "This checklist was drawn from another project, or from these records before they changed. "
            "Give the project or submission that it was drawn from, or draw another sample."
        )
        raise InputError([source.error("checklist-mismatch", message, "draw")])
    if seed not in (None, sample.seed) or (size and min(size, sample.population) != len(sample.records)):
        message = (
            f"This checklist was drawn with seed {sample.seed} and size {len(sample.records)}, which is not what you "
            "gave. Check that it is the right file, or leave out the seed and size."
        )
        raise InputError([source.error("checklist-mismatch", message, "draw")])
    return sample


def _check_unedited(line: _Line, pick: Pick) -> None:
    recorded, tco2e = line.number("recorded"), line.number("tco2e")
    expected = pick.recorded.value if pick.recorded else 0
    unit = pick.recorded.label.partition("(")[0] if pick.recorded else ""
    is_intact = {
        "recorded": math.isclose(recorded or 0, expected, rel_tol=_SAME_FIGURE),
        "tco2e": tco2e is not None and abs(tco2e - pick.tco2e) <= _SHOWN_TCO2E,
        # Only the digits, because a code page may spoil the letters.
        "check": re.findall("[0-9]+", line.text("check")) == re.findall("[0-9]+", pick.check),
        "unit": "unit" not in line.cells or line.text("unit").partition("(")[0] == unit,
    }
    for column, intact in is_intact.items():
        if not intact:
            message = f"This cell does not match {pick.place}. {_RESTORE} Write the evidence's figure under found."
            raise Fault("checklist-altered", message, column)


def _answer(line: _Line, pick: Pick) -> ChecklistAnswer:
    tick = line.text("agrees")
    agrees = _AGREES.get(tick.casefold().rstrip(".\ufe0f"))
    if tick and agrees is None:
        raise Fault("checklist-unclear", f"{quoted(tick)} is not a clear answer. Write yes or no.", "agrees")
    found = line.number("found", pick.recorded.unit if pick.recorded else None)
    overstated = line.number("overstated_tco2e")
    if found is not None:
        by_figure = _overstated_by(found, pick)
        if by_figure and overstated is not None:
            message = "The row gives both a figure and tCO2e. Keep found, or put the whole error in overstated_tco2e."
            raise Fault("checklist-unclear", message, "found")
        overstated = overstated or by_figure
    if agrees and overstated:
        message = "The row says that the evidence agrees, but it also gives an error. Clear the one that is wrong."
        raise Fault("checklist-unclear", message, "agrees")
    if agrees is False and overstated is None:
        message = (
            "The row says that the evidence disagrees, but not by how much. Write the evidence's figure under found, "
            "or the error's size under overstated_tco2e."
        )
        raise Fault("checklist-unclear", message, "found")
    if agrees is False and not overstated and not line.text("overstated_tco2e"):
        message = (
            "The row says that the evidence disagrees, but found is the same as recorded. Correct it, or write the "
            "error's size under overstated_tco2e (0 if it changes no figure)."
        )
        raise Fault("checklist-unclear", message, "found")
    return ChecklistAnswer(pick, line.place, found, 0.0 if agrees else overstated, line.text("remark"))


def _overstated_by(found: float, pick: Pick) -> float:
    recorded = pick.recorded
    if recorded is None:
        message = "This record has no single figure to compare. Write yes under agrees, or fill in overstated_tco2e."
        raise Fault("checklist-unclear", message, "found")
    if found < 0:
        message = f"{figure(found)} is negative. Write the figure that the evidence shows, not the difference."
        raise Fault("checklist-unclear", message, "found")
    if recorded.role == "divisor" and found < _SMALLEST:
        message = "A plant that made nothing supplied no site. Write the tCO2e of its sites under overstated_tco2e."
        raise Fault("checklist-unclear", message, "found")
    if math.isclose(found, recorded.value, rel_tol=_SAME_FIGURE):
        return 0.0
    return recorded.overstatement(found)
