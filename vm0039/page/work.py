"""Long work, which runs one piece at a time while the browser shows its progress."""

import secrets
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, Generic, TypeVar

from flask import Blueprint, abort, current_app, redirect, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.progress import Progress

T = TypeVar("T")
pages = Blueprint("work", __name__)
_PATIENCE_SECONDS = 1.5
_JOBS_KEPT = 20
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


def remembered(slot: str, inputs: object, title: str, work: Callable[[Progress], T]) -> T:
    """The outcome of work that a page needs. It starts again only when `inputs` differ from the slot's last ones."""
    known, job = current_app.extensions.get(slot, (None, None))
    if known != inputs:
        job = LongWork(title, work)
        current_app.extensions[slot] = inputs, job
    outcome: T = job.outcome()
    return outcome


def forget(slot: str) -> None:
    """Have the slot's work start again when it is next needed."""
    current_app.extensions.pop(slot, None)


def start(title: str, work: Callable[[Progress], T], show: Callable[[T], ResponseReturnValue]) -> ResponseReturnValue:
    """Answer a form with long work. `show` makes the page for its outcome, in a later request."""
    jobs, name = current_app.extensions.setdefault("jobs", {}), secrets.token_hex(8)
    jobs[name] = LongWork(title, work), show
    for old in list(jobs)[:-_JOBS_KEPT]:
        del jobs[old]
    return redirect(url_for("work.outcome", name=name), 303)


@pages.get("/work/<name>")
def outcome(name: str) -> ResponseReturnValue:
    """The progress of work that a form started, and then its outcome."""
    job, show = current_app.extensions.get("jobs", {}).get(name) or abort(404)
    page: ResponseReturnValue = show(job.outcome())
    return page
