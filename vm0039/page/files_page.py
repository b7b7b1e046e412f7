"""Drop in files, say what their columns and words are, and see where their rows went."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from vm0039.base.progress import Progress
from vm0039.records.findings import Finding, InputError
from vm0039.records.season import Season
from vm0039.tasks import evidence
from vm0039.tasks.answering import change_answers
from vm0039.tasks.contractor_files import columns, contents, mapping_text, role_words, shelf
from vm0039.tasks.contractor_files.shelf import Shelf, ShelvedFile
from vm0039.tasks.jobs import overview
from vm0039.tasks.projects import any_unread
from vm0039.tasks.question_forms.saving import given_ids
from vm0039.tasks.receiving import remove_file

from . import work
from .answers import with_undo
from .opened import Opened, open_project, paged
from .workspace import workspace

T = TypeVar("T")
pages = Blueprint("files", __name__, url_prefix="/project/<key>/files")
_FILES_ON_A_PAGE, _BLOCKS_ON_A_PAGE, _WORDS_ON_A_PAGE, _ROWS_ON_A_PAGE = 40, 3, 25, 25


@dataclass(frozen=True)
class _Refused:
    """A form that could not be saved, to be shown again as it was filled in."""

    form: columns.Form
    findings: Sequence[Finding]


@pages.get("")
def listing(key: str, done: Sequence[Any] | None = None) -> ResponseReturnValue:
    """Every file, with what came of it. `done` has the outcomes of the import that just ended."""
    opened, files = _open(key)
    shown, page, last_page = paged(files.files, _FILES_ON_A_PAGE)
    return opened.page("files.html", shelf=files, files=shown, page=page, last_page=last_page, done=done)


@pages.post("")
def upload(key: str) -> ResponseReturnValue:
    """Save the files, and import them all."""
    project = workspace().writable_project_at(key)
    sent = [(one.filename or "", one.stream) for one in request.files.getlist("files")]
    return _import(key, shelf.keep_dropped(project, sent, workspace().inside))


@pages.post("/all/read")
def read_received(key: str) -> ResponseReturnValue:
    """Import the named files of the received folder."""
    wanted = request.form.getlist("file")
    files = shelf.shelf_of(workspace().writable_project_at(key)).files
    return _import(key, shelf.Dropped([one.path for one in files if not one.log and one.key in wanted]))


@pages.get("/<name>")
def review(key: str, name: str) -> ResponseReturnValue:
    """A file in the received folder, which may be imported by now."""
    opened, files = _open(key)
    path = workspace().inside(_received_path(opened.path, name))
    file = files.lying_at(path)
    if file is None:
        if not path.is_file():
            abort(404)
        # Such as a second copy of a file, which has no screen of its own.
        return redirect(url_for("files.listing", key=key), 303)
    if file.log:
        return redirect(url_for("files.file", key=key, name=file.key), 303)
    return _text_page(opened, files, file)


@pages.get("/imported/<name>")
def file(key: str, name: str, refused: _Refused | None = None) -> ResponseReturnValue:
    """Its rows, with a drop-down over each column."""
    opened, files = _open(key)
    own = files.imported(name) or abort(404)
    if not own.is_by_job:
        return _text_page(opened, files, own)
    try:
        read = _remembered(opened, own, "columns", lambda: columns.columns_of(opened.path, own))
    except InputError as error:
        return _text_page(opened, files, own, _Refused({}, error.findings))
    if refused and refused.form.get("version") == [read.saved.version]:
        read = read.with_choices(refused.form)
    blocks, page, last_page = paged(read.blocks, _BLOCKS_ON_A_PAGE)
    return opened.page(
        "file_columns.html",
        shelf=files,
        file=own,
        read=read,
        blocks=blocks,
        page=page,
        last_page=last_page,
        refused=refused,
        owners=_contents(opened, own).contractors,
        contractors=sorted({job.contractor for job in _season(opened).jobs} - {""}),
        words=role_words,
    )


@pages.post("/imported/<name>")
def save_columns(key: str, name: str) -> ResponseReturnValue:
    """Save or confirm, and go on."""
    project, own = _imported(key, name)
    form, page = request.form.to_dict(flat=False), request.args.get("page", 1, int)
    if not own.is_by_job:
        abort(404)

    def go_on() -> ResponseReturnValue:
        if "more" in form:
            return redirect(url_for("files.file", key=key, name=name, page=page + 1), 303)
        return redirect(url_for("files.words", key=key, name=name, saved="columns"), 303)

    return _save(
        f"Reading {own.name}",
        lambda progress: columns.save_choices(project, own, form, progress),
        go_on,
        lambda refused: file(key, name, refused),
    )


@pages.get("/imported/<name>/words")
def words(key: str, name: str, refused: _Refused | None = None) -> ResponseReturnValue:
    """Each distinct product, item, cost code and machine."""
    opened, files, own = _open_by_job(key, name)
    every = contents.words_in(_contents(opened, own))
    shown, page, last_page = paged(every, _WORDS_ON_A_PAGE)
    context = {"every": every, "words": shown, "page": page, "last_page": last_page, "refused": refused}
    return opened.page("file_words.html", shelf=files, file=own, **context)


@pages.post("/imported/<name>/words")
def save_words(key: str, name: str) -> ResponseReturnValue:
    """What was changed becomes an answer for the contractor."""
    project, own = _imported(key, name)
    chosen, page = request.form.to_dict(), request.args.get("page", 1, int)

    added: set[str] = set()

    def save(progress: Progress) -> None:
        found = contents.contents_of(own, overview(project, progress).project.season)
        if answers := contents.answers_from(contents.words_in(found), chosen):
            before = given_ids(project)
            change_answers(project, answers, (), progress)
            added.update(given_ids(project) - before)

    def go_on() -> ResponseReturnValue:
        address = url_for("files.listing", key=key)
        if "more" in chosen:
            address = url_for("files.words", key=key, name=name, page=page + 1)
        return redirect(with_undo(address, added) if added else address, 303)

    return _save("Saving your answers", save, go_on, lambda refused: words(key, name, refused))


@pages.get("/imported/<name>/rows")
def rows(key: str, name: str) -> ResponseReturnValue:
    """The reconciliation, and the rows of one fate. At first those are all that are not used."""
    opened, files, own = _open_by_job(key, name)
    parts = _remembered(opened, own, "columns", lambda: columns.columns_of(opened.path, own)).parts
    account = contents.rows_account(_contents(opened, own), parts, _season(opened))
    fate = request.args.get("fate", "")
    wanted = [row for row in account.rows if row.fate == fate or (not fate and not row.is_used)]
    shown, page, last_page = paged(wanted, _ROWS_ON_A_PAGE)
    lines = [(row, *contents.cells_of(row, parts)) for row in shown]
    context = {"account": account, "fate": fate, "lines": lines, "page": page, "last_page": last_page}
    return opened.page("file_rows.html", shelf=files, file=own, **context)


@pages.get("/imported/<name>/text")
def text(key: str, name: str) -> ResponseReturnValue:
    """The mapping, for those who write them by hand."""
    opened, files = _open(key)
    return _text_page(opened, files, files.imported(name) or abort(404))


@pages.post("/<name>/mapping", defaults={"is_imported": False})
@pages.post("/imported/<name>/text", defaults={"is_imported": True})
def save_text(key: str, name: str, is_imported: bool) -> ResponseReturnValue:
    """Read the file by a mapping that was typed."""
    project, own = _either(key, name, is_imported)
    # A browser sends every line ending as Windows does.
    typed, version = request.form.get("text", "").replace("\r\n", "\n"), request.form.get("version", "")

    def again(refused: _Refused) -> ResponseReturnValue:
        return _text_page(*_open(key), _either(key, name, is_imported)[1], refused)

    done = redirect(url_for("files.listing", key=key, saved=name), 303)
    return _save(
        f"Reading {own.name}",
        lambda progress: mapping_text.follow_text(project, own, typed, version, progress),
        lambda: done,
        again,
    )


@pages.post("/imported/<name>/remove")
def remove(key: str, name: str) -> ResponseReturnValue:
    """It stays in the received folder, from where it can be brought back."""
    project, own = _imported(key, name)

    def run(progress: Progress) -> None:
        if own.path.is_file():
            shelf.as_received(project, own)
        remove_file(project, name, progress)

    done = redirect(url_for("files.listing", key=key, removed=own.name), 303)
    return work.start(f"Removing {own.name}", run, lambda _: done)


@pages.post("/imported/<name>/replace")
def replace(key: str, name: str) -> ResponseReturnValue:
    """Put the file that was sent in this one's place."""
    project, own = _imported(key, name)
    corrected = workspace().save_upload(request.files.get("files"), shelf.received_folder(project))
    return _replace(key, own, lambda: corrected)


