"""From a proving ring's divisions to force. A load cell is a ring with a constant of 1."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

import numpy as np

from . import load_curve, slips
from .checks import Check, Checks, Level
from .schema import Node, Row, choice, number, rows, text
from .units import NEWTONS_PER_KGF

ORIGIN = (Decimal(0), Decimal(0))
NOISE_DIVISIONS = 2
NOISE_SHARE = 0.01  # of the highest reading
CELL_UNDER = 50  # loads this small that are read to hundredths are forces, not divisions
TURNS = (100, 200, 250, 500, 1000, 2000, 2500)  # divisions to a turn of a dial's needles
DUST = 1e-9  # keeps a difference of exactly the noise within the noise
UNITS_PER_KGF = {"kgf": Decimal(1), "N": NEWTONS_PER_KGF, "kN": NEWTONS_PER_KGF / 1000}


@dataclass(kw_only=True)
class CertificatePoint(Row):
    divisions: Decimal | None = number("the certificate's divisions", at_least=0)
    force: Decimal | None = number("the certificate's force", at_least=0)


@dataclass(kw_only=True)
class WithProvingRing(Node):
    """For a sheet whose loads are read on a ring."""

    force_unit: str | None = choice("the unit of force", "kgf", "N", "kN")
    proving_ring_no: str = text()
    proving_ring_constant: Decimal | None = number("the proving ring constant", above=0)
    proving_ring_table: list[CertificatePoint] = rows(CertificatePoint)


@dataclass(kw_only=True)
class WithRingZero(Node):
    """For a specimen of such a sheet."""

    proving_ring_zero: Decimal | None = number("the proving ring's zero", default="0", preset=True)


@dataclass(kw_only=True)
class RingReading(Row):
    proving_ring: Decimal | None = number("the proving ring reading")


def in_kgf(force: Decimal, unit: str) -> Decimal:
    return force / UNITS_PER_KGF[unit]


@dataclass(frozen=True)
class Ring:
    """A calibration. A ring constant is a table of one step that has no end."""

    table: list[tuple[Decimal, Decimal]]  # divisions and force, rising from no deflection
    unit: str
    last_division: Decimal | None = None

    def force_kgf(self, divisions: Decimal) -> Decimal:
        step = bisect_left(self.table, (divisions,), 1, len(self.table) - 1)
        (start, low), (end, high) = self.table[step - 1], self.table[step]
        return in_kgf(low + (high - low) * (divisions - start) / (end - start), self.unit)


def calibration(sheet: WithProvingRing, checks: Checks) -> Ring | None:
    """The sheet's ring. A certificate, once begun, outranks the constant."""
    points = [point for point in sheet.proving_ring_table if point.begun and not point.discarded]
    constant, unit = sheet.proving_ring_constant, sheet.force_unit
    if not points:
        checks.need(sheet, "proving_ring_constant")
        return Ring([ORIGIN, (Decimal(1), constant)], unit) if constant and unit else None
    if "proving_ring_constant" in sheet.typed:
        checks.caution(
            "two-ring-calibrations",
            "proving_ring_constant",
            "The ring has both a constant and a certificate. The certificate is used; clear one.",
        )
    table = _certificate(points, checks)
    return Ring(table, unit, last_division=table[-1][0]) if table and unit else None


def _certificate(points: list[CertificatePoint], checks: Checks) -> list[tuple[Decimal, Decimal]]:
    """The whole table, or none of it: a point left out would bend every force near it."""
    paths = {}
    for point in points:
        checks.need(point, "divisions", "force")
        if point.divisions is not None and point.force is not None:
            paths[point.divisions, point.force] = point.path_to("force")
    if any(point.divisions is None or point.force is None for point in points):
        return []
    table = sorted({ORIGIN, *paths})
    if len(table) < 2:
        checks.missing("proving_ring_table", "Type the rest of the ring's certificate.")
        return []
    for (start, low), (end, high) in pairwise(table):
        if end == start or high <= low:
            checks.impossible(
                paths[end, high],
                f"The certificate goes from {low} at {start} divisions to {high} at {end}. "
                "Divisions and force must rise together from zero; check both rows.",
            )
            return []
    return table


