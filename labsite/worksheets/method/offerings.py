"""What can be scheduled: each method, and each of its variants by a name of its own."""

from dataclasses import dataclass
from functools import cache

from labsite.is2720.documents import DocumentError
from labsite.is2720.schema import Document

from .contract import Method, Variant
from .registry import methods


@dataclass(frozen=True)
class Offering:
    method: Method
    variant: Variant | None = None

    @property
    def variant_name(self) -> str:
        return self.variant.name if self.variant else ""

    @property
    def key(self) -> str:
        return offering_key(self.method.key, self.variant_name)

    @property
    def title(self) -> str:
        return (self.variant or self.method).title

    def preset(self, document: Document) -> Document:
        """A starter or a blank pro forma of the method, as this offering has it."""
        if self.variant is None:
            return document
        rows = {series: document[series][:most] for series, most in self.variant.rows.items()}
        return {**document, **self.variant.choices, **self.variant.cells, **rows}


def offering_key(method_key: str, variant_name: str) -> str:
    return f"{method_key}.{variant_name}" if variant_name else method_key


@cache
def offerings() -> dict[str, Offering]:
    found = (
        Offering(method, variant)
        for method in methods().values()
        for variant in (None, *method.variants)
    )
    return {each.key: each for each in found}


def offering_named(key: object) -> Offering:
    if not isinstance(key, str) or key not in offerings():
        raise DocumentError(
            f"Unknown test {key!r}. Choose from {', '.join(offerings())}.", "method"
        )
    return offerings()[key]


def variant_of(method: Method, document: Document) -> str:
    """The name of the variant that the document's choices make it; empty for the method itself."""
    for variant in method.variants:
        if all(
            str(document.get(key) or "").lower() == word for key, word in variant.choices.items()
        ):
            return variant.name
    return ""
