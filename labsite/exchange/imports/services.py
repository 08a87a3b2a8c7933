"""Importing a file. Each import is one transaction, and keeps the file as it came."""

import hashlib
from typing import Any

from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.projects.models import Project
from labsite.projects.services import require_open
from labsite.worksheets.models import Attachment, Worksheet

from . import sample_list
from .ags import is_ags, read_ags
from .delivery import Delivery
from .into_project import Additions
from .table import Table
from .values import label


def import_into_project(project: Project, name: str, content: bytes, *, by: User) -> dict[str, Any]:
    """Add what an AGS4 file or a sample list holds and the project lacks. Says what was added."""
    require_open(project)
    if is_ags(content):
        delivery = read_ags(content)
    else:
        delivery = sample_list.read_sample_list(Table(content, sample_list.FIELDS))
    return deliver(project, delivery, name, content, by=by).as_json()


def deliver(
    project: Project, delivery: Delivery, name: str, content: bytes, *, by: User
) -> Additions:
    with recording(by):
        project = Project.objects.select_for_update(no_key=True).get(pk=project.pk)
        require_open(project)
        additions = Additions(project, delivery)
        if additions:
            additions.write()
            note = f"Added {additions}."
            if others := [f"{test.name} ({test.count:,})" for test in additions.not_offered]:
                note += f" Scheduled, but not offered here: {', '.join(others)}."
            _attach(project, None, name, content, note, by)
    return additions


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
