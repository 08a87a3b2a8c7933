"""What the report says of how the test was made and worked out."""

from collections.abc import Iterator

from labsite.is2720.rounding import round_to, significant
from labsite.is2720.units import KGF_CM2
from labsite.worksheets.blocks.long_logs import selection_statements
from labsite.worksheets.blocks.stresses import stress_text
from labsite.worksheets.method import Worked

from .boxes import is_small
from .figures import sheared


def statements(worked: Worked) -> list[str]:
    return [
        *_procedure(worked),
        *_failures(worked),
        *_envelope(worked),
        *selection_statements(worked),
    ]


def _cite(worked: Worked, clause: str) -> str:
    return "" if is_small(worked.document) else f" ({clause})"


def _procedure(worked: Worked) -> Iterator[str]:
    saturated = worked.document.get("condition", "").lower() == "saturated"
    condition = "saturated" if saturated else "at their natural moisture content"
    yield f"The specimens were sheared {condition}{_cite(worked, '1.2')}. Dilation is positive."
    if is_small(worked.document):
        yield "Failure is the greatest shear stress within a fifth of the box's length."
    if worked.values["area_corrected"]:
        yield (
            "The area is corrected: both stresses are on width × (length − displacement), and the "
            "summary gives the normal stress at failure."
            + " The standard uses the initial area."
            * (not is_small(worked.document))
        )
    else:
        yield "Stresses are on the initial area, with no correction for displacement."


def _failures(worked: Worked) -> Iterator[str]:
    specimens = sheared(worked)
    if rising := [
        each.series + 1 for each in specimens if each.values["failure_rule"] == "tangent"
    ]:
        which = f"specimen{'s' * (len(rising) > 1)} {', '.join(map(str, rising))}"
        yield f"No peak in {which}: failure is where the curve leaves the line of its later part (5.3)."
    for specimen in specimens:
        values, name = specimen.values, f"Specimen {specimen.series + 1}"
        if values["failure_rule"] == "chosen" and values["calculated_failure_index"] is not None:
            reading = values["readings"][values["calculated_failure_index"]]
            shear, moved = reading["shear_stress_kgf_cm2"], reading["displacement_mm"]
            if shear is not None and moved is not None:
                yield (
                    f"{name} would otherwise fail at {stress_text(shear, worked.units.stress)} "
                    f"and {round_to(moved, '0.01')} mm."
                )


def _envelope(worked: Worked) -> Iterator[str]:
    values, stress = worked.values, worked.units.stress
    rule = values["envelope_rule"]
    if rule == "least-squares":
        r_squared = worked.outcome["reported"]["r_squared"]
        fit = f", with r² = {r_squared}" if r_squared else ""
        yield f"The envelope is the least-squares line through the failures{_cite(worked, '5.4')}{fit}."
    elif rule == "level":
        yield (
            f"The least-squares line has {_line(worked, 'free')}. φ cannot be negative, "
            "so it is taken as 0, and c as the mean strength."
        )
    elif rule == "through-origin":
        yield (
            f"The least-squares line has {_line(worked, 'free')}. Cohesion cannot be negative, "
            "so the envelope is refitted through the origin."
        )
    elif rule == "curved":
        law = f"a = {significant(values['curve_a'], 3)} and b = {round_to(values['curve_b'], '0.001')}"
        yield (
            f"The envelope is curved: τ = a·σ^b in {KGF_CM2.label}, with {law}. c and φ are those "
            f"of its tangent at the field stress of {stress_text(values['tangent_point'][0], stress)}"
            f"{_cite(worked, 'Note to 5.4')}."
        )
    if rule not in (None, "curved", "fixed-cohesion") and any(
        key.startswith("field_normal_stress") for key in worked.document
    ):
        yield "A curve does not halve the scatter about this line, so it holds at the field stress."
    by_hand = values["cohesion_set_by_hand"] or values["range_set_by_hand"]
    if by_hand and values["calculated_cohesion_kgf_cm2"] is not None:
        yield f"The calculated envelope has {_line(worked, 'calculated')}."


def _line(worked: Worked, which: str) -> str:
    cohesion = stress_text(worked.values[f"{which}_cohesion_kgf_cm2"], worked.units.stress)
    return f"c = {cohesion} and φ = {worked.outcome['reported'][f'{which}_friction_angle_deg']}°"
