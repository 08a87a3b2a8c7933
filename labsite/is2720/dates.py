"""Dates as people write them. The day comes before the month, unless the year leads."""

import re
from contextlib import suppress
from datetime import date

_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_TIME_OF_DAY = re.compile(r"(?:,? (?:at )?|t)\d{1,2}:\d\d.*$")
_FILLER = re.compile(r"(?<=\d)(st|nd|rd|th)\b|\bof\b")
_LONGEST = 80


class NotADateError(ValueError):
    """The text names no day, and the message says so."""


class MonthFirstError(NotADateError):
    """The text is a date only if its month is taken to come first."""


def read_date(text: str, *, month_first: bool = False) -> date:
    """`2026-12-20`, `20/12/26`, `20.12.2026`, `20-Dec-2026`, `Sun, December 20th 2026` or `20122026`.

    A time of day after it is ignored. A year of two digits is from 1970 to 2069.
    """
    plain = " ".join(text.lower().split()) if len(text) <= _LONGEST else ""
    plain = _WEEKDAY.sub("", _TIME_OF_DAY.sub("", plain))
    parts = re.findall(r"\d+|[^\W\d_]+", _FILLER.sub(" ", plain))
    if re.fullmatch(r"\d{8}", plain):
        year_first = re.fullmatch(r"((?:19|20)\d\d)(0\d|1[0-2])(\d\d)", plain)
        parts = list(year_first.groups()) if year_first else [plain[:2], plain[2:4], plain[4:]]
    if len(parts) == 3:
        first, second, third = parts
        if len(first) == 4 and first.isdigit():
            found = _date(third, second, first)
        elif first.isalpha() or (month_first and second.isdigit()):
            found = _date(second, first, third)
        else:
            found = _date(first, second, third)
            if not found and _date(second, first, third):
                raise MonthFirstError(f"“{text}” has its month first, but dates are read day first")
        if found:
            return found
    raise NotADateError(f"“{text[:40]}” is not a date. Write it as 14/11/2026")


def date_or_none(text: str) -> date | None:
    with suppress(NotADateError):
        return read_date(text)
    return None


def _date(day: str, month: str, year: str) -> date | None:
    named = [n for n, name in enumerate(_MONTHS, 1) if len(month) >= 3 and name.startswith(month)]
    if len(year) == 2:
        year = ("19" if year >= "70" else "20") + year
    try:
        found = date(int(year), named[0] if named else int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return found if 1900 < found.year < 2200 else None
