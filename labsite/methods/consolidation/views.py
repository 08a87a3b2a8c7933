from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_staff
from labsite.worksheets.models import Worksheet

from . import services
from .board import FRAMES, running_frames
from .method import METHOD


@for_staff
def frames(request: Request) -> HttpResponse:
    return FRAMES.page(request, running_frames())


@for_staff
@require_POST
def convert_pressures(request: Request, pk: int, unit: str) -> HttpResponse:
    services.convert_pressures(_sheet(pk), unit, by=request.user)
    return HttpResponse(status=204)


@for_staff
@require_POST
def plan_times(request: Request, pk: int, number: int, sequence: str) -> HttpResponse:
    services.plan_times(_sheet(pk), number, sequence, by=request.user)
    return HttpResponse(status=204)


def _sheet(pk: int) -> Worksheet:
    return get_object_or_404(Worksheet, pk=pk, method_key=METHOD.key)
