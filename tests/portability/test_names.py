"""File names mean the same on every system."""

import zipfile
from pathlib import PureWindowsPath

import pytest

from vm0039.audit.submission.archive import seal, unportable_names
from vm0039.base.file_names import in_order
from vm0039.base.writing import write_files
from vm0039.importing.history.originals import free_name
from vm0039.project.named_files import evidence_files
from vm0039.project.project_files import find_sources

COMPOSED, DECOMPOSED = "Pe\u00f1a", "Pen\u0303a"


def put(folder, *names):
    write_files(folder, dict.fromkeys(names, b"made up"), replace=False)


def cited(folder, text):
    return [(file.name, file.state) for file in evidence_files([text], folder)[text]]


def test_windows_paths_sort_as_on_linux():
    names = ["trips-September.csv", "trips-august.csv", "x/b", "x-1/a"]
    assert [path.as_posix() for path in in_order(map(PureWindowsPath, reversed(names)))] == names


@pytest.mark.parametrize("real", [f"evidence/{COMPOSED}.pdf", f"Evidence/{DECOMPOSED}.PDF"])
@pytest.mark.parametrize("typed", [f"evidence/{COMPOSED}.pdf", f"EVIDENCE\\{DECOMPOSED.upper()}.pdf"])
def test_a_cited_file_is_found_under_its_real_name(tmp_path, real, typed):
    put(tmp_path, real)
    assert cited(tmp_path, typed) == [(real, "found")]


def test_files_that_differ_only_in_case_are_told_apart(tmp_path):
    for name in ("log.txt", "Log.txt"):
        (tmp_path / name).touch()
    if len(list(tmp_path.iterdir())) == 1:
        pytest.skip("this file system ignores case")
    assert cited(tmp_path, "log.txt; Log.txt; LOG.txt") == [
        ("log.txt", "found"),
        ("Log.txt", "found"),
        ("LOG.txt", "missing"),
    ]


def test_imported_rows_are_found_in_any_case(road):
    put(road, "Imported/trips-august.csv", "Imported/trips-September.csv")
    assert find_sources(road).files[-2:] == ["Imported/trips-September.csv", "Imported/trips-august.csv"]


def test_an_import_avoids_a_name_that_differs_only_in_case(tmp_path):
    put(tmp_path, "imported/originals/Tickets.csv")
    assert free_name(tmp_path / "imported", "originals/tickets", ".csv") == "imported/originals/tickets-2.csv"


@pytest.mark.parametrize(
    "name",
    [
        *("aux.txt", "e/NUL", "com1.tar.gz", "Con/a.pdf", "why?.pdf", '4" lift.pdf', "a:b", "e./a", "e /a", "a\udcff"),
        *("x" * 201, "\u9053" * 90, "E/other.txt", "e/LOG.txt", f"e/{DECOMPOSED}.txt"),
    ],
    ids=ascii,
)
def test_a_name_that_windows_cannot_unpack_is_an_error(name):
    found = unportable_names(["e/log.txt", f"e/{COMPOSED}.txt", name])
    assert [(finding.level, finding.file) for finding in found] == [("error", name)]


def test_ordinary_names_are_portable():
    assert unportable_names(["auxiliary.txt", "com10.pdf", "e/a.aux", "e/Job #4 (Łódź).pdf", "e/a.aux"]) == []


def test_the_zip_does_not_record_the_system(tmp_path, monkeypatch):
    put(tmp_path / "files", "b.txt", "C.txt")
    seal(tmp_path / "files", tmp_path / "here.zip")
    with monkeypatch.context() as patch:
        patch.setattr(zipfile.sys, "platform", "win32")
        seal(tmp_path / "files", tmp_path / "windows.zip")
    assert (tmp_path / "windows.zip").read_bytes() == (tmp_path / "here.zip").read_bytes()
