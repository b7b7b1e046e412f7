"""The Files screens. Every file here is made up."""

import io
import shutil

import pytest
from lxml import html

from tests.support.commands import run_json
from tests.support.page import Page
from vm0039.base.installation import EXAMPLES
from vm0039.importing.by_job.roles import read_role, role_names
from vm0039.tasks.contractor_files.role_words import UNIT_WORDS, role_choices

FILES = "/project/-/files"
JOBS = b"Example Paving Inc\n\nJob,Process,Start,End,SY\n26-101,CIR,6/1/2026,6/5/2026,30000\n"
OIL = (
    b"Job,Date,BOL,Product,Tons,Status\n26-101,6/1/2026,501,CSS-1h tack,4,\n26-101,6/2/2026,502,CIR emulsion,20,\n"
    b"26-101,6/3/2026,503,CIR emulsion,25,\n26-101,6/3/2026,504,CIR emulsion,30,VOID\n"
)
RIDDLE = b"Job,Ticket,Product,Zq\n26-101,501,Portland cement,4000\n26-101,502,Portland cement,6000\n"
# 45 short tons.
OIL_T = 40.823


@pytest.fixture
def folder(tmp_path):
    shutil.copy(EXAMPLES / "ten-jobs/project.yaml", tmp_path)
    return tmp_path


def drop(page, files, address=FILES):
    return page.post(address, files=[(io.BytesIO(content), name) for name, content in files.items()])


def page_with(folder, **files):
    page = Page(folder)
    drop(page, {"jobs.csv": JOBS} | {f"{name}.csv": content for name, content in files.items()})
    return page


def statuses(shown):
    rows = html.fromstring(shown.text).xpath("//table[@class='files']/tr")
    return {row[0].text_content(): row[1].text_content() for row in rows}


def send(page, shown, button="confirm", **changes):
    """Send the form that has this button, as a browser would."""
    (form,) = html.fromstring(shown.text).xpath(f"//form[.//button[@id='{button}']]")
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value)
    return page.post(form.action, **values | changes)


def box(shown, label):
    """The name and value of the drop-down with this label."""
    tree = html.fromstring(shown.text)
    (select,) = tree.xpath("//select[@aria-label=$label or @id=//label[.=$label]/@for]", label=label)
    return select.name, select.value


def job(folder):
    (one,) = run_json("jobs", folder)["jobs"]
    return one


def test_every_role_has_words_and_units_that_a_mapping_takes():
    assert set(role_choices()) == set(role_names())
    assert len({choice.label for choice in role_choices().values()}) == len(role_names())
    assert {unit for choice in role_choices().values() for unit in choice.units} == set(UNIT_WORDS)
    assert all(read_role(f"quantity ({unit})").unit == unit for unit in UNIT_WORDS)


def test_a_folder_gives_a_line_for_each_file_and_a_bad_one_stops_nothing(folder):
    litter = {"in/Thumbs.db": b"x", "in/~$oil.xlsx": b"x", "in/.git/HEAD": b"x", "in/old/project.yaml": b"x"}
    files = {"in/jobs.csv": JOBS, "in/a/oil.csv": OIL, "in/r.csv": RIDDLE, "in/d.pdf": b"%PDF", "in/bad.xlsx": b""}
    shown = drop(Page(folder), files | litter | {"in/old/sites.csv": JOBS})
    assert statuses(shown) == {
        "r.csv": "Needs help", "bad.xlsx": "Not imported", "jobs.csv": "Read", "oil.csv": "Read", "d.pdf": "Evidence",
    }  # fmt: skip
    assert "4 rows read, 2 counted" in shown.text
    assert str(folder) not in shown.text


def test_a_column_and_its_unit_are_chosen_and_a_slip_is_handed_back(folder):
    page = page_with(folder, r=RIDDLE)
    shown = page.get(f"{FILES}/r.csv")
    field, role = box(shown, "What Zq is")
    assert role == "unknown"
    refused = send(page, shown, **{field: "job"})
    assert "only one column can be" in refused.text
    assert box(refused, "What Zq is")[1] == "job"
    assert "does not fit" in send(page, shown, **{field: "quantity", f"{field}-unit": "in"}).text
    chosen = {box(shown, "What Product is")[0]: "item", field: "quantity", f"{field}-unit": "lb"}
    assert "columns are confirmed" in send(page, shown, **chosen).text
    assert job(folder)["cement_t"] == pytest.approx(4.536, abs=0.001)  # 10,000 lb
    assert "changed after the page read it" in send(page, shown, **{field: "ignore"}).text


