"""Made-up sheets, and mappings of `kind: table` for them."""

import csv
import datetime
import io
import re
import textwrap

from tests.support.projects import SETTINGS
from vm0039.files.grid import Grid
from vm0039.files.keys.trees import read_yaml
from vm0039.importing.tables.table_conversion import convert_sheets
from vm0039.project.loading import project_in_memory
from vm0039.records.findings import Place


def sheet(text, name="Jobs"):
    """A workbook's sheet from lines of CSV, with numbers and dates typed as Excel would hold them."""
    rows = [list(map(_typed, row)) for row in csv.reader(io.StringIO(textwrap.dedent(text).strip("\n")))]
    width = max(map(len, rows))
    return Grid.of(Place("book.xlsx", sheet=name), [row + [None] * (width - len(row)) for row in rows])


def _typed(text):
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return datetime.date.fromisoformat(text)
    if re.fullmatch(r"-?[\d.]+", text):
        return float(text)
    return text or None


def project_with(**tables):
    return project_in_memory(SETTINGS | {"tons": "short"}, tables)


def convert(grids, entries, project=None, original="imported/originals/book.xlsx"):
    """`entries` is the mapping from its fourth line on, which is what follows `sheets:`."""
    text = "format: 1\nkind: table\nsheets:\n" + textwrap.dedent(entries).strip("\n")
    return convert_text(grids, text, project, original)


def convert_text(grids, text, project=None, original="imported/originals/book.xlsx"):
    grids = grids if isinstance(grids, list) else [grids]
    return convert_sheets(grids, read_yaml(text.encode(), Place("mapping.yaml")), project or project_with(), original)


def written(converted, table, *columns):
    assert of_level(converted, "error") == []
    return [tuple(row.get(column) for column in columns) for row in converted.rows.get(table, ())]


def of_level(converted, level):
    findings = [*converted.findings, *(own.warning() for own in converted.unaccounted)]
    return [finding for finding in findings if finding.level == level]


def only(converted, level):
    (finding,) = of_level(converted, level)
    return finding
