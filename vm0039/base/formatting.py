"""Numbers, dates and names as documents and the terminal show them."""

import datetime
import math
import re
from collections.abc import Iterable, Sequence

STAGE_NAMES = {
    "materials": "Materials",
    "to_plant": "To-plant delivery",
    "in_plant": "In-plant production",
    "to_site": "To-site delivery",
    "installation": "Installation",
}
# Not strftime's, which follow the machine's language.
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def fixed(value: float, decimals: int = 2) -> str:
    """With thousands separators and a fixed number of decimals: 1,250.50."""
    return f"{value:z,.{decimals}f}"


def signed(value: float, decimals: int = 2) -> str:
    """Like `fixed`, but always with a sign: +1,250.50."""
    return f"{value:+z,.{decimals}f}"


def figure(value: float, digits: int = 7) -> str:
    """Enough digits to redo a sum by hand, with no trailing zeros."""
    whole_digits = math.floor(math.log10(abs(value))) + 1 if value else 1
    text = fixed(value, min(max(digits - whole_digits, 0), 12))
    return text.rstrip("0").rstrip(".") if "." in text else text


def day(date: datetime.date) -> str:
    """As the VCS templates write it: 14-Jul-2025."""
    return f"{date.day:02}-{_MONTHS[date.month - 1]}-{date.year}"


def counted(count: float, noun: str, plural: str | None = None) -> str:
    """A number with its noun: "1 site" or "2 sites"."""
    if count == 1:
        return f"1 {noun}"
    return f"{figure(count)} {plural or noun + 's'}"


def runs(numbers: Iterable[int], most: int = 100) -> str:
    """1, 2, 3, 5 as "1-3, 5"."""
    spans: list[list[int]] = []
    for number in sorted(numbers):
        if spans and number <= spans[-1][1] + 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    texts = [str(first) if first == last else f"{first}-{last}" for first, last in spans[:most]]
    if len(spans) > most:
        texts.append("…")
    return ", ".join(texts)


def printable(text: str) -> str:
    """Without control codes, which XML forbids and a terminal obeys."""
    return _CONTROL.sub(" ", text)


def first_few(phrases: Sequence[str], most: int) -> str:
    """The first `most`, with semicolons between them, and a count of the rest."""
    shown = list(phrases[:most])
    if len(phrases) > most:
        shown.append(f"and {len(phrases) - most:,} more")
    return "; ".join(shown)


def shortened(text: str, length: int) -> str:
    """On one line, cut in the middle: names that differ often do so at the end."""
    line = " ".join(text.split())
    if len(line) <= length:
        return line
    tail = length // 3
    head = length - tail - len("…")
    return f"{line[:head]}…{line[-tail:]}"
