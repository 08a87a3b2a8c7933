"""Free swell index: IS 2720 (Part 40)."""

from dataclasses import dataclass
from decimal import Decimal
from statistics import median

from . import repeats, slips
from .checks import Checks
from .outcome import Outcome, outcome
from .reading import read
from .rounding import mean, reported_to, round_to, settled
from .schema import Row, Sheet, number, rows

__all__ = ["FreeSwell", "calculate"]

SOIL_G = Decimal(10)
SOIL_OF_BENTONITE_G = Decimal(5)  # so that a very expansive soil stays inside the cylinder
SOIL_TOLERANCE_G = Decimal("0.1")
SOAKING_H = 24
USUAL_KEROSENE_ML_G = (Decimal("0.6"), Decimal("2.5"))  # from a sand to a light kaolin
USUAL_INDEX_PCT = (-40, 400)
REPEATS_WITHIN_PCT = 10  # a cylinder's division of 1 ml, on about 10 ml


@dataclass(kw_only=True)
class Determination(Row):
    soil_g: Decimal | None = number("the mass of soil in each cylinder", above=0, preset=True)
    water_ml: Decimal | None = number("the volume of the soil in water", above=0)
    kerosene_ml: Decimal | None = number("the volume of the soil in kerosene", above=0)


@dataclass(kw_only=True)
class FreeSwell(Sheet):
    soaking_h: Decimal | None = number("the time of soaking", above=0)
    determinations: list[Determination] = rows(Determination)


def free_swell_index(water_ml: Decimal, kerosene_ml: Decimal) -> Decimal:
    """In per cent of the volume in kerosene, which swells no soil. A kaolin's can be negative."""
    return 100 * (water_ml - kerosene_ml) / kerosene_ml


def calculate(document: object) -> Outcome:
    sheet, checks = read(FreeSwell, document)
    begun = [row for row in sheet.determinations if row.begun and not row.discarded]
    if not begun:
        checks.missing("determinations", "Type the volumes of a pair of cylinders.")
    for row in begun:
        checks.need(row, "water_ml", "kerosene_ml")
    finished = {row.path: index for row in begun if (index := _index(row)) is not None}
    _check_procedure(sheet, begun, checks)
    _check_volumes(sheet, [row for row in begun if row.path in finished], finished, checks)
    index = mean(finished.values())
    values = {
        "determinations": [{"free_swell_index_pct": _index(row)} for row in sheet.determinations],
        "free_swell_index_pct": index,
    }
    return outcome(values, {"free_swell_index_pct": reported_to(index, "1")}, checks)


def _index(row: Determination) -> Decimal | None:
    if row.water_ml is None or row.kerosene_ml is None:
        return None
    return free_swell_index(row.water_ml, row.kerosene_ml)


def _is_standard(soil_g: Decimal) -> bool:
    return any(abs(soil_g - each) <= SOIL_TOLERANCE_G for each in (SOIL_G, SOIL_OF_BENTONITE_G))


def _check_procedure(sheet: FreeSwell, begun: list[Determination], checks: Checks) -> None:
    if sheet.soaking_h is not None and sheet.soaking_h < SOAKING_H:
        message = (
            f"The soil stood for {sheet.soaking_h} h, where the method takes {SOAKING_H} h or more."
        )
        checks.caution("procedure", "soaking_h", message, "Part 40")
    for row in begun:
        if row.soil_g is not None and not _is_standard(row.soil_g):
            message = (
                f"Each cylinder held {row.soil_g} g of soil, where the method takes {SOIL_G} g, "
                f"or {SOIL_OF_BENTONITE_G} g of a very expansive soil."
            )
            checks.caution("procedure", row.path_to("soil_g"), message, "Part 40")


def _fault(row: Determination) -> tuple[str, str] | None:
    """Why a finished pair of cylinders is unlike any soil's: the cell, and a sentence."""
    soil, index = row.soil_g or SOIL_G, _index(row)
    if row.kerosene_ml is None or index is None:
        return None
    least, most = (each * soil for each in USUAL_KEROSENE_ML_G)
    if not least <= row.kerosene_ml <= most and _is_standard(soil):
        usual = f"{round_to(least, '1')} to {round_to(most, '1')} ml"
        return (
            "kerosene_ml",
            f"In kerosene, {soil} g of soil settles to {usual}, not {row.kerosene_ml}.",
        )
    if not USUAL_INDEX_PCT[0] <= index <= USUAL_INDEX_PCT[1]:
        soils = "bentonite" if index > 0 else "pure kaolin"
        return "water_ml", f"An index of {round_to(index, '1')} % is beyond any soil but {soils}."
    return None


def _check_volumes(
    sheet: FreeSwell, rows: list[Determination], indices: dict[str, Decimal], checks: Checks
) -> None:
    if not rows:
        return
    least, most = min(indices.values()), max(indices.values())
    allowed = max(Decimal(REPEATS_WITHIN_PCT), min(abs(least), abs(most)) / 5)
    apart, faults = settled(most - least) > allowed, {row.path: _fault(row) for row in rows}
    found = {}
    if (apart or any(faults.values())) and len(rows) > 1:
        found = repeats.find_slips(sheet, rows, _sound_index, allowed / 2)
    blamed = list(found)
    if apart and not found and not any(faults.values()):
        middle = median(indices.values())
        blamed = [max(indices, key=lambda path: (abs(indices[path] - middle), indices[path]))]
    for row in rows:
        own = Checks()
        if fault := faults[row.path]:
            own.caution("unusual-volume", row.path_to(fault[0]), f"{fault[1]} Check the reading.")
        elif row.path in blamed:
            own.caution(
                "repeats-disagree",
                row.path,
                f"The indices run from {round_to(least, '1')} to {round_to(most, '1')} %, and their "
                "mean is used. Check the volumes.",
            )
        slips.pass_on(own, found.get(row.path), checks, of=row.path)


def _sound_index(row: Determination) -> Decimal | None:
    return None if _fault(row) or not _is_standard(row.soil_g or SOIL_G) else _index(row)
