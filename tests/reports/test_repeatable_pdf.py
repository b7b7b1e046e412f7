import os
import subprocess
import sys
from pathlib import Path

import pytest

from vm0039.reports.pdf.browser_pdf import browser_notes
from vm0039.reports.pdf.weasy_pdf import pdf_origin, typeset

PAGE = """<h1 id="a">Total</h1><p><a href="#a">541.45</a> <i>tCO₂e</i> <span style="font-family: serif">θ</span>
<svg width="90" height="30"><rect width="20" height="20" opacity="0.5"/><text x="30" y="20">Net</text></svg>"""


def test_another_process_with_another_hash_seed_gives_the_same_bytes():
    typeset("<p>An <b>earlier</b> document")
    code = f"import sys; from {typeset.__module__} import typeset; sys.stdout.buffer.write(typeset({PAGE!a}))"
    environment = os.environ | {"PYTHONHASHSEED": "7", "SOURCE_DATE_EPOCH": "1000000000"}
    root = Path(__file__).parents[2]
    other = subprocess.run([sys.executable, "-c", code], env=environment, cwd=root, capture_output=True, check=True)
    assert other.stdout == typeset(PAGE)
    assert browser_notes(other.stdout) == []


def test_fonttools_leaves_no_time_in_the_fonts(monkeypatch):
    pytest.importorskip("weasyprint")
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    first = typeset(PAGE)
    monkeypatch.setattr("time.time", lambda: 2e9)
    assert typeset(PAGE) == first


def test_the_origin_follows_the_fonts_and_the_libraries(monkeypatch):
    content = typeset("<p>Hi")
    origin = pdf_origin(content)
    assert origin is not None
    assert pdf_origin(typeset("<p style='margin: 1in'>Hi")) == origin
    assert pdf_origin(typeset("<p style='font-family: monospace'>Hi")) != origin
    monkeypatch.setattr("weasyprint.text.ffi.harfbuzz_subset", None)
    assert pdf_origin(content) != origin
