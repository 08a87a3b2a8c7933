"""From the trials and threads to the limits, the plasticity index and the chart's group."""

from dataclasses import dataclass, field
from decimal import Decimal

from .. import moisture
from ..checks import Checks
from ..outcome import Outcome, outcome
from ..reading import read
from ..repeats import under_way
from ..rounding import mean, reported_to, round_to, settled
from . import threads, trials
from .chart import chart_group, u_line
from .flow import APPARATUS, CASAGRANDE, Apparatus, Pair, fit
from .sheet import Atterberg

PART = "Part 5"
TRIALS_NEEDED = 4
THREADS_NEEDED = 3
NON_PLASTIC = "NP"
LEAST_FLOW_INDEX = Decimal("0.05")  # a flatter line is reported as level, and gives no toughness
DRIED_SHARE = (Decimal("0.3"), Decimal("1.15"))  # of the liquid limit, that oven drying leaves
INDICES = ("liquidity_index", "consistency_index", "toughness_index")


@dataclass
class RowValues:
    water_content_pct: Decimal | None
    cans: list[moisture.CanValues]
    liquid_limit_pct: Decimal | None = None  # a trial's own, by the one-point method


@dataclass
class Values:
    trials: list[RowValues]
    threads: list[RowValues]
    liquid_limit_pct: Decimal | None = None
    plastic_limit_pct: Decimal | None = None
    plasticity_index_pct: Decimal | None = None
    flow_index: Decimal | None = None
    chart_group: str | None = None
    liquidity_index: Decimal | None = None
    consistency_index: Decimal | None = None
    toughness_index: Decimal | None = None
    oven_dried_liquid_limit_pct: Decimal | None = None
    liquid_limit_at: Decimal | None = None
    flow_points: list[Pair] = field(default_factory=list)
    flow_line: list[Pair] = field(default_factory=list)
    chart_point: tuple[Decimal, Decimal] | None = None


def plasticity_index(liquid_limit_pct: Decimal, plastic_limit_pct: Decimal) -> Decimal:
    """Ip in per cent, from the limits as reported so that the report adds up. Never below 0."""
    return max(_as_reported(liquid_limit_pct) - _as_reported(plastic_limit_pct), Decimal(0))


def calculate(document: object) -> Outcome:
    sheet, checks = read(Atterberg, document)
    apparatus = APPARATUS.get(sheet.apparatus or "")
    values = Values(_trials(sheet, apparatus, checks), _threads(sheet, checks))
    if apparatus:
        _take_trials(sheet, apparatus, values, checks)
        find = _find_one_point_limit if sheet.one_point else _find_liquid_limit
        find(sheet, apparatus, values, checks)
        _count_trials(sheet, checks)
    _find_plastic_limit(sheet, values, checks)
    _place_on_chart(sheet, values, checks)
    _find_indices(sheet, values)
    _check_against_liquid_limit(sheet, values, checks)
    return outcome(values, _reported(sheet, values), checks)


def _trials(sheet: Atterberg, apparatus: Apparatus | None, checks: Checks) -> list[RowValues]:
    found = []
    for trial in sheet.trials:
        likely = trials.likely(sheet, apparatus, trial) if apparatus else None
        found.append(RowValues(*moisture.measure(trial, checks.on(trial), likely=likely)))
    if apparatus:
        trials.compare(sheet, apparatus, checks)
    return found


def _threads(sheet: Atterberg, checks: Checks) -> list[RowValues]:
    checks = Checks() if sheet.non_plastic else checks
    threads.compare(sheet, checks)
    return [
        RowValues(*moisture.measure(row, checks.on(row), likely=threads.likely(sheet, row)))
        for row in sheet.threads
    ]


def _take_trials(sheet: Atterberg, apparatus: Apparatus, values: Values, checks: Checks) -> None:
    values.liquid_limit_at = apparatus.liquid_limit_at
    least, most = apparatus.usual
    for trial, each in zip(sheet.trials, values.trials, strict=True):
        checks.on(trial).need(trial, apparatus.key)
        reading: Decimal | None = getattr(trial, apparatus.key)
        if reading is None or trial.discarded:
            continue
        if not apparatus.is_usual(reading):
            checks.caution(
                "trial-out-of-range",
                trial.path_to(apparatus.key),
                f"{reading} {apparatus.unit} is outside {least} to {most} {apparatus.unit}. "
                "Check it, or repeat the trial nearer the liquid limit.",
                PART,
            )
        if each.water_content_pct is not None:
            values.flow_points.append((reading, each.water_content_pct))


def _count_trials(sheet: Atterberg, checks: Checks) -> None:
    made = sum(map(checks.counts, sheet.trials))
    enough = made >= (1 if sheet.one_point else TRIALS_NEEDED)
    if not enough and not under_way(checks, "trials"):
        needed = "One trial is" if sheet.one_point else "Four trials are"
        checks.nonconforming(
            "too-few-trials",
            "trials",
            f"{needed} needed, and this sheet has {made}. Make more.",
            PART,
        )


def _needs_a_trial(sheet: Atterberg, checks: Checks) -> bool:
    """A non-plastic soil may allow no trial at all, and NP is then the whole result."""
    return not sheet.non_plastic or any(map(checks.counts, sheet.trials))


