"""Two made-up seasons, from the files as they were sent, against what those files were written from."""

import json
import shutil
from collections import Counter
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.independent import calculator
from tests.support.commands import run, run_json
from vm0039.base.installation import EXAMPLES

SEASONS = Path(__file__).parents[1] / "fixtures" / "seasons"
FOLDERS = {"ten-jobs": EXAMPLES / "ten-jobs", "eighty-jobs": SEASONS / "eighty-jobs"}
pytestmark = pytest.mark.xdist_group("seasons-by-job")


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    """Imports each season once, with no answers, and then adds its answers."""
    done = {}

    def season(name):
        if name not in done:
            folder = tmp_path_factory.mktemp("season") / name
            shutil.copytree(FOLDERS[name], folder, ignore=shutil.ignore_patterns("answers.csv"))
            run("import", folder, folder / "received")
            unanswered = run_json("jobs", folder)
            shutil.copy(FOLDERS[name] / "answers.csv", folder)
            truth = json.loads((SEASONS / f"{name}.truth.json").read_text(encoding="utf-8"))["jobs"]
            done[name] = SimpleNamespace(
                folder=folder, truth=truth, unanswered=unanswered, answered=run_json("jobs", folder)
            )
        return done[name]

    return season


def paired(truth, document):
    """Each true job with ours. We have no others."""
    assert len(document["jobs"]) == len(truth)
    for name, true in truth.items():
        (ours,) = (job for job in document["jobs"] if job["job"] in (name, *true["spellings"]))
        yield true, ours


def is_right(ours, true):
    return ours == (pytest.approx(true, rel=0.005) if isinstance(true, int | float) else true)


@pytest.mark.parametrize("name", FOLDERS)
def test_with_no_answers_most_facts_are_found_and_none_is_wrong(imported, name):
    season = imported(name)
    there, found, wrong = Counter(), Counter(), []
    for true, ours in paired(season.truth, season.unanswered):
        there.update(true["in_tables"])
        found.update(fact for fact in true["in_tables"] if is_right(ours[fact], true["facts"][fact]))
        for fact, value in true["facts"].items():
            if ours[fact] is not None and not is_right(ours[fact], value):
                wrong.append((ours["job"], fact, ours[fact], value))
    assert wrong == []
    assert found.total() >= 0.9 * there.total() > 0
    assert [fact for fact in there if found[fact] < 0.75 * there[fact]] == []
    assert len(season.unanswered["questions"]) <= 60


@pytest.mark.parametrize("name", FOLDERS)
def test_with_the_answers_every_fact_and_haul_matches(imported, name):
    season = imported(name)
    for true, ours in paired(season.truth, season.answered):
        assert ours["status"] == ("ready" if true["eligible"] else "left out"), ours["job"]
        assert ours["contractor"] == true["contractor"]
        assert {fact: ours[fact] for fact, value in true["facts"].items() if not is_right(ours[fact], value)} == {}
        hauls = {haul["cargo"]: haul for haul in ours["hauls"]}
        for cargo, haul in true["hauls"].items():
            # Where the truth has no figure, the answers make one up.
            given = {key: value for key, value in haul.items() if value is not None}
            assert {key: hauls[cargo][key] for key in given} == given, (ours["job"], cargo)


def test_once_no_job_waits_the_figure_so_far_is_that_of_calc_and_the_report(imported, without_pdf, tmp_path):
    season = imported("ten-jobs")
    run("report", season.folder, "-o", tmp_path)
    result = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    assert season.answered["reductions_so_far_tco2e"] == pytest.approx(result["totals"]["reductions_tco2e"], rel=1e-12)


def test_questions_that_block_come_first_and_then_those_with_the_most_at_stake(imported):
    questions = imported("eighty-jobs").unanswered["questions"]
    order = [(not one["blocks"], -(one["tco2e"] or 0)) for one in questions]
    assert order == sorted(order)
    assert {one["blocks"] for one in questions} == {True, False}


