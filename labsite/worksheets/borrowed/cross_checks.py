"""Runs the cross-checks of `is2720` over a sample's sheets."""

from collections import defaultdict
from collections.abc import Collection

from labsite.is2720.cross_checks import CrossCheck, Facts, cross_check
from labsite.projects.models import Sample

from ..documents.storage import headers
from ..method import Worked
from ..models import Worksheet
from ..models.sheet import TRUST


def of_sample(sample: Sample) -> list[CrossCheck]:
    return of_samples([sample])[sample]


def of_samples(samples: Collection[Sample]) -> dict[Sample, list[CrossCheck]]:
    sheets = Worksheet.objects.with_sample().filter(sample__in=samples, state__in=TRUST)
    begun = [sheet for sheet in sheets.order_by("pk") if sheet.values]
    typed = headers(begun)
    facts: dict[Sample, dict[str, Facts]] = defaultdict(dict)
    for sheet in begun:
        worked = Worked(typed.get(sheet.pk, {}), sheet.outcome, sheet.project.units)
        facts[sheet.sample][str(sheet)] = sheet.method.facts(worked)
    return {
        sample: list(cross_check(facts[sample], undisturbed=sample.is_undisturbed))
        for sample in samples
    }
