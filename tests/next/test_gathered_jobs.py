"""Packing a project of gathered jobs, and starting the next period from it. All the files are made up."""

import pytest

import vm0039
from tests.support.commands import run
from tests.support.job_files import ACME, FILES, answer, blank_project, complete, facts, sent, take
from tests.support.submissions import members
from vm0039.base.progress import silent
from vm0039.project.answers_saving import saved_answers
from vm0039.project.loading import read_project
from vm0039.tasks.receiving import save_mapping

pytestmark = pytest.mark.usefixtures("without_pdf")
SHORT_TON = 0.90718474


def following(project, *options):
    run("pack", project, "-o", project.parent / "2025.zip")
    run("next", project.parent / "2025.zip", project.parent / "next", *options)
    return project.parent / "next"


def bitumen_t(project):
    """What is charged to this period's jobs."""
    result = vm0039.calculate(vm0039.load(project))
    counted = {site.record.production for site in result.works.sites if site.counted}
    rows = result.project.materials.all_records
    return sum(row.quantity for row in rows if row.production in counted and row.material == "bitumen") * SHORT_TON


@pytest.fixture
def project(tmp_path):
    project = blank_project(tmp_path / "project")
    take(project, sent(tmp_path / "inbox"))
    complete(project, "25-101")
    return project


def test_a_submission_holds_all_that_the_jobs_rest_on(project, tmp_path):
    take(project, sent(tmp_path / "more", {"photo.jpg": "not cited"}))
    run("pack", project, "-o", tmp_path / "2025.zip")
    run("verify", tmp_path / "2025.zip")
    packed = {name.partition("/")[2] for name in members(tmp_path / "2025.zip")}
    originals = ["Acme-agreement.pdf", "hours.csv", "job-list.csv", "oil.csv", "photo.jpg"]
    assert {f"imported/originals/{name}" for name in originals} <= packed
    assert {f"imported/receipts/{name}.json" for name in originals} <= packed
    assert {"answers.csv", "imported/mappings/oil.mapping.yaml", "imported/records-oil.csv"} <= packed
    (cited,) = read_project(project).evidence["Acme agreement.pdf p. 2"]
    assert (cited.name, cited.state) == ("imported/originals/Acme-agreement.pdf", "found")


@pytest.mark.parametrize(("is_complete", "options"), [(True, ()), (False, ()), (False, ("--xlsx",))])
def test_a_later_job_is_claimed_once_with_all_its_records(project, tmp_path, is_complete, options):
    answer(project, "county", "Greene", job="25-102", evidence="Acme agreement.pdf")
    if is_complete:
        complete(project, "25-102")
    assert bitumen_t(project) == pytest.approx(85 * SHORT_TON)
    after = following(project, *options)
    if not is_complete:
        (job,) = read_project(after).season.jobs
        assert (job.name, job.status, job.text("county"), job.number("hours")) == ("25-102", "waiting", "Greene", 7)
        complete(after, "25-102")
    assert bitumen_t(after) == pytest.approx(42 * SHORT_TON)

    # The year-to-date files come again, with one more day in them.
    take(after, sent(tmp_path / "again", FILES | {"oil.csv": FILES["oil.csv"] + "1/6/2026,7004,25-102,PG 64-22,5\n"}))
    result = vm0039.calculate(vm0039.load(after))
    assert [site.site for site in result.sites] == ["25-102"]
    assert "evidence-missing" not in {found.code for found in result.findings}
    assert facts(after, "hours")["25-102"] == 7
    if not is_complete:
        assert bitumen_t(after) == pytest.approx(47 * SHORT_TON)
        assert "earlier/2025-12-31/oil.csv" in result.project.evidence_names


def test_rows_that_may_be_a_later_jobs_are_carried_with_their_question(project, tmp_path):
    loose = f"Date,Contractor,Ticket,Product,Net Tons\n1/6/2026,{ACME},88,Portland cement,20\n"
    take(project, sent(tmp_path / "more", {"cement.csv": loose}))
    after = following(project)
    assert "no-job" in {question.topic for question in read_project(after).season.questions}
    answer(after, "job", "25-102", about="cement.csv")
    assert facts(after, "cement_t") == {"25-102": pytest.approx(20 * SHORT_TON)}


def test_only_what_lasts_is_carried(project, tmp_path):
    odd = "Date,Job,Equipment,Zq\n6/2/2025,25-101,Big Blue,5\n6/3/2025,25-101,Big Blue,6\n"
    take(project, sent(tmp_path / "more", {"odd.csv": odd, "other.csv": "Job,Zz,Item\n25-101,3,x\n25-101,4,y\n"}))
    mapping = "kind: jobs\ntables:\n- columns: {Date: date, Job: job, Equipment: machine, Zq: hours}\n  job: 25-101\n"
    save_mapping(project, "odd.csv", mapping, silent)
    answer(project, "is", "Paver", about="Big Blue", evidence="Acme agreement.pdf")
    answer(project, "is", "other work", about="other.csv")
    answer(project, "kwh", "9000")
    answer(project, "residue", "63%")
    after = following(project)
    lasting = [(one.fact, one.about, one.evidence) for one in saved_answers(after) if not one.job]
    assert lasting == [("is", "Big Blue", "imported/originals/Acme-agreement.pdf")]
    assert [(one.job, one.fact) for one in saved_answers(after) if one.job] == [("25-102", "residue")]
    assert [path.name for path in (after / "mappings").iterdir()] == ["odd.mapping.yaml"]
    assert "25-101" not in (after / "mappings/odd.mapping.yaml").read_text()
    take(after, sent(tmp_path / "2026", {"january.csv": "Date,Job,Equipment,Zq\n1/5/2026,25-102,Big Blue,4\n"}))
    assert facts(after, "hours") == {"25-102": 7 + 4}


def test_a_plant_loses_no_emissions_to_a_later_job_that_waits(tmp_path):
    project = blank_project(tmp_path / "project")
    take(project, sent(tmp_path / "inbox", {"jobs.csv": FILES["job list.csv"].replace("CIR", "CCPR")}))
    # The two jobs take 3,538 t and 1,769 t of the 6,000 t that were made.
    for about, amount in {"mix": "6000 t", "bitumen": "120 t", "cement": "0 t"}.items():
        answer(project, "quantity", amount, about=about)
    answer(project, "miles", "30", about="binder")
    answer(project, "miles", "5", job="25-101", about="mix")
    answer(project, "hours", "20", job="25-101", about="Cold recycler")
    answer(project, "hours", "50", about="Cold recycler")
    answer(project, "kwh", "9000")
    answer(project, "subregion", "SRVC")
    result = vm0039.calculate(vm0039.load(project))
    (production,) = result.works.productions
    assert production.made_t == pytest.approx(production.laid_t) == pytest.approx(3538, abs=1)
    assert [(one.fact, one.value) for one in saved_answers(following(project)) if not one.job] == [
        ("subregion", "SRVC")
    ]
