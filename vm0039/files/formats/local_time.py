"""The local time of a Green Button reading, whose own time is in seconds since 1970 in UTC."""

import calendar
import datetime
import functools
import re
from dataclasses import dataclass

HOUR = 3600
_EPOCH = datetime.datetime(1970, 1, 1)
NO_RULE = 0xFFFFFFFF
_ON_THE_DAY, _ON_OR_AFTER, _FIRST_WEEKDAY = 0, 1, 2
# 2:00 on the second Sunday of March and on the first Sunday of November.
_US_RULES = (0x360E2000, 0xB40E2000)
_ANY_YEAR = 2025


@dataclass(frozen=True)
class LocalTime:
    """ESPI's LocalTimeParameters. Offsets are in seconds."""

    offset: int = 0
    summer_offset: int = 0
    summer_start: int = NO_RULE
    summer_end: int = NO_RULE
    has_assumed_rules: bool = False

    def at(self, seconds: int) -> datetime.datetime:
        """What the clock on the wall showed."""
        standard = _EPOCH + datetime.timedelta(seconds=seconds + self.offset)
        if not self.summer_offset or {self.summer_start, self.summer_end} & {NO_RULE, 0}:
            return standard
        summer = standard + datetime.timedelta(seconds=self.summer_offset)
        if standard >= _change(self.summer_start, standard.year) and summer < _change(self.summer_end, standard.year):
            return summer
        return standard


def stated_time(offset: int, summer_offset: int, start_rule: str, end_rule: str) -> LocalTime:
    """Some utilities garble the rules for daylight saving time, and then those of the US stand in."""
    try:
        start, end = (int(rule, 16) if rule else NO_RULE for rule in (start_rule, end_rule))
        for rule in {start, end} - {NO_RULE, 0}:
            _change(rule, _ANY_YEAR)
    except (ValueError, OverflowError):
        return LocalTime(offset, summer_offset, *_US_RULES, has_assumed_rules=bool(summer_offset))
    return LocalTime(offset, summer_offset, start, end)


def time_of_zone(zone: str) -> LocalTime | None:
    """From an offset such as "-0400" or "-04:00", which some utilities put on each reading."""
    match = re.fullmatch(r"(?:UTC|GMT)?([-+])([01]?\d):?([0-5]\d)?", zone.strip())
    if match is None:
        return None
    seconds = int(match[2]) * HOUR + int(match[3] or 0) * 60
    return LocalTime(-seconds if match[1] == "-" else seconds)


def assumed_time(first_start: int) -> LocalTime:
    """For a file that names no time zone. A download starts at midnight, which in the US is 4:00 to 10:00 UTC."""
    past_midnight = first_start % (24 * HOUR)
    if past_midnight % HOUR == 0 and 4 * HOUR <= past_midnight <= 10 * HOUR:
        return LocalTime(-past_midnight)
    return LocalTime()


@functools.cache
def _change(rule: int, year: int) -> datetime.datetime:
    """When the clocks change. From the top, a rule's bits hold the month, operator, day, weekday, hour and seconds."""
    month, operator, day, weekday = rule >> 28, rule >> 25 & 7, rule >> 20 & 31, rule >> 17 & 7
    if operator != _ON_THE_DAY:
        days = range(1, calendar.monthrange(year, month)[1] + 1)
        fitting = [own for own in days if datetime.date(year, month, own).isoweekday() == weekday]
        if operator == _ON_OR_AFTER:
            day = min(own for own in fitting if own >= day)
        else:
            day = max(fitting[: operator - _FIRST_WEEKDAY + 1])
    return datetime.datetime(year, month, day) + datetime.timedelta(hours=rule >> 12 & 31, seconds=rule & 0xFFF)
