"""The document that is shown beside the questions, and is cited by what is typed from it."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, current_app, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.records.findings import Fault, InputError
from vm0039.tasks import evidence
from vm0039.tasks.projects import folder_of

from .opened import Opened, open_project, uncalculated
from .work import StillWorking
from .workspace import workspace

pages = Blueprint("viewer", __name__, url_prefix="/project/<key>")


@dataclass
class Desk:
    """Where the user is in a project's questions. It lasts only while the page runs."""

    # The document on show, by its name within the project.
    beside: str = ""
    # The questions that were skipped or saved, each with the boxes that it had then.
    passed: dict[str, frozenset[str]] = field(default_factory=dict)


def desk_of(key: str) -> Desk:
    """That of one project."""
    desk: Desk = current_app.extensions.setdefault("desks", {}).setdefault(key, Desk())
    return desk


def viewer_context(opened: Opened) -> dict[str, Any]:
    """What `viewer.html` needs."""
    documents: dict[str, str] = {}
    if not opened.is_submission:
        documents = evidence.documents_in(opened.folder, opened.overview.files if opened.overview else ())
    beside = desk_of(opened.key).beside
    if not (beside and (opened.folder / beside).is_file()):
        return {"documents": documents, "beside": "", "document": None, "endings": evidence.ENDINGS}
    documents.setdefault(beside, Path(beside).name)
    document = evidence.shown(workspace().inside(opened.folder / beside))
    return {"documents": documents, "beside": beside, "document": document, "endings": evidence.ENDINGS}


def _document(key: str, name: str) -> Path:
    folder = folder_of(workspace().writable_project_at(key))
    path = workspace().inside(folder / name)
    if not (path.suffix.lower() in evidence.ENDINGS and path.resolve().is_relative_to(folder) and path.is_file()):
        abort(404)
    return path


@pages.post("/viewer")
def choose(key: str) -> ResponseReturnValue:
    """Show another document, a new one or none. The script asks for the viewer alone, so that typing is kept."""
    folder, problem = folder_of(workspace().writable_project_at(key)), ""
    try:
        opened = open_project(key)
    except StillWorking:
        opened = uncalculated(key)
    upload, name = request.files.get("upload"), request.form.get("document", "")
    if upload and Path(upload.filename or "").suffix.lower() not in evidence.ENDINGS:
        problem = "That kind of file cannot be shown. Save it as a PDF, a picture, or an email that ends in .eml."
    elif upload:
        upload.filename = (upload.filename or "").replace(";", ",")
        try:
            kept = workspace().save_upload(upload, folder / evidence.FOLDER)
            desk_of(key).beside = kept.relative_to(folder).as_posix()
        except InputError as error:
            problem = error.findings[0].message
    else:
        desk_of(key).beside = name and _document(key, name).resolve().relative_to(folder).as_posix()
    if "alone" in request.form:
        state = workspace().state_of(opened.path)
        return opened.page("viewer.html", problem=problem, new_state=state, **viewer_context(opened))
    if problem:
        return opened.page("problem.html", title="That file was not added", message=problem), 422
    return redirect(url_for("questions.show", key=key, id=request.form.get("id") or None), 303)


@pages.get("/viewer/page")
def picture(key: str) -> ResponseReturnValue:
    """One page of a PDF or a picture, drawn anew. The file's own bytes are never sent."""
    path, number = _document(key, request.args.get("document", "")), request.args.get("page", 1, int)
    try:
        return Response(evidence.page_picture(path, max(number, 1)), mimetype="image/png")
    except Fault:
        abort(404)
