"""The boxes that answer each topic of questions.yaml."""

import math
from dataclasses import replace

from vm0039.asking.other_questions import machine_kinds, questions_about
from vm0039.base.formatting import figure
from vm0039.jobs.merging import sides_of, stated_of
from vm0039.jobs.quantities import measure_unit, total_of
from vm0039.jobs.views import grouped_by
from vm0039.records.job_entries import OTHER_WORK, Record
from vm0039.records.project import Project
from vm0039.records.season import Gap, Job, Question
from vm0039.reference.job_facts import fact_kinds, topics

from .boxes import Box, MachineName, Sheet, Sheets, fact_box, heading_of, subject_words

# The topics that are about the words in a file, and what to call those.
_WORDS = {
    "which-job": "In the files", "no-job": "File", "stray-jobs": "In the files", "cost-codes": "Cost code",
    "products": "Item", "machines": "Machine", "horsepower": "Machine",
}  # fmt: skip
_MACHINE_LINES = 8
# The settings that say how to read a file, by the topic or the error that calls for each.
_READING = {
    "tons": ("tons", 'A "ton" is', ("short", "metric")),
    "ambiguous-ton": ("tons", 'A "ton" is', ("short", "metric")),
    "ambiguous-date": ("date_order", "Dates are written", ("month-first", "day-first")),
    "ambiguous-number": ("decimal_mark", "The decimal mark is", ("point", "comma")),
}
SETTING_WORDS = {
    "short": "the US ton of 2,000 lb", "metric": "the metric tonne of 1,000 kg",
    "month-first": "month first: 6/7 is June 7", "day-first": "day first: 6/7 is July 6",
    "point": "a point: 1,250.5", "comma": "a comma: 1.250,5",
}  # fmt: skip
READING_LABELS = {key: label for key, label, _ in _READING.values()}


def sheets_for(question: Question, project: Project) -> Sheets:
    """A question that stands for errors has none of its own."""
    sheets = Sheets()
    ask_how_to_read(sheets, question.topic)
    for gap in question.gaps if question.topic in topics() else ():
        if gap.topic in _WORDS:
            _about_words(sheets, gap, project)
        elif gap.topic == "unread-file":
            box = replace(_shared_box(gap, "is"), sides=((OTHER_WORK, "it has nothing about the recycling"),))
            sheets.get("", "File", one_for_all=False).put(gap.about, gap.about, "What it is", _only_sides(box))
        elif gap.topic == "hours":
            machine_lines(sheets, gap.jobs[0], 2 if gap.about else _MACHINE_LINES)
        elif gap.topic == "disagree":
            _about_disagreement(sheets, gap, project)
        elif gap.topic in ("unreadable", "impossible"):
            _about_total(sheets, gap, project)
        elif gap.is_shared:
            _about_plant(sheets, gap)
        else:
            _about_job(sheets, gap, project)
    return sheets


def ask_how_to_read(sheets: Sheets, topic_or_code: str) -> None:
    """Add the setting that settles it, if one does."""
    if topic_or_code in _READING:
        key, label, choices = _READING[topic_or_code]
        box = Box((key,), sides=tuple((choice, "") for choice in choices), is_closed=True)
        sheets.get("", "Setting", one_for_all=False).put(key, label, "In all of this project's files", box)


def machine_lines(sheets: Sheets, job: Job, count: int) -> None:
    """Blank lines, each for a machine and its hours."""
    sheet = sheets.get(f"The machines on job {job.name}", "Line", one_for_all=False)
    for number in range(1, count + 1):
        name = MachineName(job.name, job.contractor, number)
        sheet.put(name, str(number), "Machine, with its make and model", Box(name, machine_kinds()))
        for fact in ("hours", "gallons"):
            box = replace(fact_box(fact, "", job.name, job.contractor), named_by=name)
            sheet.put(name, str(number), heading_of(fact), box)


def _only_sides(box: Box) -> Box:
    return replace(box, is_closed=True, choices=())


def _shared_box(gap: Gap, fact: str, choices: tuple[str, ...] = ()) -> Box:
    contractors = {job.contractor for job in gap.jobs}
    return fact_box(fact, gap.about, "", contractors.pop() if len(contractors) == 1 else "", choices)


