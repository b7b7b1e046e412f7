"""Drop in files, settle each one's mapping, and import it."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.progress import Progress
from vm0039.base.writing import recover
from vm0039.records.findings import InputError, Place, faults_at
from vm0039.tasks.mapping_forms.mapping_answers import answered
from vm0039.tasks.mapping_forms.received import Received, mapping_text, received_files, unused_mappings
from vm0039.tasks.mapping_forms.review import fresh_guess, in_short, review_of
from vm0039.tasks.projects import any_unread, folder_of
from vm0039.tasks.receiving import import_file

from . import work
from .opened import open_project
from .workspace import workspace

if TYPE_CHECKING:
    from vm0039.importing.importer import Import


pages = Blueprint("files", __name__, url_prefix="/project/<key>/files")
_KINDS: dict[Any, str] = {
    "tickets": "Scale tickets",
    "timecards": "Timecards or telematics",
    "fuel": "Fuel receipts",
    "bills": "Utility bills",
    "table": "Any other table, such as a job summary or daily reports",
}


@pages.get("")
def listing(key: str, done: tuple[Received, Import] | None = None) -> ResponseReturnValue:
    """The files that were dropped in, and whether each is imported."""
    files, opened = _files(key), open_project(key)
    rows = {name: one.imported_rows(opened.project) for name, one in files.items()}
    findings = [in_short(found, done[0]) for found in done[1].findings] if done else []
    replaced = [name for name, one in files.items() if opened.project and not rows[name] and one.was_replaced()]
    return opened.page(
        "files.html",
        files=files,
        rows=rows,
        replaced=replaced,
        done=done,
        findings=findings,
        unused=unused_mappings(_folder(key), files.values()),
    )


@pages.post("")
def upload(key: str) -> ResponseReturnValue:
    """Save the files. A mapping among them serves the file that it is named for."""
    folder = _folder(key)
    workspace().save_upload(request.files.get("files"), folder)  # says so if none was chosen
    for one in request.files.getlist("files")[1:]:
        workspace().save_upload(one, folder)
    return redirect(url_for(".listing", key=key), 303)


@pages.get("/<name>")
def review(key: str, name: str) -> ResponseReturnValue:
    """A preview, the mapping and a dry run."""
    received, opened, replaces = _received(key, name), open_project(key), request.args.get("replaces")
    wanted = (received, opened.state, opened.may_be_locked, received.version(), replaces)
    tried = work.remembered(
        "review",
        wanted,
        f"Trying {name}",
        lambda _: review_of(received, opened.project, replaces),
        lambda tried: any_unread(tried.findings),
    )
    return opened.page("file.html", received=received, review=tried, kinds=_KINDS)


@pages.post("/<name>")
def answer(key: str, name: str) -> ResponseReturnValue:
    """Save the answers. Import only if there were none, so that what goes in is what the dry run showed."""
    received, form, redo = _received(key, name), request.form.copy(), "redo" in request.form
    replaces = form.get("replaces")
    again = _to_review(key, name, replaces)

    def run(progress: Progress) -> Import | None:
        received.require(form["version"])
        settled = _unix(form["settled"])
        text = received.saved_text() or settled
        with faults_at(Place(received.mapping.name)):
            changed = answered(text, settled, form.to_dict(flat=False))
        received.save(changed)
        if changed != text or "confirm" not in form:
            return None
        return import_file(received.project, received.file, progress, redo=redo, replaces=replaces)

    def show(outcome: Import | None) -> ResponseReturnValue:
        if outcome is None:
            return again
        if outcome.failed:
            raise InputError(in_short(found, received) for found in outcome.findings)
        return listing(key, (received, outcome))

    return work.start(f"Working on {name}", run, show)


@pages.post("/<name>/mapping")
def replace_mapping(key: str, name: str) -> ResponseReturnValue:
    """Take a whole mapping: typed, dropped in, copied from another import, or guessed afresh for another kind."""
    received, form = _received(key, name), request.form.copy()
    again, text = _to_review(key, name, form.get("replaces")), _unix(form.get("text", form.get("copy", "")))
    if sent := request.files.get("mapping"):
        text = mapping_text(sent.filename, sent.stream)
    if not text.strip() and form.get("kind") not in _KINDS:
        raise InputError([Place(name).error("incomplete-mapping", "The mapping is empty. Go back, and fill it in.")])

    def run(_: Progress) -> None:
        received.require(form["version"])
        received.save(text or fresh_guess(received, form["kind"]), keep_earlier="text" not in form)

    return work.start(f"Working on {name}", run, lambda _: again)


def _folder(key: str) -> Path:
    folder = workspace().inside(folder_of(workspace().writable_project_at(key)) / "received")
    recover(folder)
    return folder


def _files(key: str) -> dict[str, Received]:
    return received_files(workspace().project_at(key), _folder(key))


def _received(key: str, name: str) -> Received:
    return _files(key).get(name) or abort(404)


def _to_review(key: str, name: str, replaces: str | None) -> ResponseReturnValue:
    return redirect(url_for(".review", key=key, name=name, replaces=replaces), 303)


def _unix(text: str) -> str:
    """A browser sends every line ending as Windows does."""
    return text.replace("\r\n", "\n")
