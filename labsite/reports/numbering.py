"""Report numbers: unique, and without gaps."""

from django.utils import timezone

from labsite.accounts.models import Lab, User
from labsite.accounts.patterns import expand
from labsite.history.recording import recording

from .holds import require_no_hold
from .models import Counter, Report


def next_number(column: str, pattern: str, project_code: str) -> str:
    """For `number` or `ulr`. The series' counter stays locked until the approval is committed."""
    require_no_hold()
    before, digits, after = expand(pattern, timezone.localdate(), project_code)
    counter = _locked(_series(column, before, after))
    while True:
        counter.last += 1
        number = f"{before}{counter.last:0{digits}}{after}"
        if not Report.objects.filter(**{column: number}).exists():  # an older pattern's, perhaps
            counter.save()
            return number


def counts(lab: Lab) -> dict[str, int]:
    """The last number given in each series, with today's series even if they have not begun."""
    today = {}
    for column, pattern in (("number", lab.report_pattern), ("ulr", lab.ulr_pattern)):
        if pattern and "{project}" not in pattern:
            before, _, after = expand(pattern, timezone.localdate(), "")
            today[_series(column, before, after)] = 0
    return today | dict(Counter.objects.order_by("series").values_list("series", "last"))


def move_on(series: str, last: int, *, by: User) -> None:
    """Skip numbers that were given elsewhere: on paper, or after the backup that was restored."""
    with recording(by):
        counter = _locked(series)
        if last > counter.last:
            counter.last = last
            counter.save()


def _series(column: str, before: str, after: str) -> str:
    return f"{column} {before}#{after}"


def _locked(series: str) -> Counter:
    return Counter.objects.select_for_update().get_or_create(series=series)[0]
