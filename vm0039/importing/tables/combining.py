"""Makes one row of several, where the mapping says `combine`: a job's days become its start, end and total."""

import math
from collections.abc import Mapping
from dataclasses import replace

from .column_filling import with_unit
from .drafts import Draft


def groups_to_combine(drafts: Mapping[int, Draft]) -> list[list[int]]:
    """The positions of the drafts that make each row: those of one recipe that agree in every other column."""
    groups: dict[object, list[int]] = {}
    for at, draft in drafts.items():
        ways = _ways(draft)
        same = tuple((name, cell) for name, cell in sorted(draft.cells.items()) if name not in ways)
        units = tuple(_unit(draft, name) for name in ways)
        groups.setdefault((draft.key, same, units) if ways else draft, []).append(at)
    return list(groups.values())


def _ways(draft: Draft) -> dict[str, str]:
    return {name: value.combine for name, value in draft.recipe.values.items() if value.combine}


def _unit(draft: Draft, name: str) -> str | None:
    """Figures in different units are not added up."""
    if name in draft.figures:
        return draft.figures[name][1]
    return draft.recipe.columns[name].unit


def merged(group: list[Draft]) -> Draft:
    """The one draft that a group makes."""
    first = group[0]
    if not _ways(first):
        return first
    sources = [source for draft in group for source in draft.sources]
    whole = replace(first, sources=sources, cells=dict(first.cells), figures=dict(first.figures))
    for name, way in _ways(first).items():
        filled = [draft for draft in group if name in draft.cells]
        if filled and way == "sum":
            _add_up(whole, name, filled)
        elif filled:
            pick = {"earliest": min, "latest": max}[way]
            whole.cells[name] = pick(draft.cells[name] for draft in filled)
    return whole


def _add_up(whole: Draft, name: str, drafts: list[Draft]) -> None:
    total, unit = float(f"{math.fsum(draft.figures[name][0] for draft in drafts):.12g}"), drafts[0].figures[name][1]
    if whole.recipe.values[name].round:
        total = float(math.ceil(total))
    whole.figures[name] = total, unit
    is_bare = all(isinstance(draft.cells[name], float) for draft in drafts)
    whole.cells[name] = with_unit(total, None if is_bare else unit)
