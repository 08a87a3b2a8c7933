from collections import Counter
from typing import Any

from django import template

from labsite.projects.models import Project
from labsite.worksheets.method.offerings import offering_key, offerings
from labsite.worksheets.models import Worksheet

from ..imports.readings.mapping import readings_of
from ..imports.samples import earlier

register = template.Library()


@register.filter
def takes_imports(sheet: Worksheet) -> bool:
    return readings_of(sheet.method) is not None


@register.inclusion_tag("imports/now_offered.html")
def now_offered(project: Project) -> dict[str, Any]:
    """An offer to schedule what an earlier import had to pass over."""
    additions = None if project.archived else earlier.now_offered(project)
    keys = (offering_key(*test) for _, *test in additions.sheets) if additions else ()
    return {"project": project, "tests": dict(Counter(offerings()[key].title for key in keys))}
