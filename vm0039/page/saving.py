"""What the pages that save settings share."""

from flask import abort

from vm0039.audit.submission.any_path import is_submission
from vm0039.project.project_files import settings_file
from vm0039.project.settings_saving import SettingsFile

from .opened import Opened
from .workspace import workspace


def editable_settings(key: str) -> SettingsFile:
    """A submission has none."""
    path = workspace().project_at(key)
    if is_submission(path):
        abort(404)
    workspace().inside(settings_file(path))
    return SettingsFile(path)


def uncalculated(key: str) -> Opened:
    """Enough of a project to show a refused form again at once. A progress page would lose what was typed."""
    path = workspace().project_at(key)
    return Opened(key, path, workspace().state_of(path), None, None, ())
