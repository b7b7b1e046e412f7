"""A workbook that comes back, in whatever state, becomes answers that cite it."""

import datetime

import pytest
import yaml

from tests.support.commands import run, run_json
from tests.support.filling import (
    HEADINGS_ROW,
    PIEDMONT,
    WABASH,
    YELLOW,
    add_row,
    book_for,
    fill,
    read_back,
    row_of,
    rows_of,
    season_of,
    send_back,
    start_project,
)
from tests.support.programs import recalculated
from tests.support.projects import SETTINGS
from vm0039.files.opening import open_sheets
from vm0039.importing.asked import answers_in, is_ask_workbook
from vm0039.project.answers_saving import Answer, save_answers, saved_answers
from vm0039.records.season import Gap, Job, Known, Season

ALDER = "Alder Paving"
SHORT_TON_T = 0.90718474
# Made up, by the first words of a heading or a question.
MADE_UP = {
    "Cement used": 0, "Water": 9000, "RAP": 3000, "Emulsion residue": 63, "Compacted": 130, "Layer": 0.3,
    "Design oil": 2.5, "Design cement": 1, "Latitude": 38.1, "Longitude": -78.2, "Agreement": "Assignment of 3/1/2026",
    "One way": 40, "Truck loads": 12, "Hauled from": "1 Terminal Rd", "Hauled to": "Route 9", "State": "VA",
    "What is its engine": 180, "Does it have a power": "no",
}  # fmt: skip


@pytest.fixture
def book():
    """A-1 has its depth, start and design oil, and A-2 has nothing."""
    known = {"depth_in": Known(4.0), "start": Known(datetime.date(2026, 6, 1)), "design_binder": Known(0.023)}
    one, two = Job("A-1", ALDER, ALDER, facts=known), Job("A-2", ALDER, ALDER)
    gaps = [Gap(topic, (two,), about) for topic, about in [("tonnage", "mix"), ("dates", ""), ("mix-design", "")]]
    gaps += [Gap("cement", (one, two), "cement"), Gap("ownership", (two,)), Gap("hours", (two,))]
    gaps += [Gap("cost-codes", (one,), "310 Mobilize", is_shared=True), Gap("miles", (one,), "binder", is_shared=True)]
    return book_for(Season([one, two], [Job("", ALDER, ALDER)], gaps=gaps), ALDER)


def said(answers):
    return {(one.job, one.fact, one.about): one.value for one in answers}


def places(findings):
    assert {one.level for one in findings} <= {"warning"}
    return [(one.sheet, one.row, one.column) for one in findings]


def fill_every_yellow_cell(book):
    for sheet in book.worksheets[1:-1]:
        for row in rows_of(sheet):
            for heading, cell in row.items():
                asked = row["Question"].value if "Question" in row else heading
                if cell.fill.fgColor.rgb == YELLOW:
                    cell.value = next(value for start, value in MADE_UP.items() if asked.startswith(start))


def statuses_once_set_up(project):
    """These come from the calculation, which needs the settings that `init` leaves blank."""
    (project / "project.yaml").write_text(yaml.safe_dump(SETTINGS | {"tons": "short"}))
    return [job["status"] for job in run_json("jobs", project)["jobs"]]


def test_an_untouched_workbook_says_nothing(book):
    assert read_back(book) == ([], [])


def test_each_answer_cites_its_sheet_and_row_and_a_blank_is_not_zero(book):
    fill(row_of(book["Jobs"], "A-2"), {"Cement used": 0, "Design oil": 2.5, "Mix placed": "1,200", "Notes": "Per Sam"})
    fill(row_of(book["Hauls"], "Our plant", "Oil"), {"One way": 24})
    fill(rows_of(book["Other questions"])[0], {"Your answer": "Other work"})
    assert read_back(book) == (
        [
            Answer("quantity", "1200 short ton", "A-2", ALDER, "mix", "back.xlsx sheet Jobs row 5", "Per Sam"),
            Answer("quantity", "0 short ton", "A-2", ALDER, "cement", "back.xlsx sheet Jobs row 5", "Per Sam"),
            Answer("design_binder", "2.5%", "A-2", ALDER, "", "back.xlsx sheet Jobs row 5", "Per Sam"),
            Answer("miles", "24", "", ALDER, "binder", "back.xlsx sheet Hauls row 4"),
            Answer("is", "other work", "", ALDER, "310 Mobilize", "back.xlsx sheet Other questions row 4"),
        ],
        [],
    )


def test_only_a_gray_value_that_was_changed_is_an_answer(book):
    fill(row_of(book["Jobs"], "A-1"), {"Depth": 5, "First day": "6/1/2026", "Design oil": None})
    answers, _ = read_back(book)
    assert [(one.fact, one.value, one.note) for one in answers] == [("depth_in", "5", "Corrects 4, which was sent.")]


