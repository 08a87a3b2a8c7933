"""Readings that can be true but seldom are: outside their usual range, or far from their like."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from statistics import median
from typing import NamedTuple, TypeVar

from . import slips
from .checks import Checks
from .schema import Cell, Node, specs

N = TypeVar("N", bound=Node)


class Range(NamedTuple):
    low: Decimal
    high: Decimal

    @classmethod
    def of(cls, low: str, high: str) -> "Range":
        return cls(Decimal(low), Decimal(high))

    @classmethod
    def about(cls, middle: Decimal, margin: Decimal) -> "Range":
        return cls(middle - margin, middle + margin)

    def holds(self, value: Decimal | None) -> bool:
        return value is not None and self.low <= value <= self.high

    def __str__(self) -> str:
        return f"{self.low} to {self.high}"


def check_usual(node: Node, key: str, usual: Range, unit: str, code: str, checks: Checks) -> None:
    """Caution a typed number that lies outside its usual range."""
    value, cell = getattr(node, key), specs(type(node))[key]
    assert isinstance(cell, Cell)
    if value is not None and not usual.holds(value):
        finding = f"{cell.name} is outside the usual {usual} {unit}".strip()
        among = slips.readings(node, key)
        blame(node, lambda tried: getattr(tried, key), usual, code, finding, checks, key, among)


def blame(
    node: N,
    measure: Callable[[N], Decimal | None],
    expected: Range,
    code: str,
    finding: str,
    checks: Checks,
    otherwise: str,
    among: Iterable[slips.Reading] | None = None,
) -> None:
    """Mark the slip that keeps `measure` from what is `expected`, or else the key `otherwise`."""
    slip = slips.find(node, lambda tried: expected.holds(measure(tried)), among)
    slips.mark(checks, code, finding, slip, node.path_to(otherwise))


def typical(values: Iterable[Decimal | None]) -> Decimal | None:
    """The median of those that are known. It takes three to tell which one is out."""
    known = [value for value in values if value is not None]
    return median(known) if len(known) >= 3 else None
