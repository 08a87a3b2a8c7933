"""From the determinations to the sample's shrinkage factors (8.2)."""

from decimal import Decimal

from ..checks import Check, Checks, Level, Offer
from ..outcome import Outcome, outcome
from ..reading import read
from ..repeats import under_way
from ..rounding import mean, reported_to, round_to, settled
from . import review
from .factors import Factors, determine
from .review import GREATEST_DEPARTURE_PCT
from .sheet import Shrinkage

DETERMINATIONS_NEEDED = 3
REPORTED_TO = {
    "shrinkage_limit_pct": "0.1",
    "shrinkage_ratio": "0.01",
    "volumetric_shrinkage_pct": "0.1",
    "shrinkage_index_pct": "0.1",
    "shrinkage_index_from_ip_pct": "0.1",
}


def calculate(document: object) -> Outcome:
    sheet, checks = read(Shrinkage, document)
    if sheet.specimen == "undisturbed":
        checks.need(sheet, "specific_gravity")
    own = {row.path: Checks() for row in sheet.determinations}
    worked = {
        row.path: determine(sheet, row, own[row.path].on(row)) for row in sheet.determinations
    }
    review.trace_slips(sheet, {path: each for path, (_, each) in worked.items()}, own, checks)
    counted = {row.path: worked[row.path][1] for row in sheet.determinations if checks.counts(row)}
    means = {
        key: mean(getattr(factors, key) for factors in counted.values())
        for key in ("water_content_pct", *REPORTED_TO)
    }
    _check_the_count(sheet, len(counted), checks)
    if (limit := means["shrinkage_limit_pct"]) is not None:
        _check_for_an_outlier(counted, limit, checks)
        review.check_limits(sheet, limit, means["water_content_pct"], checks)
        review.check_given_water_content(sheet, limit, means["water_content_pct"], checks)
    values = {
        "determinations": [vars(pat) | vars(factors) for pat, factors in worked.values()],
        "mercury_g_ml": sheet.mercury_g_ml,
        **means,
    }
    reported = {key: reported_to(means[key], step) for key, step in REPORTED_TO.items()}
    return outcome(values, reported, checks)


def _check_the_count(sheet: Shrinkage, made: int, checks: Checks) -> None:
    if not any(row.begun and not row.discarded for row in sheet.determinations):
        checks.missing("determinations", "Type the readings of a determination.")
    if made < DETERMINATIONS_NEEDED and not under_way(checks, "determinations"):
        checks.nonconforming(
            "too-few-determinations",
            "determinations",
            f"Three determinations are needed, and this sheet has {made}. Test another pat.",
            "8.2",
        )


def _check_for_an_outlier(counted: dict[str, Factors], average: Decimal, checks: Checks) -> None:
    """Only the farthest is named: it drags the mean, and the others may agree once it is gone."""
    departures = {
        path: settled(abs(factors.shrinkage_limit_pct - average))
        for path, factors in counted.items()
        if factors.shrinkage_limit_pct is not None
    }
    path, departure = max(departures.items(), key=lambda item: item[1])
    if departure <= GREATEST_DEPARTURE_PCT:
        return
    fault = (
        f"{round_to(departure, '0.01')} percentage points from the mean of "
        f"{round_to(average, '0.01')} %"
    )
    message = (
        f"This shrinkage limit is {fault}, and {GREATEST_DEPARTURE_PCT} is the most allowed. "
        "Discard it and test another pat."
    )
    offer = Offer("Discard and repeat", f"{path}.discarded", f"Shrinkage limit {fault} (8.2)")
    checks.add(Check("determination-outlier", Level.NONCONFORMING, "8.2", path, message, (offer,)))
