"""A command that is stopped at any rename leaves its work done or not done."""

import contextlib
import itertools
import json
import os
import shutil
import stat
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import vm0039
from tests.importing.exports import Desk
from tests.support.commands import run, snapshot
from tests.support.page import Page
from tests.support.projects import edit
from tests.support.submissions import problems
from vm0039.base import writing
from vm0039.base.folder_locks import LOCK, FolderBusyError
from vm0039.base.journal import PartlyWrittenError
from vm0039.base.writing import locked, recover, recovery_notices, write_files
from vm0039.project.settings_saving import SettingsFile

pytestmark = pytest.mark.usefixtures("without_pdf")
OLD_ZIP = Path(__file__).parents[1] / "fixtures/submission-format-1.zip"
TICKETS = "Ticket,Date,Job,Product,Net (t)\n1,7/14/2025,A,FSB Base,20\n2,7/14/2025,A,FSB Base,21\n"
EARLIER = {"a.txt": b"earlier a", "b.txt": b"earlier b", "stale.txt": b"earlier c"}
FRESH = {"a.txt": b"fresh a", "a2/c.txt": b"fresh c", "b.txt": b"fresh b"}
KILLED_WRITER = f"""
import itertools, os, pathlib, sys
from vm0039.base.writing import write_files

replace, calls = os.replace, itertools.count()
os.replace = lambda *paths: os._exit(9) if next(calls) == int(sys.argv[2]) else replace(*paths)
write_files(pathlib.Path(sys.argv[1]), {FRESH}, replace=True, stale=["stale.txt"])
"""


@pytest.fixture(autouse=True)
def _no_notices_from_other_tests():
    recovery_notices()
    yield
    recovery_notices()


@pytest.fixture
def stops(tmp_path_factory):
    """Copies a folder just before and after each rename. A copy is what a kill would leave, and one run gives all."""

    @contextlib.contextmanager
    def watching(folder):
        copies, replace = [], os.replace

        def copy():
            # Windows does not let a held lock be read.
            to = tmp_path_factory.mktemp("stop") / folder.name
            copies.append(shutil.copytree(folder, to, ignore=shutil.ignore_patterns(LOCK)))

        def watched(source, target):
            if not copies:
                copy()
            replace(source, target)
            copy()

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(os, "replace", watched)
            yield copies
        assert copies

    return watching


@pytest.fixture
def stopped(tmp_path, stops):
    """FRESH on its way in. Copy 4 has the new a.txt, the earlier b.txt, and no stale.txt."""
    write_files(tmp_path, EARLIER, replace=False)
    with stops(tmp_path) as copies:
        write_files(tmp_path, FRESH, replace=True, stale=["stale.txt"])
    return copies


def assert_done_or_not(copies, before, after, next_command):
    """Only the last rename makes it done, and nothing hidden stays behind."""
    assert before != after
    for copy in copies:
        next_command(copy)
    assert [snapshot(copy) for copy in copies] == [before] * (len(copies) - 1) + [after]


def test_a_process_is_killed_at_every_rename(tmp_path):
    for renames in itertools.count():
        folder = tmp_path / str(renames)
        write_files(folder, EARLIER, replace=False)
        code = subprocess.run([sys.executable, "-c", KILLED_WRITER, folder, str(renames)], check=False).returncode
        if code == 0:
            break
        assert code == 9
        recover(folder)
        assert snapshot(folder) == EARLIER and not (folder / "a2").exists()
    assert renames == 7 and snapshot(folder) == FRESH  # the intent, three files out and three in


@pytest.mark.parametrize("options", [(), ("--xlsx",)])
def test_a_save_is_one_rename_and_keeps_the_mode(tmp_path, stops, options):
    run("init", tmp_path, *options)
    file, before = SettingsFile(tmp_path), snapshot(tmp_path)
    file.path.chmod(0o600)
    mode = stat.S_IMODE(file.path.stat().st_mode)
    with stops(tmp_path) as copies:
        file.save({("name",): "Elm Street"}, file.digest)
    assert len(copies) == 2 and stat.S_IMODE(file.path.stat().st_mode) == mode
    assert {stat.S_IMODE(draft.stat().st_mode) for draft in copies[0].rglob(file.path.name)} == {mode}
    assert_done_or_not(copies, before, snapshot(tmp_path), SettingsFile)


def test_an_import_and_a_redo(tmp_path, stops):
    desk = Desk(tmp_path)
    before = snapshot(desk.project)
    with stops(desk.project) as copies:
        desk.bring(TICKETS, "--haul", "A=11")
    assert_done_or_not(copies, before, snapshot(desk.project), vm0039.load)
    # The guessed mapping was saved first, and repeating the command with it gives the same rows.
    run("import", copies[3], tmp_path / "export.csv", "--haul", "A=11")
    for name in ("imported/loads-export.csv", "imported/trips-export.csv"):
        assert (copies[3] / name).read_bytes() == (desk.project / name).read_bytes()

    edit(desk.project / "imported/loads-export.csv", ",21,", ",19,")
    desk.correct("haul_miles: 11.0", "haul_miles: 30")
    before = snapshot(desk.project)
    with stops(desk.project) as copies:
        desk.bring(None, "--redo")
    assert_done_or_not(copies, before, snapshot(desk.project), vm0039.load)


