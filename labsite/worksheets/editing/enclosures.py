"""Keeping photographs and files with a sheet. They can be changed until it is approved."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePath

from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.is2720.documents import storable
from labsite.projects.services import require_open
from labsite.web.pictures import as_jpegs
from labsite.web.refusals import ConflictError, RefusalError

from ..models import Enclosure, Worksheet
from ..models.enclosures import UNTIL_APPROVED
from .services import lock

LARGEST_MB = 20
MOST = 20
LONGEST_CAPTION = 200
KEPT_PIXELS = 2400  # an A4 page at 200 dpi
PREVIEW_PIXELS = 1200


def can_change(sheet: Worksheet) -> bool:
    return sheet.state in UNTIL_APPROVED and not sheet.project.archived


def require_size(name: str, size: int) -> None:
    if not size:
        raise RefusalError(f"“{name}” is empty.")
    if size > LARGEST_MB * 2**20:
        raise RefusalError(
            f"“{name}” is {size / 2**20:.1f} MB, and a file may have {LARGEST_MB} MB at most."
        )


def enclose(sheet: Worksheet, name: str, content: bytes, *, by: User) -> Enclosure:
    """A file that is sent again, as after a lost answer, is kept once."""
    require_size(name, len(content))
    new = _made_from(storable(name), content)
    with _changing(sheet, by):
        if known := sheet.enclosures.listed().filter(sha256=new.sha256).first():
            return change(known, by=by, removed=False)
        _require_room(sheet)
        new.sheet, new.by = sheet, by
        new.save()
    return new


def change(
    enclosure: Enclosure,
    *,
    by: User,
    caption: str | None = None,
    printed: bool | None = None,
    removed: bool | None = None,
) -> Enclosure:
    with _changing(enclosure.sheet, by):
        enclosure.refresh_from_db(fields=["caption", "printed", "removed"])
        if caption is not None:
            if len(caption) > LONGEST_CAPTION:
                raise RefusalError(f"A caption may have {LONGEST_CAPTION} letters at most.")
            enclosure.caption = storable(caption).strip()
        if printed is not None:
            enclosure.printed = printed and enclosure.is_photograph
        if removed is not None:
            if enclosure.removed and not removed:
                _require_room(enclosure.sheet)
            enclosure.removed = removed
        enclosure.save(update_fields=["caption", "printed", "removed"])
    return enclosure


@contextmanager
def _changing(sheet: Worksheet, by: User) -> Iterator[None]:
    """The version goes up, so that nobody approves a photograph that they have not seen."""
    with recording(by):
        sheet = lock(sheet.pk)
        require_open(sheet.project)
        if not can_change(sheet):
            raise ConflictError(
                f"The sheet is {sheet.state}, so its photographs and files are locked."
            )
        yield
        sheet.version += 1
        sheet.save(update_fields=["version"])


def _require_room(sheet: Worksheet) -> None:
    if sheet.enclosures.kept().count() >= MOST:
        raise RefusalError(f"A sheet takes {MOST} photographs and files. Remove one first.")


def _made_from(name: str, content: bytes) -> Enclosure:
    new = Enclosure(name=name, sha256=hashlib.sha256(content).hexdigest())
    if jpegs := as_jpegs(content, KEPT_PIXELS, PREVIEW_PIXELS):
        new.is_photograph, new.name = True, f"{PurePath(name).stem}.jpg"
        new.content, new.preview = jpegs
    else:
        new.is_photograph, new.content = False, content
    return new
