"""Importing files and folders by job. All the files are made up."""

import json
import random

import openpyxl
import pytest

import vm0039
from tests.support.commands import run, snapshot
from tests.support.job_files import FILES, answer, blank_project, facts, rewrite, sent, take
from tests.support.projects import edit
from vm0039.base.progress import silent
from vm0039.files import limits
from vm0039.importing import ask_layout
from vm0039.project.answers_saving import saved_answers
from vm0039.project.import_logs import imported_files
from vm0039.project.loading import read_project
from vm0039.tasks.receiving import remove_file, save_mapping

HOURS = {"25-101": 17, "25-102": 7}
ODD = "Date,Job,Equipment,Zq,Zr\n6/2/2025,25-101,Steel roller,5,310\n6/3/2025,25-101,Steel roller,6,720\n"
ODD_MAPPING = "kind: jobs\ntables:\n- columns: {Date: date, Job: job, Equipment: machine, Zq: hours, Zr: ignore}\n"
TICKETS_MAPPING = """format: 1
kind: tickets
columns: {ticket: Ticket, date: Date, job: Job, product: Product, net: Net Tons}
unit: short ton
products: {PG 64-22: {counts_as: bitumen, haul_miles: 30}}
"""


@pytest.fixture
def project(tmp_path):
    return blank_project(tmp_path / "project")


@pytest.fixture
def inbox(tmp_path):
    return sent(tmp_path / "inbox")


@pytest.fixture
def filled(project, inbox):
    take(project, inbox)
    return project


def names(project):
    return [file.file for file in imported_files(project / "imported")]


def warnings(project):
    return {found.code: found.message for found in read_project(project).findings if found.level == "warning"}


def test_each_file_gets_a_line_and_a_bad_one_does_not_stop_the_rest(project, inbox):
    voided = "Date,Ticket,Job,Product,Net Tons,Status\n6/3/2025,1,25-101,Cement,9,VOID\n6/3/2025,2,25-101,Cement,8,OK\n"
    sent(inbox, {"deep/er/cement.csv": voided, "broken.xlsx": "PK\x03\x04 cut short", "empty.csv": ""})
    sent(inbox, dict.fromkeys(["~$open.xlsx", ".DS_Store", ".git/config", "Thumbs.db"], "litter"))
    done = run("import", project, inbox, code=1)
    assert "cement.csv: materials: 2 rows read, 1 counted, 1 left out (void: 1)." in done.stdout
    assert "evidence  Acme agreement.pdf: a PDF, kept as evidence." in done.stdout
    assert "7 files: 4 read, 1 kept as evidence, 2 not imported." in done.stdout
    assert done.stderr.endswith(f"Next: vm0039 jobs {project}\n")
    assert names(project) == ["Acme agreement.pdf", "cement.csv", "hours.csv", "job list.csv", "oil.csv"]
    assert facts(project, "hours") == HOURS


@pytest.mark.parametrize("options", [(), ("--xlsx",)])
def test_a_project_straight_from_init_takes_a_folder_and_a_dry_run_writes_nothing(tmp_path, inbox, options):
    run("init", tmp_path / "new", *options)
    before = snapshot(tmp_path)
    assert "4 files: 3 read" in run("import", tmp_path / "new", inbox, "--dry-run").stdout
    assert snapshot(tmp_path) == before
    run("import", tmp_path / "new", inbox)
    assert facts(tmp_path / "new", "hours") == HOURS


def test_the_projects_own_files_are_not_imported(road):
    sent(road, {"GBR equipment.csv": FILES["hours.csv"]})
    for _ in range(2):
        assert [name for name, file in take(road, road).items() if file.status == "read"] == ["GBR equipment.csv"]
    assert not [found for found in read_project(road).findings if found.file == "GBR equipment.csv"]
    assert "part of the project" in run("import", road, road / "sites.csv", code=1).stderr


@pytest.mark.parametrize(("limit", "size"), [("IMPORT_FILES", 3), ("IMPORT_BYTES", 100)])
def test_too_much_at_once_is_refused_whole(project, inbox, monkeypatch, limit, size):
    monkeypatch.setattr(limits, limit, size)
    assert "limit-exceeded" in run("import", project, inbox, code=1).stderr
    assert list(snapshot(project)) == ["project.yaml"]


