"""Whether the masses, the sizes and G tell of one and the same specimen."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from .. import slips
from ..checks import Checks
from ..phases import USUAL_BULK_G_ML
from ..rounding import round_to, settled
from ..row_cache import recall
from .sheet import Consolidation
from .specimen import MM_PER_CM, Specimen, describe_specimen, saturation, void_ratio

HIGHEST_SATURATION_PCT = 105
FINAL_SATURATION_SLACK = 10  # points on either side of 100
TRIMMINGS_POINTS = Decimal(3)
SUSPECTS = (
    "diameter_mm",
    "height_mm",
    "specific_gravity",
    "ring_g",
    "ring_wet_g",
    "final_ring_wet_g",
    "ring_dry_g",
    "final_tare_g",
    "water_content_pct",
    "dial_least_count_mm",
)


class Misfit(NamedTuple):
    code: str
    at: str
    finding: str
    advice: str


def final_saturation(
    specimen: Specimen, gravity: Decimal | None, cm: Decimal | None
) -> Decimal | None:
    """In per cent, of the specimen when it was `cm` high at the end of the test."""
    voids = void_ratio(cm, specimen.solids_height_cm)
    return saturation(specimen.final_water_content_pct, gravity, voids)


def check_balance(
    sheet: Consolidation, specimen: Specimen, final_cm: Decimal | None, checks: Checks
) -> None:
    """`final_cm` is None while the last height is unknown or in doubt."""
    work = partial(_check_balance, sheet, specimen, final_cm)
    recall(work, checks, __name__, sheet.typed_but("stages"), str(final_cm))


def _check_balance(
    sheet: Consolidation, specimen: Specimen, final_cm: Decimal | None, checks: Checks
) -> None:
    found = list(_misfits(sheet, specimen, final_cm, FINAL_SATURATION_SLACK))
    if not found:
        return
    is_finished = final_saturation(specimen, sheet.specific_gravity, final_cm) is not None

    def in_line(tried: Consolidation) -> bool:
        trimmings = (
            specimen.water_content_pct
            if any(can.begun for can in sheet.cans)
            else tried.water_content_pct
        )
        other = describe_specimen(tried, trimmings, Checks())
        cm = _final_height(tried, sheet, final_cm)
        final = final_saturation(other, tried.specific_gravity, cm)
        if other.initial_void_ratio is None or (is_finished and final is None):
            return False
        if (bulk := other.initial_bulk_density_g_ml) and bulk < USUAL_BULK_G_ML[0]:
            return False
        if _figures(tried.dial_least_count_mm) != _figures(sheet.dial_least_count_mm):
            return False  # only the point of a least count slips
        return not any(_misfits(tried, other, cm, FINAL_SATURATION_SLACK // 2))

    slip = slips.find(sheet, in_line, slips.readings(sheet, *SUSPECTS), weighed=True)
    for n, (code, at, finding, advice) in enumerate(found):
        if slip and not n:
            slips.mark(checks, code, finding, slip, at)
        else:
            message = f"{finding[:1].upper()}{finding[1:]}."
            checks.caution(
                code, slip.at if slip else at, message if slip else f"{message} {advice}"
            )


def _figures(number: Decimal | None) -> tuple[int, ...]:
    return number.normalize().as_tuple().digits if number else ()


def _final_height(tried: Consolidation, sheet: Consolidation, cm: Decimal | None) -> Decimal | None:
    """The last height, had the first height and the least count been those of `tried`."""
    if not (cm and sheet.height_mm and sheet.dial_least_count_mm):
        return None
    divisions = (sheet.height_mm - MM_PER_CM * cm) / sheet.dial_least_count_mm
    return ((tried.height_mm or 0) - divisions * (tried.dial_least_count_mm or 0)) / MM_PER_CM


def _disagree(one_pct: Decimal, other_pct: Decimal) -> bool:
    """By over three points, and over a tenth of their mean."""
    return settled(abs(one_pct - other_pct)) > max(TRIMMINGS_POINTS, (one_pct + other_pct) / 20)


def _misfits(
    sheet: Consolidation, specimen: Specimen, final_cm: Decimal | None, slack: int
) -> Iterator[Misfit]:
    own, trimmings = specimen.initial_water_content_pct, specimen.water_content_pct
    if own is not None and trimmings is not None and _disagree(own, trimmings):
        yield Misfit(
            "trimmings-disagree",
            "ring_dry_g",
            f"the specimen held {round_to(own, '0.1')} % of water and its trimmings "
            f"{round_to(trimmings, '0.1')} %",
            "Check W1, W2, W4 and the trimmings.",
        )
    initial = specimen.initial_saturation_pct
    if initial is not None and settled(initial) > HIGHEST_SATURATION_PCT:
        yield Misfit(
            "saturation",
            "specific_gravity",
            f"the specimen would have been {round_to(initial, '1')} % saturated",
            "Check G, the masses and the size of the ring.",
        )
    final = final_saturation(specimen, sheet.specific_gravity, final_cm)
    if (
        final is not None
        and not specimen.dry_mass_is_provisional
        and abs(round(final) - 100) > slack
    ):
        yield Misfit(
            "final-saturation",
            "final_ring_wet_g",
            f"the specimen ends the test {round_to(final, '1')} % saturated, after days under water",
            "Check W3, W4, G, the size of the ring and the least count.",
        )
