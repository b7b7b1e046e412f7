"""What release f174c95 saved must open whole, with the figures that it gave."""

import json
import shutil
from pathlib import Path

import pytest

import vm0039
from tests.importing.exports import Desk
from tests.support.commands import run, run_json, snapshot
from tests.support.projects import edit

SAVED = Path(__file__).parents[1] / "fixtures/release-f174c95"
RESULT = json.loads((SAVED / "result.json").read_text(encoding="utf-8"))
RECEIVED = ("tickets.csv", "timecards.csv", "fuel.csv", "bills.csv", "jobs.xlsx")
pytestmark = pytest.mark.usefixtures("without_pdf")


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(SAVED / "project", tmp_path / "project")


def figures(document):
    by_site = {(site["site"], key): site[key] for site in document["sites"] for key in ("amount_t", "reductions_tco2e")}
    return document["totals"] | by_site


def assert_same_figures(document):
    assert figures(document) == pytest.approx(figures(RESULT), rel=1e-12)


def rows_of(project):
    return {name: content for name, content in snapshot(project).items() if "receipts/" not in name}


def test_the_project_opens_with_its_warnings(project):
    document = run_json("calc", project)
    assert_same_figures(document)
    assert {found["code"] for found in RESULT["findings"]} <= {found["code"] for found in document["findings"]}
    assert "in report.docx are current" in run("check", project).stdout


def test_the_submission_verifies():
    document = run_json("verify", SAVED / "submission.zip")
    assert document["verified"]
    assert document["totals"] == pytest.approx(RESULT["totals"], rel=1e-12)
    assert document["word_report"]["mismatches"] == []


def test_the_earlier_submission_verifies_and_starts_the_same_period(tmp_path):
    run("next", SAVED / "earlier-submission.zip", tmp_path / "next")
    claimed = "earlier/claimed-2025-12-31.csv"
    assert (tmp_path / "next" / claimed).read_bytes() == (SAVED / "project" / claimed).read_bytes()


def test_the_next_period_keeps_every_mapping(tmp_path):
    run("next", SAVED / "submission.zip", tmp_path / "next")
    assert len(list((tmp_path / "next/mappings").iterdir())) == len(RECEIVED)


def test_the_word_report_refreshes_and_packs(project, tmp_path):
    written = vm0039.report(project, tmp_path / "out", form=project / "report.docx")
    shutil.copyfile(next(file for file in written.files if file.suffix == ".docx"), project / "refreshed.docx")
    edit(project / "project.yaml", "word_report: report.docx", "word_report: refreshed.docx")
    verdict = vm0039.verify(vm0039.pack(project, tmp_path / "again.zip").path)
    assert verdict.verified
    assert_same_figures(verdict.result.to_dict())


@pytest.mark.parametrize("name", RECEIVED)
def test_importing_a_file_again_changes_no_row(project, name):
    outcome = vm0039.import_file(project, project / "received" / name)
    assert (outcome.failed, outcome.added) == (False, {})
    assert "import-differs" not in {found.code for found in outcome.findings}
    assert rows_of(project) == rows_of(SAVED / "project")


@pytest.mark.parametrize("name", RECEIVED)
def test_a_redo_gives_the_same_figures_and_keeps_the_edited_row(project, name):
    run("import", project, project / "received" / name, "--redo")
    assert_same_figures(run_json("calc", project))
    assert 4.5 in vm0039.load(project).equipment.numbers("hours")
    if name != "timecards.csv":
        assert rows_of(project) == rows_of(SAVED / "project")


def test_a_redo_takes_the_old_void_rows_out_of_a_file_that_was_edited(tmp_path):
    desk, saved = Desk(tmp_path), SAVED.with_name("release-f174c95-voids")
    imported = shutil.copytree(saved / "imported", desk.project / "imported")
    shutil.copy(saved / "days.mapping.yaml", tmp_path)
    shutil.copy(imported / "originals/days.csv", tmp_path)
    edit(imported / "loads-days.csv", ",22,", ",19,")
    edit(imported / "materials-days.csv", ",40,", ",25,")
    assert "[import-differs]" in desk.bring(None, name="days.csv").stderr
    assert desk.total("loads", "weight") == 20 + 21 + 19 + 23
    for _ in range(2):
        desk.bring(None, "--redo", name="days.csv")
        assert sorted(desk.rows("loads", "ticket", "weight")) == [("1", 20), ("3", 19)]
        assert sorted(desk.rows("materials", "material", "quantity")) == [("cement", 5 + 3), ("water", 25)]
