"""The screens about jobs, on made-up files. Expected figures are added up by hand from the rows below."""

import json
import shutil

import pytest
from lxml import html

from tests.support.job_files import ACME, blank_project, sent, take
from tests.support.page import Page
from vm0039.base.installation import EXAMPLES
from vm0039.overview import surveying
from vm0039.project import loading
from vm0039.tasks.answering import saved_answers

HOME = "/project/season/jobs"
FILES = {
    "jobs.csv": f"{ACME}\nJob,Name,Process,Mix,Area (SY),Depth (in),Density (pcf)\n"
    "25-101,<b>Rte 9</b>,CIR,Foam,20000,4,130\n25-102,Oak Ave,CIR,Foam,10000,4,130\n",
    "oil.csv": "Date,BOL,Job,Product,Tons\n6/2/2025,7001,25-101,PG 64-22,44\n6/3/2025,7002,25-101,PG 64-22,46\n",
    "cards.csv": "Date,Job,Equipment,Hours\n6/2/2025,25-101,Cold recycler,9\n6/3/2025,25-101,Cold recycler,8\n",
}
BOTH = [json.dumps([ACME, job]) for job in ("25-101", "25-102")]


@pytest.fixture
def page(tmp_path):
    take(blank_project(tmp_path / "season"), sent(tmp_path / "sent", FILES))
    return Page(tmp_path)


def tree(answer):
    assert answer.status_code == 200, answer.text
    return html.fromstring(answer.text)


def row(answer, job):
    return [cell.text_content().strip() for cell in tree(answer).xpath(f"//tr[th/a='{job}']/td")]


def type_in(page, address, typed):
    """Fills the boxes with these labels, and sends their form."""
    screen = tree(page.get(address))
    boxes = {screen.xpath("//input[@aria-label=$label]/@name", label=label)[0]: text for label, text in typed.items()}
    form = screen.get_element_by_id("sheet")
    return page.post(form.action, **dict(form.form_values()) | boxes)


def undo(page, answer, text="Undo"):
    (form, *_) = tree(answer).xpath("//form[button=$text]", text=text)
    return page.post(form.action, back=form.fields["back"], answers=form.xpath("button/@value")[0])


def test_filling_its_gaps_gives_a_job_its_figure_while_another_waits(page):
    type_in(page, HOME, {"25-101: State": "VA", "25-101: Cement used": "0"})
    saved = type_in(page, f"{HOME}?view=hauls", {"25-101: One-way haul (oil)": "40"})
    assert [row(saved, job)[1] for job in ("25-101", "25-102")] == ["ready", "waiting"]
    assert tree(saved).get_element_by_id("so-far").text == row(saved, "25-101")[-1]
    assert "<b>Rte 9" not in saved.text
    assert row(undo(page, saved), "25-101")[1] == "waiting"


def test_saving_and_the_next_screen_read_the_project_once(page, monkeypatch):
    page.get(HOME)
    readings, assemble = [], loading.assemble
    for module in (surveying, loading):
        monkeypatch.setattr(module, "assemble", lambda *given: readings.append(1) or assemble(*given))
    assert "VA" in row(type_in(page, HOME, {"25-101: State": "VA"}), "25-101")
    assert len(readings) == 1


def test_one_bad_cell_saves_nothing_and_all_that_was_typed_comes_back(page, tmp_path):
    refused = type_in(page, HOME, {"25-101: State": "VA", "25-102: Oil used": "lots"})
    assert refused.status_code == 422
    assert html.fromstring(refused.text).xpath("//main//input[@type='text']/@value") == ["lots", "VA"]
    assert saved_answers(tmp_path / "season") == []


def test_a_bare_weight_is_in_the_unit_of_its_heading(page, tmp_path):
    assert "short tons" in tree(type_in(page, HOME, {"25-102: Oil used": "50"})).xpath(
        "//th[text()='Oil']/small/text()"
    )
    assert saved_answers(tmp_path / "season")[0].value == "50 short ton"


def test_selected_jobs_share_an_answer_or_are_left_out_and_put_back_one_by_one(page):
    saved = page.post(HOME, job=BOTH, column="state:", value="MD")
    assert [row(saved, job)[4] for job in ("25-101", "25-102")] == ["MD", "MD"]
    page.post(HOME, job=BOTH, reason="No agreement")
    undo(page, page.get("/project/season/job?site=25-102"), "Put the job back")
    assert [row(page.get(HOME), job)[1] for job in ("25-101", "25-102")] == ["left out", "waiting"]


