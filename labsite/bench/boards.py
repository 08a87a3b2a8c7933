"""A board of the timed tests that are running. A method's app finds its own runs."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from datetime import datetime

from django.http import HttpResponse
from django.utils import timezone

from labsite.accounts.access import Request
from labsite.is2720.dates import date_or_none
from labsite.web.pages import live_page


@dataclass(frozen=True)
class Run:
    number: str  # of the frame or cylinder
    sample: str
    url: str
    stage: str
    started_ms: float | None  # None if it was begun without the timer
    times_min: list[float]  # of the readings still to be taken
    afterwards: str = ""


@dataclass(frozen=True)
class Board:
    title: str
    intro: str
    noun: str  # what holds a run
    empty: str

    def page(self, request: Request, runs: Iterable[Run]) -> HttpResponse:
        data = {
            "board": asdict(self),
            "runs": [asdict(run) for run in runs],
            "now": timezone.now().timestamp() * 1000,
            "zone": request.lab.time_zone,
        }
        return live_page(request, "bench/board.html", data)


def moment(text: str) -> datetime | None:
    """A date, ISO or day first, and a time. Without an offset, it is by the lab's clock."""
    written, _, time = text.partition(" ")
    if time and (day := date_or_none(written)):
        text = f"{day} {time}"
    try:
        found = datetime.fromisoformat(text)
    except ValueError:
        return None
    if ":" not in text:
        return None
    return found if found.tzinfo else timezone.make_aware(found)
