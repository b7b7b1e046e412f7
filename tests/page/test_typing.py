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
    """What a browser would send from the page's first form."""
    assert "<script>alert" not in answer.text
    return dict(html.fromstring(answer.text).forms[0].form_values())


def submit(page, name, typed, shown=None):
    return page.post(f"/project/road/{name}", **values(shown or page.get(f"/project/road/{name}")) | typed)


def without_cement_haul(folder):
    lines = (folder / "trips.csv").read_text("utf-8").splitlines(keepends=True)
    (folder / "trips.csv").write_text("".join(line for line in lines if "cement" not in line.lower()), "utf-8")


def field_for(page, ending):
    return next(name for name in values(page.get("/project/road/findings")) if name.endswith(ending))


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
    assert "no-sites" in page.get("/project/elm-st/findings").text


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


def test_an_explanation_is_added_updated_and_removed(tmp_path):
    page, folder = started(tmp_path)
    without_cement_haul(folder)
    name = field_for(page, ".explanation")
    submit(page, "findings", {name: "The supplier delivered it all by rail."})
    explained = values(page.get("/project/road/findings"))
    name = next(key for key, text in explained.items() if "by rail" in text and not key.startswith("was:"))
    submit(page, "findings", {name: MARKUP})
    result = vm0039.calculate(vm0039.load(folder))
    assert [one.explanation for one in result.project.settings.explanations] == [MARKUP]
    assert result.explained.warnings
    submit(page, "findings", {name: ""})
    assert not vm0039.load(folder).settings.explanations


def test_a_missing_source_can_be_declared_absent(tmp_path):
    page, folder = started(tmp_path)
    without_cement_haul(folder)
    before = page.get("/project/road/findings").text.count("Declare that")
    after = submit(page, "findings", {field_for(page, ".reason"): "It was already on the site."})
    assert after.text.count("Declare that") < before


@pytest.mark.parametrize("maker_and_model", ["Acme,", "Acme,Qz"])
def test_an_unknown_machine_is_shown_as_typed_and_corrected(tmp_path, maker_and_model):
    page, folder = started(tmp_path)
    file = folder / "equipment.csv"
    file.write_text(f"site,equipment,manufacturer,model,hours\nCR-12,<b>Zq</b>,{maker_and_model},3\n")
    shown = page.get("/project/road/findings")
    assert html.fromstring(shown.text).xpath("//td[@class='concerned']/text()") == ["<b>Zq</b>"]
    name = field_for(page, ".equipment")
    refused = submit(page, "findings", {name: "zzz"})
    assert values(refused)[name] == "zzz"
    assert "unknown-equipment" not in submit(page, "findings", {name: "paver"}, refused).text


def test_a_submission_is_only_read(tmp_path):
    shutil.copyfile(Path(__file__).parents[1] / "fixtures/submission-format-1.zip", tmp_path / "sealed.zip")
    page = Page(tmp_path)
    shown = page.get("/project/sealed.zip/findings")
    assert shown.status_code == 200
    assert not html.fromstring(shown.text).xpath("//textarea | //button")
    assert [page.post(f"/project/sealed.zip/{name}").status_code for name in ("findings", "details")] == [404, 404]
