"""Does the sample pass? Its results are judged by its specification as that now stands."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from labsite.is2720.conformity import Tested, Verdict, standing
from labsite.projects.models import Sample
from labsite.worksheets.limits.verdicts import Conformity, Line, limits_of, tested
from labsite.worksheets.models import State, Worksheet

UNDER_WAY = (State.DRAFT, State.SUBMITTED)


@dataclass(frozen=True)
class Outlook:
    """What a page shows: the verdict on approved results, and where those under way are heading."""

    approved: Conformity
    heading: Conformity

    @property
    def turning(self) -> bool:
        return self.heading.verdict not in (self.approved.verdict, Verdict.PENDING)

    @property
    def lines(self) -> list[tuple[Line, Line]]:
        return list(zip(self.approved.limits, self.heading.limits, strict=True))


def judge(
    sample: Sample,
    sheets: Sequence[Worksheet],
    *,
    drafts: bool = False,
    reopened: Mapping[int, Tested] | None = None,
) -> Conformity | None:
    """`None` if the sample has no specification. It makes no query.

    `sheets` are the sample's, fetched `for_verdicts`, in any state. The approved ones count, and
    with `drafts` so do those under way. `reopened` is what `still_issued` gives.
    """
    specification = sample.specification
    if specification is None:
        return None
    tests = []
    for sheet in sorted(sheets, key=lambda sheet: sheet.pk):
        if sheet.state == State.APPROVED or (drafts and sheet.state in UNDER_WAY):
            tests.append(tested(sheet, sheet.header or {}, sheet.reported, sheet.sieved))
        elif reopened and sheet.pk in reopened:
            tests.append(reopened[sheet.pk])
    retest_of = {sheet.pk: sheet.retest_of_id for sheet in sheets}
    return Conformity.of(specification, limits_of(specification), standing(tests, retest_of))


def still_issued(sheets: Iterable[Worksheet]) -> dict[int, Tested]:
    """The reports of those that were reopened, which stand until the next are issued."""
    under_way = {sheet.pk: sheet for sheet in sheets if sheet.state in UNDER_WAY}
    reports = (
        Worksheet.objects.filter(pk__in=under_way, reports__revision__gt=0)
        .values_list("pk", "reports__document", "reports__reported", "reports__values")
        .order_by("reports__revision")
    )
    return {pk: tested(under_way[pk], *report) for pk, *report in reports}


def of_samples(samples: Iterable[Sample]) -> dict[int, Conformity]:
    """By approved results, for each that has a specification. It takes two queries at most."""
    judged = [sample for sample in samples if sample.specification_id]
    sheets = list(Worksheet.objects.for_verdicts().filter(sample__in=judged)) if judged else []
    reopened, by_sample = still_issued(sheets), defaultdict(list)
    for sheet in sheets:
        by_sample[sheet.sample_id].append(sheet)
    return {
        sample.pk: found
        for sample in judged
        if (found := judge(sample, by_sample[sample.pk], reopened=reopened))
    }


def outlooks(samples: Iterable[Sample]) -> dict[int, Outlook]:
    """For each that has a specification. Their `sheets` must be prefetched `for_verdicts`."""
    judged = {sample: list(sample.sheets.all()) for sample in samples if sample.specification_id}
    reopened, found = still_issued(sheet for sheets in judged.values() for sheet in sheets), {}
    for sample, sheets in judged.items():
        approved, heading = (
            judge(sample, sheets, reopened=reopened),
            judge(sample, sheets, drafts=True),
        )
        if approved and heading:
            found[sample.pk] = Outlook(approved, heading)
    return found
