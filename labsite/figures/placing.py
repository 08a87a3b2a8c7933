"""Finding room for labels: inside the frame, clear of each other and, if it can be, of the lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from matplotlib.path import Path
from matplotlib.transforms import Bbox

from .plots import Point

CORNERS = ("upper right", "upper left", "lower left", "lower right")
SIDES = ("ne", "se", "nw", "sw", "e", "w", "n", "s")
GAPS = (3.5, 11, 20, 32)  # points between a label and what it names; past the first, a line leads
PAD = 4


@dataclass
class Room:
    """What stands in a frame so far. Lengths are in points, from the picture's lower left."""

    frame: Bbox
    lines: list[Path] = field(default_factory=list)
    markers: list[Point] = field(default_factory=list)
    labels: list[Bbox] = field(default_factory=list)

    def in_a_corner(self, width: float, height: float, wanted: str) -> Bbox | None:
        inner = self.frame.padded(-PAD)
        return self._take(
            [
                Bbox.from_bounds(
                    inner.x1 - width if "right" in corner else inner.x0,
                    inner.y1 - height if "upper" in corner else inner.y0,
                    width,
                    height,
                )
                for corner in sorted(CORNERS, key=lambda corner: corner != wanted)
            ]
        )

    def beside(self, at: Point, width: float, height: float, wanted: str) -> Bbox | None:
        """A label that is wanted on its point, as a region's name is, may lie over lines."""
        middle = Bbox.from_bounds(at[0] - width / 2, at[1] - height / 2, width, height)
        return (None if wanted else self._take([middle])) or self._take(
            list(_around(middle, wanted))
        )

    def is_over_lines(self, box: Bbox) -> bool:
        return any(line.intersects_bbox(box, filled=False) for line in self.lines)

    def _take(self, boxes: Sequence[Bbox]) -> Bbox | None:
        """The first free box that hides nothing, else the one that hides least."""
        best, least = None, float("inf")
        for n, box in enumerate(boxes):
            farther = n // len(SIDES) * 0.6  # a label far off is worse than one on a line
            if (
                farther < least
                and self._is_free(box)
                and (cost := farther + self._hid(box)) < least
            ):
                best, least = box, cost
        if best:
            self.labels.append(best)
        return best

    def _is_free(self, box: Bbox) -> bool:
        inner = self.frame.padded(-1)
        inside = inner.contains(box.x0, box.y0) and inner.contains(box.x1, box.y1)
        return inside and not box.padded(0.5).count_overlaps(self.labels)

    def _hid(self, box: Bbox) -> float:
        lines = sum(line.intersects_bbox(box, filled=False) for line in self.lines)
        return lines + 3 * box.padded(1.5).count_contains(self.markers)


def _around(middle: Bbox, wanted: str) -> Iterator[Bbox]:
    sides = sorted(SIDES, key=lambda side: len(set(side) ^ set(wanted)))
    for gap in GAPS:
        for side in sides:
            east, north = ("e" in side) - ("w" in side), ("n" in side) - ("s" in side)
            reach = gap * (0.75 if east and north else 1.3)
            yield middle.translated(
                east * (reach + middle.width / 2), north * (reach + middle.height / 2)
            )
