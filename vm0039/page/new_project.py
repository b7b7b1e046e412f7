"""Starts a project in a folder of its own, from a short form or an example."""

import datetime
from collections.abc import Sequence
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.file_names import is_submission
from vm0039.records.findings import Finding, InputError, Place
from vm0039.tasks import starting
from vm0039.tasks.settings_forms.details import first_form
from vm0039.tasks.settings_forms.form_fields import FieldGroup, place_errors, typed

from .workspace import workspace

pages = Blueprint("new_project", __name__)
_WHICH_TON = "Choose short for the US ton of 2,000 lb, or metric for the tonne of 1,000 kg."


@pages.get("/new")
def show() -> ResponseReturnValue:
    """The short form."""
    return _page(first_form(datetime.date.today()))


@pages.post("/new")
def create() -> ResponseReturnValue:
    """No folder is left behind if a value is refused."""
    form = first_form(datetime.date.today())
    for one in form.fields():
        one.value = typed(request.form, one.name)
    if not typed(request.form, "tons"):
        # Without it, nearly every job would wait.
        next(one for one in form.fields() if one.name == "tons").errors.append(_WHICH_TON)
        return _page(form), 422
    try:
        folder = _free_folder(typed(request.form, "name"))
        starting.start_with(folder, {one.path: one.value or None for one in form.fields()})
    except InputError as error:
        return _page(form, error.findings), 422
    except OSError as error:
        message = f"The project's folder could not be made: {error.strerror or error}."
        return _page(form, [Place().error("unreadable-file", message)]), 409
    return _files_page(folder)


@pages.post("/new/example")
def copy_example() -> ResponseReturnValue:
    """A copy of a made-up project, to try things on."""
    example = request.form.get("example", "")
    if example not in starting.example_projects():
        abort(404)
    folder = _free_folder(example)
    starting.start(folder, example)
    return redirect(url_for("jobs.home", key=workspace().key_of(folder)), 303)


def _page(form: FieldGroup, findings: Sequence[Finding] = ()) -> str:
    others = place_errors(list(form.fields()), findings)
    faulty = [one for one in form.fields() if one.errors]
    return render_template(
        "page/new_project.html",
        form=form,
        others=others,
        faulty=faulty,
        examples=starting.example_projects(),
        root=workspace().root,
    )


def _free_folder(name: str) -> Path:
    root = workspace().root
    if root.is_dir() and workspace().opened == root and is_submission(root):
        message = "The page was opened on a submission, which is only read. Run `vm0039 serve` on another folder."
        raise InputError([Place().error("no-project", message)])
    return workspace().inside(starting.free_folder(root, name))


def _files_page(folder: Path) -> ResponseReturnValue:
    return redirect(url_for("credits.overview", key=workspace().key_of(folder)) + "files", 303)
