import zipfile

import openpyxl
import pytest

from tests.support.projects import append, codes, finding
from vm0039.files import limits


@pytest.mark.parametrize(
    "text",
    [
        "deep: " + "[" * 5000 + "]" * 5000,
        "a0: &a0 [x, x]\n" + "\n".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]" for n in range(1, 12)),
        "a: &a x\nb: [" + "*a, " * 2000 + "]",
    ],
    ids=["nesting", "expansion", "aliases"],
)
def test_yaml(road, text):
    append(road / "project.yaml", text)
    assert finding(road, "limit-exceeded").file == "project.yaml"


@pytest.mark.parametrize("limit, size", [("TABLE_BYTES", 240), ("TABLE_ROWS", 3), ("TABLE_COLUMNS", 12)])
def test_tables(road, monkeypatch, limit, size):
    monkeypatch.setattr(limits, limit, size)
    assert codes(road) == {"limit-exceeded"}


def test_a_workbook_is_measured_before_it_is_unpacked(road, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_UNPACKED_BYTES", limits.MIB)
    with zipfile.ZipFile(road / "loads.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b"0" * 2 * limits.MIB)
    assert "unpacked" in finding(road, "limit-exceeded").message


def test_one_far_cell_does_not_fill_the_memory(road):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "site", "stray"
    book.save(road / "loads.xlsx")
    assert finding(road, "limit-exceeded").file == "loads.xlsx"