def test_labels_groups_the_one_product_and_the_contractor(folder):
    report = b"Zz:,4\nJob:,26-101\n"
    loads = b"Ticket,Date,Tons\nJob 26-101,,\n1,6/1/2026,10\n2,6/2/2026,12\n"
    page = page_with(folder, form=report, loads=loads)
    shown = page.get(f"{FILES}/form.csv")
    field = box(shown, "What Zz is")[0]
    send(page, shown, **{field: "depth", f"{field}-unit": "in"})
    changes = {"t0-item": "Portland cement", "t0-groups": ["", "job"], "contractor": "Example Paving Inc"}
    send(page, page.get(f"{FILES}/loads.csv"), **changes)
    assert (job(folder)["depth_in"], job(folder)["cement_t"]) == (4, pytest.approx(19.958, abs=0.001))  # 22 short tons


def test_confirming_changes_no_mapping_of_the_small_season(tmp_path):
    folder = shutil.copytree(EXAMPLES / "ten-jobs", tmp_path / "season")
    page = Page(folder)
    (form,) = html.fromstring(page.get(FILES).text).xpath("//form[.//button[@id='read-all']]")
    page.post(form.action, file=[value for _, value in form.form_values()])
    mappings = {path: path.read_text() for path in (folder / "imported/mappings").iterdir()}
    answers = (folder / "answers.csv").read_bytes()
    assert len(mappings) == 7
    assert send(page, send(page, page.get(f"{FILES}/NDOT pay estimates GBR.csv"))).request.path == FILES
    # It names no product, cost code or machine to ask about.
    assert "Its columns are confirmed" in send(page, page.get(f"{FILES}/Piedmont 2026 Production Summary.xlsx")).text
    assert {path: path.read_text() for path in mappings} == mappings
    assert (folder / "answers.csv").read_bytes() == answers


def test_an_item_is_brought_in_or_left_out_and_the_reconciliation_follows(folder):
    page = page_with(folder, oil=OIL)
    words, rows = f"{FILES}/imported/oil.csv/words", f"{FILES}/imported/oil.csv/rows"
    assert "Emulsion: 45 " in page.get(rows).text
    left_out = html.fromstring(page.get(rows).text).xpath("//td[@class='why']")
    assert [(cell.getprevious().text, cell.text) for cell in left_out] == [("2", "other work"), ("5", "void")]
    tack, taken_for = box(page.get(words), "CSS-1h tack")
    assert taken_for == "other work"
    send(page, page.get(words), **{tack: "emulsion"})
    assert "Emulsion: 49 " in page.get(rows).text
    saved = send(page, page.get(words), **{box(page.get(words), "CIR emulsion")[0]: "other work"})
    assert job(folder)["binder_t"] == pytest.approx(3.629, abs=0.001)  # 4 short tons
    (undo,) = html.fromstring(saved.text).xpath("//button[.='Undo']")
    page.post("/project/-/answers/undo", answers=undo.get("value"), back=FILES)
    assert "Emulsion: 49 " in page.get(rows).text


def test_a_machine_that_was_taken_for_other_work_is_brought_in(folder):
    hours = (
        b"Job,Date,Cost Code,Equipment,Hours\n26-101,6/1/2026,CIR,Cold recycler,8\n"
        b"26-101,6/1/2026,CIR,Dump truck,3\n26-101,6/2/2026,HMA overlay,Dump truck,5\n"
    )
    page, words = page_with(folder, hours=hours), f"{FILES}/imported/hours.csv/words"
    field, taken_for = box(page.get(words), "Dump truck")
    assert taken_for == "other work"
    send(page, page.get(words), **{field: "recycling"})
    assert "Machine hours: 11 hours" in page.get(f"{FILES}/imported/hours.csv/rows").text


def test_the_reconciliation_adds_only_the_latest_figures_to_date(folder):
    estimates = (
        b"Job,Est No,Period Ending,Item Description,Unit,Qty To Date\n26-101,1,6/2/2026,CIR emulsion,TON,20\n"
        b"26-101,2,6/9/2026,CIR emulsion,TON,45\n"
    )
    assert "latest to date: 45 " in page_with(folder, pay=estimates).get(f"{FILES}/imported/pay.csv/rows").text


def test_a_removed_file_stays_out_until_it_is_brought_back(folder):
    page = page_with(folder, oil=OIL)
    assert statuses(page.post(f"{FILES}/imported/oil.csv/remove"))["oil.csv"] == "Removed"
    assert statuses(drop(page, {"jobs.csv": JOBS, "oil.csv": OIL}))["oil.csv"] == "Removed"
    assert job(folder)["binder_t"] is None
    page.post(f"{FILES}/all/read", file="oil.csv")
    assert job(folder)["binder_t"] == pytest.approx(OIL_T, abs=0.001)


