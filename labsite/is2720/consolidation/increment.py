"""Both constructions for one increment, remembered so that a saved cell refits only its stage."""

from dataclasses import dataclass
from functools import lru_cache

from .lines import Floats, NotDeterminableError, Pair
from .log_time import LogTime, LogTimePicks, log_time
from .root_time import RootTime, RootTimePicks, root_time
from .terzaghi import T60, T_END_OF_PRIMARY
from .time_curve import TimeCurve


@dataclass(frozen=True)
class Failure:
    why: str


@dataclass(frozen=True)
class Increment:
    root_time: RootTime | Failure
    log_time: LogTime | Failure
    curve: Floats | tuple[()] = ()
    readings_before_60_pct: int | None = None
    primary_incomplete: bool = False


@lru_cache(maxsize=256)
def construct(
    readings: tuple[Pair, ...], root_picks: RootTimePicks, log_picks: LogTimePicks
) -> Increment:
    """`readings` are minutes and mm of compression."""
    root: RootTime | Failure
    log: LogTime | Failure
    try:
        curve = TimeCurve(readings)
    except NotDeterminableError as error:
        return Increment(Failure(str(error)), Failure(str(error)))
    try:
        root = root_time(curve, root_picks)
    except NotDeterminableError as error:
        root = Failure(str(error))
    try:
        log = log_time(curve, log_picks)
    except NotDeterminableError as error:
        log = Failure(str(error))
    if curve.guide is None:
        return Increment(root, log, curve.trace())
    return Increment(
        root,
        log,
        curve.trace(),
        readings_before_60_pct=len(curve.between(0, curve.guide.minutes(T60))),
        primary_incomplete=curve.last_min < curve.guide.minutes(T_END_OF_PRIMARY),
    )
