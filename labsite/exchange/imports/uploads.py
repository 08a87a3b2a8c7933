"""An upload's life: kept, previewed as often as its owner corrects it, then imported.

`examine` and `confirm` are jobs. For a small file they are simply called.
"""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from django.db import transaction

from labsite.accounts.models import User
from labsite.jobs.models import Job
from labsite.jobs.running import Done, Progress, start
from labsite.projects.models import Project
from labsite.projects.services import require_open
from labsite.web.refusals import ConflictError
from labsite.worksheets.models import Worksheet

from ..models import Upload
from . import services
from .files.grids import require_table
from .pages.previews import Preview, preview_of
from .readings.mapping import Log
from .samples.ags_groups import is_ags
from .tables.table import Choices, unwatched

LARGE_BYTES = 2**20


@transaction.atomic
def receive(
    project: Project, sheet: Worksheet | None, name: str, content: bytes, *, by: User
) -> Job | Done:
    require_open(project)
    if sheet or not is_ags(content):
        require_table(content)
    upload = Upload.objects.create(
        project=project, sheet=sheet, name=name, content=content, size=len(content), by=by
    )
    return run(examine, upload, f"Reading {name}", choices={})


def run(work: Callable[..., Done], upload: Upload, title: str, **arguments: Any) -> Job | Done:
    if upload.size > LARGE_BYTES:
        return start(work, title, by=upload.by, upload_id=upload.pk, **arguments)
    with transaction.atomic():
        return work(by=upload.by, progress=unwatched, upload_id=upload.pk, **arguments)


def examine(*, by: User, progress: Progress, upload_id: int, choices: dict[str, Any]) -> Done:
    progress(0, "Opening the file.")
    upload = _locked(upload_id, by)
    upload.choices = choices
    upload.preview = asdict(preview_of(upload, progress))
    upload.save(update_fields=["choices", "preview"])
    return Done("", upload.get_absolute_url())


def confirm(
    *,
    by: User,
    progress: Progress,
    upload_id: int,
    start: int | None,
    overwrite_version: int | None,
    update: bool = False,
) -> Done:
    upload = _locked(upload_id, by)
    name, content, preview = upload.name, bytes(upload.content), Preview(**upload.preview)
    if not preview.found:
        raise ConflictError("The file has problems, so nothing was imported. Mend them first.")
    progress(0, "Storing what the file holds.")
    if upload.sheet:
        message = services.import_into_sheet(
            *(upload.sheet, Log(**preview.found), name, content),
            by=by,
            start=start,
            overwrite_version=overwrite_version,
        ).summary
    else:
        delivery = services.read_delivery(content, Choices(**upload.choices), progress)
        additions = services.deliver(upload.project, delivery, name, content, by=by, update=update)
        message = additions.note if additions else "The project already has all of its samples."
        if left := len(additions.changes) - len(additions.updates):
            message += f" Samples that differ from the file ({left:,}) are left as they were."
    upload.delete()
    return Done(f"{name}: {message}", upload.target.get_absolute_url())


def _locked(upload_id: int, by: User) -> Upload:
    upload = Upload.objects.select_for_update().filter(pk=upload_id, by=by).first()
    if upload is None:
        raise ConflictError("The file has already been imported or discarded.")
    return upload
