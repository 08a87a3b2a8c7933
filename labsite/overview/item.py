from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from labsite.accounts.access import Request, for_staff
from labsite.equipment.models import Item
from labsite.web.pages import paged
from labsite.worksheets.models import EquipmentUse, Worksheet


@for_staff
def item(request: Request, pk: int) -> HttpResponse:
    """An item of equipment, with its calibrations and the sheets that used it."""
    item = get_object_or_404(Item, pk=pk)
    uses = EquipmentUse.objects.filter(calibration__item=item).values("sheet")
    page = paged(request, Worksheet.objects.for_lists().filter(pk__in=uses).order_by("-pk"))
    return render(
        request, "overview/item.html", {"item": item, "page": page, "today": timezone.localdate()}
    )
