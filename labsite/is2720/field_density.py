"""Density in place, by sand replacement or core cutter: IS 2720 (Parts 28 and 29)."""

from dataclasses import dataclass
from decimal import Decimal
from statistics import stdev
from typing import Any

from .chainage import chainage_m, chainage_text
from .checks import Checks
from .likelihood import Range, blame, check_usual, typical
from .moisture import WithWaterContent
from .outcome import Outcome, outcome
from .placement import Packing, WithMaximumDensity, check_maximum, check_rows, packing
from .reading import read
from .rounding import mean, reported_to, round_to, settled
from .schema import Row, Sheet, choice, number, rows, text
from .weighings import net_mass

__all__ = ["FieldDensity", "calculate"]

HOLE_KEYS = {
    "sand": ("wet_soil_g", "cylinder_before_g", "cylinder_after_g"),
    "core": ("cutter_soil_g", "cutter_g"),
}
USUAL_SAND_G_ML = Range.of("1.3", "1.7")
SAND_SPREAD_G_ML = Decimal("0.04")
USUAL_SET_UP = {
    "cone_sand_g": (Range.of("200", "4000"), "g"),
    "cutter_volume_ml": (Range.of("700", "1500"), "ml"),
}
DENSITY_SPREAD_G_ML = Decimal("0.10")
MOST_COMPACTION_PCT, LEAST_COMPACTION_PCT = 105, 85
CONFIDENCE = Decimal("1.65")
REPORTED_STEPS = {
    "dry_density_g_ml": "0.01",
    "compaction_pct": "0.1",
    "least_compaction_pct": "0.1",
    "characteristic_compaction_pct": "0.1",
}
HOLE_STEPS = {"bulk_density_g_ml": "0.01", "dry_density_g_ml": "0.01", "compaction_pct": "0.1"}


@dataclass(kw_only=True)
class Pouring(Row):
    cylinder_before_g: Decimal | None = number("the cylinder's mass before pouring", above=0)
    cylinder_after_g: Decimal | None = number("the cylinder's mass after pouring", at_least=0)


@dataclass(kw_only=True)
class Calibration(Pouring):
    container_ml: Decimal | None = number("the volume of the container", above=0)


@dataclass(kw_only=True)
class Hole(Pouring, WithWaterContent):
    chainage: str = text()
    offset: str = text()
    wet_soil_g: Decimal | None = number("the mass of soil from the hole", above=0)
    cutter_g: Decimal | None = number("the mass of the empty cutter", at_least=0)
    cutter_soil_g: Decimal | None = number("the mass of cutter and soil", above=0)


@dataclass(kw_only=True)
class FieldDensity(Sheet, WithMaximumDensity):
    layer: str = text()
    apparatus: str | None = choice("the apparatus", *HOLE_KEYS)
    water_content_from: str | None = choice("the source of the water contents", "meter", "cans")
    sand_density_g_ml: Decimal | None = number("the sand's density", above=0)
    cone_sand_g: Decimal | None = number("the mass of sand in the cone", at_least=0)
    cutter_volume_ml: Decimal | None = number("the volume of the cutter", above=0)
    optimum_water_content_pct: Decimal | None = number("the optimum moisture content", at_least=0)
    effort: str | None = choice("the compaction test's effort", "unstated", "heavy", "light")
    calibrations: list[Calibration] = rows(Calibration)
    holes: list[Hole] = rows(Hole)


def characteristic(compactions: list[Decimal]) -> Decimal:
    """The mean, less (1.65 − 1.65 / √n) sample standard deviations."""
    count = Decimal(len(compactions))
    scatter = stdev(compactions) if count > 1 else 0
    return sum(compactions) / count - (CONFIDENCE - CONFIDENCE / count.sqrt()) * scatter


def calculate(document: object) -> Outcome:
    sheet, checks = read(FieldDensity, document)
    _check_set_up(sheet, checks)
    sand, calibrations = _sand_density(sheet, checks)
    holes = [_hole(row, sheet, sand, checks.on(row)) for row in sheet.holes]
    for row, values in zip(sheet.holes, holes, strict=True):
        values["counts"] = checks.counts(row)
    if not any(row.begun and not row.discarded for row in sheet.holes):
        checks.missing("holes", "Type the weighings of a hole.")
    check_rows(
        [row for row in sheet.holes if checks.counts(row)],
        lambda row: _dig(row, sheet, sand, Checks())[1],
        HOLE_KEYS[sheet.apparatus or "sand"],
        DENSITY_SPREAD_G_ML,
        checks,
    )
    values = _of_the_set([each for each in holes if each["counts"]])
    reported: dict[str, Any] = {k: reported_to(values[k], s) for k, s in REPORTED_STEPS.items()}
    reported["holes"] = [
        {k: reported_to(each[k] if each["counts"] else None, s) for k, s in HOLE_STEPS.items()}
        for each in holes
    ]
    values |= {"sand_density_g_ml": sand, "calibrations": calibrations, "holes": holes}
    return outcome(values, reported, checks)


def _check_set_up(sheet: FieldDensity, checks: Checks) -> None:
    checks.need(sheet, "cutter_volume_ml" if sheet.apparatus == "core" else "cone_sand_g")
    check_maximum(sheet, checks)
    for key, (usual, unit) in USUAL_SET_UP.items():
        check_usual(sheet, key, usual, unit, "unusual-set-up", checks)


