"""What a mapping leaves open or gets wrong, found before any row is read."""

from collections.abc import Iterator, Sequence

from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, did_you_mean, either, quoted
from vm0039.records.project import KeyPlaces

from .references import is_per_each, names_in
from .selection import Selection, turns_of
from .table_mapping import Recipe, SheetRule, TableMapping, Value

# A constant in one of these that is also a heading was meant as that column.
_NAMES = ("site", "production", "ticket", "contractor", "road", "county", "plant", "meter")
_HOW = "Write a column as <Heading>, or one value for every row"


def open_questions(mapping: TableMapping, places: KeyPlaces) -> Iterator[Finding]:
    """The keys that are blank, and the required columns that are not there."""
    for number, rule in enumerate(mapping.sheets, 1):
        for key, message in _questions(rule, f"sheets.{number}"):
            yield places[key].error("incomplete-mapping", message)


def _questions(rule: SheetRule, key: str) -> Iterator[tuple[str, str]]:
    if not rule.write:
        message = "It does not say what to write. List the tables under `write`, or move the sheet to ignore_sheets."
        yield f"{key}.write", message
    if rule.include:
        yield from _blanks(rule.include, f"{key}.include", "Say which rows count.")
    for number, recipe in enumerate(rule.write, 1):
        yield from _recipe_questions(recipe, f"{key}.write.{number}")


def _recipe_questions(recipe: Recipe, key: str) -> Iterator[tuple[str, str]]:
    if recipe.include:
        yield from _blanks(recipe.include, f"{key}.include", "Say which rows count.")
    is_fuel_only = "gallons" in recipe.values and "hours" not in recipe.values
    for name, column in recipe.columns.items():
        if name in recipe.values:
            yield from _blanks(recipe.values[name], f"{key}.{name}", column.help)
        # The heading or the cell may give the unit.
        elif column.required and name != "unit" and not (name == "basis" and is_fuel_only):
            yield f"{key}.{name}", f"Rows of {recipe.table} need {name}. Add that key. {column.help} {_HOW}."
    names = [name for _, value in recipe.walk(key) for text in value.templates() for name in names_in(text)]
    if recipe.for_each and not any(map(is_per_each, names)):
        yield f"{key}.for_each", "No value uses these columns. Write <each> for the cell, and <heading> for its name."


def _blanks(value: Value, key: str, meaning: str) -> Iterator[tuple[str, str]]:
    for own_key, own in value.walk(key):
        if own.value is None and own is value:
            yield own_key, f"This is blank, because the file does not show it. {meaning} {_HOW}."
        elif own.value is None:
            yield (
                own_key,
                "This is blank, because the file does not show it. Write the figure, with its unit if it has one.",
            )
        if blank := [quoted(name) for name, result in (own.translate or {}).items() if result is None]:
            yield f"{own_key}.translate", f"Fill in the value for {either(blank, 'and')}. {meaning}"


def misfits(selections: Sequence[Selection], places: KeyPlaces) -> Iterator[Finding]:
    """Names in one entry of the mapping that fit none of its sheets."""
    rule, key = selections[0].rule, selections[0].key
    sheets = [selection.sheet for selection in selections]
    headings = list(dict.fromkeys(heading for sheet in sheets for heading in sheet.headings))
    for name in rule.fill_down:
        if all(sheet.index(name) is None for sheet in sheets):
            message = f"There is no column {quoted(name)}.{did_you_mean(name, headings)} Correct it."
            yield places[f"{key}.fill_down"].error("incomplete-mapping", message)
    for number, recipe in enumerate(rule.write, 1):
        turns = {name_key(each or "") for sheet in sheets for each in turns_of(recipe, sheet)}
        # A machine that is on no tab of this file may be in the next one, but a recipe must find something.
        if not turns:
            message = f"None of these columns is there. The headings are {either(map(quoted, headings), 'and')}."
            yield places[f"{key}.write.{number}.for_each"].error("incomplete-mapping", message)
        for name, value in recipe.values.items():
            is_heading = name_key(value.value or "") in map(name_key, headings)
            if is_heading and (name in _NAMES or recipe.columns[name].kind in ("number", "date")):
                message = f'{quoted(value.value)} is a heading. To read that column, write "<{value.value}>".'
                yield places[f"{key}.write.{number}.{name}"].error("incomplete-mapping", message)
