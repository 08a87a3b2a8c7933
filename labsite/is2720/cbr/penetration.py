"""One mould under the plunger: its loads, its corrected zero and its CBR."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

from .. import slips
from ..checks import Checks
from ..proving_ring import NOISE_DIVISIONS, ORIGIN, Ring, check_curve, deflections
from ..rounding import round_to
from .curve import Point, Zero, find_zero, kink, load_at, span_of
from .sheet import PENETRATIONS_MM, Reading, Specimen

STANDARD_LOADS_KGF = {Decimal("2.5"): 1370, Decimal(5): 2055}
USUAL_PENETRATIONS_MM = {Decimal(0), *map(Decimal, PENETRATIONS_MM)}
MOST_BY_HAND = 30  # readings; a longer series was logged
MOST_NOISE = Decimal("0.02")  # of the greatest load, since a load cell's division may be 1 kN
KINK = Decimal("0.06")


@dataclass
class ReadingValues:
    penetration_mm: Decimal | None
    load_kgf: Decimal | None = None


@dataclass
class Penetration:
    readings: list[ReadingValues]
    curve: Sequence[Point] = ()
    calculated_zero_correction_mm: Decimal | None = None
    zero_correction_mm: Decimal | None = None
    tangent_kgf_mm: Decimal | None = None
    load_2_5_kgf: Decimal | None = None
    load_5_kgf: Decimal | None = None
    cbr_2_5_pct: Decimal | None = None
    cbr_5_pct: Decimal | None = None
    cbr_pct: Decimal | None = None


def bearing_ratio(load_kgf: Decimal, penetration_mm: Decimal) -> Decimal:
    """The load in per cent of the standard load at 2.5 or 5 mm."""
    return 100 * load_kgf / STANDARD_LOADS_KGF[penetration_mm]


def penetrate(
    specimen: Specimen, ring: Ring | None, chosen_mm: Decimal | None, checks: Checks
) -> Penetration:
    """`chosen_mm` is an engineer's zero correction."""
    rows = [row for row in specimen.readings if row.begun and not row.discarded]
    for row in rows:
        checks.need(row, "penetration_mm")
    divisions = _deflections(specimen, rows, ring, checks)
    loads = {
        row.path: ring.force_kgf(each)
        for row, each in zip(rows, divisions, strict=True)
        if ring and each is not None
    }
    found = Penetration(
        [ReadingValues(row.penetration_mm, loads.get(row.path)) for row in specimen.readings]
    )
    if not rows:
        checks.missing(specimen.path_to("readings"), "Type the ring's reading at each penetration.")
    whole = all(row.path in loads and row.penetration_mm is not None for row in rows)
    if not (_goes_deeper(rows, checks) and ring and rows and whole):
        return found
    found.curve = curve = _curve([(row.penetration_mm, loads[row.path]) for row in rows])
    noise = min(ring.force_kgf(Decimal(NOISE_DIVISIONS)), MOST_NOISE * abs(max(loads.values())))
    if len(rows) > MOST_BY_HAND:
        check_curve(rows, [row.penetration_mm for row in rows], divisions, checks)
    else:
        _check_shape(specimen, rows, ring, noise, checks)
    zero = find_zero(curve, noise)
    correction = zero.correction_mm if chosen_mm is None else chosen_mm
    found.calculated_zero_correction_mm, found.zero_correction_mm = zero.correction_mm, correction
    found.tangent_kgf_mm = zero.slope if chosen_mm is None else _slope_from(chosen_mm, curve)
    found.load_2_5_kgf, found.cbr_2_5_pct = _read_at(Decimal("2.5"), found, specimen, checks)
    found.load_5_kgf, found.cbr_5_pct = _read_at(Decimal(5), found, specimen, checks)
    if found.cbr_2_5_pct is None or found.cbr_5_pct is None:
        needed = round_to(5 + correction, "0.1")
        checks.missing(specimen.path_to("readings"), f"Read the ring to {needed} mm or beyond.")
        return found
    found.cbr_pct = max(found.cbr_2_5_pct, found.cbr_5_pct)
    if chosen_mm is None:
        _explain(zero, specimen, checks)
    return found


def _deflections(
    specimen: Specimen, rows: list[Reading], ring: Ring | None, checks: Checks
) -> list[Decimal | None]:
    if not rows or rows[0].penetration_mm == 0:
        return deflections(specimen, rows, ring, checks)
    unread_origin = replace(rows[0], proving_ring=None)
    return deflections(specimen, [unread_origin, *rows], ring, checks)[1:]


