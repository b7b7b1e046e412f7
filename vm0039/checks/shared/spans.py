"""Runs of days."""

import datetime
from collections.abc import Iterable

Span = tuple[datetime.date, datetime.date]
_DAY = datetime.timedelta(days=1)


def days_in(span: Span) -> int:
    """Both the first day and the last count."""
    return (span[1] - span[0]).days + 1


def uncovered(span: Span, covers: Iterable[Span]) -> list[Span]:
    """The runs of days in `span` that none of `covers` includes."""
    gaps, next_day = [], span[0]
    for start, end in sorted(covers):
        if next_day < start and next_day <= span[1]:
            gaps.append((next_day, min(start - _DAY, span[1])))
        next_day = max(next_day, end + _DAY)
    if next_day <= span[1]:
        gaps.append((next_day, span[1]))
    return gaps


def anniversary(day: datetime.date, years: int) -> datetime.date:
    """The same day so many years on. That of February 29 is March 1 in a year that has none."""
    return datetime.date(day.year + years, day.month, 1) + datetime.timedelta(days=day.day - 1)
