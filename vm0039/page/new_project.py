"""Starts a project in a folder of its own, from a short form or an example."""

import datetime
import itertools
import re
from collections.abc import Sequence
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.audit.submission.any_path import is_submission
from vm0039.audit.submission.archive import unportable_names
from vm0039.base.writing import staged
from vm0039.project.settings_saving import SettingsFile
from vm0039.records.findings import Finding, InputError, Place
from vm0039.records.settings import Settings
from vm0039.starter.new_projects import example_names, is_project, start_project

from .form_fields import FieldGroup, part_for, place_errors, typed
from .workspace import workspace

pages = Blueprint("new_project", __name__)
_KEYS = ("name", "proponent", "monitoring_period", "crediting_period", "regulatory_surplus", "tons", "date_order")
_LONGEST_FOLDER_NAME = 50
_CREDITING_YEARS = 7


@pages.get("/new")
def show() -> ResponseReturnValue:
    """The short form."""
    return _page(_form())


@pages.post("/new")
def create() -> ResponseReturnValue:
    """No folder is left behind if a value is refused."""
    form = _form()
    for one in form.fields():
        one.value = typed(request.form, one.name)
    try:
        folder = _free_folder(typed(request.form, "name"))
        with staged(folder, replace=False) as scratch:
            start_project(scratch, None, as_workbook=False)
            file = SettingsFile(scratch)
            file.save({one.path: one.value or None for one in form.fields()}, file.digest)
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
    if example not in _examples():
        abort(404)
    folder = _free_folder(example)
    start_project(folder, example, as_workbook=False)
    return _files_page(folder)


def _examples() -> list[str]:
    return [name for name in example_names() if is_project(name)]


def _form() -> FieldGroup:
    # The season that was last paved: until June, that is last year's.
    year = (datetime.date.today() - datetime.timedelta(days=151)).year
    defaults = {
        "monitoring_period": {"start": f"{year}-01-01", "end": f"{year}-12-31"},
        "crediting_period": {"start": f"{year}-01-01", "end": f"{year + _CREDITING_YEARS - 1}-12-31"},
        "date_order": "month-first",
    }
    return FieldGroup("", "", "", [part_for(Settings, key, defaults) for key in _KEYS])


def _page(form: FieldGroup, findings: Sequence[Finding] = ()) -> str:
    others = place_errors(list(form.fields()), findings)
    faulty = [one for one in form.fields() if one.errors]
    return render_template(
        "page/new_project.html", form=form, others=others, faulty=faulty, examples=_examples(), root=workspace().root
    )


def _free_folder(name: str) -> Path:
    root = workspace().root
    if root.is_dir() and workspace().opened == root and is_submission(root):
        message = "The page was opened on a submission, which is only read. Run `vm0039 serve` on another folder."
        raise InputError([Place().error("no-project", message)])
    stem = "-".join(re.findall(r"[^\W_]+", name.lower()))[:_LONGEST_FOLDER_NAME].rstrip("-")
    if not stem or unportable_names([stem]):
        stem = "project"
    taken = {path.name.casefold() for path in root.iterdir()}
    names = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    return workspace().inside(root / next(own for own in names if own.casefold() not in taken))


def _files_page(folder: Path) -> ResponseReturnValue:
    return redirect(url_for("credits.overview", key=workspace().key_of(folder)) + "files", 303)
