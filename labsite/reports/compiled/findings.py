"""What a sample's reports say of it, taken together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from labsite.is2720.conformity import Tested, standing
from labsite.is2720.phases import dry_density
from labsite.is2720.rounding import round_to, settled, significant
from labsite.projects.models import Sample
from labsite.specifications.conformity import of_samples
from labsite.worksheets.borrowed.classification import SoilGroup
from labsite.worksheets.limits.verdicts import Conformity
from labsite.worksheets.method import Result
from labsite.worksheets.models import Worksheet

from ..current import by_sample, soil_group
from ..models import Report


@dataclass(frozen=True)
class Findings:
    sample: Sample
    results: dict[Report, list[Result]]
    soil: SoilGroup | None
    conformity: Conformity | None


def findings(reports: Sequence[Report]) -> list[Findings]:
    """`reports` are in the order of their samples. A retest takes the place of what it repeats."""
    samples = {report.sheet.sample for report in reports}
    retests = Worksheet.objects.filter(sample__in=samples, retest_of__isnull=False)
    tests = [Tested(report.sheet_id, report.sheet.method_key, {}) for report in reports]
    stand = {test.sheet for test in standing(tests, dict(retests.values_list("pk", "retest_of")))}
    verdicts = of_samples(samples)
    return [
        Findings(sample, _results(sample, own), soil_group(own), verdicts.get(sample.pk))
        for sample, own in by_sample(each for each in reports if each.sheet_id in stand)
    ]


def _results(sample: Sample, reports: Sequence[Report]) -> dict[Report, list[Result]]:
    results = {
        report: [each for each in report.sheet.method.summary(report.worked) if each.text]
        for report in reports
    }
    for report in reports if sample.is_undisturbed else ():
        known = {each.symbol for own in results.values() for each in own}
        results[report][:0] = [each for each in _as_found(report) if each.symbol not in known]
    return results


def _as_found(report: Report) -> Iterator[Result]:
    """An undisturbed sample's state is that of the first specimens that were cut from it."""
    facts = report.sheet.method.facts(report.worked)
    water, bulk = facts.natural_water_content_pct, facts.bulk_density_g_ml
    if water is not None:
        yield Result("Water content", significant(water, 2), "%", "w")
    if bulk is not None:
        yield Result("Bulk density", round_to(bulk, "0.01"), "g/ml", "γ")
    if bulk is not None and water is not None:
        dry = dry_density(settled(bulk), settled(water))
        yield Result("Dry density", round_to(dry, "0.01"), "g/ml", "γd")
