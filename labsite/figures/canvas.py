"""Drawing one `Plot` with matplotlib. Each has a `Figure` of its own, so threads share nothing."""

import io
from collections.abc import Iterator
from itertools import pairwise
from math import dist, nan
from typing import Any

from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.transforms import Bbox, IdentityTransform

from . import lettering, scales, style
from .placing import GAPS, Room
from .plots import Note, Plot, Point, Trace
from .style import SMALL_TEXT, TEXT

INCH = 72  # points, which are also the figure's dots
BELOW, ABOVE, RIGHT, ZONES = 26, 6, 9, 11  # the margins round the frame
KEY, KEY_LINE = 4.2 * SMALL_TEXT, 1.42 * SMALL_TEXT  # a legend entry's sample and gaps; its height
WHITE = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}

style.install()


class Canvas:
    def __init__(self, plot: Plot, size: tuple[float, float]) -> None:
        self.plot = plot
        self.width, height = INCH * size[0], INCH * size[1]
        self.names = {each: self._name(each) for each in plot.traces if each.label and each.points}
        under = KEY_LINE * -(-len(self.names) // self._columns()) if plot.legend == "below" else 0
        self.figure = Figure((size[0], (height + under) / INCH), dpi=INCH, frameon=False)
        FigureCanvasSVG(self.figure)
        self.axes = self.figure.add_axes((0, 0, 1, 1), facecolor="none")
        self.room = Room(self._frame(BELOW + under, height - BELOW - ABOVE))
        self._zones()
        drawn = {trace: self._trace(trace) for trace in plot.traces if trace.points}
        self._legend([drawn[trace] for trace in self.names])
        self._inset()
        for note in plot.notes:
            self._note(note)

    def svg(self) -> str:
        out = io.StringIO()
        no_metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        self.figure.savefig(out, format="svg", metadata=no_metadata)
        svg = out.getvalue()
        return lettering.lower_subscripts(svg[svg.index("<svg") :])

    def picks(self) -> Iterator[tuple[Point, tuple[str, ...], int]]:
        for trace in self.plot.traces:
            for point, values in zip(trace.points, trace.picks, strict=False):
                if values and (at := self._in_frame(point)):
                    share = (at[0] / self.width, 1 - at[1] / self.figure.bbox.height)
                    yield (float(share[0]), float(share[1])), values, trace.series

    def _frame(self, bottom: float, height: float) -> Bbox:
        """Set the axes, as far to the left as the numbers up the side allow."""
        plot, axes = self.plot, self.axes
        height -= ZONES * bool(plot.x.zones)
        x, y = scales.limits(axes, plot)
        left = 20 + max(
            (lettering.width(text, SMALL_TEXT) for text in scales.rules(plot.y, y, 7).values()),
            default=0,
        )
        left = max(left + 6 * plot.equal_scales, 36)  # most figures of a page then line up
        frame = Bbox.from_bounds(left, bottom, self.width - RIGHT - left, height)
        if plot.equal_scales:
            x, y = scales.at_equal_scales(x, y, frame.width, frame.height)
        axes.set_position(frame.transformed(self.figure.transFigure.inverted()))
        axes.set(xlim=x[::-1] if plot.x.reverse else x, ylim=y[::-1] if plot.y.reverse else y)
        across = scales.rules(plot.x, x, int(frame.width / 28))
        up = scales.rules(plot.y, y, max(7, int(height / 24)))
        self._grid(across, up, x, y)
        title = {"ha": "center", "va": "baseline", "rotation_mode": "anchor"}
        for text, at, room, turned in (
            (plot.x.label, (frame.x0 + frame.width / 2, bottom - 21), frame.width, 0),
            (plot.y.label, (9, bottom + height / 2), height + 2 * ABOVE, 90),
        ):
            size = min(TEXT, TEXT * room / (lettering.width(text) or 1))
            self._text(text, at, size=size, rotation=turned, **title)
        return frame

    def _grid(
        self, across: dict[float, str], up: dict[float, str], x: scales.Limits, y: scales.Limits
    ) -> None:
        """One line for all the rules: a report's time goes by the number of its figures' parts."""
        rules = [((at, y[0]), (at, y[1]), (nan, nan)) for at in across]
        rules += [((x[0], at), (x[1], at), (nan, nan)) for at in up]
        xs, ys = ([point[n] for rule in rules for point in rule] for n in (0, 1))
        self.axes.add_artist(Line2D(xs, ys, color=style.GRID, linewidth=0.4, zorder=1))
        numbered = [(at, text) for at, text in across.items() if text]
        while not self._fit_across(numbered):
            numbered = numbered[::2] if numbered[1:] else []
        self.axes.minorticks_off()
        self.axes.set_xticks([at for at, _ in numbered], [text for _, text in numbered])
        self.axes.set_yticks([at for at in up if up[at]], [text for text in up.values() if text])

    def _fit_across(self, numbered: list[tuple[float, str]]) -> bool:
        middles = self.axes.get_xaxis_transform().transform(
            [(at, 0) for at, _ in numbered] or [(1, 0)]
        )
        spans = sorted(
            (middle - half, middle + half)
            for (middle, _), (_, text) in zip(middles, numbered, strict=False)
            for half in [lettering.width(text, SMALL_TEXT) / 2 + 1.5]
        )
        return all(one[1] < other[0] for one, other in pairwise(spans))

    def _zones(self) -> None:
        frame, across = self.room.frame, self.axes.get_xaxis_transform()
        for start, end, name in self.plot.x.zones:
            ends = sorted(x for x, _ in across.transform([(start, 0), (end, 0)]))
            left, right = max(ends[0], frame.x0), min(ends[1], frame.x1)
            if left < right:
                top = frame.y1 + ZONES
                self._rule([(left, frame.y1), (left, top), (right, top), (right, frame.y1)])
            if lettering.width(name, SMALL_TEXT) + 2 < right - left:
                self._text(name, ((left + right) / 2, frame.y1 + 3.2), size=SMALL_TEXT, ha="center")

    def _trace(self, trace: Trace) -> Artist:
        points, pen = scales.shown(self.plot, trace.points), style.pen(trace)
        if trace.style == "band" and points:
            area = Polygon(points, facecolor=style.TINT, edgecolor=pen["color"], lw=0.6, zorder=0.5)
            return self.axes.add_artist(area)
        placed = [(x, y) for x, y in self.axes.transData.transform(points)] if points else []
        if pen["linestyle"] and placed[1:]:
            self.room.lines.append(Path(placed))
        if "marker" in pen:
            self.room.markers += placed
        whole = "marker" in pen and all(self.room.frame.padded(0.1).contains(*at) for at in placed)
        xs, ys = [x for x, _ in points], [y for _, y in points]
        return self.axes.add_artist(Line2D(xs, ys, clip_on=not whole, **pen))

    def _name(self, trace: Trace) -> str:
        """A person may have named the readings, but never a ruled line."""
        name = lettering.shortened(trace.label, min(self.width - 60, 220) - KEY, SMALL_TEXT)
        return lettering.with_symbols(name) if trace.style in ("construction", "guide") else name

    def _key_width(self) -> float:
        widths = (lettering.width(name, SMALL_TEXT) for name in self.names.values())
        return KEY + max(widths, default=0)

    def _columns(self) -> int:
        return max(1, min(len(self.names), int(self.width / self._key_width())))

    def _legend(self, handles: list[Artist]) -> None:
        names = list(self.names.values())
        if not names:
            return
        if self.plot.legend == "below":
            self.figure.legend(
                handles, names, loc="lower center", ncols=self._columns(), borderaxespad=0.2
            )
        elif box := self.room.in_a_corner(
            self._key_width() - 9, KEY_LINE * len(names), self.plot.legend
        ):
            self.axes.legend(
                handles,
                names,
                loc="center",
                bbox_to_anchor=box,
                bbox_transform=IdentityTransform(),
                frameon=True,
                fancybox=False,
                framealpha=1,
                edgecolor="none",
            )

    def _inset(self) -> None:
        text = "\n".join(self.plot.inset)
        wanted = self.plot.legend if " " in self.plot.legend else "lower left"
        size = (lettering.width(text), lettering.height(text))
        if text and (box := self.room.in_a_corner(*size, wanted)):
            self._label(text, box, on_white=True)

    def _note(self, note: Note) -> None:
        at, size = (
            self._in_frame(note.at),
            (lettering.width(note.text), lettering.height(note.text)),
        )
        if at and note.text and (box := self.room.beside(at, *size, note.side)):
            self._label(note.text, box, on_white=note.on_white or bool(note.side))
            nearest = (min(max(at[0], box.x0), box.x1), min(max(at[1], box.y0), box.y1))
            if dist(at, nearest) > 2 * GAPS[0]:
                self._rule([at, nearest])

    def _label(self, text: str, box: Bbox, *, on_white: bool) -> None:
        behind = WHITE if on_white and self.room.is_over_lines(box) else None
        for n, line in enumerate(text.split("\n")):
            self._text(line, (box.x0, box.y1 - TEXT * (0.95 + lettering.LINE * n)), bbox=behind)

    def _text(self, text: str, at: Point, **properties: Any) -> None:
        text = lettering.with_symbols(text)
        self.figure.text(*at, text, transform=IdentityTransform(), **properties)

    def _rule(self, through: list[Point]) -> None:
        xs, ys = zip(*through, strict=True)
        line = Line2D(xs, ys, color=style.FAINT, linewidth=0.5, transform=IdentityTransform())
        self.figure.add_artist(line)

    def _in_frame(self, point: Point) -> Point | None:
        if not scales.shown(self.plot, [point]):
            return None
        x, y = self.axes.transData.transform(point)
        return (x, y) if self.room.frame.padded(0.1).contains(x, y) else None
