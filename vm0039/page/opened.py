"""The project that an address names, calculated again whenever its files change."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from flask import render_template, request

from vm0039.base.progress import Progress
from vm0039.tasks.jobs import Overview, assess_jobs
from vm0039.tasks.projects import Assessment
from vm0039.tasks.settings_forms.details import open_settings

from .work import remembered
from .workspace import workspace

if TYPE_CHECKING:
    from vm0039.project.settings_saving import SettingsFile

T = TypeVar("T")


@dataclass(frozen=True)
class Opened(Assessment):
    """A project or submission, as its files stood at `state`."""

    key: str
    state: str
    # Its jobs, questions and files. None for a submission, and if the settings cannot be opened.
    overview: Overview | None = None

    def page(self, template: str, **context: Any) -> str:
        """Fill in one of its pages, from `templates/page/`."""
        return render_template(f"page/{template}", opened=self, result=self.result, **context)


def open_project(key: str, just_read: tuple[str, Overview] | None = None) -> Opened:
    """Raises StillWorking while it is being calculated, so a form should not depend on it before saving.

    `just_read` is a state with its overview, which saves reading the files again if they are still in that state.
    """
    path = workspace().project_at(key)
    state = workspace().state_of(path)

    def read(progress: Progress) -> Opened:
        known = just_read[1] if just_read and just_read[0] == state else None
        found, overview = assess_jobs(path, progress, known)
        return Opened(path, found.project, found.result, found.findings, key, state, overview)

    return remembered(("opened", key), state, "Reading the records", read, lambda opened: opened.may_be_locked)


def uncalculated(key: str) -> Opened:
    """Enough of a project to show a refused form again at once. A progress page would lose what was typed."""
    path = workspace().project_at(key)
    return Opened(path, None, None, (), key, workspace().state_of(path))


def editable_settings(key: str) -> "SettingsFile":
    """A submission has none."""
    return open_settings(workspace().writable_project_at(key), workspace().inside)


def paged(items: Sequence[T], on_a_page: int) -> tuple[Sequence[T], int, int]:
    """The items on the page that the address asks for, its number, and the last page's."""
    last_page = max(math.ceil(len(items) / on_a_page), 1)
    page = min(max(request.args.get("page", 1, int), 1), last_page)
    return items[(page - 1) * on_a_page : page * on_a_page], page, last_page
