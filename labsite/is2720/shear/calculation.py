"""From the dial readings to the cohesion and the angle of shearing resistance."""

from copy import copy
from functools import partial

from .. import moisture
from ..checks import Checks
from ..densities import Weighed, check_densities
from ..outcome import Outcome, outcome
from ..proving_ring import calibration
from ..reading import read
from ..row_cache import recall
from . import box, review, suspects
from .failure_checks import check_like_curves
from .judgements import failures_by_specimen
from .reported import reported
from .sheet import Shear, TypedStress, typed_stress
from .specimen import specimen_values
from .strength import Envelope, by_judgement, by_the_standard, failed_specimens
from .values import SpecimenValues, Values

FAILURE_REMARKS = {
    "peak": "Peak",
    "tangent": "No peak",
    "chosen": "Chosen by hand",
    "limit": "At a fifth of the length",
    "last": "Last reading",
}


def calculate(document: object) -> Outcome:
    sheet, checks = read(Shear, document)
    checks.need(sheet, "length_mm", "width_mm", "frame_weight")
    if not sheet.is_small:
        review.check_apparatus(sheet, checks)
    moisture.check_alike(sheet.specimens, checks)
    moisture.check_alike(
        sheet.specimens,
        checks,
        cans_key="shear_zone_cans",
        known_key="shear_zone_water_content_pct",
    )
    specimens = _specimens(sheet, checks)
    check_like_curves(sheet, specimens, checks)
    review.check_record(sheet, specimens, checks)
    weighed = [
        Weighed(
            each, box.mass_key(sheet, each, "initial_wet"), partial(box.bulk_density_g_ml, sheet)
        )
        for each in sheet.specimens
    ]
    check_densities(weighed, checks)
    values = Values(box.area_cm2(sheet), box.volume_cm3(sheet), sheet.area_correction, specimens)
    values.failure_set_by_hand = any(each.failure_rule == "chosen" for each in specimens)

    failed = failed_specimens(sheet, specimens)
    if calculated := by_the_standard(sheet, failed):
        values.calculated_cohesion_kgf_cm2 = calculated.line.cohesion
        values.calculated_friction_angle_deg = calculated.line.angle_deg
    envelope = by_judgement(sheet, failed, checks) or calculated
    review.check_loads(sheet, envelope, checks)
    if envelope:
        if not suspects.explain(sheet, calculated or envelope, checks):
            review.check_envelope(sheet, envelope, checks)
        review.check_field_stress(sheet, envelope, checks)
        _take_results(envelope, values)
        _draw(envelope, typed_stress(sheet, "field_normal_stress"), values)
    _label(sheet, values)
    return outcome(values, reported(values), checks)


def _specimens(sheet: Shear, checks: Checks) -> list[SpecimenValues]:
    ring, chosen = calibration(sheet, checks), failures_by_specimen(sheet, checks)
    header, found = sheet.typed_but("specimens"), []
    for specimen in sheet.specimens:
        failure = chosen.get(specimen.path)
        work = partial(specimen_values, sheet, specimen, ring, failure)
        given = (__name__, header, specimen.path, specimen.typed, failure and failure.path)
        found.append(copy(recall(work, checks.on(specimen), *given)))  # the envelope adds to it
    return found


def _take_results(envelope: Envelope, values: Values) -> None:
    values.cohesion_kgf_cm2 = envelope.line.cohesion
    values.friction_angle_deg = envelope.line.angle_deg
    values.envelope_rule, values.r_squared = envelope.rule, envelope.r_squared
    values.cohesion_set_by_hand = envelope.rule == "fixed-cohesion"
    values.range_set_by_hand = envelope.range_set_by_hand
    for each in envelope.fitted:
        each.values.in_envelope = True


def _label(sheet: Shear, values: Values) -> None:
    for number, (specimen, own) in enumerate(
        zip(sheet.specimens, values.specimens, strict=True), 1
    ):
        own.number = number
        if specimen.discarded:
            own.remark = "Discarded"
        elif own.failure_rule:
            left_out = values.envelope_rule and not own.in_envelope
            own.remark = FAILURE_REMARKS[own.failure_rule] + (", not fitted" if left_out else "")


def _draw(envelope: Envelope, field: TypedStress | None, values: Values) -> None:
    end = max(each.normal for each in envelope.fitted)
    if envelope.curve and field:
        end = max(end, field.kgf_cm2)
        values.curve_a, values.curve_b = envelope.curve.a, envelope.curve.b
        values.curve = envelope.curve.trace(end)
        values.tangent_point = (field.kgf_cm2, envelope.curve.shear_at(field.kgf_cm2))
    values.envelope_line = envelope.line.ends(end)
    if envelope.free and envelope.rule != "least-squares":
        values.free_cohesion_kgf_cm2 = envelope.free.cohesion
        values.free_friction_angle_deg = envelope.free.angle_deg
        values.free_line = envelope.free.ends(end)
