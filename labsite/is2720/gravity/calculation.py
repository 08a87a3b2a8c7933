"""From the determinations to the specific gravity of the sample (6.1)."""

from dataclasses import dataclass
from decimal import Decimal

from .. import repeats
from ..checks import Checks
from ..outcome import Outcome, outcome
from ..reading import read
from ..rounding import mean, reported_to, round_to, settled
from .bottle import GREATEST_SPREAD, USUAL_GRAVITY, DeterminationValues, determination_values
from .liquid import correction, liquid_gravity
from .review import trace_slips
from .sheet import Gravity

DETERMINATIONS_NEEDED = 2


@dataclass
class Values:
    determinations: list[DeterminationValues]
    liquid_specific_gravity: Decimal | None
    temperature_factor: Decimal | None
    specific_gravity: Decimal | None
    spread: Decimal | None


def calculate(document: object) -> Outcome:
    sheet, checks = read(Gravity, document)
    factor, liquid = correction(sheet, checks), liquid_gravity(sheet, checks)
    own = {row.path: Checks() for row in sheet.determinations}
    determinations = [
        determination_values(row, liquid, factor, own[row.path].on(row))
        for row in sheet.determinations
    ]
    trace_slips(sheet, liquid, own, checks)
    results = [
        each.specific_gravity
        for row, each in zip(sheet.determinations, determinations, strict=True)
        if checks.counts(row) and each.specific_gravity is not None
    ]
    spread = max(results) - min(results) if len(results) > 1 else None
    values = Values(determinations, liquid, factor, mean(results), spread)
    _check_the_test(sheet, values, checks)
    reported = {"specific_gravity": reported_to(values.specific_gravity, "0.01")}
    return outcome(values, reported, checks)


def _check_the_test(sheet: Gravity, values: Values, checks: Checks) -> None:
    made = sum(map(checks.counts, sheet.determinations))
    if not any(row.begun and not row.discarded for row in sheet.determinations):
        checks.missing("determinations", "Type the four weighings of a determination.")
    if made < DETERMINATIONS_NEEDED and not repeats.under_way(checks, "determinations"):
        checks.nonconforming(
            "too-few-determinations",
            "determinations",
            f"Two determinations are needed, and this sheet has {made}. Make another.",
            "4.9",
        )
    if values.spread is not None and settled(values.spread) > GREATEST_SPREAD:
        checks.nonconforming(
            "determinations-disagree",
            "determinations",
            f"The determinations differ by {round_to(values.spread, '0.0001')}, "
            f"and {GREATEST_SPREAD} is the most allowed. Repeat the test.",
            "6.1",
        )
    if values.specific_gravity is not None:
        _check_the_result(settled(values.specific_gravity), checks)


def _check_the_result(gravity: Decimal, checks: Checks) -> None:
    lowest, highest = USUAL_GRAVITY
    if gravity < lowest:
        advice = f"below {lowest}. Look for organic matter, or air left in the bottle."
    elif gravity > highest:
        advice = f"above {highest}. Unless the soil has heavy minerals, check the weighings."
    else:
        return
    checks.consequence(
        "unusual-specific-gravity",
        "determinations",
        f"A specific gravity of {round_to(gravity, '0.001')} is {advice}",
    )