def _about_job(sheets: Sheets, gap: Gap, project: Project) -> None:
    job = gap.jobs[0]
    # Two addresses for each of three cargos would be too wide for one table.
    sheet = sheets.get(f"{subject_words(gap.about)} hauls" if gap.topic == "addresses" else "")
    for fact in gap.facts or topics()[gap.topic].facts:
        sheet.ask(job, fact, gap.about, gap.detail)
        if fact == "contractor":
            known = sorted({one.contractor for one in project.season.jobs} - {""})
            sheet.put(job, job.name, heading_of(fact), fact_box(fact, "", job.name, "", known))


def _about_words(sheets: Sheets, gap: Gap, project: Project) -> None:
    theirs = [job.name for job in project.season.jobs if gap.jobs[0].contractor in ("", job.contractor)]
    sheet = sheets.get("", _WORDS[gap.topic], one_for_all=gap.topic in ("cost-codes", "products"))
    for asked in questions_about([gap], theirs, project.season.plants):
        box = _shared_box(gap, asked.fact, asked.choices)
        is_closed = asked.is_closed or (gap.topic in ("no-job", "machines") and bool(asked.choices))
        sheet.put(gap.about, gap.about, heading_of(asked.fact), replace(box, is_closed=is_closed), gap.detail)


def _about_plant(sheets: Sheets, gap: Gap) -> None:
    label = subject_words(gap.about) or "The plant"
    sheet = sheets.get("At the plant, for the whole period", "For", one_for_all=False)
    for fact in gap.facts or topics()[gap.topic].facts:
        sheet.put(gap.about, label, heading_of(fact), _shared_box(gap, fact))


def _about_total(sheets: Sheets, gap: Gap, project: Project) -> None:
    job, fact = gap.jobs[0], gap.facts[0]
    asked = questions_about([gap], [], project.season.plants)
    for one in asked:
        sheets.get("The right totals", one_for_all=False).ask(job, one.fact, one.about)
    if not asked and fact == "gallons":
        sheets.get("The right totals", one_for_all=False).ask(job, fact)
    elif not asked:
        machine_lines(sheets, job, _MACHINE_LINES)


def _about_disagreement(sheets: Sheets, gap: Gap, project: Project) -> None:
    job, sheet = gap.jobs[0], sheets.get("", one_for_all=False)
    plant = next((one for one in project.season.plants if one.party == job.party), job)
    fact = gap.facts[0] if gap.facts else _fact_of(gap.about)
    if gap.sides:  # about a haul
        _put_sides(sheet, plant if gap.is_shared else job, fact, gap.about, gap.sides)
    elif not fact_kinds()[fact].about and fact not in ("area_sqyd", "kwh"):
        _put_sides(sheet, job, fact, "", sides_of(fact, stated_of(job, fact)))
    else:
        _about_records(sheet, plant if gap.is_shared or gap.about not in job.counted else job, fact, gap.about, project)


def _fact_of(quantity: str) -> str:
    last = quantity.rpartition(" ")[2]
    return last if last in ("hours", "gallons", "kwh", "loads") else "quantity"


def _about_records(sheet: Sheet, owner: Job, fact: str, quantity: str, project: Project) -> None:
    """Each side is the total of one set of records. An answer about hours or diesel is for one machine."""
    views = [view for view in (owner.counted.get(quantity), *owner.checking.get(quantity, ())) if view]

    def side(records: list[Record]) -> tuple[str, str]:
        total = total_of(records, quantity, owner, project.settings)
        unit = measure_unit(quantity) if fact == "quantity" else ""
        written = figure(total, max(math.ceil(math.log10(total + 1)) + 2, 5))
        return f"{written} {unit}".strip(), records[0].origin.file_name

    if fact_kinds()[fact].about != "machine":
        _put_sides(sheet, owner, fact, quantity.removesuffix(" loads"), tuple(map(side, views)))
        return
    by_machine = [grouped_by(view, lambda record: record.item) for view in views]
    for machine in by_machine[0] if by_machine else ():
        if machine or fact == "gallons":
            _put_sides(sheet, owner, fact, machine, tuple(side(own[machine]) for own in by_machine if machine in own))


def _put_sides(sheet: Sheet, owner: Job, fact: str, about: str, sides: tuple[tuple[str, str], ...]) -> None:
    box = replace(fact_box(fact, about, owner.name, owner.contractor), sides=tuple(dict(sides).items()))
    sheet.put((owner, fact, about), owner.name or "The plant", "Which is right?", box, heading_of(fact, about))
