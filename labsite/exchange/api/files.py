"""Routes for files in and out of a project or a sheet."""

from contextlib import suppress
from typing import Any

from django.http import HttpResponse
from ninja import Router, Status
from pydantic import PositiveInt

from labsite.projects.models import Project
from labsite.web.pages import download
from labsite.worksheets.models import Worksheet

from ..exports.services import project_ags
from ..imports.files.text import FileError, require_size
from ..imports.readings.mapping import require_readings
from ..imports.services import import_into_project, import_into_sheet
from ..imports.tables.table import Table
from .answers import Added, Imported, a_file, answers, found
from .auth import TokenRequest

MULTIPART_FRAMING_BYTES = 2**16
_PARTS = {
    "type": "object",
    "required": ["file"],
    "properties": {"file": {"type": "string", "format": "binary"}},
}
# Declared as an argument, the file would be read before its size could be refused.
_UPLOAD = {
    "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _PARTS}}}
}

router = Router(tags=["Files"])


@router.post("projects/{int:id}/import", response=answers(Added, 201), openapi_extra=_UPLOAD)
def import_file(
    request: TokenRequest, id: int, update: bool = False, without_depth: bool = False
) -> Status[dict[str, Any]]:
    """AGS4 or a sample list.

    Samples that the project has are corrected only with `update`, and rows that give no depth
    are brought in only with `without_depth`.
    """
    project = found(Project.objects.all(), id)
    added = import_into_project(
        project, *_file_of(request), by=request.auth, update=update, without_depth=without_depth
    )
    return Status(201, added)


@router.post("worksheets/{int:id}/import", response=answers(Imported, 201), openapi_extra=_UPLOAD)
def import_readings(
    request: TokenRequest,
    id: int,
    start: PositiveInt | None = None,
    overwrite_version: int | None = None,
) -> Status[dict[str, Any]]:
    """A table of readings, from the stage or specimen numbered `start`, or else where they fit.

    409 if that would replace typed readings, unless `overwrite_version` is the sheet's version.
    """
    sheet = found(Worksheet.objects.with_sample(), id)
    readings = require_readings(sheet.method)
    name, content = _file_of(request)
    table = Table(content, readings.fields)
    merge = import_into_sheet(
        *(sheet, readings.read(table), name, content),
        by=request.auth,
        start=start,
        overwrite_version=overwrite_version,
    )
    return Status(201, {"summary": merge.summary, "notes": table.notes + merge.notes})


@router.get(
    "projects/{int:id}/export.ags",
    response=answers(None),
    summary="Export AGS4",
    openapi_extra=a_file("text/plain"),
)
def export_ags(request: TokenRequest, id: int) -> HttpResponse:
    """The approved results. 422 if there are none."""
    return download(*project_ags(found(Project.objects.all(), id)))


def _file_of(request: TokenRequest) -> tuple[str, bytes]:
    with suppress(ValueError):  # Django reads nothing of a body whose length is no number
        require_size(int(request.headers.get("Content-Length", "")) - MULTIPART_FRAMING_BYTES)
    files = request.FILES.getlist("file")
    if len(files) != 1:
        raise FileError("Send one file, as the part named “file” of multipart/form-data.")
    (file,) = files
    require_size(file.size or 0)
    return file.name or "", file.read()