def test_the_files_that_are_no_tables_are_evidence(imported):
    files = {one["file"]: one["status"] for one in imported("ten-jobs").unanswered["files"]}
    assert Counter(files.values()) == {"read": 7, "evidence": 2}
    assert files["GBR mix designs.pdf"] == files["RE haul distances.eml"] == "evidence"


def haul(trips, miles, **owner):
    return {"trips": trips, "distance": miles, "unit": "mi", "way": "one-way", "basis": "map", **owner}


def hours(kind, maker, ran):
    return {
        "production": "P",
        "site": "S",
        "equipment": kind,
        "manufacturer": maker,
        "hours": ran,
        "basis": "operating",
    }


# These rows are typed from the raw files and the answers. The hours have idle time, and no overlay or mobilization.
BY_HAND = {
    "26-104": {
        "productions": [{"production": "P", "process": "CIR", "mix": "FSB", "density": 132}],
        "sites": [{"amount": "9543.6", "unit": "short ton", "end": "2026-05-08"}],
        "materials": [
            {"production": "P", "material": "bitumen", "quantity": "226.1", "unit": "short ton"},
            {"production": "P", "material": "cement", "quantity": "96.1", "unit": "short ton"},
        ],
        "trips": [haul(9, 58, production="P"), haul(4, 112, production="P")],
        "equipment": [
            hours("cold recycler", "Wirtgen", "43.5"),
            hours("paver", "Vogele", "43.5"),
            hours("roller", "Hamm", 43),
            hours("roller", "Cat", "45.5"),
            hours("water trucks", "Mack", "41.5"),
            hours("cement spreader", "Stoltz", 19),
        ],
    },
    "2607": {
        "productions": [{"production": "P", "process": "CCPR", "mix": "emulsion"}],
        "sites": [{"amount": "4162.33", "unit": "t", "end": "2026-06-19"}],
        "materials": [
            {"production": "P", "material": "emulsion", "quantity": "137.65", "unit": "short ton", "residue": "0.63"}
        ],
        "trips": [haul(6, 24, production="P"), haul(217, 17, site="S")],
        "equipment": [
            {"production": "P", "equipment": "other", "gallons": 252, "basis": "fuel"},
            {"production": "P", "equipment": "loader", "gallons": 184, "basis": "fuel"},
            hours("paver", "Cat", 46),
            hours("roller", "Cat", 45),
            hours("roller", "Bomag", 39),
            hours("water trucks", "", 21),
        ],
    },
}


@pytest.mark.parametrize("job", BY_HAND)
def test_a_job_earns_what_the_independent_calculator_gives_for_its_records(imported, job):
    (site,) = BY_HAND[job]["sites"]
    project = BY_HAND[job] | {
        "sites": [site | {"site": "S", "production": "P", "project_type": "roadway"}],
        "settings": {"monitoring_period": {"start": "2026-01-01", "end": "2026-12-31"}, "egrid_edition": None},
    }
    expected = float(calculator.calculate(project, set())["totals"]["reductions_tco2e"])
    (ours,) = (one for one in imported("ten-jobs").answered["jobs"] if one["job"] == job)
    assert ours["reductions_tco2e"] == pytest.approx(expected, abs=0.001)


def test_one_job_shows_its_sources_and_what_became_of_its_records(imported):
    lines = [
        " ".join(line.split())
        for line in run("jobs", imported("ten-jobs").folder, "--job", "26-104").stdout.split("\n")
    ]
    assert "State VA answered: received/RE haul distances.eml" in lines
    # Five days of ten hours.
    (traffic,) = (line for line in lines if "Traffic Control" in line)
    assert traffic.startswith("left out 01-550 Traffic Control 50 h HJ_EquipmentHours_2026.csv rows 9, 16")
    assert any(line.startswith("counts hours: Wirtgen W 380 CRi Recycler 43.5 h") for line in lines)


def test_the_example_keeps_its_answers_beside_a_workbook(tmp_path):
    assert "vm0039 import" in run("init", tmp_path, "--example", "ten-jobs", "--xlsx").stderr
    assert (tmp_path / "answers.csv").read_bytes() == (FOLDERS["ten-jobs"] / "answers.csv").read_bytes()
