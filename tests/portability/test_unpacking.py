"""A submission that was unpacked and zipped again holds the same files, and nothing can hide among them."""

import hashlib
import types
import zipfile

import pytest

from tests.support.commands import run, snapshot
from tests.support.zips import zipped
from vm0039.audit.submission import archive
from vm0039.records.findings import InputError

APPLE_DOUBLE = b"\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X        " + bytes(100)
LITTER = {
    "__MACOSX/": b"",
    "__MACOSX/inputs/._log.txt": APPLE_DOUBLE,
    "inputs/._log.txt": APPLE_DOUBLE,
    ".DS_Store": b"\x00\x00\x00\x01Bud1" + bytes(6000),
    "inputs/Thumbs.db": b"\xd0\xcf\x11\xe0" + bytes(500),
    "desktop.ini": "\r\n[.ShellClassInfo]\r\nIconResource=C:\\folder.ico,0\r\n".encode("utf-16"),
}


def sealed(*names):
    lines = [f"{hashlib.sha256(b'made up').hexdigest()}  {name}\n" for name in names]
    return dict.fromkeys(names, b"made up") | {archive.MANIFEST: "".join(lines).encode()}


def opened(content, folder):
    (folder / "again.zip").write_bytes(content)
    with archive.unpacked(folder / "again.zip") as unpacked:
        return snapshot(unpacked)


FILES = sealed("inputs/log.txt", "inputs/Pe\u00f1a.txt", "inputs/Jose\u0301.txt")


@pytest.mark.parametrize(
    "rename",
    [
        str,
        "submission/{}".format,
        "./{}".format,
        lambda name: name.replace("/", "\\"),
        lambda name: name.replace("\u00f1", "n\u0303"),
        lambda name: name.replace("e\u0301", "\u00e9"),
    ],
)
def test_rezipping_changes_nothing(rename, tmp_path):
    assert opened(zipped({rename(name): body for name, body in FILES.items()} | LITTER), tmp_path) == FILES


@pytest.mark.parametrize("stored", [b"Pe\xc3\xb1a", b"Pen\xcc\x83a", b"Pe\xa4a"])
def test_names_without_the_utf8_flag_are_read(stored, tmp_path):
    files, stand_in = sealed("Pe\u00f1a"), "Q" * len(stored)
    content = zipped({name.replace("Pe\u00f1a", stand_in): body for name, body in files.items()})
    assert opened(content.replace(stand_in.encode(), stored), tmp_path) == files


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("__MACOSX/opinion.txt", b"Approved"),
        ("__MACOSX/._opinion.txt", b"Verra has approved this report, and 941 credits."),
        ("__MACOSX/._opinion.pdf", APPLE_DOUBLE + b"%PDF-1.7"),
        (".DS_Store", b"PK\x03\x04"),
    ],
)
def test_a_document_is_never_taken_for_litter(name, body, tmp_path):
    assert opened(zipped(FILES | {name: body}), tmp_path)[name] == body


def test_a_file_beside_the_wrapping_folder_is_not_overlooked(tmp_path):
    with pytest.raises(InputError, match="is missing"):
        opened(zipped({f"top/{name}": body for name, body in FILES.items()} | {"opinion.pdf": b""}), tmp_path)


def test_two_forms_of_one_name_cannot_hide_each_other(tmp_path):
    with pytest.raises(InputError, match="same name"):
        opened(zipped(FILES | {"inputs/Pen\u0303a.txt": b"other"}), tmp_path)


def test_a_reserved_name_unpacks_except_on_windows(tmp_path, monkeypatch):
    files = sealed("inputs/aux.txt")
    monkeypatch.setattr(archive, "sys", types.SimpleNamespace(platform="linux"))
    assert opened(zipped(files), tmp_path) == files
    monkeypatch.setattr(archive, "sys", types.SimpleNamespace(platform="win32"))
    with pytest.raises(InputError, match="cannot be unpacked on this computer"):
        opened(zipped(files), tmp_path)


@pytest.mark.parametrize("names", [("log.txt", "Log.txt"), ("e/a.txt", "E/b.txt")])
def test_names_that_clash_on_this_system_are_explained(names, tmp_path, monkeypatch):
    extract = archive._extract

    def without_case(source, member, target):
        folder = target.parents[member.filename.count("/")]
        extract(source, member, folder / member.filename.lower())

    monkeypatch.setattr(archive, "_extract", without_case)
    with pytest.raises(InputError, match="differ only in capitals"):
        opened(zipped(sealed(*names)), tmp_path)


def test_a_file_cited_in_another_case_packs_and_verifies_from_a_mac(road, tmp_path, without_pdf):
    (road / "evidence").rename(road / "Evidence")
    run("pack", road, "-o", tmp_path / "packed.zip")
    with zipfile.ZipFile(tmp_path / "packed.zip") as packed:
        files = {f"packed/{name}": packed.read(name) for name in packed.namelist()}
    assert [name for name in files if "daily-log" in name] == ["packed/inputs/Evidence/daily-log.txt"]
    (tmp_path / "again.zip").write_bytes(zipped(files | LITTER))
    run("verify", tmp_path / "again.zip")
