"""A plant's project with the sites A and B, and a way to import made-up exports into it."""

from tests.support.commands import run
from tests.support.projects import central_plant, edit, save, with_site
from vm0039.project.loading import read_project


class Desk:
    def __init__(self, folder):
        self.folder = folder
        self.project = save(with_site(central_plant(), "B"), folder / "project")

    def bring(self, text, *options, name="export.csv", code=0):
        if text is not None:
            (self.folder / name).write_text(text)
        return run("import", self.project, self.folder / name, *options, code=code)

    def correct(self, old, new, name="export"):
        edit(self.folder / f"{name}.mapping.yaml", old, new)

    def rows(self, table, *columns):
        own = read_project(self.project).tables[table]
        frame = own.to_frame()[own.is_imported][list(columns)].astype(object)
        return [tuple(row) for row in frame.where(frame.notna(), None).to_numpy()]

    def total(self, table, column):
        return sum(value for (value,) in self.rows(table, column))

    def warnings(self):
        return [found for found in read_project(self.project).findings if found.level == "warning"]
