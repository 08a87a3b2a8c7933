"""Routes for files in and out of a project."""

from contextlib import suppress
from typing import Any

from django.http import HttpResponse
from ninja import Router, Status

from labsite.projects.models import Project
from labsite.web.pages import download

from ..exports.services import project_ags
from ..imports.files.text import FileError, require_size
from ..imports.services import import_into_project
from .answers import Added, a_file, answers, found
from .auth import TokenRequest

MULTIPART_FRAMING_BYTES = 2**16
_UPLOAD = {
    "type": "object",
    "required": ["file"],
    "properties": {"file": {"type": "string", "format": "binary"}},
}

router = Router(tags=["Files"])


@router.post(
    "projects/{int:id}/import",
    response=answers(Added, 201),
    # Declared as an argument, the file would be read before its size could be refused.
    openapi_extra={
        "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _UPLOAD}}}
    },
)
def import_file(
    request: TokenRequest, id: int, update: bool = False, without_depth: bool = False
) -> Status[dict[str, Any]]:
    """AGS4 or a sample list.

    Samples that the project has are corrected only with `update`, and rows that give no depth
    are brought in only with `without_depth`.
    """
    project = found(Project.objects.all(), id)
    with suppress(ValueError):  # Django reads nothing of a body whose length is no number
        require_size(int(request.headers.get("Content-Length", "")) - MULTIPART_FRAMING_BYTES)
    files = request.FILES.getlist("file")
    if len(files) != 1:
        raise FileError("Send one file, as the part named “file” of multipart/form-data.")
    (file,) = files
    require_size(file.size or 0)
    added = import_into_project(
        project,
        file.name or "",
        file.read(),
        by=request.auth,
        update=update,
        without_depth=without_depth,
    )
    return Status(201, added)


@router.get(
    "projects/{int:id}/export.ags",
    response=answers(None),
    summary="Export AGS4",
    openapi_extra=a_file("text/plain"),
)
def export_ags(request: TokenRequest, id: int) -> HttpResponse:
    """The approved results. 422 if there are none."""
    return download(*project_ags(found(Project.objects.all(), id)))
