"""Makes one row of several, where the mapping says `combine`: a job's days become its start, end and total."""

import math
from collections.abc import Iterable
from dataclasses import replace

from .column_filling import with_unit
from .drafts import Draft


def combined(drafts: Iterable[Draft]) -> list[Draft]:
    """Drafts of one recipe are merged when they agree in every column that is not combined."""
    groups: dict[object, list[Draft]] = {}
    for draft in drafts:
        ways = _ways(draft)
        same = tuple((name, cell) for name, cell in sorted(draft.cells.items()) if name not in ways)
        units = tuple(_unit(draft, name) for name in ways)
        groups.setdefault((draft.key, same, units) if ways else draft, []).append(draft)
    return [_merged(group) for group in groups.values()]


def _ways(draft: Draft) -> dict[str, str]:
    return {name: value.combine for name, value in draft.recipe.values.items() if value.combine}


def _unit(draft: Draft, name: str) -> str | None:
    """Figures in different units are not added up."""
    if name in draft.figures:
        return draft.figures[name][1]
    return draft.recipe.columns[name].unit


def _merged(group: list[Draft]) -> Draft:
    first = group[0]
    if not _ways(first):
        return first
    sources = [source for draft in group for source in draft.sources]
    merged = replace(first, sources=sources, cells=dict(first.cells), figures=dict(first.figures))
    for name, way in _ways(first).items():
        filled = [draft for draft in group if name in draft.cells]
        if filled and way == "sum":
            _add_up(merged, name, filled)
        elif filled:
            pick = {"earliest": min, "latest": max}[way]
            merged.cells[name] = pick(draft.cells[name] for draft in filled)
    return merged


def _add_up(merged: Draft, name: str, drafts: list[Draft]) -> None:
    total, unit = float(f"{math.fsum(draft.figures[name][0] for draft in drafts):.12g}"), drafts[0].figures[name][1]
    if merged.recipe.values[name].round:
        total = float(math.ceil(total))
    merged.figures[name] = total, unit
    is_bare = all(isinstance(draft.cells[name], float) for draft in drafts)
    merged.cells[name] = with_unit(total, None if is_bare else unit)
