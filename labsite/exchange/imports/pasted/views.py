from dataclasses import asdict

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST
from pydantic import BaseModel, Field

from labsite.accounts.access import Request, for_staff
from labsite.worksheets.models import Worksheet
from labsite.worksheets.views.live import body_of

from .block import read_block
from .names import Line


class Paste(BaseModel):
    series: str
    lines: list[Line] = Field(max_length=100)
    cells: list[list[str]]


@for_staff
@require_POST
def headings(request: Request, pk: int) -> HttpResponse:
    """Says how the block would be read. The page saves it, as it does any other edit."""
    sheet, paste = get_object_or_404(Worksheet.objects.for_lists(), pk=pk), body_of(request, Paste)
    headed = read_block(sheet.method, paste.series, paste.lines, paste.cells)
    return JsonResponse({"headed": headed and asdict(headed)})