def _find_one_point_limit(
    sheet: Atterberg, apparatus: Apparatus, values: Values, checks: Checks
) -> None:
    limits = []
    for trial, each in zip(sheet.trials, values.trials, strict=True):
        reading: Decimal | None = getattr(trial, apparatus.key)
        if reading is None or each.water_content_pct is None:
            continue
        if (share := apparatus.share_of_limit(reading)) <= 0:
            message = f"No soil takes {reading} {apparatus.unit}. Check the reading."
            checks.on(trial).impossible(trial.path_to(apparatus.key), message)
            continue
        each.liquid_limit_pct = each.water_content_pct / share
        if not trial.discarded:
            limits.append(each.liquid_limit_pct)
    values.liquid_limit_pct = mean(limits)
    if not limits and _needs_a_trial(sheet, checks):
        checks.missing("trials", "Finish a trial.")


def _find_liquid_limit(
    sheet: Atterberg, apparatus: Apparatus, values: Values, checks: Checks
) -> None:
    line = fit(apparatus, values.flow_points)
    if line is None:
        if _needs_a_trial(sheet, checks):
            checks.missing("trials", "Finish two trials with different readings, to draw a line.")
        return
    values.flow_line = line.ends()
    if line.is_reversed():
        (left, first), (right, last) = values.flow_line
        checks.consequence(
            "flow-curve-reversed",
            "trials",
            f"The line goes from {round_to(first, '0.1')} % at {left} {apparatus.unit} to "
            f"{round_to(last, '0.1')} % at {right} {apparatus.unit}, but it should "
            f"{'rise' if apparatus.rises else 'fall'}. Check that each trial has its own cans.",
            PART,
            of="trials",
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
    if made < THREADS_NEEDED and not under_way(checks, "threads"):
        checks.nonconforming(
            "too-few-threads",
            "threads",
            f"Three threads are needed, and this sheet has {made}. Roll more.",
            PART,
        )


def _place_on_chart(sheet: Atterberg, values: Values, checks: Checks) -> None:
    liquid, plastic = values.liquid_limit_pct, values.plastic_limit_pct
    if liquid is None:
        return
    if plastic is not None:
        values.plasticity_index_pct = plasticity_index(liquid, plastic)
    index = Decimal(0) if sheet.non_plastic else values.plasticity_index_pct
    if index is not None:
        values.chart_point = (_as_reported(liquid), index)
        values.chart_group = chart_group(*values.chart_point)
    if index and index > u_line(_as_reported(liquid)):
        checks.consequence(
            "above-u-line",
            "threads",
            f"An Ip of {index} with a liquid limit of {_as_reported(liquid)} is above the U-line, "
            "where natural soils are not found. Check the threads and the trials.",
        )


def _find_indices(sheet: Atterberg, values: Values) -> None:
    """Like Ip, they come from the limits as reported."""
    if values.chart_point is None or not values.plasticity_index_pct:
        return
    liquid, index = values.chart_point
    if (natural := sheet.natural_water_content_pct) is not None:
        values.consistency_index = (liquid - natural) / index
        values.liquidity_index = (natural - (liquid - index)) / index
    if values.flow_index is not None and settled(values.flow_index) >= LEAST_FLOW_INDEX:
        values.toughness_index = index / values.flow_index


def _check_against_liquid_limit(sheet: Atterberg, values: Values, checks: Checks) -> None:
    """The two values that are typed from other tests."""
    values.oven_dried_liquid_limit_pct = dried = sheet.oven_dried_liquid_limit_pct
    liquid, natural = values.liquid_limit_pct, sheet.natural_water_content_pct
    if liquid is None:
        return
    against = f"against a liquid limit of {_as_reported(liquid)} %. Check it."
    if natural is not None and natural > 2 * liquid:
        message = f"A natural water content of {natural} % is very high {against}"
        checks.consequence(moisture.UNUSUAL, "natural_water_content_pct", message, of="trials")
    if dried is not None and not DRIED_SHARE[0] * liquid <= dried <= DRIED_SHARE[1] * liquid:
        message = f"Oven drying seldom gives {dried} % {against}"
        checks.consequence(
            "unusual-dried-limit", "oven_dried_liquid_limit_pct", message, of="trials"
        )


def _as_reported(limit_pct: Decimal) -> Decimal:
    return Decimal(round_to(limit_pct, "1"))


def _reported(sheet: Atterberg, values: Values) -> dict[str, str | None]:
    reported = {
        "liquid_limit_pct": reported_to(values.liquid_limit_pct, "1"),
        "plastic_limit_pct": reported_to(values.plastic_limit_pct, "1"),
        "plasticity_index_pct": reported_to(values.plasticity_index_pct, "1"),
        "flow_index": reported_to(values.flow_index, "0.1"),
        "chart_group": values.chart_group,
        **{key: reported_to(getattr(values, key), "0.01") for key in INDICES},
        "oven_dried_liquid_limit_pct": reported_to(values.oven_dried_liquid_limit_pct, "1"),
    }
    if sheet.non_plastic:
        reported["plastic_limit_pct"] = reported["plasticity_index_pct"] = NON_PLASTIC
    return reported
