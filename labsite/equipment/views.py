from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from labsite.accounts.access import Request, for_engineers, for_staff
from labsite.web.pages import form_page, paged, posted
from labsite.web.sorting import as_counted

from .batches import BATCH_KINDS
from .forms import CalibrationForm, ItemForm
from .kinds import KINDS
from .models import Item
from .services import calibrate, falling_due, save_item


@for_staff
def register(request: Request) -> HttpResponse:
    kind = request.GET.get("kind", "")
    every = Item.objects.order_by("retired", "kind", as_counted("number"), "pk")
    items = falling_due() if kind == "due" else every
    if kind in KINDS:
        items = items.filter(kind=kind)
    context = {
        "page": paged(request, items.select_related("calibration__item")),
        "kinds": KINDS,
        "kind": kind,
        "batch_kind": kind if kind in BATCH_KINDS else "can",
        "today": timezone.localdate(),
    }
    return render(request, "equipment/register.html", context)


@for_engineers
def add_item(request: Request, kind: str) -> HttpResponse:
    if kind not in KINDS:
        raise Http404
    form = ItemForm(posted(request), instance=Item(kind=kind))
    first = CalibrationForm(kind, posted(request), initial={"calibrated_on": timezone.localdate()})
    if all([form.is_valid(), first.is_valid()]):
        item = calibrate(form.instance, first.instance, by=request.user)
        messages.success(request, f"{item} is in the register.")
        return redirect(request.path if "another" in request.POST else item)
    return form_page(request, form, f"New {KINDS[kind].lower()}", second_form=first, another=True)


@for_engineers
def edit_item(request: Request, pk: int) -> HttpResponse:
    form = ItemForm(posted(request), instance=get_object_or_404(Item, pk=pk))
    if form.is_valid():
        return redirect(save_item(form.instance, by=request.user))
    return form_page(request, form, "Edit the item", crumbs=[form.instance])


@for_engineers
def add_calibration(request: Request, pk: int) -> HttpResponse:
    item = get_object_or_404(Item, pk=pk)
    form = CalibrationForm(
        item.kind, posted(request), initial={"calibrated_on": timezone.localdate()}
    )
    if form.is_valid():
        return redirect(calibrate(item, form.instance, by=request.user))
    intro = "Sheets that used an earlier calibration keep it."
    return form_page(request, form, "New calibration", crumbs=[item], intro=intro)
