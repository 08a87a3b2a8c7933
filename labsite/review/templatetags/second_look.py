from typing import Any

from django import template

from labsite.reports import rechecks

from ..second_look import edited
from ..second_look.views import LOOKUPS

register = template.Library()


@register.inclusion_tag("review/differing_notice.html")
def differing_reports(about: str, pk: int) -> dict[str, Any]:
    return {"about": about, "pk": pk, "found": edited.differing(**{LOOKUPS[about]: pk})}


@register.inclusion_tag("review/corrected_notice.html")
def corrected_results() -> dict[str, Any]:
    return {"count": rechecks.differing().filter(decided_at=None).count()}
