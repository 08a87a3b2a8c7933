"""From a client's name for a test to the methods that we offer."""

import re
from dataclasses import dataclass

from labsite.worksheets.method.offerings import Offering, offerings
from labsite.worksheets.method.registry import app_module

from .tables.fields import words

#: Whatever else its name says, such a test needs other apparatus or another calculation.
_OTHER_TESTS = re.compile(
    r"\b(rocks?(?! fill)|isrm)\b"
    r"|^(?!.*\b(consolidation|o?edometer)\b).*\bmulti ?stage"
    r"|^(?=.*\btri ?axial).*\b((?<!un )consolidated|drained|effective|cu|cd|ciu|cid)\b"
)


@dataclass(frozen=True)
class Names:
    """How schedules name a method: `SCHEDULED_AS` in its app's `imports.py`.

    Those of its variants are in `VARIANTS_SCHEDULED_AS`, by the variant's name.
    Both are patterns of whole lower-case words. `unless` tells other tests that sound alike.
    """

    known_as: str
    unless: str = ""

    def match(self, test: str) -> bool:
        def says(pattern: str) -> bool:
            return bool(pattern and re.search(rf"\b(?:{pattern})\b", words(test)))

        return says(self.known_as) and not says(self.unless)


def tests_in(entry: str) -> list[str]:
    """One entry may ask for several tests: `Moisture content + PSD`."""
    return [part.strip() for part in re.split(r"\s\+\s|;", entry) if part.strip()] or [entry]


def qualified(test: str, method: str) -> str:
    """The test's name, with the method cited for it if that is what tells which test it is."""
    both = f"{test} [{method}]"
    if not method or tests_in(both)[1:]:
        return test
    alone, cited = methods_for(test), methods_for(both)
    is_variant = cited != alone and any(each.variant for each in cited)
    is_other = _OTHER_TESTS.search(words(both))
    return both if is_variant or (is_other if alone else cited) else test


def methods_for(test: str) -> list[Offering]:
    if _OTHER_TESTS.search(words(test)):
        return []
    return [each for each in offerings().values() if (names := _names(each)) and names.match(test)]


def _names(offering: Offering) -> Names | None:
    module = app_module(offering.method, "imports")
    if module is None:
        return None
    name = offering.variant_name
    names: Names = module.VARIANTS_SCHEDULED_AS[name] if name else module.SCHEDULED_AS
    return names
