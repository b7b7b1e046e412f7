"""Opens the workbook that `ask` writes and fills it in, as a contractor would."""

import io

import openpyxl

from tests.support.commands import run
from vm0039.files.opening import open_sheets
from vm0039.importing.asked import answers_in
from vm0039.project.loading import read_project
from vm0039.tasks.asking import workbook_download

PIEDMONT, WABASH = "Example Piedmont Recycling, Inc.", "Example Wabash Paving"
HEADINGS_ROW, YELLOW, GRAY = 3, "FFFFF3BF", "FFF1F3F4"


def start_project(folder):
    run("init", folder)
    with (folder / "project.yaml").open("a", encoding="utf-8") as settings:
        settings.write("\ntons: short\n")
    return folder


def season_of(project):
    return read_project(project).season


def book_for(season, contractor):
    return openpyxl.load_workbook(io.BytesIO(workbook_download(season, contractor)[1]))


def headings(sheet):
    return [cell.value for cell in sheet[HEADINGS_ROW]]


def rows_of(sheet):
    """Each row under the headings, as its cells by heading."""
    return [dict(zip(headings(sheet), row, strict=True)) for row in sheet.iter_rows(min_row=HEADINGS_ROW + 1)]


def row_of(sheet, *keys):
    return next(row for row in rows_of(sheet) if tuple(cell.value for cell in row.values())[: len(keys)] == keys)


def fill(row, values):
    """A heading is named by its first words."""
    for start, value in values.items():
        next(cell for heading, cell in row.items() if heading.startswith(start)).value = value


def add_row(sheet, values):
    fill(row_of(sheet, None), values)


def texts_in(book):
    return "\n".join(str(cell) for sheet in book for row in sheet.values for cell in row if cell is not None)


def read_back(book):
    content = io.BytesIO()
    book.save(content)
    return answers_in(open_sheets(content.getvalue(), "back.xlsx"), "back.xlsx")


def send_back(project, book, name="back.xlsx"):
    book.save(project.parent / name)
    return run("import", project, project.parent / name)
