from django import template

from labsite.projects.models import Project

from ..method.registry import methods
from ..models import Worksheet

register = template.Library()


@register.filter
def method_tabs(project: Project) -> list[tuple[str, str]]:
    """The label and URL name of each page that the project's tests add to it."""
    sheets = Worksheet.objects.filter(sample__location__project=project)
    return [
        page
        for key, method in methods().items()
        if method.project_pages and sheets.filter(method_key=key).exists()
        for page in method.project_pages.items()
    ]
