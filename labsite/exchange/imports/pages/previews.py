"""Reading a file without writing anything, to show what importing it would do."""

from dataclasses import asdict, dataclass, field
from itertools import islice
from typing import Any

from labsite.jobs.running import Progress
from labsite.projects.models import Project
from labsite.web.tags import day

from ...models import Upload
from ..files.problems import ProblemsError
from ..readings.mapping import require_readings
from ..samples import sample_list
from ..samples.additions import Additions
from ..samples.ags import read_ags
from ..samples.ags_groups import is_ags
from ..samples.delivery import Delivery
from ..tables.fields import meanings
from ..tables.table import Choices, Table

SAMPLES_SHOWN = 12
CHANGES_SHOWN = 200
NOTES_SHOWN = 20


@dataclass
class Preview:
    """It holds only JSON, since it waits in the database."""

    columns: list[dict[str, Any]] = field(default_factory=list)
    meanings: list[tuple[str, str]] = field(default_factory=list)  # code and label
    tab: str = ""
    tabs: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[dict[str, Any]] = field(default_factory=list)
    found: dict[str, Any] = field(default_factory=dict)  # a `Log`, or what a project would gain


def preview_of(upload: Upload, progress: Progress) -> Preview:
    """A file that is no table at all is refused. Problems within a table go into the preview."""
    content, preview, table = bytes(upload.content), Preview(), None
    choices = Choices(**upload.choices)
    try:
        if upload.sheet:
            readings = require_readings(upload.sheet.method)
            table = Table(content, readings.fields, choices, progress)
            preview.found = asdict(readings.read(table))
        elif is_ags(content):
            delivery = read_ags(content, without_depth=choices.without_depth)
            preview.found, preview.notes = _gains(upload.project, delivery), delivery.notes
        else:
            table = Table(content, sample_list.FIELDS, choices, progress)
            preview.found = _gains(upload.project, sample_list.read_sample_list(table))
    except ProblemsError as error:
        preview.problems = [asdict(problem) for problem in error.problems]
    if table:
        _describe(table, preview)
    if more := preview.notes[NOTES_SHOWN:]:
        preview.notes[NOTES_SHOWN:] = [f"There are {len(more):,} more notes like these."]
    return preview


def _describe(table: Table, preview: Preview) -> None:
    preview.tab, preview.tabs, preview.notes = table.tab, table.tabs, table.notes
    preview.meanings = [(each.code, str(each)) for each in meanings(table.fields)]
    preview.columns = [
        {
            "letter": column.letter,
            "is_in_titles": column.is_in_titles,
            "heading": column.heading[:120],
            "examples": [text[:40] for text in column.examples],
            "code": column.meaning.code if column.meaning else "",
            "label": str(column.meaning or ""),
        }
        for column in table.columns
    ]


def _gains(project: Project, delivery: Delivery) -> dict[str, Any]:
    additions = Additions(project, delivery)
    return {
        "summary": str(additions) if additions else "",
        "held": len(delivery.samples) - len(additions.samples) - len(additions.changes),
        "without_depth": len(delivery.without_depth),
        "changes": [
            {
                "sample": str(each.sample),
                "lines": each.lines(),
                "is_locked": additions.is_locked(each),
            }
            for each in additions.changes[:CHANGES_SHOWN]
        ],
        "more_changes": len(additions.changes[CHANGES_SHOWN:]),
        "updates": sum(not additions.is_locked(each) for each in additions.changes),
        "samples": [
            delivery.as_json(key) | {"sampled_on": day(delivery.samples[key].sampled_on)}
            for key in islice(additions.samples, SAMPLES_SHOWN)
        ],
        "more": len(additions.samples[SAMPLES_SHOWN:]),
        "tests": [
            {"name": test.name, "count": test.count, "as": [each.title for each in test.methods]}
            for test in additions.tests.values()
        ],
    }
