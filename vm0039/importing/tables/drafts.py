"""A row on its way to one of our tables, with the place that each of its cells came from."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from vm0039.files.grid import Cell
from vm0039.files.tables.sheet_table import SheetTable
from vm0039.importing.outcome import Tally, citation
from vm0039.records.findings import Place
from vm0039.reference.material_names import recognize_material

from .table_mapping import Recipe

# What follows a total of this column, where its unit does not say.
_LABELS = {"trips": "trips", "gallons": "gal of diesel"}
_QUANTITIES = {
    "loads": ("weight",),
    "materials": ("quantity",),
    "equipment": ("hours", "gallons"),
    "electricity": ("kwh",),
}


@dataclass(eq=False)
class Draft:
    """The cells are as they will be written: in the contractor's own words and units."""

    recipe: Recipe
    # The recipe's key in the mapping.
    key: str
    # The rows that it was made from. The first is its own.
    sources: list[tuple[SheetTable, int]]
    # The name from `for_each` whose turn it was.
    each: str | None = None
    cells: dict[str, Any] = field(default_factory=dict)
    # A constant has no entry.
    places: dict[str, Place] = field(default_factory=dict)
    # Each figure with its unit, where it can be read.
    figures: dict[str, tuple[float, str | None]] = field(default_factory=dict)
    # What its row's cells say of it. A void draft has only those cells that could be read.
    is_void: bool = False
    remark: str | None = None
    void_remark: str | None = None
    # The mapping leaves it out.
    is_skipped: bool = False

    @property
    def sheet(self) -> SheetTable:
        """The sheet of its own row."""
        return self.sources[0][0]

    def source_cells(self) -> tuple[Cell | None, ...]:
        """Every cell of its own row, read or not."""
        sheet, row = self.sources[0]
        return tuple(sheet.cell(row, index) for index in range(len(sheet.grid.columns)))

    @property
    def place(self) -> Place:
        """Its own row in the sheet."""
        sheet, row = self.sources[0]
        return sheet.place(row)

    def row(self, original: str) -> dict[str, Any]:
        """The row to write, citing the file's copy in the project."""
        rows: dict[int, tuple[SheetTable, list[int]]] = {}
        for sheet, row in self.sources:
            rows.setdefault(id(sheet.grid), (sheet, []))[1].append(row)
        cited = [citation(original, sheet.grid, own) for sheet, own in rows.values()]
        return self.cells | {"evidence": "; ".join(filter(None, [*cited, self.cells.get("evidence")]))}

    def totals(self) -> Mapping[str, float]:
        """Its quantities, by the words that follow them in a reconciliation."""
        totals = {}
        for name in quantity_columns(self.recipe) or ("amount", "area_sqyd"):
            if name in self.figures:
                number, unit = self.figures[name]
                label = _LABELS.get(name) or unit or name
                if material := recognize_material(self.cells.get("material", "")):
                    label = f"{label} of {material}"
                totals[label] = number
        return totals


def quantity_columns(recipe: Recipe) -> tuple[str, ...]:
    """The columns without which its row would record nothing. A site or a production has none."""
    if recipe.table == "trips":
        return tuple(name for name in ("trips", "distance") if name in recipe.values)[:1]
    return tuple(name for name in _QUANTITIES.get(recipe.table, ()) if name in recipe.values)


def tally(drafts: Iterable[Draft]) -> Tally:
    """How many they are, and their totals."""
    figures: dict[str, list[float]] = {}
    count = 0
    for draft in drafts:
        count += 1
        for label, number in draft.totals().items():
            figures.setdefault(label, []).append(number)
    return Tally(count, {label: math.fsum(own) for label, own in figures.items()})
