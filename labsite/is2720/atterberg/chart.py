"""The plasticity chart of IS 1498: plasticity index against liquid limit, both in per cent."""

from decimal import Decimal

A_LINE_SLOPE = Decimal("0.73")
A_LINE_ORIGIN_PCT = 20
INTERMEDIATE_PCT = (35, 50)  # liquid limits; low plasticity lies below, and high above
BORDERLINE_PCT = (4, 7)  # plasticity indices of the CL-ML band

Point = tuple[float, float]


def a_line(liquid_limit_pct: Decimal | int) -> Decimal:
    """The plasticity index that parts clays, above, from silts."""
    return A_LINE_SLOPE * (liquid_limit_pct - A_LINE_ORIGIN_PCT)


def u_line(liquid_limit_pct: Decimal | int) -> Decimal:
    """The highest plasticity index that natural soils are found to have."""
    return Decimal("0.9") * (liquid_limit_pct - 8)


def chart_group(liquid_limit_pct: Decimal, plasticity_index_pct: Decimal) -> str:
    """The group symbol. The chart alone cannot tell an organic soil from a silt."""
    low, high = INTERMEDIATE_PCT
    plasticity = "L" if liquid_limit_pct < low else "I" if liquid_limit_pct <= high else "H"
    if plasticity_index_pct < a_line(liquid_limit_pct) or plasticity_index_pct < BORDERLINE_PCT[0]:
        return f"M{plasticity}"
    return "CL-ML" if plasticity_index_pct <= BORDERLINE_PCT[1] else f"C{plasticity}"


def chart_boundaries(right_pct: int, top_pct: int) -> list[tuple[Point, Point]]:
    """The lines between the groups, each by its two ends, for a chart with these edges.

    They are the A-line, the bottom and top of the CL-ML band, and the two upright lines.
    The band starts where Ip = wL, since no soil lies to the left of that.
    """
    band = [((ip, ip), (float(A_LINE_ORIGIN_PCT + ip / A_LINE_SLOPE), ip)) for ip in BORDERLINE_PCT]
    uprights = [((limit, 0), (limit, top_pct)) for limit in INTERMEDIATE_PCT]
    foot_of_a_line = band[0][1]
    return [(foot_of_a_line, (right_pct, float(a_line(right_pct)))), *band, *uprights]
