"""Rounding by IS 2:1960: once, from the unrounded value, an exact half going to the even step."""

from collections.abc import Iterable
from decimal import ROUND_HALF_EVEN, Context, Decimal

_TO_FIGURES = {n: Context(prec=n, rounding=ROUND_HALF_EVEN) for n in range(1, 23)}
_TRUSTED_DIGITS = _TO_FIGURES[22]


def settled(value: Decimal | float) -> Decimal:
    """The value without the dust that division leaves in its last digits.

    Three thirds must add up to one before a half is told from a near half, or a value from a limit.
    """
    if isinstance(value, Decimal):
        return _TRUSTED_DIGITS.plus(value)
    return Decimal(f"{value:.13g}")


def round_to(value: Decimal | float, step: str) -> str:
    """The nearest multiple of `step`, with the step's decimals: 7.3 to "0.5" gives "7.5"."""
    size = Decimal(step)
    steps = settled(settled(value) / size).to_integral_value(ROUND_HALF_EVEN)
    decimals = max(0, -int(size.as_tuple().exponent))
    return f"{steps * size or 0:.{decimals}f}"


def significant(value: Decimal | float, figures: int) -> str:
    """The value to so many significant figures, with trailing zeros and no exponent."""
    rounded = _TO_FIGURES[figures].plus(settled(value))
    leading = rounded.adjusted() if rounded else 0
    return f"{rounded or 0:.{max(0, figures - 1 - leading)}f}"


def scientific(value: Decimal | float, figures: int) -> str:
    """The value to so many significant figures, with an exponent: "3.2e-05"."""
    mantissa, _, exponent = (
        f"{_TO_FIGURES[figures].plus(settled(value)):.{figures - 1}e}".partition("e")
    )
    return f"{mantissa}e{int(exponent) if value else 0:+03}"


def reported_to(value: Decimal | float | None, step: str) -> str | None:
    """`round_to` for a result that may not be known yet."""
    return None if value is None else round_to(value, step)


def reported_figures(value: Decimal | float | None, figures: int) -> str | None:
    """`significant` for a result that may not be known yet."""
    return None if value is None else significant(value, figures)


def mean(values: Iterable[Decimal | None]) -> Decimal | None:
    """The mean of the values that are known."""
    known = [value for value in values if value is not None]
    return sum(known, Decimal(0)) / len(known) if known else None