def _curve(readings: Sequence[tuple[Decimal | None, Decimal]]) -> list[Point]:
    """From the origin. Of a logger's readings at one depth, the last counts."""
    return sorted(dict([ORIGIN, *((depth, load) for depth, load in readings if depth)]).items())


def _goes_deeper(rows: list[Reading], checks: Checks) -> bool:
    """Whether the penetrations are in order. Marks one that strays from the usual series, too."""
    depths = [(row, row.penetration_mm) for row in rows if row.penetration_mm is not None]
    odd = [row for row, depth in depths if depth not in USUAL_PENETRATIONS_MM]
    stray = odd[0] if len(odd) == 1 and len(depths) > 5 else None
    play = Decimal("0.05") if len(depths) > MOST_BY_HAND else None  # a logger's reading jitters
    for (_, before), (row, depth) in pairwise(depths):
        if depth < before - play if play else depth <= before:
            checks.impossible(
                (stray or row).path_to("penetration_mm"),
                f"The penetration goes from {before} to {depth} mm, but the plunger only goes "
                "deeper. Check both.",
            )
            return False
    if stray and stray is not rows[-1]:  # a test may be stopped at any depth
        slips.mark(
            checks,
            "unusual-penetration",
            f"the reading at {stray.penetration_mm} mm is the only one not at a usual depth",
            None,
            stray.path_to("penetration_mm"),
        )
    return True


def _check_shape(
    specimen: Specimen, rows: list[Reading], ring: Ring, noise: Decimal, checks: Checks
) -> None:
    zero = specimen.proving_ring_zero or 0

    def kink_of(readings: Sequence[Reading]) -> Decimal:
        loads = [ring.force_kgf((row.proving_ring or Decimal(0)) - zero) for row in readings]
        depths = [row.penetration_mm for row in readings]
        return kink(_curve(list(zip(depths, loads, strict=True))), noise)

    if kink_of(rows) <= KINK:
        return
    worst = min(range(len(rows)), key=lambda n: kink_of(rows[:n] + rows[n + 1 :]))
    near = rows[max(0, worst - 1) : worst + 2]
    slip = slips.find(
        specimen,
        lambda tried: kink_of([tried.readings[_position(row)] for row in rows]) == 0,
        [each for row in near for each in slips.readings(row, "proving_ring")],
    )
    finding = f"the curve has a kink near {rows[worst].penetration_mm} mm"
    slips.mark(checks, "off-the-curve", finding, slip, rows[worst].path_to("proving_ring"))


def _position(row: Reading) -> int:
    return int(row.path.rpartition(".")[2])


def _slope_from(zero_mm: Decimal, curve: Sequence[Point]) -> Decimal | None:
    """Of the line from a chosen zero that touches the curve from above, clear of its toe."""
    slopes = [load / (depth - zero_mm) for depth, load in curve if depth >= zero_mm + 1]
    return max(slopes) if slopes and zero_mm else None


def _read_at(
    penetration_mm: Decimal, found: Penetration, specimen: Specimen, checks: Checks
) -> tuple[Decimal | None, Decimal | None]:
    """The load and the ratio, at this penetration from the corrected zero."""
    depth = penetration_mm + (found.zero_correction_mm or 0)
    if depth > found.curve[-1][0]:
        return None, None
    (start, _), (end, _) = span_of(found.curve, depth)
    if end != depth and end - start > depth / 2:
        checks.consequence(
            "gap-in-readings",
            specimen.path,
            f"The load at {round_to(depth, '0.1')} mm is read between {start} and {end} mm, "
            "with no reading nearer. Type any that were taken there.",
            of=specimen.path,
        )
    load = load_at(found.curve, depth)
    return load, bearing_ratio(load, penetration_mm)


def _explain(zero: Zero, specimen: Specimen, checks: Checks) -> None:
    def caution(code: str, message: str) -> None:
        checks.consequence(code, specimen.path, message, of=specimen.path)

    if zero.correction_mm:
        caution(
            "zero-corrected",
            "The curve starts concave upward, so penetration counts from "
            f"{round_to(zero.correction_mm, '0.1')} mm. Check the tangent on the figure.",
        )
    if zero.concave_throughout:
        caution(
            "concave-throughout",
            "The curve is steeper from 5 to 7.5 mm than anywhere before, so it has no tangent and "
            "the zero is not corrected. Look for a soft top, or a stone under the plunger.",
        )
    if zero.stiffens_at_mm is not None:
        caution(
            "stiff-step",
            f"The curve flattens, then steepens again at {zero.stiffens_at_mm} mm. That step does "
            "not move the zero. Check the readings, and look for a stone under the plunger.",
        )
