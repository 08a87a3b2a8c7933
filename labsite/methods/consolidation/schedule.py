"""The standard's pressure steps and reading times (4.3), and which readings of a log are printed."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import count

from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA, Units

DAY_MIN = 1440
DOUBLING = (0, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, DAY_MIN)
SQUARES = (*((n / 2) ** 2 for n in range(11)), *(n**2 for n in range(6, 16)), 480, DAY_MIN)
START_AND_END = (0, DAY_MIN)
SEQUENCES: dict[str, Sequence[float]] = {
    "doubling": DOUBLING,
    "squares": SQUARES,
    "ends": START_AND_END,
}

LOADING_KGF_CM2 = (0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.4)
UNLOADING_KGF_CM2 = (1.6, 0.4, 0.1, 0.05)
ROUND_KPA_PER_KGF_CM2 = 100  # weights made for SI give round pressures

MOST_PRINTED = 50  # a stage with more readings than this was logged, not read by hand


def stage(times: Sequence[float]) -> Document:
    return {"readings": [{"elapsed_min": f"{minutes:g}"} for minutes in times]}


def planned_test(units: Units) -> Document:
    in_kpa = units.stress == KPA
    scale = ROUND_KPA_PER_KGF_CM2 if in_kpa else 1
    plan: list[tuple[float, Sequence[float]]] = [(each, DOUBLING) for each in LOADING_KGF_CM2]
    plan += [(each, START_AND_END) for each in UNLOADING_KGF_CM2]
    return {
        "pressure_unit": "kPa" if in_kpa else "kgf/cm2",
        "seating_pressure": f"{UNLOADING_KGF_CM2[-1] * scale:g}",
        "stages": [{"pressure": f"{load * scale:g}", **stage(times)} for load, times in plan],
    }


def is_logged(stage: Document) -> bool:
    return sum("dial" in reading for reading in stage.get("readings", ())) > MOST_PRINTED


def printed(stage: Document) -> set[int]:
    """The positions to print: all, or of a log its ends and those nearest to the standard's times."""
    readings = stage.get("readings", ())
    if not is_logged(stage):
        return set(range(len(readings)))
    taken = [n for n, each in enumerate(readings) if "dial" in each and "discarded" not in each]
    clocked = sorted(
        (float(minutes), n)
        for n in taken
        if (minutes := number_or_none(readings[n].get("elapsed_min", ""))) is not None
    )
    noted = {n for n, each in enumerate(readings) if each.keys() & {"discarded", "remarks"}}
    kept = {*taken[:1], *taken[-1:], *noted}
    for wanted in _standard_times(clocked[-1][0]) if clocked else ():
        after = bisect_left(clocked, (wanted, 0))
        neighbours = clocked[max(after - 1, 0) : after + 1]
        kept.add(min((abs(minutes - wanted), n) for minutes, n in neighbours)[1])
    return kept


def _standard_times(last_min: float) -> list[float]:
    """Both sequences of 4.3.2, and then a doubling number of days."""
    times: list[float] = [*DOUBLING, *SQUARES]
    for doublings in count(1):
        if (minutes := DAY_MIN * 2**doublings) >= last_min:
            break
        times.append(minutes)
    return times
