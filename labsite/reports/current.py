"""A project's current reports, in the order of its samples, for all that goes to a client."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from labsite.projects.models import Project, Sample
from labsite.projects.services import samples_of
from labsite.worksheets.borrowed.classification import SoilGroup, classify_results
from labsite.worksheets.method.registry import methods

from .as_issued import Past
from .models import Report


def current_reports(project: Project) -> list[Report]:
    """A report whose sample has since been renamed keeps the name that it printed."""
    samples = {
        pk: place for place, pk in enumerate(samples_of(project).values_list("pk", flat=True))
    }
    reports, past, tests = list(Report.objects.current_in(project)), Past(samples), list(methods())
    for report in reports:
        then = past.sample(report.sheet.sample, report.issued_at)
        if _name(then) != _name(report.sheet.sample):
            report.sheet.sample = then
    return sorted(
        reports,
        key=lambda report: (
            samples[report.sheet.sample_id],
            _name(report.sheet.sample),
            tests.index(report.sheet.method_key),
        ),
    )


def by_sample(reports: Iterable[Report]) -> list[tuple[Sample, list[Report]]]:
    groups = groupby(reports, lambda each: (each.sheet.sample_id, _name(each.sheet.sample)))
    return [(own[0].sheet.sample, own) for own in (list(group) for _, group in groups)]


def _name(sample: Sample) -> tuple[str, ...]:
    return sample.place, sample.reference, sample.type, sample.client_sample_id


def soil_group(reports: Sequence[Report]) -> SoilGroup | None:
    """Of one sample, by these reports. Of a repeated test, the newest sheet counts."""
    oldest_first = sorted(reports, key=lambda report: report.sheet_id)
    return classify_results((each.sheet.method, each.reported) for each in oldest_first)
