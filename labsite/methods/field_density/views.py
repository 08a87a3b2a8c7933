from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_staff
from labsite.exchange.exports.services import XLSX
from labsite.projects.models import Project
from labsite.web.pages import download, paged, posted
from labsite.web.refusals import RefusalError
from labsite.worksheets.documents.storage import load
from labsite.worksheets.models import State, Worksheet

from . import services
from .figures import layer_plot
from .register import register
from .sets import by_layer, sets_in

LAYERS_TO_A_PAGE = 6


class LayerForm(forms.Form):
    layer = forms.CharField(max_length=80, error_messages={"required": "Name the layer."})


@for_staff
def earthworks(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    sets = [each for each in sets_in(project) if each.sheet.state != State.SCHEDULED]
    along = sorted(sets, key=lambda each: (not each.chainages_m, each.chainages_m[:1]))
    stretches = list(dict.fromkeys(each.sheet.sample.location for each in along))
    chosen = next((each for each in stretches if str(each.pk) == request.GET.get("stretch")), None)
    shown = [each for each in sets if chosen in (None, each.sheet.sample.location)]
    page = paged(request, list(by_layer(shown).items())[::-1], LAYERS_TO_A_PAGE)
    context = {
        "project": project,
        "stretches": stretches,
        "chosen": chosen,
        "failures": [each for each in along if each.awaits_retest],
        "unjudged": sum(each.conformity is None for each in shown),
        "page": page,
        "layers": [(name, own, layer_plot(name, own)) for name, own in page],
    }
    return render(request, "field_density/earthworks.html", context)


@for_staff
def register_xlsx(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    try:
        return download(register(project), f"{project.code}-field-density.xlsx", XLSX)
    except RefusalError as refusal:
        messages.warning(request, str(refusal))
        return redirect("earthworks", pk)


@for_staff
def next_set(request: Request, pk: int) -> HttpResponse:
    last, form = _begun(pk), LayerForm(posted(request))
    if form.is_valid():
        return redirect(services.next_set(last, form.cleaned_data["layer"], by=request.user))
    document, stretch = load(last), last.sample.location
    layer = services.layer_name(last.sample, document)
    context = {
        "last": last,
        "crumbs": [last.project],
        "document": document,
        "form": form,
        "layer": layer,
        "next_layer": services.layer_after(layer),
        "failures": [
            each
            for each in sets_in(last.project)
            if each.sheet.sample.location == stretch and each.awaits_retest
        ],
    }
    return render(request, "field_density/next_set.html", context)


@for_staff
@require_POST
def retest(request: Request, pk: int) -> HttpResponse:
    return redirect(services.retest(_begun(pk), by=request.user))


def _begun(pk: int) -> Worksheet:
    sheets = Worksheet.objects.with_sample().exclude(state=State.SCHEDULED)
    return get_object_or_404(sheets, pk=pk, method_key=services.KEY)
