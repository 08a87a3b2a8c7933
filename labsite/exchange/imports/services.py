"""Importing a file. Each import is one transaction, and keeps the file as it came."""

import hashlib
from typing import Any

from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.jobs.running import Progress
from labsite.projects.models import Project
from labsite.projects.services import require_open
from labsite.web.refusals import ConflictError
from labsite.worksheets.editing.services import editing, lock
from labsite.worksheets.models import Attachment, Worksheet

from .readings.mapping import Log
from .readings.merge import Merge
from .samples import sample_list
from .samples.additions import Additions
from .samples.ags import read_ags
from .samples.ags_groups import is_ags
from .samples.delivery import Delivery
from .tables.cells import label
from .tables.table import Choices, Table, unwatched


def import_into_project(
    project: Project,
    name: str,
    content: bytes,
    *,
    by: User,
    update: bool = False,
    without_depth: bool = False,
) -> dict[str, Any]:
    """Add what an AGS4 file or a sample list holds and the project lacks. Says what was added."""
    require_open(project)
    delivery = read_delivery(content, Choices(without_depth=without_depth))
    return deliver(project, delivery, name, content, by=by, update=update).as_json()


def read_delivery(
    content: bytes, choices: Choices | None = None, progress: Progress = unwatched
) -> Delivery:
    if is_ags(content):
        return read_ags(content, without_depth=bool(choices and choices.without_depth))
    return sample_list.read_sample_list(Table(content, sample_list.FIELDS, choices, progress))


def deliver(
    project: Project,
    delivery: Delivery,
    name: str,
    content: bytes,
    *,
    by: User,
    update: bool = False,
) -> Additions:
    with recording(by):
        project = Project.objects.select_for_update(no_key=True).get(pk=project.pk)
        require_open(project)
        additions = Additions(project, delivery, update=update)
        if additions:
            additions.write(by)
            _attach(project, None, name, content, additions.note, by)
    return additions


def import_into_sheet(
    sheet: Worksheet,
    log: Log,
    name: str,
    content: bytes,
    *,
    by: User,
    start: int | None = None,
    overwrite_version: int | None = None,
) -> Merge:
    """Store a file's readings from the row numbered `start`, or where they fit.

    What was typed is replaced only if the user agreed to that at the sheet's present version.
    """
    with editing(sheet, by=by) as document:
        merge = Merge(sheet.method, document, log, start)
        if merge.overwritten and overwrite_version != lock(sheet.pk).version:
            raise ConflictError(
                "The sheet has changed since the preview, so nothing was imported. Look at it again."
                if overwrite_version
                else "Nothing was imported, as it would replace what is typed. Agree to that first."
            )
        if not merge.changes_anything:
            raise ConflictError("The sheet already has these readings.")
        _attach(sheet.project, sheet, name, content, merge.summary, by)
    return merge


def _attach(
    project: Project, sheet: Worksheet | None, name: str, content: bytes, note: str, by: User
) -> None:
    Attachment.objects.create(
        project=project,
        sheet=sheet,
        name=label(name)[-200:] or "file",
        content=content,
        sha256=hashlib.sha256(content).hexdigest(),
        note=note,
        by=by,
    )
