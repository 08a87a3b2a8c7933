"""Whether results meet a specification.

The reported value is compared, with the limit included and no allowance for uncertainty: the
simple acceptance of ISO/IEC 17025, 7.8.6. A reader of the report therefore comes to the same verdict.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import Any

from .atterberg.calculation import NON_PLASTIC
from .numbers import number_or_none
from .rounding import round_to

RULE = (
    "A result conforms if its reported value lies within the limit or on it. "
    "Measurement uncertainty was not allowed for."
)
PASSING = "passing_pct"  # the key of a band's limits

Conditions = Mapping[str, str | bool]


class Verdict(StrEnum):
    """The gravest first."""

    FAIL = "fail"
    PENDING = "pending"
    PASS = "pass"


@dataclass(frozen=True)
class Limit:
    """On one reported result or, with `size_mm`, on the percentage that passes a sieve."""

    method: str
    key: str
    least: Decimal | None = None
    greatest: Decimal | None = None
    when: Conditions = field(default_factory=dict)  # how the test must have been made
    size_mm: Decimal | None = None

    def verdict(self, low: Decimal, high: Decimal) -> Verdict:
        """For a value that is known to lie from `low` to `high`."""
        least = low if self.least is None else self.least
        greatest = high if self.greatest is None else self.greatest
        if high < least or low > greatest:
            return Verdict.FAIL
        return Verdict.PASS if least <= low and high <= greatest else Verdict.PENDING


@dataclass(frozen=True)
class Tested:
    """What one sheet found."""

    sheet: int
    method: str
    reported: Mapping[str, Any]
    conditions: Conditions = field(default_factory=dict)
    passing_pct: Mapping[Decimal, float] = field(default_factory=dict)  # by the sieve's size in mm


@dataclass(frozen=True)
class Judged:
    limit: Limit
    verdict: Verdict
    result: str | None = None
    why: str = ""  # what the result and the limit alone do not explain
    sheet: int | None = None


def overall(verdicts: Iterable[Verdict]) -> Verdict:
    """A fail if any is, and a pass only if all are."""
    return min(verdicts, key=list(Verdict).index, default=Verdict.PENDING)


def standing(tests: Sequence[Tested], retest_of: Mapping[int, int | None]) -> list[Tested]:
    """Those that no retest among them replaces. `retest_of` covers sheets that do not count too."""
    replaced: set[int] = set()
    for test in tests:
        earlier = retest_of.get(test.sheet)
        while earlier is not None and earlier not in replaced:
            replaced.add(earlier)
            earlier = retest_of.get(earlier)
    return [test for test in tests if test.sheet not in replaced]


def judge(limit: Limit, tests: Sequence[Tested]) -> Judged:
    """Every sheet that the limit is for must meet it. The last with the gravest verdict is given."""
    own = [test for test in tests if test.method == limit.method]
    if not own:
        return Judged(limit, Verdict.PENDING)
    fitting = [test for test in own if limit.when.items() <= test.conditions.items()]
    if not fitting:
        had = in_words({key: own[-1].conditions.get(key, "") for key in limit.when})
        why = f"The limit is for “{in_words(limit.when)}”, and the sheet has “{had}”."
        return Judged(limit, Verdict.PENDING, why=why)
    found = [
        _of_result(limit, test) if limit.size_mm is None else _of_sieve(limit, limit.size_mm, test)
        for test in reversed(fitting)
    ]
    gravest = overall(each.verdict for each in found)
    return next(each for each in found if each.verdict == gravest)


def in_words(conditions: Conditions) -> str:
    """Such as "effort: heavy" or "not soaked"."""
    return ", ".join(
        (f"{'not ' * (not value)}{key}" if isinstance(value, bool) else f"{key}: {value or 'none'}")
        for key, value in conditions.items()
    ).replace("_", " ")


def _of_result(limit: Limit, test: Tested) -> Judged:
    text = test.reported.get(limit.key)
    no_plasticity = test.reported.get("plasticity_index_pct") == NON_PLASTIC
    if text == NON_PLASTIC or (not text and no_plasticity and limit.key == "liquid_limit_pct"):
        verdict = Verdict.PASS if limit.least is None else Verdict.FAIL
        why = "A non-plastic soil meets any greatest value, and no least."
        return Judged(limit, verdict, NON_PLASTIC, why, test.sheet)
    value = number_or_none(text) if isinstance(text, str) else None
    if value is None:
        return Judged(limit, Verdict.PENDING, sheet=test.sheet)
    return Judged(limit, limit.verdict(value, value), text, sheet=test.sheet)


def _of_sieve(limit: Limit, size_mm: Decimal, test: Tested) -> Judged:
    """What passes a sieve that was not used lies between what passes those on either side."""
    passing = {size: Decimal(round_to(pct, "1")) for size, pct in test.passing_pct.items()}
    if not passing:
        return Judged(limit, Verdict.PENDING, sheet=test.sheet)
    finer = max((size for size in passing if size <= size_mm), default=None)
    coarser = min((size for size in passing if size >= size_mm), default=None)
    low, high = sorted(
        (
            Decimal(0) if finer is None else passing[finer],
            Decimal(100) if coarser is None else passing[coarser],
        )
    )
    verdict = limit.verdict(low, high)
    if verdict == Verdict.PENDING:
        why = "This sieve was not used, and those on either side do not settle it."
        return Judged(limit, verdict, why=why, sheet=test.sheet)
    why = "" if size_mm in passing else "Settled by the sieves that were used."
    return Judged(limit, verdict, f"{low}" if low == high else f"{low}–{high}", why, test.sheet)