@pytest.mark.parametrize("text", ["n/a", "TBD", "?", "-", "unknown"])
def test_a_word_for_not_knowing_is_no_answer(book, text):
    fill(row_of(book["Jobs"], "A-2"), {"Cement used": text, "Agreement": text})
    assert read_back(book) == ([], [])


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        ("Depth (inches)", 400),
        ("Cement used (US tons)", "none"),
        ("Cement used (US tons)", -3),
        ("Cement used (US tons)", "#REF!"),
        ("Mix placed (US tons)", "=B1*2"),
        ("Last day of recycling", "mid June"),
        ("Agreement on the carbon credits (title and date)", "same as above"),
    ],
)
def test_a_bad_cell_gets_a_warning_and_loses_nothing_else(book, heading, value):
    fill(row_of(book["Jobs"], "A-2"), {heading: value, "Area": 5000})
    answers, findings = read_back(book)
    assert said(answers) == {("A-2", "area_sqyd", ""): "5000"}
    assert places(findings) == [("Jobs", 5, heading)]


def test_a_cost_code_takes_only_one_of_its_choices(book):
    fill(rows_of(book["Other questions"])[0], {"Your answer": "a bit of both"})
    answers, findings = read_back(book)
    assert (answers, places(findings)) == ([], [("Other questions", 4, "Your answer")])


def test_sorting_moving_and_renaming_change_only_the_citations(book):
    sheet = book["Jobs"]
    fill(row_of(sheet, "A-2"), {"Depth": 3})
    headings, first, second = list(sheet.values)[HEADINGS_ROW - 1 : HEADINGS_ROW + 2]
    del book["Jobs"]
    moved = book.create_sheet("Ours")
    for row in (headings, second, [], first):
        moved.append(row[::-1])
    assert read_back(book) == ([Answer("depth_in", "3", "A-2", ALDER, "", "back.xlsx sheet Ours row 2")], [])


def test_what_cannot_be_placed_is_pointed_out(book):
    sheet = book["Jobs"]
    fill(row_of(sheet, "A-1"), {"Notes": "This job was canceled"})
    fill(row_of(sheet, "A-2"), {"Depth": 3, "Area": 5000})
    add_row(sheet, {"Job": "a-2", "Depth": 6})
    add_row(sheet, {"Job": "Total", "Area": 5000})
    sheet["Z3"], sheet["Z4"] = "Lime", 12
    add_row(book["Hauls"], {"Cargo": "Oil", "One way": 9})
    book.create_sheet("Fuel")["A1"] = "Diesel"
    answers, findings = read_back(book)
    assert said(answers) == {("A-2", "area_sqyd", ""): "5000"}
    assert [place[::2] for place in places(findings)] == [
        ("Jobs", "Lime"), ("Jobs", "Notes"), ("Jobs", "Job"), ("Hauls", "Job"), ("Fuel", None),
        ("Jobs", "Depth (inches)"),
    ]  # fmt: skip


def test_a_workbook_without_its_hidden_sheet_is_refused_rather_than_guessed_at(book, tmp_path):
    del book["As sent"]
    book.save(tmp_path / "back.xlsx")
    grids = open_sheets((tmp_path / "back.xlsx").read_bytes(), "back.xlsx")
    answers, findings = answers_in(grids, "back.xlsx")
    assert (is_ask_workbook(grids), answers, [one.level for one in findings]) == (True, [], ["error"])
    assert not is_ask_workbook(open_sheets(b"Job,Process\nA-1,CIR\n", "jobs.csv"))


def test_libreoffice_may_save_it_again(book, tmp_path):
    fill(row_of(book["Jobs"], "A-2"), {"Last day": datetime.date(2026, 6, 9), "Mix placed": "=600*2"})
    book.save(tmp_path / "back.xlsx")
    [saved] = recalculated([tmp_path / "back.xlsx"], tmp_path)
    answers, findings = answers_in(open_sheets(saved.read_bytes(), saved.name), saved.name)
    assert (said(answers), findings) == (
        {("A-2", "end", ""): "2026-06-09", ("A-2", "quantity", "mix"): "1200 short ton"},
        [],
    )


