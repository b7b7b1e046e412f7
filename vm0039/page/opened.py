"""The project that an address names, calculated again whenever its files change."""

import functools
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flask import current_app, render_template

from vm0039.audit.submission.any_path import calculate_path, is_submission
from vm0039.base.progress import Progress
from vm0039.calculation import calculate
from vm0039.project.loading import read_project
from vm0039.records.findings import Finding, InputError
from vm0039.records.project import Project
from vm0039.rules.result import Result

from .work import LongWork
from .workspace import folder_of, workspace

_PROJECTS_KEPT = 3


@dataclass(frozen=True)
class Opened:
    """A project or submission, as its files stood at `state`."""

    key: str
    path: Path
    state: str
    # None if its settings cannot be read at all.
    project: Project | None
    # None if it has errors.
    result: Result | None
    findings: tuple[Finding, ...]

    @property
    def folder(self) -> Path:
        """Where its files are."""
        return folder_of(self.path)

    @property
    def is_submission(self) -> bool:
        """A submission is only ever read."""
        return is_submission(self.path)

    @property
    def name(self) -> str:
        """Its own name, or else its folder's."""
        return (self.project and self.project.settings.name) or self.path.name

    def page(self, template: str, **context: Any) -> str:
        """Fill in one of its pages, from `templates/page/`."""
        return render_template(f"page/{template}", opened=self, result=self.result, **context)


def open_project(key: str) -> Opened:
    """Raises StillWorking while it is being calculated, so a form should not depend on it before saving."""
    path = workspace().project_at(key)
    state, jobs = workspace().state_of(path), current_app.extensions.setdefault("opened", {})
    known_state, job = jobs.pop(key, (None, None))
    if known_state != state:
        job = LongWork("Reading the records", functools.partial(_assess, key, path, state))
    jobs[key] = state, job
    for old in list(jobs)[:-_PROJECTS_KEPT]:
        del jobs[old]
    opened: Opened = job.outcome()
    return opened


def _assess(key: str, path: Path, state: str, progress: Progress) -> Opened:
    project = None
    try:
        if is_submission(path):
            result = calculate_path(path, progress)
        else:
            project = read_project(path, progress)
            progress("Calculating and checking")
            result = calculate(project)
    except InputError as error:
        return Opened(key, path, state, project, None, tuple(error.findings))
    return Opened(key, path, state, result.project, result, result.findings)
