"""A project's grid of samples by the tests that it uses, and what is done to ticked samples."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib import messages
from django.db.models import Prefetch, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize

from labsite.accounts.access import Request, for_staff
from labsite.projects.models import Project, Sample
from labsite.projects.services import samples_of
from labsite.specifications import services as specifications
from labsite.specifications.conformity import outlooks
from labsite.web.pages import number_in, paged
from labsite.worksheets.method.offerings import Offering, offering_key
from labsite.worksheets.models import State, Worksheet

from .catalogue import Catalogue, in_order
from .planning import PersonForm, give, schedule_missing


@dataclass(frozen=True)
class Cell:
    test: Offering
    sheets: Sequence[Worksheet]

    @property
    def is_free(self) -> bool:
        return all(sheet.state == State.VOID for sheet in self.sheets)

    @property
    def retested(self) -> set[int | None]:
        return {sheet.retest_of_id for sheet in self.sheets if sheet.state == State.APPROVED}


@for_staff
def project(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project.objects.select_related("client"), pk=pk)
    if request.method == "POST":
        _act(request, project)
        return redirect(request.get_full_path())
    sheets = Worksheet.objects.for_verdicts().select_related(None).order_by("pk")
    page = paged(request, samples_of(project).prefetch_related(Prefetch("sheets", sheets)))
    tests, found = _tests_used(project), outlooks(page)
    context = {
        "project": project,
        "page": page,
        "tests": tests,
        "rows": [(sample, found.get(sample.pk), _cells(sample, tests)) for sample in page],
        "catalogue": Catalogue.of_the_lab(),
        "person_form": PersonForm(),
        "specifications": project.specifications.only("name", "project"),
        "to_give": number_in(request.GET.get("specification")),
        "attachments": project.attachments.filter(sheet=None).defer("content"),
    }
    return render(request, "overview/project.html", context)


def _tests_used(project: Project) -> list[Offering]:
    sheets = Worksheet.objects.filter(sample__location__project=project)
    used = sheets.values_list("method_key", "variant").distinct()
    return in_order({offering_key(*each) for each in used})


def _cells(sample: Sample, tests: Sequence[Offering]) -> list[Cell]:
    by_test = defaultdict(list)
    for sheet in sample.sheets.all():
        by_test[sheet.offering.key].append(sheet)
    return [Cell(test, by_test[test.key]) for test in tests]


def _act(request: Request, project: Project) -> None:
    samples = Sample.objects.filter(location__project=project)
    ticked = samples
    if "every_sample" not in request.POST:
        ticked = samples.filter(pk__in=filter(None, map(number_in, request.POST.getlist("sample"))))
    action = request.POST.get("action", "schedule")
    if action == "schedule":
        _schedule(request, samples, ticked)
    elif not ticked.exists():
        messages.warning(request, "Tick the samples first.")
    elif action == "specify":
        _specify(request, project, ticked)
    else:
        person = PersonForm(request.POST).chosen()
        count = give(Worksheet.objects.filter(sample__in=ticked), person, by=request.user)
        messages.success(request, f"{count} sheet{pluralize(count)} given to {person or 'nobody'}.")


def _schedule(request: Request, samples: QuerySet[Sample], ticked: QuerySet[Sample]) -> None:
    """The cells that were ticked, and each ticked test for each ticked sample."""
    own, wanted = set(samples.values_list("pk", flat=True)), defaultdict(set)
    for pk in ticked.values_list("pk", flat=True):
        wanted[pk].update(request.POST.getlist("tests"))
    for cell in request.POST.getlist("test"):
        sample, _, key = cell.partition(":")
        if number_in(sample) in own:
            wanted[int(sample)].add(key)
    if not any(wanted.values()):
        messages.warning(request, "Tick the samples, and the tests to schedule for them.")
    elif count := len(schedule_missing(wanted, by=request.user)):
        messages.success(
            request, f"{count} test{pluralize(count)} scheduled. Open one to type its readings."
        )
    else:
        messages.warning(request, "Those samples already have those tests.")


def _specify(request: Request, project: Project, ticked: QuerySet[Sample]) -> None:
    pk = number_in(request.POST.get("specification"))
    chosen = get_object_or_404(project.specifications, pk=pk) if pk else None
    specifications.apply(chosen, ticked, project, by=request.user)
    count = ticked.count()
    judged = f"judged by {chosen}" if chosen else "without a specification"
    messages.success(request, f"{count} sample{pluralize(count, ' is,s are')} {judged}.")
