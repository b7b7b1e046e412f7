import html
import io
import json
import re
import shutil

import pytest

from tests.support.page import Page
from vm0039.base.installation import EXAMPLES

FILES = "/project/-/files"
TICKETS = b"Ticket,Date,Job,Product,Net (lb)\n1,7/21/2025,P-2207,CCPR base,40000\n2,7/21/2025,P-2207,CCPR base,42000\n"
HAUL = {("jobs", "P-2207", "haul_miles"): "10", ("jobs", "P-2207", "basis"): "logged"}


@pytest.fixture
def folder(tmp_path):
    unwanted = shutil.ignore_patterns("imported", "received")
    return shutil.copytree(EXAMPLES / "three-contractors", tmp_path / "season", ignore=unwanted)


def page_with(folder, content=TICKETS):
    page = Page(folder)
    assert "Not imported" in page.post(FILES, files=(io.BytesIO(content), "t.csv")).text
    return page


def form_of(page, answers=(), name="t.csv"):
    hidden = re.findall(
        r'type="hidden" name="(version|settled|redo|replaces)" value="([^"]*)"', page.get(f"{FILES}/{name}").text
    )
    form = {name: html.unescape(value) for name, value in hidden}
    for path, value in dict(answers).items():
        form |= {json.dumps(path): value, f"was:{json.dumps(path)}": "[]"}
    return form


def test_answers_are_checked_then_imported_and_a_redo_keeps_comments(folder):
    page, mapping = page_with(folder), folder / "received/t.mapping.yaml"
    assert "Tickets do not give the miles" in page.get(f"{FILES}/t.csv").text
    assert "82,000 lb" in page.post(f"{FILES}/t.csv", confirm="yes", **form_of(page, HAUL)).text
    assert not (folder / "imported").exists()
    assert "Imported, as 4 rows" in page.post(f"{FILES}/t.csv", confirm="yes", **form_of(page)).text
    mapping.write_text(mapping.read_text() + "# Pat gave the miles.\n")
    page.post(f"{FILES}/t.csv", **form_of(page, {("jobs", "P-2207", "haul_miles"): "17.5"}))
    assert "Imported, as 4 rows" in page.post(f"{FILES}/t.csv", confirm="yes", **form_of(page)).text
    assert (folder / "imported/trips-t.csv").read_text().count("17.5") == 2
    assert "# Pat gave the miles." in mapping.read_text()


def test_a_stale_form_overwrites_nothing(folder):
    page, mapping = page_with(folder), folder / "received/t.mapping.yaml"
    form = form_of(page, HAUL)
    mapping.write_text("# mine\n")
    for address, more in (("", {}), ("/mapping", {"text": "kind: fuel"})):
        assert "changed after the page read it" in page.post(f"{FILES}/t.csv{address}", **form, **more).text
    assert mapping.read_text() == "# mine\n"


def test_another_kind_or_a_dropped_mapping_keeps_the_earlier_one(folder):
    page = page_with(folder)
    page.post(f"{FILES}/t.csv/mapping", mapping=(io.BytesIO(b"kind: [\n"), "any.yaml"), **form_of(page))
    assert "layout cannot be read" in page.get(f"{FILES}/t.csv").text
    for kind in ("table", "timecards", "bills"):
        assert f'value="{kind}" selected' in page.post(f"{FILES}/t.csv/mapping", kind=kind, **form_of(page)).text
    assert (folder / "received/t.earlier-1.yaml").read_text() == "kind: [\n"


def test_users_text_stays_text(folder):
    text = page_with(folder, TICKETS.replace(b"P-2207", b"<img src=x>")).get(f"{FILES}/t.csv").text
    assert "Job: &lt;img src=x&gt;" in text
    assert "<img" not in text


def test_files_that_cannot_be_read(folder):
    page = page_with(folder, b"")
    assert "cannot be imported yet" in page.get(f"{FILES}/t.csv").text
    assert "No file was chosen" in page.post(FILES).text
    assert page.get(f"{FILES}/absent.csv").status_code == 404


def test_a_second_mapping_of_the_same_name_is_said_to_be_unused(folder):
    page = page_with(folder)
    assert "No file follows" not in page.post(FILES, files=(io.BytesIO(b"kind: fuel"), "t.mapping.yaml")).text
    assert "follows t.mapping (2).yaml" in page.post(FILES, files=(io.BytesIO(b"kind: bills"), "t.mapping.yaml")).text


