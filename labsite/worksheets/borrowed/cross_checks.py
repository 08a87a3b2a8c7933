"""Runs the cross-checks of `is2720` over a sample's sheets."""

from labsite.is2720.cross_checks import CrossCheck, cross_check
from labsite.projects.models import Sample

from ..documents.storage import worked
from ..models import State, Worksheet


def of_sample(sample: Sample) -> list[CrossCheck]:
    begun = list(sample.sheets.exclude(state__in=(State.SCHEDULED, State.VOID)).order_by("pk"))
    if len(begun) < 2:
        return []
    facts = {str(sheet): sheet.method.facts(worked(sheet)) for sheet in begun if sheet.values}
    return list(cross_check(facts, undisturbed=sample.is_undisturbed))


def of_sheet(sheet: Worksheet) -> list[CrossCheck]:
    return [found for found in of_sample(sheet.sample) if str(sheet) in found.sheets]