def test_a_value_opens_the_rows_of_the_original_and_an_added_delivery_adds_to_them(page):
    page.post("/project/season/job", job=BOTH[0], about="oil", note="By email", **{"new:delivery": "21.5 short tons"})
    (link,) = tree(page.get(HOME)).xpath("//a[.='111.5']/@href")
    source = tree(page.get(link))
    assert source.xpath("//td[@class='marked']/text()") == ["44", "46"]
    assert "By email" in source.xpath("//table[@class='answers']")[0].text_content()
    undo(page, page.get(link))
    assert "90.0" in row(page.get(HOME), "25-101")


def test_an_added_machine_adds_to_the_timecards(page):
    saved = page.post("/project/season/job", job=BOTH[0], about="Hamm roller", **{"new:hours": "6"})
    assert row(saved, "25-101")[-2] == "23"


def test_a_job_is_added_and_taken_back(page):
    added = page.post(f"{HOME}/new", name="25-300", contractor=ACME, process="FDR")
    assert tree(added).findtext(".//h1") == "Job 25-300"
    assert row(page.get(HOME), "25-300")[1:3] == ["waiting", "FDR"]
    assert row(undo(page, added), "25-300") == []


def test_undoing_in_a_stale_tab_never_takes_out_another_answer(page, tmp_path):
    first = type_in(page, HOME, {"25-101: State": "VA"})
    type_in(page, HOME, {"25-102: State": "MD"})
    undo(page, first)
    assert undo(page, first).status_code == 409
    assert [answer.value for answer in saved_answers(tmp_path / "season")] == ["MD"]


def test_undoing_the_earlier_of_two_like_answers_leaves_the_later_in_force(page, tmp_path):
    for state in ("VA", "MD", "VA"):
        page.post(HOME, job=BOTH[0], column="state:", value=state)
    form = tree(page.get("/project/season/job?site=25-101")).xpath("//table[@class='answers']//form")[-1]
    page.post(form.action, answers=form.xpath("button/@value")[0])
    assert [answer.value for answer in saved_answers(tmp_path / "season")] == ["MD", "VA"]


def test_a_form_leads_back_only_to_this_page(page):
    assert page.post(HOME, back="/elsewhere").request.path == HOME


def test_typed_sites_are_shown_with_no_box_that_would_change_nothing(tmp_path):
    shutil.copytree(EXAMPLES / "complete-road", tmp_path / "season")
    page = Page(tmp_path)
    screen = tree(page.get(f"{HOME}?view=addresses"))
    assert screen.xpath("//table//input") == []
    own = tree(page.get(screen.xpath("//tr[@class='job']/th/a/@href")[0]))
    assert "typed into the project" in page.get(own.xpath("//a[@class='value']/@href")[0]).text


def test_a_new_project_must_say_what_a_ton_is(tmp_path):
    page = Page(tmp_path)
    form = dict(tree(page.get("/new")).forms[0].form_values())
    refused = page.post("/new", **form | {"name": "Elm", "proponent": "Elm LLC", "regulatory_surplus": "No law."})
    assert html.fromstring(refused.text).xpath("//*[@aria-invalid]/@name") == ["tons"]
    assert not list(tmp_path.iterdir())


def test_a_job_added_under_another_contractors_number_opens_its_own_screen(page):
    added = tree(page.post(f"{HOME}/new", name="25-101", contractor="Example Zenith Paving", process="FDR"))
    assert set(added.xpath("//input[@name='job']/@value")) == {json.dumps(["Example Zenith Paving", "25-101"])}


def test_a_second_copy_of_a_received_file_still_has_an_address(page, tmp_path):
    (tmp_path / "season/received").mkdir(exist_ok=True)
    for name in ("a.csv", "b.csv"):
        shutil.copy(tmp_path / "sent/oil.csv", tmp_path / "season/received" / name)
    assert page.get("/project/season/files/b.csv").status_code == 200
    assert page.get("/project/season/files/c.csv").status_code == 404


def test_a_semicolon_in_a_jobs_name_does_not_send_its_answer_to_other_jobs(tmp_path):
    rows = "".join(f"{job},CIR,Foam,20000,4\n" for job in ("Elm St; Oak Ave", "Oak Ave", "Pine Rd", "Mill Rd"))
    files = {"jobs.csv": f"{ACME}\nJob,Process,Mix,Area (SY),Depth (in)\n{rows}"}
    take(blank_project(tmp_path / "season"), sent(tmp_path / "sent", files))
    saved = tree(type_in(Page(tmp_path), HOME, {"Elm St; Oak Ave: State": "VA"}))
    assert len(saved.xpath("//tr[@class='job']")) == 4
    assert [name[:6] for name in saved.xpath("//tr[td/a='VA']/th/a/text()")] == ["Elm St"]
