"""What `ask` puts in a contractor's workbook, and what it keeps out."""

import zipfile

import openpyxl
import pytest

from tests.support.commands import run, snapshot
from tests.support.filling import (
    GRAY,
    PIEDMONT,
    WABASH,
    YELLOW,
    book_for,
    fill,
    headings,
    read_back,
    row_of,
    rows_of,
    season_of,
    texts_in,
)
from vm0039.project.answers_saving import Answer, save_answers
from vm0039.records.job_entries import Fact, Origin, Record
from vm0039.records.season import Gap, Job, Known, Season
from vm0039.reference.job_facts import topics
from vm0039.tasks import WrongRequest
from vm0039.tasks.asking import workbook_download

ALDER, BIRCH = "Alder Paving", "Birch Paving"


def two_jobs():
    return Job("A-1", ALDER, ALDER), Job("B-7", BIRCH, BIRCH)


def test_each_contractor_gets_a_workbook_and_jobs_of_nobody_are_named(project, tmp_path):
    before = snapshot(project)
    outcome = run("ask", project, "-o", tmp_path / "out")
    assert sorted(snapshot(tmp_path / "out")) == [
        "Questions for Example Piedmont Recycling, Inc.xlsx",
        "Questions for Example Wabash Paving.xlsx",
    ]
    assert "No contractor is known for 2 jobs, so nobody's workbook has them: 4021, 4035." in outcome.stderr
    assert snapshot(project) == before


def test_only_columns_that_a_job_lacks_are_there_with_known_values_in_gray(project):
    save_answers(project, [Answer("layer_coefficient", "0.32", "26-104", PIEDMONT)])
    book = book_for(season_of(project), PIEDMONT)
    sheet = book["Jobs"]
    # 26-123 was cement only.
    assert [row["Job"].value for row in rows_of(sheet)] == ["26-104", "26-111", "26-118", "26-130", None, None]
    assert {"Process", "Depth (inches)", "Oil used (US tons)"}.isdisjoint(headings(sheet))
    known, wanted = (row_of(sheet, job)["Layer coefficient"] for job in ("26-104", "26-111"))
    assert (known.value, known.fill.fgColor.rgb, wanted.value, wanted.fill.fgColor.rgb) == (0.32, GRAY, None, YELLOW)
    assert "Machine hours" not in book.sheetnames
    assert "Mix designs" in texts_in(book)
    assert "Electric bills" not in texts_in(book)


def test_a_plant_is_asked_for_its_power_and_its_scale_certificates(project):
    book = book_for(season_of(project), WABASH)
    assert "Electric bills" in texts_in(book)
    assert "Scale certificates" in texts_in(book)
    sheet = book["Other questions"]
    cell = row_of(sheet, "All jobs", "Your central plant", "Does it have a power hookup?")["Your answer"]
    rule = next(rule for rule in sheet.data_validations.dataValidation if cell.coordinate in rule.sqref)
    choices = book["As sent"][rule.formula1.partition("!")[2].replace("$", "")]
    assert [row[0].value for row in choices] == ["yes", "no"]


def test_no_part_of_the_file_holds_anything_of_another_contractor(project, tmp_path):
    save_answers(project, [Answer("ownership", "Joint agreement with Piedmont and Wabash", "2607", WABASH)])
    run("ask", project, "-o", tmp_path / "out")
    with zipfile.ZipFile(tmp_path / "out" / f"Questions for {WABASH}.xlsx") as package:
        everything = "".join(package.read(name).decode() for name in package.namelist() if "theme" not in name)
    assert "2607" in everything
    assert [word for word in ("Piedmont", "26-1", "4021", "GBR", "NDOT", "HJ_", "Grader") if word in everything] == []


def test_questions_that_would_show_another_contractors_file_or_job_stay_out():
    ours, theirs = two_jobs()
    ours.records = [Record("hours", 8.0, "h", Origin(name)) for name in ("crew.csv", "both.csv", "Birch and us.csv")]
    theirs.records = [Record("hours", 8.0, "h", Origin("both.csv"))]
    ours.stated = [Fact("depth_in", depth, Origin("Birch QC.xlsx")) for depth in (4.0, 5.0)]
    files = ("crew.csv", "both.csv", "Birch and us.csv", "unknown.csv", "Alder fuel.csv")
    gaps = [Gap("no-job", (ours,), name, is_shared=True) for name in files]
    gaps.append(Gap("which-job", (ours, theirs), "Route 9", is_shared=True))
    gaps.append(Gap("disagree", (ours,), "depth", "Birch QC.xlsx says 4", ("depth_in",)))
    book = book_for(Season([ours, theirs], gaps=gaps), ALDER)
    assert [row["About"].value for row in rows_of(book["Other questions"])] == ["Alder fuel.csv", "crew.csv", "Depth"]
    assert "The records give 4 and 5. What is right, in inches?" in texts_in(book)
    assert [word for word in ("Birch", "B-7") if word in texts_in(book)] == []


