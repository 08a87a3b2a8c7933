"""For the tests that take G from elsewhere: whether it was assumed, and saying so."""

from decimal import Decimal

from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document


def gravity_source(document: Document) -> str:
    return str(document.get("specific_gravity_source", "assumed"))


def assumed_gravity(document: Document) -> Decimal | None:
    if "assum" not in gravity_source(document).lower():
        return None
    return number_or_none(document.get("specific_gravity", ""))


def gravity_statement(document: Document) -> list[str]:
    if "specific_gravity" not in document:
        return []
    return [f"Specific gravity {document['specific_gravity']}: {gravity_source(document)}."]
