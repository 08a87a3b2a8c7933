"""What an engineer can set by hand: each specimen's failure, and the envelope."""

from labsite.is2720.rounding import reported_to
from labsite.worksheets.method import Construction, Worked
from labsite.worksheets.proforma import Typed

from .figures import Sheared, sheared


def constructions(worked: Worked) -> list[Construction]:
    begun = [each for each in sheared(worked) if each.curve("shear_stress_kgf_cm2")]
    return [*map(_failure, begun), _envelope()]


def _failure(specimen: Sheared) -> Construction:
    index = specimen.values["calculated_failure_index"]
    found = None if index is None else specimen.values["readings"][index]["displacement_mm"]
    return Construction(
        "failure",
        f"The failure of specimen {specimen.series + 1}",
        [Typed("displacement_mm", "Shear displacement at failure", "mm")],
        row=specimen.uid,
        figure="stress",
        series=specimen.series,
        hint="Pick a reading on this specimen's curve, or type a displacement to take the nearest.",
        automatic={"displacement_mm": reported_to(found, "0.01")},
    )


def _envelope() -> Construction:
    return Construction(
        "envelope",
        "The envelope",
        [
            Typed("from_normal_stress_kgf_cm2", "Fit from normal stress", "kgf/cm²"),
            Typed("to_normal_stress_kgf_cm2", "Fit up to normal stress", "kgf/cm²"),
            Typed("zero_cohesion", "Through the origin, c = 0"),
            Typed("cohesion_kgf_cm2", "Cohesion fixed at", "kgf/cm²", aside=True),
        ],
        figure="envelope",
        hint="Pick the first and last specimens to fit, or fix the cohesion, or both.",
    )
