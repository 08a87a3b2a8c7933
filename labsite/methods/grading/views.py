from django.http import HttpResponse

from labsite.accounts.access import Request, for_staff

from .board import CYLINDERS, settling_cylinders


@for_staff
def cylinders(request: Request) -> HttpResponse:
    return CYLINDERS.page(request, settling_cylinders())
