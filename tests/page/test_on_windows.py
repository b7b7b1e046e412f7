"""What an ordinary Windows PC does to the page. Locks and the registry are mocked."""

import errno
import io
import mimetypes
import os
from pathlib import Path

import pytest
from lxml import html

from tests.page.test_typing import started
from tests.support.page import TOKEN, Page
from vm0039.page.app import create_app


def lock(patch, name):
    """As Excel holds a workbook in OneDrive: it can be listed, and not opened."""
    real_open = Path.open

    def refusing(path, *args, **options):
        if path.name == name:
            raise PermissionError(errno.EACCES, "Permission denied", str(path))
        return real_open(path, *args, **options)

    patch.setattr(Path, "open", refusing)


@pytest.mark.parametrize("tab", ["", "findings"])
@pytest.mark.parametrize("name", ["project.xlsx", "materials.csv"])
def test_a_locked_file_is_read_again_once_it_is_let_go(tmp_path, tab, name):
    page, _ = started(tmp_path, as_workbook=name == "project.xlsx")
    with pytest.MonkeyPatch.context() as patch:
        lock(patch, name)
        shown = page.get(f"/project/road/{tab}")
        assert "Permission denied" in shown.text
        watched = html.fromstring(shown.text).body.attrib
        assert page.get(watched["data-watch"]).json["state"] == watched["data-state"]
    assert page.get(watched["data-watch"]).json["state"] != watched["data-state"]
    assert "Permission denied" not in page.get(f"/project/road/{tab}").text


def test_a_locked_contractors_file_is_tried_again(tmp_path):
    page, _ = started(tmp_path)
    page.post("/project/road/files", files=(io.BytesIO(b"Ticket,Net (lb)\n1,40000\n"), "t.csv"))
    with pytest.MonkeyPatch.context() as patch:
        lock(patch, "t.csv")
        assert "Permission denied" in page.get("/project/road/files/t.csv").text
    assert "Permission denied" not in page.get("/project/road/files/t.csv").text


@pytest.mark.parametrize("keeps_its_time", [False, pytest.param(True, marks=pytest.mark.skipif("os.name == 'nt'"))])
def test_an_edit_that_keeps_the_size_drops_the_old_credits(tmp_path, keeps_its_time):
    page, folder = started(tmp_path)
    assert 'id="credits">541<' in page.get("/project/road/").text
    file = folder / "materials.csv"
    before = file.stat()
    # 20 t less bitumen, at 0.48, adds 9.6 tCO2e to 541.45.
    file.write_bytes(file.read_bytes().replace(b"220,t", b"200,t"))
    if keeps_its_time:
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert file.stat().st_size == before.st_size
    assert 'id="credits">551<' in page.get("/project/road/").text


@pytest.mark.parametrize("name", ["~notes.csv", ".notes.csv", "~ .~notes.csv"])
def test_an_upload_named_like_a_temporary_file_is_listed(tmp_path, name):
    page, _ = started(tmp_path)
    listing = page.post("/project/road/files", files=(io.BytesIO(b"a,b\n1,2\n"), name))
    assert html.fromstring(listing.text).xpath("//th[@scope='row']/a/text()") == ["notes.csv"]


def test_a_submission_named_in_capitals_is_listed(tmp_path):
    page = Page(tmp_path)
    page.post("/verify", submission=(io.BytesIO(b"not a zip"), "CLAIM.ZIP"))
    assert "CLAIM.ZIP" in page.get("/verify").text


@pytest.mark.parametrize(("name", "expected"), [("page.js", "text/javascript"), ("page.css", "text/css")])
def test_the_registry_does_not_decide_a_files_type(tmp_path, monkeypatch, name, expected):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/plain", None))
    with Page(tmp_path).get(f"/static/{name}") as answer:
        assert (answer.status_code, answer.mimetype) == (200, expected)


@pytest.mark.parametrize(
    ("port", "host", "origin", "status"),
    [
        (80, "127.0.0.1", "http://127.0.0.1", 200),
        (80, "localhost", "http://localhost", 200),
        (80, "127.0.0.1:80", "http://127.0.0.1", 200),
        (80, "127.0.0.1", "http://127.0.0.1:8039", 403),
        (80, "other.example", "http://other.example", 403),
        (8039, "127.0.0.1", "http://127.0.0.1", 403),
        (8039, "127.0.0.1:8039", "http://127.0.0.1", 403),
    ],
)
def test_only_port_80_may_be_left_out(tmp_path, port, host, origin, status):
    client = create_app(tmp_path, TOKEN, port).test_client()
    assert client.get(f"/projects?token={TOKEN}", headers={"Host": host, "Origin": origin}).status_code == status