def test_pack_over_an_earlier_zip(road, tmp_path, stops):
    out = tmp_path / "out"
    write_files(out, {"road.zip": b"earlier"}, replace=False)
    with stops(out) as copies:
        run("pack", road, "-o", out / "road.zip", "--force")
    assert [(copy / "road.zip").read_bytes() for copy in copies] == [b"earlier", (out / "road.zip").read_bytes()]


def test_next_can_be_repeated(tmp_path, stops):
    with stops(tmp_path / "next") as copies:
        run("next", OLD_ZIP, tmp_path / "next")
    after = snapshot(tmp_path / "next")
    almost = copies.pop(-2)
    assert "undone" in run("next", OLD_ZIP, almost).stderr and snapshot(almost) == after
    assert_done_or_not(copies, {}, after, recover)


def test_undoing_can_itself_be_stopped(stopped, stops):
    with stops(stopped[-2]) as copies:
        recover(stopped[-2])
    for copy in copies:
        recover(copy)
        assert snapshot(copy) == EARLIER


def test_an_edit_to_a_new_file_has_the_work_finished(stopped, stops):
    (stopped[4] / "a.txt").write_bytes(b"edited")
    with stops(stopped[4]) as copies:
        recover(stopped[4])
    for copy in copies:
        recover(copy)
        assert snapshot(copy) == FRESH | {"a.txt": b"edited"}
    assert "finished" in recovery_notices()[0]


def test_an_edit_to_an_earlier_file_is_kept(stopped):
    (stopped[4] / "b.txt").write_bytes(b"edited")
    recover(stopped[4])
    assert snapshot(stopped[4]) == EARLIER | {"b.txt": b"edited"}


def test_edits_on_both_sides_are_left_to_the_user(stopped):
    folder = stopped[4]
    for name in ("a.txt", "b.txt"):
        (folder / name).write_bytes(b"edited")
    before = snapshot(folder)
    assert "Move b.txt out of the folder" in run("check", folder, code=1).output
    assert snapshot(folder) == before
    (folder / "b.txt").unlink()
    recover(folder)
    assert snapshot(folder) == FRESH | {"a.txt": b"edited"}


@pytest.mark.parametrize("name", ["../outside.txt", "", None])
def test_a_damaged_intent_moves_nothing(stopped, name):
    (intent,) = stopped[4].glob("*/intent.json")
    content = json.loads(intent.read_text())
    content["files"][0]["name"] = name
    intent.write_text(json.dumps(content))
    before = snapshot(stopped[4].parent)
    with pytest.raises(PartlyWrittenError, match="damaged"):
        recover(stopped[4])
    assert snapshot(stopped[4].parent) == before


def test_a_submission_may_not_hold_unfinished_work(tmp_path):
    found = problems({"inputs/.vm0039-work-0/intent.json": b"{}"}, tmp_path)
    assert {code for code, _ in found} == {"unsafe-archive"}


def test_the_page_says_once_what_it_undid(road, stops):
    page = Page(road.parent)
    with stops(road) as copies:
        write_files(road, {"project.yaml": b"", "sites.csv": b""}, replace=True)
    assert not (copies[2] / "project.yaml").exists()
    copies[2].rename(road.with_name("elm-street"))
    shown = page.get("/projects").text
    assert "have been undone" in shown and "/project/elm-street/" in shown
    assert "have been undone" not in page.get("/projects").text


def test_the_hidden_copies_of_version_0_1_are_named(road):
    hidden = road / ".vm0039-0123abcd"
    hidden.mkdir()
    shutil.copy(road / "sites.csv", hidden)
    assert "unfinished-write" in {found.code for found in vm0039.load(road).findings}
    (road / "project.yaml").rename(hidden / "project.yaml")
    assert ".vm0039-0123abcd has project.yaml, sites.csv" in run("check", road, code=1).output


def test_an_import_waits_for_another_writer_before_it_reads(tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "_WAIT_SECONDS", 0)
    desk, errors = Desk(tmp_path), []

    def bring():
        try:
            vm0039.import_file(desk.project, tmp_path / "not-read.csv")
        except FolderBusyError as error:
            errors.append(str(error))

    with locked(desk.project):
        other = threading.Thread(target=bring)
        other.start()
        other.join()
    assert len(errors) == 1 and "Another vm0039 command" in errors[0]


def test_the_bytes_and_the_intent_reach_the_disk_before_any_rename(tmp_path, monkeypatch):
    flushed, fsync, replace = set(), os.fsync, os.replace

    def flushing(descriptor):
        flushed.add(os.fstat(descriptor).st_ino)
        fsync(descriptor)

    def renaming(source, target):
        assert source.stat().st_ino in flushed
        replace(source, target)

    monkeypatch.setattr(os, "fsync", flushing)
    monkeypatch.setattr(os, "replace", renaming)
    write_files(tmp_path, FRESH, replace=False)
    assert snapshot(tmp_path) == FRESH
