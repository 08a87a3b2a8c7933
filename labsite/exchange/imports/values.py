"""Labels, dates and clock times as people write them."""

import calendar
import re
import unicodedata
from datetime import date, timedelta

from labsite.is2720.documents import storable

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\xad\x1a]")
_KEPT_AS_TEXT = re.compile(r'="(.*)"|\'(\d.*)')  # how spreadsheets are made to keep 007
_CLOCK = re.compile(
    r"(?:(\d{1,3})(?: ?d(?:ays?)?,? ?|[ .]))?(\d{1,5}):([0-5]?\d|(?<=^0:)\d+):([0-5]?\d(?:[.,]\d+)?)"
)
_TIME_OF_DAY = re.compile(r"(?:,? (?:at )?|t)\d{1,2}:\d\d.*$")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_MONTHS = [name.lower() for name in calendar.month_name]
_EXCEL_EPOCH = date(1899, 12, 30)
_NOTHING = frozenset(
    {"", "-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "nil"}
)


def label(text: str) -> str:
    """The text without stray spaces and invisible marks. `007` stays `007`."""
    text = _INVISIBLE.sub("", unicodedata.normalize("NFC", storable(text)))
    text = "\n".join(" ".join(line.split()) for line in text.strip().splitlines())
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return (kept[1] or kept[2] or "") if kept else text


def is_nothing(text: str) -> bool:
    """Whether a cell for a number or a date says that there is none."""
    return label(text).lower() in _NOTHING


def clock_seconds(text: str) -> float:
    """The seconds in h:mm:ss, which may have days before it."""
    match = _CLOCK.fullmatch(text.strip())
    if match is None:
        if text.count(":") == 1:
            raise ValueError(f"“{text}” could be h:mm or mm:ss. Write it as h:mm:ss")
        raise ValueError(f"“{text[:40]}” is not an elapsed time in h:mm:ss")
    days, hours, minutes, seconds = match.groups("0")
    return ((int(days) * 24 + int(hours)) * 60 + int(minutes)) * 60 + float(
        seconds.replace(",", ".")
    )


def read_date(text: str, *, month_first: bool = False) -> date:
    """A date with the day or the year first, with a month's name, or as Excel's day number."""
    plain = _WEEKDAY.sub("", _TIME_OF_DAY.sub("", label(text).lower()))
    parts = re.findall(r"\d+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b", " ", plain))
    if re.fullmatch(r"[2-6]\d{4}(\.\d+)?", plain):
        return _EXCEL_EPOCH + timedelta(int(parts[0]))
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
                raise ValueError(
                    f"“{text}” has its month first, but dates are read day first. "
                    "Write them so, or choose month first in the preview"
                )
        if found:
            return found
    raise ValueError(f"“{text[:40]}” is not a date. Write it as 14/11/2026")


def _date(day: str, month: str, year: str) -> date | None:
    named = [n for n, name in enumerate(_MONTHS) if len(month) >= 3 and name.startswith(month)]
    try:
        if len(year) == 2:
            year = ("19" if year >= "70" else "20") + year
        found = date(int(year), named[0] if named else int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return found if 1900 < found.year < 2200 else None
