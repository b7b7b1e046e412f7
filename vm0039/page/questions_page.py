"""Answer a project's questions and warnings, one at a time or in a list."""

import io
from dataclasses import dataclass, field
from typing import Any

from flask import Blueprint, abort, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.progress import Progress
from vm0039.records.findings import InputError
from vm0039.tasks import WrongRequest
from vm0039.tasks.asking import workbook_download
from vm0039.tasks.cited_rows import RowFinder
from vm0039.tasks.jobs import assess_jobs
from vm0039.tasks.question_forms import saving
from vm0039.tasks.question_forms.agenda import Item, agenda, plain, without_flags
from vm0039.tasks.question_forms.for_questions import SETTING_WORDS

from . import work
from .answers import Saved, go_on, try_saving
from .opened import Opened, open_project, paged, uncalculated
from .viewer import desk_of, viewer_context
from .workspace import workspace

pages = Blueprint("questions", __name__, url_prefix="/project/<key>")
pages.add_app_template_filter(plain)
pages.add_app_template_filter(without_flags)
_ITEMS_ON_A_PAGE, _ANSWERS_ON_A_PAGE = 40, 200
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@dataclass
class _Outcome:
    """What came of a form: its errors by box, or else the answers that it added."""

    item: Item | None
    errors: dict[str, str] = field(default_factory=dict)
    saved: Saved = field(default_factory=Saved)


def items_of(opened: Opened) -> list[Item]:
    """Its questions and findings, in order. Raises StillWorking while they are being listed."""
    return work.remembered(
        "agenda",
        (opened.key, opened.state, opened.may_be_locked),
        "Listing the questions",
        lambda _: agenda(opened, opened.overview),
        # A Word report that could not be read is reported as not matching.
        lambda items: opened.may_be_locked or any(item.id.startswith("word-report") for item in items),
    )


def _page(opened: Opened, template: str, **context: Any) -> str:
    try:
        given = [] if opened.is_submission else saving.given_answers(opened.path)
    except InputError:  # one of the questions says what is wrong
        given = []
    usual = {"typed": {}, "errors": {}, "source": "", "is_citing": False, "words": SETTING_WORDS}
    return opened.page(
        template,
        given=given,
        answers_behind=lambda item: saving.answers_behind(item, opened.path, given) if given else [],
        rows=RowFinder(opened.project, None if opened.is_submission else opened.path),
        **viewer_context(opened),
        **(usual | context),
    )


@pages.get("/questions")
def show(key: str) -> ResponseReturnValue:
    """The question that the address names, or else the first that has not been passed over."""
    opened = open_project(key)
    items = [item for item in items_of(opened) if item.is_open]
    passed, wanted = desk_of(key).passed, request.args.get("id")
    if "undone" in request.args and "after" in request.args:
        wanted = request.args["after"]
        passed.pop(wanted, None)
    # One that has gained a box since it was passed over is asked again.
    fresh = (item for item in items if item.id not in passed or not item.box_names <= passed[item.id])
    item = next((item for item in items if item.id == wanted), None) or next(fresh, None)
    if item is None or opened.is_submission:
        return listed(key)
    return _page(opened, "question.html", item=item, items=items)


@pages.get("/questions/list")
def listed(key: str) -> ResponseReturnValue:
    """All of them, and then what needs no answer."""
    opened = open_project(key)
    items = items_of(opened)
    shown, page, last_page = paged(items, _ITEMS_ON_A_PAGE)
    still_open = [item for item in items if item.is_open]
    return _page(opened, "questions.html", items=still_open, shown=shown, page=page, last_page=last_page)


@pages.get("/findings")
def findings(key: str) -> ResponseReturnValue:
    """A submission's findings. A project's are among its questions."""
    return listed(key)


@pages.get("/jobs/answers")
def answered(key: str) -> ResponseReturnValue:
    """The answers that were given, to look over or undo."""
    workspace().writable_project_at(key)
    opened = open_project(key)
    shown, page, last_page = paged(saving.given_answers(opened.path), _ANSWERS_ON_A_PAGE)
    items = [item for item in items_of(opened) if item.is_open]
    return _page(opened, "answered.html", items=items, shown=shown, page=page, last_page=last_page)


@pages.post("/questions/skip")
def skip(key: str) -> ResponseReturnValue:
    """Pass over one question, or with none start again from the first."""
    workspace().writable_project_at(key)
    desk, wanted = desk_of(key), request.form.get("id")
    if wanted is None:
        desk.passed.clear()
    else:
        known = _known_items(key) or ()
        desk.passed[wanted] = next((item.box_names for item in known if item.id == wanted), frozenset())
    return redirect(url_for(".show", key=key), 303)


def _known_items(key: str) -> list[Item] | None:
    """None while they are being worked out. A progress page would lose what was typed."""
    try:
        return items_of(open_project(key))
    except work.StillWorking:
        return None


@pages.post("/questions")
def save(key: str) -> ResponseReturnValue:
    """Save one question's boxes and move on, or show them again with the reasons."""
    space, form = workspace(), request.form
    project, known = space.writable_project_at(key), _known_items(key)
    # Where a side can be chosen, another value can be typed after it.
    sent = {name: text.strip() for name, text in form.items(multi=True) if name.startswith("box-") and text.strip()}
    cited, source = form.get("cite", ""), " ".join(form.get("source", "").split())
    evidence, wanted, is_list = "; ".join(filter(None, (cited, source))), form.get("id"), form.get("view") == "list"

    def change(progress: Progress) -> _Outcome:
        items = agenda(*assess_jobs(project, progress, None)) if known is None else known
        item = next((item for item in items if item.id == wanted), None)
        typed = saving.read_boxes(item, sent, evidence)
        if typed.errors:
            return _Outcome(item, typed.errors)
        saved = try_saving(space, project, lambda: saving.save(project, typed, progress))
        return _Outcome(item, {"": " ".join(saved.problems)} if saved.problems else {}, saved)

    def finish(outcome: _Outcome) -> ResponseReturnValue:
        if outcome.errors or outcome.item is None:
            item = outcome.item or Item("", "note", "This question is no longer open.")
            typed = {"typed": sent, "errors": outcome.errors, "source": source, "is_citing": bool(cited)}
            opened = uncalculated(key) if known is None else open_project(key)
            return _page(
                opened, "question.html", item=item, items=[one for one in known or () if one.is_open], **typed
            ), 422
        desk_of(key).passed[outcome.item.id] = outcome.item.box_names
        screen = "questions.listed" if is_list else "questions.show"
        return go_on(key, outcome.saved, url_for(screen, key=key, after=outcome.item.id))

    return work.start("Saving", change, finish)


@pages.get("/questions/workbook")
def workbook(key: str) -> ResponseReturnValue:
    """All that one contractor is to be asked, to send to them."""
    overview = open_project(key).overview or abort(404)
    try:
        name, content = workbook_download(overview.project.season, request.args.get("contractor"))
    except WrongRequest:
        abort(404)
    return send_file(io.BytesIO(content), _XLSX, as_attachment=True, download_name=name)
