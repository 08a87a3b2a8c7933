"""Report numbers: unique, and without gaps.

A number is printed in the PDF, so it is needed seconds before its report is stored. It is therefore
claimed by a lock of its own, and nobody waits for the counter. If a report fails, the next one gets
its number.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count

from django.db import connection
from django.utils import timezone

from labsite.accounts.models import Lab, User
from labsite.accounts.patterns import expand
from labsite.history.recording import recording

from .models import Compilation, Counter, Report

NUMBER_LOCKS = 2721  # the first key of an advisory lock; the second is the number's hash


@dataclass(frozen=True)
class _Series:
    column: str  # "number" or "ulr"
    before: str
    digits: int
    after: str

    @classmethod
    def today(cls, column: str, pattern: str, project_code: str) -> "_Series":
        return cls(column, *expand(pattern, timezone.localdate(), project_code))

    @property
    def name(self) -> str:
        return f"{self.column} {self.before}#{self.after}"

    def number(self, n: int) -> str:
        return f"{self.before}{n:0{self.digits}}{self.after}"

    def is_given(self, n: int) -> bool:
        wanted = {self.column: self.number(n)}
        return any(kind.objects.filter(**wanted).exists() for kind in (Report, Compilation))


@contextmanager
def next_number(column: str, pattern: str, project_code: str) -> Iterator[str]:
    """For `number` or `ulr`. Store its report within the block, and both within a transaction."""
    series = _Series.today(column, pattern, project_code)
    counters = Counter.objects.filter(series=series.name)
    last = counters.values_list("last", flat=True).first() or 0
    free = (n for n in count(last + 1) if _claim(series.number(n)) and not series.is_given(n))
    yield series.number(next(free))
    Counter.objects.get_or_create(series=series.name)
    for counter in counters.select_for_update(skip_locked=True):  # else the next report counts it
        counter.last = next(n for n in count(counter.last) if not series.is_given(n + 1))
        counter.save()


def counts(lab: Lab) -> dict[str, int]:
    """The last number given in each series, with today's series even if they have not begun."""
    today = {
        _Series.today(column, pattern, "").name: 0
        for column, pattern in (("number", lab.report_pattern), ("ulr", lab.ulr_pattern))
        if pattern and "{project}" not in pattern
    }
    return today | dict(Counter.objects.order_by("series").values_list("series", "last"))


def move_on(series: str, last: int, *, by: User) -> None:
    """Skip numbers that were given elsewhere: on paper, or after the backup that was restored."""
    with recording(by):
        counter = Counter.objects.select_for_update().get_or_create(series=series)[0]
        if last > counter.last:
            counter.last = last
            counter.save()


def _claim(number: str) -> bool:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_xact_lock(%s, hashtext(%s))", [NUMBER_LOCKS, number])
        return bool(cursor.fetchone()[0])
