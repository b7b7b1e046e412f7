"""Made-up files of one contractor, and the answers that make its jobs ready."""

import csv
import io

from vm0039.base.progress import silent
from vm0039.project.answers_saving import Answer, save_answers
from vm0039.project.loading import read_project
from vm0039.tasks.receiving import import_paths

ACME = "Acme Paving LLC"
SETTINGS = """format: 1
name: Made-up season
proponent: Example Carbon LLC
crediting_period: {start: 2024-01-01, end: 2030-12-31}
monitoring_period: {start: 2025-01-01, end: 2025-12-31}
regulatory_surplus: No law or regulation requires cold recycling on these jobs.
tons: short
"""
FILES = {
    "job list.csv": f"""Job,Contractor,Process,Mix,State,Start,End,Area (SY),Depth (in),Density (pcf)
25-101,{ACME},CIR,Foamed asphalt,VA,6/2/2025,6/3/2025,20000,4,130
25-102,{ACME},CIR,Foamed asphalt,VA,1/5/2026,1/6/2026,10000,4,130
""",
    "oil.csv": """Date,Ticket,Job,Product,Net Tons
6/2/2025,7001,25-101,PG 64-22,40
6/3/2025,7002,25-101,PG 64-22,45
1/5/2026,7003,25-102,PG 64-22,42
""",
    "hours.csv": """Date,Job,Equipment,Hours
6/2/2025,25-101,Cold recycler,9
6/3/2025,25-101,Cold recycler,8
1/5/2026,25-102,Cold recycler,7
""",
    "Acme agreement.pdf": "%PDF-1.4 made up",
}


def blank_project(folder):
    folder.mkdir()
    (folder / "project.yaml").write_text(SETTINGS)
    return folder


def sent(folder, files=FILES):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def take(project, *paths, **options):
    """The outcome of each file, by its name."""
    return {file.file: file for file in import_paths(project, paths, silent, **options).files}


def answer(project, fact, value, **more):
    save_answers(project, [Answer(fact, value, **{"contractor": ACME} | more)])


def complete(project, job):
    answer(project, "quantity", "0 t", job=job, about="cement")
    answer(project, "miles", "30", job=job, about="binder")
    answer(project, "ownership", "Agreement 7", job=job, evidence="Acme agreement.pdf p. 2")


def facts(project, fact):
    """One fact of every job, by the job's name."""
    return {job.name: job.number(fact) for job in read_project(project).season.jobs}


def rewrite(table, change):
    """Edit a CSV file's rows as a spreadsheet would."""
    rows = change(list(csv.DictReader(io.StringIO(table.read_text(encoding="utf-8-sig")))))
    with table.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