def deflections(
    specimen: WithRingZero, rows: Sequence[RingReading], ring: Ring | None, checks: Checks
) -> list[Decimal | None]:
    """Each row's ring reading in divisions from the ring's zero."""
    zero = specimen.proving_ring_zero
    if zero is None or not rows:
        return [None] * len(rows)
    first = rows[0].proving_ring
    if first is not None and first != zero:
        checks.caution(
            "ring-not-zeroed",
            rows[0].path_to("proving_ring"),
            f"The ring starts at {first}, and forces count from {zero}. "
            f"If it read {first} with no load on it, type that as the ring's zero.",
        )
    found = [_deflection(rows[0], zero, ring, checks)]
    if first is not None and first < zero - NOISE_DIVISIONS:
        return [None] * len(rows)  # the zero itself is in doubt
    return found + [_deflection(row, zero, ring, checks) for row in rows[1:]]


def _deflection(
    row: RingReading, zero: Decimal, ring: Ring | None, checks: Checks
) -> Decimal | None:
    if row.proving_ring is None:
        return None
    divisions = row.proving_ring - zero
    if divisions < -NOISE_DIVISIONS:
        fault = f"reads {row.proving_ring}, which is below its zero of {zero}. Check both."
    elif ring and ring.last_division is not None and divisions > ring.last_division:
        fault = (
            f"is {divisions} divisions from its zero, and its certificate ends at "
            f"{ring.last_division}. Check the reading, or type the rest of the certificate."
        )
    else:
        return divisions
    checks.impossible(row.path_to("proving_ring"), f"The ring {fault}")
    return None


def noise(loads: Sequence[float]) -> float:
    """In divisions: a rise or fall of no more than this means nothing."""
    top = max(loads)
    is_cell = top < CELL_UNDER and any(abs(load - round(load, 1)) > DUST for load in loads)
    return max(0 if is_cell else NOISE_DIVISIONS, NOISE_SHARE * top) + DUST


def check_curve(
    rows: Sequence[RingReading],
    travel_mm: Sequence[Decimal | None],
    divisions: Sequence[Decimal | None],
    checks: Checks,
) -> None:
    """Mark the ring readings that break a specimen's curve of load against travel."""
    read = [
        (row, float(load)) for row, load in zip(rows, divisions, strict=True) if load is not None
    ]
    if not read:
        return
    values = [load for _, load in read]
    loads, band = np.array(values), noise(values)
    strays = load_curve.strays(loads, band)
    dip = load_curve.dip(loads, band)
    turn = None if dip is None else _turn(values, dip, band)
    mended = load_curve.dip(np.delete(loads, strays), band) is None
    if dip is not None and (not mended or (turn and dip in strays)):
        _mark_dip(read[dip - 1][0], read[dip][0], turn, checks)
        return
    for n in strays:
        _mark_stray(*read[n], values[n - 1 : n] + values[n + 1 : n + 2], band, checks)


def _turn(loads: Sequence[float], dip: int, band: float) -> int | None:
    """The whole turn of the dial that would carry the curve on through its dip, if one would."""
    step = abs(loads[dip - 1] - loads[max(dip - 2, 0)])
    for turn in TURNS:
        if max(loads) <= turn and 0 <= loads[dip] + turn - loads[dip - 1] <= 1.5 * step + band:
            return turn
    return None


def _mark_dip(before: RingReading, row: RingReading, turn: int | None, checks: Checks) -> None:
    remedy = f"add {turn}" if turn else "add the full turn"
    message = (
        f"The ring falls from {before.proving_ring} to {row.proving_ring}, and then rises again. "
        f"If its dial went round, {remedy} to each reading past the turn. If not, check them."
    )
    checks.add(
        Check("ring-dips", Level.CAUTION, "", row.path_to("proving_ring"), message, is_cause=True)
    )


def _mark_stray(
    row: RingReading, load: float, beside: list[float], band: float, checks: Checks
) -> None:
    zero, slack = float(row.proving_ring or 0) - load, load_curve.SPIKE * band

    def in_line(tried: RingReading) -> bool:
        return min(beside) - slack <= float(tried.proving_ring or 0) - zero <= max(beside) + slack

    slip = slips.find(row, in_line, slips.readings(row, "proving_ring"))
    finding = "the ring is far off the curve of the readings around it"
    slips.mark(checks, "ring-spike", finding, slip, row.path_to("proving_ring"))
