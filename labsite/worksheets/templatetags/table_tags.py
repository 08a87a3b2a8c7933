"""Tables and figures as HTML. A template loop over thousands of cells would be too slow."""

from base64 import b64encode
from collections.abc import Sequence

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from labsite.figures.drawing import draw
from labsite.figures.frame import FULL_PAGE, HALF_PAGE
from labsite.figures.plots import Plot

from ..presenting.tables import Entry

register = template.Library()


@register.filter
def table_rows(rows: Sequence[Sequence[Entry]]) -> SafeString:
    return mark_safe("".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in rows))


@register.filter
def data_url(plot: Plot, full_page: bool = False) -> str:
    svg = draw(plot, FULL_PAGE if full_page else HALF_PAGE)
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"


def _cell(entry: Entry) -> str:
    tag = "th" if entry.kind in ("head", "label") else "td"
    span = f' colspan="{entry.span}"' if entry.span > 1 else ""
    return (
        f'<{tag} class="{entry.kind}{" struck" * entry.struck}"{span}>{escape(entry.text)}</{tag}>'
    )
