"""A `Plot` as SVG, drawn once for each size and then remembered."""

from dataclasses import dataclass
from functools import lru_cache

from .plots import Plot, Point

Size = tuple[float, float]  # inches, without a legend below
HALF_PAGE: Size = (3.6, 2.38)  # four pairs fill a page
THIRD_PAGE: Size = (2.7, 1.85)  # printed a little smaller
FULL_PAGE: Size = (7.2, 2.75)
LARGE: Size = (7.2, 4.3)


@dataclass(frozen=True)
class Pick:
    """A point that can be picked, as shares of the picture from its left and from its top."""

    at: Point
    values: tuple[str, ...]
    series: int


@dataclass(frozen=True)
class Picture:
    svg: str
    picks: tuple[Pick, ...]


def draw(plot: Plot, size: Size = HALF_PAGE) -> str:
    return picture(plot, size).svg


@lru_cache(maxsize=256)
def picture(plot: Plot, size: Size) -> Picture:
    from .canvas import Canvas  # matplotlib is slow to import, and most commands draw nothing

    canvas = Canvas(plot, size)
    return Picture(canvas.svg(), tuple(Pick(*each) for each in canvas.picks()))
