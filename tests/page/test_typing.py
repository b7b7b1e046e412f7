"""Starting a project, and typing details and answers into it."""

import codecs
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from lxml import html

import vm0039
from tests.support.page import Page
from vm0039.starter.new_projects import start_project

MARKUP = '=1+1 </textarea><script>alert("é→")</script>: the crew #2 checked it\ntwice against the log.'


def started(tmp_path, example="one-road-cir", as_workbook=False):
    start_project(tmp_path / "road", example, as_workbook)
    return Page(tmp_path), tmp_path / "road"


def values(answer):
    """What a browser would send from the screen's own form."""
    assert "<script>alert" not in answer.text
    return dict(html.fromstring(answer.text).xpath("//main//form")[0].form_values())


def submit(page, name, typed, shown=None):
    return page.post(f"/project/road/{name}", **values(shown or page.get(f"/project/road/{name}")) | typed)


def test_a_refused_project_leaves_no_folder_and_keeps_the_text(tmp_path):
    page = Page(tmp_path)
    form = values(page.get("/new")) | {"name": "../Elm St", "proponent": MARKUP, "tons": "short"}
    refused = page.post("/new", **form)
    assert html.fromstring(refused.text).xpath("//*[@aria-invalid]/@name") == ["regulatory_surplus"]
    assert values(refused)["proponent"] == MARKUP
    assert not list(tmp_path.iterdir())
    for _ in range(2):
        made = page.post("/new", **form | {"regulatory_surplus": "No law requires it."})
    assert made.request.path == "/project/elm-st-2/files"
    assert values(page.get("/project/elm-st/details"))["proponent"] == MARKUP
    assert "There are no jobs yet" in page.get("/project/elm-st/findings").text


@pytest.mark.parametrize(("mark", "encoding"), [(b"", "cp1252"), (codecs.BOM_UTF16_BE, "utf-16-be")])
def test_details_keep_the_file_and_its_encoding(tmp_path, mark, encoding):
    page, folder = started(tmp_path)
    file = folder / "project.yaml"
    before = mark + ("# Café\n" + file.read_text("utf-8")).replace("\n", "\r\n").encode(encoding)
    file.write_bytes(before)
    submit(page, "details", {})
    assert file.read_bytes() == before
    submit(page, "details", {"narrative.sampling": MARKUP, "ex_ante.new.year": "2030"})
    assert file.read_bytes().startswith(before[:200])
    settings = vm0039.load(folder).settings
    assert (settings.narrative.sampling, settings.ex_ante[-1].year) == (MARKUP, 2030)
    submit(page, "details", {f"ex_ante.{len(settings.ex_ante)}.remove": "yes"})
    assert vm0039.load(folder).settings.ex_ante == settings.ex_ante[:-1]


def test_a_workbook_changes_only_in_its_project_sheet(tmp_path):
    page, folder = started(tmp_path, as_workbook=True)

    def parts():
        with zipfile.ZipFile(folder / "project.xlsx") as book:
            return {name: book.read(name) for name in book.namelist()}

    before = parts()
    (folder / "~$project.xlsx").touch()
    refused = submit(page, "details", {"narrative.sampling": MARKUP, "documents": "a.pdf\r\nb.pdf\r\nc.pdf"})
    assert "open in Excel" in refused.text
    assert parts() == before
    (folder / "~$project.xlsx").unlink()
    assert submit(page, "details", {}, refused).status_code == 200
    assert len([name for name, content in parts().items() if content != before[name]]) == 1
    cells = {row[0].value: row[1] for row in openpyxl.load_workbook(folder / "project.xlsx")["project"]}
    assert (cells["narrative.sampling"].value, cells["narrative.sampling"].data_type) == (MARKUP, "s")
    assert cells["documents.3"].value == "c.pdf"


def test_a_change_made_meanwhile_and_the_typed_text_both_survive(tmp_path):
    page, folder = started(tmp_path)
    shown = page.get("/project/road/details")
    submit(page, "details", {"vcs_id": "77"})
    refused = submit(page, "details", {"narrative.sampling": MARKUP}, shown)
    assert "changed after the page read it" in refused.text
    invalid = submit(page, "details", {"start_date": "soon"}, refused)
    assert html.fromstring(invalid.text).xpath("//*[@aria-invalid]/@value") == ["soon"]
    submit(page, "details", {"start_date": "2025-01-02"}, invalid)
    settings = vm0039.load(folder).settings
    assert (settings.vcs_id, settings.narrative.sampling) == ("77", MARKUP)


def test_a_submission_is_only_read(tmp_path):
    shutil.copyfile(Path(__file__).parents[1] / "fixtures/submission-format-1.zip", tmp_path / "sealed.zip")
    page = Page(tmp_path)
    shown = page.get("/project/sealed.zip/findings")
    assert shown.status_code == 200
    assert not html.fromstring(shown.text).xpath("//textarea | //button")
    assert [page.post(f"/project/sealed.zip/{name}").status_code for name in ("questions", "details")] == [404, 404]
