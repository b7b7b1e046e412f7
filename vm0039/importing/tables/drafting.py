"""Follows the mapping down the rows of one sheet."""

import contextlib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np

from vm0039.files.grid import cell_text
from vm0039.files.tables.sheet_table import SheetTable
from vm0039.files.values.cells import Conventions
from vm0039.importing.screening.voids import Marks, read_marks
from vm0039.records.findings import Finding, quoted
from vm0039.records.project import KeyPlaces
from vm0039.records.typed_text import yes_or_no

from .column_filling import fill_column, settle_basis, settle_unit
from .drafts import Draft, quantity_columns
from .references import CellReading, ColumnStyles, Problem, Scope
from .selection import Selection, all_columns_read, columns_of_values, columns_read, turns_of
from .steps import Skipped, Steps
from .table_mapping import LookUp, Recipe, Value

NO_QUANTITY = "no quantity"
_CREDIT = re.compile(r"((bill|vendor) )?(credit|return|refund)|cm\W?\d", re.IGNORECASE)


@dataclass
class Drafting:
    """Gathers the drafts of a whole file, and what was left out."""

    places: KeyPlaces
    find_sheet: Callable[[LookUp], SheetTable | None]
    # False to draft a void row like any other.
    heeds_voids: bool = True
    # With the void ones, which the screening step drops.
    drafts: list[Draft] = field(default_factory=list)
    # By the reason. A dropped draft has only those cells that could be read.
    dropped: dict[str, list[Draft]] = field(default_factory=dict)
    # As a set in order: a fault of the mapping is listed once, however many rows meet it.
    findings: dict[Finding, None] = field(default_factory=dict)

    def read(self, selection: Selection, conventions: Conventions, styles: ColumnStyles) -> None:
        """Make the drafts of every record in the sheet."""
        sheet, rule = selection.sheet, selection.rule
        recipes = [(f"{selection.key}.write.{number}", recipe) for number, recipe in enumerate(rule.write, 1)]
        turns = {key: turns_of(recipe, sheet) for key, recipe in recipes}
        own_columns = _own_columns(selection)
        self.findings.update(dict.fromkeys(sheet.slipped_rows()))
        marks = _marks(selection)
        for at, row in enumerate(sheet.body):
            for key, recipe in recipes:
                for each in turns[key]:
                    steps = Steps(Scope(sheet, row, self.places, conventions, styles, each), self.find_sheet)
                    draft = Draft(recipe, key, [(sheet, row)], each)
                    draft.remark, draft.void_remark = marks.remark[at], marks.void_remark[at]
                    if marks.is_void[at] and self.heeds_voids:
                        self._keep_void(draft, steps)
                    else:
                        self._draft(draft, steps, selection, own_columns[key], marks.has_void_status[at])

    def _draft(
        self, draft: Draft, steps: Steps, selection: Selection, own_columns: set[int], has_void_status: bool
    ) -> None:
        recipe = draft.recipe
        quantities = quantity_columns(recipe)
        try:
            self._check_included(selection.rule.include, f"{selection.key}.include", steps)
            self._check_included(recipe.include, f"{draft.key}.include", steps)
            readings = [self._fill(draft, name, steps) for name in quantities]
            if readings and all(_is_nothing(reading, recipe) for reading in readings):
                self._pass_over(draft, readings[0], own_columns)
                return
            self._check_credit(draft)
            if not self._fill_the_rest(draft, steps, quantities):
                return
        except Skipped as skipped:
            self._skip(draft, steps, str(skipped))
            if has_void_status:
                self._keep_void(draft, steps)
            return
        except Problem as problem:
            self.findings[problem.finding] = None
            return
        settle_unit(draft)
        settle_basis(draft)
        if has_void_status:
            draft.remark = "A column under `include` marks this row as void"
        if draft.sources[0][0].header:
            draft.sources += steps.scope.cited
        else:
            draft.sources = steps.scope.cited or draft.sources
        self.drafts.append(draft)

    def _fill(self, draft: Draft, name: str, steps: Steps) -> CellReading:
        reading = steps.run(draft.recipe.values[name], f"{draft.key}.{name}")
        fill_column(draft, draft.recipe.columns[name], reading, steps)
        return reading

    def _fill_the_rest(self, draft: Draft, steps: Steps, done: tuple[str, ...]) -> bool:
        """Whether all went well. It goes on after a fault, so that one run lists them all."""
        problems = []
        for name in draft.recipe.values:
            try:
                if name not in done:
                    self._fill(draft, name, steps)
            except Problem as problem:
                problems.append(problem.finding)
        self.findings.update(dict.fromkeys(problems))
        return not problems

    def _check_included(self, include: Value | None, key: str, steps: Steps) -> None:
        if include is None:
            return
        reading = steps.run(include, key)
        answer = yes_or_no(reading.text)
        if answer is None:
            message = f"{quoted(reading.text)} is neither yes nor no. Use translate to say which each value means."
            raise steps.scope.gap(key, message)
        if not answer:
            raise Skipped(f"the mapping leaves out {quoted(steps.scope.fill(include.value or '', key).text)}")

    def _check_credit(self, draft: Draft) -> None:
        """A supplier's credit cannot be a row of ours. Without it more material counts, which earns fewer credits."""
        is_negative = draft.recipe.table == "materials" and draft.figures.get("quantity", (0, None))[0] < 0
        if is_negative and any(_CREDIT.match(cell_text(cell)) for cell in draft.source_cells()):
            message = "This row is a credit, and it was not subtracted, so the deliveries count in full."
            fix = "If the material went back to the supplier, take it off the delivery that it came with."
            self.findings[draft.place.warning("row-skipped", message, fix=fix)] = None
            raise Skipped("it is a credit")

    def _skip(self, draft: Draft, steps: Steps, reason: str) -> None:
        """Its quantities are read all the same, so that the reconciliation can say how much was left out."""
        self._fill_leniently(
            draft, steps, (*quantity_columns(draft.recipe), draft.recipe.model.measured or "", "unit", "material")
        )
        draft.is_skipped = True
        self.dropped.setdefault(reason, []).append(draft)
        self.findings[draft.place.note("row-skipped", f"The row was not imported, because {reason}.")] = None

    def _keep_void(self, draft: Draft, steps: Steps) -> None:
        """Its ticket is read, since that voids other rows too."""
        self._fill_leniently(draft, steps, draft.recipe.values)
        draft.is_void = True
        self.drafts.append(draft)

    def _fill_leniently(self, draft: Draft, steps: Steps, names: Iterable[str]) -> None:
        """A row that does not count need not be readable."""
        for name in names:
            if name in draft.recipe.values and name not in draft.cells:
                with contextlib.suppress(Problem, Skipped):
                    self._fill(draft, name, steps)
        settle_unit(draft)

    def _pass_over(self, draft: Draft, quantity: CellReading, own_columns: set[int]) -> None:
        """No quantity makes no row. That is in doubt if the rest of the record is there, as a supplier's name is."""
        self.dropped.setdefault(NO_QUANTITY, []).append(draft)
        is_half_filled = quantity.blank_part is not None
        if quantity.says_none or (draft.recipe.for_each and not is_half_filled):
            return
        sheet, row = draft.sources[0]
        place, table = quantity.place or draft.place, draft.recipe.table
        if is_half_filled or any(sheet.cell(row, index) is not None for index in own_columns):
            message = (
                f"The cell is blank, so no row was written to {table}, though the rest of the record is there. "
                'Fill in the figure, or write "n/a" if there was none.'
            )
            self.findings[place.warning("row-skipped", message)] = None
        else:
            self.findings[place.note("row-skipped", f"The cell is blank, so no row was written to {table}.")] = None


