"""An axis' limits, rules and numbers."""

import math
from collections.abc import Sequence
from decimal import Decimal

from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator

from .plots import Axis, Plot, Point

Limits = tuple[float, float]  # low, high
_FARTHEST = 1e100  # a value beyond this, or a log axis' value under its inverse, is left off


def can_show(axis: Axis, value: float) -> bool:
    return abs(value) < _FARTHEST and (not axis.log or value > 1 / _FARTHEST)


def shown(plot: Plot, points: Sequence[Point]) -> list[Point]:
    return [(x, y) for x, y in points if can_show(plot.x, x) and can_show(plot.y, y)]


def limits(axes: Axes, plot: Plot) -> tuple[Limits, Limits]:
    """Round the readings and results. Ruled lines and guides run off the edge."""
    axes.set(xscale="log" if plot.x.log else "linear", yscale="log" if plot.y.log else "linear")
    traces = (each for each in plot.traces if each.style not in ("construction", "guide"))
    points = [point for trace in traces for point in shown(plot, trace.points)]
    xs, ys = _in_view(plot.x, [x for x, _ in points]), _in_view(plot.y, [y for _, y in points])
    axes.update_datalim([(min(xs), min(ys)), (max(xs), max(ys))])
    axes.autoscale_view()
    return _from_start(plot.x, axes.get_xlim()), _from_start(plot.y, axes.get_ylim())


def at_equal_scales(x: Limits, y: Limits, width: float, height: float) -> tuple[Limits, Limits]:
    per_point = max((x[1] - x[0]) / width, (y[1] - y[0]) / height)
    return (x[0], x[0] + per_point * width), (y[0], y[0] + per_point * height)


def rules(axis: Axis, between: Limits, most: int) -> dict[float, str]:
    """Where the grid's lines stand, and the number, if any, that each has."""
    low, high = between
    decades = math.log10(high / low) if axis.log else 0
    if decades < 0.7:
        ticks = MaxNLocator(most, steps=(1, 2, 5, 10)).tick_values(low, high)
        places = -Decimal(f"{ticks[1] - ticks[0]:.1g}").adjusted()
        found = {at: _number(at, places) for at in ticks}
    else:
        named = "125" if decades < most / 2.6 else "1"
        locator = LogLocator(subs=range(1, 10) if decades < 8 else (1,), numticks=12)
        found = {
            at: _number(at, -Decimal(f"{at:.1g}").adjusted()) if f"{at:.0e}"[0] in named else ""
            for at in locator.tick_values(low, high)
        }
    return {at: text for at, text in found.items() if low <= at <= high}


def _in_view(axis: Axis, values: list[float]) -> list[float]:
    values = [each for each in (*values, *axis.reach) if can_show(axis, each)] or [1, 10]
    return values if axis.start is None else [axis.start, *(max(axis.start, v) for v in values)]


def _from_start(axis: Axis, between: Limits) -> Limits:
    return between if axis.start is None else (axis.start, between[1])


def _number(value: float, places: int) -> str:
    text = f"{value:z.{max(places, 0)}f}" if places < 8 and abs(value) < 1e8 else f"{value:z.4g}"
    return text.replace("-", "−")
