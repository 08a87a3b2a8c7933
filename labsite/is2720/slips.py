"""Finding the typing slip that puts a row out of line, and what may have been meant.

A method says what "in line" means, and this tries each usual slip backwards:

    slip = slips.find(thread, lambda tried: abs(water_of(tried) - others) < 1)
    slips.mark(checks, "threads-disagree", "this thread is 6 points from the others", slip, thread.path)
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations, pairwise
from math import inf
from string import digits
from typing import Any, NamedTuple, TypeVar

from .checks import Check, Checks, Level, Offer
from .numbers import number_or_none
from .schema import Cell, Nested, Node, specs

N = TypeVar("N", bound=Node)
Correction = dict[str, str]  # what to type, by the path of the cell

LOOK_AGAIN = "Look at the instrument or the paper again."
MOST_ROWS = 8  # between more rows than this, trying every swap would slow a save


class Reading(NamedTuple):
    """A number as it was typed."""

    at: str
    text: str
    cell: Cell


@dataclass(frozen=True)
class Slip:
    """The cell that slipped. It has a `correction` if only one would bring its row into line."""

    at: str
    typed: str
    correction: Correction


def readings(node: Node, *keys: str) -> list[Reading]:
    """These numbers of the node. With no keys: all that were read, also in the rows under it."""
    found = []
    for key, spec in specs(type(node)).items():
        if key not in node.typed or key == "adjustments" or (keys and key not in keys):
            continue
        if isinstance(spec, Nested):
            under = getattr(node, key) if spec.many else [getattr(node, key)]
            found += [r for row in under if "discarded" not in row.typed for r in readings(row)]
        elif spec.kind == "number" and (keys or not spec.preset):
            found.append(Reading(node.path_to(key), _digits(node.typed[key]), spec))
    return [each for each in found if each.text]


def find(
    node: N,
    in_line: Callable[[N], bool],
    among: Iterable[Reading] | None = None,
    *,
    weighed: bool = False,
    beside: Iterable[Node] = (),
) -> Slip | None:
    """The one cell, or swapped pair, whose correction satisfies `in_line`. None if that is unclear.

    `in_line` is given a corrected copy of `node`, some sixty times for each of the cells `among`
    (by default all of the node's), so it should work out no more than it needs.
    A balance always shows the same decimals, so for cells that were `weighed`, the corrections
    that even out their decimals are tried first. A cell that is as long as its like in the rows
    `beside` this one is not taken to have lost a digit.
    """
    suspects = {each.at: each for each in (readings(node) if among is None else among)}
    longest: dict[str, int] = {}
    for each in (reading for row in beside for reading in readings(row)):
        longest[_key(each)] = max(len(each.text), longest.get(_key(each), 0))
    short = [each for each in suspects.values() if len(each.text) < longest.get(_key(each), inf)]
    # A dropped digit has ten guesses for each place, and one of so many may fit by chance.
    rounds: list[Iterable[Correction]] = [
        [*_retyped(suspects.values(), _rearranged), *_swaps(suspects.values())],
        _retyped(short, _with_a_digit_more),
    ]
    return _first_fit(node, in_line, suspects, _evenest(rounds, suspects) if weighed else rounds)


def find_swap(node: N, in_line: Callable[[N], bool], among: Iterable[Reading]) -> Slip | None:
    """As `find`, but only for two cells that changed places, which can put two rows out of line."""
    suspects = {each.at: each for each in among}
    return _first_fit(node, in_line, suspects, [_swaps(suspects.values())])


def corrected(node: N, correction: Correction) -> N:
    """A copy of the node, as if these cells under it had been typed so."""
    for at, text in correction.items():
        node = _with_cell(node, at.removeprefix(node.path_to("")).split("."), text)
    return node


def mark(
    checks: Checks,
    code: str,
    finding: str,
    slip: Slip | None,
    otherwise_at: str,
    *,
    level: Level = Level.CAUTION,
    clause: str = "",
) -> None:
    """Raise a check that leads with the cause. `finding` is a clause: "this can holds 16,433 %"."""
    match list(slip.correction.values()) if slip else []:
        case _ if slip is None:
            message = f"{finding[:1].upper()}{finding[1:]}. Check the readings behind it."
        case [meant]:
            message = f"{meant}? With {slip.typed}, {finding}. {LOOK_AGAIN}"
        case [meant, _]:
            message = f"Were {slip.typed} and {meant} swapped? As typed, {finding}. {LOOK_AGAIN}"
        case _:
            message = f"With {slip.typed}, {finding}. {LOOK_AGAIN}"
    at = _place(slip, otherwise_at) if slip else otherwise_at
    checks.add(Check(code, level, clause, at, message, _offers(slip), is_cause=True))


def pass_on(own: Checks, slip: Slip | None, checks: Checks, *, of: str) -> None:
    """Hand over the checks of the row `of`. If a slip explains them, the gravest moves to its cell.

    Whatever else is wrong with the row then only follows from that one.
    """
    found = own.standing()
    if slip and found:
        first, *rest = found
        match list(slip.correction.values()):
            case [meant]:
                question = f"{meant}, not {slip.typed}?"
            case [meant, _]:
                question = f"Were {slip.typed} and {meant} swapped?"
            case _:
                question = f"Is {slip.typed} right?"
        message, at = f"{question} {first.message}", _place(slip, first.at)
        found = [replace(first, at=at, message=message, offers=_offers(slip), is_cause=True)]
        found += [
            check if check.level is Level.INCOMPLETE else replace(check, follows_from=of)
            for check in rest
        ]
    for check in found:
        checks.add(check)


def _place(slip: Slip, shown_at: str) -> str:
    """Of two swapped cells, the one at which the fault shows is marked."""
    return shown_at if shown_at in slip.correction else slip.at


def _offers(slip: Slip | None) -> tuple[Offer, ...]:
    if not slip or not slip.correction:
        return ()
    (at, meant), *also = slip.correction.items()
    return (Offer("Swap them" if also else f"It reads {meant}", at, meant, tuple(also)),)


def _first_fit(
    node: N,
    in_line: Callable[[N], bool],
    suspects: dict[str, Reading],
    rounds: Iterable[Iterable[Correction]],
) -> Slip | None:
    def fits(correction: Correction) -> bool:
        bounds = (suspects[at].cell.broken_bound(Decimal(text)) for at, text in correction.items())
        return not any(bounds) and in_line(corrected(node, correction))

    for corrections in rounds:
        distinct = {tuple(each.items()): each for each in corrections}
        if found := list(filter(fits, distinct.values())):
            for at, reading in suspects.items():
                if all(at in correction for correction in found):
                    return Slip(at, reading.text, {} if found[1:] else found[0])
            break
    return None


def _evenest(
    rounds: list[Iterable[Correction]], suspects: dict[str, Reading]
) -> list[Iterable[Correction]]:
    """The rounds, split by how many different numbers of decimals each correction leaves."""
    typed = {at: _decimals(each.text) for at, each in suspects.items()}
    finest = max(typed.values(), default=0)
    ranked = defaultdict(list)
    for turn, corrections in enumerate(rounds):
        for correction in corrections:
            left = set((typed | {at: _decimals(text) for at, text in correction.items()}).values())
            guessed = turn > 0 or any(
                _pads(suspects[at].text, new) for at, new in correction.items()
            )
            if not guessed or max(left) <= finest:
                ranked[len(left), guessed].append(correction)
    return [ranked[rank] for rank in sorted(ranked)]


def _key(reading: Reading) -> str:
    return reading.at.rpartition(".")[2]


def _pads(typed: str, meant: str) -> bool:
    """Making 30 of 3 is no moved point, but one of ten guesses at a dropped digit."""
    return meant == f"{typed}0"


def _decimals(text: str) -> int:
    return len(text.partition(".")[2])


def _retyped(
    suspects: Iterable[Reading], undo: Callable[[str], Iterable[str]]
) -> Iterator[Correction]:
    for at, text, _ in suspects:
        meant = {Decimal(each): each for each in undo(text) if Decimal(each) != Decimal(text)}
        yield from ({at: each} for each in meant.values())


def _digits(typed: str) -> str:
    """As typed where that is plain, since 05.3 may be 50.3 transposed. Empty if it is no number."""
    number = number_or_none(typed)
    if number is None:
        return ""
    return typed if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", typed) else f"{number:f}"


def _rearranged(text: str) -> Iterator[str]:
    """With the decimal point moved, two digits transposed, or a doubled digit single."""
    for places in (-3, -2, -1, 1, 2, 3):
        yield f"{Decimal(text).scaleb(places):f}"
    for n, (one, other) in enumerate(pairwise(text)):
        if one == other:
            yield _plain(text[:n] + text[n + 1 :])
        elif one.isdigit() and other.isdigit():
            yield _plain(text[:n] + other + one + text[n + 2 :])
    yield _plain(re.sub(r"(\d)\.(\d)", r"\2.\1", text))  # the two digits either side of the point


def _with_a_digit_more(text: str) -> Iterator[str]:
    for n in range(text.startswith("-"), len(text) + 1):
        yield from (_plain(text[:n] + digit + text[n:]) for digit in digits)


def _swaps(suspects: Iterable[Reading]) -> Iterator[Correction]:
    """Of two cells of one row, or of the same cell of two rows."""
    for one, other in combinations(suspects, 2):
        (row, _, key), (other_row, _, other_key) = one.at.rpartition("."), other.at.rpartition(".")
        if (row == other_row or key == other_key) and one.text != other.text:
            yield {one.at: other.text, other.at: one.text}


def _plain(text: str) -> str:
    return f"{Decimal(text):f}"


def _with_cell(node: N, steps: list[str], text: str) -> N:
    key, *rest = steps
    value: Any = Decimal(text)
    typed: object = text
    if isinstance(under := getattr(node, key), list):
        n = int(rest[0])
        value = rows = [*under[:n], _with_cell(under[n], rest[1:], text), *under[n + 1 :]]
        typed = [row.typed for row in rows]
    elif isinstance(under, Node):
        value = part = _with_cell(under, rest, text)
        typed = part.typed
    return replace(node, typed=node.typed | {key: typed}, **{key: value})
