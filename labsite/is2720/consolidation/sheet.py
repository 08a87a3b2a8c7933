"""The consolidation worksheet document."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from ..dials import DialReading
from ..moisture import WithWaterContent
from ..rounding import settled, significant
from ..schema import (
    Judgement,
    Node,
    Row,
    RowJudgement,
    Sheet,
    WithGravity,
    choice,
    flag,
    group,
    number,
    rows,
    text,
)
from ..units import KGF_CM2, KPA, KPA_PER_KGF_CM2

SEATING_KGF_CM2 = Decimal("0.05")  # 4.2.3, and the last unloading stage of 4.3.5
DURATION_SPREAD = Decimal("1.25")  # between increments that count as equally long (4.3.2)


@dataclass(kw_only=True)
class Reading(DialReading):
    at: str = text()
    elapsed_min: Decimal | None = number("the elapsed time", at_least=0, preset=True)
    planned_min: str = text()  # where the timer has put the true time in its place
    dial: Decimal | None = number("the dial reading")


@dataclass(kw_only=True)
class Stage(Row):
    pressure: Decimal | None = number("the pressure", at_least=0, preset=True)
    apparatus_deflection_mm: Decimal | None = number(
        "the deflection of the apparatus", at_least=0, preset=True
    )
    dial_reset: bool = flag()
    readings: list[Reading] = rows(Reading)

    @cached_property
    def taken(self) -> list[Reading]:
        """The readings that have a dial and are not discarded. A planned stage has none."""
        return [each for each in self.readings if "dial" in each.typed and not each.discarded]

    @cached_property
    def observed(self) -> list[Reading]:
        """Those taken, less the rows that only give the dial's new reading after a reset."""
        return [*self.taken[:1], *(each for each in self.taken[1:] if not each.dial_reset)]

    @property
    def is_reset(self) -> bool:
        """Whether the stage starts from its own first reading."""
        return self.dial_reset or any(each.dial_reset for each in self.taken[:1])

    @property
    def reached_min(self) -> Decimal | None:
        return self.observed[-1].elapsed_min if self.taken else None


@dataclass(kw_only=True)
class RootTimeChoice(RowJudgement):
    series = "stages"
    from_min: Decimal | None = number("the start of the straight part", at_least=0)
    to_min: Decimal | None = number("the end of the straight part", above=0)


@dataclass(kw_only=True)
class LogTimeChoice(RowJudgement):
    series = "stages"
    early_min: Decimal | None = number("the first time of the t and 4t pair", above=0)
    tangent_from_min: Decimal | None = number("the start of the tangent", at_least=0)
    tangent_to_min: Decimal | None = number("the end of the tangent", above=0)
    final_from_min: Decimal | None = number("the start of the final line", at_least=0)
    final_to_min: Decimal | None = number("the end of the final line", above=0)


@dataclass(kw_only=True)
class PressureRange(Judgement):
    from_pressure: Decimal | None = number("the pressure at which the line starts", above=0)
    to_pressure: Decimal | None = number("the pressure at which the line ends", above=0)


@dataclass(kw_only=True)
class GreatestCurvature(Judgement):
    pressure: Decimal | None = number("the pressure at the greatest curvature", above=0)


@dataclass(kw_only=True)
class CvMethod(Judgement):
    use: str | None = choice("the method for cv", "root_time", "log_time")


@dataclass(kw_only=True)
class Adjustments(Node):
    root_time: list[RootTimeChoice] = rows(RootTimeChoice)
    log_time: list[LogTimeChoice] = rows(LogTimeChoice)
    compression_index: PressureRange = group(PressureRange)
    swelling_index: PressureRange = group(PressureRange)
    preconsolidation: GreatestCurvature = group(GreatestCurvature)
    cv_method: CvMethod = group(CvMethod)


