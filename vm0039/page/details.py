"""A project's details and statements, with what the report still lacks first."""

from collections.abc import Sequence

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.checks.completeness.paperwork import unwritten
from vm0039.project.settings_reading import read_settings
from vm0039.project.settings_saving import SettingsFile
from vm0039.records.findings import Finding, InputError
from vm0039.records.settings import Settings

from .form_fields import Field, FieldGroup, label_of, part_for, place_errors, renumbered, take_changes
from .opened import Opened, open_project
from .saving import editable_settings, uncalculated

pages = Blueprint("details", __name__, url_prefix="/project/<key>")
# These lists can be long, so each has a page of its own.
_APART = ("explanations", "absent", "machines", "earlier_periods")


@pages.get("/details")
def show(key: str) -> ResponseReturnValue:
    """The form, which needs only the settings to be readable."""
    file = editable_settings(key)
    return _page(open_project(key), file, _form(file), read_settings(file.tree)[1])


@pages.post("/details")
def save(key: str) -> ResponseReturnValue:
    """Save what was changed, or show it again with the reason."""
    file = editable_settings(key)
    form = _form(file)
    sent: dict[str, str] = request.form.to_dict()
    digest, orphans = sent.get("digest", ""), list[Finding]()
    if digest != file.digest:
        sent, orphans = renumbered(sent, form)
    try:
        file.save(take_changes(list(form.fields()), sent), digest)
    except InputError as error:
        return _page(uncalculated(key), file, form, [*error.findings, *orphans]), 422
    return redirect(url_for("details.show", key=key, only=request.args.get("only"), saved=1), 303)


def _form(file: SettingsFile) -> FieldGroup:
    only = request.args.get("only", "")
    keys = [only] if only in _APART else [key for key in Settings.model_fields if key not in (*_APART, "format")]
    parts = [part_for(Settings, key, file.tree.data) for key in keys]
    single: list[Field | FieldGroup] = [part for part in parts if isinstance(part, Field)]
    groups = [FieldGroup("project", "The project", "Its name, options and files.", single)] if single else []
    return FieldGroup("", "", "", [*groups, *(part for part in parts if isinstance(part, FieldGroup))])


def _page(opened: Opened, file: SettingsFile, form: FieldGroup, findings: Sequence[Finding]) -> str:
    fields = list(form.fields())
    others = place_errors(fields, findings)
    missing = unwritten(opened.result) if opened.result else read_settings(file.tree)[0].unstated()
    names = {one.name for one in fields}
    # The rest are phrases that name a list, such as "ex_ante for 2025".
    lacking = {part.name: [own for own in missing if part.name in own.split()] for part in form.parts}
    return opened.page(
        "details.html",
        file=file,
        sections=sorted(form.parts, key=lambda part: not lacking[part.name]),
        missing=[name for name in missing if name in names],
        lacking=lacking,
        faulty=[one for one in fields if one.errors],
        others=others,
        apart={key: label_of(key) for key in _APART},
        is_whole=request.args.get("only") not in _APART,
    )
