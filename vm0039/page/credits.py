"""A project's credits, and the trace from each figure to its rows."""

import math
from collections.abc import Callable
from typing import Any

from flask import Blueprint, abort, request
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from vm0039.records.fields import name_key
from vm0039.records.findings import Place
from vm0039.reports.content.project_facts import sites_shown
from vm0039.reports.finding_lists import explained_text
from vm0039.reports.graphics.result_charts import intensity_chart, reduction_chart
from vm0039.reports.graphics.site_map import site_map
from vm0039.reports.trace import explain
from vm0039.rules.contractors import contractor_by_site
from vm0039.rules.result import Result, SiteResult

from .cited_rows import rows_at
from .opened import is_locked, open_project
from .workspace import folder_of, workspace

pages = Blueprint("credits", __name__, url_prefix="/project/<key>")
_SITES_ON_A_PAGE = 50
_LIKE_ROWS_SHOWN = 100


@pages.get("/")
def overview(key: str) -> ResponseReturnValue:
    """Credits by vintage, contractor and site, with the report's charts and map."""
    opened = open_project(key)
    result = opened.result
    if result is None:
        return opened.page("no_credits.html", errors=[one for one in opened.findings if one.level == "error"])
    charts = {}
    if result.sites:
        charts = {
            "From benchmark to net reduction": reduction_chart(result),
            "Intensity of the largest sites": intensity_chart(sites_shown(result.sites)),
        }
    drawn = {"charts": charts, "map": Markup(site_map(result) or "")}
    return opened.page("credits.html", explained=explained_text(result), **drawn, **_site_list(result))


@pages.get("/sites")
def sites(key: str) -> ResponseReturnValue:
    """The sites behind a vintage's or a contractor's figure, or those that match a search."""
    opened = open_project(key)
    if opened.result is None:
        return overview(key)
    return opened.page("sites.html", **_site_list(opened.result))


def _site_list(result: Result) -> dict[str, Any]:
    contractor_of = contractor_by_site(result.works)
    tests: dict[str, Callable[[SiteResult, str], bool]] = {
        "year": lambda site, wanted: str(site.year) == wanted,
        "contractor": lambda site, wanted: name_key(contractor_of[site.site]) == name_key(wanted),
        "find": lambda site, wanted: name_key(wanted) in name_key(site.site),
    }
    filters = {name: request.args[name] for name in tests if request.args.get(name)}
    chosen = [site for site in result.sites if all(tests[name](site, wanted) for name, wanted in filters.items())]
    chosen.sort(key=lambda site: -site.reductions_tco2e)
    last_page = max(math.ceil(len(chosen) / _SITES_ON_A_PAGE), 1)
    page = min(max(request.args.get("page", 1, int), 1), last_page)
    return {
        "sites": chosen[(page - 1) * _SITES_ON_A_PAGE : page * _SITES_ON_A_PAGE],
        "matching": len(chosen),
        "contractor_of": contractor_of,
        "filters": filters,
        "page": page,
        "last_page": last_page,
    }


@pages.get("/trace")
def trace(key: str) -> ResponseReturnValue:
    """One site's figure, down to its rows."""
    opened = open_project(key)
    if opened.result is None:
        return overview(key)
    return opened.page("trace.html", trace=explain(opened.result, request.args["site"], _LIKE_ROWS_SHOWN))


@pages.get("/row")
def row(key: str) -> ResponseReturnValue:
    """One row as it was read, with the findings on it."""
    opened = open_project(key)
    number = request.args.get("row", 0, int)
    place = Place(request.args.get("file"), number, request.args.get("sheet") or None)
    rows = rows_at(opened.project, place.file, place.sheet, [number]) if opened.project else {}
    if not rows:
        abort(404)
    on_it = [
        one
        for one in opened.findings
        if (one.file, one.sheet) == (place.file, place.sheet) and number in (one.row, *one.rows)
    ]
    return opened.page("row.html", place=place, cells=rows[number], findings=on_it)


@pages.get("/state")
def state(key: str) -> ResponseReturnValue:
    """Asked every few seconds, so that the page notices when a file is saved or let go."""
    project = workspace().project_at(key)
    waited_for = [workspace().inside(folder_of(project) / name) for name in request.args.getlist("locked")]
    if not all(map(is_locked, waited_for)):
        return {"state": "let go"}
    return {"state": workspace().state_of(project)}
