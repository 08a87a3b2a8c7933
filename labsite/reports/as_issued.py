"""A report's sample as it was when the report was issued, wound back through the history."""

from collections.abc import Iterable
from copy import copy
from datetime import datetime
from typing import TypeVar

from django.db.models import Model, Q

from labsite.history.models import Change
from labsite.projects.models import Client, Location, Project, Sample

M = TypeVar("M", bound=Model)
_PATHS: dict[type[Model], str] = {
    Sample: "",
    Location: "__location",
    Project: "__location__project",
    Client: "__location__project__client",
}


class Past:
    """The edits of these samples, and of every location, project and client."""

    def __init__(self, sample_ids: Iterable[int]) -> None:
        own = Q(table=Sample._meta.db_table, row__in=[str(pk) for pk in sample_ids])
        above = Q(table__in=[kind._meta.db_table for kind in (Location, Project, Client)])
        edits = Change.objects.filter(own | above, sheet_id=None, action="UPDATE")
        self._edits: dict[tuple[str, str], list[Change]] = {}
        for edit in edits.order_by("-pk"):
            self._edits.setdefault((edit.table, edit.row), []).append(edit)

    def edited(self, sample: str) -> Q:
        """Narrows a query to what may be affected. `sample` is its lookup of the sample."""
        found = Q(pk__in=[])
        for kind, path in _PATHS.items():
            ids = [int(row) for table, row in self._edits if table == kind._meta.db_table]
            found |= Q(**{f"{sample}{path}__in": ids})
        return found

    def sample(self, sample: Sample, at: datetime) -> Sample:
        sample = self._row(sample, at)
        sample.location = location = self._row(sample.location, at)
        location.project = project = self._row(location.project, at)
        project.client = self._row(project.client, at)
        return sample

    def _row(self, row: M, at: datetime) -> M:
        row, fields = copy(row), {field.column: field for field in row._meta.concrete_fields}
        for edit in self._edits.get((row._meta.db_table, str(row.pk)), ()):
            if edit.at > at:
                for column in (edit.before | edit.after).keys() & fields.keys():
                    field = fields[column]
                    was = edit.before.get(column, None if field.null else "")  # empty is not kept
                    setattr(row, field.attname, field.to_python(was))
        return row
