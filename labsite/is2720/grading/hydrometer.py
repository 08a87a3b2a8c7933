"""Sedimentation: the size that has settled past the bulb, and the share that is finer."""

from dataclasses import dataclass, field
from decimal import Decimal

from .. import moisture
from ..checks import Checks
from ..rounding import round_to
from ..schema import spoilt
from ..water import viscosity_poise
from .curve import Curve
from .masses import oven_dry
from .sheet import Grading, Reading
from .sizes import size_name

GRAVITY_CM_S2 = 980
SCALE_SOIL_GRAVITY = Decimal("2.65")  # of the soil for which a scale in g/l is cut
SCATTER = 1  # divisions by which clear water may seem lighter than the blank


@dataclass
class ReadingValues:
    depth_cm: Decimal | None = None
    size_mm: Decimal | None = None
    net_reading: Decimal | None = None
    passing_pct: Decimal | None = None  # of the whole sample


@dataclass
class HydrometerValues:
    readings: list[ReadingValues]
    cans: list[moisture.CanValues] = field(default_factory=list)
    water_content_pct: Decimal | None = None
    hydrometer_dry_soil_g: Decimal | None = None  # Wb
    hydrometer_share_pct: Decimal | None = None  # of the whole sample, that this soil stands for


@dataclass(frozen=True)
class Stem:
    """The least-squares line of a mark's height above the bulb, against its reading."""

    middle: Decimal
    middle_cm: Decimal
    cm_per_division: Decimal

    def height_cm(self, reading: Decimal) -> Decimal:
        return self.middle_cm + self.cm_per_division * (reading - self.middle)


def divisions(sheet: Grading, reading: Decimal) -> Decimal:
    """A reading in the units of its corrections: a density of 1.0285 is 28.5."""
    return 1000 * (reading - 1) if sheet.hydrometer_scale == "density" else reading


def marks_of(sheet: Grading) -> list[tuple[Decimal, Decimal]]:
    return [
        (divisions(sheet, mark.reading), mark.above_bulb_cm)
        for mark in sheet.marks
        if mark.reading is not None and mark.above_bulb_cm is not None
    ]


def stem_of(sheet: Grading) -> Stem | None:
    marks = marks_of(sheet)
    if len({reading for reading, _ in marks}) < 2:
        return None
    middle, middle_cm = (sum(each, Decimal(0)) / len(marks) for each in zip(*marks, strict=True))
    spread = sum(((reading - middle) ** 2 for reading, _ in marks), Decimal(0))
    rise = sum((reading - middle) * (height - middle_cm) for reading, height in marks)
    return Stem(middle, middle_cm, rise / spread) if spread else None


def stokes_size_mm(
    depth_cm: Decimal, elapsed_min: Decimal, gravity: Decimal, temperature_c: Decimal
) -> Decimal:
    """The diameter of the sphere that sinks so far in that time."""
    viscosity = viscosity_poise(temperature_c)
    return (30 * viscosity * depth_cm / (GRAVITY_CM_S2 * (gravity - 1) * elapsed_min)).sqrt()


def finer_pct(net_reading: Decimal, gravity: Decimal, dry_soil_g: Decimal) -> Decimal:
    """The share of the soil in a litre's cylinder that is still in suspension at the bulb."""
    return 100 * gravity * net_reading / (dry_soil_g * (gravity - 1))


def net_reading(sheet: Grading, row: Reading) -> Decimal | None:
    """Rc. A blank is read at the same meniscus and temperature, so it needs no other correction."""
    if row.reading is None:
        return None
    reading = divisions(sheet, row.reading)
    if "blank" in row.typed:
        return None if row.blank is None else reading - divisions(sheet, row.blank)
    if sheet.meniscus_correction is None or sheet.dispersant_correction is None:
        return None
    warmth = row.temperature_correction or 0
    return reading + sheet.meniscus_correction + warmth - sheet.dispersant_correction


