"""The overview of small made-up projects, and the `answer` command."""

import csv
import shutil

import pytest

from tests.support.commands import run, run_json, snapshot
from tests.support.projects import ROAD_TCO2E
from vm0039.base.installation import EXAMPLES

ALDER, BIRCH = "Alder Paving", "Birch Roads"
# 1,000 t of FSB in 2025, in kgCO2e: the baseline, less 25 t of oil, one load hauled 10 miles by the map and back, and
# 10 hours of a Wirtgen recycler.
BASELINE_KG = 94.0 * 0.85 / 1.02 * 1000
JOB_TCO2E = (BASELINE_KG - 25_000 * 0.48 - 10 * 2 * 1.1 * 10.2 - 10 * 901.4) / 1000
FACTS = [
    ("", "process", "CIR"), ("", "mix", "FSB"), ("", "state", "MD"), ("", "start", "2025-06-02"),
    ("", "end", "2025-06-03"), ("mix", "quantity", "1000 t"), ("oil", "quantity", "25 t"), ("cement", "quantity", "0"),
    ("oil", "loads", "1"), ("Wirtgen 3800 CR recycler", "hours", "10"),
]  # fmt: skip
MILES = ("oil", "miles", "10")


def add_job(folder, contractor, job, *more):
    """A job that only the answers describe."""
    is_new = not (folder / "answers.csv").exists()
    with (folder / "answers.csv").open("a", newline="", encoding="utf-8") as file:
        rows = [("contractor", "job", "about", "fact", "value")] if is_new else []
        csv.writer(file).writerows([*rows, *((contractor, job, *fact) for fact in (*FACTS, *more))])


@pytest.fixture
def season(tmp_path):
    """Alder's job is ready, and Birch's lacks its haul."""
    folder = tmp_path / "season"
    folder.mkdir()
    shutil.copy(EXAMPLES / "one-road-cir" / "project.yaml", folder)
    add_job(folder, ALDER, "101", MILES)
    add_job(folder, BIRCH, "202")
    return folder


def jobs_of(folder):
    return {job["job"]: job for job in run_json("jobs", folder)["jobs"]}


def statuses(folder):
    return {name: job["status"] for name, job in jobs_of(folder).items()}


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def test_a_waiting_job_stops_calc_but_hides_no_other_figure(season):
    run("calc", season, code=1)
    document = run_json("jobs", season)
    ready, waiting = document["jobs"]
    assert document["reductions_so_far_tco2e"] == ready["reductions_tco2e"] == pytest.approx(JOB_TCO2E)
    assert (waiting["status"], waiting["reductions_tco2e"]) == ("waiting", None)
    assert waiting["hauls"] == [{"cargo": "binder", "loads": 1, "one_way_miles": None}]
    first = document["questions"][0]
    assert (first["jobs"], first["blocks"], first["estimated"]) == (["202"], True, True)
    assert waiting["waits_for"] == [first["id"]]
    assert first["tco2e"] == pytest.approx((BASELINE_KG - 25_000 * 0.48 - 7 * 1000) / 1000)
    assert f"Reductions so far: {JOB_TCO2E:.2f} tCO2e" in run("jobs", season).stdout
    assert "miles <a number of miles> --about oil --job 202" in run("jobs", season, "--job", "202").stdout


def test_a_stake_that_cannot_be_told_is_null(season):
    run("answer", season, "process", "FDR", "--job", "303", "--contractor", "Birch Roads")
    own = [one["tco2e"] for one in run_json("jobs", season)["questions"] if one["jobs"] == ["303"]]
    assert set(own) == {None}


@pytest.mark.parametrize(
    "slip",
    [("", "start", "2025-06-20"), ("", "depth_in", "400")],
    ids=["refused by the calculation", "an answer that cannot be read"],
)
def test_an_error_in_a_gathered_job_holds_up_that_job_alone(season, slip):
    add_job(season, BIRCH, "202", MILES, slip)
    assert statuses(season) == {"101": "ready", "202": "waiting"}
    assert run_json("jobs", season)["reductions_so_far_tco2e"] == pytest.approx(JOB_TCO2E)


