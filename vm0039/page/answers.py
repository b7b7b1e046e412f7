"""Saves the answers that any screen's boxes hold, and takes them back. The boxes are made by `answer_fields.html`."""

import hashlib
import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import astuple, dataclass, field
from urllib.parse import parse_qsl, urlencode, urlsplit

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.progress import Progress
from vm0039.records.findings import InputError
from vm0039.records.season import Job
from vm0039.tasks.answering import Answer, change_answers, faults_in, file_of_answers, saved_answers
from vm0039.tasks.jobs import Overview, fact_kinds, fact_label

from . import work
from .opened import open_project, uncalculated
from .workspace import workspace

pages = Blueprint("answers", __name__, url_prefix="/project/<key>")
pages.add_app_template_global(fact_kinds)
pages.add_app_template_global(fact_label)
_BOX = "answer:"
# What the address says of the last change.
_ANSWERED, _UNDONE = "answered", "undone"
_MARK_LENGTH = 8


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
            by_contractor.setdefault(contractor, []).append(job)
        return [
            Answer(self.fact, self.value, "; ".join(jobs), contractor, self.about, evidence, note)
            for contractor, jobs in by_contractor.items()
        ]


@pages.app_template_global()
def box_name(fact: str, jobs: Iterable[Job] = (), about: str = "", contractor: str = "") -> str:
    """The name of a box whose value answers for these jobs, or with none for all of the contractor's."""
    return Box(fact, about, list(map(whose, jobs)) or [(contractor, "")], "").name


@pages.app_template_global()
def whose(job: Job) -> tuple[str, str]:
    """The contractor and job that an answer names. One that was itself answered is left off, so it can be undone."""
    if job.site == job.name and any(answer.fact == "contractor" for answer in job.answers):
        return "", job.name
    return job.contractor, job.name


@pages.app_template_global()
def mark_of(answer: Answer) -> str:
    """Names an answer by what it says, because rows move when another tab takes one out."""
    said = [" ".join(text.split()) for text in astuple(answer)[:-1]]
    return hashlib.sha256(json.dumps(said).encode()).hexdigest()[:_MARK_LENGTH]


@pages.post("/answers")
def save(key: str) -> ResponseReturnValue:
    """Save every box that holds something new."""
    return save_boxes(key, filled_boxes())


def filled_boxes() -> list[Box]:
    """Those of the form that was sent."""
    boxes = []
    for name, value in request.form.items():
        if name.startswith(_BOX) and value.strip() not in ("", request.form.get(f"was:{name}")):
            try:
                fact, about, jobs = json.loads(name.removeprefix(_BOX))
                named = [(str(contractor), str(job)) for contractor, job in jobs]
                boxes.append(Box(fact_kinds()[fact].name, str(about), named, with_unit(fact, value.strip())))
            except (ValueError, TypeError, KeyError):
                abort(400)
    return boxes


def with_unit(fact: str, value: str) -> str:
    """A form that shows its weights in one unit says so, and a bare number in it is then in that unit."""
    if fact_kinds()[fact].kind == "quantity" and value[-1:].isdecimal():
        return f"{value} {request.form.get('weight_unit', '')}".strip()
    return value


def save_boxes(key: str, boxes: Sequence[Box], back: str | None = None) -> ResponseReturnValue:
    """Save them all and go back, or save none and show them again with the reasons."""
    workspace().writable_project_at(key)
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
    return _change(key, answers, (), _told(back, _ANSWERED, "".join(map(mark_of, answers))), refuse)


@pages.post("/answers/undo")
def undo(key: str) -> ResponseReturnValue:
    """Take out the answers whose marks are given, one after another. What they replaced then stands again."""
    saved, marks = saved_answers(workspace().writable_project_at(key)), request.form.get("answers", "")
    latest = {mark_of(answer): answer for answer in saved}
    wanted = (marks[at : at + _MARK_LENGTH] for at in range(0, len(marks), _MARK_LENGTH))
    dropped = [latest[mark] for mark in wanted if mark in latest]
    back = _own_address(key, request.form.get("back", ""))

    def refuse(problems: Sequence[str]) -> ResponseReturnValue:
        return uncalculated(key).page("problem.html", title="That could not be undone", message=" ".join(problems)), 409

    if not dropped:
        return refuse(["That answer is no longer there. It may have been changed or undone in another tab."])
    return _change(key, (), dropped, _told(back, _UNDONE, "1"), refuse)


def _change(
    key: str,
    added: Sequence[Answer],
    dropped: Sequence[Answer],
    back: str,
    refuse: Callable[[Sequence[str]], ResponseReturnValue],
) -> ResponseReturnValue:
    """The reading that tries the change also serves the next screen, unless another file was saved meanwhile."""
    space = workspace()
    project = space.writable_project_at(key)

    def change(progress: Progress) -> tuple[str, Overview] | list[str]:
        file = file_of_answers(project)
        others = space.state_of(project, apart_from=file)
        try:
            after = change_answers(project, added, dropped, progress)
        except InputError as error:
            return [one.message for one in error.findings]
        except OSError as error:
            return [f"{file.name} could not be saved: {error.strerror or error}. If it is open in Excel, close it."]
        state = space.state_of(project)
        return state if others == space.state_of(project, apart_from=file) else "", after

    def show(outcome: tuple[str, Overview] | list[str]) -> ResponseReturnValue:
        if isinstance(outcome, list):
            return refuse(outcome)
        open_project(key, outcome)
        return redirect(back, 303)

    return work.start("Saving", change, show)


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
