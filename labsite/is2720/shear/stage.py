"""The shear stage of one specimen: the columns of Appendix A, and the reading that fails."""

from dataclasses import dataclass, replace
from decimal import Decimal

from .. import dials
from ..checks import Checks
from ..envelope import Pair
from ..load_curve import Stressed, Top, greatest_within
from ..proving_ring import Ring, check_curve, deflections, noise
from ..rounding import settled
from . import failure
from .box import stress_kgf_cm2
from .failure import Failure, Tangent
from .sheet import HORIZONTAL, VERTICAL, Reading, Shear, Specimen
from .values import ReadingValues

STEPS_IN_A_BENT_LINE = 12
SMALL_BOX_TRAVEL = Decimal("0.2")  # of its length


@dataclass
class Point:
    """A reading that counts."""

    index: int  # among all the specimen's rows
    row: Reading
    divisions: Decimal | None
    values: ReadingValues


def points_of(sheet: Shear, specimen: Specimen, ring: Ring | None, checks: Checks) -> list[Point]:
    counted = {index: row for index, row in enumerate(specimen.readings) if _counts(row, checks)}
    rows = list(counted.values())
    points: list[Point] = []
    for (index, row), divisions, moved, risen in zip(
        counted.items(),
        deflections(specimen, rows, ring, checks),
        dials.travel_mm(
            specimen, rows, HORIZONTAL, sheet.dial_least_count_mm, sheet.length_mm, checks
        ),
        _vertical_mm(sheet, specimen, rows, checks),
        strict=True,
    ):
        if row.dial_reset and "proving_ring" not in row.typed:
            divisions = points[-1].divisions if points else None  # the box has not moved
        force = None if ring is None or divisions is None else ring.force_kgf(divisions)
        values = ReadingValues(moved, force, stress_kgf_cm2(sheet, force, moved), risen)
        points.append(Point(index, row, divisions, values))
    moves, loads = [p.values.displacement_mm for p in points], [p.divisions for p in points]
    check_curve(rows, moves, loads, checks)
    return points


def _vertical_mm(
    sheet: Shear, specimen: Specimen, rows: list[Reading], checks: Checks
) -> list[Decimal | None]:
    """Vertical displacement, with dilation positive."""
    least_count, on_compression = sheet.dial_least_count_mm, sheet.vertical_dial_on_compression
    if least_count is None or on_compression is None:
        return [None] * len(rows)
    scale = least_count if on_compression == "falls" else -least_count
    return dials.movement_mm(specimen, rows, VERTICAL, scale, sheet.thickness_mm, checks)


def _counts(row: Reading, checks: Checks) -> bool:
    if row.discarded:
        if row.dial_reset:
            checks.caution(
                "reset-discarded",
                row.path,
                "This discarded row marks a reset, so later rows are read as if there was none. "
                "If the dials were set back, restore the row.",
            )
        return False
    if not row.begun:
        return row.dial_reset
    if not row.dial_reset:
        checks.need(row, "proving_ring")
    if row.typed.keys().isdisjoint(HORIZONTAL):
        checks.need(row, "horizontal_a")
    return True


def find_failure(points: list[Point]) -> Failure | None:
    """The failure by 5.3, its index being among all the specimen's rows.

    A peak needs only the ring, so it is found even while the displacements are unknown.
    """
    loads = {n: float(p.divisions) for n, p in enumerate(points) if p.divisions is not None}
    if not loads:
        return None
    used = list(loads)
    found = failure.at_peak(list(loads.values()))
    if found is None:
        moved = {n: float(d) for n in loads if (d := points[n].values.displacement_mm) is not None}
        used = list(moved)
        found = failure.without_peak([*moved.values()], [loads[n] for n in used]) if used else None
    if found is None or _gap_could_hide_it(used[found.index], used, loads, len(points)):
        return None
    return replace(found, index=points[used[found.index]].index)


def rival_of_peak(points: list[Point]) -> Point | None:
    """The reading that the tangent rule would take, where the peak is not beyond doubt."""
    known = [
        (point, float(point.values.displacement_mm), float(point.divisions))
        for point in points
        if point.values.displacement_mm is not None and point.divisions is not None
    ]
    if not known:
        return None
    used, moved, loads = zip(*known, strict=True)
    found = failure.rival_of_peak(moved, loads)
    return used[found.index] if found else None


def small_box_failure(sheet: Shear, points: list[Point]) -> Top | None:
    """The greatest stress within a fifth of the box's length (Part 13)."""
    if sheet.length_mm is None:
        return None
    curve = [
        Stressed(each.index, each.values.displacement_mm, each.values.shear_stress_kgf_cm2)
        for each in points
    ]
    return greatest_within(curve, SMALL_BOX_TRAVEL * sheet.length_mm)


def _gap_could_hide_it(failed: int, used: list[int], loads: dict[int, float], count: int) -> bool:
    """Whether a reading that could not be used lies beside the failure or the curve's top."""
    known = [loads[n] for n in used]
    top = max(known) - noise(known)
    gaps = set(range(1, count)).difference(used)
    return any(n - 1 in gaps or n + 1 in gaps for n in used if n == failed or loads[n] >= top)


def tangent_line(sheet: Shear, ring: Ring, tangent: Tangent, points: list[Point]) -> list[Pair]:
    """The line of 5.3 across the figure of shear stress against displacement.

    It is straight in divisions, so a certificate or a corrected area bends it a little.
    """
    end = max(point.values.displacement_mm or Decimal(0) for point in points)
    steps = STEPS_IN_A_BENT_LINE if sheet.area_correction or len(ring.table) > 2 else 1
    line = []
    for moved in (end * step / steps for step in range(steps + 1)):
        force = ring.force_kgf(settled(tangent.load_at(float(moved))))
        if (stress := stress_kgf_cm2(sheet, force, moved)) is not None:
            line.append((moved, stress))
    return line
