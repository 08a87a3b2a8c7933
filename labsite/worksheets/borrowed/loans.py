"""Results that one of a sample's tests lends to another. They are copied in, with their source."""

from dataclasses import asdict, dataclass
from typing import Any

from labsite.is2720.schema import Document, Node, specs

from ..documents.places import address, places
from ..method.proforma import typed_lines
from ..models import State, Worksheet

_TRUST = (State.DRAFT, State.SUBMITTED, State.APPROVED)  # least first


@dataclass(frozen=True)
class Loan:
    name: str
    text: str
    sheet: int
    source: str  # as a report prints it


def on_offer(sheet: Worksheet) -> dict[str, Loan]:
    """What the sample's other finished sheets offer. The most trusted, then the newest, wins."""
    others = sheet.sample.sheets.filter(state__in=_TRUST).exclude(pk=sheet.pk)
    found = {}
    for other in sorted(others, key=lambda other: (_TRUST.index(State(other.state)), other.pk)):
        if other.blocking_checks:
            continue
        source = f"measured by {other.method.standard}, sheet {other.number}"
        for name, text in other.method.lends(other.outcome).items():
            if text:
                found[name] = Loan(name, text, other.pk, source)
    return found


def note_source(sheet: Worksheet, node: type[Node], row: Document, key: str, lender: int) -> None:
    """Record where a cell came from, if that sheet does lend this very value."""
    for loan in on_offer(sheet).values():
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
    if not sheet.sources:
        return []
    lines = typed_lines(sheet.method.proforma(document, sheet.project.units))
    offered, cautions = on_offer(sheet), []
    for place in places(document):
        for key in place.cells:
            taken = sheet.sources.get(address(place.uid, key))
            now = offered.get(taken["name"]) if taken else None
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
