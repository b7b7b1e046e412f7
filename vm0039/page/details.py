"""A project's details and statements, with what the report still lacks first."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.records.findings import Finding
from vm0039.tasks.settings_forms.details import APART, details_form, findings_in, save_details, still_missing
from vm0039.tasks.settings_forms.form_fields import FieldGroup, label_of, place_errors

from .opened import Opened, editable_settings, open_project, uncalculated

if TYPE_CHECKING:
    from vm0039.project.settings_saving import SettingsFile


pages = Blueprint("details", __name__, url_prefix="/project/<key>")


@pages.get("/details")
def show(key: str) -> ResponseReturnValue:
    """The form, which needs only the settings to be readable."""
    file = editable_settings(key)
    form = details_form(file, request.args.get("only", ""))
    return _page(open_project(key), file, form, findings_in(file))


@pages.post("/details")
def save(key: str) -> ResponseReturnValue:
    """Save what was changed, or show it again with the reason."""
    file = editable_settings(key)
    form = details_form(file, request.args.get("only", ""))
    if errors := save_details(file, form, request.form):
        return _page(uncalculated(key), file, form, errors), 422
    return redirect(url_for("details.show", key=key, only=request.args.get("only"), saved=1), 303)


def _page(opened: Opened, file: SettingsFile, form: FieldGroup, findings: Sequence[Finding]) -> str:
    fields = list(form.fields())
    others = place_errors(fields, findings)
    missing = still_missing(file, opened.result)
    names = {one.name for one in fields}
    # The rest are phrases that name a list, such as "ex_ante for 2025".
    lacking = {part.name: [_in_words(own) for own in missing if part.name in own.split()] for part in form.parts}
    return opened.page(
        "details.html",
        file=file,
        sections=sorted(form.parts, key=lambda part: not lacking[part.name]),
        missing=[name for name in missing if name in names],
        lacking=lacking,
        faulty=[one for one in fields if one.errors],
        others=others,
        apart={key: label_of(key) for key in APART},
        is_whole=request.args.get("only") not in APART,
    )


def _in_words(phrase: str) -> str:
    """Without the names that the project file has for its lists."""
    for named, words in (
        ("the ex_ante explanation for", "why the result differs from the estimate for"),
        ("ex_ante for", "the estimated reductions for"),
        ("an entry under deviations with `covers: geometry`", 'a deviation that covers "geometry"'),
    ):
        phrase = phrase.replace(named, words)
    return phrase
