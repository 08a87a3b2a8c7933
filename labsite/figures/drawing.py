"""From a `Plot` to SVG. Figures read in black and white, and their text stays text.

A report may hold dozens of figures, and the PDF's time goes by the number of elements. So the SVG is
written directly, with all of a trace's markers in one path.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from html import escape

from .frame import HALF_PAGE, LEGEND_LINE, Frame, Size
from .plots import Note, Plot, Point, Trace

INK, FAINT, GRID = "#1c2529", "#6b777d", "#dde2e4"
COLOURS = ("#0b5d66", "#9a4a12", "#3d3f8f", "#5c6b12", "#8a2151", INK)
DASHES = ((), (5, 2), (1.2, 1.6), (6, 2, 1.2, 2))  # in widths of the line
MOST_MARKERS = 60

#: Outlines about (0, 0), of radius about 1. The first marker, with none, is a circle.
_PLUS = ((0.4, 0.4), (1.2, 0.4), (1.2, -0.4), (0.4, -0.4), (0.4, -1.2), (-0.4, -1.2))
_PLUS_ALL_ROUND = (*_PLUS, *((-x, -y) for x, y in _PLUS))
MARKERS: Sequence[Sequence[Point]] = (
    (),
    ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    ((0, -1.3), (1.2, 0.9), (-1.2, 0.9)),
    ((0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)),
    ((0, 1.3), (1.2, -0.9), (-1.2, -0.9)),
    ((-1.3, 0), (0.9, 1.2), (0.9, -1.2)),
    ((1.3, 0), (-0.9, 1.2), (-0.9, -1.2)),
    _PLUS_ALL_ROUND,
    tuple((0.7 * (x - y), 0.7 * (x + y)) for x, y in _PLUS_ALL_ROUND),
)

# Lengths are in points, from the top left.
INCH = 72
TEXT, SMALL_TEXT = 7.0, 6.4
LETTER = 0.52 * SMALL_TEXT  # about the mean width of one
KEY = 17  # the sample of a trace in the legend, with its gap
PAD = 5
CORNERS = ("upper right", "upper left", "lower left", "lower right")
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


@lru_cache(maxsize=256)
def draw(plot: Plot, size: Size = HALF_PAGE) -> str:
    return "".join(_Drawing(plot, Frame(plot, size)).elements())


class _Drawing:
    def __init__(self, plot: Plot, frame: Frame) -> None:
        self.plot, self.frame = plot, frame
        self.width, self.height = (INCH * inches for inches in frame.size)
        left, bottom, width, height = frame.box
        self.left, self.right = left * self.width, (left + width) * self.width
        self.top, self.bottom = (1 - bottom - height) * self.height, (1 - bottom) * self.height

    def elements(self) -> Iterator[str]:
        width, height = f"{self.width:.1f}", f"{self.height:.1f}"
        box = _path([self._corner(each) for each in CORNERS]) + "Z"
        yield (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width} {height}" fill="{INK}" font-size="{SMALL_TEXT}" '
            "font-family=\"'Soilsheet Sans', system-ui, sans-serif\">"
        )
        yield from self._axes()
        yield _stroke(box, FAINT, 0.6)
        yield f'<clipPath id="axes"><path d="{box}"/></clipPath><g clip-path="url(#axes)">'
        traces = [(trace, self._placed(trace.points)) for trace in self.plot.traces]
        yield from (_line(trace, placed) for trace, placed in traces)
        yield "</g>"
        for trace, placed in traces:
            yield _markers(trace, [each for each in placed if self._holds(each)])
        for note in self.plot.notes:
            yield from self._note(note)
        yield from self._legend()
        yield from self._inset()
        yield "</svg>"

    def _placed(self, points: Iterable[Point]) -> list[Point]:
        x_log, y_log = self.plot.x.log, self.plot.y.log
        shown = ((x, y) for x, y in points if (x > 0 or not x_log) and (y > 0 or not y_log))
        return [(x * self.width, y * self.height) for x, y in map(self.frame.place, shown)]

    def _holds(self, at: Point) -> bool:
        return self.left - 1 < at[0] < self.right + 1 and self.top - 1 < at[1] < self.bottom + 1

    def _corner(self, corner: str, width: float = 0, height: float = 0, pad: float = 0) -> Point:
        """The top left of a box that stands in this corner of the axes."""
        return (
            self.right - pad - width if "right" in corner else self.left + pad,
            self.top + pad if "upper" in corner else self.bottom - pad - height,
        )

    def _axes(self) -> Iterator[str]:
        left, right, top, bottom = self.left, self.right, self.top, self.bottom
        across = [
            (left + at * (right - left), label)
            for at, label in self.frame.x.ticks(int(self.frame.size[0] * 2.2))
        ]
        up = [(bottom - at * (bottom - top), label) for at, label in self.frame.y.ticks(7)]
        rules = [((x, top), (x, bottom)) for x, _ in across]
        rules += [((left, y), (right, y)) for y, _ in up]
        yield _stroke("".join(map(_path, rules)), GRID, 0.4)
        yield from (_text(label, (x, bottom + 9.5), "middle") for x, label in across)
        yield from (_text(label, (left - 3, y + 2.2), "end") for y, label in up)
        yield _text(self.plot.x.label, ((left + right) / 2, bottom + 21.5), "middle", TEXT)
        turned = _text(self.plot.y.label, (-(top + bottom) / 2, left - 29.5), "middle", TEXT)
        yield f'<g transform="rotate(-90)">{turned}</g>'

    def _note(self, note: Note) -> Iterator[str]:
        if not self.frame.holds(note.at):
            return
        ((x, y),), lines = self._placed([note.at]), note.text.split("\n")
        right = ("e" in note.side) - ("w" in note.side)
        above = ("n" in note.side) - ("s" in note.side)
        top = y - PAD * above - len(lines) * 1.2 * TEXT * (1 + above) / 2
        if note.on_white:
            width, height = 0.52 * TEXT * max(map(len, lines)), len(lines) * 1.2 * TEXT
            yield _white(x + PAD * right - width * (1 - right) / 2, top, width, height)
        yield from _lines(lines, (x + PAD * right, top), ("middle", "start", "end")[right])

    def _inset(self) -> Iterator[str]:
        corner = self.plot.legend if self.plot.legend in CORNERS else "lower left"
        at = self._corner(corner, height=len(self.plot.inset) * 1.2 * TEXT, pad=PAD)
        yield from _lines(self.plot.inset, at, "end" if "right" in corner else "start")

    def _legend(self) -> Iterator[str]:
        named = [trace for trace in self.plot.traces if trace.label and trace.points]
        if not named:
            return
        line, widest = LEGEND_LINE * INCH, KEY + LETTER * max(len(each.label) for each in named)
        if self.plot.legend == "below":
            columns = min(self.frame.legend_columns, len(named))
            width = min(widest + 2 * PAD, self.width / columns)
            left, top = (self.width - columns * width) / 2, self.bottom + 26.5
        else:
            columns, width, height = 1, min(widest, self.right - self.left), line * len(named)
            left, top = self._legend_corner(width, height)
            yield _white(left, top, width, height)
        room = round((width - KEY) / LETTER)
        for n, trace in enumerate(named):
            x, y = left + width * (n % columns), top + line * (n // columns + 0.5)
            label = trace.label if len(trace.label) <= room else f"{trace.label[: room - 1]}…"
            yield _line(trace, [(x, y), (x + KEY - 3, y)])
            yield _markers(trace, [(x + KEY / 2 - 1.5, y)])
            yield _text(label, (x + KEY, y + 2.2))

    def _legend_corner(self, width: float, height: float) -> Point:
        """The corner asked for, else the one that hides the fewest points."""
        placed = [at for trace in self.plot.traces for at in self._placed(trace.points)]
        corners = [self.plot.legend] if self.plot.legend in CORNERS else CORNERS
        return min(
            (self._corner(corner, width, height, PAD) for corner in corners),
            key=lambda at: sum(0 < x - at[0] < width and 0 < y - at[1] < height for x, y in placed),
        )


def _line(trace: Trace, placed: Sequence[Point]) -> str:
    own = COLOURS[trace.series % len(COLOURS)]
    pens = {
        "joined": (own, 0.9),
        "curve": (own, 1.2),
        "construction": (INK, 0.65),
        "guide": (FAINT, 0.6),
    }
    if trace.style not in pens or len(placed) < 2:
        return ""
    return _stroke(_path(placed), *pens[trace.style], DASHES[trace.series % len(DASHES)])


def _markers(trace: Trace, placed: Sequence[Point]) -> str:
    if not placed or trace.style in ("curve", "construction", "guide"):
        return ""
    if trace.style == "mark":
        return _stroke("".join(_outline((), at, 3.5) for at in placed), INK, 1)
    if trace.style == "discarded":
        crosses = (f"M{x - 2:.1f} {y - 2:.1f}l4 4m0 -4l-4 4" for x, y in placed)
        return _stroke("".join(crosses), FAINT, 1)
    every = math.ceil(len(placed) / MOST_MARKERS)
    if trace.style == "joined":
        placed, radius = placed[::every], 1.7
    else:
        radius = 2.1 if every == 1 else 1.3
    outlines = (_outline(MARKERS[trace.series % len(MARKERS)], at, radius) for at in placed)
    return f'<path d="{"".join(outlines)}" fill="{COLOURS[trace.series % len(COLOURS)]}"/>'


def _outline(corners: Sequence[Point], at: Point, radius: float) -> str:
    x, y = at
    if corners:
        return _path([(x + radius * dx, y + radius * dy) for dx, dy in corners]) + "Z"
    across, bulge = f"{2 * radius:.1f}", f"{4 * radius / 3:.1f}"  # two curves make a circle
    return (
        f"M{x - radius:.1f} {y:.1f}c0 {bulge} {across} {bulge} {across} 0"
        f"c0 -{bulge} -{across} -{bulge} -{across} 0Z"
    )


def _white(left: float, top: float, width: float, height: float) -> str:
    return f'<path d="M{left:.1f} {top:.1f}h{width:.1f}v{height:.1f}H{left:.1f}Z" fill="#fff"/>'


def _path(placed: Sequence[Point]) -> str:
    return "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in placed)


def _stroke(path: str, colour: str, width: float, dashes: Sequence[float] = ()) -> str:
    lengths = " ".join(f"{width * each:.2f}" for each in dashes)
    dashed = f' stroke-dasharray="{lengths}"' if dashes else ""
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}"{dashed}/>'


def _lines(lines: Sequence[str], top: Point, anchor: str) -> Iterator[str]:
    for n, line in enumerate(lines):
        yield _text(line, (top[0], top[1] + TEXT * (0.95 + 1.2 * n)), anchor, TEXT)


def _text(text: str, at: Point, anchor: str = "start", size: float = SMALL_TEXT) -> str:
    if not text:
        return ""
    return (
        f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" text-anchor="{anchor}" font-size="{size}">'
        f"{escape(_NOT_XML.sub(' ', text), quote=False)}</text>"
    )
