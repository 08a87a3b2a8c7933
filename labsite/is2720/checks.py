"""What a calculation has to say about the readings."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from .schema import Cell, Node, Row, specs


class Level(StrEnum):
    INVALID = "invalid"  # cannot be physically true
    INCOMPLETE = "incomplete"  # not typed yet
    NONCONFORMING = "nonconforming"  # a "shall" of the standard is not met
    CAUTION = "caution"  # legal but unusual


@dataclass(frozen=True)
class Offer:
    """A remedy in one step: put `text` into the cell `at`."""

    label: str
    at: str
    text: str
    also: tuple[tuple[str, str], ...] = ()  # more cells and their texts, as for a swap


@dataclass(frozen=True)
class Check:
    code: str
    level: Level
    clause: str
    at: str
    message: str
    offers: tuple[Offer, ...] = ()
    is_cause: bool = False  # it names a suspect reading
    follows_from: str | None = None  # the row (or "", the sheet) whose suspect would explain it


class Checks:
    """Collects the checks of one calculation."""

    def __init__(self) -> None:
        self._found: dict[Check, None] = {}
        self._invalid_under: set[str] = set()

    def __iter__(self) -> Iterator[Check]:
        return iter(self._found)

    def add(self, check: Check) -> None:
        self._found[check] = None
        if check.level is Level.INVALID:
            steps = check.at.split(".")
            self._invalid_under.update(".".join(steps[: n + 1]) for n in range(len(steps)))

    def impossible(self, at: str, message: str, clause: str = "") -> None:
        self.add(Check("impossible-reading", Level.INVALID, clause, at, message))

    def missing(self, at: str, message: str) -> None:
        self.add(Check("missing-reading", Level.INCOMPLETE, "", at, message))

    def nonconforming(self, code: str, at: str, message: str, clause: str = "") -> None:
        self.add(Check(code, Level.NONCONFORMING, clause, at, message))

    def caution(self, code: str, at: str, message: str, clause: str = "") -> None:
        self.add(Check(code, Level.CAUTION, clause, at, message))

    def consequence(
        self, code: str, at: str, message: str, clause: str = "", *, of: str = ""
    ) -> None:
        """A caution that is held back while a reading of the header, or under `of`, is suspect."""
        self.add(Check(code, Level.CAUTION, clause, at, message, follows_from=of))

    def standing(self) -> list[Check]:
        """The checks to show: gravest first, a cause ahead of its like, and no mere consequence."""
        suspects = [check.at for check in self if check.is_cause]
        shown = [check for check in self if not any(_explains(at, check) for at in suspects)]
        return sorted(shown, key=lambda check: (list(Level).index(check.level), not check.is_cause))

    def need(self, node: Node, *keys: str) -> None:
        """Raise `missing-reading` for each of these cells that is still empty."""
        for key in keys:
            cell = specs(type(node))[key]
            if isinstance(cell, Cell) and key not in node.typed and cell.default is None:
                self.missing(node.path_to(key), f"Type {cell.name}.")

    def on(self, row: Row) -> "Checks":
        """Where a row's checks go: nowhere, if it is discarded or has not been begun."""
        return self if row.begun and not row.discarded else Checks()

    def counts(self, row: Row) -> bool:
        """Whether the row counts as made: begun, not discarded, and with nothing invalid so far."""
        return row.begun and not row.discarded and row.path not in self._invalid_under


def _explains(suspect_at: str, check: Check) -> bool:
    if check.follows_from is None:
        return False
    row = check.follows_from
    return not row or "." not in suspect_at or f"{suspect_at}.".startswith(f"{row}.")