def settle(sheet: Grading, sieved: Curve, checks: Checks) -> HydrometerValues:
    water, cans = moisture.measure(sheet, checks, needed=False)
    values = HydrometerValues([ReadingValues() for _ in sheet.readings], cans, water)
    if not sheet.has_hydrometer:
        return values
    stem = stem_of(sheet)
    _ask_for_gaps(sheet, stem, checks)
    dry = oven_dry(sheet.hydrometer_soil_g, sheet)
    if dry and not spoilt(sheet, "pretreatment_loss_pct"):
        values.hydrometer_dry_soil_g = dry * (100 - (sheet.pretreatment_loss_pct or 0)) / 100
    if size := sheet.hydrometer_passing_mm:
        values.hydrometer_share_pct = sieved.passing(size)
        if values.hydrometer_share_pct is None:
            checks.missing(
                "hydrometer_passing_mm",
                f"The hydrometer's soil had passed {size_name(size)}. Sieve the sample at that "
                "size, to tell how much of it this soil stands for.",
            )
    if sheet.hydrometer_scale:
        values.readings = [_read(sheet, row, stem, values, checks) for row in sheet.readings]
    return values


def _ask_for_gaps(sheet: Grading, stem: Stem | None, checks: Checks) -> None:
    checks.need(sheet, "hydrometer_soil_g", "hydrometer_passing_mm", "specific_gravity")
    checks.need(sheet, "bulb_height_cm")
    if not all(row.left_in for row in sheet.taken):
        checks.need(sheet, "bulb_volume_ml", "cylinder_area_cm2")
    for mark in sheet.marks:
        checks.need(mark, "reading", "above_bulb_cm")
    if stem is None:
        checks.missing("hydrometer_marks", "Choose a hydrometer, or type two marks of its stem.")
    if not sheet.taken:
        checks.missing("readings", "Read the hydrometer, or clear the mass of its soil.")
    for row in sheet.taken:
        checks.need(row, "elapsed_min", "reading", "temperature_c")
        if "dispersant_correction" not in sheet.typed:
            checks.need(row, "blank")


def _read(
    sheet: Grading, row: Reading, stem: Stem | None, soil: HydrometerValues, checks: Checks
) -> ReadingValues:
    if not checks.counts(row):
        return ReadingValues()
    depth, net = _depth_cm(sheet, row, stem), net_reading(sheet, row)
    if depth is not None and depth <= 0:
        checks.impossible(
            row.path_to("reading"),
            f"At {row.reading}, the middle of the bulb would be out of the water. "
            "Check the reading, the hydrometer's scale and its calibration.",
        )
        return ReadingValues()
    if net is not None and net < -SCATTER:
        checks.impossible(
            row.path_to("blank" if (row.blank or 0) > 10 else "reading"),
            f"The suspension reads {round_to(-net, '0.1')} divisions lighter than the dispersant "
            "alone. Check the reading, and its blank or corrections.",
        )
        return ReadingValues()
    values, gravity = ReadingValues(depth, net_reading=net), sheet.specific_gravity
    if gravity and depth and row.elapsed_min and row.temperature_c is not None:
        values.size_mm = stokes_size_mm(depth, row.elapsed_min, gravity, row.temperature_c)
    dry, share = soil.hydrometer_dry_soil_g, soil.hydrometer_share_pct
    if gravity and dry and net is not None and share is not None:
        if sheet.hydrometer_scale == "grams_per_litre":
            net *= (SCALE_SOIL_GRAVITY - 1) / SCALE_SOIL_GRAVITY
        values.passing_pct = finer_pct(max(net, Decimal(0)), gravity, dry) * share / 100
    return values


def _depth_cm(sheet: Grading, row: Reading, stem: Stem | None) -> Decimal | None:
    """From the surface to the middle of the bulb. Putting the hydrometer in raises the surface."""
    meniscus, bulb = sheet.meniscus_correction, sheet.bulb_height_cm
    if stem is None or row.reading is None or meniscus is None or bulb is None:
        return None
    depth = stem.height_cm(divisions(sheet, row.reading) + meniscus) + bulb / 2
    if row.left_in:
        return depth
    if sheet.bulb_volume_ml is None or sheet.cylinder_area_cm2 is None:
        return None
    return depth - sheet.bulb_volume_ml / sheet.cylinder_area_cm2 / 2
