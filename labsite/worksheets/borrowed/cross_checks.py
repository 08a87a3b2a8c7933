"""Runs the cross-checks of `is2720` over a sample's sheets."""

from collections import defaultdict
from collections.abc import Collection

from labsite.is2720.cross_checks import CrossCheck, Facts, cross_check
from labsite.projects.models import Sample

from ..documents.storage import outlines
from ..method import Worked
from ..method.faults import contained
from ..models import Worksheet
from ..models.sheet import TRUST


def of_sample(sample: Sample) -> list[CrossCheck]:
    return of_samples([sample])[sample]


def of_samples(samples: Collection[Sample]) -> dict[Sample, list[CrossCheck]]:
    sheets = Worksheet.objects.with_sample().filter(sample__in=samples, state__in=TRUST)
    begun = [sheet for sheet in sheets.order_by("pk") if sheet.values]
    facts: dict[Sample, dict[str, Facts]] = defaultdict(dict)
    for sheet, document in outlines(begun).items():
        worked = Worked(document, sheet.outcome, sheet.project.units)
        with contained(sheet.pk):
            facts[sheet.sample][str(sheet)] = sheet.method.facts(worked)
    return {
        sample: list(cross_check(facts[sample], undisturbed=sample.is_undisturbed))
        for sample in samples
    }
