import os
import subprocess
import sys

import pytest

import vm0039
from tests.support.commands import run, run_json, snapshot
from tests.support.projects import EXAMPLE_NAMES, append, edit


def test_version():
    assert run("--version").stdout == f"vm0039 {vm0039.__version__}\n"


@pytest.mark.parametrize("arguments", [("calc",), ("report", "x"), ("init", "x", "--example", "nope"), ("nope",)])
def test_wrong_usage_exits_2(arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(*arguments, code=2).stdout == ""
    assert snapshot(tmp_path) == {}


def test_init_copies_each_example(tmp_path):
    for name, credits in zip(EXAMPLE_NAMES, (541, 76, 1762), strict=True):
        run("init", tmp_path / name, "--example", name)
        assert run_json("calc", tmp_path / name)["totals"]["credits"] == credits


def test_a_blank_project_says_what_to_fill_in(tmp_path):
    run("init", tmp_path)
    findings = run_json("check", tmp_path, code=1)["findings"]
    assert {finding["code"] for finding in findings} == {"missing-value", "no-sites"}
    assert {"name", "monitoring_period.end"} < {finding["column"] for finding in findings}


@pytest.mark.parametrize("name", ["trips.csv", "project.yaml", "project.xlsx"])
def test_init_overwrites_nothing(tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert name in run("init", tmp_path, code=1).stderr
    assert snapshot(tmp_path) == {name: b"mine"}


def test_calc_puts_results_on_stdout_and_doubts_on_stderr(example):
    outcome = run("calc", example("patching-ccpr"))
    assert outcome.stdout.endswith("Net reduction 76.06 tCO2e: 76 credits\n")
    assert "[tonnes-unsupported]" in outcome.stderr
    assert "warning" not in outcome.stdout


def test_every_error_comes_in_one_run_with_no_figure(road):
    edit(road / "materials.csv", "220,t", "lots,t")
    edit(road / "trips.csv", "50,mi", "50,leagues")
    edit(road / "equipment.csv", "Rollers", "Zamboni")
    edit(road / "project.yaml", "vcs_id", "vcs_idd")
    document = run_json("calc", road, code=1)
    assert list(document) == ["format", "findings"]
    assert [(f["file"], f["row"], f["column"]) for f in document["findings"]] == [
        ("equipment.csv", 4, "equipment"),
        ("materials.csv", 2, "quantity"),
        ("project.yaml", 5, "vcs_idd"),
        ("trips.csv", 2, "unit"),
    ]
    assert run("calc", road, code=1).stdout == ""


def test_strict_fails_on_warnings_alone(example):
    road = example("complete-road")
    assert "0 errors, 0 warnings" in run("check", road, "--strict").stdout
    append(road / "materials.csv", "TRAIN,water,0,t,,,,Daily log")
    run("check", road)
    assert "zero-stated" in run("check", road, "--strict", code=1).stdout


def test_a_missing_project_is_a_message(tmp_path):
    assert "does not exist" in run("calc", tmp_path / "nope", code=1).stderr


def test_names_cannot_steer_the_terminal(road):
    for table in ("sites", "trips", "equipment"):
        edit(road / f"{table}.csv", "CR-12", "CR\x1b]0;x\x07[red]")
    assert "CR ]0;x [red]" in run("calc", road).stdout


@pytest.mark.parametrize(
    "word, text",
    [("cement", "0.83"), ("Portland", "0.83"), ("reclaimer", "901.4"), ("rfce", "599.17"), ("trencher", "1.3;")],
)
def test_factors(word, text):
    assert text in run("factors", word).stdout


def test_factors_that_match_nothing():
    assert '"cement"' in run("factors", "cemnet", code=1).stderr


def test_progress_shows_on_a_terminal_alone(road):
    pty = pytest.importorskip("pty")
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "vm0039", "calc", str(road)]
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.close(terminal)
    assert "Reading" in os.read(screen, 4096).decode()
    os.close(screen)
    assert "Reading" not in run("calc", road).stderr
