"""A verifier's pages: the verdict, the unsupported figures and a sample."""

import functools
import io
import secrets

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from vm0039 import api
from vm0039.audit.sampling import drawing
from vm0039.audit.sampling.checklist import checklist_workbook
from vm0039.audit.sampling.drawing import size_advice
from vm0039.audit.sampling.sample_evaluation import Evaluation, conclusion_of, evaluate, figures_of
from vm0039.audit.submission.any_path import calculate_path, is_submission
from vm0039.audit.submission.verdict import Verdict
from vm0039.audit.submission.verdict_text import headline, sentences
from vm0039.base.file_names import in_order
from vm0039.base.progress import Progress
from vm0039.records.findings import InputError, Place
from vm0039.reports.content.assurance import place_of
from vm0039.reports.finding_lists import stake_text, tolerance_text
from vm0039.rules.result import Result

from . import work
from .credits import overview
from .documents import DOWNLOAD, download_of
from .opened import open_project
from .uploads import save_upload
from .workspace import workspace

pages = Blueprint("verifying", __name__)
_RECEIVED = "to-verify"
_LARGEST_SEED = 2**32 - 1
_RECORDS_SHOWN = 200


@pages.get("/verify")
def choose() -> ResponseReturnValue:
    """Drop in a submission, or open one from before."""
    earlier = filter(is_submission, in_order((workspace().root / _RECEIVED).glob("*")))
    return render_template("page/verify.html", earlier=[download_of(path) for path in earlier])


@pages.post("/verify")
def receive() -> ResponseReturnValue:
    """Keep the zip, and go on to its verdict."""
    upload = request.files.get("submission")
    if upload and not (upload.filename or "").lower().endswith(".zip"):
        message = "This is not a zip file. Choose the submission as the proponent sent it."
        raise InputError([Place(upload.filename).error("bad-submission", message)])
    key = workspace().key_of(save_upload(upload, workspace().root / _RECEIVED))
    return redirect(url_for(".verdict", key=key, fingerprint=request.form.get("fingerprint", "").strip() or None), 303)


@pages.get("/project/<key>/verdict")
def verdict(key: str) -> ResponseReturnValue:
    """Verify the zip, and write fresh copies of its documents beside it."""
    path, fingerprint = workspace().project_at(key), request.args.get("fingerprint")
    if not is_submission(path):
        abort(404)
    copies = workspace().inside(path.with_name(f"{path.stem} fresh copies"))

    def verify(progress: Progress) -> Verdict:
        return api.verify(path, fingerprint=fingerprint, copies=copies, progress=progress)

    asked = (key, workspace().state_of(path), fingerprint)
    found = work.remembered("verdict", asked, "Verifying the submission", verify)
    fresh = [download_of(file) for file in found.copies.files if file.is_file()] if found.copies else []
    return open_project(key).page(
        "verdict.html",
        verdict=found,
        headline=headline(found),
        sentences=list(sentences(found)),
        fresh=fresh,
        is_compared=bool(fingerprint),
    )


@pages.get("/project/<key>/unsupported")
def unsupported(key: str) -> ResponseReturnValue:
    """The figures that rest on one record."""
    opened = open_project(key)
    if opened.result is None:
        return overview(key)
    stake = functools.partial(stake_text, claim=opened.result.totals.reductions_tco2e)
    return opened.page("unsupported.html", tolerance=tolerance_text(opened.result), place_of=place_of, stake=stake)


@pages.get("/project/<key>/sample")
def sample(key: str) -> ResponseReturnValue:
    """The size that is needed, and then the records that a size and seed draw."""
    opened = open_project(key)
    if opened.result is None:
        return overview(key)
    plan, drawn = drawing.plan(opened.result), _drawn(opened.result)
    if drawn and "workbook" in request.args:
        name = f"checklist-seed-{drawn.seed}.xlsx"
        return send_file(io.BytesIO(checklist_workbook(drawn)), DOWNLOAD, as_attachment=True, download_name=name)
    return opened.page(
        "sample.html",
        drawn=drawn,
        size=len(drawn.records) if drawn else max(plan.size_needed, 1),
        seed=drawn.seed if drawn else secrets.randbelow(1_000_000),
        advice=size_advice(plan, len(drawn.records) if drawn else None),
        shown=_RECORDS_SHOWN,
    )


def _drawn(result: Result) -> drawing.Sample | None:
    if "size" not in request.args:
        return None
    size, seed = request.args.get("size", 0, int), request.args.get("seed", -1, int)
    if size < 1 or not 0 <= seed <= _LARGEST_SEED:
        message = f"The size must be a whole number from 1 up, and the seed one from 0 to {_LARGEST_SEED:,}."
        raise InputError([Place().error("invalid-value", message)])
    return drawing.draw(result, size, seed)


@pages.post("/project/<key>/sample")
def evaluate_checklist(key: str) -> ResponseReturnValue:
    """Project the errors in a filled-in checklist."""
    path = workspace().project_at(key)
    checklist = save_upload(request.files.get("checklist"), workspace().root / _RECEIVED / "checklists")

    def show(outcome: Evaluation) -> ResponseReturnValue:
        return open_project(key).page(
            "evaluation.html", outcome=outcome, conclusion=conclusion_of(outcome), figures=figures_of(outcome)
        )

    return work.start(
        "Evaluating the sample", lambda progress: evaluate(calculate_path(path, progress), checklist), show
    )