@pages.post("/<name>/corrects", defaults={"is_imported": False})
@pages.post("/imported/<name>/corrects", defaults={"is_imported": True})
def corrects(key: str, name: str, is_imported: bool) -> ResponseReturnValue:
    """Put this file in the place of an earlier one."""
    project, own = _either(key, name, is_imported)
    return _replace(key, _imported(key, request.form["earlier"])[1], lambda: shelf.as_received(project, own))


def _import(key: str, dropped: shelf.Dropped) -> ResponseReturnValue:
    project = workspace().writable_project_at(key)
    return work.start(
        "Reading the files", lambda step: shelf.import_dropped(project, dropped, step), lambda done: listing(key, done)
    )


def _replace(key: str, earlier: ShelvedFile, corrected: Callable[[], Path]) -> ResponseReturnValue:
    project = workspace().writable_project_at(key)
    return work.start(
        f"Replacing {earlier.name}",
        lambda progress: shelf.replace_file(project, earlier, corrected(), progress),
        lambda done: listing(key, done),
    )


def _save(
    title: str,
    save: Callable[[Progress], None],
    go_on: Callable[[], ResponseReturnValue],
    again: Callable[[_Refused], ResponseReturnValue],
) -> ResponseReturnValue:
    form = request.form.to_dict(flat=False)

    def run(progress: Progress) -> _Refused | None:
        try:
            save(progress)
        except InputError as error:
            return _Refused(form, error.findings)
        return None

    return work.start(title, run, lambda refused: again(refused) if refused else go_on(), page=request.args.get("page"))


