"""Worked examples against the calculations, as a record for assessors (ISO/IEC 17025, 7.11)."""

from dataclasses import dataclass
from typing import Any

from django.utils import timezone

from labsite import __version__
from labsite.is2720 import CALCULATION_VERSION
from labsite.worksheets.method import Method
from labsite.worksheets.method.registry import app_data, methods

from .pdf import render_pdf


@dataclass(frozen=True)
class Comparison:
    what: str
    expected: float | str
    within: float | None  # text must match exactly
    calculated: object

    @property
    def agrees(self) -> bool:
        if self.within is None or isinstance(self.expected, str):
            return self.calculated == self.expected
        return (
            isinstance(self.calculated, int | float)
            and abs(self.calculated - self.expected) <= self.within
        )


@dataclass(frozen=True)
class Example:
    method: Method
    title: str
    working: str
    comparisons: list[Comparison]


def run_examples() -> list[Example]:
    """Every method's `examples.json`, calculated now."""
    return [
        _run(method, each)
        for method in methods().values()
        for each in app_data(method, "examples.json")
    ]


def mismatches(examples: list[Example]) -> list[tuple[Example, Comparison]]:
    return [
        (example, each) for example in examples for each in example.comparisons if not each.agrees
    ]


def record(examples: list[Example]) -> bytes:
    context = {
        "examples": examples,
        "count": sum(len(example.comparisons) for example in examples),
        "failed": len(mismatches(examples)),
        "now": timezone.now(),
        "version": f"Soilsheet {__version__}, calculation version {CALCULATION_VERSION}",
    }
    return render_pdf("reports/validation.html", context)


def _run(method: Method, example: dict[str, Any]) -> Example:
    outcome = method.calculate(example["document"])
    comparisons = [
        Comparison(each["what"], each["value"], each.get("within"), _look_up(outcome, each["at"]))
        for each in example["expect"]
    ]
    return Example(method, example["title"], example["working"], comparisons)


def _look_up(found: Any, path: str) -> object:
    try:
        for step in path.split("."):
            found = found[int(step) if isinstance(found, list) else step]
    except (LookupError, TypeError):
        return None
    return found
