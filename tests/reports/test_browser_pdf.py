import http.server
import io
import sys
import threading
from pathlib import Path

import pypdf
import pytest

from tests.support.commands import run, snapshot
from vm0039.reports.pdf import browser_pdf
from vm0039.reports.pdf.browser_pdf import browser_notes, find_browsers
from vm0039.reports.pdf.weasy_pdf import pdf_origin
from vm0039.reports.rendering import PdfUnavailable, to_pdf

needs_browser = pytest.mark.skipif(not find_browsers(), reason="No Edge, Chrome or Chromium is installed.")
needs_shell = pytest.mark.skipif(sys.platform == "win32", reason="The stand-in browser is a shell script.")


@pytest.fixture
def without_pango(monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)


def program(path, script=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return str(path)


def text_on(page):
    return " ".join(page.extract_text().split())


def blank_pdf(path):
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(path)


@needs_browser
def test_a_browser_prints_the_report_and_a_later_report_replaces_it(road, tmp_path, without_pango, monkeypatch):
    pdf = tmp_path / "out/monitoring-report.pdf"
    run("report", road, "-o", pdf.parent)
    pages = pypdf.PdfReader(pdf).pages
    assert "541.45" in text_on(pages[0])
    assert "Page 1 of" not in text_on(pages[0])
    assert list(pages[2].mediabox) == [0, 0, 612, 792]
    for number in (2, len(pages)):
        text = text_on(pages[number - 1])
        assert text.count("DRAFT · Monitoring Report") == 1
        assert f"Page {number} of {len(pages)}" in text
        assert "file:" not in text
    contents = pages[1].extract_text(extraction_mode="layout")
    listed = next(line for line in contents.splitlines() if "Sensitive" in line).split()[-1]
    assert "Appendix 1 Sensitive Information" in text_on(pages[int(listed) - 1])
    assert "your browser printed" in browser_notes(pdf.read_bytes())[0]
    monkeypatch.setenv("VM0039_BROWSER", "none")
    run("report", road, "-o", pdf.parent)
    assert not pdf.exists()


@needs_browser
@needs_shell
def test_the_next_browser_prints_with_no_scripts_and_loads_nothing(tmp_path, monkeypatch):
    requests = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def handle(self):
            requests.append(self.client_address)

    broken = program(tmp_path / "broken", "exit 1")
    monkeypatch.setattr(browser_pdf, "find_browsers", lambda: [broken, *find_browsers()])
    (tmp_path / "José's files #1").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "José's files #1"))
    (tmp_path / "other.css").write_text("p::after { content: 'OTHER' }")
    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        content = browser_pdf.print_page(
            "<style>@page { margin: 1in }</style>"
            f'<link rel="stylesheet" href="{(tmp_path / "other.css").as_uri()}">'
            '<div hidden><div class="running-title">A &#34;B&#34; \\ &lt;/style&gt;</div></div>'
            f'<p>Hi</p><script>document.write("RAN")</script><img src="http://127.0.0.1:{server.server_port}/a.png">'
        )
        server.shutdown()
    assert text_on(pypdf.PdfReader(io.BytesIO(content)).pages[0]).replace("Hi", "").strip() == 'A "B" \\ </style>'
    assert requests == []
    assert pdf_origin(content) is None
    assert list((tmp_path / "José's files #1").glob("vm0039-*")) == []


@needs_shell
@pytest.mark.parametrize("script", ["exit 0", "exec sleep 30", 'echo junk > "$out"', 'cp "$0.pdf" "$out"'])
def test_a_browser_that_does_not_print_our_page_gives_no_pdf(script, tmp_path, without_pango, monkeypatch):
    blank_pdf(tmp_path / "browser.pdf")
    find_output = 'for a; do case "$a" in --print-to-pdf=*) out="${a#*=}";; esac; done\n'
    monkeypatch.setenv("VM0039_BROWSER", program(tmp_path / "browser", find_output + script))
    monkeypatch.setattr(browser_pdf, "TIMEOUT_S", 0.2)
    with pytest.raises(PdfUnavailable, match="different folder"):
        to_pdf("<p>Hi")


@needs_shell
@pytest.mark.parametrize("switch", ["--do-not-de-elevate", "--edge-skip-compat-layer-relaunch"])
def test_a_browser_that_would_start_itself_again_is_told_not_to(switch, tmp_path, monkeypatch):
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    writer.add_metadata({"/Title": "vm0039 page"})
    writer.write(tmp_path / "browser.pdf")
    script = f"""case " $* " in *" {switch} "*) ;; *) exit 0;; esac
    for a; do case "$a" in --print-to-pdf=*) cp "$0.pdf" "${{a#*=}}";; esac; done"""
    monkeypatch.setenv("VM0039_BROWSER", program(tmp_path / "browser", script))
    assert browser_pdf.print_page("<p>Hi").startswith(b"%PDF")


def test_edge_is_found_in_its_windows_folder_unless_another_is_named(tmp_path, monkeypatch):
    edge = program(tmp_path / "Program Files (x86)/Microsoft/Edge/Application/msedge.exe")
    other = program(tmp_path / "My browser/other.exe")
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path / "Program Files (x86)"))
    monkeypatch.delenv("VM0039_BROWSER", raising=False)
    assert Path(find_browsers()[0]) == Path(edge)
    monkeypatch.setenv("VM0039_BROWSER", f'"{other}"')
    assert find_browsers() == [other]
    monkeypatch.setenv("VM0039_BROWSER", "None")
    assert find_browsers() == []


def test_a_pdf_printed_by_hand_is_kept_and_the_user_is_told_what_to_do(road, tmp_path, without_pdf):
    (tmp_path / "out").mkdir()
    blank_pdf(tmp_path / "out/monitoring-report.pdf")
    before = snapshot(tmp_path / "out")
    assert "Rename or move it" in run("report", road, "-o", tmp_path / "out", code=1).stderr
    assert snapshot(tmp_path / "out") == before
