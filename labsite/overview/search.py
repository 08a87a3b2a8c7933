import re

from django.db.models import Q, QuerySet
from django.db.models.functions import Length
from django.http import HttpResponse
from django.shortcuts import redirect, render

from labsite.accounts.access import Request, for_staff
from labsite.equipment.kinds import KINDS
from labsite.equipment.models import Item
from labsite.projects.keywords import matching
from labsite.projects.models import Project, Sample
from labsite.reports.models import Compilation, Report
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import Worksheet

SHOWN = 20


@for_staff
def search(request: Request) -> HttpResponse:
    """Finds by words, or goes straight to a sheet, sample or report that is named by its number."""
    query = request.GET.get("q", "").replace("\x00", "").strip()[:200]
    query = re.sub(r",? revision \d+$", "", query, flags=re.IGNORECASE)  # as a report is named
    if named := _named(query):
        return redirect(named)
    words = query.casefold().split()
    tests = {
        word: [key for key, each in methods().items() if _is_named(word, each.title)]
        for word in words
    }
    about_sample = " ".join(word for word in words if not tests[word])
    samples = matching(Sample.objects.select_related("location__project"), about_sample or query)
    found = list(samples.order_by("-pk")[: SHOWN + 1])
    sheets = Worksheet.objects.for_lists().order_by("-pk")
    wanted = [key for keys in tests.values() for key in keys]
    sheets = sheets.filter(method_key__in=wanted) if wanted else sheets
    sheets = sheets.filter(sample__in=found[:SHOWN]) if about_sample or not wanted else sheets
    context = {
        "query": query,
        "projects": matching(Project.objects.select_related("client"), query).order_by("-pk")[
            :SHOWN
        ],
        "samples": found[:SHOWN],
        "more": len(found) > SHOWN,
        "sheets": sheets[:SHOWN],
        "reports": [*_compilations(query)[:SHOWN], *_reports(query)[:SHOWN]],
        "items": _equipment(words)[:SHOWN],
    }
    return render(request, "overview/search.html", context)


def _reports(query: str) -> QuerySet[Report]:
    """By any part of a number. The two inner queries read only their indexes, not the reports."""
    reports = Report.objects.listed().select_related("sheet__sample__location__project")
    if not re.search(r"\d", query):
        return reports.none()
    numbers = Report.objects.filter(number__icontains=query).order_by("-number")
    ulrs = Report.objects.exclude(ulr="").filter(ulr__icontains=query).order_by("-ulr")
    return reports.filter(
        Q(number__in=list(numbers.values_list("number", flat=True)[:SHOWN]))
        | (Q(ulr__in=list(ulrs.values_list("ulr", flat=True)[:SHOWN])) & ~Q(ulr=""))
    )


def _compilations(query: str) -> QuerySet[Compilation]:
    found = Compilation.objects.listed().select_related("project", "sample__location")
    numbered = Q(number__icontains=query) | Q(ulr__icontains=query)
    return found.filter(numbered) if re.search(r"\d", query) else found.none()


def _equipment(words: list[str]) -> QuerySet[Item]:
    """Every word must begin a word of the item's kind, or be in its number or description."""
    items = Item.objects.select_related("calibration__item") if words else Item.objects.none()
    for word in words[:8]:
        kinds = [kind for kind, name in KINDS.items() if f" {word}" in f" {name.casefold()}"]
        items = items.filter(
            Q(kind__in=kinds) | Q(number__icontains=word) | Q(description__icontains=word)
        )
    return items.order_by("retired", Length("number"), "kind", "number")


def _is_named(word: str, title: str) -> bool:
    return len(word) > 3 and any(part.startswith(word) for part in title.casefold().split())


def _named(query: str) -> Worksheet | Sample | None:
    if match := re.fullmatch(r"W-?([0-9]{1,12})", query, re.IGNORECASE):
        return Worksheet.objects.filter(pk=match[1]).first()
    # Clients often call their own samples S-1, so a lab number wins only if no sample is so called.
    if (match := re.fullmatch(r"S-?([0-9]{1,12})", query, re.IGNORECASE)) and not matching(
        Sample.objects.all(), query
    ).exists():
        return Sample.objects.filter(pk=match[1]).first()
    spellings = {query, query.upper()} - {""}
    reports = Report.objects.listed().filter(
        Q(number__in=spellings) | (Q(ulr__in=spellings) & ~Q(ulr=""))
    )
    return next((report.sheet for report in reports), None)
