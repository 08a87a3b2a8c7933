"""Tests that a project's schedules asked for before they were offered here."""

import re
from functools import lru_cache

from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.projects.models import Project
from labsite.projects.services import require_open
from labsite.worksheets.models import Attachment

from ..files.text import FileError
from ..schedule import methods_for, tests_in
from .additions import NOT_OFFERED, Additions
from .ags import read_ags
from .delivery import Delivery

_COUNTED = re.compile(r"(.+?) \([\d,]+\)(?:, |\.$)", re.S)


def now_offered(project: Project) -> Additions | None:
    """The sheets that its samples still lack. A file's note says which tests it had to pass over."""
    files = project.attachments.filter(sheet=None, note__contains=NOT_OFFERED)
    waiting = Delivery()
    for pk, sha256, note in files.values_list("pk", "sha256", "note"):
        names = _COUNTED.findall(note.partition(NOT_OFFERED)[2])
        if offered := frozenset(name for name in names if methods_for(name)):
            asked = _asked_for(pk, sha256, offered)
            waiting.samples |= asked.samples
            waiting.schedule += asked.schedule
    if not waiting.schedule:
        return None
    additions = Additions(project, waiting, only_tests=True)
    return additions if additions.sheets else None


def schedule_now_offered(project: Project, *, by: User) -> int:
    with recording(by):
        project = Project.objects.select_for_update(no_key=True).get(pk=project.pk)
        require_open(project)
        if not (additions := now_offered(project)):
            return 0
        additions.write(by)
    return len(additions.sheets)


@lru_cache(maxsize=16)  # a project's page asks each time, and an attached file never changes
def _asked_for(pk: int, sha256: str, names: frozenset[str]) -> Delivery:
    content = bytes(Attachment.objects.get(pk=pk, sha256=sha256).content)
    try:
        delivery = read_ags(content, without_depth=True)
    except FileError:
        return Delivery()
    schedule = [
        (key, test)
        for key, entry in delivery.schedule
        for test in tests_in(entry)
        if test in names or test.partition(" [")[0] in names
    ]
    return Delivery(samples=delivery.samples, schedule=schedule)
