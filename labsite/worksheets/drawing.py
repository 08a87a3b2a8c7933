"""From a `Plot` to SVG. Figures read in black and white, and their text stays text."""

import io
import math
import re
import threading
import warnings
from decimal import Decimal
from functools import lru_cache
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .frame import HALF_PAGE, Frame, Size, Span
from .plots import Note, Plot, Trace

INK, FAINT, GRID = "#1c2529", "#6b777d", "#dde2e4"
COLOURS = ("#0b5d66", "#9a4a12", "#3d3f8f", "#5c6b12", "#8a2151", INK)
MARKERS = "os^Dv<>PX"
DASHES = ("-", (0, (5, 2)), (0, (1.2, 1.6)), (0, (6, 2, 1.2, 2)))
MOST_MARKERS = 60
_METADATA = ("Creator", "Date", "Format", "Type")
_FONT = re.compile(r"font-family: 'DejaVu Sans'[^;\"<>]*")

STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "soilsheet",
    "text.parse_math": False,
    "text.color": INK,
    "font.size": 7,
    "legend.fontsize": 6.2,
}

# Text is measured in matplotlib's font, but drawn by the browser or the PDF in one that has Hindi.
warnings.filterwarnings(
    "ignore", "Glyph .* missing from font|Matplotlib currently does not support"
)
_one_at_a_time = threading.Lock()  # matplotlib's settings and font cache are shared


@lru_cache(maxsize=256)
def draw(plot: Plot, size: Size = HALF_PAGE) -> str:
    frame = Frame(plot, size)
    svg = io.StringIO()
    with _one_at_a_time, mpl.rc_context(STYLE):
        figure = Figure(figsize=frame.size)
        axes = figure.add_axes(frame.box)
        _draw_frame(axes, frame)
        for trace in plot.traces:
            _draw_trace(axes, frame, trace)
        for note in plot.notes:
            _draw_note(axes, frame, note)
        _draw_inset(axes, plot)
        _draw_legend(axes, frame, plot)
        FigureCanvasSVG(figure).print_svg(svg, metadata=dict.fromkeys(_METADATA))
    return _FONT.sub("font-family: 'Soilsheet Sans', system-ui, sans-serif", svg.getvalue())


def _draw_frame(axes: Axes, frame: Frame) -> None:
    """Rules and figures are drawn as a few plain artists: tick objects cost more than all the rest."""
    axes.set_axis_off()
    axes.set(xlim=(0, 1), ylim=(0, 1))
    across, up = _ticks(frame.x, frame.size[0] * 2.2), _ticks(frame.y, 7)
    rules = [point for at, _ in across for point in ((at, 0), (at, 1), (math.nan, math.nan))]
    rules += [point for at, _ in up for point in ((0, at), (1, at), (math.nan, math.nan))]
    axes.plot([x for x, _ in rules], [y for _, y in rules], color=GRID, lw=0.4, zorder=0)
    axes.plot([0, 1, 1, 0, 0], [0, 0, 1, 1, 0], color=FAINT, lw=0.6, clip_on=False)
    inch_x, inch_y = 1 / (frame.size[0] * frame.box[2]), 1 / (frame.size[1] * frame.box[3])
    for at, label in across:
        if label:
            axes.text(at, -0.13 * inch_y, label, ha="center", size=6.5)
    for at, label in up:
        if label:
            axes.text(-0.04 * inch_x, at - 0.03 * inch_y, label, ha="right", size=6.5)
    axes.text(0.5, -0.3 * inch_y, frame.x.axis.label, ha="center")
    axes.text(
        -0.41 * inch_x, 0.5, frame.y.axis.label, ha="center", rotation=90, rotation_mode="anchor"
    )


