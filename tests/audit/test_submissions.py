import hashlib
import io
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.support.commands import run, run_json, snapshot
from tests.support.programs import program
from tests.support.projects import central_plant, edit, save
from tests.support.submissions import members, problems, replaced, resealed, zipped
from vm0039.audit.submission import archive, label
from vm0039.base.installation import EXAMPLES
from vm0039.reference import egrid

FIXTURES = Path(__file__).parents[1] / "fixtures"
pytestmark = pytest.mark.xdist_group("submission")


@pytest.fixture(scope="module")
def packed(tmp_path_factory):
    path = tmp_path_factory.mktemp("packed") / "road.zip"
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "weasyprint", None)
        patch.setenv("VM0039_BROWSER", "none")
        return path, run("pack", EXAMPLES / "one-road-cir", "-o", path).stdout.split()[-1]


def test_a_submission_holds_everything_and_verifies(packed, tmp_path):
    path, fingerprint = packed
    files = members(path)
    assert {name[7:]: content for name, content in files.items() if name.startswith("inputs/")} == snapshot(
        EXAMPLES / "one-road-cir"
    )
    assert {
        "result.json",
        "calculations.xlsx",
        "sites.kml",
        "reference_data/units.yaml",
    } < files.keys()
    assert fingerprint == hashlib.sha256(files["manifest.sha256"]).hexdigest()
    document = run_json("verify", path, "--fingerprint", fingerprint)
    assert (document["verified"], document["same_build"], document["totals"]["credits"]) == (True, True, 541)
    zipfile.ZipFile(path).extractall(tmp_path)
    subprocess.run([program("sha256sum", "sha256sum"), "--strict", "-c", "manifest.sha256"], cwd=tmp_path, check=True)


def test_each_changed_missing_and_added_file_is_named(packed, tmp_path):
    files = members(packed[0])
    files["inputs/evidence/daily-log.txt"] += b"more"
    files["inputs/extra.pdf"] = b""
    del files["sites.kml"]
    assert problems(files, tmp_path) == {
        ("file-changed", "inputs/evidence/daily-log.txt"),
        ("file-added", "inputs/extra.pdf"),
        ("file-missing", "sites.kml"),
    }


def test_a_changed_input_no_longer_gives_the_outputs(packed, tmp_path):
    files = members(packed[0])
    files["inputs/materials.csv"] = replaced(files["inputs/materials.csv"], b"220", b"200")
    assert {file for _, file in problems(resealed(files), tmp_path)} == {
        "result.json",
        "calculations.xlsx",
        "monitoring-report.html",
        "sites.kml",
    }


def test_swapped_evidence_shows_only_in_the_fingerprint(packed, tmp_path):
    files = members(packed[0]) | {"inputs/evidence/daily-log.txt": b"another log"}
    path = zipped(resealed(files), tmp_path / "swapped.zip")
    assert "[fingerprint-differs]" in run("verify", path, "--fingerprint", packed[1], code=1).stderr


@pytest.mark.parametrize("name", ["../escape", "/tmp/escape", "inputs/../../escape", "C:/escape", "a\\..\\..\\escape"])
def test_a_member_cannot_reach_outside(packed, tmp_path, name):
    assert problems(members(packed[0]) | {name: b"x"}, tmp_path) == {("unsafe-archive", str(tmp_path / "forged.zip"))}


def test_a_link_is_refused(tmp_path):
    link = zipfile.ZipInfo("inputs")
    link.external_attr = 0o120777 << 16
    assert {code for code, _ in problems({link: b"/etc"}, tmp_path)} == {"unsafe-archive"}


def test_an_oversized_archive_is_refused_before_unpacking(tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "SUSPECT_BYTES", 2**20)
    monkeypatch.setattr(shutil, "copyfileobj", lambda *_: pytest.fail("it was unpacked"))
    assert {code for code, _ in problems({"zeros": bytes(2**22)}, tmp_path)} == {"limit-exceeded"}


@pytest.mark.parametrize("content", [b"", b"not a zip", zipped({"a.txt": b""}, io.BytesIO()).getvalue()])
def test_what_is_no_submission(tmp_path, content):
    (tmp_path / "a.zip").write_bytes(content)
    assert "[bad-submission]" in run("verify", tmp_path / "a.zip", code=1).stderr


def test_evidence_outside_the_project_is_not_packed(road, tmp_path, without_pdf):
    (tmp_path / "secret.txt").write_text("SECRET")
    (road / "link.txt").symlink_to(tmp_path / "secret.txt")
    edit(road / "materials.csv", "evidence/deliveries.txt", "../secret.txt; link.txt")
    assert "[evidence-missing]" in run("pack", road, "-o", tmp_path / "a.zip").stderr
    assert not [name for name, content in members(tmp_path / "a.zip").items() if b"SECRET" in content]


def test_pack_overwrites_only_when_told(tmp_path, without_pdf):
    run("init", tmp_path / "book", "--example", "one-road-cir", "--xlsx")
    (tmp_path / "a.zip").write_text("sent last week")
    run("pack", tmp_path / "book", "-o", tmp_path / "a.zip", code=1)
    assert (tmp_path / "a.zip").read_text() == "sent last week"
    run("pack", tmp_path / "book", "-o", tmp_path / "a.zip", "--force")
    assert run_json("calc", tmp_path / "a.zip")["totals"]["credits"] == 541


def test_it_verifies_after_a_newer_egrid_ships(tmp_path, monkeypatch, without_pdf):
    project = central_plant()
    del project["settings"]["egrid_edition"]
    run("pack", save(project, tmp_path / "project"), "-o", tmp_path / "a.zip")
    before, newest = run_json("calc", tmp_path / "project")["totals"], egrid.load_egrid(egrid.egrid_editions()[-1])
    later = shutil.copytree(newest.file.parent, tmp_path / "egrid")
    text = newest.file.read_text().replace(newest.edition, "eGRID2099")
    (later / "eGRID2099.yaml").write_text(re.sub(r"RFCE: \[[\d.]+", "RFCE: [1", text))
    monkeypatch.setattr(egrid, "_FOLDER", later)
    monkeypatch.setattr(label, "installed_build", lambda: "later")
    assert run_json("calc", tmp_path / "project")["totals"] != before
    assert run_json("verify", tmp_path / "a.zip")["totals"] == before


def test_the_format_1_fixture_still_verifies():
    """Never pack it again: it stands for the submissions that users already hold."""
    document = run_json("verify", FIXTURES / "submission-format-1.zip")
    assert (document["verified"], document["totals"]["credits"]) == (True, 1762)
    assert {"calculations.xlsx", "monitoring-report.html", "monitoring-report.pdf"} <= set(document["unchecked"])
