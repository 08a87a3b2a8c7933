"""Water content by oven drying (Part 2), wherever a test needs one."""

from dataclasses import dataclass
from decimal import Decimal

from .checks import Checks
from .rounding import mean, round_to, settled
from .schema import Node, Row, number, rows, text


@dataclass(kw_only=True)
class Can(Row):
    can_no: str = text()
    can_g: Decimal | None = number("the mass of the empty can", at_least=0)
    can_wet_g: Decimal | None = number("the mass of can and wet soil", above=0)
    can_dry_g: Decimal | None = number("the mass of can and dry soil", above=0)


@dataclass(kw_only=True)
class WithWaterContent(Node):
    """Takes either cans or a water content that is already known."""

    cans: list[Can] = rows(Can)
    water_content_pct: Decimal | None = number("the water content", at_least=0)


@dataclass
class CanValues:
    water_g: Decimal | None = None
    dry_soil_g: Decimal | None = None
    water_content_pct: Decimal | None = None


def water_content(water_g: Decimal, dry_soil_g: Decimal) -> Decimal:
    """Water content in per cent of the dry mass. Peat and marine clay pass 100."""
    return 100 * water_g / dry_soil_g


def agree(one_pct: Decimal, other_pct: Decimal) -> bool:
    """Whether two water contents are within 2 points, or a tenth of their mean if that is more."""
    return settled(abs(one_pct - other_pct)) <= max(Decimal(2), settled((one_pct + other_pct) / 20))


def can_values(can: Can, checks: Checks) -> CanValues:
    checks = checks.on(can)
    checks.need(can, "can_g", "can_wet_g", "can_dry_g")
    tare, wet, dry = can.can_g, can.can_wet_g, can.can_dry_g
    for key, mass in (("can_wet_g", wet), ("can_dry_g", dry)):
        if tare is not None and mass is not None and mass <= tare:
            checks.impossible(
                can.path_to(key),
                f"The can with soil ({mass} g) is no heavier than the empty can ({tare} g). "
                "Check both masses.",
            )
            return CanValues()
    if wet is not None and dry is not None and dry > wet:
        checks.impossible(
            can.path_to("can_dry_g"),
            f"The dry mass ({dry} g) is more than the wet mass ({wet} g). Were they swapped?",
        )
        return CanValues()
    water = None if wet is None or dry is None else wet - dry
    soil = None if dry is None or tare is None else dry - tare
    return CanValues(
        water, soil, None if water is None or soil is None else water_content(water, soil)
    )


def measure(
    node: Node,
    checks: Checks,
    *,
    needed: bool = True,
    cans_key: str = "cans",
    known_key: str = "water_content_pct",
) -> tuple[Decimal | None, list[CanValues]]:
    """The node's water content, and each can's values. Cans, once begun, outrank a known value."""
    cans: list[Can] = getattr(node, cans_key)
    values = [can_values(can, checks) for can in cans]
    weighed = [
        each.water_content_pct
        for can, each in zip(cans, values, strict=True)
        if can.begun and not can.discarded
    ]
    if weighed and known_key in node.typed:
        checks.caution(
            "two-water-contents",
            node.path_to(known_key),
            "Both cans and a known water content are typed. The cans are used; clear one of them.",
        )
    known = [each for each in weighed if each is not None]
    if known and not agree(min(known), max(known)):
        checks.caution(
            "cans-disagree",
            node.path_to(cans_key),
            f"The cans give from {round_to(min(known), '0.1')} to {round_to(max(known), '0.1')} % "
            "water, and their mean is used. Check their masses.",
        )
    if weighed:
        return mean(weighed), values
    if needed and known_key not in node.typed:
        checks.missing(node.path_to(cans_key), "Weigh a can, or type a known water content.")
    return getattr(node, known_key), values
