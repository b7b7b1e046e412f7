"""Writes the files of `vm0039 report`."""

import errno
from collections.abc import Callable, Iterable
from pathlib import Path

from vm0039.records.project import Project
from vm0039.rules.result import Result, to_json
from vm0039.writing import staged

from .monitoring import monitoring_html
from .rendering import PdfUnavailable, to_pdf

PDF, HTML, RESULT = "monitoring-report.pdf", "monitoring-report.html", "result.json"
OUTPUTS = (PDF, HTML, RESULT)


def write_report(result: Result, folder: Path, progress: Callable[[str], None]) -> tuple[list[str], list[str]]:
    """The names of the files written, and what the user should be told."""
    protect_inputs(result.project, (folder / name for name in OUTPUTS))
    with staged(folder, replace=True, stale=OUTPUTS) as scratch:
        (scratch / RESULT).write_bytes(to_json(result.to_dict()).encode())
        progress("Writing the HTML report")
        (scratch / HTML).write_bytes(monitoring_html(result).encode())
        progress("Laying out the PDF")
        messages = write_pdf(monitoring_html(result), scratch / PDF)
        return [name for name in OUTPUTS if (scratch / name).exists()], messages


def write_pdf(html: str, path: Path) -> list[str]:
    try:
        path.write_bytes(to_pdf(html))
    except PdfUnavailable as error:
        return [str(error)]
    return []


def protect_inputs(project: Project, targets: Iterable[Path]) -> None:
    if project.folder is None:
        return
    inputs = {(project.folder / name).resolve() for name in (*project.files, *project.evidence_names)}
    for target in targets:
        if target.resolve() in inputs:
            raise FileExistsError(errno.EEXIST, "It is one of the project's own files", str(target))
