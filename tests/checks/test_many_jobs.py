"""Findings are grouped by code and contractor, and one explanation or absence can cover many jobs."""

import copy

import pytest
import yaml

from tests.support.commands import run
from tests.support.projects import calculate, completed, in_place, save
from vm0039.reference.job_facts import fact_kinds
from vm0039.reference.rulebook import check_specs, wordings
from vm0039.reports.content.report import report_content
from vm0039.tasks.checking import entries

DOSE, WHY = "dose-differs-from-design", "The lab lowered the dose on site, in its letter of July 15."
# The design calls for 25 t and 20 t were used: 5 t of bitumen at 0.48.
STAKE = 2.4


def season(**builders):
    """A like job, with a production of its own, for each name. Each used less oil than its design."""
    one = completed(in_place())
    one["productions"][0]["design_binder"] = "2.5%"
    one["sites"][0] |= {"area_sqyd": 5650, "depth_in": 4}
    project = {name: [] if isinstance(rows, list) else rows for name, rows in one.items()}
    for job, contractor in builders.items():
        for name in (name for name, rows in one.items() if isinstance(rows, list)):
            for row in copy.deepcopy(one[name]):
                row |= {key: value for key, value in (("site", job), ("production", f"P{job}")) if key in row}
                project[name].append(row | {"contractor": contractor} if name == "sites" else row)
    project["settings"]["absent"] = [
        {key: value for key, value in entry.items() if key in ("source", "reason")}
        for entry in one["settings"].get("absent", ())
    ]
    return project


def three():
    return season(A="Ames", B="AMES", C="Cole")


def open_jobs(project, code):
    found = entries(calculate(project), open_only=True)
    return sorted(job for entry in found if entry.code == code for job in entry.jobs)


def use_less_oil(project, job):
    oil = next(row for row in project["materials"] if row["production"] == f"P{job}")
    oil["quantity"] = 19


@pytest.mark.parametrize("count", [2, 15])
def test_there_is_one_entry_for_each_contractor_however_many_jobs(count):
    result = calculate(season(C="Cole", **{f"A{number:02}": "Ames" for number in range(count)}))
    found = [(entry.contractor, len(entry.jobs), entry.tco2e) for entry in entries(result) if entry.code == DOSE]
    assert found == [("Ames", count, pytest.approx(count * STAKE)), ("Cole", 1, pytest.approx(STAKE))]
    rows = report_content(result).tables["warnings"].rows
    assert [row[0].text.split("\n")[0] for row in rows if DOSE in row[1].text] == ["Ames", "Cole"]


def test_every_finding_is_in_one_entry_and_what_keeps_a_draft_is_first():
    project = three()
    project["settings"]["calibrations"] = []
    result = calculate(project)
    found = entries(result)
    assert sum(one.count for entry in found for one in entry.findings) == sum(one.count for one in result.findings)
    codes = [entry.code for entry in found]
    assert codes.index("calibration-missing") < codes.index(DOSE)


def test_check_asks_once_and_can_list_each_finding(tmp_path):
    save(season(A="Ames", B="Ames"), tmp_path)
    printed = run("check", tmp_path).stdout
    assert f"on jobs A and B (Ames) differ from the mix design? At stake: 4.80 tCO2e. [{DOSE}]" in printed
    assert run("check", tmp_path, "--all").stdout.count(f"At stake: 2.40 tCO2e. [{DOSE}]") == 2


@pytest.mark.parametrize(
    "reach",
    [
        {"jobs": [{"job": "A", "tco2e": STAKE}, {"job": "b", "tco2e": STAKE}]},
        {"jobs": [{"job": "A"}, {"job": "B"}], "tco2e": STAKE},
        {"contractor": "ames", "tco2e": STAKE},
        {"contractor": "Ames", "tco2e": STAKE, "jobs": [{"job": "A", "tco2e": 100}]},
    ],
)
def test_an_explanation_comes_back_for_just_the_job_whose_stake_grew(reach):
    project = three()
    project["settings"]["explanations"] = [{"code": DOSE, "explanation": WHY, **reach}]
    assert open_jobs(project, DOSE) == ["C"]
    assert "explanation-unused" not in {one.code for one in calculate(project).findings}
    use_less_oil(project, "B")
    assert open_jobs(project, DOSE) == ["B", "C"]
    [unused] = [one for one in calculate(project).findings if one.code == "explanation-unused"]
    # 6 t at 0.48.
    assert 'for "B". It covers 2.40 tCO2e, but 2.88 tCO2e are at stake' in unused.message


def test_a_listed_job_with_no_such_warning_is_reported():
    project = three()
    jobs = [{"job": "A", "tco2e": STAKE}, {"job": "Z", "tco2e": 9}]
    project["settings"]["explanations"] = [{"code": DOSE, "explanation": WHY, "jobs": jobs}]
    assert open_jobs(project, DOSE) == ["B", "C"]
    assert any('not used for "Z"' in one.message for one in calculate(project).findings)


def test_a_contractors_entry_cannot_explain_what_keeps_a_draft():
    project = three()
    project["settings"]["calibrations"] = []
    entry = {"code": "calibration-missing", "explanation": WHY, "contractor": "Ames", "tco2e": 1000}
    project["settings"]["explanations"] = [entry]
    assert open_jobs(project, "calibration-missing") == ["A", "B", "C"]


def test_the_printed_explanations_clear_their_warnings(tmp_path):
    project = three()
    save(project, tmp_path)
    printed = yaml.safe_load(run("check", tmp_path, "--explanations").stdout)["explanations"]
    assert len([entry for entry in printed if entry["code"] == DOSE]) == 2
    project["settings"]["explanations"] = [entry | {"explanation": WHY} for entry in printed]
    assert all(entry.keeps_draft for entry in entries(calculate(project), open_only=True))


@pytest.mark.parametrize(
    "reach, still_open",
    [
        ({}, []),
        ({"contractor": "Ames"}, ["C"]),
        ({"jobs": [{"job": "A"}, {"job": "C"}]}, ["B"]),
        ({"jobs": [{"job": "A", "tco2e": 1000}, {"job": "B", "tco2e": 0.01}]}, ["B", "C"]),
        ({"contractor": "Ames", "tco2e": 0.01, "jobs": [{"job": "B", "tco2e": 1000}]}, ["A", "C"]),
    ],
)
def test_an_absence_covers_each_job_up_to_its_stake(reach, still_open):
    project = three()
    project["equipment"] = [row for row in project["equipment"] if "roller" not in row["equipment"].lower()]
    others = [entry for entry in project["settings"]["absent"] if entry["source"] != "roller"]
    project["settings"]["absent"] = [*others, {"source": "roller", "reason": "The county rolled it.", **reach}]
    assert open_jobs(project, "machine-not-recorded") == still_open


def test_the_wording_names_real_codes_and_facts():
    for code, wording in wordings().items():
        assert code in check_specs()
        assert "{jobs}" in wording.asks
        named = set(wording.answer.split("`")[1::2]) - {"{fact}", "absent", "source: {subject}"}
        assert named <= fact_kinds().keys()
