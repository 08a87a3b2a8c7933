"""From the proving ring's divisions to shear force (4.1)."""

from bisect import bisect_left
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from ..checks import Checks
from .box import in_kgf
from .failure import NOISE_DIVISIONS
from .sheet import CertificatePoint, Reading, Shear, Specimen

ORIGIN = (Decimal(0), Decimal(0))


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


def calibration(sheet: Shear, checks: Checks) -> Ring | None:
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
    specimen: Specimen, rows: list[Reading], ring: Ring | None, checks: Checks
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


def _deflection(row: Reading, zero: Decimal, ring: Ring | None, checks: Checks) -> Decimal | None:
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
