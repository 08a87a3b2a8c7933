"""Cc, the swelling index and the preconsolidation pressure: which stages each is drawn from."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import TypeVar

from ..checks import Checks
from ..schema import Judgement
from ..units import KPA
from .lines import NotDeterminableError
from .picks import has_slip, report_failure
from .pressure_curve import (
    Casagrande,
    IndexLine,
    Point,
    casagrande,
    compression_line,
    swelling_line,
)
from .sheet import Consolidation, Stage
from .stages import StageValues

T = TypeVar("T")
Branch = list[tuple[Stage, StageValues]]


@dataclass
class Indices:
    compression_index: float | None = None
    swelling_index: float | None = None
    preconsolidation_kgf_cm2: float | None = None
    preconsolidation_kpa: Decimal | None = None
    compression_line: IndexLine | None = None
    swelling_line: IndexLine | None = None
    preconsolidation: Casagrande | None = None


def find_indices(sheet: Consolidation, table: list[StageValues], checks: Checks) -> Indices:
    found, chosen = Indices(), sheet.adjustments
    made = [(stage, row) for stage, row in zip(sheet.stages, table, strict=True) if stage.taken]
    if any(row.kind is None for _, row in made):
        return found
    loading = _points([(stage, row) for stage, row in made if row.first_loading])
    unloading = _points(_first_unloading(made))

    def attempt(
        what: str,
        points: list[Point] | None,
        fewest: int,
        judgement: Judgement,
        draw: Callable[[list[Point]], T],
    ) -> T | None:
        if points is None or has_slip(judgement) or (len(points) < fewest and not judgement.begun):
            return None
        try:
            if len(points) < fewest:
                raise NotDeterminableError(f"it needs {fewest} stages, and has {len(points)}")
            return draw(points)
        except NotDeterminableError as error:
            report_failure(what, str(error), "stages", judgement, "6.2.2", checks)
            return None

    found.swelling_line = attempt(
        "swelling index",
        unloading,
        2,
        chosen.swelling_index,
        lambda points: swelling_line(points, chosen.swelling_index),
    )
    if found.swelling_line:
        found.swelling_index = found.swelling_line.index

    found.compression_line = virgin = attempt(
        "compression index",
        loading,
        2,
        chosen.compression_index,
        lambda points: compression_line(points, chosen.compression_index),
    )
    if virgin is None:
        return found
    found.compression_index = virgin.index

    found.preconsolidation = attempt(
        "preconsolidation pressure",
        loading,
        3,
        chosen.preconsolidation,
        lambda points: casagrande(points, virgin, chosen.preconsolidation.pressure),
    )
    if found.preconsolidation:
        found.preconsolidation_kgf_cm2 = found.preconsolidation.intersection[0]
        found.preconsolidation_kpa = KPA.convert(found.preconsolidation_kgf_cm2)
    return found


def _first_unloading(made: Branch) -> Branch:
    """From the stage before the first decrement, until the load rises again."""
    branch: Branch = []
    for before, (stage, row) in pairwise(made):
        if row.kind == "unloading":
            branch = [*(branch or [before]), (stage, row)]
        elif branch and row.kind == "held":
            branch[-1] = branch[-1] if stage.discarded else (stage, row)
        elif branch:
            break
    return branch


def _points(branch: Branch) -> list[Point] | None:
    """None while a void ratio is unknown: a line through the rest could be a different one."""
    points = []
    for stage, row in branch:
        if row.counts and stage.pressure and row.pressure_kgf_cm2:
            if row.void_ratio is None:
                return None
            points.append(Point(stage.pressure, float(row.pressure_kgf_cm2), float(row.void_ratio)))
    return points