def _ticks(span: Span, most: float) -> list[tuple[float, str]]:
    """Each rule's place along the axis, from 0 to 1, and its label if it has one."""
    if not span.axis.log:
        locator = MaxNLocator(int(most), steps=[1, 2, 5, 10])
        values = [Decimal(f"{value:.10g}") for value in locator.tick_values(span.low, span.high)]
        decimals = max(0, -(values[1] - values[0]).adjusted())
        ticks = [(float(value), f"{value:z.{decimals}f}") for value in values]
    else:
        decades = span.high - span.low
        named = range(1, 10) if decades < 0.7 else (1, 2, 5) if decades < 2.7 else (1,)
        ticks = [
            (digit * 10.0**power, f"{Decimal(digit).scaleb(power):f}" if digit in named else "")
            for power in range(math.floor(span.low), math.ceil(span.high) + 1)
            for digit in (range(1, 10) if decades < 8 else (1,))
        ]
    return [(span.share(value), label) for value, label in ticks if span.holds(value)]


def _draw_trace(axes: Axes, frame: Frame, trace: Trace) -> None:
    placed = [
        (frame.x.share(x), frame.y.share(y))
        for x, y in trace.points
        if (x > 0 or not frame.x.axis.log) and (y > 0 or not frame.y.axis.log)
    ]
    if placed:
        (line,) = axes.plot([x for x, _ in placed], [y for _, y in placed], **_look(trace))
        line.set_label(trace.label and f" {trace.label}")  # a leading "_" would hide it


def _look(trace: Trace) -> dict[str, Any]:
    colour = COLOURS[trace.series % len(COLOURS)]
    dashes = DASHES[trace.series % len(DASHES)]
    marker = {"marker": MARKERS[trace.series % len(MARKERS)], "color": colour, "mew": 0.7}
    every = math.ceil(len(trace.points) / MOST_MARKERS)
    looks: dict[str, dict[str, Any]] = {
        "points": marker | {"ls": "", "ms": 3.6 if every == 1 else 2, "zorder": 4},
        "joined": marker | {"ls": dashes, "lw": 0.9, "ms": 2.6, "markevery": every, "zorder": 3},
        "curve": {"color": colour, "ls": dashes, "lw": 1.2, "zorder": 3},
        "mark": {"color": INK, "ls": "", "marker": "o", "ms": 7, "mfc": "none", "zorder": 5},
        "discarded": {"color": FAINT, "ls": "", "marker": "x", "ms": 4, "zorder": 4},
        "construction": {"color": INK, "ls": dashes, "lw": 0.65},
        "guide": {"color": FAINT, "ls": dashes, "lw": 0.6},
    }
    return looks[trace.style]


def _draw_note(axes: Axes, frame: Frame, note: Note) -> None:
    if not frame.holds(note.at):
        return
    right = ("e" in note.side) - ("w" in note.side)
    above = ("n" in note.side) - ("s" in note.side)
    axes.annotate(
        note.text,
        (frame.x.share(note.at[0]), frame.y.share(note.at[1])),
        xytext=(5 * right, 5 * above),
        textcoords="offset points",
        ha=("center", "left", "right")[right],
        va=("center", "bottom", "top")[above],
        size=6.8,
        zorder=6,
    )


def _draw_inset(axes: Axes, plot: Plot) -> None:
    if not plot.inset:
        return
    right, upper = "right" in plot.legend, "upper" in plot.legend
    axes.text(
        0.975 if right else 0.025,
        0.96 if upper else 0.04,
        "\n".join(plot.inset),
        ha="right" if right else "left",
        va="top" if upper else "bottom",
        linespacing=1.35,
        zorder=6,
    )


def _draw_legend(axes: Axes, frame: Frame, plot: Plot) -> None:
    handles, labels = axes.get_legend_handles_labels()
    if not handles:
        return
    options: dict[str, Any] = {"labelspacing": 0.3, "handletextpad": 0.3, "handlelength": 2.4}
    if plot.legend == "below":
        options |= {"loc": "lower center", "ncols": frame.legend_columns, "borderaxespad": 0}
        axes.figure.legend(handles, labels, frameon=False, **options)
    else:
        options |= {"loc": plot.legend, "edgecolor": "none", "fancybox": False}
        axes.legend(handles, labels, framealpha=1, **options)
