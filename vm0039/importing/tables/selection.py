"""Pairs each entry of the mapping with its sheets, and says which of their columns it reads."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from vm0039.files.grid import Grid
from vm0039.files.tables.header_rows import Header, find_header, header_at, without_brackets, without_unit
from vm0039.files.tables.sheet_table import SheetTable, read_form, read_sheet, tab_name
from vm0039.files.tables.totals import ONLY_TOTAL
from vm0039.records.fields import name_key

from .references import heading_for, is_per_each, names_in
from .table_mapping import NO_HEADER, LookUp, Recipe, SheetRule, TableMapping, Value, matches


@dataclass(frozen=True)
class Selection:
    """One sheet, and the entry of the mapping that reads it."""

    sheet: SheetTable
    rule: SheetRule
    # The entry's key in the mapping.
    key: str


def grids_for(rule: SheetRule, mapping: TableMapping, grids: Sequence[Grid]) -> list[Grid]:
    """The entry's sheets. A star never takes a sheet that is ignored, or that another entry names in full."""
    if len(grids) == 1 and not grids[0].source.sheet:
        return list(grids)
    named = [name for other in mapping.sheets for name in other.sheet if "*" not in name]
    chosen = []
    for grid in grids:
        name = tab_name(grid)
        is_taken = any(matches(pattern, name) for pattern in (*named, *mapping.ignore_sheets))
        if any(matches(pattern, name) and not ("*" in pattern and is_taken) for pattern in rule.sheet):
            chosen.append(grid)
    return chosen


def select(rule: SheetRule, grid: Grid) -> SheetTable | None:
    """The sheet's table, or None if no row has the headings that the entry names."""
    if rule.header_row == NO_HEADER:
        return read_form(grid)
    stated = rule.header_rows
    header: Header | None
    if stated:
        header = header_at(grid, range(stated.start - grid.first_row, stated.stop - grid.first_row))
    else:
        header = _header_with(grid, [*_headings_named(rule), *rule.ignore])
    if header is None:
        return None
    end = rule.last_row and rule.last_row - grid.first_row + 1
    sheet = read_sheet(grid, header, end, rule.fill_down)
    named = {index for index in map(sheet.index, names_read(rule)) if index is not None}
    sheet.reserved = named | ignored_columns(rule, sheet)
    return sheet


def ignored_columns(rule: SheetRule, sheet: SheetTable) -> set[int]:
    """The columns that the entry lists under `ignore`."""
    by_name = {index for index in map(sheet.index, rule.ignore) if index is not None}
    headings = enumerate(sheet.headings)
    return by_name | {index for index, heading in headings if any(matches(name, heading) for name in rule.ignore)}


def sheet_to_look_in(look_up: LookUp, selections: Iterable[Selection], grids: Sequence[Grid]) -> SheetTable | None:
    """The table as the mapping reads it, or else as its headings show it."""
    for selection in selections:
        if matches(look_up.sheet, selection.sheet.name) and selection.sheet.index(look_up.take) is not None:
            return selection.sheet
    for grid in grids:
        if matches(look_up.sheet, tab_name(grid)) and (header := _header_with(grid, [look_up.find_in, look_up.take])):
            return read_sheet(grid, header)
    return None


def _header_with(grid: Grid, names: Sequence[str]) -> Header | None:
    def fit(header: Header) -> int:
        real = [heading for heading in header.names if not heading.startswith("column ")]
        real += [*map(without_brackets, real), *map(without_unit, real)]
        return sum(any(matches(name, heading) for heading in real) for name in set(names) - {"*"})

    return find_header(grid, fit=fit)


def _headings_named(rule: SheetRule) -> Iterator[str]:
    yield from rule.fill_down
    yield from _names(value for _, value in rule.walk(""))
    for recipe in rule.write:
        for name in filter(is_per_each, _names(value for _, value in recipe.walk(""))):
            yield from (heading_for(name, each) for each in recipe.for_each)


def _names(values: Iterable[Value]) -> list[str]:
    return [name for value in values for template in value.templates() for name in names_in(template)]


def turns_of(recipe: Recipe, sheet: SheetTable) -> list[str | None]:
    """The names in `for_each` that the sheet has columns for. Without that key, there is one turn."""
    if not recipe.for_each:
        return [None]
    names = _names(value for _, value in recipe.walk(""))
    turns: dict[str, str] = {}
    for entry in recipe.for_each:
        for each in _spelled_out(entry, sheet, names):
            if any(sheet.index(heading_for(name, each)) is not None for name in names if is_per_each(name)):
                turns.setdefault(name_key(each), each)
    return list(turns.values())


def _spelled_out(entry: str, sheet: SheetTable, names: list[str]) -> list[str]:
    """What an entry with a star stands for: not a column of totals, nor one that the mapping names or ignores."""
    if "*" not in entry:
        return [entry]
    taken = sheet.reserved
    found = []
    for name in filter(is_per_each, names):
        before, _, after = without_brackets(heading_for(name, "\0")).partition("\0")
        for index, heading in enumerate(map(without_brackets, sheet.headings)):
            each = heading[len(before) : len(heading) - len(after)]
            is_total = any(ONLY_TOTAL.fullmatch(word) for word in each.split())
            if matches(f"{before}{entry}{after}", heading) and index not in taken and not is_total:
                found.append(each)
    return found


def columns_read(recipe: Recipe, sheet: SheetTable, only: Collection[str] | None = None) -> set[int]:
    """The sheet's columns that a recipe reads, for all of our columns or for `only` some."""
    values = [value for _, value in recipe.walk("")]
    if only is not None:
        values = [recipe.values[name] for name in only if name in recipe.values]
    return {index for each in turns_of(recipe, sheet) for index in columns_of_values(values, sheet, each)}


def columns_of_values(values: Iterable[Value], sheet: SheetTable, each: str | None = None) -> set[int]:
    """The sheet's columns that these values read, on one turn of `for_each`."""
    names = _names(inner for value in values for _, inner in value.walk(""))
    return {index for name in names if (index := sheet.index(heading_for(name, each))) is not None}


def all_columns_read(selection: Selection) -> set[int]:
    """The sheet's columns that its entry reads."""
    sheet, rule = selection.sheet, selection.rule
    indexes = {index for index in map(sheet.index, names_read(rule)) if index is not None}
    return indexes.union(*(columns_read(recipe, sheet) for recipe in rule.write))


def names_read(rule: SheetRule) -> list[str]:
    """All that the entry has between angle brackets."""
    return _names(value for _, value in rule.walk(""))
