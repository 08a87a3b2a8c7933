"""From the trials and threads to the limits, the plasticity index and the chart's group."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from .. import moisture
from ..checks import Checks
from ..outcome import Outcome, outcome
from ..reading import read
from ..rounding import mean, reported_to, round_to
from .chart import chart_group
from .flow import APPARATUS, CASAGRANDE, Apparatus, Pair, fit
from .sheet import Atterberg, Thread, Trial

PART = "Part 5"
TRIALS_NEEDED = 4
THREADS_NEEDED = 3
NON_PLASTIC = "NP"


@dataclass
class RowValues:
    water_content_pct: Decimal | None
    cans: list[moisture.CanValues]


@dataclass
class Values:
    trials: list[RowValues]
    threads: list[RowValues]
    liquid_limit_pct: Decimal | None = None
    plastic_limit_pct: Decimal | None = None
    plasticity_index_pct: Decimal | None = None
    flow_index: Decimal | None = None
    chart_group: str | None = None
    liquid_limit_at: Decimal | None = None
    flow_points: list[Pair] = field(default_factory=list)
    flow_line: list[Pair] = field(default_factory=list)
    chart_point: tuple[Decimal, Decimal] | None = None


def plasticity_index(liquid_limit_pct: Decimal, plastic_limit_pct: Decimal) -> Decimal:
    """Ip in per cent, from the limits as reported so that the report adds up. Never below 0."""
    return max(_as_reported(liquid_limit_pct) - _as_reported(plastic_limit_pct), Decimal(0))


def calculate(document: object) -> Outcome:
    sheet, checks = read(Atterberg, document)
    values = Values(
        trials=_water_contents(sheet.trials, checks),
        threads=_water_contents(sheet.threads, Checks() if sheet.non_plastic else checks),
    )
    if sheet.apparatus is not None:
        apparatus = APPARATUS[sheet.apparatus]
        _take_trials(sheet, apparatus, values, checks)
        _find_liquid_limit(sheet, apparatus, values, checks)
    _find_plastic_limit(sheet, values, checks)
    _place_on_chart(sheet, values)
    return outcome(values, _reported(sheet, values), checks)


def _water_contents(rows: Sequence[Trial | Thread], checks: Checks) -> list[RowValues]:
    return [RowValues(*moisture.measure(row, checks.on(row))) for row in rows]


def _take_trials(sheet: Atterberg, apparatus: Apparatus, values: Values, checks: Checks) -> None:
    least, most = apparatus.usual
    for trial, each in zip(sheet.trials, values.trials, strict=True):
        checks.on(trial).need(trial, apparatus.key)
        reading: Decimal | None = getattr(trial, apparatus.key)
        if reading is None or trial.discarded:
            continue
        if not least <= reading <= most:
            checks.caution(
                "trial-out-of-range",
                trial.path_to(apparatus.key),
                f"{reading} {apparatus.unit} is outside {least} to {most} {apparatus.unit}. "
                "Repeat the trial nearer the liquid limit.",
                PART,
            )
        if each.water_content_pct is not None:
            values.flow_points.append((reading, each.water_content_pct))
    if (made := sum(map(checks.counts, sheet.trials))) < TRIALS_NEEDED:
        checks.nonconforming(
            "too-few-trials",
            "trials",
            f"Four trials are needed, and this sheet has {made}. Make more.",
            PART,
        )


def _find_liquid_limit(
    sheet: Atterberg, apparatus: Apparatus, values: Values, checks: Checks
) -> None:
    values.liquid_limit_at = apparatus.liquid_limit_at
    line = fit(apparatus, values.flow_points)
    if line is None:
        # A non-plastic soil may allow no trial at all, and NP is then the whole result.
        if not sheet.non_plastic or any(map(checks.counts, sheet.trials)):
            checks.missing("trials", "Finish two trials with different readings, to draw a line.")
        return
    values.flow_line = line.ends()
    if line.is_reversed():
        (left, first), (right, last) = values.flow_line
        checks.caution(
            "flow-curve-reversed",
            "trials",
            f"The line goes from {round_to(first, '0.1')} % at {left} {apparatus.unit} to "
            f"{round_to(last, '0.1')} % at {right} {apparatus.unit}, but it should "
            f"{'rise' if apparatus.rises else 'fall'}. Check that each trial has its own cans.",
            PART,
        )
    limit = line.water_content_at(apparatus.liquid_limit_at)
    if limit < 0:
        checks.impossible(
            "trials",
            f"The line gives a negative liquid limit, {round_to(limit, '0.1')} %. "
            "Check each trial's reading and water content.",
        )
        return
    values.liquid_limit_pct = limit
    if apparatus is CASAGRANDE:
        values.flow_index = -line.slope  # the scale is log10, so the slope is per cycle


def _find_plastic_limit(sheet: Atterberg, values: Values, checks: Checks) -> None:
    made = sum(map(checks.counts, sheet.threads))
    if sheet.non_plastic:
        if made:
            checks.caution(
                "threads-unused",
                "non_plastic",
                "The soil is marked non-plastic, so its threads are not used. "
                "Clear the mark, or discard them.",
            )
        return
    values.plastic_limit_pct = mean(
        each.water_content_pct
        for thread, each in zip(sheet.threads, values.threads, strict=True)
        if not thread.discarded
    )
    if not made:
        checks.missing("threads", "Roll a thread, or mark the soil as non-plastic.")
    if made < THREADS_NEEDED:
        checks.nonconforming(
            "too-few-threads",
            "threads",
            f"Three threads are needed, and this sheet has {made}. Roll more.",
            PART,
        )


def _place_on_chart(sheet: Atterberg, values: Values) -> None:
    liquid, plastic = values.liquid_limit_pct, values.plastic_limit_pct
    if liquid is None:
        return
    if plastic is not None:
        values.plasticity_index_pct = plasticity_index(liquid, plastic)
    index = Decimal(0) if sheet.non_plastic else values.plasticity_index_pct
    if index is not None:
        values.chart_point = (_as_reported(liquid), index)
        values.chart_group = chart_group(*values.chart_point)


def _as_reported(limit_pct: Decimal) -> Decimal:
    return Decimal(round_to(limit_pct, "1"))


def _reported(sheet: Atterberg, values: Values) -> dict[str, str | None]:
    reported = {
        "liquid_limit_pct": reported_to(values.liquid_limit_pct, "1"),
        "plastic_limit_pct": reported_to(values.plastic_limit_pct, "1"),
        "plasticity_index_pct": reported_to(values.plasticity_index_pct, "1"),
        "flow_index": reported_to(values.flow_index, "0.1"),
        "chart_group": values.chart_group,
    }
    if sheet.non_plastic:
        reported["plastic_limit_pct"] = reported["plasticity_index_pct"] = NON_PLASTIC
    return reported
