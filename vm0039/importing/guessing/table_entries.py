"""A first guess at the mapping of a file's sheets. It assumes nothing that the file does not show."""

import itertools
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from vm0039.base.installation import FORMAT
from vm0039.files.grid import Grid
from vm0039.files.tables.header_rows import Header, find_header, is_words
from vm0039.files.tables.sheet_table import SheetTable, read_sheet, tab_name
from vm0039.importing.tables.table_mapping import BLANK, matches
from vm0039.importing.unused_columns import harmless_columns
from vm0039.importing.vocabulary import fits, patterns
from vm0039.records.fields import name_key
from vm0039.records.project import Project
from vm0039.records.typed_text import yes_or_no

from . import table_recipes as recipes
from .mapping_outline import Blank, outline_text
from .meanings import Survey, is_a, is_known, is_machine
from .table_recipes import Guess, Owner

_UNKNOWN_SHEET = "The tables that its rows go to. If it holds no records, list it under ignore_sheets instead."


def guess_mapping(grids: Sequence[Grid], project: Project) -> str:
    """The text of a mapping for these sheets, with a blank wherever the user must decide."""
    layouts: dict[tuple[str, ...], list[SheetTable]] = {}
    unknown = []
    for grid in grids:
        if header := find_header(grid, fit=_score):
            sheet = read_sheet(grid, header)
            # Tabs are alike even if their machines are not.
            layout = tuple(
                name_key(heading) for heading in sheet.headings if is_known(heading) and not is_machine(heading)
            )
            layouts.setdefault(layout, []).append(sheet)
        elif grid.filled_counts().any():
            unknown.append({"sheet": tab_name(grid), "write": Blank(_UNKNOWN_SHEET)})
    productions = {name_key(site.site): site.production for site in project.sites.all_records if site.site}
    surveys = [Survey(sheets) for sheets in layouts.values()]
    # A summary of the jobs comes first, so that the other sheets can refer to its jobs.
    surveys.sort(key=lambda survey: "start" not in survey.ours("sites"))
    entries = [_entry(survey, surveys, productions, project) for survey in surveys]
    sheets = [*entries, *unknown] or [{"write": Blank(_UNKNOWN_SHEET)}]
    return outline_text({"format": FORMAT, "kind": "table", "sheets": sheets})


def _score(header: Header) -> float:
    real = [heading for heading in header.names if not heading.startswith("column ")]
    # "Unit after Oil Qty" had no name of its own, which a second row of headings may give it.
    named = [heading for heading in real if " after " not in heading]
    if len(named) < 2:
        return 0
    figures = sum(not is_words(heading) and not re.match(r"\d{4}-\d\d-|\d\d?/\d", heading) for heading in real)
    return sum(map(is_known, named)) + len(named) / 100 - figures


def _entry(survey: Survey, surveys: list[Survey], productions: dict[str, str], project: Project) -> Guess:
    """`productions` has the production of each job that is known so far, and gains those of this sheet."""
    entry = _whereabouts(survey, surveys)
    site, jobs = _job(survey)
    are_known = bool(jobs) and all(name_key(job) in productions for job in jobs)
    production, needs_production = _production(survey, site, jobs, productions, project)
    if include := _include(survey):
        entry["include"] = include
    describes_jobs = recipes.describes_jobs(survey, bool(jobs)) and not are_known
    if describes_jobs and isinstance(production, Blank | dict):
        needs_production = True
        if jobs:
            production = site
    owner = Owner(site, production)
    machines = list(recipes.machine_rows(survey, owner))
    supplies = survey.supplies()
    for heading in (heading for roles in supplies.values() for role, heading in roles.items() if role != "material"):
        survey.take(heading)
    write = list(
        recipes.job_rows(survey, owner, needs_production) if describes_jobs else recipes.production_list(survey)
    )
    if describes_jobs and production == site:
        productions.update({name_key(job): job for job in jobs})
    write += [*recipes.supply_rows(survey, supplies, owner), *recipes.listed_rows(survey, owner), *machines]
    if harmless := _harmless(survey):
        entry["ignore"] = harmless
    return entry | {"write": write or Blank(_UNKNOWN_SHEET)}


