"""Tables and figures as HTML. A template loop over thousands of cells would be too slow."""

from base64 import b64encode
from collections.abc import Sequence

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from labsite.figures.drawing import FULL_PAGE, HALF_PAGE, LARGE, THIRD_PAGE, draw
from labsite.figures.fonts import with_font
from labsite.figures.plots import Plot
from labsite.web.tags import symbols

from ..presenting.tables import Entry

register = template.Library()


@register.filter
def table_rows(rows: Sequence[Sequence[Entry]]) -> SafeString:
    return mark_safe("".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in rows))


@register.filter
def in_print(plot: Plot, alone: bool = False) -> str:
    return _data_url(draw(plot, LARGE if plot.large else FULL_PAGE if alone else HALF_PAGE))


@register.filter
def in_brief(plot: Plot, small: bool) -> str:
    return _data_url(draw(plot, THIRD_PAGE if small else HALF_PAGE))


@register.filter
def on_screen(plot: Plot) -> str:
    return _data_url(with_font(draw(plot)))


def _data_url(svg: str) -> str:
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"


def _cell(entry: Entry) -> str:
    tag = "th" if entry.kind in ("head", "label") else "td"
    span = f' colspan="{entry.span}"' if entry.span > 1 else ""
    text = symbols(entry.text) if tag == "th" else escape(entry.text)
    return f'<{tag} class="{entry.kind}{" struck" * entry.struck}"{span}>{text}</{tag}>'
