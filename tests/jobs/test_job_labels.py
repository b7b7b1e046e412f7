import pytest
from hypothesis import given
from hypothesis import strategies as st

from vm0039.jobs.job_index import JobIndex, Mention


def jobs_of(*mentions):
    return sorted(sorted(one.text for one in job.mentions) for job in JobIndex(mentions).identities)


@pytest.mark.parametrize(
    "spelling",
    ["26104", "PO 26104", "26-104 Rte 9", "Job #26-104", "26104.", "026104", "2026-104", "J-26.104", "26-104.01",
     "104", "0104", "26 104", "Smith County:26-104", "Rte 9 (26-104)", "Route 9", "26-104-CIR", "26-0104"],
)  # fmt: skip
def test_one_job_is_written_in_many_ways(spelling):
    listed = Mention("list", "26-104", ("Rte 9",))
    assert jobs_of(listed, Mention("other", spelling)) == [sorted(["26-104", spelling])]


@pytest.mark.parametrize(
    ("one", "other"),
    [("26-104", "26-105"), ("26-104", "25-104"), ("26-104A", "26-104B"), ("C-101", "F-101"), ("Rte 620", "620"),
     ("CR 12", "CR 21"), ("NM 967", "967"), ("261012-01", "261017-01")],
)  # fmt: skip
def test_two_jobs_stay_two(one, other):
    assert len(jobs_of(Mention("a", one), Mention("b", other))) == 2


def test_a_short_form_that_fits_two_jobs_means_either():
    short = Mention("fuel", "101")
    index = JobIndex([Mention("list", "C-101"), Mention("list", "F-101"), short])
    assert sorted(job.name for job in index.meant[short]) == ["C-101", "F-101"]


def test_a_contract_number_in_the_job_list_finds_the_job():
    assert jobs_of(Mention("list", "26-104", (), ("5599034",)), Mention("dot", "5599034")) == [["26-104", "5599034"]]


@given(st.permutations(["26-104", "26104", "PO 26104", "104", "26-105 Oak Ave", "Oak Avenue", "26105.", "S-7"]))
def test_the_order_of_the_spellings_does_not_matter(spellings):
    found = jobs_of(*(Mention(text, text) for text in spellings))
    assert found == [["104", "26-104", "26104", "PO 26104"], ["26-105 Oak Ave", "26105.", "Oak Avenue"], ["S-7"]]
