"""Permeability by constant or falling head: IS 2720 (Part 17)."""

from dataclasses import dataclass
from decimal import Decimal

from . import slips
from .checks import Checks
from .gravity import STANDARD_TEMPERATURE_C
from .likelihood import Range, blame, check_usual, typical
from .moisture import WithWaterContent
from .outcome import Outcome, outcome
from .phases import circle_area_cm2, saturation, void_ratio
from .placement import Packing, check_rows, packing
from .reading import read
from .rounding import mean, reported_to, round_to, scientific, settled
from .schema import Row, Sheet, WithGravity, choice, number, rows
from .water import viscosity_poise

__all__ = ["Permeability", "calculate"]

RUN_KEYS = {
    "falling": ("start_head_cm", "end_head_cm", "time_s"),
    "constant": ("head_cm", "volume_ml", "time_s"),
}
USUAL_SET_UP = {
    "length_mm": (Range.of("40", "500"), "mm"),
    "diameter_mm": (Range.of("35", "320"), "mm"),
    "standpipe_diameter_mm": (Range.of("2", "30"), "mm"),
    "specific_gravity": (Range.of("2.0", "3.2"), ""),
}
USUAL_TEMPERATURE_C = Range.of("10", "45")
TEMPERATURE_SPREAD_C = Decimal(6)
RUN_SPREAD = Decimal("0.15")  # of the typical run
MOST_SATURATION_PCT = 102
#: The diameter and length of the usual moulds, in mm.
MOULDS_MM = {(100, Decimal("127.3")), (150, Decimal("127.3")), (Decimal("79.8"), 60)}


@dataclass(kw_only=True)
class Run(Row):
    start_head_cm: Decimal | None = number("the head at the start", above=0)
    end_head_cm: Decimal | None = number("the head at the end", above=0)
    head_cm: Decimal | None = number("the head", above=0)
    volume_ml: Decimal | None = number("the volume of water collected", above=0)
    time_s: Decimal | None = number("the time", above=0)
    temperature_c: Decimal | None = number("the water's temperature", at_least=0, at_most=100)


@dataclass(kw_only=True)
class Permeability(Sheet, WithWaterContent, WithGravity):
    head: str | None = choice("the kind of head", *RUN_KEYS)
    length_mm: Decimal | None = number("the specimen's length", above=0)
    diameter_mm: Decimal | None = number("the specimen's diameter", above=0)
    standpipe_diameter_mm: Decimal | None = number("the standpipe's diameter", above=0)
    mass_g: Decimal | None = number("the specimen's mass", above=0)
    runs: list[Run] = rows(Run)


@dataclass
class RunValues:
    at_test_temperature_cm_s: Decimal | None = None
    viscosity_ratio: Decimal | None = None
    permeability_cm_s: Decimal | None = None


def calculate(document: object) -> Outcome:
    sheet, checks = read(Permeability, document)
    _check_set_up(sheet, checks)
    runs = [_run(row, sheet, checks.on(row)) for row in sheet.runs]
    made = [(row, each) for row, each in zip(sheet.runs, runs, strict=True) if checks.counts(row)]
    if not any(row.begun and not row.discarded for row in sheet.runs):
        checks.missing("runs", "Type the readings of a run.")
    _check_runs(made, sheet, checks)
    permeability = mean(each.permeability_cm_s for _, each in made)
    specimen = _specimen(sheet, checks)
    reported = {
        "permeability_cm_s": permeability and scientific(permeability, 2),
        "permeability_m_s": permeability and scientific(permeability / 100, 2),
        "dry_density_g_ml": reported_to(specimen["dry_density_g_ml"], "0.01"),
        "void_ratio": reported_to(specimen["void_ratio"], "0.01"),
    }
    return outcome(specimen | {"runs": runs, "permeability_cm_s": permeability}, reported, checks)


def _check_set_up(sheet: Permeability, checks: Checks) -> None:
    checks.need(sheet, "length_mm", "diameter_mm")
    if sheet.head == "falling":
        checks.need(sheet, "standpipe_diameter_mm")
    among = slips.readings(sheet, "length_mm", "diameter_mm")
    if slip := slips.find(sheet, lambda t: (t.diameter_mm, t.length_mm) in MOULDS_MM, among):
        finding = "the specimen is not the size of a usual mould"
        slips.mark(checks, "unusual-set-up", finding, slip, "length_mm")
    for key, (usual, unit) in USUAL_SET_UP.items():
        if not slip or key not in slip.correction:
            check_usual(sheet, key, usual, unit, "unusual-set-up", checks)


