"""Work through a project's findings, and answer them."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.formatting import counted, fixed
from vm0039.records.findings import Finding, InputError, Place, quoted
from vm0039.records.project import Project
from vm0039.reference.aliases import names_of
from vm0039.reports.finding_lists import stake_text
from vm0039.rules.machines.machine_reading import kind_named

from .cited_rows import RowFinder, rows_at
from .finding_answers import FindingAnswer, changes_for, typed_answers
from .form_fields import place_errors
from .opened import Opened, open_project
from .saving import editable_settings, uncalculated
from .work import remembered
from .worklist import WorklistItem, answered_with, rank, worklist

pages = Blueprint("findings", __name__, url_prefix="/project/<key>")
_ITEMS_ON_A_PAGE = 20
_MISSING_SOURCE = ("material-not-recorded", "haul-not-recorded", "machine-not-recorded")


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
    last_page = max(math.ceil(len(chosen) / _ITEMS_ON_A_PAGE), 1)
    page = min(max(request.args.get("page", 1, int), 1), last_page)
    file = None if opened.is_submission or opened.project is None else editable_settings(key)
    shown, asked = [], set()
    for number, item in enumerate(chosen[(page - 1) * _ITEMS_ON_A_PAGE : page * _ITEMS_ON_A_PAGE]):
        answers: list[FindingAnswer] = []
        for list_key, about, filled in _questions(item, opened) if file else ():
            if file and (list_key, about) not in asked:
                asked.add((list_key, about))
                answers.append(FindingAnswer.of(f"{number}-{len(answers)}", list_key, about, filled, file.tree.data))
        shown.append((item, answers))
    claim = opened.result.totals.reductions_tco2e if opened.result else None
    return opened.page(
        "findings.html",
        shown=shown,
        kinds=dict(sorted(kinds.items(), key=lambda kind: rank(kind[1]))),
        filters={} if chosen is items else {"state": chosen[0].state, "code": chosen[0].code},
        page=page,
        last_page=last_page,
        file=file,
        report=report,
        rows=RowFinder(opened.project, None if opened.is_submission else opened.path),
        stake_text=lambda tco2e: stake_text(tco2e, claim),
        machine_kinds=names_of("equipment"),
    )


@pages.post("/findings")
def save(key: str) -> ResponseReturnValue:
    """Save every answer typed on the page, or show them again with the reason."""
    file = editable_settings(key)
    answers = typed_answers(request.form, file.tree.data)
    changes = changes_for(answers, file.tree.data)
    try:
        if unknown := list(_unknown_kinds(answers)):
            raise InputError(unknown)
        file.save(changes, request.form.get("digest", ""))
    except InputError as error:
        fields = [one for answer in answers for one in answer.fields]
        others = place_errors(fields, error.findings)
        faulty = [one for one in fields if one.errors]
        context = {"answers": answers, "others": others, "faulty": faulty, "machine_kinds": names_of("equipment")}
        return uncalculated(key).page("answers.html", file=file, **context), 422
    kept: dict[str, Any] = {name: request.args.get(name) for name in ("state", "code", "page")}
    return redirect(url_for("findings.show", key=key, saved=len(answers), **kept), 303)


def _unknown_kinds(answers: list[FindingAnswer]) -> Iterator[Finding]:
    for one in (one for answer in answers for one in answer.fields if one.path[-1] == "equipment"):
        if one.value and not kind_named(one.value):
            message = f'{quoted(one.value)} is not a kind of machine that we know. Choose one, or write "other".'
            yield Place().error("correction-unreadable", message, f"machines.{int(one.path[1]) + 1}.equipment")


def _machine_names(finding: Finding, project: Project) -> Iterator[str]:
    """Each row's most exact name, so that a correction reaches as few other machines as it can."""
    for cells in rows_at(project, finding.file, finding.sheet, finding.rows or [finding.row or 0]).values():
        columns = ("manufacturer", "model") if "model" in cells else ("equipment",)
        yield " ".join(str(cells[column]) for column in columns if column in cells)


def _questions(item: WorklistItem, opened: Opened) -> Iterator[tuple[str, str, dict[str, str | None]]]:
    """For each thing that can be typed: its list in the settings, what it is about, and the keys to fill in."""
    subjects = dict.fromkeys(one.subject for one in item.findings if one.subject)
    if item.code == "unknown-equipment" and opened.project:
        for name in _machine_names(item.findings[0], opened.project):
            yield "machines", f"Correct {quoted(name)} in all its rows", {"name": name}
    stake = item.stake
    if stake is None or opened.result is None:
        return
    owner = {"site": stake.site} if stake.site else {"production": stake.production}
    where = stake.site or stake.production or stake.file or "the project"
    if item.code in _MISSING_SOURCE:
        for source in subjects:
            yield "absent", f"Declare that {where} had no {source}", {"source": source, **owner}
    if stake.can_be_explained:
        sites, tco2e = answered_with(stake, opened.result)
        about = f"Explain [{item.code}] for {where}"
        if sites:
            about += f" and {counted(sites, 'site')} that it supplied, {fixed(tco2e)} tCO2e in all"
        yield "explanations", about, {"code": item.code, **owner, "file": stake.file, "tco2e": f"{tco2e:.2f}"}
