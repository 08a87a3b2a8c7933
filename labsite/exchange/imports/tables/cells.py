"""Labels, dates and clock times as people write them."""

import re
import unicodedata
from datetime import date, timedelta

from labsite.is2720.dates import read_date
from labsite.is2720.documents import storable

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\xad\x1a]")
_KEPT_AS_TEXT = re.compile(r'="(.*)"|\'(\d.*)')  # how spreadsheets are made to keep 007
_CLOCK = re.compile(
    r"(?:(\d{1,3})(?: ?d(?:ays?)?,? ?|[ .]))?(\d{1,5}):([0-5]?\d|(?<=^0:)\d+):([0-5]?\d(?:[.,]\d+)?)"
)
_ERROR = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|N/A|#{3,})")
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


def is_error(text: str) -> bool:
    """Whether it is what a spreadsheet shows for a formula that failed."""
    return bool(_ERROR.fullmatch(text.strip()))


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


def date_in(text: str, *, month_first: bool) -> date:
    """A date as it is written, or as Excel's day number."""
    if re.fullmatch(r"[2-6]\d{4}(\.\d+)?", text):
        return _EXCEL_EPOCH + timedelta(int(text[:5]))
    return read_date(text, month_first=month_first)
