"""From the masses on the sieves to the share of the whole sample that passes each."""

from dataclasses import dataclass, field
from decimal import Decimal

from .. import moisture
from ..checks import Checks
from ..rounding import settled
from ..schema import spoilt
from . import sieving_checks
from .curve import ALL, Point
from .masses import dry_mass
from .sheet import Portion, Sieve
from .sizes import size_name


@dataclass
class SieveValues:
    name: str | None = None
    size_mm: Decimal | None = None
    retained_pct: Decimal | None = None  # of the whole sample, as the passing is
    passing_pct: Decimal | None = None


@dataclass
class PortionValues:
    sieves: list[SieveValues]
    cans: list[moisture.CanValues] = field(default_factory=list)
    water_content_pct: Decimal | None = None
    dry_mass_g: Decimal | None = None
    loss_pct: Decimal | None = None


@dataclass(frozen=True)
class Sieved:
    """A point of the curve, with the sieve that gave it."""

    sieve: Sieve
    point: Point


def sieve_all(portions: list[Portion], checks: Checks) -> tuple[list[PortionValues], list[Sieved]]:
    """Each portion is scaled to what passed the one before, so a gap in one leaves out the rest."""
    values, sieved, unbroken = [], list[Sieved](), True
    for portion in portions:
        values.append(own := _weigh(portion, checks.on(portion)))
        if portion.begun and not portion.discarded:
            found = _sieve(portion, own, sieved[-1].point if sieved else None, checks)
            unbroken = unbroken and bool(found)
            if unbroken:
                _note(portion, own, found, sieved[-1].point.passing_pct if sieved else ALL)
                sieved += found
    if not any(portion.begun and not portion.discarded for portion in portions):
        checks.missing("portions", "Weigh the sample, and what stays on each sieve.")
    return values, sieved


def _weigh(portion: Portion, checks: Checks) -> PortionValues:
    water, cans = moisture.measure(portion, checks, needed=False)
    sieves = [
        SieveValues(size_name(each.size_mm) if each.size_mm else None, each.size_mm)
        for each in portion.sieves
    ]
    values = PortionValues(sieves, cans, water)
    if not (spoilt(portion, "mass_g") or spoilt(portion, "pan_g")):
        values.dry_mass_g = dry_mass(portion)
    summed = "pan_g" in portion.typed and "washed_dry_g" not in portion.typed
    if not summed and (not portion.used or any(each.retained_g for each in portion.used)):
        checks.need(portion, "mass_g")
    if not portion.used:
        checks.missing(portion.path_to("sieves"), "Type the mass on each sieve that was used.")
    for sieve in portion.used:
        checks.need(sieve, "size_mm")
    return values


def _sieve(
    portion: Portion, values: PortionValues, split: Point | None, checks: Checks
) -> list[Sieved]:
    """`split` is the finest sieve of the portion before."""
    sieving_checks.check_sizes(portion, split, checks)
    if not checks.counts(portion) or not all(each.size_mm for each in portion.used):
        return []
    values.loss_pct = sieving_checks.check_masses(portion, checks)
    if not checks.counts(portion):
        return []
    passing = whole = split.passing_pct if split else ALL
    found = []
    for sieve in sorted(portion.used, key=lambda each: each.size_mm or 0, reverse=True):
        if sieve.retained_g is None and sieve.passing_pct is not None:
            passing = sieve.passing_pct
        elif sieve.retained_g:
            if not values.dry_mass_g:
                return []
            passing -= whole * sieve.retained_g / values.dry_mass_g
        if round(passing, 12) < 0:
            checks.impossible(
                sieve.path_to("retained_g"),
                f"{sieve.retained_g} g is more than passed the sieve above. Check both.",
            )
            return []
        assert sieve.size_mm
        found.append(Sieved(sieve, Point(sieve.size_mm, abs(settled(round(passing, 24))))))
    return found


def _note(portion: Portion, values: PortionValues, found: list[Sieved], above: Decimal) -> None:
    by_path = {each.path: own for each, own in zip(portion.sieves, values.sieves, strict=True)}
    for each in found:
        own, passing = by_path[each.sieve.path], each.point.passing_pct
        own.retained_pct, own.passing_pct, above = above - passing, passing, passing