def _is_nothing(reading: CellReading, recipe: Recipe) -> bool:
    """In a column for each machine, 0 only says that the machine did not run that day."""
    return reading.cell is None or (bool(recipe.for_each) and reading.cell in (0.0, "0"))


def _own_columns(selection: Selection) -> dict[str, set[int]]:
    """For each recipe, the columns that only it and recipes with the same quantity read."""
    recipes, sheet = selection.rule.write, selection.sheet
    read = [columns_read(recipe, sheet) for recipe in recipes]
    quantities = [columns_read(recipe, sheet, quantity_columns(recipe)) for recipe in recipes]
    own = {}
    for number, columns in enumerate(read):
        others = [theirs for theirs, its in zip(read, quantities, strict=True) if its != quantities[number]]
        # The name of an oil says that there was oil, even if the production's mix is told from it too.
        subject = columns_read(recipes[number], sheet, ("material",))
        own[f"{selection.key}.write.{number + 1}"] = columns.difference(*others) | subject
    return own


def _marks(selection: Selection) -> Marks:
    """What each record's cells say of it. The columns under `include` are the mapping's to judge."""
    sheet, rule = selection.sheet, selection.rule
    body = np.array(sheet.body, dtype=np.intp)
    if not sheet.header:
        unmarked, no_remarks = np.zeros(len(body), dtype=bool), np.full(len(body), None)
        return Marks(unmarked, unmarked, no_remarks, no_remarks)
    includes = filter(None, [rule.include, *(recipe.include for recipe in rule.write)])
    return read_marks(
        [column.take(body) for column in sheet.grid.columns],
        sheet.headings,
        read=all_columns_read(selection),
        statuses=columns_of_values(includes, sheet),
        numbers={index for recipe in rule.write for index in columns_read(recipe, sheet, ["ticket"])},
    )