@dataclass(kw_only=True)
class Consolidation(Sheet, WithGravity, WithWaterContent):
    ring: str | None = choice("the kind of ring", "fixed", "floating")
    preparation: str = text()
    water_type: str = text()
    frame_no: str = text()
    diameter_mm: Decimal | None = number("the diameter of the specimen", above=0)
    height_mm: Decimal | None = number("the height of the specimen", above=0)
    ring_g: Decimal | None = number("the mass of the ring (W1)", at_least=0)
    ring_wet_g: Decimal | None = number("the mass of ring and specimen (W2)", above=0)
    final_ring_wet_g: Decimal | None = number("the final wet mass (W3)", above=0)
    ring_dry_g: Decimal | None = number("the dry mass (W4)", above=0)
    final_tare_g: Decimal | None = number("the tare of W3 and W4", at_least=0)
    pressure_unit: str | None = choice("the unit of pressure", "kgf/cm2", "kPa")
    seating_pressure: Decimal | None = number("the seating pressure", at_least=0)
    dial_least_count_mm: Decimal | None = number("the least count of the dial", above=0)
    dial_on_compression: str | None = choice("the dial's way on compression", "falls", "rises")
    initial_dial: Decimal | None = number("the initial dial reading")
    flooded_dial: Decimal | None = number("the dial reading after flooding")
    stages: list[Stage] = rows(Stage)
    adjustments: Adjustments = group(Adjustments)

    @property
    def seating_kgf_cm2(self) -> Decimal | None:
        if "seating_pressure" not in self.typed:
            return SEATING_KGF_CM2
        return self.in_kgf_cm2(self.seating_pressure)

    @property
    def is_dismantled(self) -> bool:
        return "final_ring_wet_g" in self.typed or "ring_dry_g" in self.typed

    def is_under_way(self, stage: Stage) -> bool:
        return stage is self._under_way

    @cached_property
    def _under_way(self) -> Stage | None:
        """The latest stage, if a reading is planned or it is still short of the other increments."""
        made = [each for each in self.stages if each.taken]
        if self.is_dismantled or not made or (reached := made[-1].reached_min) is None:
            return None
        *earlier, latest = made
        unread = (each for each in latest.readings if "dial" not in each.typed)
        planned = any((each.elapsed_min or 0) > reached for each in unread if not each.discarded)
        before = earlier[-1] if earlier else None
        is_short = (
            before is not None
            and (latest.pressure or 0) > (before.pressure or 0)
            and DURATION_SPREAD * reached < (before.reached_min or 0)
        )
        return latest if planned or is_short or not reached else None

    @cached_property
    def awaits_a_load(self) -> bool:
        """Whether a heavier load than any so far is planned, or is on now."""
        loads = [each for each in self.stages if each.pressure and not each.discarded]
        heaviest = max(loads, key=lambda each: each.pressure or 0, default=None)
        if self.is_dismantled or heaviest is None:
            return False
        return not heaviest.taken or self.is_under_way(heaviest)

    def shown(self, kgf_cm2: Decimal | float, figures: int = 3) -> str:
        """A pressure for a message, in the unit that this sheet is typed in."""
        unit = KPA if self.pressure_unit == "kPa" else KGF_CM2
        return f"{Decimal(significant(unit.convert(kgf_cm2), figures)).normalize():f} {unit.label}"

    def in_kgf_cm2(self, pressure: Decimal | None) -> Decimal | None:
        """A pressure as typed on this sheet, in the standard's unit."""
        if pressure is None or self.pressure_unit is None:
            return None
        return settled(pressure / KPA_PER_KGF_CM2 if self.pressure_unit == "kPa" else pressure)

    def compression_mm(self, start_dial: Decimal | None, dial: Decimal | None) -> Decimal | None:
        """How far the loading cap went down between two readings of the dial."""
        least_count, way = self.dial_least_count_mm, self.dial_on_compression
        if start_dial is None or dial is None or least_count is None or way is None:
            return None
        return least_count * (dial - start_dial if way == "rises" else start_dial - dial)
