"""Whether the plastic limit threads agree."""

from decimal import Decimal
from statistics import median

from .. import moisture, repeats, slips
from ..checks import Checks
from ..rounding import settled
from .sheet import Atterberg, Thread

MOST_APART_PCT = Decimal("2.6")


def likely(sheet: Atterberg, thread: Thread) -> moisture.Likely | None:
    """What the other threads lead one to expect of this one."""
    others = [water for other, water in _finished(sheet) if other is not thread]
    return moisture.close_to(median(others)) if others else None


def compare(sheet: Atterberg, checks: Checks) -> None:
    """Mark the thread that is over 2.6 points, and a tenth, from the others."""
    finished = _finished(sheet)
    if len(finished) < 2:
        return
    middle = median(water for _, water in finished)
    odd, _ = max(finished, key=lambda each: (abs(each[1] - middle), each[1]))
    water, others = _against(finished, odd.path)
    allowed = max(MOST_APART_PCT, others / 10)
    if settled(abs(water - others)) <= allowed:
        return
    threads = [thread for thread, _ in finished]
    found = repeats.find_slips(sheet, threads, moisture.water_of, allowed / 2)
    for path in found or [odd.path]:
        own, theirs = map(moisture.percent, _against(finished, path))
        rest = "the others" if len(finished) > 2 else "the other"
        finding = f"this thread holds {own} of water, and {rest} {theirs}"
        slips.mark(checks, "threads-disagree", finding, found.get(path), moisture.place_of(odd))


def _finished(sheet: Atterberg) -> list[tuple[Thread, Decimal]]:
    return [
        (thread, water)
        for thread in sheet.threads
        if not thread.discarded and (water := moisture.water_of(thread)) is not None
    ]


def _against(finished: list[tuple[Thread, Decimal]], path: str) -> tuple[Decimal, Decimal]:
    """One thread's water content, and the mean of the others'."""
    own = next(water for thread, water in finished if thread.path == path)
    return own, (sum(water for _, water in finished) - own) / (len(finished) - 1)