def test_order_does_not_matter(tmp_path, inbox):
    # Only the other files can show that the column "Zx" holds jobs.
    sent(inbox, {"a.csv": "Date,Zx,Equipment,Hours\n6/2/2025,25101,Paver,4\n1/5/2026,25102,Paver,3\n"})
    together = blank_project(tmp_path / "together")
    take(together, inbox)
    assert facts(together, "hours") == {"25-101": 21, "25-102": 10}
    paths = sorted(inbox.iterdir())
    for seed in range(3):
        singly = blank_project(tmp_path / str(seed))
        for path in paths:
            take(singly, path)
        assert snapshot(singly) == snapshot(together)
        random.Random(seed).shuffle(paths)


def test_importing_again_rewrites_nothing_and_a_copy_counts_once(filled, inbox):
    stamps = {path: path.stat().st_mtime_ns for path in filled.rglob("*.*")}
    take(filled, inbox)
    assert stamps == {path: path.stat().st_mtime_ns for path in filled.rglob("*.*")}
    sent(inbox, {"Copy of hours.csv": FILES["hours.csv"]})
    assert "same file as hours.csv" in take(filled, inbox)["Copy of hours.csv"].summary
    assert len(names(filled)) == 4


def test_one_file_that_would_wait_leaves_the_project_as_it_was(filled, tmp_path):
    odd, before = sent(tmp_path / "more", {"odd.csv": ODD}) / "odd.csv", snapshot(filled)
    assert "Nothing was imported" in run("import", filled, odd, code=1).stderr
    assert snapshot(filled) == before
    edit(odd.with_name("odd.mapping.yaml"), "Zq: unknown", "Zq: hours")
    done = vm0039.import_file(filled, odd)
    assert (done.failed, done.mapping_was_guessed, done.reconciliation.read.rows) == (False, False, 2)
    assert done.added == {"imported/records-odd.csv": 2}
    assert facts(filled, "hours")["25-101"] == 17 + 11


def test_an_edited_mapping_is_kept_and_serves_for_files_of_its_layout(project, inbox):
    sent(inbox, {"odd.csv": ODD, "odd2.csv": "Date,Job,Equipment,Zq,Zr\n1/5/2026,25-102,Steel roller,2,150\n"})
    assert "waiting   odd.csv" in run("import", project, inbox, code=1).stdout
    mapping = project / "imported/mappings/odd.mapping.yaml"
    mapping.write_text(f"# Mine\n{ODD_MAPPING}")
    assert "import-differs" in warnings(project)
    for _ in range(2):
        run("import", project, inbox)
    assert mapping.read_text() == f"# Mine\n{ODD_MAPPING}"
    assert facts(project, "hours") == {"25-101": 28, "25-102": 9}
    assert [file.file for file in imported_files(project / "imported") if file.is_confirmed] == ["odd.csv"]
    assert "import-differs" not in warnings(project)


def test_a_mapping_beside_the_file_does_not_undo_a_later_edit(project, inbox):
    take(project, sent(inbox, {"odd.csv": ODD, "odd.mapping.yaml": ODD_MAPPING}))
    assert facts(project, "hours")["25-101"] == 28
    edit(project / "imported/mappings/odd.mapping.yaml", "Zq: hours", "Zq: ignore")
    for _ in range(2):
        take(project, inbox)
        assert facts(project, "hours")["25-101"] == 17


def test_a_mapping_can_be_saved_or_confirmed_and_a_faulty_one_changes_nothing(filled, inbox):
    take(filled, sent(inbox, {"odd.csv": ODD}))
    before = snapshot(filled)
    with pytest.raises(vm0039.InputError):
        save_mapping(filled, "imported/originals/odd.csv", ODD_MAPPING.replace("hours", "ours"), silent)
    assert snapshot(filled) == before
    save_mapping(filled, "imported/originals/odd.csv", ODD_MAPPING, silent)
    save_mapping(filled, "imported/originals/oil.csv", None, silent)
    assert facts(filled, "hours")["25-101"] == 28
    assert [file.file for file in imported_files(filled / "imported") if file.is_confirmed] == ["odd.csv", "oil.csv"]


def test_a_slip_in_one_mapping_keeps_its_rows_and_does_not_stop_another_file(filled, tmp_path):
    edit(filled / "imported/mappings/hours.mapping.yaml", "Hours: hours", "Hours: ours")
    more = sent(tmp_path / "more", {"paver.csv": "Date,Job,Equipment,Hours\n6/2/2025,25-101,Paver,4\n"})
    assert "hours.csv: not read again" in run("import", filled, more / "paver.csv").stdout
    assert facts(filled, "hours")["25-101"] == 21