def _text_page(opened: Opened, files: Shelf, file: ShelvedFile, refused: _Refused | None = None) -> str:
    account, findings = None, file.warnings
    if file.is_in_tables or file.status == shelf.NOT_IMPORTED:
        account, findings = work.remembered(
            "trial",
            (file.path, opened.state),
            f"Reading {file.name}",
            lambda progress: mapping_text.trial_of(opened.path, file, progress),
            lambda trial: any_unread(trial[1]),
        )
    saved = mapping_text.mapping_of(opened.path, file)
    context = {"saved": saved, "account": account, "findings": findings, "refused": refused}
    document = ""
    if file.status == "evidence" and file.path.suffix.lower() in evidence.ENDINGS:
        document = file.path.relative_to(opened.folder).as_posix()
    return opened.page("file_text.html", shelf=files, file=file, document=document, **context)


def _open(key: str) -> tuple[Opened, Shelf]:
    project, opened = workspace().writable_project_at(key), open_project(key)
    return opened, shelf.shelf_of(project, opened.project.evidence_names if opened.project else ())


def _open_by_job(key: str, name: str) -> tuple[Opened, Shelf, ShelvedFile]:
    opened, files = _open(key)
    file = files.imported(name)
    if file is None or not file.is_by_job:
        abort(404)
    return opened, files, file


def _imported(key: str, name: str) -> tuple[Path, ShelvedFile]:
    return _either(key, name, is_imported=True)


def _either(key: str, name: str, is_imported: bool) -> tuple[Path, ShelvedFile]:
    project = workspace().writable_project_at(key)
    files = shelf.shelf_of(project)
    if is_imported:
        return project, files.imported(name) or abort(404)
    return project, files.lying_at(_received_path(project, name)) or abort(404)


def _received_path(project: Path, name: str) -> Path:
    return shelf.received_folder(project).joinpath(*name.split(":"))


def _season(opened: Opened) -> Season:
    return opened.project.season if opened.project else Season()


def _contents(opened: Opened, file: ShelvedFile) -> contents.Contents:
    return _remembered(opened, file, "contents", lambda: contents.contents_of(file, _season(opened)))


def _remembered(opened: Opened, file: ShelvedFile, slot: str, read: Callable[[], T]) -> T:
    return work.remembered(slot, (file.path, opened.state), f"Reading {file.name}", lambda _: read())
