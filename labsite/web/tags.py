"""Tags and filters that every template has."""

import re
from base64 import b64encode
from datetime import date, datetime

from django import template
from django.template import RequestContext
from django.urls import reverse
from django.utils import timezone
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from labsite.is2720.symbols import runs

register = template.Library()


@register.simple_tag(takes_context=True)
def link(context: RequestContext, name: str, label: str, *args: object) -> str:
    """A link that says so when it leads to the page that it is on."""
    url = reverse(name, args=args)
    current = "page" if url == context.request.path else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)


@register.filter
def symbols(label: object) -> SafeString:
    """One of our own labels, with its subscripts set low."""
    pieces = map(escape, runs(str(label)))
    return mark_safe(
        "".join(f"<sub>{each}</sub>" if n % 2 else each for n, each in enumerate(pieces))
    )


@register.filter
def finding(message: str) -> str:
    """A check's first sentence: what is wrong, without the advice that is meant for the bench."""
    return re.split(r"(?<=\.) (?=[A-Z])", message, maxsplit=1)[0]


@register.filter
def png_url(png: bytes) -> str:
    return f"data:image/png;base64,{b64encode(png).decode()}"


@register.filter
def day(value: date | None) -> str:
    """21 Dec 2026, in the lab's time zone."""
    if isinstance(value, datetime):
        value = timezone.localtime(value)
    return f"{value.day} {value:%b %Y}" if value else ""


@register.filter
def moment(value: datetime | None) -> str:
    """21 Dec 2026, 14:02, in the lab's time zone."""
    return f"{day(value)}, {timezone.localtime(value):%H:%M}" if value else ""
