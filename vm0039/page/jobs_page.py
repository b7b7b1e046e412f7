"""The home screen: a row for each job. Also a job's own screen, and the source of each value."""

import itertools
import json
from collections.abc import Sequence

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.tasks import job_cells
from vm0039.tasks.answering import as_one_job
from vm0039.tasks.cited_rows import excerpts
from vm0039.tasks.job_cells import HAUL_FACTS, RARER_COLUMNS, VIEWS, Column, JobCells
from vm0039.tasks.jobs import JobStanding, Overview, fact_kinds, record_groups
from vm0039.tasks.question_forms.saving import Given, given_answers

from .answers import Box, filled_boxes, save_boxes, with_unit
from .opened import Opened, open_project, paged

pages = Blueprint("jobs", __name__, url_prefix="/project/<key>")
_JOBS_ON_A_PAGE = 200
_ROWS_SHOWN = 300
_COLUMNS = [column for _, columns in VIEWS.values() for column in columns]
# Hours are given machine by machine, on a job's own screen.
_FOR_SEVERAL = {f"{column.fact}:{column.about}": column for column in _COLUMNS if column.fact != "hours"}
_NEW = "new:"


@pages.get("/jobs")
def home(key: str) -> ResponseReturnValue:
    """One set of columns for all the jobs, by contractor. A submission has no open jobs, so it shows its credits."""
    opened = open_project(key)
    if opened.overview is None:
        return redirect(url_for("credits.overview", key=key))
    overview, cells = opened.overview, JobCells(opened.overview)
    view = request.args.get("view", "")
    if view not in VIEWS:
        view = "main"
    shown, page, last_page = paged(overview.jobs, _JOBS_ON_A_PAGE)
    gaps = {
        name: sum(cells.cell(one.job, column).is_asked for one in shown for column in columns)
        for name, (_, columns) in VIEWS.items()
    }
    return opened.page(
        "jobs.html",
        overview=overview,
        groups=[list(own) for _, own in itertools.groupby(shown, lambda one: one.job.contractor or one.job.party)],
        cells=cells,
        views=VIEWS,
        view=view,
        gaps=gaps,
        for_several=_FOR_SEVERAL,
        page=page,
        last_page=last_page,
    )


@pages.post("/jobs")
def save(key: str) -> ResponseReturnValue:
    """The cells that were typed in, and what was said for the jobs that are selected."""
    boxes, selected = filled_boxes(), _jobs_sent()
    value, reason = (request.form.get(name, "").strip() for name in ("value", "reason"))
    if selected and value:
        column = _FOR_SEVERAL.get(request.form.get("column", "")) or abort(400)
        boxes.append(Box(column.fact, column.about, selected, with_unit(column.fact, column.about, value)))
    if reason:
        # One for each, so that each job can be put back by itself.
        boxes += [Box("left_out", "", [job], reason) for job in selected]
    return save_boxes(key, boxes)


@pages.post("/jobs/new")
def add_job(key: str) -> ResponseReturnValue:
    """An answer that gives its process makes a job."""
    contractor, name, process = (request.form.get(name, "").strip() for name in ("contractor", "name", "process"))
    if not (name and process):
        abort(400)
    name = as_one_job(name)
    back = url_for("jobs.show", key=key, site=name, contractor=contractor or None)
    return save_boxes(key, [Box("process", "", [(contractor, name)], process)], back)


@pages.get("/job")
def show(key: str) -> ResponseReturnValue:
    """Everything about one job."""
    opened = open_project(key)
    found = _job_asked_for(opened)
    if found is None:
        return redirect(url_for("jobs.home", key=key))
    overview, standing = found
    job = standing.job
    own = [column for column in (*_COLUMNS, *RARER_COLUMNS) if column.fact not in HAUL_FACTS]
    return opened.page(
        "job.html",
        overview=overview,
        standing=standing,
        cells=JobCells(overview),
        columns=own,
        hauls={cargo: [Column(fact, cargo) for fact in HAUL_FACTS] for cargo in job_cells.cargoes_of(job)},
        records=record_groups(job),
        answers=_answers_in(opened, [answer.origin.row for answer in job.answers]),
    )


@pages.post("/job")
def add(key: str) -> ResponseReturnValue:
    """A delivery, a haul or a machine: several facts about one thing."""
    about, boxes = request.form.get("about", "").strip(), []
    for name, value in request.form.items():
        if name.startswith(_NEW) and value.strip():
            kind = fact_kinds().get(name.removeprefix(_NEW)) or abort(400)
            boxes.append(Box(kind.name, about, _jobs_sent(), with_unit(kind.name, about, value.strip())))
    return save_boxes(key, boxes)


@pages.get("/job/source")
def source(key: str) -> ResponseReturnValue:
    """The rows of the originals or the answers that one value rests on, and a box to correct it."""
    opened = open_project(key)
    found = _job_asked_for(opened)
    if found is None:
        return redirect(url_for("jobs.home", key=key))
    overview, standing = found
    kind = fact_kinds().get(request.args.get("fact", "")) or abort(404)
    column, cells = Column(kind.name, request.args.get("about", "")), JobCells(overview)
    counting, others = job_cells.origins_behind(standing.job, column)
    return opened.page(
        "job_source.html",
        overview=overview,
        standing=standing,
        cells=cells,
        cell=cells.cell(standing.job, column),
        known=job_cells.known_value(standing.job, column),
        answers=_answers_in(opened, job_cells.answers_behind(standing.job, column)),
        counting=excerpts(opened.folder, counting, _ROWS_SHOWN),
        others=excerpts(opened.folder, others, _ROWS_SHOWN),
    )


def _job_asked_for(opened: Opened) -> tuple[Overview, JobStanding] | None:
    """None if it has gone, as when the answer that added it is undone."""
    if opened.overview is None:
        return None
    site, contractor = request.args.get("site"), request.args.get("contractor")
    jobs = opened.overview.jobs
    spelled = (one for one in jobs if site in one.job.spellings and contractor in (None, one.job.contractor))
    named = (one for one in jobs if one.job.site == site)
    # Two contractors may use one job number.
    found = next(itertools.chain(spelled, named) if contractor else itertools.chain(named, spelled), None)
    return (opened.overview, found) if found else None


def _answers_in(opened: Opened, rows: Sequence[int | None]) -> list[Given]:
    return [one for one in given_answers(opened.path) if one.answer and one.answer.row in rows] if rows else []


def _jobs_sent() -> list[tuple[str, str]]:
    try:
        return [(str(contractor), str(job)) for contractor, job in map(json.loads, request.form.getlist("job"))]
    except (ValueError, TypeError):
        abort(400)
