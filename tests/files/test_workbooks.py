import datetime

import openpyxl
import pytest

from tests.support.commands import run, run_json
from tests.support.projects import EXAMPLE_NAMES, ROAD_TCO2E, codes, finding, reductions
from vm0039.base.installation import EXAMPLES
from vm0039.files.grid import column_letter
from vm0039.records.columns import columns_of
from vm0039.records.rows import ROW_MODELS

HOURS = f"equipment!{column_letter(list(columns_of(ROW_MODELS['equipment'])).index('hours'))}4"


@pytest.fixture
def changed(tmp_path):
    """The one-road workbook with cells set, as {"sheet!A1": value}."""

    def change(cells, folder=""):
        path = tmp_path / folder / "project.xlsx"
        run("init", path.parent, "--example", "one-road-cir", "--xlsx")
        book = openpyxl.load_workbook(path)
        for reference, value in cells.items():
            sheet, cell = reference.split("!")
            book[sheet][cell] = value
        book.save(path)
        return path

    return change


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_an_example_as_a_workbook_is_the_same_project(tmp_path, name):
    run("init", tmp_path, "--example", name, "--xlsx")
    ours, folders = run_json("calc", tmp_path), run_json("calc", EXAMPLES / name)
    assert ours["sites"] == folders["sites"]
    assert sorted(f["code"] for f in ours["findings"]) == sorted(f["code"] for f in folders["findings"])


def test_the_blank_workbook_has_help_units_and_lists(tmp_path):
    run("init", tmp_path, "--xlsx")
    book = openpyxl.load_workbook(tmp_path / "project.xlsx")
    for name, model in ROW_MODELS.items():
        rules = {rule.promptTitle: rule for rule in book[name].data_validations.dataValidation}
        for cell, column in zip(book[name][1], columns_of(model).values(), strict=True):
            assert cell.value == column.name
            assert column.help in cell.comment.text
            assert (column.unit or "") in cell.number_format
            assert rules[column.name].type == "list" or not column.choices


@pytest.mark.parametrize("hours", [datetime.timedelta(hours=40), "40:00", "40 hrs"])
def test_hours_as_excel_holds_them(changed, hours):
    assert reductions(changed({HOURS: hours})) == pytest.approx(ROAD_TCO2E)


def test_a_number_typed_in_a_clock_cell_counts_as_days_with_a_warning(changed):
    path = changed({HOURS: datetime.timedelta(days=7.5)})
    found = finding(path, "long-duration")
    assert (found.level, found.sheet, found.row) == ("warning", "equipment", 4)
    assert "180 hours" in found.message and "7.5 hours" in found.message
    assert reductions(path) == pytest.approx(ROAD_TCO2E - 140 * 0.0701)


def test_a_time_of_day_is_hours(changed):
    expected = ROAD_TCO2E + 32.5 * 0.0701
    assert reductions(changed({HOURS: datetime.time(7, 30)})) == pytest.approx(expected)


@pytest.mark.parametrize(
    "value, code",
    [
        ("=200+20", "formula-without-result"),
        ("#DIV/0!", "spreadsheet-error"),
        (datetime.date(2025, 2, 20), "not-a-number"),
        (True, "not-a-number"),
    ],
)
@pytest.mark.parametrize("cell, column", [("C2", "quantity"), ("F2", "lb_per_gal")])
def test_an_unusable_cell_is_never_a_blank(changed, value, code, cell, column):
    found = finding(changed({f"materials!{cell}": value}), code)
    assert (found.sheet, found.row, found.column) == ("materials", 2, column)


def test_a_fault_in_the_project_sheet_has_its_row(changed):
    found = finding(changed({"project!B10": "soon"}), "not-a-date")
    assert (found.sheet, found.row, found.column) == ("project", 10, "monitoring_period.end")


@pytest.mark.parametrize("content", [b"PK\x03\x04 cut short", b"\xd0\xcf\x11\xe0 an old workbook", b"", b"a,b\n"])
def test_a_damaged_workbook(tmp_path, content):
    (tmp_path / "project.xlsx").write_bytes(content)
    assert codes(tmp_path) == {"unreadable-file"}


def test_an_autosum_is_no_row(changed):
    assert reductions(changed({"materials!C5": 320})) == pytest.approx(ROAD_TCO2E)
    assert "missing-value" in codes(changed({"materials!C5": 321}, "other"))


def test_a_struck_row_counts_with_a_warning(changed):
    path = changed({})
    book = openpyxl.load_workbook(path)
    book["materials"]["B3"].font = openpyxl.styles.Font(strike=True)
    book.save(path)
    assert (finding(path, "struck-rows").row, reductions(path)) == (3, pytest.approx(ROAD_TCO2E))