def test_an_error_in_a_typed_site_holds_up_the_sites_of_its_production_alone(example):
    folder = example("mixed-season")
    before = jobs_of(folder)
    edit(folder / "sites.csv", "2025-10-02", "soon")
    document = run_json("jobs", folder)
    (question,) = document["questions"]
    assert (question["jobs"], question["blocks"]) == (["RT-360", "LOT-A", "LOT-B"], True)
    assert question["errors"][0].startswith("sites.csv row 3, end")
    for job in document["jobs"]:
        is_held = job["job"] in question["jobs"]
        assert job["status"] == ("waiting" if is_held else before[job["job"]]["status"])
        assert job["reductions_tco2e"] == (None if is_held else before[job["job"]]["reductions_tco2e"])


def test_a_row_that_could_be_any_sites_holds_up_all(example):
    folder = example("mixed-season")
    edit(folder / "equipment.csv", "LOT-A", "LOT-Z")
    assert "ready" not in statuses(folder).values()


def test_an_error_in_the_settings_blocks_every_job(season):
    edit(season / "project.yaml", "format: 1", "format: 1\ntons: heavy")
    document = run_json("jobs", season)
    first = document["questions"][0]
    assert (first["id"], first["jobs"], first["blocks"]) == ("settings", ["101", "202"], True)
    assert document["reductions_so_far_tco2e"] is None
    assert [(job["status"], job["amount_t"]) for job in document["jobs"]] == [("waiting", 1000)] * 2


@pytest.mark.parametrize("form", [(), ("--xlsx",)])
def test_a_blank_project_has_only_the_question_of_its_settings(tmp_path, form):
    run("init", tmp_path, *form)
    document = run_json("jobs", tmp_path)
    assert (document["jobs"], document["files"]) == ([], [])
    assert [(one["id"], one["tco2e"]) for one in document["questions"]] == [("settings", None)]
    assert "There are no jobs yet." in run("jobs", tmp_path).stdout


def test_typed_and_gathered_jobs_are_listed_together(road):
    add_job(road, ALDER, "101", MILES)
    add_job(road, BIRCH, "202")
    assert run_json("jobs", road)["reductions_so_far_tco2e"] == pytest.approx(ROAD_TCO2E + JOB_TCO2E)


def test_what_a_production_shares_is_in_no_jobs_totals(example):
    folder = example("mixed-season")
    # An answer about a typed site has it gathered.
    run("answer", folder, "ownership", "Deal 7", "--job", "LOT-B")
    jobs = jobs_of(folder)
    assert [jobs[name]["binder_t"] for name in ("LOT-A", "LOT-B", "SR-68")] == [None, None, pytest.approx(560)]


def test_a_typed_haul_has_its_mean_distance_one_way(road):
    (job,) = jobs_of(road)
    (road / "trips.csv").write_text(
        f"site,trips,distance,unit,way,basis,cargo\n{job},3,10,mi,one-way,logged,bitumen\n"
        f"{job},1,60,mi,round-trip,logged,oil\n{job},,90,mi,total,logged,water\n"
    )
    assert jobs_of(road)[job]["hauls"] == [
        {"cargo": "binder", "loads": 4, "one_way_miles": (3 * 10 + 30) / 4},
        {"cargo": "water", "loads": None, "one_way_miles": None},
    ]


def test_a_disagreement_has_its_difference_at_stake(season, tmp_path):
    (tmp_path / "summary.csv").write_text("Job,Process,State,Cement (tonnes)\n101,CIR,MD,10\n")
    (tmp_path / "log.csv").write_text("Job,Process,Cement Used (lb)\n101,CIR,30000\n")
    edit(season / "answers.csv", f"{ALDER},101,cement,quantity,0", f"{ALDER},101,cement,miles,5")
    run("import", season, tmp_path / "summary.csv", tmp_path / "log.csv")
    (question,) = (one for one in run_json("jobs", season)["questions"] if one["id"].startswith("disagree"))
    assert (question["blocks"], question["tco2e"]) == (False, pytest.approx((30_000 * 0.45359237 / 1000 - 10) * 0.83))


