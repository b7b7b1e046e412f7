"""Work through a project's findings, and answer them."""

from collections import defaultdict
from typing import Any

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.tasks.checking import rank, worklist
from vm0039.tasks.cited_rows import RowFinder
from vm0039.tasks.settings_forms.finding_answers import answers_for, machine_kinds, save_answers
from vm0039.tasks.settings_forms.form_fields import place_errors
from vm0039.tasks.wording import stake_text

from .opened import editable_settings, open_project, paged, uncalculated
from .work import remembered

pages = Blueprint("findings", __name__, url_prefix="/project/<key>")
_ITEMS_ON_A_PAGE = 20


@pages.get("/findings")
def show(key: str) -> ResponseReturnValue:
    """One page of all the findings, or of one kind."""
    opened = open_project(key)
    items, report = remembered(
        "worklist",
        (key, opened.state, opened.may_be_locked),
        "Listing the findings",
        lambda _: worklist(opened),
        # A Word report that could not be read is reported as not matching.
        lambda found: opened.may_be_locked or bool(found[1] and found[1].mismatches),
    )
    kinds = defaultdict(list)
    for item in items:
        kinds[item.state, item.code].append(item)
    chosen = kinds.get((request.args.get("state", ""), request.args.get("code", "")), items)
    on_the_page, page, last_page = paged(chosen, _ITEMS_ON_A_PAGE)
    file = None if opened.is_submission or opened.project is None else editable_settings(key)
    answers = answers_for(on_the_page, opened, file) if file else [[] for _ in on_the_page]
    claim = opened.result.totals.reductions_tco2e if opened.result else None
    return opened.page(
        "findings.html",
        shown=list(zip(on_the_page, answers, strict=True)),
        kinds=dict(sorted(kinds.items(), key=lambda kind: rank(kind[1]))),
        filters={} if chosen is items else {"state": chosen[0].state, "code": chosen[0].code},
        page=page,
        last_page=last_page,
        file=file,
        report=report,
        rows=RowFinder(opened.project, None if opened.is_submission else opened.path),
        stake_text=lambda tco2e: stake_text(tco2e, claim),
        machine_kinds=machine_kinds(),
    )


@pages.post("/findings")
def save(key: str) -> ResponseReturnValue:
    """Save every answer typed on the page, or show them again with the reason."""
    file = editable_settings(key)
    answers, errors = save_answers(file, request.form)
    if errors:
        fields = [one for answer in answers for one in answer.fields]
        others = place_errors(fields, errors)
        faulty = [one for one in fields if one.errors]
        context = {"answers": answers, "others": others, "faulty": faulty, "machine_kinds": machine_kinds()}
        return uncalculated(key).page("answers.html", file=file, **context), 422
    kept: dict[str, Any] = {name: request.args.get(name) for name in ("state", "code", "page")}
    return redirect(url_for("findings.show", key=key, saved=len(answers), **kept), 303)
