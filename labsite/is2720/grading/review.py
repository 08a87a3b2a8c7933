"""Cautions about the shape of the curve, where sieves and hydrometer must agree."""

from .. import slips
from ..checks import Checks
from ..rounding import round_to, settled
from .curve import Curve
from .hydrometer import HydrometerValues
from .hydrometer_checks import RISE_PCT, check_hydrometer
from .sheet import PART, Grading
from .sieving import Sieved
from .sizes import SAND_MM, size_name


def review(
    sheet: Grading, sieved: list[Sieved], hydrometer: HydrometerValues, checks: Checks
) -> None:
    _check_sieves(sieved, checks)
    if sheet.has_hydrometer and sheet.hydrometer_scale:
        check_hydrometer(sheet, hydrometer, checks)
        _check_join(sheet, Curve(each.point for each in sieved), hydrometer, checks)


def _check_sieves(sieved: list[Sieved], checks: Checks) -> None:
    """Only a passing that was typed can rise."""
    least = None
    for each in sieved:
        size, passing = each.point
        if least and passing - least.passing_pct > RISE_PCT:
            finding = (
                f"{round_to(passing, '0.1')} % passes {size_name(size)}, but only "
                f"{round_to(least.passing_pct, '0.1')} % passes {size_name(least.size_mm)}"
            )
            slips.mark(checks, "curve-rises", finding, None, each.sieve.path_to("passing_pct"))
            least = None
        if least is None or passing < least.passing_pct:
            least = each.point


def _check_join(
    sheet: Grading, sieves: Curve, hydrometer: HydrometerValues, checks: Checks
) -> None:
    points = [
        (each.size_mm, each.passing_pct)
        for each in hydrometer.readings
        if each.size_mm and each.passing_pct is not None
    ]
    if not points or not sieves.points:
        return
    finest = sieves.points[-1]
    highest = max((passing for size, passing in points if size < finest.size_mm), default=0)
    advice = "Check the mass of its soil, and which sieve that had passed when it was weighed."
    if settled(highest - finest.passing_pct) > RISE_PCT:
        checks.consequence(
            "curve-rises",
            "hydrometer_soil_g",
            f"The hydrometer gives {round_to(highest, '0.1')} % finer, but only "
            f"{round_to(finest.passing_pct, '0.1')} % passes {size_name(finest.size_mm)}. {advice}",
            PART,
            of="readings",
        )
    (_, first), fines = max(points), sieves.passing(SAND_MM)
    if fines and settled(2 * first) < fines:
        checks.consequence(
            "hydrometer-step",
            "hydrometer_passing_mm",
            f"The hydrometer's first reading gives {round_to(first, '0.1')} % finer, under half of "
            f"the {round_to(fines, '0.1')} % that passes 75 µm. {advice}",
            PART,
            of="readings",
        )
