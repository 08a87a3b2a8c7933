"""Whether each stage follows on from the one before, in its dial and in its pressure."""

from decimal import Decimal
from functools import partial
from itertools import pairwise
from math import inf, log

from .. import slips
from ..checks import Check, Checks, Level, Offer
from ..rounding import round_to
from ..row_cache import recall
from .heights import Step
from .sheet import Consolidation, Reading
from .steadiness import check_steadiness, full_turn, mark_gone_round

LARGEST_JUMP_MM = Decimal("0.02")
TELLING_JUMP_MM = Decimal("0.2")  # a smaller one may be creep, and hardly bends the curve
LEAST_TURN_MM = 1
USUAL_RATIOS = (Decimal(2), Decimal("0.5"), Decimal("0.25"))  # 4.3.1, 4.3.4
RATIO_ALLOWANCE = Decimal("0.03")


def check_sequence(sheet: Consolidation, steps: list[Step], checks: Checks) -> bool:
    """Whether a reading is suspect on which the curve of void ratio against pressure rests."""
    dial_in_doubt = _check_dials(sheet, steps, checks)
    return _check_pressures(sheet, steps, checks) or dial_in_doubt


def _check_dials(sheet: Consolidation, steps: list[Step], checks: Checks) -> bool:
    if (least_count := sheet.dial_least_count_mm) is None:
        return False
    first = sheet.flooded_dial if "flooded_dial" in sheet.typed else sheet.initial_dial
    befores = [first, *(step.dials.final for step in steps)]
    afters = [*(None if s.stage.is_reset else s.dials.at_zero for s in steps[1:]), None]
    highest = max((each for each in (*befores, *afters) if each is not None), default=Decimal(0))
    doubted: set[str] = set()
    for n, step in enumerate(steps):
        stage = step.stage
        if stage.discarded:
            continue
        given = (least_count, None if stage.is_reset else befores[n], afters[n], highest)
        work = partial(check_steadiness, stage, step.dials, *given)
        found = recall(work, checks, __name__, stage.path, stage.typed, repr(given))
        doubted.update(each.path for each in found)
        ends = {stage.taken[0].path, steps[n - 1].stage.taken[-1].path if n else ""}
        if not (stage.is_reset or ends & doubted):
            doubted.update(_check_start(sheet, steps, n, befores[n], checks))
        if not step.dials.is_timed and afters[n] in (None, step.dials.final):
            doubted.update(_check_turn(sheet, step, highest, checks))
    return bool(doubted)


def _check_start(
    sheet: Consolidation, steps: list[Step], n: int, last: Decimal | None, checks: Checks
) -> list[str]:
    """A stage starts where the last one ended, so each of the two readings is a check on the other."""
    stage, start = steps[n].stage, steps[n].dials.at_zero
    jump_mm = sheet.compression_mm(last, start)
    if jump_mm is None or abs(jump_mm) <= LARGEST_JUMP_MM:
        return []
    distance = f"{round_to(abs(jump_mm), '0.001')} mm"
    suspects = [(stage.taken[0], last, f"starts {distance} from where the last one ended")]
    if n:
        ended = (steps[n - 1].stage.taken[-1], start, f"ends {distance} from where the next starts")
        suspects.append(ended)
    found = [
        (_roughness(steps, n, meant), slip, words)
        for reading, meant, words in suspects
        if (slip := _slip_for(reading, meant))
    ]
    if found and (best := min(found, key=lambda each: each[0]))[0] < inf:
        _, slip, words = best
        slips.mark(checks, "dial-jump", f"this stage {words}", slip, slip.at)
        return [] if slip.at == stage.taken[0].path_to("dial") else [slip.at]
    at = stage.taken[0].path_to("dial")
    message = (
        f"This stage starts at {start}, {distance} from the reading before it ({last}). "
        "Check both, or mark the dial as reset."
    )
    offer = Offer("It was reset", stage.path_to("dial_reset"), "true")
    is_cause = abs(jump_mm) > TELLING_JUMP_MM
    checks.add(Check("dial-jump", Level.CAUTION, "", at, message, (offer,), is_cause))
    return [at] * is_cause


