import copy
import math

import pytest
from hypothesis import given

from tests.support.commands import run, run_json
from tests.support.generated import projects
from tests.support.projects import calculate, central_plant, edit, in_place, material, trip, with_site
from vm0039.audit.comparing.attribution import attribute
from vm0039.audit.materiality import judge

PER_TONNE = 94 * 0.85 / 1.02 / 1000


def parts(project, change):
    changed = copy.deepcopy(project)
    change(changed)
    return [
        (part.cause, part.file, part.row, pytest.approx(part.tco2e))
        for part in attribute(calculate(project), calculate(changed))
    ]


@given(projects(), projects())
def test_parts_sum_to_the_whole(one, other):
    a, b = calculate(one), calculate(other)
    change = b.totals.reductions_tco2e - a.totals.reductions_tco2e
    assert math.fsum(part.tco2e for part in attribute(a, b)) == pytest.approx(change, rel=1e-9, abs=1e-7)


@given(projects())
def test_reordered_rows_are_no_change(project):
    assert parts(project, lambda p: [rows.reverse() for name, rows in p.items() if name != "settings"]) == []


@pytest.mark.parametrize(
    "change, expected",
    [
        (lambda p: p["materials"][0].update(quantity=25), [("row", "materials", 2, -2.4)]),
        (lambda p: p["materials"].insert(0, material("cement", 10)), [("row", "materials", 2, -8.3)]),
        (lambda p: p["trips"].insert(1, trip(site="A", trips=2)), [("row", "trips", 3, -2.04)]),
        (lambda p: p["equipment"][1].update(equipment="roller"), [("row", "equipment", 3, 1.265 - 0.463)]),
        (lambda p: p["sites"][0].update(amount=1100), [("site", "sites", 2, 100 * PER_TONNE)]),
        (lambda p: p["settings"].update(methodology="1.0"), [("factor", None, None, 94 * 0.15 / 1.02)]),
        (
            lambda p: p["productions"][0].update(mix="emulsion"),
            [("factor", "productions", 2, 79.9 / 1.17 - 79.9 / 1.02)],
        ),
    ],
)
def test_one_change_is_one_part(change, expected):
    assert parts(central_plant(), change) == expected


def test_another_egrid_is_a_factor():
    ((cause, *_),) = parts(central_plant(), lambda p: p["settings"].update(egrid_edition="eGRID2022"))
    assert cause == "factor"


def test_a_withdrawn_site():
    assert parts(with_site(in_place(), "B"), lambda p: p["sites"][1].update(excluded="No agreement")) == [
        ("site", "sites", 3, -1000 * PER_TONNE),
        ("site", "sites", 3, 1.02 + 5.359),
        ("site", "productions", 2, 4.8),
    ]


def test_a_removed_load_is_named():
    project = in_place()
    project["loads"] = [
        {"site": "A", "date": "2025-07-14", "ticket": n, "weight": 20 + n, "unit": "t"} for n in range(9)
    ]
    assert parts(project, lambda p: p["loads"].pop(3)) == [("row", "loads", 5, -23 * PER_TONNE)]


@pytest.mark.parametrize("tonnes, threshold", [(1000, 0.05), (4_000_000, 0.01)])
def test_materiality(tonnes, threshold):
    project = in_place()
    project["sites"][0]["amount"] = tonnes
    result = calculate(project)
    assert [judge(-share * 200, 200, result).material for share in (threshold, threshold + 0.001)] == [False, True]


def test_the_command_fails_only_on_a_material_change(example):
    a, b = example("one-road-cir", "a"), example("one-road-cir", "b")
    assert "No figure differs" in run("diff", a, b).stdout
    edit(b / "materials.csv", "220", "230")
    assert "0.89% of A: not material" in run("diff", a, b).stdout
    edit(b / "materials.csv", "230", "320")
    document = run_json("diff", a, b, code=1)
    assert (document["change_tco2e"], document["materiality"]["material"]) == (pytest.approx(-48), True)
