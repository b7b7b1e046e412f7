"""Calculates whatever a path holds: a project or a submission."""

from pathlib import Path

from vm0039.base.progress import Progress
from vm0039.calculation import calculate
from vm0039.project.loading import read_project
from vm0039.rules.result import Result


def is_submission(path: Path) -> bool:
    """Whether the path names a packed submission, and not a project's folder or workbook."""
    return path.suffix.lower() == ".zip"


def calculate_path(path: Path, progress: Progress) -> Result:
    """The result of a project, or of a submission's inputs once its files match its manifest."""
    if is_submission(path):
        # Imported here because it loads the report writers, which `calc` and `check` do not need.
        from .verification import sealed_result

        return sealed_result(path, progress)
    project = read_project(path, progress)
    progress("Calculating and checking")
    return calculate(project)
