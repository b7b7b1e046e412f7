"""The project that an address names, calculated again whenever its files change."""

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flask import render_template

from vm0039.audit.submission.any_path import calculate_path, is_submission
from vm0039.base.progress import Progress
from vm0039.calculation import calculate
from vm0039.files import limits
from vm0039.project.loading import read_project
from vm0039.records.findings import Fault, Finding, InputError
from vm0039.records.project import Project
from vm0039.rules.result import Result

from .work import remembered
from .workspace import folder_of, workspace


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

    @property
    def may_be_locked(self) -> bool:
        """Whether reading the same files again could turn out better."""
        return any_unread(self.findings)

    def locked_files(self) -> list[str]:
        """Those that could not be read, and still cannot. The page loads again when one is let go."""
        names = {one.file for one in self.findings if one.file and any_unread([one])}
        return sorted(name for name in names if is_locked(self.folder / name))

    def page(self, template: str, **context: Any) -> str:
        """Fill in one of its pages, from `templates/page/`."""
        return render_template(f"page/{template}", opened=self, result=self.result, **context)


def open_project(key: str) -> Opened:
    """Raises StillWorking while it is being calculated, so a form should not depend on it before saving."""
    path = workspace().project_at(key)
    state = workspace().state_of(path)
    assess = functools.partial(_assess, key, path, state)
    return remembered(("opened", key), state, "Reading the records", assess, lambda opened: opened.may_be_locked)


def any_unread(findings: Iterable[Finding]) -> bool:
    """Whether a file could not be read, perhaps only because another program had it."""
    return any(one.code in ("unreadable-file", "receipt-unreadable", "bad-submission") for one in findings)


def is_locked(path: Path) -> bool:
    """Whether the file is there, and cannot be read just now."""
    try:
        limits.read_bytes(path, limits.TABLE_BYTES)
    except Fault as fault:
        return isinstance(fault.__cause__, OSError)
    return False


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
