"""A project's current reports, in the order of its samples."""

from labsite.projects.models import Project
from labsite.projects.services import samples_of
from labsite.worksheets.method.registry import methods

from .models import Report


def current_reports(project: Project) -> list[Report]:
    samples = {
        pk: place for place, pk in enumerate(samples_of(project).values_list("pk", flat=True))
    }
    tests = list(methods())
    return sorted(
        Report.objects.current_in(project),
        key=lambda report: (samples[report.sheet.sample_id], tests.index(report.sheet.method_key)),
    )