def _whereabouts(survey: Survey, surveys: list[Survey]) -> Guess:
    sheets, entry = survey.sheets, Guess()
    names = [sheet.name for sheet in sheets]
    if len(names) > 1:
        # With a star, the tabs that are added later are read too.
        pattern = f"{_common_start(names)}*"
        rivals = [sheet.name for other in surveys if other is not survey and other.sheets[1:] for sheet in other.sheets]
        entry["sheet"] = names if any(matches(pattern, name) for name in rivals) else pattern
    elif sheets[0].grid.source.sheet:
        entry["sheet"] = names[0]
    headers = {sheet.header for sheet in sheets}
    if len(headers) == 1 and len(sheets[0].header) > 1:
        first = sheets[0].header.start + sheets[0].grid.first_row
        entry["header_row"] = f"{first}-{first + 1}"
    return entry


def _common_start(names: list[str]) -> str:
    """The whole words that all the names start with."""
    shared = itertools.takewhile(lambda marks: len(set(marks)) == 1, zip(*names, strict=False))
    return re.sub(r"[^\W_]*$", "", "".join(marks[0] for marks in shared))


def _job(survey: Survey) -> tuple[str | Blank, list[str]]:
    """How a row names its job, and the jobs that there are."""
    headings = [heading for heading in survey.free if is_a("job", heading)]
    if headings:
        numbers = [heading for heading in headings if "name" not in heading.casefold()] or headings
        for heading in headings:
            survey.take(heading)
        return f"<{numbers[0]}>", survey.texts(numbers[0])
    names = [sheet.name for sheet in survey.sheets]
    could_be_jobs = survey.sheets[0].grid.source.sheet and not any(is_a("not_a_job", name) for name in names)
    if could_be_jobs and (len(names) > 1 or re.fullmatch(r"\S*\d\S*", names[0])):
        return "<tab>", names
    return Blank("The site that these rows belong to."), []


def _production(
    survey: Survey, site: str | Blank, jobs: list[str], productions: dict[str, str], project: Project
) -> tuple[Any, bool]:
    """How a row names its production, and whether the project lacks it."""
    if column := survey.ours("materials").get("production"):
        held = set(map(name_key, project.productions.labels("production")))
        return f"<{column[0]}>", not held.issuperset(map(name_key, survey.texts(column[0])))
    if not jobs:
        return Blank("The production that these rows belong to."), False
    meant = {job: productions.get(name_key(job)) or Blank("Its production.") for job in jobs}
    if all(job == production for job, production in meant.items()):
        return site, False
    return {"value": site, "translate": meant}, False


def _include(survey: Survey) -> Guess | None:
    heading = next((heading for heading in survey.free if fits("statu$|^void", heading)), None)
    if heading is None:
        return None
    texts = survey.texts(heading)
    if survey.has_blanks(heading):
        texts.append(BLANK)
    return {"value": survey.take(heading), "translate": {text: _counts(text, heading) for text in texts}}


def _counts(status: str, heading: str) -> str | Blank:
    is_flag = fits("^void", heading)
    if fits(patterns()["void"], status) or (is_flag and yes_or_no(status)):
        return "no"
    if status == BLANK or fits(patterns()["counted"], status) or (is_flag and yes_or_no(status) is False):
        return "yes"
    return Blank("yes if such rows count, or no.")


def _harmless(survey: Survey) -> list[str]:
    found: list[str] = []
    for sheet in survey.sheets:
        unused = {index: heading for index, heading in enumerate(sheet.headings) if heading in survey.free}
        found += harmless_columns(sheet.grid, np.array(sheet.body, dtype=np.intp), unused)
    return list(dict.fromkeys(found))
