"""The one next step, which every screen of a project shows. Following it alone leads to a sealed submission."""

from collections.abc import Iterator
from dataclasses import dataclass

from flask import Blueprint, current_app, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.formatting import counted
from vm0039.tasks import documents
from vm0039.tasks.checking import missing_details, open_warnings
from vm0039.tasks.jobs import Overview

from .documents import SUBMISSIONS
from .opened import Opened, open_project
from .workspace import workspace

pages = Blueprint("next_step", __name__, url_prefix="/project/<key>")


@dataclass(frozen=True)
class Step:
    """What to do, and where."""

    name: str
    text: str
    button: str
    address: str
    # A submission can be sealed without it.
    can_wait: bool = False
    # Its button does the step, and does not only lead to it.
    is_action: bool = False


@pages.app_template_global()
def next_step(opened: Opened) -> Step:
    """The first that is still to do, and that the user has not skipped."""
    skipped = _skipped(opened.key)
    return next(step for step in _steps(opened) if not (step.can_wait and step.name in skipped))


@pages.get("/next")
def follow(key: str) -> ResponseReturnValue:
    """Go to the screen of the next step."""
    workspace().writable_project_at(key)
    step = next_step(open_project(key))
    if step.is_action or step.name == "send":
        return redirect(url_for("documents.listing", key=key))
    return redirect(step.address)


@pages.post("/next/skip")
def put_off(key: str) -> ResponseReturnValue:
    """Some answers never come. The step stays skipped until the page is stopped."""
    workspace().writable_project_at(key)
    _skipped(key).add(request.form.get("step", ""))
    return redirect(url_for("next_step.follow", key=key), 303)


def _skipped(key: str) -> set[str]:
    names: set[str] = current_app.extensions.setdefault("skipped", {}).setdefault(key, set())
    return names


def _steps(opened: Opened) -> Iterator[Step]:
    """In order. The last one cannot be skipped."""
    home = url_for("credits.overview", key=opened.key)
    overview, result = opened.overview, opened.result
    if overview is None and not opened.findings:
        yield Step("finish", "Finish what is on this screen, and then go on.", "Go on", f"{home}next")
    if overview is None or any(one.question.topic in ("settings", "tons") for one in overview.questions):
        yield Step("settings", "The project's settings are not complete.", "Complete the settings", f"{home}details")
        return
    yield from _steps_to_a_figure(overview, home)
    if result is None:
        yield Step("errors", "The records have errors that stop the calculation.", "See the errors", f"{home}questions")
        return
    if overview.questions:
        text = f"Answer {counted(len(overview.questions), 'question')} that the verifier would ask."
        yield Step("more-questions", text, "Answer the questions", f"{home}questions", can_wait=True)
    if warnings := open_warnings(result):
        text = f"Put right or explain {counted(len(warnings), 'warning')}."
        yield Step("warnings", text, "Go through the warnings", f"{home}questions", can_wait=True)
    if missing := missing_details(result):
        text = f"Fill in {counted(len(missing), 'detail')} that the report needs."
        yield Step("details", text, "Fill in the details", f"{home}details", can_wait=True)
    if sealed := documents.sealed_since_last_change(result, opened.folder, opened.folder / SUBMISSIONS):
        address = url_for("documents.download", key=workspace().key_of(sealed))
        yield Step("send", f"Send {sealed.name} to your verifier.", "Download the submission", address)
    text = f"Seal {counted(result.totals.credits, 'credit')} into a submission for the verifier."
    if result.draft_reasons:
        text += " Its report will be marked DRAFT."
    yield Step("seal", text, "Seal the submission", url_for("documents.seal", key=opened.key), is_action=True)


def _steps_to_a_figure(overview: Overview, home: str) -> Iterator[Step]:
    blocking = [one for one in overview.questions if one.question.blocks]
    if not (overview.jobs or overview.files or blocking):
        yield Step("files", "Drop in the files that the contractors sent.", "Add files", f"{home}files")
    if waiting := [one for one in overview.files if one.status == "waiting"]:
        text = f"Say how to read {counted(len(waiting), 'file')}."
        yield Step("waiting-files", text, "Go to the files", f"{home}files", can_wait=True)
    if blocking:
        held = counted(len(overview.with_status("waiting")), "job")
        text = f"Answer {counted(len(blocking), 'question')} to get a figure for {held}."
        yield Step("questions", text, "Answer the questions", f"{home}questions")
    if not overview.jobs:
        text = "No file shows a cold recycling job yet. Add one, or drop in more files."
        yield Step("no-jobs", text, "Add a job", f"{home}jobs#add-job")
    if not overview.with_status("ready"):
        text = "Every job is left out. Open one to see why, or add another."
        yield Step("all-left-out", text, "See the jobs", f"{home}jobs")
