"""A soil that swells under water, as black cotton soil does, and the load that holds it down."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise, takewhile

from ..checks import Checks
from ..rounding import round_to
from .heights import CLEAR_MOVEMENT_CM, Step
from .sheet import Consolidation
from .specimen import MM_PER_CM


@dataclass(frozen=True)
class Swell:
    stages: Sequence[Step] = ()  # the first loads, under which it rose
    pressure_kgf_cm2: float | None = None  # at which it is back at its first height


def find_swell(sheet: Consolidation, steps: list[Step], checks: Checks) -> Swell:
    """`steps` are those that have ended."""
    loading = list(takewhile(lambda step: (step.added_kgf_cm2 or 0) >= 0, steps))
    rising = _rising(loading)
    heights = [step.height_cm for step in loading if step.height_cm is not None]
    if not sheet.height_mm or len(heights) < len(loading) or len(rising) == len(loading):
        return Swell()  # where every load lifts it, the dial more likely turns the other way
    first_cm, turn = sheet.height_mm / MM_PER_CM, loading[len(rising)]
    top_cm = turn.start_height_cm
    if top_cm is None or top_cm - first_cm <= CLEAR_MOVEMENT_CM or heights[-1] >= top_cm:
        return Swell()
    path = [
        (turn.from_kgf_cm2, top_cm),
        *((s.to_kgf_cm2, s.height_cm) for s in loading[len(rising) :]),
    ]
    pressure = _regained(path, first_cm)
    if -sum(step.compression_cm or 0 for step in rising) > CLEAR_MOVEMENT_CM:
        regains = (
            f"regains its height at {sheet.shown(pressure, 2)}"
            if pressure
            else "no load so far has pressed it back to its first height"
        )
        checks.caution(
            "swelling-soil",
            rising[-1].stage.path,
            f"The soil swells under loads up to {sheet.shown(turn.from_kgf_cm2 or 0)}, by "
            f"{round_to(100 * (top_cm / first_cm - 1), '0.1')} % in all, and {regains}. "
            "These stages are left out of Cc and σ′p.",
        )
        return Swell(rising, pressure)
    return Swell((), pressure)


def _rising(loading: list[Step]) -> list[Step]:
    """The first stages, until one compresses. The very first may, before the water reaches it."""
    later = list(takewhile(lambda step: (step.compression_cm or 0) <= 0, loading[1:]))
    first = [step for step in loading[:1] if later or (step.compression_cm or 0) <= 0]
    return [*first, *later]


def _regained(path: list[tuple[Decimal | None, Decimal | None]], first_cm: Decimal) -> float | None:
    """Interpolated on the logarithm of pressure; from no load at all, on the pressure itself."""
    for (low, above), (high, below) in pairwise(path):
        if low is not None and high and above and below and above > first_cm >= below:
            share = float((above - first_cm) / (above - below))
            return float(low) * pow(float(high / low), share) if low else float(high) * share
    return None
