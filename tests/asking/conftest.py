"""A made-up season's files, imported into a project straight from `init`."""

import shutil

import pytest

from tests.support.commands import run
from tests.support.filling import start_project
from vm0039.base.installation import REFERENCE_DATA


@pytest.fixture(scope="session")
def imported_once(tmp_path_factory):
    project = start_project(tmp_path_factory.mktemp("asking") / "project")
    run("import", project, REFERENCE_DATA / "examples" / "ten-jobs" / "received")
    return project


@pytest.fixture
def project(imported_once, tmp_path):
    return shutil.copytree(imported_once, tmp_path / "project")
