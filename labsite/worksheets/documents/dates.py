"""The days on which a test began and ended: as typed, else those of its first and last readings."""

from collections.abc import Iterator
from datetime import date, timedelta

from django.utils import timezone

from labsite.is2720.checks import Check, Level
from labsite.is2720.dates import NotADateError, date_or_none, read_date
from labsite.is2720.schema import Document
from labsite.web.tags import day

from ..method import Worked
from ..models import Worksheet

KEYS = ("started_on", "finished_on")


def known_days(sheet: Worksheet | None, document: Document) -> list[date | None]:
    """The first day and the last. Text that is no date counts for nothing."""
    of_readings = sheet.reading_dates if sheet else {}
    return [date_or_none(document.get(key, "")) or of_readings.get(key) for key in KEYS]


def days_of_test(sheet: Worksheet, document: Document) -> tuple[date, date]:
    first, last = (each or timezone.localdate() for each in known_days(sheet, document))
    return min(first, last), last


def date_checks(sheet: Worksheet, worked: Worked) -> Iterator[Check]:
    """A date never blocks a sheet, but calibrations are judged by it and the report prints it."""
    for key in (key for key in KEYS if key in worked.document):
        try:
            read_date(worked.document[key])
        except NotADateError as error:
            yield Check("unclear-date", Level.CAUTION, "", key, f"{error}.")
    first, last = known_days(sheet, worked.document)
    for at, message in _out_of_order(sheet, first, last):
        yield Check("dates-out-of-order", Level.CAUTION, "", at, message)
    least = sheet.method.least_duration(worked)
    if first and last and first <= last and last - first + timedelta(1) <= least:
        span = f"on {day(first)}" if first == last else f"from {day(first)} to {day(last)}"
        message = (
            f"Its readings took {least / timedelta(hours=1):,.0f} hours, but the report would say "
            f"that it was tested {span}. Type the days on which it started and finished."
        )
        yield Check("dates-too-close", Level.CAUTION, "", "started_on", message)


def _out_of_order(
    sheet: Worksheet, first: date | None, last: date | None
) -> Iterator[tuple[str, str]]:
    today, sample = timezone.localdate(), sheet.sample
    if future := [each for each in (first, last) if each and each > today]:
        yield "finished_on", f"{day(future[0])} is still to come."
    elif first and last and last < first:
        yield (
            "finished_on",
            f"The test finishes on {day(last)}, before it starts on {day(first)}. Type both dates.",
        )
    for deed, on in (("taken", sample.sampled_on), ("received", sample.received_on)):
        if on and on > today:
            yield "", f"The sample is dated as {deed} on {day(on)}, which is still to come."
        elif on and first and first < on:
            yield (
                "started_on",
                f"The test starts on {day(first)}, before its sample was {deed} on {day(on)}.",
            )
            break
