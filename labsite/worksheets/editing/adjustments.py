"""An engineer's judgements: which are in force, and setting or clearing one."""

from collections.abc import Mapping

from labsite.accounts.access import require_engineer
from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.is2720.documents import tidy
from labsite.is2720.schema import Document
from labsite.projects.services import require_open
from labsite.web.refusals import RefusalError

from ..documents.places import places
from ..documents.storage import Stored
from ..method import Construction, Method, Worked
from ..models import State, Worksheet
from .services import commit, laid_out, lock, require_unlocked


def judgement(document: Document, name: str, row: str) -> Document | None:
    """What has been set by hand under this name, for this row if it is about one."""
    found = document.get("adjustments", {}).get(name)
    if not isinstance(found, list):
        return found or None
    numbers = [str(place.position + 1) for place in places(document) if place.uid == row]
    return next((each for each in found if each.get("row") in (row, *numbers)), None)


def set_by_hand(method: Method, worked: Worked) -> list[str]:
    """A sentence for each judgement in force."""
    if not worked.document.get("adjustments"):
        return []
    return [
        _sentence(construction, chosen)
        for construction in method.constructions(worked)
        if (chosen := judgement(worked.document, construction.name, construction.row))
    ]


def _sentence(construction: Construction, chosen: Document) -> str:
    parts = [
        line.label
        if chosen[line.key] is True
        else f"{line.label}: {line.choices.get(chosen[line.key], chosen[line.key])} {line.unit}"
        for line in construction.lines
        if chosen.get(line.key)
    ]
    values = "; ".join(part.strip() for part in parts)
    return f"{construction.title} was set by hand. {values}. Reason: {chosen.get('reason', 'none given')}"


def adjust(sheet: Worksheet, name: str, row: str, cells: Mapping[str, str], *, by: User) -> None:
    """Set a judgement, or with no cells go back to automatic. A cell `reason` says why."""
    require_engineer(by, "set a construction by hand")
    with recording(by):
        sheet = lock(sheet.pk)
        require_open(sheet.project)
        if sheet.state != State.SUBMITTED:
            require_unlocked(sheet)
        stored = laid_out(Stored(sheet), by=by)
        document = stored.document()
        earlier = judgement(document, name, row)
        adjustments = document.setdefault("adjustments", {})
        if row:
            others = [each for each in adjustments.get(name, ()) if each is not earlier]
            adjustments[name] = [*others, {**cells, "row": row}] if cells else others
        else:
            adjustments[name] = dict(cells)
        document = tidy(sheet.method.document, document)
        commit(stored, document, by=by)
        if cells:
            _require_sound(sheet, judgement(document, name, row) or {}, name, row)


def _require_sound(sheet: Worksheet, chosen: Document, name: str, row: str) -> None:
    if not chosen.keys() - {"reason", "row"}:
        raise RefusalError("Pick or type what is to be set.")
    at = f"adjustments.{name}.{len(sheet.adjustments[name]) - 1}" if row else f"adjustments.{name}"
    for check in sheet.blocking_checks:
        if f"{check['at']}.".startswith(f"{at}."):
            raise RefusalError(check["message"], field=check["at"].rpartition(".")[2])
