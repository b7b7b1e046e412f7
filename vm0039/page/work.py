"""Long work, which runs one piece at a time while the browser shows its progress."""

import secrets
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from http import HTTPStatus
from typing import Any, Generic, TypeVar

from flask import Blueprint, Response, abort, after_this_request, current_app, redirect, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.progress import Progress

T = TypeVar("T")
pages = Blueprint("work", __name__)
# Long enough for a large season to be saved and worked out again with no progress page.
_PATIENCE_SECONDS = 4
_JOBS_KEPT = 20
_SLOTS_KEPT = 5
# One at a time, so that two writes never meet.
_WORKER = ThreadPoolExecutor(1)


class LongWork(Generic[T]):
    """Starts at once. `work` runs outside the request, so it must not use `request`, `g` or `url_for`."""

    def __init__(self, title: str, work: Callable[[Progress], T]) -> None:
        self.title, self.step = title, "Waiting for earlier work to finish"
        self._future = _WORKER.submit(self._run, work)

    def _run(self, work: Callable[[Progress], T]) -> T:
        self._note("Starting")
        return work(self._note)

    def _note(self, step: str) -> None:
        self.step = step

    def outcome(self) -> T:
        """What the work gave or raised. If it is not done soon, StillWorking brings up the progress page."""
        if not wait([self._future], _PATIENCE_SECONDS).done:
            raise StillWorking(self)
        return self._future.result()


class StillWorking(Exception):
    """The page that was asked for must wait for this job."""

    def __init__(self, job: LongWork[Any]) -> None:
        self.job = job


def remembered(
    slot: object,
    inputs: object,
    title: str,
    work: Callable[[Progress], T],
    may_be_locked: Callable[[T], bool] = lambda _: False,
) -> T:
    """The outcome of work that a page needs. It starts again when `inputs` differ from the slot's last ones.

    A file's size and time do not change when Excel lets go of it. So a failure, or an outcome that `may_be_locked`
    says could be due to a lock, is kept only until a page has shown it.
    """
    slots = current_app.extensions.setdefault("remembered", {})
    known, job = slots.pop(slot, (None, None))
    if known != inputs:
        job = LongWork(title, work)
    slots[slot] = inputs, job
    for old in list(slots)[:-_SLOTS_KEPT]:
        slots.pop(old, None)
    is_lasting = False

    @after_this_request
    def forget_a_failure(response: Response) -> Response:
        if not is_lasting and response.status_code != HTTPStatus.ACCEPTED:  # which is the progress page
            slots.pop(slot, None)
        return response

    outcome: T = job.outcome()
    is_lasting = not may_be_locked(outcome)
    return outcome


def start(
    title: str, work: Callable[[Progress], T], show: Callable[[T], ResponseReturnValue], page: str | None = None
) -> ResponseReturnValue:
    """Answer a form with long work. `show` makes the page for its outcome, in a later request that asks for `page`."""
    jobs, name = current_app.extensions.setdefault("jobs", {}), secrets.token_hex(8)
    jobs[name] = LongWork(title, work), show
    for old in list(jobs)[:-_JOBS_KEPT]:
        del jobs[old]
    return redirect(url_for("work.outcome", name=name, page=page), 303)


@pages.get("/work/<name>")
def outcome(name: str) -> ResponseReturnValue:
    """The progress of work that a form started, and then its outcome."""
    job, show = current_app.extensions.get("jobs", {}).get(name) or abort(404)
    page: ResponseReturnValue = show(job.outcome())
    return page