def test_a_corrected_file_replaces_the_earlier_only_with_redo(filled, inbox, tmp_path):
    newer = sent(tmp_path / "newer", {"hours.csv": FILES["hours.csv"].replace(",9", ",6")})
    run("import", filled, newer / "hours.csv", "--redo")
    assert (filled / "imported/replaced/hours.csv").read_text() == FILES["hours.csv"]
    assert take(filled, inbox, redo=True)["hours.csv"].status == "skipped"
    assert facts(filled, "hours")["25-101"] == 14
    longer = (newer / "hours.csv").read_text() + "6/4/2025,25-101,Cold recycler,2\n"
    assert "hours-2.csv" in take(filled, sent(newer, {"hours.csv": longer}))["hours.csv"].summary
    assert facts(filled, "hours")["25-101"] == 16
    assert take(filled, sent(newer, {"hours.csv": longer + "\n"}), redo=True)["hours.csv"].status == "failed"


def test_edits_by_hand_survive_a_corrected_file_whose_rows_have_moved(filled, inbox):
    def by_hand(rows):
        first, _, third = rows
        as_excel_saves = third | {"date": "1/5/2026", "quantity": "7"}
        return [first | {"quantity": "10"}, as_excel_saves, first | {"item": "Paver", "quantity": "1", "row": ""}]

    rewrite(filled / "imported/records-hours.csv", by_hand)
    heading, *rows = FILES["hours.csv"].replace(",7", ",5").splitlines()
    for added in (["6/1/2025,25-101,Cold recycler,3"], ["6/1/2025,25-101,Cold recycler,3", "6/1/2025,25-101,Paver,0"]):
        take(filled, sent(inbox, {"hours.csv": "\n".join([heading, *added, *rows])}), redo=True)
        assert facts(filled, "hours") == {"25-101": 3 + 10 + 1, "25-102": 5}
        assert "1 row edited, 1 row added and 1 row deleted" in warnings(filled)["import-edited"]


def test_edits_by_hand_survive_a_mapping_that_drops_their_rows_for_a_while(filled):
    rewrite(filled / "imported/records-hours.csv", lambda rows: [rows[0] | {"quantity": "10"}, rows[2]])
    mapping = (filled / "imported/mappings/hours.mapping.yaml").read_text()
    save_mapping(filled, "hours.csv", mapping.replace("Hours: hours", "Hours: ignore"), silent)
    assert "may now count twice" in warnings(filled)["import-edited"]
    save_mapping(filled, "hours.csv", mapping, silent)
    assert facts(filled, "hours") == {"25-101": 10, "25-102": 7}


@pytest.mark.parametrize("by_hand", [True, False])
def test_a_removed_file_stays_out_until_it_is_named(filled, inbox, by_hand):
    if by_hand:
        for path in [*(filled / "imported").glob("*-hours.csv"), filled / "imported/originals/Acme-agreement.pdf"]:
            path.unlink()
    else:
        for original in ("hours.csv", "Acme-agreement.pdf"):
            remove_file(filled, f"imported/originals/{original}", silent)
    assert take(filled, inbox, redo=True)["hours.csv"].status == "skipped"
    assert names(filled) == ["job list.csv", "oil.csv"]
    assert facts(filled, "hours") == {"25-101": None, "25-102": None}
    assert "imported/originals/hours.csv" not in read_project(filled).files
    take(filled, inbox / "hours.csv", inbox / "Acme agreement.pdf")
    assert (facts(filled, "hours"), len(names(filled))) == (HOURS, 4)


def test_a_guess_of_an_earlier_release_changes_only_with_redo(project, tmp_path, inbox):
    early = sent(
        tmp_path / "early", {"a.csv": "Date,Zx,Equipment,Hours\n6/2/2025,25101,Paver,4\n1/2/2026,25102,Paver,3"}
    )
    take(project, early)
    log = project / "imported/receipts/a.csv.json"
    mapping = project / "imported/mappings/a.mapping.yaml"
    mapping.write_text(mapping.read_text().replace("Hours: hours", "Hours: ignore"))
    log.write_text(json.dumps(json.loads(log.read_text()) | {"release": "0.0.1", "mapping": mapping.read_text()}))
    take(project, inbox, early)
    assert "Hours: ignore" in mapping.read_text()
    take(project, early, redo=True)
    assert "Hours: hours" in mapping.read_text()