def test_an_answer_says_what_changed_and_can_be_undone(season):
    before = run_json("jobs", season)
    said = run("answer", season, "miles", "10", "--about", "oil", "--contractor", BIRCH).stdout
    assert "Now ready: 202" in said
    assert f"a change of +{JOB_TCO2E:.2f} tCO2e" in said
    row = said.split()[-1]
    assert run("answer", season).stdout.splitlines()[-1].split()[0] == row
    assert "Now waiting: 202" in run("answer", season, "--undo", row).stdout
    assert run_json("jobs", season) == before


def test_jobs_may_have_commas_between_them(season):
    assert "State was MD, and is now VA: 101, 202" in run("answer", season, "state", "VA", "--job", "101,202").stdout


def test_naming_the_contractor_settles_no_other_question(tmp_path):
    shutil.copy(EXAMPLES / "one-road-cir" / "project.yaml", tmp_path)
    add_job(tmp_path, "", "101")
    said = run("answer", tmp_path, "contractor", ALDER, "--job", "101").stdout
    assert said.count("Settled") == 1
    assert "Settled: Which contractor" in said
    assert "New question" not in said


def test_questions_that_can_wait_are_listed_once_nothing_blocks(season):
    assert "Which agreement" not in run("jobs", season).stdout
    assert "Which agreement" in run("jobs", season, "--all").stdout
    add_job(season, BIRCH, "202", MILES)
    assert "Which agreement" in run("jobs", season).stdout


def test_a_jobs_weights_are_also_in_us_tons(season):
    assert "1,000.0 t (1,102.3 US tons)" in run("jobs", season, "--job", "101").stdout


def test_one_answer_serves_several_jobs_and_may_be_negative(season):
    said = run("answer", season, "longitude", "-76.5", "--job", "101", "--job", "202").stdout
    assert "Longitude is now -76.5 degrees: 101, 202" in said


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        (("mils", "10"), 1, 'Did you mean "miles"?'),
        (("miles", "10", "--job", "202"), 1, "Say which cargo"),
        (("miles", "far", "--about", "oil"), 1, '"far"'),
        (("state", "VA", "--job", "999"), 1, 'There is no job "999"'),
        (("state", "VA", "--contractor", "Birk Roads"), 1, 'Did you mean "Birch Roads"?'),
        (("state", "VA", "--evidence", "nowhere.pdf"), 2, "There is no file"),
        (("ownership", "--all"), 2, "There is no option --all"),
        (("state", "VA", "--contractor", "Birch"), 1, 'Did you mean "Birch Roads"?'),
        (("3", "VA"), 2, "not the question's number"),
        (("cement", "0"), 2, "--about cement"),
        (("tons", "short"), 2, "`tons: short`"),
        (("state",), 2, "and then its value"),
        (("--undo", "99"), 2, "There is no answer in row 99"),
    ],
)
def test_a_wrong_answer_saves_nothing(season, words, code, message):
    before = snapshot(season)
    assert message in run("answer", season, *words, code=code).stderr
    assert snapshot(season) == before


def test_evidence_is_copied_in_and_never_over_another_file(season, tmp_path):
    for content in (b"first", b"second", b"second"):
        (tmp_path / "deal.pdf").write_bytes(content)
        run("answer", season, "ownership", "Deal 7", "--evidence", tmp_path / "deal.pdf")
    assert snapshot(season / "evidence") == {"deal.pdf": b"first", "deal (2).pdf": b"second"}
    assert "answered: evidence/deal (2).pdf" in run("jobs", season, "--job", "101").stdout


def test_an_unknown_job_gets_the_nearest_name(season):
    assert 'Did you mean "202"?' in run("jobs", season, "--job", "2020", code=2).stderr
