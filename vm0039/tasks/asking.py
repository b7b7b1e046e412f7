"""Writes each contractor a workbook of the questions that only they can answer."""

import itertools
import re
from dataclasses import dataclass
from pathlib import Path

from vm0039.asking.requests import addressee, blank_request, request_for
from vm0039.asking.workbook import workbook_of
from vm0039.base.file_names import as_on_disk, caseless, composed, is_submission
from vm0039.base.formatting import counted, first_few
from vm0039.base.progress import Progress
from vm0039.base.writing import write_files
from vm0039.project.loading import read_project
from vm0039.records.findings import InputError, quoted
from vm0039.records.season import Season
from vm0039.reference.job_facts import topics

from . import WrongRequest

_BLANK_NAME = "Job sheet for contractors"
_LONGEST_NAME, _JOBS_LISTED = 60, 8
_ENTRY_FILES = re.compile(r"(.*/)?(answers|facts-.*|records-.*)\.csv")


@dataclass(frozen=True)
class Asked:
    """The names of the workbooks in the folder, and what the user should know about those that are not there."""

    files: list[str]
    notes: list[str]


def write_workbooks(project: Path, folder: Path, progress: Progress, *, blank: bool = False) -> Asked:
    """One for each contractor with open questions, or a blank one. A name that is taken gets a number."""
    season = _season(project, progress)
    if blank or not season.jobs:
        note = "This sheet is blank, and can go to any contractor before the season."
        notes = [note if blank else f"No jobs have been imported yet. {note}"]
        books = [(_BLANK_NAME, workbook_of(blank_request()))]
    else:
        requests = {name: request_for(name, season) for name in _contractors(season)}
        books = [(_title(name), workbook_of(request)) for name, request in requests.items() if request]
        notes = [f"There is nothing to ask {name}." for name, request in requests.items() if not request]
        notes += _not_asked(season)
    files: dict[str, bytes] = {}
    for title, content in books:
        files[_free_name(folder, title, content, set(map(caseless, files)))] = content
    if new := {name: content for name, content in files.items() if not (folder / name).exists()}:
        write_files(folder, new, replace=False)
    return Asked(list(files), notes)


def workbook_download(season: Season, contractor: str | None) -> tuple[str, bytes]:
    """A name for one contractor's workbook, and its content. With no contractor, it is the blank one."""
    if contractor is None:
        return f"{_BLANK_NAME}.xlsx", workbook_of(blank_request())
    request = request_for(contractor, season) if contractor else None
    if request is None:
        raise WrongRequest(f"There are no open questions for a contractor called {quoted(contractor)}.")
    return f"{_title(contractor)}.xlsx", workbook_of(request)


def _season(path: Path, progress: Progress) -> Season:
    """Errors elsewhere, such as in settings that are not filled in yet, need not hold up the questions."""
    if is_submission(path):
        raise WrongRequest("A submission is sealed, and takes no answers. Give the project's folder or workbook.")
    project = read_project(path, progress)
    if errors := [one for one in project.findings if one.level == "error" and _ENTRY_FILES.fullmatch(one.file or "")]:
        raise InputError(errors)
    return project.season


def _contractors(season: Season) -> list[str]:
    return sorted({job.contractor for job in season.jobs} - {""})


def _title(contractor: str) -> str:
    """Without the characters that Windows forbids in a file's name."""
    name = " ".join(re.sub(r"[^\w&',.()-]", " ", composed(contractor)).split())
    return f"Questions for {name[:_LONGEST_NAME]}".rstrip(". ")


def _free_name(folder: Path, title: str, content: bytes, taken: set[str]) -> str:
    """A file that is there may have been filled in, so its name is used again only if it is the very same."""
    numbered = (f"{title} ({number}).xlsx" for number in itertools.count(2))
    paths = (as_on_disk(folder / name) for name in itertools.chain([f"{title}.xlsx"], numbered))
    free = (path for path in paths if not path.exists() or (path.is_file() and path.read_bytes() == content))
    return next(path.name for path in free if caseless(path.name) not in taken)


def _not_asked(season: Season) -> list[str]:
    notes = []
    if nobodys := [job.name for job in season.jobs if not job.contractor and not job.left_out]:
        listed = first_few(nobodys, _JOBS_LISTED).replace(";", ",")
        notes.append(
            f"No contractor is known for {counted(len(nobodys), 'job')}, so nobody's workbook has them: {listed}. "
            "`vm0039 jobs` shows how to say whose they are. Then run this command again."
        )
    ours = [
        question
        for question in season.questions
        if question.topic != "contractor"
        and (topics()[question.topic].for_us or any(job.contractor for job in question.jobs))
        and not all(addressee(gap, season) for gap in question.gaps)
    ]
    if ours:
        notes.append(f"The workbooks leave {counted(len(ours), 'question')} for you to answer. See `vm0039 jobs`.")
    return notes
