"""A sample's group by IS 1498, from whichever of its sheets give index properties."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from labsite.is2720 import classification

from ..method import Method
from ..models import Worksheet
from ..models.sheet import TRUST


@dataclass(frozen=True)
class SoilGroup:
    symbol: str | None  # "CI"; None while it cannot be told
    name: str | None
    note: str  # which test would settle it, or that the soil lies on a boundary
    is_provisional: bool = False  # it rests on a sheet that is not approved

    def __str__(self) -> str:
        return f"{self.symbol}, {self.name.lower()}" if self.symbol and self.name else ""


def classify(sheets: Iterable[Worksheet]) -> SoilGroup | None:
    """Of one sample's sheets of a test, the most trusted and then the newest counts.

    It reads only their `method_key`, `state` and `reported`, and makes no query. For a client, give
    it approved sheets alone. `None` if no sheet bears on the group.
    """
    begun = [sheet for sheet in sheets if sheet.state in TRUST]
    chosen = {
        sheet.method_key: sheet
        for sheet in sorted(begun, key=lambda sheet: (TRUST.index(sheet.state), sheet.pk))
        if sheet.method.index_properties(sheet.reported)
    }.values()
    return classify_results(
        ((sheet.method, sheet.reported) for sheet in chosen),
        provisional=any(sheet.state != TRUST[-1] for sheet in chosen),
    )


def classify_results(
    results: Iterable[tuple[Method, Mapping[str, Any]]], *, provisional: bool = False
) -> SoilGroup | None:
    """From each test's `reported`, such as its report keeps. Of one method, the last counts."""
    given = {
        method.key: found
        for method, reported in results
        if (found := method.index_properties(reported))
    }
    if not given:
        return None
    outcome = classification.calculate({k: v for each in given.values() for k, v in each.items()})
    note = " ".join(check["message"] for check in outcome["checks"])
    return SoilGroup(outcome["reported"]["group"], outcome["reported"]["name"], note, provisional)
