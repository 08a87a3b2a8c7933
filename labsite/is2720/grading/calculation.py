from decimal import Decimal

from ..outcome import Outcome, outcome
from ..reading import read
from ..rounding import reported_figures, round_to
from . import fractions
from .curve import Curve, Point
from .hydrometer import settle
from .review import review
from .sheet import Grading
from .sieving import sieve_all
from .sizes import plain


def calculate(document: object) -> Outcome:
    sheet, checks = read(Grading, document)
    portions, sieved = sieve_all(sheet.portions, checks)
    sieves = Curve(each.point for each in sieved)
    hydrometer = settle(sheet, sieves, checks)
    settled = [
        Point(each.size_mm, each.passing_pct)
        for each in hydrometer.readings
        if each.size_mm and each.passing_pct is not None
    ]
    # Where the two overlap, the sieves are the better measure.
    finest = sieves.points[-1].size_mm if sieves.points else Decimal(0)
    curve = Curve([*sieves.points, *(each for each in settled if each.size_mm < finest)])
    review(sheet, sieved, hydrometer, checks)

    passing, shape = curve.parted_at(fractions.BOUNDARIES_MM), fractions.shape(curve)
    found = fractions.fractions(passing) | shape
    reasons = fractions.off_the_curve(curve, found, has_hydrometer=sheet.has_hydrometer)
    values = {"portions": portions, **vars(hydrometer), **found}
    values |= {"curve": curve.points, "sieved": sieves.points, "settled": settled}
    reported = {
        **fractions.reported_fractions(passing),
        **{key: reported_figures(each, 2) for key, each in shape.items()},
        "sieves": [
            {"size_mm": plain(size), "passing_pct": round_to(share, "1")}
            for size, share in sieves.points
        ],
        "off_the_curve": " ".join(reasons) or None,
    }
    return outcome(values, reported, checks)
