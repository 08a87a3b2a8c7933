"""Forces, areas and stresses in the shear box (Appendix A). Each is `None` until it is known."""

from decimal import Decimal

from ..proving_ring import UNITS_PER_KGF, in_kgf
from .sheet import Shear, Specimen


def normal_force_kgf(sheet: Shear, specimen: Specimen) -> Decimal | None:
    """The load, through the lever, and the frame, which rests on the specimen directly."""
    load, lever, frame = specimen.normal_load, sheet.lever_ratio, sheet.frame_weight
    if load is None or lever is None or frame is None or sheet.force_unit is None:
        return None
    return in_kgf(load * lever + frame, sheet.force_unit)


def normal_load(sheet: Shear, stress_kgf_cm2: Decimal) -> Decimal | None:
    """The load, in the sheet's unit, that puts this stress on the initial area."""
    area, lever, frame = area_cm2(sheet), sheet.lever_ratio, sheet.frame_weight
    if area is None or lever is None or frame is None or sheet.force_unit is None:
        return None
    return (stress_kgf_cm2 * area / in_kgf(Decimal(1), sheet.force_unit) - frame) / lever


def area_cm2(sheet: Shear, displacement_mm: Decimal | None = Decimal(0)) -> Decimal | None:
    """The initial area or, with `area_correction`, what the halves of the box still share."""
    lost_mm = displacement_mm if sheet.area_correction else 0
    if sheet.length_mm is None or sheet.width_mm is None or lost_mm is None:
        return None
    return sheet.width_mm * (sheet.length_mm - lost_mm) / 100


def volume_cm3(sheet: Shear) -> Decimal | None:
    area = area_cm2(sheet)
    return None if area is None or sheet.thickness_mm is None else area * sheet.thickness_mm / 10


def stress_kgf_cm2(
    sheet: Shear, force_kgf: Decimal | None, displacement_mm: Decimal | None = Decimal(0)
) -> Decimal | None:
    """Normal or shear stress, once the box has moved so far."""
    area = area_cm2(sheet, displacement_mm)
    return None if force_kgf is None or not area else force_kgf / area


def load_for(sheet: Shear, stress_kgf_cm2: Decimal) -> Decimal | None:
    """The normal load, as it would be typed, that gives this stress."""
    area, lever, frame = area_cm2(sheet), sheet.lever_ratio, sheet.frame_weight
    if area is None or lever is None or frame is None or sheet.force_unit is None:
        return None
    return (stress_kgf_cm2 * area * UNITS_PER_KGF[sheet.force_unit] - frame) / lever


def mass_key(sheet: Shear, specimen: Specimen, name: str) -> str:
    """The cell of a mass: that in the box's own unit, unless only the other one is typed."""
    own, other = (f"{name}_g", f"{name}_kg")[:: 1 if sheet.is_small else -1]
    return other if other in specimen.typed and own not in specimen.typed else own


def mass_g(sheet: Shear, specimen: Specimen, name: str) -> Decimal | None:
    key = mass_key(sheet, specimen, name)
    mass: Decimal | None = getattr(specimen, key)
    return None if mass is None else mass * (1000 if key.endswith("_kg") else 1)


def bulk_density_g_ml(sheet: Shear, specimen: Specimen) -> Decimal | None:
    mass, volume = mass_g(sheet, specimen, "initial_wet"), volume_cm3(sheet)
    return None if mass is None or volume is None else mass / volume
