"""Cc, the swelling index and the preconsolidation pressure: which stages each is drawn from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import TypeVar

from ..checks import Checks
from ..rounding import significant
from ..schema import Judgement
from ..units import KPA
from .chords import SHORTEST_CHORD, Point, smooth_curve
from .lines import NotDeterminableError, Pair
from .picks import has_slip, report_failure
from .pressure_curve import (
    FLATTER,
    Casagrande,
    IndexLine,
    Loading,
    casagrande,
    compression_line,
    rival_pressures,
    swelling_line,
)
from .sheet import Consolidation, Stage
from .stages import StageValues

T = TypeVar("T")
Branch = list[tuple[Stage, StageValues]]

BACK_AT_THE_TOP = Decimal("0.95")  # a reload to this share of the greatest load ends its loop
WIDEST_RIVAL = 1.2  # ratio of two preconsolidation pressures that are as good as one


@dataclass
class Indices:
    compression_index: float | None = None
    swelling_index: float | None = None
    preconsolidation_kgf_cm2: float | None = None
    preconsolidation_kpa: Decimal | None = None
    still_steepening: bool = False
    loading_curve: list[list[Pair]] = field(default_factory=list)
    compression_line: IndexLine | None = None
    swelling_line: IndexLine | None = None
    preconsolidation: Casagrande | None = None


def find_indices(
    sheet: Consolidation, table: list[StageValues], swelled: int, checks: Checks, on_curve: Checks
) -> Indices:
    """The first `swelled` stages rose under their loads. `on_curve` takes what is said of the curve."""
    found, chosen = Indices(), sheet.adjustments
    made = [
        (stage, row)
        for stage, row in zip(sheet.stages, table, strict=True)
        if stage.taken and not sheet.is_under_way(stage)
    ]
    if any(row.kind is None for _, row in made):
        return found

    def attempt(
        what: str, stages: int, fewest: int, judgement: Judgement, draw: Callable[[], T]
    ) -> T | None:
        if has_slip(judgement) or (stages < fewest and not judgement.begun):
            return None
        try:
            if stages < fewest:
                raise NotDeterminableError(f"it needs {fewest} stages, and has {stages}")
            return draw()
        except NotDeterminableError as error:
            # While more loads are to come, the curve is not yet there to be judged.
            said = checks if judgement.begun else Checks() if sheet.awaits_a_load else on_curve
            report_failure(what, str(error), "stages", judgement, "6.2.2", said)
            return None

    if (unloading := _points(_first_unloading(made))) is not None:
        found.swelling_line = attempt(
            "swelling index",
            len(unloading),
            2,
            chosen.swelling_index,
            lambda: swelling_line(unloading, chosen.swelling_index),
        )
        found.swelling_index = found.swelling_line.index if found.swelling_line else None

    runs = [_points(run) for run in _first_loading(made[max(swelled - 1, 0) :])]
    if None in runs:
        return found
    loading = Loading([run for run in runs if run])
    loads = len({point.pressure for point in loading.points})
    found.loading_curve = smooth_curve(loading.chords)
    found.compression_line = virgin = attempt(
        "compression index",
        loads,
        2,
        chosen.compression_index,
        lambda: compression_line(loading, chosen.compression_index),
    )
    if virgin is None:
        return found
    found.compression_index = virgin.index
    found.still_steepening = loading.is_still_steepening and not virgin.set_by_hand

    pick = chosen.preconsolidation.pressure
    found.preconsolidation = attempt(
        "preconsolidation pressure",
        loads,
        3,
        chosen.preconsolidation,
        lambda: casagrande(loading, virgin, pick),
    )
    if found.preconsolidation:
        found.preconsolidation_kgf_cm2 = found.preconsolidation.intersection[0]
        found.preconsolidation_kpa = KPA.convert(found.preconsolidation_kgf_cm2)
    if not sheet.awaits_a_load:
        _check_bedding(sheet, loading, virgin, on_curve)
        if yielded := found.preconsolidation_kgf_cm2:
            _check_rivals(sheet, yielded, list(rival_pressures(loading, virgin, pick)), on_curve)
    return found


def _first_loading(made: Branch) -> Iterator[Branch]:
    """Runs of rising loads. One may start where a held load ended, or a loop regained the top."""
    run: Branch = []
    greatest = Decimal(0)
    for stage, row in made:
        pressure = row.pressure_kgf_cm2 or Decimal(0)
        if row.kind == "first_loading":
            run.append((stage, row))
        else:
            yield run
            at_the_top = row.kind != "unloading" and pressure >= BACK_AT_THE_TOP * greatest > 0
            run = [(stage, row)] if at_the_top else []
        greatest = max(greatest, pressure)
    yield run


def _first_unloading(made: Branch) -> Branch:
    """From the stage before the first real decrement, until the load rises again."""
    branch: Branch = []
    for before, (stage, row) in pairwise(made):
        if row.kind == "unloading":
            branch = [*(branch or [before]), (stage, row)]
        elif branch and row.kind == "held":
            branch[-1] = branch[-1] if stage.discarded else (stage, row)
        elif _is_long_enough(branch):
            break
        else:
            branch = []
    return branch if _is_long_enough(branch) else []


def _is_long_enough(branch: Branch) -> bool:
    loads = [stage.pressure or 0 for stage, _ in branch]
    return bool(loads) and loads[0] >= SHORTEST_CHORD * loads[-1]


def _points(branch: Branch) -> list[Point] | None:
    """None while a void ratio is unknown: a line through the rest could be a different one."""
    points = []
    for stage, row in branch:
        if row.counts and stage.pressure and row.pressure_kgf_cm2:
            if row.void_ratio is None:
                return None
            points.append(Point(stage.pressure, float(row.pressure_kgf_cm2), float(row.void_ratio)))
    return points


def _check_bedding(
    sheet: Consolidation, loading: Loading, virgin: IndexLine, checks: Checks
) -> None:
    if virgin.set_by_hand or len(loading.chords) < 2:
        return
    first, *later = loading.chords
    if loading.beds_in and first.fall > virgin.index:
        verdict = "It is taken for bedding, and left out of Cc. If it is real, move the Cc line."
    elif max(chord.fall for chord in later) < FLATTER * first.fall:
        verdict = "Cc rests on it alone. If it holds the bedding of the stones, move the Cc line."
    else:
        return
    checks.caution(
        "steep-first-chord",
        "stages",
        f"The curve is steepest at its very start: {significant(first.fall, 3)} from "
        f"{sheet.shown(first.start.kgf_cm2)} to {sheet.shown(first.end.kgf_cm2)}. {verdict}",
        "6.2.2.1",
    )


def _check_rivals(sheet: Consolidation, found: float, rivals: list[float], checks: Checks) -> None:
    low, high = min([found, *rivals]), max([found, *rivals])
    if max(found / low, high / found) > WIDEST_RIVAL:
        checks.caution(
            "bend-unclear",
            "stages",
            f"The curve allows a σ′p from {sheet.shown(low, 2)} to {sheet.shown(high, 2)} almost "
            "equally well. Look at the construction, and pick the bend and the Cc line.",
        )
