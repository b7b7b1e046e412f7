"""Running an import again: what stays, what --redo replaces, and what `check` remembers."""

import shlex
import shutil

import pytest

from tests.importing.exports import Desk
from tests.support.commands import run, snapshot
from tests.support.projects import append, edit
from vm0039.importing.exports import conversion
from vm0039.project.loading import read_project

HEADER = "Ticket,Date,Job,Product,Net (t)\n"
LOADS = {
    1: "1,7/14/2025,A,FSB Base,20\n",
    2: "2,7/14/2025,A,FSB Base,21\n",
    3: "3,7/15/2025,B,FSB Base,22\n",
    4: "4,7/15/2025,A,FSB Base,23\n",
}
HAULS = ("--haul", "A=11", "--haul", "B=14")
CARDS = "Date,Equipment,Job,Run Hours,Waiting\n7/14/2025,Paver,A,5,3\n7/15/2025,Paver,A,6,1\n"


def tickets(*numbers):
    return HEADER + "".join(LOADS[number] for number in numbers)


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def forget_receipts(desk):
    shutil.rmtree(desk.project / "imported/receipts")


@pytest.mark.parametrize("has_receipt", [True, False])
def test_a_plain_run_gives_the_command_that_redoes_it(desk, has_receipt):
    desk.bring(CARDS)
    if not has_receipt:
        forget_receipts(desk)
    desk.correct("idle:\n", "idle: Waiting\n")
    before, hours = snapshot(desk.project), desk.rows("equipment", "hours")
    messages = desk.bring(None).stderr
    assert snapshot(desk.project).items() >= before.items()
    assert desk.rows("equipment", "hours") == hours
    command = messages.partition("run: vm0039 ")[2].partition(" [import-differs]")[0]
    run(*shlex.split(command))
    assert desk.rows("equipment", "hours") == [(8,), (7,)]
    assert [found.code for found in desk.warnings()] == ([] if has_receipt else ["import-edited"])
    assert "[import-differs]" not in desk.bring(None).stderr


def test_ignoring_a_column_settles_its_warning_without_a_redo(desk):
    desk.bring(CARDS)
    assert [found.column for found in desk.warnings()] == ["Waiting"]
    desk.correct("ignore: []", "ignore: [Waiting]")
    desk.bring(None)
    assert (desk.warnings(), desk.total("equipment", "hours")) == ([], 11)


def test_the_warning_goes_with_the_rows(desk):
    desk.bring(CARDS)
    (desk.project / "imported/equipment-export.csv").unlink()
    assert desk.warnings() == []


def test_the_receipt_is_an_input_with_no_path_of_this_machine(desk):
    desk.bring(CARDS)
    assert "imported/receipts/export.csv.json" in read_project(desk.project).files
    assert str(desk.folder) not in (desk.project / "imported/receipts/export.csv.json").read_text()


def test_a_damaged_receipt_is_a_warning(desk):
    desk.bring(CARDS)
    (desk.project / "imported/receipts/export.csv.json").write_text("{")
    assert [found.code for found in desk.warnings()] == ["receipt-unreadable"]


def test_a_redo_leaves_other_imports_alone(desk):
    desk.bring(tickets(1, 2), *HAULS[:2])
    desk.bring(tickets(3, 4), *HAULS, name="later.csv")
    desk.correct("haul_miles: 11.0", "haul_miles: 30")
    desk.bring(None, "--redo")
    assert sorted(desk.rows("trips", "ticket", "distance")) == [("1", 30), ("2", 30), ("3", 14), ("4", 11)]


@pytest.mark.parametrize("most_cited", [100, 1])
def test_a_redo_keeps_rows_that_were_edited_or_added(desk, monkeypatch, most_cited):
    monkeypatch.setattr(conversion, "MOST_CITED_ROWS", most_cited)
    desk.bring(tickets(1, 2, 3), *HAULS)
    loads = desk.project / "imported/loads-export.csv"
    edit(loads, ",21,", ",19,")
    append(loads, "A,2025-07-16,9,18,t,paper ticket")
    desk.correct("site: B", "site: A")
    for _ in range(2):
        assert "[import-edited]" in desk.bring(None, "--redo").stderr
        expected = [("1", "A", 20), ("2", "A", 19), ("3", "A", 22), ("9", "A", 18)]
        assert sorted(desk.rows("loads", "ticket", "site", "weight")) == expected


def test_saving_the_rows_in_excel_is_no_edit(desk):
    desk.bring(tickets(1, 2), *HAULS[:2])
    edit(desk.project / "imported/trips-export.csv", "2025-07-14", "7/14/2025")
    desk.correct("haul_miles: 11.0", "haul_miles: 30")
    assert "[import-edited]" not in desk.bring(None, "--redo").stderr
    assert desk.rows("trips", "distance") == [(30,), (30,)]


