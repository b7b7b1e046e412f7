"""Follows the mapping down the rows of one sheet."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from vm0039.checks.duplicates.double_counts import VOID_WORD
from vm0039.files.tables.sheet_table import SheetTable
from vm0039.files.values.cells import Conventions
from vm0039.records.findings import Finding, quoted
from vm0039.records.project import KeyPlaces
from vm0039.records.typed_text import yes_or_no

from .column_filling import fill_column, settle_basis, settle_unit
from .drafts import Draft, quantity_columns
from .references import CellReading, ColumnStyles, Problem, Scope
from .selection import Selection, columns_read, turns_of
from .steps import Skipped, Steps
from .table_mapping import LookUp, Recipe, Value

NO_QUANTITY = "no quantity"
_TOTAL_WORD = re.compile(r"\b(sub-?)?totals?\b", re.IGNORECASE)


@dataclass
class Drafting:
    """Gathers the drafts of a whole file, and what was left out."""

    places: KeyPlaces
    find_sheet: Callable[[LookUp], SheetTable | None]
    drafts: list[Draft] = field(default_factory=list)
    # By the reason. A dropped draft has only its quantities.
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
        for row in sheet.body:
            before = len(self.drafts)
            for key, recipe in recipes:
                for each in turns[key]:
                    steps = Steps(Scope(sheet, row, self.places, conventions, styles, each), self.find_sheet)
                    self._draft(Draft(recipe, key, [(sheet, row)]), steps, selection, own_columns[key])
            if len(self.drafts) > before:
                self.findings.update(dict.fromkeys(_doubtful_marks(sheet, row)))

    def _draft(self, draft: Draft, steps: Steps, selection: Selection, own_columns: set[int]) -> None:
        recipe = draft.recipe
        quantities = quantity_columns(recipe)
        try:
            self._check_included(selection.rule.include, f"{selection.key}.include", steps)
            self._check_included(recipe.include, f"{draft.key}.include", steps)
            readings = [self._fill(draft, name, steps) for name in quantities]
            if readings and all(_is_nothing(reading, recipe) for reading in readings):
                self._pass_over(draft, readings[0], own_columns)
                return
            if not self._fill_the_rest(draft, steps, quantities):
                return
        except Skipped as skipped:
            self._skip(draft, steps, str(skipped))
            return
        except Problem as problem:
            self.findings[problem.finding] = None
            return
        settle_unit(draft)
        settle_basis(draft)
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

    def _skip(self, draft: Draft, steps: Steps, reason: str) -> None:
        """Its quantities are read all the same, so that the reconciliation can say how much was left out."""
        try:
            for name in (*quantity_columns(draft.recipe), draft.recipe.model.measured or "", "unit", "material"):
                if name in draft.recipe.values:
                    self._fill(draft, name, steps)
        except (Problem, Skipped):
            pass  # a row that does not count need not be readable
        settle_unit(draft)
        self.dropped.setdefault(reason, []).append(draft)
        self.findings[draft.place.note("row-skipped", f"The row was not imported, because {reason}.")] = None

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


def _doubtful_marks(sheet: SheetTable, row: int) -> Iterator[Finding]:
    """Warns of a row that counts, though it says void, or starts like a total."""
    if not sheet.header:
        return
    filled = [(index, cell) for index, cell in enumerate(sheet.grid.cells(row)) if cell is not None]
    for index, cell in filled:
        if isinstance(cell, str) and (VOID_WORD.search(cell) or (index == filled[0][0] and _TOTAL_WORD.search(cell))):
            message = f"The cell says {quoted(cell)}, and the row counts. If it should not, leave it out with include."
            yield sheet.place(row, index).warning("row-doubtful", message)
