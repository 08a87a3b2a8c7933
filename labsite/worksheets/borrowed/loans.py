"""Results that one test lends to another. They are copied in, with their source.

A sheet borrows from its own sample, or from anywhere in the project if its method names `lenders`.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from labsite.is2720.schema import Cell, Document, Node, specs

from ..documents.places import address, places
from ..documents.storage import headers
from ..method.proforma import typed_lines
from ..models import Worksheet
from ..models.sheet import TRUST

_Lending = list[tuple[Worksheet, Document]]  # each with its header


@dataclass(frozen=True)
class Loan:
    name: str
    text: str
    sheet: int
    source: str  # as a report prints it


@dataclass(frozen=True)
class Lender:
    """A sheet of the project, to be chosen from a list."""

    sheet: int
    label: str
    loans: dict[str, Loan]
    retest_of: int | None


def on_offer(sheet: Worksheet) -> dict[str, Loan]:
    """What the sample's other finished sheets offer. The most trusted, then the newest, wins."""
    return _on_offer(sheet, _in_samples_of([sheet]))


def lenders(sheet: Worksheet) -> list[Lender]:
    """The project's sheets that this one may borrow from, the most trusted and newest first.

    Each lends its choices too, such as the effort of a compaction test, under their own keys.
    """
    return _lenders(sheet, _in_projects_of([sheet]))


def _in_samples_of(sheets: Sequence[Worksheet]) -> _Lending:
    samples = {sheet.sample_id for sheet in sheets}
    return _lending(Worksheet.objects.filter(sample__in=samples, state__in=TRUST))


def _in_projects_of(sheets: Sequence[Worksheet]) -> _Lending:
    return _lending(
        Worksheet.objects.with_sample().filter(
            sample__location__project__in={each.project for each in sheets if each.method.lenders},
            method_key__in={key for each in sheets for key in each.method.lenders},
            state__in=TRUST,
        )
    )


def _on_offer(sheet: Worksheet, lending: _Lending) -> dict[str, Loan]:
    found: dict[str, Loan] = {}
    for other, header in lending:
        is_sibling = other.sample_id == sheet.sample_id and other != sheet
        if is_sibling and other.method_key not in sheet.method.lenders:
            found |= _loans(other, other.method.lends(other.outcome), _source(other, header))
    return found


def _lenders(sheet: Worksheet, lending: _Lending) -> list[Lender]:
    found = []
    for other, header in reversed(lending):
        if other.project != sheet.project or other.method_key not in sheet.method.lenders:
            continue
        texts = {**_choices(other, header), **other.method.lends(other.outcome)}
        results = ", ".join(map(str, other.headline))
        title = other.method.heading(header)[0]
        label = f"{other.sample}: {results} ({title}, {other.number}, {other.state})"
        loans = _loans(other, texts, f"{_source(other, header)}, on {other.sample}")
        found.append(Lender(other.pk, label, loans, other.retest_of_id))
    return found


def _lending(sheets: Iterable[Worksheet]) -> _Lending:
    """Those that are finished and lend anything, the least trusted first."""
    finished = [
        each
        for each in sorted(sheets, key=lambda each: (TRUST.index(each.state), each.pk))
        if not each.blocking_checks and any(each.method.lends(each.outcome).values())
    ]
    typed = headers(finished)
    return [(each, typed.get(each.pk, {})) for each in finished]


def _source(lender: Worksheet, header: Document) -> str:
    return f"measured by {lender.method.heading(header)[1]}, sheet {lender.number}"


def _loans(lender: Worksheet, texts: Mapping[str, str | None], source: str) -> dict[str, Loan]:
    return {name: Loan(name, text, lender.pk, source) for name, text in texts.items() if text}


def _choices(lender: Worksheet, header: Document) -> dict[str, str]:
    return {
        key: str(header.get(key) or cell.default or "").lower()
        for key, cell in specs(lender.method.document).items()
        if isinstance(cell, Cell) and cell.kind == "choice"
    }


def note_source(sheet: Worksheet, node: type[Node], row: Document, key: str, lender: int) -> None:
    """Record where a cell came from, if that sheet does lend this very value."""
    afar = [loan for each in lenders(sheet) for loan in each.loans.values()]
    for loan in sorted([*on_offer(sheet).values(), *afar], key=lambda loan: loan.name == key):
        if (loan.sheet, loan.text) == (lender, row.get(key)):
            sheet.sources[address(row.get("id", ""), key)] = asdict(loan)
            if f"{key}_source" in specs(node):
                row[f"{key}_source"] = loan.source


def forget_retyped(sheet: Worksheet, document: Document) -> None:
    """A borrowed value that someone typed over no longer has that source."""
    if not sheet.sources:
        return
    rows = {place.uid: place.row for place in places(document)}
    for cell, loan in list(sheet.sources.items()):
        uid, _, key = cell.rpartition(":")
        row = rows.get(uid, {})
        if row.get(key) != loan["text"]:
            del sheet.sources[cell]
            if row.get(f"{key}_source") == loan["source"]:
                del row[f"{key}_source"]


def outdated(sheet: Worksheet, document: Document) -> list[dict[str, Any]]:
    """A caution for each borrowed value whose source now says something else."""
    return outdated_among({sheet: document}).get(sheet, [])


def outdated_among(
    documents: Mapping[Worksheet, Document],
) -> dict[Worksheet, list[dict[str, Any]]]:
    """Likewise for those of many sheets that borrowed, in no more queries."""
    borrowers = [sheet for sheet in documents if sheet.sources]
    near, afar = _in_samples_of(borrowers), _in_projects_of(borrowers)
    return {
        sheet: _outdated(sheet, documents[sheet], _on_offer(sheet, near), _lenders(sheet, afar))
        for sheet in borrowers
    }


def _outdated(
    sheet: Worksheet, document: Document, offered: dict[str, Loan], afar: list[Lender]
) -> list[dict[str, Any]]:
    lines = typed_lines(sheet.method.proforma(document, sheet.project.units))
    cautions = []
    for place in places(document):
        for key in place.cells:
            taken = sheet.sources.get(address(place.uid, key))
            now = _latest(afar, taken["sheet"], offered).get(taken["name"]) if taken else None
            if not taken or (now and (now.text, now.sheet) == (taken["text"], taken["sheet"])):
                continue
            label = lines[place.series, key].label if (place.series, key) in lines else key
            change = (
                f"It is now {now.text}, {now.source}" if now else "That sheet no longer gives it"
            )
            offer = now and {"label": f"Use {now.text}", "text": now.text, "source": now.sheet}
            cautions.append(
                {
                    "code": "source-changed",
                    "level": "caution",
                    "message": f"{label} was taken as {taken['text']}, {taken['source']}. {change}.",
                    "cell": address(place.uid, key),
                    "offers": [offer | {"path": place.path, "key": key}] if offer else [],
                }
            )
    return cautions


def _latest(afar: list[Lender], chosen: int, otherwise: dict[str, Loan]) -> dict[str, Loan]:
    """What the chosen sheet lends, or its retest if that is trusted as much."""
    return next((each.loans for each in afar if chosen in (each.sheet, each.retest_of)), otherwise)
