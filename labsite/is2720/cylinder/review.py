"""The checks on a specimen. The standards' texts were not at hand, so none cites a clause."""

from collections.abc import Sequence
from decimal import Decimal

from .. import slips
from ..checks import Check, Checks, Level, Offer
from ..load_curve import Top
from ..rounding import round_to
from ..schema import numbered
from .sheet import Cylinder, Reading

LEAST_DIAMETER_MM = 38
SLENDERNESS = (Decimal(2), Decimal("2.5"))  # length over diameter
USUAL_STRENGTH_KGF_CM2 = (Decimal("0.02"), Decimal(10))  # from a slurry to a soft rock
MOST_GAIN = 5  # of deviator stress for each unit of cell pressure, as at φ = 45°


def check_shape(specimen: Cylinder, checks: Checks) -> None:
    def fault(tried: Cylinder) -> str:
        diameter, length = tried.diameter_mm, tried.length_mm
        if diameter and round(diameter) < LEAST_DIAMETER_MM:
            return f"the specimen is {diameter} mm across, under {LEAST_DIAMETER_MM} mm"
        ratio = round_to(length / diameter, "0.1") if length and diameter else None
        if ratio and not SLENDERNESS[0] <= Decimal(ratio) <= SLENDERNESS[1]:
            return f"the specimen is {ratio} diameters long, not 2 to 2.5"
        return ""

    if finding := fault(specimen):
        among = slips.readings(specimen, "diameter_mm", "length_mm")
        slip = slips.find(specimen, lambda tried: not fault(tried), among)
        at = specimen.path_to("diameter_mm" if "across" in finding else "length_mm")
        if slip and slip.correction:
            slips.mark(checks, "specimen-shape", finding, slip, at)
        else:
            message = f"{finding.capitalize()}, which bears on its strength. Check its size."
            checks.caution("specimen-shape", at, message)


def check_dial_zero(specimen: Cylinder, rows: Sequence[Reading], checks: Checks) -> None:
    if not rows or rows[0].proving_ring != specimen.proving_ring_zero:
        return
    first, zero = rows[0].compression, specimen.compression_zero
    if first is not None and zero is not None and first != zero:
        at = specimen.path_to("compression_zero")
        message = (
            f"The dial reads {first} with no load, and compression counts from {zero}. "
            "If the test began there, make that the dial's zero."
        )
        offer = Offer(f"Count from {first}", at, f"{first:f}")
        checks.add(Check("dial-not-zeroed", Level.CAUTION, "", at, message, (offer,)))


def check_failure(specimen: Cylinder, top: Top | None, checks: Checks) -> None:
    at = specimen.path_to("readings")
    if top is None:
        checks.missing(at, "These readings show no failure yet. Complete them.")
    elif top.rule == "last":
        message = (
            f"The stress is still rising at {round_to(top.travel, '0.1')} % strain, so the strength "
            "may be higher. Compress on to a peak, or to 20 %."
        )
        checks.consequence("stopped-early", at, message, of=at)


def check_strength(stress: Decimal, cell_pressure: Decimal, checks: Checks) -> bool:
    """Question the ring, if no soil fails at this stress. True if the stress is a usual one."""
    least, most = USUAL_STRENGTH_KGF_CM2
    if least <= stress <= most + MOST_GAIN * cell_pressure:
        return True
    message = (
        f"A stress at failure of {round_to(stress, '0.01')} kgf/cm² is unusual for a soil. "
        "Check the ring's constant, and its unit."
    )
    checks.consequence("unusual-strength", "proving_ring_constant", message)
    return False


def check_record(failed: Sequence[Cylinder], checks: Checks) -> None:
    lacking = {
        ("mass", "mass_g"): [each for each in failed if "mass_g" not in each.typed],
        ("water content", "cans"): [
            each
            for each in failed
            if "water_content_pct" not in each.typed and not any(can.begun for can in each.cans)
        ],
    }
    for (name, key), specimens in lacking.items():
        if specimens:
            message = f"The {name} was not recorded for {numbered('specimen', specimens)}."
            checks.caution("not-recorded", specimens[0].path_to(key), message)