@pytest.mark.parametrize("topic", topics().values(), ids=lambda topic: topic.name)
def test_every_topic_has_a_cell_to_fill_unless_it_is_for_us(topic):
    job = Job("A-1", ALDER, ALDER)
    about = {"tonnage": "mix", "binder": "binder", "other-materials": "water", "hours": ""}.get(topic.name, "cement")
    facts = ("quantity",) if topic.name in ("disagree", "unreadable", "impossible") else ()
    season = Season([job], gaps=[Gap(topic.name, (job,), about, facts=facts)])
    if topic.for_us:
        with pytest.raises(WrongRequest, match="no open questions"):
            workbook_download(season, ALDER)
        return
    sheets = book_for(season, ALDER).worksheets[1:]
    assert any(cell.fill.fgColor.rgb == YELLOW for sheet in sheets for row in sheet.iter_rows() for cell in row)


def test_a_job_that_lacks_its_cement_is_asked_for_the_haul_in_the_same_round():
    job = Job("A-1", ALDER, ALDER)
    book = book_for(Season([job], gaps=[Gap("cement", (job,), "cement")]), ALDER)
    assert row_of(book["Hauls"], "A-1", "Cement")["One way (miles)"].fill.fgColor.rgb == YELLOW


def test_the_users_text_stays_text():
    name = '=Alder & Sons: "A/B" <r>'
    job = Job("=1+1", name, name, facts={"name": Known("@SUM(A1)")})
    season = Season([job], gaps=[Gap("state", (job,)), Gap("horsepower", (job,), "+Cat, 140", is_shared=True)])
    assert workbook_download(season, name)[0] == "Questions for Alder & Sons A B r.xlsx"
    book = book_for(season, name)
    assert [
        cell.coordinate for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"
    ] == []
    fill(row_of(book["Jobs"], "=1+1", "@SUM(A1)"), {"State": "WI"})
    fill(row_of(book["Other questions"], "All jobs", "+Cat, 140"), {"Your answer": 180})
    answers, findings = read_back(book)
    assert [(one.contractor, one.job, one.about, one.value) for one in answers] == [
        (name, "=1+1", "", "WI"),
        (name, "", "+Cat, 140", "180"),
    ]
    assert findings == []


def test_a_workbook_that_someone_began_to_fill_is_not_overwritten(project, tmp_path):
    out = tmp_path / "out"
    run("ask", project, "-o", out)
    begun = out / f"Questions for {WABASH}.xlsx"
    book = openpyxl.load_workbook(begun)
    fill(row_of(book["Jobs"], "2607"), {"Latitude": 39.7})
    book.save(begun)
    before = snapshot(out)
    run("ask", project, "-o", out)
    after = snapshot(out)
    assert after.pop(f"Questions for {WABASH} (2).xlsx")
    assert after == before


@pytest.mark.parametrize("flags", [(), ("--xlsx",)])
def test_a_project_straight_from_init_gives_the_blank_workbook(tmp_path, flags):
    run("init", tmp_path / "new", *flags)
    assert "No jobs have been imported yet" in run("ask", tmp_path / "new", "-o", tmp_path / "out").stderr
    assert list(snapshot(tmp_path / "out")) == ["Job sheet for contractors.xlsx"]


def test_the_blank_workbook_can_be_had_in_the_middle_of_a_season(project, tmp_path):
    run("ask", project, "-o", tmp_path / "out", "--blank")
    assert "Example" not in texts_in(openpyxl.load_workbook(tmp_path / "out" / "Job sheet for contractors.xlsx"))


def test_answers_that_cannot_be_read_stop_the_questions(project, tmp_path):
    (project / "answers.csv").write_text("job,fact,value\n26-104,depth_in,deep\n")
    assert "answers.csv row 2" in run("ask", project, "-o", tmp_path / "out", code=1).stderr
    assert not (tmp_path / "out").exists()
