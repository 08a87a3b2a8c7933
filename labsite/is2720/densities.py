"""Whether the specimens of one soil have densities that are possible, and alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median
from typing import Any

from . import slips
from .checks import Checks
from .phases import USUAL_BULK_G_ML
from .rounding import round_to
from .schema import Row

APART = Decimal("0.08")  # of the others' density
ALIKE = Decimal("0.03")


@dataclass(frozen=True)
class Weighed:
    """A specimen, the cell of its mass, and how its bulk density in g/ml is worked out."""

    row: Row
    mass_key: str
    density: Callable[[Any], Decimal | None]
    size_keys: tuple[str, ...] = ()


def is_usual(bulk_g_ml: Decimal) -> bool:
    return USUAL_BULK_G_ML[0] <= bulk_g_ml <= USUAL_BULK_G_ML[1]


def check_densities(specimens: Sequence[Weighed], checks: Checks) -> None:
    known = [
        (each, bulk)
        for each in specimens
        if not each.row.discarded and (bulk := each.density(each.row)) is not None
    ]
    usual = [bulk for _, bulk in known if is_usual(bulk)]
    typical = median(usual) if usual else None
    for specimen, bulk in known:
        finding = f"a bulk density of {round_to(bulk, '0.01')} g/ml"
        if not is_usual(bulk):
            unit = specimen.mass_key.rpartition("_")[2]
            finding = f"the mass in {unit} and the size give {finding}, which is unlike any soil"
            _mark(specimen, "unusual-density", finding, typical, checks)
        elif typical and len(usual) > 2 and abs(bulk / typical - 1) > APART:
            finding = f"it has {finding}, and the other specimens about {round_to(typical, '0.01')}"
            _mark(specimen, "densities-disagree", finding, typical, checks)


def _mark(
    specimen: Weighed, code: str, finding: str, typical: Decimal | None, checks: Checks
) -> None:
    def in_line(tried: Row) -> bool:
        bulk = specimen.density(tried) or Decimal(0)
        return abs(bulk / typical - 1) <= ALIKE if typical else is_usual(bulk)

    row = specimen.row
    among = slips.readings(row, specimen.mass_key, *specimen.size_keys)
    slip = slips.find(row, in_line, among) if typical or specimen.size_keys else None
    slips.mark(checks, code, finding, slip, row.path_to(specimen.mass_key))
