"""What an engineer can set by hand: each specimen's failure, and the envelope."""

from labsite.is2720.rounding import reported_to
from labsite.is2720.shear.sheet import STRESS_SUFFIXES
from labsite.is2720.units import Unit
from labsite.worksheets.method import Construction, Worked
from labsite.worksheets.method.proforma import Typed

from .figures import Sheared, sheared
from .stresses import envelope_units


def constructions(worked: Worked) -> list[Construction]:
    begun = [each for each in sheared(worked) if each.curve("shear_stress_kgf_cm2")]
    return [*map(_failure, begun), _envelope(envelope_units(worked))]


def _failure(specimen: Sheared) -> Construction:
    index = specimen.values["calculated_failure_index"]
    found = None if index is None else specimen.values["readings"][index]["displacement_mm"]
    return Construction(
        "failure",
        f"Failure of specimen {specimen.series + 1}",
        [Typed("displacement_mm", "Shear displacement at failure", "mm")],
        row=specimen.uid,
        figure="stress",
        series=specimen.series,
        hint="Pick a reading on this specimen's curve, or type a displacement to take the nearest.",
        automatic={"displacement_mm": reported_to(found, "0.01")},
    )


def _envelope(units: list[Unit]) -> Construction:
    lines = []
    for unit in units:
        suffix, aside = STRESS_SUFFIXES[unit], unit != units[0]
        lines += [
            Typed(f"from_normal_stress{suffix}", "Fit from normal stress", unit.label, aside=aside),
            Typed(f"to_normal_stress{suffix}", "Fit up to normal stress", unit.label, aside=aside),
            Typed(f"cohesion{suffix}", "Cohesion fixed at", unit.label, aside=True),
        ]
    return Construction(
        "envelope",
        "The envelope",
        [*lines, Typed("zero_cohesion", "Through the origin, c = 0")],
        figure="envelope",
        hint="Pick the first and last specimens to fit, or fix the cohesion, or both.",
    )