def _slip_for(reading: Reading, meant: Decimal | None) -> slips.Slip | None:
    return slips.find(reading, lambda tried: tried.dial == meant, slips.readings(reading, "dial"))


def _roughness(steps: list[Step], n: int, dial: Decimal | None) -> float:
    """How ill the stages on either side take this dial as the one between them, in divisions."""
    if dial is None:
        return inf
    following = steps[n].dials.carried[1:]
    if steps[n].dials.is_timed:
        return float(abs(dial - following[0][1]))
    if n and steps[n - 1].dials.is_timed:
        return float(abs(dial - steps[n - 1].dials.timed[-2][1]))
    start, end = steps[n - 1].start_dial if n else None, steps[n].dials.final
    pressures = [steps[n - 1].from_kgf_cm2, steps[n].from_kgf_cm2, steps[n].to_kgf_cm2]
    if start is None or end is None or not all(pressures):
        return float(abs(dial - (end or 0)))
    one, other = (abs(log(b / a)) for a, b in pairwise(p for p in pressures if p))
    return abs(other * float(abs(dial - start)) - one * float(abs(end - dial)))


def _check_turn(sheet: Consolidation, step: Step, highest: Decimal, checks: Checks) -> list[str]:
    """A stage read only at its ends, which seems to move far against its load."""
    start, end, mm = step.start_dial, step.dials.final, None
    if len(step.stage.observed) == len(step.stage.taken):
        mm = sheet.compression_mm(start, end)
    if start is None or end is None or mm is None or abs(mm) < LEAST_TURN_MM:
        return []
    if mm * (step.added_kgf_cm2 or 0) >= 0 or not (turn := full_turn(start, end, highest, highest)):
        return []
    mark_gone_round(start, step.stage.taken[-1], turn, checks)
    return [step.stage.path]


def _is_usual(before: Decimal, after: Decimal) -> bool:
    return any(abs(after - n * before) <= RATIO_ALLOWANCE * after for n in USUAL_RATIOS)


def _check_pressures(sheet: Consolidation, steps: list[Step], checks: Checks) -> bool:
    """A pressure that is out of step with both its neighbours, and one slip away from fitting."""

    def loads(tried: Consolidation) -> list[Decimal]:
        stages = (tried.in_kgf_cm2(tried.stages[step.index].pressure) for step in steps)
        return [each or Decimal(0) for each in (tried.seating_kgf_cm2, *stages)]

    def fits(first: int, last: int, tried: Consolidation) -> bool:
        return all(_is_usual(*pair) for pair in pairwise(loads(tried)[first : last + 2]))

    typed = loads(sheet)
    odd = [
        n for n, pair in enumerate(pairwise(typed)) if not _is_usual(*pair) and pair[0] != pair[1]
    ]
    if len(odd) > max(5, len(steps) // 2):
        return False  # more than a slip can explain: the loads were not meant to double
    for first, last in pairwise(odd[:4]):
        is_loop = 4 * typed[first + 1] < typed[first] < 2 * typed[last + 1] < 3 * typed[first]
        if last - first > 2 or is_loop:
            continue
        last += first + 2 in odd and last == first + 1
        suspects = [step.stage for step in steps[first:last] if not step.stage.discarded]
        cells = [cell for stage in suspects for cell in slips.readings(stage, "pressure")]
        if slip := slips.find(sheet, partial(fits, first, last), cells):
            finding = "the load neither doubles nor falls to a half or a quarter, as the others do"
            slips.mark(checks, "pressure-out-of-step", finding, slip, slip.at, clause="4.3.1")
            return True
        if len(suspects) == 1 == last - first and _is_off_centre(*typed[first : last + 2]):
            checks.caution(
                "pressure-out-of-step",
                suspects[0].path_to("pressure"),
                f"Loads that double would give {sheet.shown(2 * typed[first])} here, not "
                f"{sheet.shown(typed[last])}. Check the weights on the hanger.",
                "4.3.1",
            )
    return False


def _is_off_centre(before: Decimal, load: Decimal, after: Decimal) -> bool:
    """Whether a load is far from the middle of two that are two doublings apart."""
    return (
        _is_usual(2 * before, after) and after > before and not 3 * before < 2 * load < 6 * before
    )