def test_the_small_season_becomes_ready_in_one_round(project):
    save_answers(project, [Answer("contractor", "Example Basin Recycling LLC", "4021; 4035")])
    season = season_of(project)
    assert "ready" not in {job.status for job in season.jobs}
    for number, contractor in enumerate((PIEDMONT, WABASH, "Example Basin Recycling LLC")):
        book = book_for(season, contractor)
        fill_every_yellow_cell(book)
        send_back(project, book, f"back {number}.xlsx")
    season = season_of(project)
    assert {job.name: job.status for job in season.jobs if job.status != "ready"} == {"26-123": "left out"}
    assert len(season.jobs) == 10
    assert [question.text for question in season.questions] == []
    assert statuses_once_set_up(project).count("ready") == 9
    job = next(job for job in season.jobs if job.name == "26-111")
    assert job.facts["residue"].value == pytest.approx(0.63)
    assert job.facts["residue"].sources[0].endswith(".xlsx sheet Jobs row 5")


def test_a_second_round_under_the_same_name_keeps_the_first_rounds_answers(project):
    for job, miles in (("26-104", 58), ("26-111", 41)):
        book = book_for(season_of(project), PIEDMONT)
        fill(row_of(book["Hauls"], job, "Oil"), {"One way": miles})
        send_back(project, book)
    assert [one.value for one in saved_answers(project)] == ["58", "41"]
    fill(row_of(book["Hauls"], "26-111", "Oil"), {"One way": 42})
    send_back(project, book)
    assert [one.value for one in saved_answers(project)] == ["58", "42"]


@pytest.mark.parametrize("process", ["CIR", "CCPR"])
def test_a_filled_blank_workbook_makes_a_ready_job(tmp_path, process):
    project = start_project(tmp_path / "project")
    book = book_for(Season(), None)
    book["Start here"]["B3"] = ALDER
    days = {"First day": datetime.date(2026, 6, 1), "Last day": "6/3/2026"}
    job = {"Job": "26-1", "Process": process, "Mix": "FSB", "State": "Wisconsin", **days}
    add_row(book["Jobs"], job | {"Mix placed": 5000, "Oil used": "110 tons", "Cement used": 0, "Water": 9000})
    add_row(book["Hauls"], {"Job": "26-1", "Cargo": "Oil", "One way": 40})
    machines = [("Cold recycler", "Wirtgen 3800 CR", 30), ("Rollers", None, 20), ("Rollers", None, 22)]
    for kind, model, hours in machines:
        add_row(book["Machine hours"], {"Job": "26-1", "Kind": kind, "Make": model, "Time": hours})
    if process == "CCPR":
        add_row(book["Hauls"], {"Job": "26-1", "Cargo": "Mix", "One way": 12})
        add_row(book["Machine hours"], {"Job": "26-1", "Kind": "Generator", "Diesel": 300, "At the plant": "yes"})
        fill(rows_of(book["Other questions"])[0], {"Your answer": "no"})
    send_back(project, book)
    [job] = season_of(project).jobs
    assert (job.name, job.contractor, job.status, job.number("hours")) == ("26-1", ALDER, "ready", 72)
    assert job.number("binder_t") == pytest.approx(110 * SHORT_TON_T)
    assert statuses_once_set_up(project) == ["ready"]


def test_a_job_that_the_contractor_adds_is_theirs(project):
    book = book_for(season_of(project), WABASH)
    add_row(book["Jobs"], {"Job": "2655", "Layer": 0.3})
    send_back(project, book)
    job = next(job for job in season_of(project).jobs if job.name == "2655")
    assert (job.contractor, job.status) == (WABASH, "waiting")


def test_the_blank_workbook_may_come_back_twice_with_different_jobs(tmp_path):
    project = start_project(tmp_path / "project")
    for job, process in (("26-1", "CIR"), ("26-2", "CIR"), ("26-2", "FDR")):
        book = book_for(Season(), None)
        book["Start here"]["B3"] = ALDER
        add_row(book["Jobs"], {"Job": job, "Process": process})
        send_back(project, book)
    assert [(one.job, one.value) for one in saved_answers(project)] == [("26-1", "CIR"), ("26-2", "FDR")]


@pytest.mark.parametrize(("roller_hours", "is_still_asked"), [(20, False), (5, True)])
def test_hours_by_machine_replace_a_bare_total_only_if_they_account_for_it(tmp_path, roller_hours, is_still_asked):
    project = start_project(tmp_path / "project")
    (tmp_path / "jobs.csv").write_text(f"Contractor,Job,Process,Equipment hours\n{ALDER},26-1,CIR,50\n")
    run("import", project, tmp_path / "jobs.csv", "--kind", "jobs")
    season = season_of(project)
    assert season.jobs[0].number("hours") == 50
    book = book_for(season, ALDER)
    rows = rows_of(book["Machine hours"])
    fill(rows[0], {"Kind": "Cold recycler", "Make": "Wirtgen 3800 CR", "Time": 30})
    fill(rows[1], {"Kind": "Rollers", "Time": roller_hours})
    send_back(project, book)
    assert any(gap.topic == "hours" for gap in season_of(project).gaps) == is_still_asked
