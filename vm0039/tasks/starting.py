"""Starts a project: blank, from an example, from a few settings, or from the last period's submission."""

import datetime
import itertools
import re
from pathlib import Path
from typing import TYPE_CHECKING

from vm0039.audit.submission.member_names import unportable_names
from vm0039.base.file_names import is_submission
from vm0039.base.progress import Progress
from vm0039.base.writing import staged
from vm0039.records.findings import either, quoted
from vm0039.starter.new_projects import awaits_import, example_names, is_project, start_project

from . import WrongRequest

if TYPE_CHECKING:
    from vm0039.files.keys.key_changes import Changes
    from vm0039.next_period.starting import NextPeriod

_LONGEST_FOLDER_NAME = 50


def example_projects() -> list[str]:
    """The examples that are projects with a figure, and not designs, studies or files to import."""
    return [name for name in example_names() if is_project(name) and not awaits_import(name)]


def example_seasons() -> list[str]:
    """The examples whose `received` folder is still to be imported."""
    return [name for name in example_names() if awaits_import(name)]


def start(folder: Path, example: str | None = None, *, as_workbook: bool = False) -> list[str]:
    """Write a blank project or an example, and return the names of its files. No file is overwritten."""
    if example is not None and example not in example_names():
        raise WrongRequest(f"There is no example {quoted(example)}. Choose {either(example_names())}.")
    if as_workbook and not is_project(example):
        raise WrongRequest("Only a project can be a workbook. Leave out --xlsx.")
    return start_project(folder, example, as_workbook)


def start_with(folder: Path, settings: "Changes") -> None:
    """Write a blank project with these settings. No folder is left behind if one is refused."""
    from vm0039.project.settings_saving import SettingsFile

    with staged(folder, replace=False) as scratch:
        start(scratch)
        file = SettingsFile(scratch)
        file.save(settings, file.digest)


def free_folder(parent: Path, name: str) -> Path:
    """A folder for a project of this name, which is not taken and which Windows allows."""
    stem = "-".join(re.findall(r"[^\W_]+", name.lower()))[:_LONGEST_FOLDER_NAME].rstrip("-")
    if not stem or unportable_names([stem]):
        stem = "project"
    taken = {path.name.casefold() for path in parent.iterdir()}
    names = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    return parent / next(own for own in names if own.casefold() not in taken)


def start_next(
    submission: Path,
    folder: Path,
    progress: Progress,
    *,
    end: datetime.date | None,
    renewed_to: datetime.date | None,
    as_workbook: bool,
) -> "NextPeriod":
    """Verify the last period's submission, and write the next period's project from it."""
    from vm0039.next_period.starting import start_next_period

    if not is_submission(submission):
        raise WrongRequest("next takes the zip that `vm0039 pack` wrote for the last period, and then a new folder.")
    return start_next_period(
        submission, folder, end=end, renewed_to=renewed_to, as_workbook=as_workbook, progress=progress
    )
