"""Runs the program in this process."""

import json

from typer.testing import CliRunner

from vm0039.cli.main import app


def run(*arguments, code=0):
    outcome = CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
    assert outcome.exit_code == code, outcome.output
    return outcome


def run_json(*arguments, code=0):
    return json.loads(run(*arguments, "--json", code=code).stdout)


def snapshot(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