def test_without_a_receipt_the_replaced_file_is_kept(desk):
    desk.bring(tickets(1, 2), *HAULS[:2])
    forget_receipts(desk)
    edit(desk.project / "imported/loads-export.csv", ",21,", ",19,")
    edited = (desk.project / "imported/loads-export.csv").read_bytes()
    assert "[import-edited]" in desk.bring(None, "--redo").stderr
    assert (desk.project / "imported/replaced/loads-export.csv").read_bytes() == edited
    assert desk.total("loads", "weight") == 41


def test_a_record_that_later_exports_relied_on_stays_once(desk):
    desk.bring(tickets(1, 3), *HAULS)
    desk.bring(tickets(2, 3), *HAULS, name="later.csv")
    desk.bring(tickets(3, 4), *HAULS, name="last.csv")
    desk.correct("site: B", "site: skip")
    assert "[import-overlaps]" in desk.bring(None, "--redo").stderr
    for table in ("loads", "trips"):
        assert sorted(desk.rows(table, "ticket")) == [("1",), ("2",), ("3",), ("4",)]


def test_a_record_that_only_moves_is_not_restored(desk):
    card = "7/16/2025,Paver,A,4,0\n"
    desk.bring(CARDS)
    desk.bring(CARDS + card, name="later.csv")
    desk.correct("site: A", "site: B")
    desk.bring(None, "--redo")
    assert sorted(desk.rows("equipment", "site", "hours")) == [("A", 4), ("B", 5), ("B", 6)]


def test_an_overlapping_import_without_a_receipt_stops_the_redo_until_it_has_one(desk):
    desk.bring(tickets(1, 3), *HAULS)
    desk.bring(tickets(2, 3), *HAULS, name="later.csv")
    forget_receipts(desk)
    desk.correct("site: B", "site: skip")
    assert "[import-overlaps]" in desk.bring(None, "--redo", code=1).stderr
    desk.bring(None, name="later.csv")
    desk.bring(None, "--redo")
    assert desk.total("loads", "weight") == 63


def test_a_corrected_file_replaces_its_earlier_version(desk):
    desk.bring(tickets(1, 2, 3, 4), *HAULS)
    corrected = tickets(1, 2, 3, 4).replace(",21", ",19")
    desk.bring(corrected, code=1)
    desk.bring(corrected, "--redo")
    assert desk.total("loads", "weight") == 84


def test_another_export_of_the_same_name_is_not_a_correction(desk):
    desk.bring(tickets(1, 3), *HAULS)
    desk.bring(tickets(2, 4), "--redo")
    assert desk.total("loads", "weight") == 86


def test_a_redo_that_fails_changes_nothing(desk):
    desk.bring(CARDS)
    before = snapshot(desk.project)
    desk.correct("equipment: Paver", "equipment: zzz")
    desk.correct("site: A", "site: Nowhere")
    desk.bring(None, "--redo", code=1)
    assert snapshot(desk.project) == before


@pytest.mark.parametrize(
    "table, row", [("equipment", "P,B,zzz,many"), ("sites", "C,Nobody,road,Ontario"), ("trips", "?,?,?,?")]
)
def test_errors_in_other_rows_do_not_stop_an_import(desk, table, row):
    append(desk.project / f"{table}.csv", row)
    desk.bring(CARDS)
    desk.bring(tickets(1, 3), *HAULS, name="tickets.csv")
    assert (desk.total("equipment", "hours"), desk.total("loads", "weight")) == (11, 42)


def test_a_general_table_is_saved_and_redone_like_any_other(desk):
    (desk.folder / "export.mapping.yaml").write_text(
        "format: 1\nkind: table\nsheets:\n  - write:\n"
        "      - {table: productions, production: <Job>, process: CIR, mix: FSB}\n"
        "      - {table: materials, production: <Job>, material: cement, quantity: <Cement>, unit: t}\n"
    )
    desk.bring("Job,Cement,Oil\nJ-1,12,30\nJ-2,14,35\n")
    assert [found.column for found in desk.warnings()] == ["Oil"]
    assert "Nothing was added" in desk.bring(None).stdout
    desk.correct("cement, quantity: <Cement>", "bitumen, quantity: <Oil>")
    assert "[import-differs]" in desk.bring(None).stderr
    desk.bring(None, "--redo")
    assert desk.rows("materials", "production", "material", "quantity") == [
        ("J-1", "bitumen", 30),
        ("J-2", "bitumen", 35),
    ]
    assert [found.column for found in desk.warnings()] == ["Cement"]


def test_a_rejected_row_that_the_user_put_back_is_the_users(desk):
    (desk.folder / "export.mapping.yaml").write_text(
        "format: 1\nkind: table\nsheets:\n"
        "  - write: [{table: loads, site: A, ticket: <Ticket>, date: <Date>, weight: <Net>, unit: t}]\n"
    )
    desk.bring("Ticket,Date,Net,Status\n1,2025-07-01,20,\n2,2025-07-01,21,rejected\n")
    append(desk.project / "imported/loads-export.csv", "A,2025-07-01,2,21,t,imported/originals/export.csv row 3")
    for _ in range(2):
        desk.bring(None, "--redo")
        assert desk.total("loads", "weight") == 41
