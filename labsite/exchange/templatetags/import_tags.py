from django import template

from labsite.worksheets.models import Worksheet

from ..imports.readings.mapping import readings_of

register = template.Library()


@register.filter
def takes_imports(sheet: Worksheet) -> bool:
    return readings_of(sheet.method) is not None
