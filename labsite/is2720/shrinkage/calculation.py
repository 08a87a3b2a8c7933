"""From the determinations to the sample's shrinkage factors (8.2)."""

from dataclasses import replace
from decimal import Decimal

from ..checks import Check, Checks, Level, Offer
from ..outcome import Outcome, outcome
from ..reading import read
from ..rounding import mean, reported_to, round_to, settled
from .factors import Factors, work_out
from .pat import Pat, measure
from .sheet import Determination, Shrinkage

DETERMINATIONS_NEEDED = 3
GREATEST_DEPARTURE_PCT = 2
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
    worked = [_determination(sheet, row, checks.on(row)) for row in sheet.determinations]
    counted = {
        row.path: factors
        for row, (_, factors) in zip(sheet.determinations, worked, strict=True)
        if checks.counts(row)
    }
    means = {
        key: mean(getattr(factors, key) for factors in counted.values())
        for key in ("water_content_pct", *REPORTED_TO)
    }
    _check_the_count(len(counted), checks)
    if (limit := means["shrinkage_limit_pct"]) is not None:
        _check_for_an_outlier(counted, limit, checks)
        _check_given_water_content(sheet, limit, checks)
    values = {
        "determinations": [vars(pat) | vars(factors) for pat, factors in worked],
        "mercury_g_ml": sheet.mercury_g_ml,
        **means,
    }
    reported = {key: reported_to(means[key], step) for key, step in REPORTED_TO.items()}
    return outcome(values, reported, checks)


def _determination(sheet: Shrinkage, row: Determination, checks: Checks) -> tuple[Pat, Factors]:
    pat = measure(sheet, row, checks)
    # A discarded row is still worked out, so that the sheet shows what was struck through.
    sound = checks.counts(replace(row, discarded=""))
    return pat, work_out(sheet, row, pat, checks) if sound else Factors()


def _check_the_count(made: int, checks: Checks) -> None:
    if not made:
        checks.missing("determinations", "Type the readings of a determination.")
    if made < DETERMINATIONS_NEEDED:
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


def _check_given_water_content(sheet: Shrinkage, limit: Decimal, checks: Checks) -> None:
    given = sheet.given_water_content_pct
    if given is not None and given < settled(limit):
        checks.caution(
            "given-water-content-below-limit",
            "given_water_content_pct",
            f"The given water content, {given} %, is below the shrinkage limit of "
            f"{round_to(limit, '0.01')} %, so the volumetric shrinkage is negative. Check it.",
            "7.5",
        )
