"""The frames that are running, and what each is waiting for."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal

from django.db.models import Exists, Max, OuterRef

from labsite.bench.boards import Board, Run, moment
from labsite.is2720.schema import Document
from labsite.worksheets.models import State, Worksheet

from .models import Header, Reading, Stage
from .proforma import typed_unit

FRAMES = Board(
    "Loading frames",
    "Every consolidation test under load, the most urgent first.",
    "Frame",
    "No frame is running. One is listed here once “Load on” is pressed on its consolidation sheet.",
)


@dataclass
class _Progress:
    started: datetime | None = None
    last_min: Decimal | None = None  # of the readings taken
    planned_min: list[Decimal] = field(default_factory=list)


def running_frames() -> list[Run]:
    """Each draft on which a load was timed, until its specimen is out of the cell and weighed."""
    starts = Reading.objects.filter(elapsed_min=0, cells__has_key="at", discarded="")
    headers = (
        Header.objects.filter(
            Exists(starts.filter(sheet=OuterRef("sheet"))),
            sheet__in=Worksheet.objects.live().filter(state=State.DRAFT),
        )
        .exclude(cells__has_any_keys=["final_ring_wet_g", "ring_dry_g"])
        .values_list("sheet", "cells")
    )
    cells = dict(headers)
    sheets = Worksheet.objects.for_lists().filter(pk__in=cells).order_by("pk")
    readings = Reading.objects.filter(sheet__in=cells, discarded="")

    progress: dict[tuple[int, str], _Progress] = defaultdict(_Progress)
    taken = readings.filter(cells__has_key="dial").values_list("sheet", "parent")
    for sheet_id, stage, last_min in taken.annotate(Max("elapsed_min")):
        progress[sheet_id, stage].last_min = last_min or Decimal(0)
    for sheet_id, stage, at in starts.filter(sheet__in=cells).values_list(
        "sheet", "parent", "cells"
    ):
        progress[sheet_id, stage].started = moment(at["at"])
    unread = readings.filter(elapsed_min__gt=0).exclude(cells__has_key="dial")
    for sheet_id, stage, minutes in unread.values_list("sheet", "parent", "elapsed_min"):
        progress[sheet_id, stage].planned_min.append(minutes or Decimal(0))

    stages = defaultdict(list)
    for row in Stage.objects.filter(sheet__in=cells, discarded="").order_by("position"):
        stages[row.sheet_id].append((row, progress[row.sheet_id, row.uid]))
    frames = (_frame(sheet, cells[sheet.pk], stages[sheet.pk]) for sheet in sheets)
    return [frame for frame in frames if frame]


def _frame(sheet: Worksheet, header: Document, stages: list[tuple[Stage, _Progress]]) -> Run | None:
    begun = [n for n, (_, own) in enumerate(stages) if own.started or own.last_min is not None]
    if not begun:
        return None
    (stage, progress), *later = stages[begun[-1] :]

    def load(row: Stage) -> str:
        return f"{row.cells.get('pressure', '–')} {typed_unit(header).label}"

    return Run(
        number=header.get("frame_no", ""),
        sample=f"{sheet.project.code} · {sheet.sample}",
        url=sheet.get_absolute_url(),
        stage=f"Stage {stage.position + 1}, {load(stage)}",
        started_ms=progress.started.timestamp() * 1000 if progress.started else None,
        times_min=sorted(float(t) for t in progress.planned_min if t > (progress.last_min or 0)),
        afterwards=f"Change the load to {load(later[0][0])}"
        if later
        else "Dismantle, and weigh W3",
    )