def _poured_g(row: Pouring, sheet: FieldDensity, checks: Checks) -> Decimal | None:
    """The sand that went below the cone."""
    before, after, cone = row.cylinder_before_g, row.cylinder_after_g, sheet.cone_sand_g
    if before is None or after is None or cone is None:
        return None
    if before - after <= cone:
        checks.impossible(
            row.path_to("cylinder_after_g"),
            f"The cylinder went from {before} to {after} g, but the cone alone takes {cone} g. "
            "Check all three masses.",
        )
        return None
    return before - after - cone


def _sand_density(
    sheet: FieldDensity, checks: Checks
) -> tuple[Decimal | None, list[dict[str, Decimal | None]]]:
    """Calibrations, once begun, outrank a typed density."""
    if sheet.apparatus != "sand":
        return None, [{"sand_density_g_ml": None} for _ in sheet.calibrations]

    def density_of(row: Calibration, checks: Checks) -> Decimal | None:
        checks.need(row, "container_ml", "cylinder_before_g", "cylinder_after_g")
        poured = _poured_g(row, sheet, checks)
        return poured / row.container_ml if poured and row.container_ml else None

    found = {row.path: density_of(row, checks.on(row)) for row in sheet.calibrations}
    values = [{"sand_density_g_ml": density} for density in found.values()]
    made = [row for row in sheet.calibrations if row.begun and not row.discarded]
    code = "unusual-sand-density"
    if not made:
        checks.need(sheet, "sand_density_g_ml")
        check_usual(sheet, "sand_density_g_ml", USUAL_SAND_G_ML, "g/ml", code, checks)
        return sheet.sand_density_g_ml, values
    expected, middle = USUAL_SAND_G_ML, typical(found[row.path] for row in made)
    if middle is not None and expected.holds(middle):
        expected = Range.about(Decimal(round_to(middle, "0.01")), SAND_SPREAD_G_ML)
    for row in made:
        if (own := found[row.path]) is not None and not expected.holds(own):
            finding = f"this pouring gives {round_to(own, '0.01')} g/ml, and not {expected}"
            key = "cylinder_after_g"
            blame(row, lambda t: density_of(t, Checks()), expected, code, finding, checks, key)
    return mean(found[row.path] for row in made), values


def _dig(
    hole: Hole, sheet: FieldDensity, sand_g_ml: Decimal | None, checks: Checks
) -> tuple[Decimal | None, Packing]:
    """The hole's volume in ml, and its soil's densities."""
    checks.need(hole, *HOLE_KEYS.get(sheet.apparatus or "", ()))
    if sheet.apparatus == "core":
        soil, volume = net_mass(hole, "cutter_soil_g", "cutter_g", checks), sheet.cutter_volume_ml
    else:
        poured = _poured_g(hole, sheet, checks)
        soil, volume = hole.wet_soil_g, poured / sand_g_ml if poured and sand_g_ml else None
    return volume, packing(hole, soil, volume, sheet.max_dry_density_g_ml, checks, needed=True)


def _hole(
    hole: Hole, sheet: FieldDensity, sand_g_ml: Decimal | None, checks: Checks
) -> dict[str, Any]:
    volume, packed = _dig(hole, sheet, sand_g_ml, checks)
    _check_compaction(hole, packed.compaction_pct, checks)
    metres = chainage_m(hole.chainage)
    if hole.chainage and metres is None:
        checks.caution(
            "unclear-chainage",
            hole.path_to("chainage"),
            f"“{hole.chainage}” is not read as a chainage, so the hole is not plotted. "
            "Write it as 12+350, or 12350.",
        )
    water, optimum = packed.water_content_pct, sheet.optimum_water_content_pct
    return vars(packed) | {
        "volume_ml": volume,
        "chainage_m": metres,
        "at_chainage": None if metres is None else chainage_text(metres),
        "above_optimum_pct": None if water is None or optimum is None else water - optimum,
    }


def _check_compaction(hole: Hole, compaction: Decimal | None, checks: Checks) -> None:
    if compaction is None or LEAST_COMPACTION_PCT <= settled(compaction) <= MOST_COMPACTION_PCT:
        return
    finding = f"The hole is at {round_to(compaction, '0.1')} % of the maximum dry density."
    if compaction > MOST_COMPACTION_PCT:
        advice = "Is the compaction test of this soil, and were there stones in the hole?"
        checks.caution("over-compacted", hole.path, f"{finding} {advice}")
    else:
        advice = "Unless the soil is loose, check the weighings, the set-up and that maximum."
        checks.consequence("very-loose", hole.path, f"{finding} {advice}", of=hole.path)


def _of_the_set(holes: list[dict[str, Any]]) -> dict[str, Any]:
    compactions = [each["compaction_pct"] for each in holes if each["compaction_pct"] is not None]
    return {
        "dry_density_g_ml": mean(each["dry_density_g_ml"] for each in holes),
        "compaction_pct": mean(compactions),
        "least_compaction_pct": min(compactions, default=None),
        "characteristic_compaction_pct": characteristic(compactions) if compactions else None,
    }
