"""What a row takes from around it: its job from a title, a tab or a heading above it, and its year."""

import re
from collections.abc import Iterable, Sequence

from vm0039.files.tables.sheet_table import tab_name
from vm0039.jobs.fact_values import US_STYLE
from vm0039.jobs.job_labels import read_label
from vm0039.records.findings import Fault
from vm0039.records.job_entries import OTHER_WORK, UNKNOWN
from vm0039.reference.trade_words import says

from .field_values import month_in
from .job_mapping import GroupRole
from .parts import Part
from .row_meanings import is_machine, product_of, purpose_of

_NAMES_JOB = re.compile(
    r"(?i)\b(?:job|project|proj|contract|order)\b\W{0,3}(?:(?:no|number|id)\b\W{0,3})?([A-Z]{0,4}-?\d.*)"
)
_LEAD_INS: dict[GroupRole, str] = {
    "job": "job|project|proj|contract|order|customer ?: ?job|p\\.?o",
    "work": "cost code|phase|activity|task",
    "machine": "equipment|unit|asset|machine|vehicle",
    "item": "item|product|material",
}
_YEAR = re.compile(r"(?<![\d-])20[1-4]\d(?!\d)")


def group_role(text: str) -> GroupRole | None:
    """What a heading between the rows names, or None if its words do not show that."""
    for role, lead_in in _LEAD_INS.items():
        if re.match(rf"(?i)({lead_in})\b", text) and re.search(r"[:#\d]", text):
            return role
    if is_machine(text):
        return "machine"
    label = read_label(text)
    has_road = any(says("road_word", word) for word in label.name.split())
    if not has_road and product_of(text) not in (UNKNOWN, OTHER_WORK, "mix"):
        return "item"
    if not has_road and purpose_of(text) != UNKNOWN:
        return "work"
    return "job" if label.numbers or has_road else None


def group_text(role: GroupRole, text: str) -> str:
    """Without a lead-in such as "Job:"."""
    return re.sub(rf"(?i)^({_LEAD_INS[role]})\b\W*?((no|number)\b\.?)?\s*[:#]\s*", "", text) or text


def job_in_titles(lines: Iterable[str]) -> str:
    """The job in a title such as "Daily Production - Job 2611" or "26-104 Rte 9"."""
    for line in lines:
        named = _NAMES_JOB.search(line)
        if named and _has_number(named[1]):
            return named[1][:200]
        if re.match(r"[A-Z]{0,3}-?\d{2,4}-\d{2,4}\b(?![-/])", line) and _has_number(line):
            return line[:200]
    return ""


def job_in_tab(part: Part) -> str:
    """The job in the name of the part's tab."""
    name = part.grid.source.sheet or ""
    is_dated = re.fullmatch(r"(?i)\d\d?[-.]\d\d?([-.]\d+)?|\d{4}-\d\d|(sheet|table|page|week|wk|est)\W*\d+", name)
    return name if _has_number(name) and not is_dated else ""


def month_in_tab(part: Part, year: int | None) -> str:
    """The days of the month that the tab is named for, or "". So one tab's totals add to the next one's."""
    try:
        first, last = month_in(part.grid.source.sheet or "", US_STYLE, year)
    except Fault:
        return ""
    return f"{first} to {last}"


def job_in_file_name(part: Part) -> str:
    """The job's number in the file's name."""
    stem = str(part.grid.source.file).rpartition("/")[2].rpartition(".")[0]
    numbers = [one for one in read_label(stem).numbers if not re.match(r"20[1-4]\d(-?\d\d){0,2}$", one.written)]
    return numbers[0].written if len(numbers) == 1 else ""


def year_of(parts: Sequence[Part]) -> int | None:
    """The one year that the titles, the tabs and the file's name show."""
    texts = [text for part in parts for text in (*part.lines, tab_name(part.grid), str(part.grid.source.file))]
    years = {year for text in texts for year in _YEAR.findall(text)}
    return int(years.pop()) if len(years) == 1 else None


def _has_number(text: str) -> bool:
    return any(len(one.digits) > 2 and not _YEAR.fullmatch(one.written) for one in read_label(text).numbers)
