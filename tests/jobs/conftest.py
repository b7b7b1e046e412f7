"""Every file in these tests is made up. Expected figures are worked out by hand from the rows beside them."""

import itertools

import pytest

from tests.support.job_files import ACME, blank_project, sent, take
from vm0039.base.progress import silent
from vm0039.project.answers_saving import Answer, save_answers
from vm0039.tasks.jobs import overview

JOB_LIST = f"""{ACME}
Job,Name,Process,Mix,State,Area (SY),Depth (in),Density (pcf)
25-101,Rte 9,CIR,Foam,VA,20000,4,130
25-102,Oak Ave,CIR,Emulsion,VA,10000,4,130
"""


class Season:
    def __init__(self, project):
        self.project = project
        self.read()

    def read(self):
        self.overview = overview(self.project, silent)
        self.json = self.overview.to_dict()
        self.jobs = {job["job"]: job for job in self.json["jobs"]}

    def __getitem__(self, job):
        return self.jobs[job]

    def answer(self, fact, value, **more):
        save_answers(self.project, [Answer(fact, value, **more)])
        self.read()

    def question(self, topic):
        return next((one for one in self.json["questions"] if one["id"].partition(":")[0] == topic), None)

    def haul(self, job, cargo):
        (haul,) = [one for one in self[job]["hauls"] if one["cargo"] == cargo]
        return haul["loads"], haul["one_way_miles"]

    @property
    def codes(self):
        return {finding.code for finding in self.overview.project.findings}


@pytest.fixture
def season(tmp_path):
    """Imports CSV texts, given by name, beside the list of jobs. `jobs=None` leaves that list out."""
    numbers = itertools.count()

    def make(**texts):
        home = tmp_path / str(next(numbers))
        home.mkdir()
        files = {f"{name}.csv": text for name, text in ({"jobs": JOB_LIST} | texts).items() if text}
        project = blank_project(home / "project")
        take(project, sent(home / "sent", files))
        return Season(project)

    return make
