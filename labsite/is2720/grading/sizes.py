"""The sizes that part the fractions (IS 1498), and those in which sieves are made."""

from decimal import Decimal

COBBLES_MM = Decimal(75)  # each fraction lies above its size
GRAVEL_MM = Decimal("4.75")
COARSE_SAND_MM = Decimal(2)
MEDIUM_SAND_MM = Decimal("0.425")
SAND_MM = Decimal("0.075")
SILT_MM = Decimal("0.002")

_MADE_IN = """
    300 200 150 125 106 100 90 80 75 63 53 50 45 40 37.5 31.5 28 26.5 25 22.4 20 19 16 14 13.2
    12.5 11.2 10 9.5 8 6.7 6.3 5.6 5 4.75 4 3.35 2.8 2.36 2 1.7 1.4 1.18 1 0.85 0.71 0.63 0.6 0.5
    0.425 0.355 0.3 0.25 0.212 0.2 0.18 0.15 0.125 0.106 0.09 0.075 0.063 0.053 0.045 0.038
"""
#: The series of IS 460, with the other sizes that British and American soil standards use.
USUAL_SIEVES_MM = frozenset(map(Decimal, _MADE_IN.split()))


def plain(number: Decimal) -> str:
    return f"{number.normalize():f}"


def size_name(size_mm: Decimal) -> str:
    """As a sieve is marked: "4.75 mm", or "425 µm"."""
    return f"{plain(size_mm)} mm" if size_mm >= 1 else f"{plain(size_mm * 1000)} µm"
