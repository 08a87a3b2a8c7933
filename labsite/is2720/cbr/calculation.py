from decimal import Decimal
from typing import Any

from ..checks import Checks
from ..likelihood import Range, check_usual
from ..outcome import Outcome, outcome
from ..placement import Packing, check_maximum, check_rows, packing
from ..proving_ring import calibration
from ..reading import read
from ..rounding import reported_to, round_to
from ..schema import spoilt
from ..weighings import net_mass
from .efforts import Effort, Mould, at_compaction, check_trend, efforts_of
from .penetration import Penetration, penetrate
from .sheet import Cbr, Specimen
from .soaking import soak

REPORTED_STEPS = {
    "zero_correction_mm": "0.1",
    "cbr_2_5_pct": "0.1",
    "cbr_5_pct": "0.1",
    "cbr_pct": "0.1",
    "dry_density_g_ml": "0.01",
    "compaction_pct": "0.1",
    "expansion_pct": "0.1",
}
USUAL_SET_UP = {
    "mould_volume_ml": (Range.of("2000", "3300"), "ml"),
    "height_mm": (Range.of("110", "180"), "mm"),
    "design_compaction_pct": (Range.of("85", "103"), "%"),
}
USUAL_COMPACTION_PCT = Range.of("75", "105")
USUAL_CBR_PCT = Range.of("0.5", "300")
DENSITY_SPREAD_G_ML = Decimal("0.25")  # between the lightest effort and the heaviest


def calculate(document: object) -> Outcome:
    sheet, checks = read(Cbr, document)
    ring, chosen = calibration(sheet, checks), _chosen_zeros(sheet, checks)
    _check_set_up(sheet, checks)
    specimens: list[dict[str, Any]] = []
    moulds, penetrations = [], {}
    for number, row in enumerate(sheet.specimens, 1):
        own = checks.on(row)
        packed, soaked = _pack(row, sheet, own), soak(row, sheet, own)
        found = penetrate(row, ring, chosen.get(row.path), own)
        counts = checks.counts(row)
        if counts and found.cbr_pct is not None:
            moulds.append(Mould(row.path, row.blows, packed.compaction_pct, found.cbr_pct))
            penetrations[row.path] = found
        specimens.append(
            {"number": number, "counts": counts} | vars(packed) | vars(soaked) | vars(found)
        )
    made = [row for row in sheet.specimens if checks.counts(row)]
    if not any(row.begun and not row.discarded for row in sheet.specimens):
        checks.missing("specimens", "Type the ring's readings for a mould.")
    keys = ("mould_soil_g", "mould_g")
    check_rows(made, lambda row: _pack(row, sheet, Checks()), keys, DENSITY_SPREAD_G_ML, checks)
    _check_moulds(moulds, checks)
    _check_higher_at_5(penetrations, checks)
    efforts = efforts_of(moulds, sheet.design_compaction_pct is not None, checks)
    check_trend(efforts, checks)
    cbr = _of_the_test(sheet, efforts, checks if len(moulds) == len(made) else Checks())
    reported = {
        "cbr_pct": reported_to(cbr, "0.1"),
        "condition": "Soaked" if sheet.soaked else "Unsoaked",
        "design_compaction_pct": sheet.design_compaction_pct and f"{sheet.design_compaction_pct:f}",
        "specimens": [
            {
                key: reported_to(each[key] if each["counts"] else None, step)
                for key, step in REPORTED_STEPS.items()
            }
            for each in specimens
        ],
    }
    return outcome({"specimens": specimens, "efforts": efforts, "cbr_pct": cbr}, reported, checks)


def _check_set_up(sheet: Cbr, checks: Checks) -> None:
    if sheet.design_compaction_pct is not None:
        checks.need(sheet, "mould_volume_ml", "max_dry_density_g_ml")
    check_maximum(sheet, checks)
    for key, (usual, unit) in USUAL_SET_UP.items():
        check_usual(sheet, key, usual, unit, "unusual-set-up", checks)


def _chosen_zeros(sheet: Cbr, checks: Checks) -> dict[str, Decimal | None]:
    """By their specimen's path. Of two for one specimen, the later holds."""
    chosen = {}
    for each in sheet.adjustments.zero:
        if specimen := next(filter(each.is_for, sheet.specimens), None):
            checks.need(each, "zero_correction_mm")
            chosen[specimen.path] = each.zero_correction_mm
        elif each.typed:
            message = "This zero is not applied: it names no mould of this sheet. Remove it."
            checks.caution("judgement-not-applied", each.path, message)
    return chosen


def _pack(specimen: Specimen, sheet: Cbr, checks: Checks) -> Packing:
    needed = sheet.design_compaction_pct is not None
    if needed:
        checks.need(specimen, "mould_g", "mould_soil_g")
    soil = net_mass(specimen, "mould_soil_g", "mould_g", checks)
    volume, maximum = sheet.mould_volume_ml, sheet.max_dry_density_g_ml
    return packing(specimen, soil, volume, maximum, checks, needed=needed)


def _check_moulds(moulds: list[Mould], checks: Checks) -> None:
    for path, _, compaction, cbr in moulds:
        if not USUAL_CBR_PCT.holds(cbr):
            checks.consequence(
                "unusual-cbr",
                "proving_ring_constant",
                f"A CBR outside {USUAL_CBR_PCT} % is rare. Check the ring's constant and its unit.",
            )
        if compaction is not None and not USUAL_COMPACTION_PCT.holds(compaction):
            checks.consequence(
                "unusual-compaction",
                path,
                f"The mould is at {round_to(compaction, '0.1')} % of the maximum dry density. "
                "Check its masses, its volume and that maximum.",
                of=path,
            )


def _check_higher_at_5(penetrations: dict[str, Penetration], checks: Checks) -> None:
    def shown(ratio: Decimal | None) -> Decimal:
        return Decimal(round_to(ratio or 0, "0.1"))

    higher = [
        p for p, each in penetrations.items() if shown(each.cbr_pct) > shown(each.cbr_2_5_pct)
    ]
    if len(higher) == 1:
        found = penetrations[higher[0]]
        checks.consequence(
            "higher-at-5-mm",
            higher[0],
            f"The CBR is higher at 5 mm ({shown(found.cbr_pct)} %) than at 2.5 mm "
            f"({shown(found.cbr_2_5_pct)} %), and is the one used. Confirm it with another mould.",
            of=higher[0],
        )


def _of_the_test(sheet: Cbr, efforts: list[Effort], checks: Checks) -> Decimal | None:
    design = sheet.design_compaction_pct
    if not efforts or spoilt(sheet, "design_compaction_pct"):
        return None
    if design is None:
        if len(efforts) == 1:
            return efforts[0].cbr_pct
        checks.caution(
            "mixed-efforts",
            "design_compaction_pct",
            "The moulds differ in their blows, so they are not averaged. "
            "Type the design compaction to have the CBR read there.",
        )
        return None
    tested = [round_to(e.compaction_pct, "0.1") for e in efforts if e.compaction_pct is not None]
    cbr = at_compaction(efforts, design)
    if cbr is None and len(tested) == len(efforts):
        checks.consequence(
            "design-density-outside-tests",
            "design_compaction_pct",
            f"The moulds are at {' and '.join(tested)} % compaction, so no CBR can be read at "
            f"{design} %. Test a mould on the other side of it.",
        )
    return cbr
