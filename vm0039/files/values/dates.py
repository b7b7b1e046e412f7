"""Dates in ISO, US, day-first, spelled-out and Excel's serial forms."""

import datetime
import re
from collections.abc import Iterable

from vm0039.files.grid import Cell, cell_text
from vm0039.records.findings import Fault, quoted

# Not the calendar module's, which follow the machine's language.
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+")
_TIME = re.compile(r"(t|,?\s+(at\s+)?)\d{1,2}:\d\d(:\d\d(\.\d+)?)?(\s*[ap]\.?m\.?)?(\s*([-+]\d\d:?\d\d|[a-z]{1,4}))?$")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
_NAMED = (
    re.compile(r"(?P<day>\d\d?)(st|nd|rd|th)?[-/. ]*(of )?(?P<month>[a-z]{3,9})[-/., ]*(?P<year>\d{4}|\d\d)"),
    re.compile(r"(?P<month>[a-z]{3,9})[-/. ]*(?P<day>\d\d?)(st|nd|rd|th)?[-/., ]+(?P<year>\d{4}|\d\d)"),
    re.compile(r"(?P<year>\d{4})[-/. ](?P<month>[a-z]{3,9})[-/. ](?P<day>\d\d?)"),
)
_SERIAL = re.compile(r"[3-7]\d{4}([.,]\d+)?")
_SERIAL_ZERO = datetime.date(1899, 12, 30)


def date_orders(cells: Iterable[Cell], declared: str | None) -> frozenset[str]:
    """The day-month orders that a file is known to use. 6/7/2025 can be read only if there is just one."""
    orders = {declared} if declared else set()
    for cell in cells:
        match = _YEAR_LAST.fullmatch(_bare(cell)) if isinstance(cell, str) else None
        if match and (int(match[1]) > 12) != (int(match[3]) > 12):
            orders.add("day-first" if int(match[1]) > 12 else "month-first")
    return frozenset(orders)


def read_date(cell: Cell, orders: frozenset[str]) -> datetime.date:
    """The day that a cell names, without any time of day."""
    if isinstance(cell, datetime.datetime):
        return cell.date()
    if isinstance(cell, datetime.date):
        return cell
    text = cell_text(cell)
    try:
        return _read(_bare(text), text, orders)
    except Fault:
        raise
    except ValueError:
        raise Fault("not-a-date", f"{quoted(text)} is not a date. Write it like 2025-07-14.") from None


def _bare(text: str) -> str:
    return _TIME.sub("", _WEEKDAY.sub("", " ".join(text[:100].lower().split())))


def _read(bare: str, text: str, orders: frozenset[str]) -> datetime.date:
    if match := _YEAR_FIRST.fullmatch(bare):
        return datetime.date(*(int(part) for part in match.groups() if part))
    if _SERIAL.fullmatch(bare):
        return _SERIAL_ZERO + datetime.timedelta(days=int(bare[:5]))
    if match := _YEAR_LAST.fullmatch(bare):
        first, second, year = int(match[1]), int(match[3]), _year(match[4])
        if first > 12 and match[2] == "-" and len(match[4]) == 2:
            message = f"{quoted(text)} could begin with the day or the year. Write it like 2025-07-14."
            raise Fault("ambiguous-date", message)
        if first <= 12 and second <= 12 and first != second and len(orders) != 1:
            raise Fault(
                "ambiguous-date",
                f"{quoted(text)} could be {datetime.date(year, first, second):%B %d} or "
                f"{datetime.date(year, second, first):%B %d}, and the other dates do not show the day-month "
                "order. Write dates like 2025-07-14, or set `date_order: month-first` in project.yaml.",
            )
        day_first = first > 12 or (second <= 12 and "day-first" in orders)
        return datetime.date(year, second, first) if day_first else datetime.date(year, first, second)
    for pattern in _NAMED:
        if match := pattern.fullmatch(bare):
            month = [name.startswith(match["month"]) for name in _MONTHS].index(True) + 1
            return datetime.date(_year(match["year"]), month, int(match["day"]))
    raise ValueError(text)


def _year(digits: str) -> int:
    if len(digits) == 2:
        return 2000 + int(digits)
    return int(digits)
