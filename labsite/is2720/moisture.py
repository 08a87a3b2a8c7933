"""Water content by oven drying (Part 2), wherever a test needs one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median

from . import slips
from .checks import Checks, Level
from .rounding import mean, round_to, settled
from .schema import Node, Row, number, rows, text

UNUSUAL = "unusual-water-content"
USUAL_MOST_PCT = 150
POSSIBLE_MOST_PCT = 3000  # the wettest peats hold about 2,000
FULLEST_CAN = 100  # times its own mass. A wet mass that lost its point is always more

#: Whether a water content, in per cent, is in line with the rest of its sheet.
Likely = Callable[[Decimal], bool]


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
    water_content_pct: Decimal | None = number(
        "the water content", at_least=0, at_most=POSSIBLE_MOST_PCT
    )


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


def percent(water_pct: Decimal | float) -> str:
    """A water content as a message gives it: 24.3 %, or 16,433 %."""
    step = "0.1" if -1000 < water_pct < 1000 else "1"
    return f"{Decimal(round_to(water_pct, step)):,} %"


def water_of(
    node: Node, cans_key: str = "cans", known_key: str = "water_content_pct"
) -> Decimal | None:
    """The water content that `measure` gives, without its checks."""
    cans = _in_use(getattr(node, cans_key))
    return mean(map(_held, cans)) if cans else getattr(node, known_key)


def measure(
    node: Node,
    checks: Checks,
    *,
    needed: bool = True,
    cans_key: str = "cans",
    known_key: str = "water_content_pct",
    likely: Likely | None = None,
) -> tuple[Decimal | None, list[CanValues]]:
    """The node's water content, and each can's values. Cans, once begun, outrank a known value.

    `likely` helps to find the slip in an impossible can that has no fellow to compare it with.
    """
    cans: list[Can] = getattr(node, cans_key)
    values, used = [_can_values(can) for can in cans], _in_use(cans)
    for can in used:
        checks.need(can, "can_g", "can_wet_g", "can_dry_g")
        fellows = mean(_held(other) for other in used if other is not can)
        _check_possible(can, likely if fellows is None else close_to(fellows), checks)
        _check_before_drying(can, checks)
    if used and known_key in node.typed:
        checks.caution(
            "two-water-contents",
            node.path_to(known_key),
            "Both cans and a known water content are typed. The cans are used; clear one of them.",
        )
    if not used and needed and known_key not in node.typed:
        checks.missing(node.path_to(cans_key), "Weigh a can, or type a known water content.")
    weighed = [(can, water) for can in used if (water := _held(can)) is not None]
    _compare_cans(weighed, node.path_to(cans_key), checks)
    water = water_of(node, cans_key, known_key)
    if water is not None and settled(water) > USUAL_MOST_PCT:
        _check_very_wet(weighed, water, place_of(node, cans_key, known_key), checks)
    return water, values


def place_of(node: Node, cans_key: str = "cans", known_key: str = "water_content_pct") -> str:
    """Where to mark the node's water content: its only can, its cans, or the known value."""
    cans = _in_use(getattr(node, cans_key))
    return cans[0].path if len(cans) == 1 else node.path_to(cans_key if cans else known_key)


def check_alike(
    specimens: Sequence[Node],
    checks: Checks,
    *,
    cans_key: str = "cans",
    known_key: str = "water_content_pct",
) -> None:
    """Mark the one of three or more like specimens whose water content is far from the others'."""
    known = [
        (each, water)
        for each in specimens
        if "discarded" not in each.typed
        and (water := water_of(each, cans_key, known_key)) is not None
    ]
    if len(known) < 3:
        return
    middle = median(water for _, water in known)
    odd, water = max(known, key=lambda each: abs(each[1] - middle))
    others = [water for each, water in known if each is not odd]
    usual = median(others)
    if abs(water - usual) <= max(Decimal(5), usual / 3, 3 * (max(others) - min(others))):
        return

    def in_line(tried: Node) -> bool:
        found = water_of(tried, cans_key, known_key)
        return found is not None and agree(found, usual)

    slip = slips.find(odd, in_line, slips.readings(odd, cans_key, known_key), weighed=True)
    finding = f"this water content is {percent(water)}, and the others are about {percent(usual)}"
    slips.mark(checks, UNUSUAL, finding, slip, place_of(odd, cans_key, known_key))


def _in_use(cans: list[Can]) -> list[Can]:
    return [can for can in cans if not can.discarded and can.begun]


def _held(can: Can) -> Decimal | None:
    """The water content of a finished can that can be true."""
    tare, wet, dry = can.can_g, can.can_wet_g, can.can_dry_g
    if tare is None or wet is None or dry is None or not tare < dry <= wet:
        return None
    water = water_content(wet - dry, dry - tare)
    return water if water <= POSSIBLE_MOST_PCT else None


def _can_values(can: Can) -> CanValues:
    if _fault(can):
        return CanValues()
    tare, wet, dry = can.can_g, can.can_wet_g, can.can_dry_g
    water = None if wet is None or dry is None else wet - dry
    return CanValues(water, None if dry is None or tare is None else dry - tare, _held(can))


