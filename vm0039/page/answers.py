"""Saves the answers that any screen's boxes hold, and takes them back. The boxes are made by `answer_fields.html`."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlsplit

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.records.findings import InputError
from vm0039.records.season import Job
from vm0039.tasks.answering import Answer, as_one_job, change_answers, faults_in, file_of_answers
from vm0039.tasks.jobs import Overview, fact_kinds, fact_label
from vm0039.tasks.question_forms.agenda import plain
from vm0039.tasks.question_forms.saving import given_ids, take_back

from . import work
from .opened import open_project, uncalculated
from .workspace import Workspace, workspace

pages = Blueprint("answers", __name__, url_prefix="/project/<key>")
pages.add_app_template_global(fact_kinds)
pages.add_app_template_global(fact_label)
_BOX = "answer:"
# What the address says of the last change.
_ANSWERED, _UNDONE = "answered", "undone"


@dataclass
class Box:
    """A box that was filled in. Each of `jobs` is a contractor and a job, and either may be blank for "all"."""

    fact: str
    about: str
    jobs: Sequence[Sequence[str]]
    value: str
    errors: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        """Its name in a form."""
        return _BOX + json.dumps([self.fact, self.about, self.jobs])

    def answers(self, evidence: str, note: str) -> list[Answer]:
        """One for each contractor."""
        by_contractor: dict[str, list[str]] = {}
        for contractor, job in self.jobs:
            by_contractor.setdefault(contractor, []).append(as_one_job(job))
        return [
            Answer(self.fact, self.value, "; ".join(jobs), contractor, self.about, evidence, note)
            for contractor, jobs in by_contractor.items()
        ]


@pages.app_template_global()
def box_name(fact: str, jobs: Iterable[Job], about: str = "") -> str:
    """The name of a box whose value answers for these jobs."""
    return Box(fact, about, list(map(whose, jobs)), "").name


@pages.app_template_global()
def whose(job: Job) -> tuple[str, str]:
    """The contractor and job that an answer names. One that was itself answered is left off, so it can be undone."""
    if job.site == job.name and any(answer.fact == "contractor" for answer in job.answers):
        return "", job.name
    return job.contractor, job.name


@pages.post("/answers")
def save(key: str) -> ResponseReturnValue:
    """Save every box that holds something."""
    return save_boxes(key, filled_boxes())


def filled_boxes() -> list[Box]:
    """Those of the form that was sent."""
    boxes = []
    for name, value in request.form.items():
        if name.startswith(_BOX) and value.strip():
            try:
                fact, about, jobs = json.loads(name.removeprefix(_BOX))
                named = [(str(contractor), str(job)) for contractor, job in jobs]
                boxes.append(
                    Box(fact_kinds()[fact].name, str(about), named, with_unit(fact, str(about), value.strip()))
                )
            except (ValueError, TypeError, KeyError):
                abort(400)
    return boxes


def with_unit(fact: str, about: str, value: str) -> str:
    """A bare number is in the unit in which the form shows its weights, or for water in gallons."""
    if fact_kinds()[fact].kind == "quantity" and value[-1:].isdecimal():
        unit = "gal" if about == "water" else request.form.get("weight_unit", "")
        return f"{value} {unit}".strip()
    return value


def save_boxes(key: str, boxes: Sequence[Box], back: str | None = None) -> ResponseReturnValue:
    """Save them all and go back, or save none and show them again with the reasons."""
    space = workspace()
    project = space.writable_project_at(key)
    back = _own_address(key, back or request.form.get("back", ""))
    evidence, note = (request.form.get(name, "").strip() for name in ("evidence", "note"))

    def refuse(problems: Sequence[str] = ()) -> ResponseReturnValue:
        typed = {"boxes": boxes, "back": back, "evidence": evidence, "note": note}
        return uncalculated(key).page("answers_refused.html", problems=problems, **typed), 422

    answers = []
    for box in boxes:
        own = box.answers(evidence, note)
        box.errors += dict.fromkeys(fault.message for answer in own for fault in faults_in(answer))
        answers += own
    if any(box.errors for box in boxes):
        return refuse()
    if not answers:
        return redirect(back, 303)

    def show(saved: Saved) -> ResponseReturnValue:
        return refuse(saved.problems) if saved.problems else go_on(key, saved, back)

    return work.start(
        "Saving", lambda step: try_saving(space, project, lambda: change_answers(project, answers, (), step)), show
    )


@dataclass(frozen=True)
class Saved:
    """What came of a form: why nothing was saved, or else the ids of the answers that it added."""

    problems: Sequence[str] = ()
    added: Sequence[str] = ()
    just_read: tuple[str, Overview] | None = None


def try_saving(space: Workspace, project: Path, change: Callable[[], Overview | None]) -> Saved:
    """The reading that tries the change also serves the next screen, unless another file was saved meanwhile."""
    file = file_of_answers(project)
    try:
        before, others = given_ids(project), space.state_of(project, apart_from=file)
        after = change()
    except InputError as error:
        return Saved([plain(one.message) for one in error.findings])
    except OSError as error:
        reason = f"Your answers could not be saved: {error.strerror or error}."
        return Saved([f"{reason} If {file.name} is open in Excel, close it and save again."])
    state = space.state_of(project)
    is_current = others == space.state_of(project, apart_from=file)
    return Saved((), sorted(given_ids(project) - before), (state, after) if after and is_current else None)


def go_on(key: str, saved: Saved, address: str) -> ResponseReturnValue:
    """To the screen that follows, which says "Saved" and offers to undo it."""
    open_project(key, saved.just_read)
    return redirect(with_undo(address, saved.added), 303)


def with_undo(address: str, ids: Iterable[str]) -> str:
    """The address at which a screen offers to take these answers back."""
    return _told(address, _ANSWERED, ".".join(ids))


@pages.post("/answers/undo")
def undo(key: str) -> ResponseReturnValue:
    """Take out the answers whose ids are given. What they replaced then stands again."""
    project, ids = workspace().writable_project_at(key), request.form.get("answers", "").split(".")
    back = _own_address(key, request.form.get("back", ""))

    def show(count: int) -> ResponseReturnValue:
        if not count:
            message = "That answer is no longer there. It may have been changed or undone in another tab."
            return uncalculated(key).page("problem.html", title="That could not be undone", message=message), 409
        return redirect(_told(back, _UNDONE, "1"), 303)

    return work.start("Undoing", lambda _: take_back(project, set(ids)), show)


def _own_address(key: str, address: str) -> str:
    """One of this project's screens, without word of an earlier change."""
    home, parts = url_for("credits.overview", key=key), urlsplit(address)
    if not parts.path.startswith("/project/"):
        return f"{home}jobs"
    kept = [pair for pair in parse_qsl(parts.query) if pair[0] not in (_ANSWERED, _UNDONE, "token")]
    return parts._replace(scheme="", netloc="", query=urlencode(kept)).geturl()


def _told(address: str, name: str, value: str) -> str:
    parts = urlsplit(address)
    return parts._replace(query=urlencode([*parse_qsl(parts.query), (name, value)])).geturl()
