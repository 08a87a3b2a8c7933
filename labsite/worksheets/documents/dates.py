"""The days on which a test began and ended: as typed, else those of its first and last readings."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from django.utils import timezone

from labsite.is2720.checks import Check, Level, Offer
from labsite.is2720.schema import Document

from ..models import Worksheet

KEYS = ("started_on", "finished_on")


def days_of_test(sheet: Worksheet, document: Document) -> tuple[date, date]:
    first, last = (day or timezone.localdate() for day in _known_days(sheet, document))
    return min(first, last), last


def date_checks(sheet: Worksheet, document: Document) -> Iterator[Check]:
    """A date never blocks a sheet, but calibrations are judged by it and the report prints it."""
    for key in KEYS:
        if key in document and not _iso(document[key]):
            meant = _day_first(document[key])
            offers = (Offer(f"Use {meant}", key, str(meant)),) if meant else ()
            message = f"“{document[key]}” is not taken as a date. Write it as year-month-day."
            yield Check("unclear-date", Level.CAUTION, "", key, message, offers)
    first, last = _known_days(sheet, document)
    if future := [each for each in (first, last) if each and each > timezone.localdate()]:
        yield Check(
            "dates-out-of-order", Level.CAUTION, "", "finished_on", f"{future[0]} is still to come."
        )
    elif first and last and last < first:
        message = f"The test finishes on {last}, before it starts on {first}. Type both dates."
        yield Check("dates-out-of-order", Level.CAUTION, "", "finished_on", message)


def _known_days(sheet: Worksheet, document: Document) -> list[date | None]:
    return [_iso(document.get(key, "")) or sheet.reading_dates.get(key) for key in KEYS]


def _iso(text: str) -> date | None:
    with suppress(ValueError):
        return date.fromisoformat(text)
    return None


def _day_first(text: str) -> date | None:
    match = re.fullmatch(r"(\d{1,2})[-/.](\d{1,2})[-/.](?:20)?(\d\d)", text)
    return _iso(f"20{match[3]}-{match[2]:0>2}-{match[1]:0>2}") if match else None
