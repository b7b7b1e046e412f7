"""The first page: the projects in the folder."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from .workspace import workspace

pages = Blueprint("home", __name__)


@pages.get("/")
def start() -> ResponseReturnValue:
    """The start address opens on the jobs of the project that `serve` was given."""
    space = workspace()
    if space.opened is None:
        return projects()
    return redirect(url_for("jobs.home", key=space.key_of(space.opened), token=request.args.get("token")))


@pages.get("/projects")
def projects() -> ResponseReturnValue:
    """Open a project, start one, or verify a submission."""
    space = workspace()
    listed = {space.key_of(path): path.name for path in space.projects()}
    return render_template("page/home.html", root=space.root, projects=listed)
