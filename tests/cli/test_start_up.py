"""A command loads a heavy library only if it needs it."""

import subprocess
import sys

import pytest

WRITERS = {"weasyprint", "jinja2", "xlsxwriter", "openpyxl", "docx", "flask"}


def imported_by(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "vm0039", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=True)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert "typer" in imported
    return imported


@pytest.mark.parametrize("arguments", [("--help",), ("factors", "diesel")])
def test_a_command_that_reads_no_project_loads_nothing_heavy(arguments):
    assert imported_by(*arguments) & {"pandas", "numpy", *WRITERS} == set()


@pytest.mark.parametrize("command", ["calc", "check", "explain", "sample"])
def test_a_command_that_only_prints_loads_no_writer(command, road):
    assert imported_by(command, road) & WRITERS == set()
