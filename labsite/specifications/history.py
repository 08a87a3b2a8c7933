"""A specification's changes in sentences, from what the triggers recorded."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Model, QuerySet

from labsite.history.models import Change
from labsite.projects.models import Sample, Specification
from labsite.worksheets.limits.verdicts import unjudged
from labsite.worksheets.presenting.history import Event, who


def events(specification: Specification) -> list[Event]:
    """Newest first."""
    return [
        Event(change.at, who(change), "changed", f"{who(change)} {deed}.")
        for change in _changes(specification)
        for deed in _deeds(change)
    ]


def last_given(sample: Sample) -> Change | None:
    """The change that gave the sample the specification that it has."""
    given = _changes(sample).filter(after__has_key="specification_id")
    return given.first() if sample.specification_id else None


def _changes(row: Model) -> QuerySet[Change]:
    changes = Change.objects.filter(sheet_id=None, table=row._meta.db_table, row=str(row.pk))
    return changes.select_related("by").order_by("-pk")


def _deeds(change: Change) -> Iterator[str]:
    old, new = _limits(change.before), _limits(change.after)
    if change.action == "INSERT":
        yield f"wrote it, with {'; '.join(new)}"
        return
    for key in ("name", "reference"):
        before, after = change.before.get(key, ""), change.after.get(key, "")
        if before != after:
            yield f"changed its {key} from “{before}” to “{after}”"
    gone = "; ".join(each for each in old if each not in new)
    added = "; ".join(each for each in new if each not in old)
    if gone and added:
        yield f"changed {gone} to {added}"
    elif gone or added:
        yield f"removed {gone}" if gone else f"added {added}"


def _limits(columns: dict[str, Any]) -> list[str]:
    then = Specification(limits=columns.get("limits", []), band=columns.get("band", []))
    return [str(line) for line in unjudged(then)]
