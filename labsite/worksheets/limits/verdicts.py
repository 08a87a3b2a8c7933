"""Limits with their verdicts, as pages and reports show them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal
from typing import Any, Self

from labsite.is2720.conformity import (
    PASSING,
    RULE,
    Judged,
    Limit,
    Tested,
    Verdict,
    in_words,
    judge,
    overall,
)
from labsite.is2720.schema import Document
from labsite.is2720.symbols import with_power
from labsite.projects.models import Specification

from ..method import Band, Method, Values
from ..method.registry import methods
from ..models import Worksheet
from .properties import Property, conditions, property_of


@dataclass(frozen=True)
class Line:
    """One limit and what came of it. It is all text, so that a report can keep it."""

    method: str
    key: str
    size_mm: str | None
    min: str | None
    max: str | None
    when: dict[str, str | bool]
    label: str
    unit: str
    result: str | None
    verdict: str
    why: str
    sheet: int | None

    @classmethod
    def of(cls, judged: Judged) -> Self:
        limit = judged.limit
        about = (
            property_of(limit.method, limit.key)
            if limit.size_mm is None
            else Property(f"Passing {sieve_name(limit.size_mm)}", "%")
        )
        return cls(
            method=limit.method,
            key=limit.key,
            size_mm=as_text(limit.size_mm),
            min=as_text(limit.least),
            max=as_text(limit.greatest),
            when=dict(limit.when),
            label=about.label,
            unit=about.unit,
            result=judged.result,
            verdict=judged.verdict.value,
            why=judged.why,
            sheet=judged.sheet,
        )

    @property
    def limit(self) -> str:
        """Without its unit: "≤ 50", "≥ 1.55", "95–100" or "100"."""
        least, greatest = with_power(self.min or ""), with_power(self.max or "")
        if not (least and greatest):
            return f"≥ {least}" if least else f"≤ {greatest}"
        if least == greatest:
            return least
        return f"{least} to {greatest}" if "-" in str(self.min) else f"{least}–{greatest}"

    @property
    def found(self) -> str:
        """The result as it is printed; empty if there is none."""
        return with_power(self.result or "")

    @property
    def test(self) -> str:
        return methods()[self.method].title

    @property
    def condition(self) -> str:
        return in_words(self.when)

    def __str__(self) -> str:
        words = (self.label, self.limit, self.unit, f"({self.condition})" if self.when else "")
        return " ".join(filter(None, words))


@dataclass(frozen=True)
class Conformity:
    """How a sheet, or a whole sample, stands against a specification."""

    name: str
    reference: str
    limits: Sequence[Line]

    rule = RULE

    @classmethod
    def of(
        cls, specification: Specification, limits: Iterable[Limit], tests: Sequence[Tested]
    ) -> Self:
        lines = [Line.of(judge(limit, tests)) for limit in limits]
        return cls(specification.name, specification.reference, lines)

    @classmethod
    def from_json(cls, kept: Mapping[str, Any]) -> Self:
        return cls(kept["name"], kept["reference"], [Line(**line) for line in kept["limits"]])

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    @property
    def verdict(self) -> str:
        return overall(Verdict(line.verdict) for line in self.limits).value

    @property
    def failures(self) -> list[Line]:
        return [line for line in self.limits if line.verdict == Verdict.FAIL]

    @property
    def band(self) -> Band:
        return tuple(
            (Decimal(line.size_mm), Decimal(line.min or 0), Decimal(line.max or 100))
            for line in self.limits
            if line.size_mm
        )

    def __str__(self) -> str:
        return f"{self.name} ({self.reference})" if self.reference else self.name


def limits_of(specification: Specification) -> list[Limit]:
    """Its limits, and then one for each sieve of its band."""
    sieving = sieving_method()
    band = (
        [each | {"method": sieving.key, "key": PASSING} for each in specification.band]
        if sieving
        else []
    )
    return [
        Limit(
            *(each["method"], each["key"], _number(each.get("min")), _number(each.get("max"))),
            when=each.get("when", {}),
            size_mm=_number(each.get("size_mm")),
        )
        for each in [*specification.limits, *band]
    ]


def unjudged(specification: Specification) -> Sequence[Line]:
    return Conformity.of(specification, limits_of(specification), []).limits


def sieving_method() -> Method | None:
    return next((method for method in methods().values() if method.takes_band), None)


def tested(sheet: Worksheet, header: Document, reported: Values, values: Values | None) -> Tested:
    method = sheet.method
    passing = method.passing(values) if values else {}
    return Tested(sheet.pk, method.key, reported, conditions(method, header), passing)


def of_sheet(sheet: Worksheet, document: Document | None = None) -> Conformity | None:
    """The sheet as it stands, against its sample's limits for this test. `None` if there are none.

    Without a `document`, the sheet must have been fetched `for_verdicts`.
    """
    specification = sheet.sample.specification
    if specification is None:
        return None
    limits = [limit for limit in limits_of(specification) if limit.method == sheet.method_key]
    if not limits:
        return None
    header, values = (sheet.header, sheet.sieved) if document is None else (document, sheet.values)
    return Conformity.of(
        specification, limits, [tested(sheet, header or {}, sheet.reported, values)]
    )


def band_of(sheet: Worksheet) -> Band:
    specification = sheet.method.takes_band and sheet.sample.specification
    return Conformity.of(specification, limits_of(specification), []).band if specification else ()


def with_band(sheet: Worksheet, starter: Document) -> Document:
    """A new sheet's document, with the sieves of its sample's band if it has one."""
    sizes_mm = [size_mm for size_mm, _, _ in band_of(sheet)]
    return sheet.method.with_sieves(starter, sizes_mm) if sizes_mm else starter


def sieve_name(size_mm: Decimal) -> str:
    return f"{size_mm.normalize():f} mm" if size_mm >= 1 else f"{(size_mm * 1000).normalize():f} µm"


def as_text(number: Decimal | None) -> str | None:
    if number is None:
        return None
    return f"{number:e}" if number and number.adjusted() < -3 else f"{number:f}"


def _number(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)
