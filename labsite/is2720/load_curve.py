"""The shape of a curve of load against travel: its top, and the readings that break it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .rounding import settled

Floats = NDArray[np.float64]

SPIKE = 3  # times the noise, and the steps on either side
LONE_TOP = 0.1  # of the highest reading, above both its neighbours
FAR = 0.25  # of the highest reading so far
NEAR_LIMIT = Decimal("0.975")  # 19.5 % of strain rounds to the limit of 20
STILL_RISING = Decimal("0.01")  # of the stress, over the last fifth of the travel


class Stressed(NamedTuple):
    """One reading: its position among the specimen's rows, its travel and its stress."""

    position: int
    travel: Decimal | None
    stress: Decimal | None


@dataclass(frozen=True)
class Top:
    rule: Literal["peak", "limit", "last"]  # the last two are still rising
    position: int  # of its reading, or of the one before the limit
    travel: Decimal
    stress: Decimal


def greatest_within(readings: Sequence[Stressed], limit: Decimal) -> Top | None:
    """The greatest stress up to a limit of travel, where the curve is read between two readings.

    There is none while an unusable reading lies beside it.
    """
    known = [
        Top("peak", position, travel, settled(stress))
        for position, travel, stress in readings
        if travel is not None and stress is not None
    ]
    curve = [each for each in known if each.travel <= limit]
    for before, after in pairwise(known):
        if before.travel < limit < after.travel:
            share = (limit - before.travel) / (after.travel - before.travel)
            stress = before.stress + share * (after.stress - before.stress)
            curve.append(Top("peak", before.position, limit, stress))
            break
    top = max(curve, key=lambda each: each.stress, default=None)
    if top is None or top.stress <= 0 or top.travel <= 0:
        return None
    n = [each.position for each in readings].index(top.position)
    if any(None in each for each in readings[max(n - 1, 1) : n + 2]):
        return None
    earlier = [each.stress for each in curve if 5 * each.travel <= 4 * top.travel]
    if top is not curve[-1] or max(earlier, default=0) >= (1 - STILL_RISING) * top.stress:
        return top
    reached = top.travel >= NEAR_LIMIT * limit
    return Top("limit" if reached else "last", top.position, top.travel, top.stress)


def troughs(loads: Floats) -> Floats:
    """How far each reading lies below a higher one on both sides of it."""
    before, after = np.maximum.accumulate(loads), np.maximum.accumulate(loads[::-1])[::-1]
    return np.asarray(np.minimum(before, after) - loads)


def strays(loads: Floats, noise: float) -> list[int]:
    """The single readings that stand out from the curve, as a wrong digit does."""
    return _spikes(loads, noise) or _lone_break(loads, noise) if len(loads) >= 5 else []


def dip(loads: Floats, noise: float) -> int | None:
    """The reading at which the load falls far, if it then picks up again."""
    highest = np.maximum.accumulate(loads)
    is_low = highest - loads > np.maximum(FAR * highest, SPIKE * noise)
    if not is_low.any():
        return None
    first = int(is_low.argmax())
    later = loads[first:]
    recovers = troughs(loads)[first:].max() > (highest[first] - later.min()) / 2
    # A dial that goes round drops in one step, and rises on from there.
    sudden = loads[first] < loads[first - 1] / 2 < loads[first - 1] == highest[first]
    rises_on = len(later) > 1 and later[1] - later[0] > noise
    return first if recovers or (sudden and rises_on) else None


def _spikes(loads: Floats, noise: float) -> list[int]:
    """Those that stand far out from the curve on both sides."""
    into = np.diff(loads)
    out = np.append(into[1:], -into[-1])  # the last reading's one neighbour serves for both
    before, after = np.append(0, abs(into[:-1])), np.append(abs(into[2:]), [0, 0])
    limit = SPIKE * np.maximum(np.maximum(before, after), noise)
    # On the steep early curve, large steps would hide a slip that makes a false peak.
    if len(loads) >= 10 and 0 < (top := int(np.argmax(loads))) < len(loads) - 1:
        limit[top - 1] = min(limit[top - 1], max(LONE_TOP * loads[top], SPIKE * noise))
    stands_out = (into * out < 0) & (np.minimum(abs(into), abs(out)) > limit)
    return [int(step) + 1 for step in np.flatnonzero(stands_out)]


def _lone_break(loads: Floats, noise: float) -> list[int]:
    """The reading without which a curve that falls and rises again would be smooth."""
    depths = troughs(loads)
    deepest = int(depths.argmax())
    if depths[deepest] <= SPIKE * noise:
        return []
    suspects = [
        n
        for n in (deepest, int(loads[:deepest].argmax()), deepest + int(loads[deepest:].argmax()))
        if n and troughs(np.delete(loads, n)).max() <= noise
    ]
    bends = abs(np.diff(loads, 2, prepend=loads[0], append=loads[-1]))
    return [max(suspects, key=lambda n: bends[n])] if suspects else []
