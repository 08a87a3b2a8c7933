"""Whether each specimen has failed, and how sure the reading that stands for its failure is."""

from decimal import Decimal

from ..checks import Checks
from ..rounding import round_to
from ..schema import numbered
from . import stage
from .sheet import Shear, Specimen
from .values import SpecimenValues

RULES_DIFFER = Decimal("0.02")  # of the strength
CLEAR_FALL = Decimal("0.05")  # of a peak


def check_failure(
    sheet: Shear,
    specimen: Specimen,
    values: SpecimenValues,
    points: list[stage.Point],
    checks: Checks,
) -> None:
    if sheet.is_small:
        _check_small_box(specimen, values, checks)
    else:
        _check_large_box(specimen, values, checks)
        _check_peak(specimen, values, points, checks)


def check_like_curves(sheet: Shear, specimens: list[SpecimenValues], checks: Checks) -> None:
    """A top that hardly falls away is read higher than a like curve that has none."""
    counted = [
        pair for pair in zip(sheet.specimens, specimens, strict=True) if not pair[0].discarded
    ]
    rising = [each for each, own in counted if own.failure_rule == "tangent"]
    flat = [each for each, own in counted if own.failure_rule == "peak" and not _falls_away(own)]
    if rising and flat:
        checks.caution(
            "failure-rules-differ",
            flat[0].path_to("readings"),
            f"The load hardly falls after the top that is taken as failure in "
            f"{numbered('specimen', flat)}, while the tangent decides {numbered('specimen', rising)}. "
            "This can tilt the envelope. Compare the curves; an engineer can choose the failures.",
            "5.3",
        )


def _falls_away(values: SpecimenValues) -> bool:
    later = values.readings[values.failure_index :]
    forces = [each.shear_force_kgf for each in later if each.shear_force_kgf is not None]
    return not forces or min(forces) < (1 - CLEAR_FALL) * forces[0]


def _check_large_box(specimen: Specimen, values: SpecimenValues, checks: Checks) -> None:
    at, moved = specimen.path_to("readings"), values.failure_displacement_mm
    if values.failure_rule is None:
        checks.missing(
            at,
            "These readings show no failure yet. Complete them until the load falls or its "
            "curve flattens, or have an engineer choose the failure.",
        )
        forces = [each.shear_force_kgf for each in values.readings if each.shear_force_kgf]
        if len(forces) > 2 and forces[-1] == max(forces):
            message = "The load is still rising, and its curve has not flattened. Shear further."
            checks.caution("no-peak", at, message, "5.3")
    elif values.failure_rule == "tangent" and moved is not None:
        checks.caution(
            "no-peak",
            at,
            f"The load is still rising at the end. Failure is taken at {round_to(moved, '0.01')} "
            "mm, where the curve leaves the line of its later part. Check that on the figure.",
            "5.3",
        )


def _check_peak(
    specimen: Specimen, values: SpecimenValues, points: list[stage.Point], checks: Checks
) -> None:
    peak = values.failure_shear_stress_kgf_cm2
    rival = stage.rival_of_peak(points) if peak and values.failure_rule == "peak" else None
    if rival is None:
        return
    stress, moved = rival.values.shear_stress_kgf_cm2, rival.values.displacement_mm
    if peak and stress and moved and stress < (1 - RULES_DIFFER) * peak:
        checks.consequence(
            "failure-unsure",
            specimen.path_to("readings"),
            "This curve barely peaks. Taken as still rising, it would fail at "
            f"{round_to(moved, '0.01')} mm and {round_to(100 - 100 * stress / peak, '1')} % lower. "
            "Shear further, or have an engineer choose the failure.",
            "5.3",
            of=specimen.path_to("readings"),
        )


def _check_small_box(specimen: Specimen, values: SpecimenValues, checks: Checks) -> None:
    at = specimen.path_to("readings")
    if values.failure_rule is None:
        checks.missing(at, "These readings show no failure yet. Complete them.")
    elif values.failure_rule == "last":
        checks.consequence(
            "stopped-early",
            at,
            "The stress is still rising at the last reading, which is taken as failure. "
            "Shear on to a peak, or to a fifth of the box's length.",
            of=at,
        )