def test_a_table_gets_a_fact_for_each_job(folder):
    (folder / "materials.csv").unlink()
    page = page_with(folder, b"Job,Cement (tons)\nP-2207,10\nP-2231,20\n")
    recipe = "{table: materials, production: <Job>, material: <Job>, quantity: <Cement (tons)>}"
    text = f"format: 1\nkind: table\nsheets:\n  - write:\n      - {recipe}\n"
    shown = page.post(f"{FILES}/t.csv/mapping", text=text, **form_of(page)).text
    offer = re.search(r'value="([^"]*)">Material: give a value for each', shown)[1]
    assert "Material for P-2231" in page.post(f"{FILES}/t.csv", add=html.unescape(offer), **form_of(page)).text
    by_job = ("sheets", 0, "write", 0, "material", "translate")
    answers = {(*by_job, "P-2207"): "cement", (*by_job, "P-2231"): "water"}
    assert "20 ton of water" in page.post(f"{FILES}/t.csv", **form_of(page, answers)).text


SUMMARY = b"Job No,State,Start Date,End Date,Tons,Haul Miles,Loads\nJ-1,VA,5/5/2025,5/9/2025,8550,40,9\n"
SUMMARY_MAPPING = """format: 1
kind: table
sheets:
  - write:
      - {table: productions, production: <Job No>, process: CIR, mix: emulsion}
      - {table: sites, site: <Job No>, production: <Job No>, project_type: roadway, state: <State>,
         start: <Start Date>, end: <End Date>, amount: <Tons>, unit: short ton}
      - {table: trips, site: <Job No>, trips: <Loads>, distance: <Haul Miles>, way: one-way, basis: logged}
"""


@pytest.mark.parametrize(("sent", "saved"), [("fixed.csv", "fixed.csv"), ("t.csv", "t (2).csv")])
def test_a_corrected_summary_replaces_the_import_with_its_headings(folder, sent, saved):
    page = page_with(folder, SUMMARY)
    page.post(f"{FILES}/t.csv/mapping", text=SUMMARY_MAPPING, **form_of(page))
    assert "t.csv is imported" in page.post(f"{FILES}/t.csv", confirm="yes", **form_of(page)).text
    page.post(FILES, files=(io.BytesIO(SUMMARY.replace(b"8550", b"8100")), sent))
    shown = page.get(f"{FILES}/{saved}").text
    assert "will replace" not in shown
    query = re.search(r'href="[^"?]*(\?[^"]*)">have it replace t.csv', shown)[1]
    assert "will replace the rows of t.csv" in page.get(f"{FILES}/{saved}{query}").text
    done = page.post(f"{FILES}/{saved}", confirm="yes", **form_of(page, name=saved + query)).text
    assert "Replaced by another file" in done
    (sites,) = (folder / "imported").glob("sites-*.csv")
    assert "8100" in sites.read_text()
    assert "8550" not in sites.read_text()


def test_a_count_of_loads_is_no_ticket_number_and_unknown_jobs_have_a_way_out(folder):
    page = page_with(folder, SUMMARY)
    assert 'value="table" selected' in page.get(f"{FILES}/t.csv").text
    text = "format: 1\nkind: tickets\ncolumns: {ticket: Loads, date: Start Date, job: Job No, net: Tons}\n"
    assert "Read it as a general table" in page.post(f"{FILES}/t.csv/mapping", text=text, **form_of(page)).text


def test_a_table_has_boxes_for_what_the_checks_ask_for(folder):
    page = page_with(folder, SUMMARY)
    shown = page.post(f"{FILES}/t.csv/mapping", text=SUMMARY_MAPPING, **form_of(page)).text
    for label in ("Density", "Design binder", "Design cement", "Ownership", "Cargo"):
        assert f"{label} (optional)" in shown
    answers = {("sheets", 0, "write", 0, "density"): "130 lb/ft3", ("sheets", 0, "write", 2, "cargo"): "emulsion"}
    page.post(f"{FILES}/t.csv", **form_of(page, answers))
    assert "t.csv is imported" in page.post(f"{FILES}/t.csv", confirm="yes", **form_of(page)).text
    assert "130" in (folder / "imported/productions-t.csv").read_text()
    assert "emulsion" in (folder / "imported/trips-t.csv").read_text()
