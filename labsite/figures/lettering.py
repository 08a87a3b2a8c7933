"""Measuring a figure's text, and setting its subscripts."""

import re
from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath

from labsite.is2720.symbols import runs

from .style import TEXT

LINE = 1.25  # the height of a line of text, in sizes of its type
#: Invisible characters that go round a subscript. matplotlib's own subscripts are mathematics,
#: which it sets letter by letter, with a parser that threads cannot share.
_LOW, _UP = "\u200b", "\u200e"
_UNPRINTABLE = re.compile(f"[\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff{_LOW}{_UP}]")


def plain(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def with_symbols(text: str) -> str:
    """One of our own labels, marked for `lower_subscripts`."""
    pieces = runs(plain(text))
    return "".join(f"{_LOW}{piece}{_UP}" if n % 2 else piece for n, piece in enumerate(pieces))


def lower_subscripts(svg: str) -> str:
    low = rf'<tspan dy="1.5" font-size="{0.75 * TEXT}">\1</tspan><tspan dy="-1.5">\2</tspan>'
    return re.sub(f"{_LOW}(.*?){_UP}([^<{_LOW}]*)", low, svg)


@lru_cache(maxsize=2048)
def width(text: str, size: float = TEXT) -> float:
    """In points, of the longest line."""
    measure, font = TextToPath().get_text_width_height_descent, FontProperties(size=size)
    return max(measure(line, font, False)[0] if line else 0 for line in plain(text).split("\n"))


def height(text: str, size: float = TEXT) -> float:
    return LINE * size * (text.count("\n") + 1)


def shortened(text: str, room: float, size: float) -> str:
    text = " ".join(plain(text).split())[:200]
    while text[1:] and (over := width(text, size) / room) > 1:
        text = f"{text[: min(int(len(text) / over), len(text) - 2)]}…"
    return text
