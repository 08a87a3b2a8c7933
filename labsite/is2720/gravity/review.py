"""The slip behind a bottle that is impossible, unusual, or apart from the others."""

from decimal import Decimal

from .. import repeats, slips
from ..checks import Checks
from ..rounding import mean, reported_to, round_to
from .bottle import GREATEST_SPREAD, USUAL_GRAVITY, gravity_of, is_usual
from .liquid import is_water
from .sheet import WEIGHINGS, Determination, Gravity

SLIP_SPREAD = Decimal("0.04")  # closer than this, a correction would fit only by chance


def trace_slips(
    sheet: Gravity, liquid: Decimal | None, own: dict[str, Checks], checks: Checks
) -> None:
    """Pass on each bottle's `own` checks, led by the slip that would explain them."""
    found = {}
    finished = [
        row
        for row in sheet.determinations
        if not row.discarded and all(getattr(row, key) is not None for key in WEIGHINGS)
    ]
    if liquid is not None and not _marks_swapped_masses(finished, liquid, checks):
        found = _find_slips(sheet, finished, liquid, own)
        if not found:
            _check_liquid_gravity(sheet, finished, liquid, checks)
    for row in sheet.determinations:
        slip = found.get(row.path)
        if slip and liquid is not None and not list(own[row.path]):
            gravity = gravity_of(row, liquid)
            code = "suspect-reading" if is_usual(gravity) else "unusual-specific-gravity"
            finding = (
                f"this bottle gives a G of {reported_to(gravity, '0.001')}, which is out of line"
            )
            slips.mark(checks, code, finding, slip, row.path)
        slips.pass_on(own[row.path], slip, checks, of=row.path)


def _marks_swapped_masses(rows: list[Determination], liquid: Decimal, checks: Checks) -> bool:
    """Soil sinks, so the bottle is heavier with it than without: m3 is more than m4."""
    marked = False
    for row in rows:
        m3, m4 = row.bottle_soil_liquid_g, row.bottle_liquid_g
        at, other = row.path_to("bottle_soil_liquid_g"), row.path_to("bottle_liquid_g")
        swap = {at: f"{m4:f}", other: f"{m3:f}"}
        if m3 is None or m4 is None or m3 >= m4:
            continue
        gravity = gravity_of(slips.corrected(row, swap), liquid)
        if gravity is not None and gravity <= USUAL_GRAVITY[1] + 1 and m4 - m3 >= 1:
            finding = "m3 is less than m4, so the soil would float"
            slips.mark(
                checks, "unusual-specific-gravity", finding, slips.Slip(at, f"{m3}", swap), at
            )
            marked = True
    return marked


def _find_slips(
    sheet: Gravity, rows: list[Determination], liquid: Decimal, own: dict[str, Checks]
) -> dict[str, slips.Slip]:
    known = [each for row in rows if (each := gravity_of(row, liquid)) is not None]
    agreed = len(known) == len(rows) > 1 and max(known) - min(known) <= SLIP_SPREAD
    if agreed or (len(known) == len(rows) == 1 and known[0] > 2 and not list(own[rows[0].path])):
        return {}

    def sound_gravity(row: Determination) -> Decimal | None:
        gravity = gravity_of(row, liquid)
        return gravity if is_usual(gravity) else None

    return repeats.find_slips(sheet, rows, sound_gravity, GREATEST_SPREAD / 2)


def _check_liquid_gravity(
    sheet: Gravity, rows: list[Determination], liquid: Decimal, checks: Checks
) -> None:
    """A slip in GL moves every bottle alike."""
    gravity = mean(gravity_of(row, liquid) for row in rows)
    if is_water(sheet.liquid) or gravity is None or is_usual(gravity):
        return

    def in_line(tried: Gravity) -> bool:
        return is_usual(gravity / liquid * (tried.liquid_specific_gravity or 0))

    if slip := slips.find(sheet, in_line, slips.readings(sheet, "liquid_specific_gravity")):
        finding = f"the soil's G is {round_to(gravity, '0.01')}"
        slips.mark(checks, "unusual-specific-gravity", finding, slip, slip.at)