def test_a_returned_workbook_becomes_answers_and_a_newer_copy_replaces_them(filled, inbox, tmp_path):
    run("ask", filled, "-o", tmp_path / "back")
    (path,) = (tmp_path / "back").glob("*.xlsx")

    def bring_back(miles):
        book = openpyxl.load_workbook(path)
        cells = (cell for row in book[ask_layout.HAULS.name].rows for cell in row)
        heading = next(field.heading for field in ask_layout.HAULS.fields if field.fact == "miles")
        next(cell for cell in cells if cell.value == heading).offset(row=1).value = miles
        book.save(path)
        return take(filled, path)[path.name]

    bring_back(30)
    answer(filled, "road", "Route 33", job="25-101")
    outcome = bring_back(45)
    take(filled, path)
    road, miles = saved_answers(filled)
    assert (road.value, miles.fact, miles.value.split()[0]) == ("Route 33", "miles", "45")
    assert miles.evidence.startswith(f"{outcome.original} sheet")
    remove_file(filled, outcome.original, silent)
    assert [one.fact for one in saved_answers(filled)] == ["road"]


def test_a_corrected_file_is_read_once_its_damaged_table_is_mended(filled, inbox):
    table = filled / "imported/records-hours.csv"
    sound = table.read_bytes()
    table.write_bytes(sound.replace(b"quantity", b"how much"))
    sent(inbox, {"hours.csv": FILES["hours.csv"].replace(",9", ",6")})
    assert take(filled, inbox, redo=True)["hours.csv"].status == "failed"
    assert "import-differs" in warnings(filled)
    table.write_bytes(sound)
    take(filled, inbox)
    assert facts(filled, "hours")["25-101"] == 14


def test_a_note_is_evidence_and_a_table_in_a_text_file_is_read(project, tmp_path):
    note = "Oil: two tankers a day, 22 t each, from the terminal.\nCement: one a day, 20 t each, by road.\n"
    outcomes = take(project, sent(tmp_path / "inbox", {"note.txt": note, "hours.txt": FILES["hours.csv"]}))
    assert {name: one.status for name, one in outcomes.items()} == {"hours.txt": "read", "note.txt": "evidence"}


def test_a_log_cannot_name_a_file_outside_its_folder(filled):
    edit(filled / "imported/receipts/oil.csv.json", '"original": "oil.csv"', '"original": "../../project.yaml"')
    assert "receipt-unreadable" in warnings(filled)


def test_in_a_folder_only_a_file_with_an_older_kind_of_mapping_goes_into_the_tables(road, tmp_path):
    site = read_project(road).sites.all_records[0].site
    tickets = f"Date,Ticket,Job,Product,Net Tons\n7/14/2025,7001,{site},PG 64-22,20\n"
    hours = f"Date,Job,Equipment,Hours\n7/14/2025,{site},Paver,9\n"
    mapping = f"{TICKETS_MAPPING}jobs: {{{site}: {{site: {site}}}}}\n"
    inbox = sent(tmp_path / "inbox", {"oil.csv": tickets, "oil.mapping.yaml": mapping, "hours.csv": hours})
    assert "oil.csv: tickets, by its own mapping: 1 row read" in run("import", road, inbox).stdout
    tables = ["materials-oil.csv", "records-hours.csv", "trips-oil.csv"]
    assert sorted(path.name for path in (road / "imported").glob("*.csv")) == tables

    # Neither file can then be counted a second time in the other way.
    before = snapshot(road)
    assert "import-conflict" in run("import", road, inbox / "oil.csv", "--kind", "jobs", code=1).stderr
    assert "import-conflict" in run("import", road, inbox / "hours.csv", "--kind", "timecards", code=1).stderr
    (inbox / "oil.mapping.yaml").unlink()
    run("import", road, inbox)
    assert snapshot(road) == before


@pytest.mark.parametrize(("options", "table"), [((), "equipment"), (("--kind", "jobs"), "records")])
def test_one_export_for_typed_sites_goes_into_the_tables(road, tmp_path, options, table):
    site = read_project(road).sites.all_records[0].site
    inbox = sent(tmp_path / "inbox", {"hours.csv": f"Date,Job,Equipment,Hours\n7/14/2025,{site},Cold recycler,9\n"})
    run("import", road, inbox / "hours.csv", *options)
    assert [path.name for path in (road / "imported").glob("*.csv")] == [f"{table}-hours.csv"]


def test_options_for_one_file_are_refused_for_several(project, inbox):
    assert "one file at a time" in run("import", project, inbox, "--kind", "tickets", code=2).stderr