@pytest.mark.parametrize("is_dropped_first", [False, True])
def test_a_corrected_file_replaces_the_earlier_one(folder, is_dropped_first):
    page, corrected = page_with(folder, oil=OIL), {"oil.csv": OIL.replace(b",25,", b",15,")}
    if is_dropped_first:
        (form,) = html.fromstring(drop(page, corrected).text).xpath("//form[@class='namesake']")
        shown = page.post(form.action, earlier="oil.csv")
    else:
        shown = drop(page, corrected, f"{FILES}/imported/oil.csv/replace")
    assert statuses(shown) == {"jobs.csv": "Read", "oil (2).csv": "Read", "oil.csv": "Replaced"}
    assert job(folder)["binder_t"] == pytest.approx(31.751, abs=0.001)  # 35 short tons


def test_a_corrected_file_that_cannot_be_read_replaces_nothing(folder):
    page = page_with(folder, oil=OIL)
    assert drop(page, {"new.xlsx": b""}, f"{FILES}/imported/oil.csv/replace").status_code == 422
    assert job(folder)["binder_t"] == pytest.approx(OIL_T, abs=0.001)


def test_a_typed_mapping_is_followed_or_handed_back_and_its_remarks_are_kept(folder):
    page = page_with(folder, r=RIDDLE)
    shown = page.get(f"{FILES}/imported/r.csv/text")
    assert "kind: [oops" in send(page, shown, "save-text", text="kind: [oops").text
    text = "kind: jobs  # by Pat\ntables: [{columns: {Job: job, Ticket: ticket, Product: item, Zq: quantity (kg)}}]"
    send(page, shown, "save-text", text=text)
    assert job(folder)["cement_t"] == 10
    send(page, page.get(f"{FILES}/r.csv"), contractor="Example Paving Inc")
    assert (folder / "received/r.earlier-1.yaml").read_text() == text


SUMMARY = b"Job No,State,Start Date,End Date,Tons,Haul Miles,Loads\nJ-1,VA,5/5/2026,5/9/2026,8550,40,9\n"
SUMMARY_MAPPING = """format: 1
kind: table
sheets:
  - write:
      - {table: productions, production: <Job No>, process: CIR, mix: emulsion}
      - {table: sites, site: <Job No>, production: <Job No>, project_type: roadway, state: <State>,
         start: <Start Date>, end: <End Date>, amount: <Tons>, unit: short ton}
      - {table: trips, site: <Job No>, trips: <Loads>, distance: <Haul Miles>, way: one-way, basis: logged}
"""


def test_a_file_of_an_older_kind_is_shown_redone_replaced_and_removed(folder):
    def sites():
        return "".join(path.read_text() for path in (folder / "imported").glob("sites-*.csv"))

    page = Page(folder)
    assert statuses(drop(page, {"t.csv": SUMMARY, "t.mapping.yaml": SUMMARY_MAPPING.encode()})) == {"t.csv": "Read"}
    shown = page.get(f"{FILES}/t.csv")
    assert 'id="reconciliation"' in shown.text
    redone = send(page, shown, "save-text", text=SUMMARY_MAPPING.replace("roadway", "patching"))
    assert "That is saved" in redone.text
    assert "patching" in sites()
    shown = drop(page, {"fixed.csv": SUMMARY.replace(b"8550", b"8100")}, f"{FILES}/imported/t.csv/replace")
    assert statuses(shown) == {"fixed.csv": "Read", "t.csv": "Replaced"}
    assert ("8100" in sites(), "8550" in sites(), "patching" in sites()) == (True, False, True)
    assert statuses(page.post(f"{FILES}/imported/fixed.csv/remove"))["fixed.csv"] == "Removed"
    assert not sites()


def test_a_long_file_makes_short_pages_and_its_text_stays_text(folder):
    rows = "".join(f"26-101,6/2/2026,{1000 + n},<img src=x> {n},20,\n" for n in range(400))
    page = page_with(folder, oil=OIL + rows.encode())
    for view in ("", "/words", "/rows"):
        tree = html.fromstring(page.get(f"{FILES}/imported/oil.csv{view}").text)
        assert len(tree.xpath("//tr")) < 35
        assert "<img src=x>" in tree.text_content()
        assert not tree.xpath("//img")


def test_no_file_and_an_unknown_one(folder):
    page = Page(folder)
    assert "No file was chosen" in page.post(FILES).text
    assert "no file here has the name" in drop(page, {"t.mapping.yaml": b"kind: fuel"}).text
    assert page.get(f"{FILES}/absent.csv").status_code == 404
