"""Cautions that no single sheet can raise, because they compare the tests of one sample."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations, product

from .moisture import agree
from .phases import air_voids_density
from .rounding import round_to, settled

GRAVITY_TOLERANCE = Decimal("0.05")


@dataclass(frozen=True)
class Facts:
    """What one sheet says about its sample."""

    measured_gravity: float | None = None
    assumed_gravity: Decimal | None = None
    plastic_limit_pct: float | None = None
    shrinkage_limit_pct: float | None = None
    natural_water_content_pct: float | None = None
    bulk_density_g_ml: float | None = None  # of specimens that were cut from the sample
    compacted: tuple[
        tuple[float, float], ...
    ] = ()  # water content in per cent, dry density in g/ml


@dataclass(frozen=True)
class CrossCheck:
    code: str
    sheets: tuple[str, str]
    message: str


def cross_check(facts: Mapping[str, Facts], *, undisturbed: bool) -> Iterator[CrossCheck]:
    """Compare a sample's sheets, given by the names that messages should call them."""
    for (name, one), (other_name, other) in product(facts.items(), repeat=2):
        for code, compare in _COMPARISONS.items():
            if name != other_name and (message := compare(one, other)):
                yield CrossCheck(code, (name, other_name), message.format(name, other_name))
    if undisturbed:
        for (name, one), (other_name, other) in combinations(facts.items(), 2):
            if message := _water_contents(one, other):
                sheets = (name, other_name)
                yield CrossCheck("water-contents-disagree", sheets, message.format(*sheets))


def _limits(one: Facts, other: Facts) -> str | None:
    shrinkage, plastic = one.shrinkage_limit_pct, other.plastic_limit_pct
    if shrinkage is None or plastic is None or settled(shrinkage) <= settled(plastic):
        return None
    return (
        f"The shrinkage limit of {{0}} ({round_to(shrinkage, '0.1')} %) is above the plastic "
        f"limit of {{1}} ({round_to(plastic, '0.1')} %). Check both tests."
    )


def _air_voids(one: Facts, other: Facts) -> str | None:
    if other.measured_gravity is None:
        return None
    gravity = settled(other.measured_gravity)
    beyond = [
        round_to(water, "0.1")
        for water, density in one.compacted
        if settled(density) > air_voids_density(gravity, settled(water))
    ]
    if not beyond:
        return None
    return (
        f"At {' and '.join(beyond)} % water, {{0}} is denser than a soil with no air can be, for "
        f"the G of {round_to(gravity, '0.01')} measured in {{1}}. Check those points, and G."
    )


def _gravities(one: Facts, other: Facts) -> str | None:
    assumed, measured = one.assumed_gravity, other.measured_gravity
    if assumed is None or measured is None or abs(assumed - settled(measured)) <= GRAVITY_TOLERANCE:
        return None
    return (
        f"{{0}} takes G as {assumed}, but {{1}} measured {round_to(measured, '0.01')}. "
        "Use the measured value."
    )


def _water_contents(one: Facts, other: Facts) -> str | None:
    if one.natural_water_content_pct is None or other.natural_water_content_pct is None:
        return None
    first, second = settled(one.natural_water_content_pct), settled(other.natural_water_content_pct)
    if agree(first, second):
        return None
    return (
        f"This undisturbed sample holds {round_to(first, '0.1')} % water in {{0}} and "
        f"{round_to(second, '0.1')} % in {{1}}. It may have dried out, or be layered."
    )


_COMPARISONS = {
    "shrinkage-above-plastic-limit": _limits,
    "beyond-measured-zero-air-voids": _air_voids,
    "assumed-gravity-differs": _gravities,
}
