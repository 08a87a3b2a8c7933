"""The specimen data at the head of Appendix A."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from .. import moisture
from ..checks import Check, Checks, Level
from ..rounding import round_to
from ..weighings import net_mass
from .sheet import Consolidation

PI = Decimal("3.141592653589793238462643383")
MM_PER_CM = 10


@dataclass
class Specimen:
    area_cm2: Decimal | None = None
    initial_height_cm: Decimal | None = None
    volume_ml: Decimal | None = None
    cans: list[moisture.CanValues] = field(default_factory=list)
    water_content_pct: Decimal | None = None  # of the trimmings
    wet_mass_g: Decimal | None = None
    dry_mass_g: Decimal | None = None
    dry_mass_is_provisional: bool = False
    initial_water_content_pct: Decimal | None = None
    final_water_content_pct: Decimal | None = None
    initial_bulk_density_g_ml: Decimal | None = None
    initial_dry_density_g_ml: Decimal | None = None
    solids_height_cm: Decimal | None = None
    initial_void_ratio: Decimal | None = None
    initial_saturation_pct: Decimal | None = None


def solids_height(dry_mass_g: Decimal, specific_gravity: Decimal, area_cm2: Decimal) -> Decimal:
    """Hs in cm (6.2.1.2, 6.2.1.3)."""
    return dry_mass_g / specific_gravity / area_cm2


def void_ratio(height_cm: Decimal | None, solids_height_cm: Decimal | None) -> Decimal | None:
    """e (6.2.1.6)."""
    if height_cm is None or solids_height_cm is None:
        return None
    return height_cm / solids_height_cm - 1


def saturation(
    water_content_pct: Decimal | None, gravity: Decimal | None, voids: Decimal | None
) -> Decimal | None:
    """The share of the voids that water fills, in per cent."""
    if water_content_pct is None or gravity is None or voids is None or voids <= 0:
        return None
    return water_content_pct * gravity / voids


def measure_specimen(sheet: Consolidation, checks: Checks) -> Specimen:
    checks.need(sheet, "diameter_mm", "height_mm", "specific_gravity")
    trimmings_pct, cans = moisture.measure(sheet, checks, needed=False)
    return replace(describe_specimen(sheet, trimmings_pct, checks), cans=cans)


def describe_specimen(
    sheet: Consolidation, trimmings_pct: Decimal | None, checks: Checks
) -> Specimen:
    specimen = Specimen(water_content_pct=trimmings_pct)
    if sheet.diameter_mm is not None:
        specimen.area_cm2 = PI * (sheet.diameter_mm / MM_PER_CM) ** 2 / 4
    if sheet.height_mm is not None:
        specimen.initial_height_cm = sheet.height_mm / MM_PER_CM
    if specimen.area_cm2 and specimen.initial_height_cm:
        specimen.volume_ml = specimen.area_cm2 * specimen.initial_height_cm
    _weigh(sheet, specimen, checks)
    if specimen.volume_ml and specimen.wet_mass_g:
        specimen.initial_bulk_density_g_ml = specimen.wet_mass_g / specimen.volume_ml
    if specimen.volume_ml and specimen.dry_mass_g:
        specimen.initial_dry_density_g_ml = specimen.dry_mass_g / specimen.volume_ml
    _find_phases(sheet, specimen, checks)
    return specimen


def _weigh(sheet: Consolidation, specimen: Specimen, checks: Checks) -> None:
    dried_apart = "final_tare_g" in sheet.typed  # 4.3.5
    final_tare = "final_tare_g" if dried_apart else "ring_g"
    if not dried_apart or "ring_wet_g" in sheet.typed:
        checks.need(sheet, "ring_g")
    wet = net_mass(sheet, "ring_wet_g", "ring_g", checks)
    final_wet = net_mass(sheet, "final_ring_wet_g", final_tare, checks)
    dry = net_mass(sheet, "ring_dry_g", final_tare, checks)
    specimen.wet_mass_g = wet

    if "ring_dry_g" not in sheet.typed:
        if wet and specimen.water_content_pct is not None:
            dry = 100 * wet / (100 + specimen.water_content_pct)
            specimen.dry_mass_is_provisional = True
        _ask_for_dry_mass(dry, checks)
    elif dry and dry > (lightest := min(wet or dry, final_wet or dry)):
        checks.impossible(
            "ring_dry_g",
            f"The specimen weighs more dry ({dry} g) than wet ({lightest} g). Check W1 to W4.",
        )
        return

    specimen.dry_mass_g = dry
    if dry and wet:
        specimen.initial_water_content_pct = moisture.water_content(wet - dry, dry)
    if dry and final_wet and final_wet >= dry:
        specimen.final_water_content_pct = moisture.water_content(final_wet - dry, dry)


def _ask_for_dry_mass(estimate_g: Decimal | None, checks: Checks) -> None:
    meanwhile = (
        f"the void ratios rest on {round_to(estimate_g, '0.01')} g, estimated from the trimmings"
        if estimate_g
        else "W1, W2 and the trimmings' water content will give provisional void ratios"
    )
    message = f"Type W4 once the specimen is dry. Until then, {meanwhile}."
    checks.add(Check("provisional-dry-mass", Level.INCOMPLETE, "4.3.5.1", "ring_dry_g", message))


def _find_phases(sheet: Consolidation, specimen: Specimen, checks: Checks) -> None:
    gravity = sheet.specific_gravity
    if not (specimen.dry_mass_g and gravity and specimen.area_cm2):
        return
    solids = solids_height(specimen.dry_mass_g, gravity, specimen.area_cm2)
    voids = void_ratio(specimen.initial_height_cm, solids)
    if voids is not None and voids <= 0:
        checks.impossible(
            "ring_wet_g" if specimen.dry_mass_is_provisional else "ring_dry_g",
            f"The solids alone would stand {round_to(solids * MM_PER_CM, '0.01')} mm high, in a "
            f"specimen of {sheet.height_mm} mm. Check the masses, the sizes and G.",
            "6.2.1.6",
        )
        return
    specimen.solids_height_cm, specimen.initial_void_ratio = solids, voids
    specimen.initial_saturation_pct = saturation(specimen.initial_water_content_pct, gravity, voids)