def _run(run: Run, sheet: Permeability, checks: Checks) -> RunValues:
    checks.need(run, *RUN_KEYS.get(sheet.head or "", ()), "temperature_c")
    values = RunValues(_at_test_temperature(run, sheet, checks))
    if run.temperature_c is not None:
        ratio = viscosity_poise(run.temperature_c) / viscosity_poise(STANDARD_TEMPERATURE_C)
        values.viscosity_ratio = ratio
        if values.at_test_temperature_cm_s is not None:
            values.permeability_cm_s = ratio * values.at_test_temperature_cm_s
    return values


def _at_test_temperature(run: Run, sheet: Permeability, checks: Checks) -> Decimal | None:
    """In cm/s: k = Q L / (A h t) under a constant head, and (a L / A t) ln(h1 / h2) under a falling one."""
    start, end = run.start_head_cm, run.end_head_cm
    if sheet.head == "falling" and start and end and end >= start:
        checks.impossible(
            run.path_to("end_head_cm"),
            f"The head goes from {start} to {end} cm, but it must fall. Check both heads.",
        )
        return None
    if not (sheet.length_mm and sheet.diameter_mm and run.time_s):
        return None
    length_cm, area_cm2 = sheet.length_mm / 10, circle_area_cm2(sheet.diameter_mm)
    if sheet.head == "constant" and run.volume_ml and run.head_cm:
        return run.volume_ml * length_cm / (area_cm2 * run.head_cm * run.time_s)
    if sheet.head == "falling" and start and end and sheet.standpipe_diameter_mm:
        pipe_cm2 = circle_area_cm2(sheet.standpipe_diameter_mm)
        return pipe_cm2 * length_cm / (area_cm2 * run.time_s) * (start / end).ln()
    return None


def _check_runs(made: list[tuple[Run, RunValues]], sheet: Permeability, checks: Checks) -> None:
    middle = typical(each.permeability_cm_s for _, each in made)
    warmth = typical(run.temperature_c for run, _ in made)
    usual = USUAL_TEMPERATURE_C
    if warmth is not None and usual.holds(warmth):
        usual = Range.about(warmth, TEMPERATURE_SPREAD_C)
    for run, values in made:
        own, keys = values.permeability_cm_s, RUN_KEYS.get(sheet.head or "", ())
        if not usual.holds(run.temperature_c):
            check_usual(run, "temperature_c", usual, "°C", "unusual-temperature", checks)
        elif own and middle and not Range.about(middle, RUN_SPREAD * middle).holds(own):
            blame(
                run,
                lambda tried: _run(tried, sheet, Checks()).permeability_cm_s,
                Range.about(middle, RUN_SPREAD * middle / 2),
                "run-stands-out",
                f"this run gives {round_to(own / middle, '0.01')} times the k of the others",
                checks,
                "time_s",
                slips.readings(run, *keys),
            )
    known = {run.path: each.permeability_cm_s for run, each in made if each.permeability_cm_s}
    if known and (ratio := settled(max(known.values()) / min(known.values()))) > 2:
        checks.caution(
            "runs-disagree",
            max(known, key=lambda path: abs((known[path] / (middle or 1)).ln()))
            if middle
            else "runs",
            f"The greatest k is {round_to(ratio, '0.1')} times the least, and their mean is used. "
            "Look for a leak, or for air that is still being driven out.",
        )


def _specimen(sheet: Permeability, checks: Checks) -> dict[str, Decimal | None]:
    area = sheet.diameter_mm and circle_area_cm2(sheet.diameter_mm)
    packed, gravity = _pack(sheet, checks), sheet.specific_gravity
    keys = ("mass_g", "length_mm", "diameter_mm")
    check_rows([sheet], lambda tried: _pack(tried, Checks()), keys, Decimal(0), checks)
    voids = filled = None
    if gravity and packed.dry_density_g_ml and packed.water_content_pct is not None:
        voids = void_ratio(gravity, packed.dry_density_g_ml)
        filled = saturation(gravity, packed.water_content_pct, voids) if voids > 0 else None
        if filled is None or filled > MOST_SATURATION_PCT:
            checks.consequence(
                "over-saturated",
                "mass_g",
                "The specimen holds more water than it has voids. "
                "Check its mass, size and water content, and G.",
            )
    found = {"area_cm2": area, "void_ratio": voids if filled is not None else None}
    return vars(packed) | found | {"saturation_pct": filled}


def _pack(sheet: Permeability, checks: Checks) -> Packing:
    length, diameter = sheet.length_mm, sheet.diameter_mm
    volume = circle_area_cm2(diameter) * length / 10 if length and diameter else None
    return packing(sheet, sheet.mass_g, volume, None, checks, needed=False)
