"""Holds the package to a calculator that shares no code and no data file with it."""

import ast
import itertools
import json
import math
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given

from tests.independent import calculator
from tests.independent.figures import ADDITIVES, APPENDIX_2, EGRID, KG, MATERIALS
from tests.independent.machines import KINDS, MILL, OTHER
from tests.support.projects import EXAMPLE_NAMES, calculate, central_plant, in_place, machine, with_site
from tests.support.seasons import WAYS, Season, makers, seasons
from vm0039.base.installation import EXAMPLES

KEYS = {"sites": ["site"], "groups": ["production", "stratum", "year"], "contractors": ["contractor"]}
CHOICES = {
    "maker": ["by name", "by first word", "Others", "whole class"],
    "hp": ["next row up", "above every row", "blank"],
    "other": ["half to twice", "nearest row", "its model's class"],
    "own factor": ["machine", "material", "additive", "electricity"],
    "labor": ["converted", "in full"],
    "mill": ["leads", "beside a recycler"],
    "gallons win": ["one row", "several rows"],
    "hours win": ["one row", "several rows"],
    "area": ["square yards", "lane-miles with a lane width", "lane-miles at 12 ft", "length by width"],
    "tonnes": ["amount alone", "loads alone", "amount the smaller", "loads the smaller"],
    "made": ["more than laid", "only a cross-check"],
    "material": [*MATERIALS, *ADDITIVES, "emulsion"],
    "residue": ["given", "blank"],
    "electricity": ["shared bill", "off the grid", "in place"],
    "site": ["excluded", "before", "first day", "last day", "after"],
    "theta": ["printed", "higher", "lower", "lower, with no evidence"],
    "group": ["forfeits a gain", "fails with a loss"],
    "deficit": ["takes a whole vintage", "takes part of a vintage"],
    "share": ["largest remainder", "tie by name", "none for a loss"],
    "sites.unit": KG,
    "sites.hma_haul_miles": [40, 40.01],
    "loads.unit": KG,
    "productions.unit": KG,
    "materials.unit": [*KG, "gal"],
    "trips.unit": ["mi", "km"],
    "trips.way": WAYS,
    "trips.basis": ["logged", "map"],
    "equipment.basis": ["operating", "labor", "speed", "fuel"],
    "equipment.equipment": ["loader", "truck", "bitumen truck", "cement spreader", "reclaimer"],
}
ROUTES = itertools.product(["CCPR", "CIR", "FDR"], ["FSB", "emulsion"], [1, 2, 3])
CASES = (
    {f"{topic}: {choice}" for topic, choices in CHOICES.items() for choice in choices}
    | {f"{process} {mix} stratum {stratum}" for process, mix, stratum in ROUTES}
    | {"v1.0", "v1.1", "gallons alone", "gallons alone: recycler", "area: stations by width", *EGRID}
)


def figures(result, path=""):
    """Flat, and by name, so that the order of a list does not matter."""
    if not isinstance(result, dict):
        return {path: float(result) if isinstance(result, Fraction) else result}
    flat = {}
    for key, value in result.items():
        if not path and key in (*KEYS, "vintages"):
            value = {" ".join(str(row[name]) for name in KEYS.get(key, ["year"])): row for row in value}
            flat[f"{key} listed"] = ", ".join(sorted(value))
        flat |= figures(value, f"{path}/{key}")
    return flat


def is_same(found, expected):
    if isinstance(found, float):
        return math.isclose(found, expected, rel_tol=1e-10, abs_tol=1e-9)
    return found == expected


def differences(found, expected):
    found = figures(found)
    pairs = {path: (found.get(path), figure) for path, figure in figures(expected).items()}
    return {path: pair for path, pair in pairs.items() if not is_same(*pair)}


def assert_agree(project):
    """Returns the cases that the calculation met."""
    met = set()
    expected = calculator.calculate(project, met)
    assert not differences(calculate(project).to_dict(), expected)
    return met


def test_the_calculator_imports_nothing_from_the_package():
    imported = set()
    for path in Path(calculator.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level != 1:
                imported.add("." * node.level + (node.module or ""))
    outside = {name for name in imported if not name.startswith("tests.independent.")}
    assert outside - (sys.stdlib_module_names - {"importlib"}) == {"yaml"}


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_the_calculator_gives_the_expected_result(name):
    expected = json.loads((Path(__file__).parents[1] / "expected" / f"{name}.json").read_text(encoding="utf-8"))
    del expected["methodology"]
    assert not differences(calculator.calculate(calculator.read(EXAMPLES / name), set()), expected)


@given(seasons())
def test_generated_seasons_agree(project):
    assert_agree(project)


def test_fixed_seasons_agree_and_reach_every_case():
    """Hypothesis may draw other seeds as the source changes, so the coverage rests on fixed ones."""
    met = set()
    for seed in range(60):
        project = Season(seed).project
        met |= assert_agree(project)
        for table in calculator.TABLES:
            met.update(f"{table}.{column}: {cell}" for row in project[table] for column, cell in row.items())
    assert not CASES - met


def assert_each_agrees(project, machines):
    """Each machine has a site of its own, so that no two errors can cancel."""
    for number, row in enumerate(machines):
        name = f"{number} {row['equipment']} {row.get('manufacturer')} {row['hp']}"
        with_site(project, name)["equipment"].append(row | {"site": name})
    assert_agree(project)


def powers(kind):
    listed = sorted({float(row.hp) for row in APPENDIX_2 if row.kind == kind and row.hp})
    return [None, *listed, listed[-1] + 1]


def test_every_class_maker_and_power_of_appendix_2():
    project = central_plant()
    project["equipment"][1:] = []
    project["sites"][0]["excluded"] = "It only lends its trips"
    machines = [
        machine(kind, 10, basis="labor", manufacturer=maker, hp=hp)
        for kind in sorted(set(KINDS.values()) - {OTHER})
        for maker in makers(kind)
        for hp in powers(kind)
    ]
    assert_each_agrees(project, machines)


def test_an_unlisted_machine_at_each_edge_of_half_to_twice():
    edges = {float(row.hp * ratio) for row in APPENDIX_2 if row.hp for ratio in (Fraction(1, 2), 2)}
    machines = [machine(OTHER, 10, hp=round(edge + step, 2)) for edge in sorted(edges) for step in (-0.01, 0, 0.01)]
    assert_each_agrees(in_place(), machines)


def test_a_leading_mill_of_every_maker_and_power():
    project = in_place()
    project["equipment"] = [machine("paver", 1, site="A")]
    project["sites"][0]["excluded"] = "It only lends its trips and paver"
    choices = itertools.product(makers("Cold recycler"), powers("Cold recycler"))
    assert_each_agrees(project, [machine(MILL, 10, manufacturer=maker, hp=hp) for maker, hp in choices])