def _fault(can: Can) -> tuple[str, str] | None:
    """Why the can's masses cannot be true: the cell that shows it, and a clause."""
    tare, wet, dry = can.can_g, can.can_wet_g, can.can_dry_g
    for key, mass in (("can_wet_g", wet), ("can_dry_g", dry)):
        if tare is not None and mass is not None and mass <= tare:
            return key, f"the can with soil ({mass} g) is no heavier than the empty can ({tare} g)"
    if wet is not None and dry is not None and dry > wet:
        return "can_dry_g", f"the dry mass ({dry} g) is more than the wet mass ({wet} g)"
    if tare is not None and wet is not None and dry is not None and _held(can) is None:
        water = percent(water_content(wet - dry, dry - tare))
        return "can_wet_g", f"this can holds {water} of water, which no soil can"
    return None


def _check_possible(can: Can, likely: Likely | None, checks: Checks) -> None:
    if not (fault := _fault(can)):
        return
    key, finding = fault
    tare, wet, dry = can.can_g, can.can_wet_g, can.can_dry_g
    too_wet = tare is not None and wet is not None and dry is not None and tare < dry <= wet
    among = slips.readings(can, key) if too_wet else slips.readings(can)
    slip = _find(can, likely, among) if likely else None
    if not slip:
        slip = slips.find_swap(can, _holds(_usual), among) or _find(can, _usual, among)
        # With nothing to compare, a mere guess is no reason to blame another mass.
        slip = slip if slip and slip.correction else None
    slips.mark(checks, "impossible-reading", finding, slip, can.path_to(key), level=Level.INVALID)


def _check_before_drying(can: Can, checks: Checks) -> None:
    """A wet mass can be weighed again only until the can goes into the oven."""
    tare, wet = can.can_g, can.can_wet_g
    if tare and wet and can.can_dry_g is None and wet > FULLEST_CAN * tare:
        checks.caution(
            "overfull-can",
            can.path_to("can_wet_g"),
            f"{wet} g is over {FULLEST_CAN} times the empty can ({tare} g). "
            "Check both before the can goes into the oven.",
        )


def _compare_cans(weighed: list[tuple[Can, Decimal]], at: str, checks: Checks) -> None:
    waters = [water for _, water in weighed]
    if not waters or agree(min(waters), max(waters)):
        return
    checks.caution(
        "cans-disagree",
        at,
        f"The cans give from {round_to(min(waters), '0.1')} to {round_to(max(waters), '0.1')} % "
        "water, and their mean is used. Check their masses.",
    )
    blamed = []
    for can, water in _suspect_cans(weighed):
        others = median(each for other, each in weighed if other is not can)
        blamed.append((can, water, others, _find(can, close_to(others), slips.readings(can))))
    if len(blamed) > 1:
        blamed = [each for each in blamed if each[-1]]
    if len(blamed) == 1:
        can, water, others, slip = blamed[0]
        finding = f"this can holds {percent(water)} of water, against {percent(others)} beside it"
        slips.mark(checks, UNUSUAL, finding, slip, can.path)


def _suspect_cans(weighed: list[tuple[Can, Decimal]]) -> list[tuple[Can, Decimal]]:
    """The farthest from the rest. Of two cans it may be either, unless one is very wet."""
    if len(weighed) == 2:
        return [each for each in weighed if each[1] > USUAL_MOST_PCT] or weighed
    middle = median(water for _, water in weighed)
    return [max(weighed, key=lambda each: abs(each[1] - middle))]


def _check_very_wet(
    weighed: list[tuple[Can, Decimal]], water: Decimal, at: str, checks: Checks
) -> None:
    """Said once on a sheet: every row of a peat is this wet."""
    if any(check.code == UNUSUAL for check in checks):
        return
    if len(weighed) == 1:
        can = weighed[0][0]
        slip = _find(can, _usual, slips.readings(can))
        # Peat is real, so with nothing to compare, only a misplaced point is worth suggesting.
        if slip and _figures(slip.correction.get(slip.at, "")) == _figures(slip.typed):
            slips.mark(checks, UNUSUAL, f"this can holds {percent(water)} of water", slip, at)
            return
    checks.caution(
        UNUSUAL,
        at,
        f"Few soils but peat, bentonite and marine clay hold {percent(water)} of water. "
        "If this is none of them, check the readings.",
    )


def _figures(number: str) -> str:
    return number.replace(".", "").strip("0")


def _usual(water_pct: Decimal) -> bool:
    return water_pct <= USUAL_MOST_PCT


def close_to(other_pct: Decimal) -> Likely:
    """Half of what `agree` allows, so that few corrections fit by chance."""
    return lambda water: abs(water - other_pct) <= max(Decimal(1), other_pct / 20)


def _holds(likely: Likely) -> Callable[[Can], bool]:
    return lambda can: (water := _held(can)) is not None and likely(water)


def _find(can: Can, likely: Likely, among: list[slips.Reading]) -> slips.Slip | None:
    return slips.find(can, _holds(likely), among, weighed=True)
