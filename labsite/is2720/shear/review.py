"""The checks on the test as a whole, and on its envelope."""

from decimal import Decimal

from ..checks import Checks
from ..rounding import round_to, settled
from ..schema import numbered
from .sheet import Shear, typed_stress
from .strength import Envelope
from .values import SpecimenValues

LOADS_NEEDED = 4
SMALL_BOX_LOADS = 3
RATE_MM_MIN = Decimal("0.2")
BOX_SIDE_MM = 300
LARGEST_PARTICLE_MM = 30
LEAST_R_SQUARED = Decimal("0.95")
SAME_ANGLE_DEG, SAME_COHESION_KGF_CM2 = 0.5, Decimal("0.015")


def check_apparatus(sheet: Shear, checks: Checks) -> None:
    """The large box and its rate. Each is rounded to its limit's own figures first (0.4)."""
    for key, side in (("length_mm", sheet.length_mm), ("width_mm", sheet.width_mm)):
        if side is not None and round(side) != BOX_SIDE_MM:
            checks.nonconforming(
                "box-size",
                key,
                f"The box has a side of {side} mm, and this method's is {BOX_SIDE_MM} mm square. "
                "Check the size, or record the deviation.",
                "2.1",
            )
            break
    if (
        sheet.largest_particle_mm is not None
        and round(sheet.largest_particle_mm) > LARGEST_PARTICLE_MM
    ):
        checks.caution(
            "box-size",
            "largest_particle_mm",
            f"Particles of {sheet.largest_particle_mm} mm are over the {LARGEST_PARTICLE_MM} mm "
            "that suit the standard box, and may raise the strength. Say so in the remarks.",
            "Note to 1.1",
        )
    if sheet.rate_mm_min is not None and round(sheet.rate_mm_min, 1) != RATE_MM_MIN:
        checks.nonconforming(
            "shear-rate",
            "rate_mm_min",
            f"The rate was {sheet.rate_mm_min} mm/min, and this method's is {RATE_MM_MIN}. "
            "Check it, or record the deviation.",
            "4.1",
        )
    elif "rate_mm_min" not in sheet.typed and any(each.begun for each in sheet.specimens):
        checks.caution(
            "rate-not-recorded",
            "rate_mm_min",
            f"Type the rate of shearing, so that it can be checked against {RATE_MM_MIN} mm/min.",
            "4.1",
        )


def check_loads(sheet: Shear, envelope: Envelope | None, checks: Checks) -> None:
    loads = len({each.normal_load for each in sheet.specimens if not each.discarded} - {None})
    if envelope is None:
        checks.missing("specimens", "An envelope needs failures under two or more normal loads.")
    if sheet.is_small and loads < SMALL_BOX_LOADS:
        message = (
            f"Three different normal loads are needed, and this sheet has {loads}. Shear more."
        )
        checks.caution("too-few-specimens", "specimens", message)
    elif not sheet.is_small and loads < LOADS_NEEDED:
        checks.nonconforming(
            "too-few-specimens",
            "specimens",
            f"Four different normal loads are needed, and this sheet has {loads}. Shear more.",
            "4.1",
        )


def check_record(sheet: Shear, specimens: list[SpecimenValues], checks: Checks) -> None:
    """What the report must give, of the specimens that have been sheared."""
    sheared = [
        specimen
        for specimen, own in zip(sheet.specimens, specimens, strict=True)
        if own.failure_rule and not specimen.discarded
    ]
    if sheet.is_small:
        if sheared and sheet.drainage == "not_stated":
            checks.caution("not-recorded", "drainage", "The drainage was not recorded.")
        return
    lacking = [
        specimen
        for specimen in sheared
        if "shear_zone_water_content_pct" not in specimen.typed
        and not any(can.begun and not can.discarded for can in specimen.shear_zone_cans)
    ]
    if lacking:
        checks.caution(
            "not-recorded",
            lacking[0].path_to("shear_zone_cans"),
            f"The water content at the shear zone was not recorded for {numbered('specimen', lacking)}.",
            "4.1",
        )


def check_envelope(sheet: Shear, envelope: Envelope, checks: Checks) -> None:
    free, r_squared = envelope.free, envelope.r_squared
    refitted = envelope.rule != "fixed-cohesion" and not envelope.line.cohesion
    if free and free.cohesion < 0 and refitted:
        checks.caution(
            "negative-cohesion",
            "specimens",
            f"The best line has c = {round_to(free.cohesion, '0.001')} kgf/cm² and "
            f"φ = {round_to(free.angle_deg, '0.1')}°. Cohesion cannot be negative, so the line is "
            "refitted through the origin. If the two differ much, check the zeros and the loads.",
            sheet.clause("5.4"),
        )
    if free and free.slope < 0:
        checks.caution(
            "strength-falls",
            "specimens",
            f"The best line slopes down, at {round_to(free.angle_deg, '0.1')}°. "
            + "So φ is 0, and c is the mean strength. " * (envelope.rule == "level")
            + "Check that each normal load is with its own readings.",
        )
    if r_squared is not None and settled(r_squared) < LEAST_R_SQUARED:
        checks.caution(
            "envelope-scatter",
            "specimens",
            f"The specimens scatter about the envelope: r² is {round_to(r_squared, '0.001')}, "
            f"below {LEAST_R_SQUARED}. Check the furthest one, and consider repeating it.",
        )


def check_field_stress(sheet: Shear, envelope: Envelope, checks: Checks) -> None:
    stress = typed_stress(sheet, "field_normal_stress")
    if stress is None:
        return
    at = stress.key
    if None not in (sheet.field_normal_stress_kgf_cm2, sheet.field_normal_stress_kpa):
        checks.caution(
            "field-stress-not-used",
            "field_normal_stress_kpa",
            f"The field stress is typed in both units, and {stress} is used. Clear one of them.",
        )
    normals = [settled(each.normal) for each in envelope.fitted]
    if envelope.rule == "fixed-cohesion":
        checks.caution(
            "field-stress-not-used",
            at,
            "The cohesion is set by hand, so the envelope is straight and the field stress of "
            f"{stress} is not used. Clear one of them.",
        )
    elif not min(normals) <= stress.kgf_cm2 <= max(normals):
        low, high = (round_to(stress.unit.convert(end(normals)), "0.01") for end in (min, max))
        checks.caution(
            "field-stress-outside-tests",
            at,
            f"The field stress, {stress}, is outside the {low} to {high} {stress.unit.label} "
            "of the specimens fitted. Shear one near it.",
            sheet.clause("Note to 5.4"),
        )
    rival, line = envelope.rival, envelope.line
    if rival and (
        abs(rival.angle_deg - line.angle_deg) > SAME_ANGLE_DEG
        or abs(rival.cohesion - line.cohesion) > SAME_COHESION_KGF_CM2
    ):
        checks.caution(
            "envelope-shape-unsure",
            at,
            "The failures fit a line about as well as a curve. Taken as "
            f"{'straight' if envelope.curve else 'curved'}, the envelope would give "
            f"c = {round_to(stress.unit.convert(rival.cohesion), '0.01')} {stress.unit.label} and "
            f"φ = {round_to(rival.angle_deg, '0.1')}°. Another normal load would settle it.",
            sheet.clause("Note to 5.4"),
        )
