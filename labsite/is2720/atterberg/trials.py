"""Whether each liquid limit trial lies on the line through the others."""

from dataclasses import dataclass
from decimal import Decimal
from statistics import median

from .. import moisture, slips
from ..checks import Checks
from ..rounding import settled
from .flow import Apparatus, FlowLine, Pair, fit
from .sheet import Atterberg, Trial

SCATTER_PCT, SCATTER_SHARE = Decimal(2), Decimal("0.04")  # a sound trial is within the larger
MOST_DOUBT = Decimal("2.5")  # or a wild number of drops would excuse itself


@dataclass(frozen=True)
class Others:
    """What the other trials lead one to expect of a trial."""

    apparatus: Apparatus
    limits: list[Decimal]  # the liquid limit that each gives by itself
    line: FlowLine | None  # none in the one-point method

    def water_content_at(self, reading: Decimal) -> Decimal:
        if self.line:
            return self.line.water_content_at(reading)
        return median(self.limits) * self.apparatus.share_of_limit(reading)

    def misses_by(self, reading: Decimal, water_pct: Decimal) -> Decimal:
        """A trial's distance from what is expected, where 1 is the most allowed."""
        allowed = max(SCATTER_PCT, SCATTER_SHARE * median(self.limits))
        doubt = min(self.line.doubt_at(reading), MOST_DOUBT) if self.line else Decimal("1.5")
        return abs(water_pct - self.water_content_at(reading)) / (allowed * doubt)

    def take_in(self, trial: Trial) -> bool:
        pair = _pair(self.apparatus, trial)
        return pair is not None and self.apparatus.is_usual(pair[0]) and self.fit(*pair)

    def fit(self, reading: Decimal, water_pct: Decimal) -> bool:
        return 3 * self.misses_by(reading, water_pct) <= 1

    def disorder(self) -> Decimal:
        """Least when the odd trial is left out: the rest are straight, with a soil's usual slope."""
        return (self.line.scatter() if self.line else 0) + (max(self.limits) - min(self.limits)) / 4


def likely(sheet: Atterberg, apparatus: Apparatus, trial: Trial) -> moisture.Likely | None:
    """What the line leads one to expect of a trial that has no water content yet."""
    reading = getattr(trial, apparatus.key)
    if reading is None or moisture.water_of(trial) is not None:
        return None
    others = _others(sheet, apparatus, _finished(sheet, apparatus), trial)
    return (lambda water: others.fit(reading, water)) if others else None


def compare(sheet: Atterberg, apparatus: Apparatus, checks: Checks) -> None:
    finished = _finished(sheet, apparatus)
    if not (odd := _odd_one(sheet, apparatus, finished)):
        return
    trial, pair, others = odd
    slip = slips.find(trial, others.take_in, weighed=True)
    if not slip and (slip := _find_swap(sheet, apparatus, finished)):
        finding = "two trials are off the line through the others"
    else:
        finding = (
            f"this trial holds {moisture.percent(pair[1])} of water at {pair[0]} {apparatus.unit}, "
            f"where the others give {moisture.percent(others.water_content_at(pair[0]))}"
        )
    at = moisture.place_of(trial) if apparatus.is_usual(pair[0]) else trial.path_to(apparatus.key)
    slips.mark(checks, "trial-off-the-line", finding, slip, at)


def _odd_one(
    sheet: Atterberg, apparatus: Apparatus, finished: list[tuple[Trial, Pair]]
) -> tuple[Trial, Pair, Others] | None:
    off = [
        (trial, pair, others)
        for trial, pair in finished
        if (others := _others(sheet, apparatus, finished, trial))
        and settled(others.misses_by(*pair)) > 1
    ]
    return min(off, key=lambda each: each[2].disorder(), default=None)


def _find_swap(
    sheet: Atterberg, apparatus: Apparatus, finished: list[tuple[Trial, Pair]]
) -> slips.Slip | None:
    def straight(tried: Atterberg) -> bool:
        pairs = [pair for _, pair in _finished(tried, apparatus)]
        line = fit(apparatus, pairs) if len(pairs) == len(finished) else None
        return line is not None and not line.is_reversed() and 3 * line.scatter() <= SCATTER_PCT

    among = [each for trial, _ in finished for each in slips.readings(trial)]
    can_tell = 4 <= len(finished) <= slips.MOST_ROWS
    return slips.find_swap(sheet, straight, among) if can_tell else None


def _others(
    sheet: Atterberg, apparatus: Apparatus, finished: list[tuple[Trial, Pair]], trial: Trial
) -> Others | None:
    pairs = [pair for other, pair in finished if other is not trial]
    limits = [water / share for at, water in pairs if (share := apparatus.share_of_limit(at)) > 0]
    line = None if sheet.one_point else fit(apparatus, pairs)
    return Others(apparatus, limits, line) if limits and (line or sheet.one_point) else None


def _finished(sheet: Atterberg, apparatus: Apparatus) -> list[tuple[Trial, Pair]]:
    kept = (trial for trial in sheet.trials if not trial.discarded)
    return [(trial, pair) for trial in kept if (pair := _pair(apparatus, trial))]


def _pair(apparatus: Apparatus, trial: Trial) -> Pair | None:
    reading, water = getattr(trial, apparatus.key), moisture.water_of(trial)
    return None if reading is None or water is None else (reading, water)
