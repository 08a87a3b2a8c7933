"""How figures look. They read in black and white, and their text stays text."""

import warnings
from typing import Any

import matplotlib as mpl
from matplotlib.font_manager import fontManager

from . import fonts
from .plots import Trace

INK, FAINT, GRID, TINT = "#1c2529", "#6b777d", "#dde2e4", "#dcebec"
COLOURS = ("#0b5d66", "#9a4a12", "#3d3f8f", "#5c6b12", "#8a2151", INK)
DASHES = ("solid", (0, (5, 2)), (0, (1.2, 1.6)), (0, (6, 2, 1.2, 2)))
MARKERS = "os^Dv<>PX"
MOST_MARKERS = 60
TEXT, SMALL_TEXT = 7.0, 6.4  # points


def install() -> None:
    """Once for the process: matplotlib's settings are global, so no drawing may change them."""
    for family in fonts.FAMILIES:
        fontManager.addfont(fonts.files()[family, 400])
    # A script that none of them has is only measured here. The viewer's own fonts show it.
    warnings.filterwarnings("ignore", r"Glyph \d+ .* missing from font")
    mpl.rcdefaults()
    mpl.rcParams.update(
        {
            "svg.fonttype": "none",
            "svg.hashsalt": "soilsheet",  # the same plot gives the same bytes
            "text.parse_math": False,
            "text.color": INK,
            "font.family": list(fonts.FAMILIES),
            "font.size": TEXT,
            "axes.edgecolor": FAINT,
            "axes.linewidth": 0.6,
            "axes.xmargin": 0.07,
            "axes.ymargin": 0.07,
            "xtick.bottom": False,
            "ytick.left": False,
            "xtick.major.pad": 0,
            "ytick.major.pad": 0,
            "xtick.labelsize": SMALL_TEXT,
            "ytick.labelsize": SMALL_TEXT,
            "legend.fontsize": SMALL_TEXT,
            "legend.frameon": False,
            "legend.borderpad": 0,
            "legend.labelspacing": 0.35,
            "legend.handlelength": 2.2,
            "legend.handletextpad": 0.5,
            "legend.columnspacing": 1.5,
        }
    )


def pen(trace: Trace) -> dict[str, Any]:
    """The properties of the trace's line."""
    colour = COLOURS[trace.series % len(COLOURS)]
    dashes = DASHES[trace.series % len(DASHES)]
    every = -(-len(trace.points) // MOST_MARKERS)
    marked = {"marker": MARKERS[trace.series % len(MARKERS)], "markeredgewidth": 0, "color": colour}
    match trace.style:
        case "points":
            return marked | {"linestyle": "", "markersize": 4.4 if every == 1 else 2.7}
        case "joined":
            line = {"linestyle": dashes, "linewidth": 0.9}
            return marked | line | {"markersize": 3.7, "markevery": every}
        case "curve":
            return {"color": colour, "linestyle": dashes, "linewidth": 1.2}
        case "mark":
            return {"color": INK, "linestyle": "", "marker": "o", "markersize": 7, "mfc": "none"}
        case "discarded":
            return {"color": FAINT, "linestyle": "", "marker": "x", "markersize": 4}
        case "construction":
            return {"color": INK, "linestyle": dashes, "linewidth": 0.65}
        case "guide" | "band":
            return {"color": FAINT, "linestyle": dashes, "linewidth": 0.6}
