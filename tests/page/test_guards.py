"""The guards, against our own server."""

import http.client
import io
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

from tests.support.page import Page
from tests.support.projects import in_place, save, with_site
from vm0039.base.installation import EXAMPLES

pytestmark = pytest.mark.xdist_group("server")
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def address():
    command = [sys.executable, "-m", "vm0039", "serve", EXAMPLES / "one-road-cir", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        yield urlsplit(server.stdout.readline().strip())
        server.terminate()


def ask(address, path, method="GET", **headers):
    connection = http.client.HTTPConnection(address.hostname, address.port, timeout=30)
    connection.request(method, path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    answer = connection.getresponse()
    answer.read()
    connection.close()
    return answer


def test_the_start_address_opens_on_the_credits(address):
    answer = ask(address, f"/?{address.query}")
    assert (address.hostname, answer.status) == ("127.0.0.1", 302)
    assert answer.getheader("Location").startswith("/project/-/")
    assert "HttpOnly" in answer.getheader("Set-Cookie") and "SameSite=Strict" in answer.getheader("Set-Cookie")
    assert "default-src 'none'" in answer.getheader("Content-Security-Policy")


@pytest.mark.parametrize(
    "path", ["/", "/projects?token=wrong", "/static/page.css", "/download/sites.csv", "/?token=%C3%A9"]
)
def test_nothing_is_served_without_the_token(address, path):
    answer = ask(address, path)
    assert (answer.status, answer.getheader("Set-Cookie")) == (403, None)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "same-site"},
    ],
)
def test_another_host_or_origin_is_refused_even_with_the_cookie(address, headers):
    cookie = ask(address, f"/projects?{address.query}").getheader("Set-Cookie").partition(";")[0]
    assert ask(address, "/projects", Cookie=cookie).status == 200
    assert ask(address, "/projects", Cookie=cookie, **headers).status == 403
    assert ask(address, "/verify", "POST", Cookie=cookie, **headers).status == 403


def test_it_listens_on_loopback_alone(tmp_path):
    from vm0039.page import server

    def stop(_):
        raise InterruptedError

    bound, create = [], socket.create_server
    with pytest.MonkeyPatch.context() as patch, pytest.raises(InterruptedError):
        patch.setattr(socket, "create_server", lambda where: bound.append(where) or create(where))
        patch.setattr(server.waitress, "create_server", lambda *_, **__: None)
        server.serve(tmp_path, 0, stop)
    assert bound == [("127.0.0.1", 0)]


def test_it_reads_only_under_its_folder(tmp_path):
    save(in_place(), tmp_path / "outside")
    inside = save(in_place(), tmp_path / "given/road")
    (tmp_path / "given/link").symlink_to(tmp_path / "outside")
    page = Page(tmp_path / "given")
    for path in (
        "/project/..:outside/",
        "/project/link/",
        "/download/..:outside:sites.csv",
        "/download/link:sites.csv",
    ):
        assert page.get(path).status_code == 404
    (inside / "report").symlink_to(tmp_path / "outside")
    assert "leads out of the page" in page.post("/project/road/report").text
    assert not (tmp_path / "outside/result.json").exists()


def test_an_upload_stays_in_its_folder_and_replaces_nothing(tmp_path):
    page = Page(tmp_path)
    for content in (b"one", b"two", b"one"):
        page.post("/verify", submission=(io.BytesIO(content), "../..\\a.zip"))
    assert {path.name: path.read_bytes() for path in tmp_path.rglob("*.zip")} == {"a.zip": b"one", "a (2).zip": b"two"}


def test_a_large_upload_is_refused(tmp_path):
    page = Page(tmp_path)
    page.app.config["MAX_CONTENT_LENGTH"] = 1000
    answer = page.post("/verify", submission=(io.BytesIO(bytes(2000)), "a.zip"))
    assert (answer.status_code, list(tmp_path.iterdir())) == (413, [])
    assert "too large" in answer.text


def test_users_text_stays_text(tmp_path):
    project = with_site(in_place(), MARKUP, contractor=MARKUP, evidence=MARKUP, latitude=43, longitude=-89)
    project["settings"]["name"] = MARKUP
    page = Page(save(project, tmp_path))
    for path in ("", f"sites?find={MARKUP}", f"trace?site={MARKUP}", "row?file=sites.csv&row=3", "unsupported"):
        text = page.get(f"/project/-/{path}").text
        assert "&lt;img" in text and "<img" not in text
