"""The report of one sheet: what goes on it, and in what order."""

import io
from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from pypdf import PdfReader

from labsite.accounts.models import Lab
from labsite.equipment.models import Calibration
from labsite.web.tags import day
from labsite.worksheets import apparatus, history
from labsite.worksheets.adjustments import set_by_hand
from labsite.worksheets.method import Method, Worked
from labsite.worksheets.models import Worksheet
from labsite.worksheets.screen import located
from labsite.worksheets.tables import Entry, Table, row_notes, tabulate

from .models import Report
from .pdf import qr_code, render_pdf

T = TypeVar("T")
RESULTS_ACROSS = 5
FIELDS_ACROSS = 2
LONG_FIELD = 32  # characters; more would take three lines of half a row


@dataclass(frozen=True)
class Particulars:
    """What the lab knows of a sheet besides its document. A document on its own has none."""

    lab: Lab = field(default_factory=Lab)
    sheet: Worksheet | None = None
    tested_by: str = ""
    equipment: Sequence[str] = ()
    attachments: Sequence[str] = ()

    @classmethod
    def of(cls, sheet: Worksheet) -> "Particulars":
        return cls(
            Lab.current(),
            sheet,
            ", ".join(person.name for person in history.typists(sheet)),
            _equipment(use.calibration for use in apparatus.uses(sheet)),
            [
                f"Readings were imported from the attached file {name}. {note}"
                for name, note in sheet.attachments.values_list("name", "note")
            ],
        )


@dataclass(frozen=True)
class Issue:
    """What an issued report says that a draft cannot."""

    report: Report
    replaces: Report | None
    self_approved: bool
    verify_url: str


def certificate(
    method: Method, worked: Worked, about: Particulars, issue: Issue | None = None
) -> bytes:
    """The report as PDF. Without an `issue`, it is marked as a draft."""
    document, checks = worked.document, located(worked.outcome["checks"], worked.document)
    results = [
        each
        for each in method.results(worked.outcome["reported"], worked.units)
        if each.text or each.symbol
    ]
    figures = method.figures(worked)
    deviations = about.sheet.deviations if about.sheet else {}
    nonconformities: dict[str, list[dict[str, Any]]] = {}
    for check in checks:
        if check["level"] == "nonconforming":
            nonconformities.setdefault(check["code"], []).append(check)
    context = {
        **page_context(method, worked, about),
        "issue": issue,
        "qr": qr_code(issue.verify_url) if issue and issue.verify_url else "",
        "results": in_groups(results, RESULTS_ACROSS if len(results) <= RESULTS_ACROSS else 4),
        "figures": in_groups([plot for plot in figures if not plot.row], 2),
        "row_figures": in_groups([plot for plot in figures if plot.row], 2),
        "full_page": sum(not plot.row for plot in figures) == 1,
        "tables": [printable(table) for table in tabulate(method, worked)],
        "notes": [
            *method.statements(worked),
            *set_by_hand(method, worked),
            *row_notes(document),
            *about.attachments,
            *filter(None, [document.get("remarks")]),
        ],
        "deviations": [
            (found, deviations.get(code, "")) for code, found in nonconformities.items()
        ],
        "slips": [check for check in checks if check["level"] == "invalid"],
        "unfinished": any(check["level"] == "incomplete" for check in checks),
    }
    pdf = render_pdf("reports/certificate.html", context)
    if _page_count(pdf) == 2:  # one page is worth closer lines and smaller figures
        tight = render_pdf("reports/certificate.html", context | {"tight": True})
        return tight if _page_count(tight) == 1 else pdf
    return pdf


def _page_count(pdf: bytes) -> int:
    return len(PdfReader(io.BytesIO(pdf)).pages)


def page_context(method: Method, worked: Worked, about: Particulars) -> dict[str, Any]:
    title, standard = method.heading(worked.document)
    return {
        **letterhead(about.lab),
        "about": about,
        "sheet": about.sheet,
        "title": title,
        "standard": standard,
        "identity": in_groups(_identity(about.sheet, worked), 2),
    }


def letterhead(lab: Lab) -> dict[str, Any]:
    logo = f"data:image/png;base64,{b64encode(lab.logo_png).decode()}" if lab.logo_png else ""
    return {"lab": lab, "logo": logo}


def in_groups(items: Sequence[T], size: int) -> list[Sequence[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def printable(table: Table) -> dict[str, Any]:
    """The table with a width for each column, so that none can run off the page."""
    if table.layout == "fields":
        across = FIELDS_ACROSS if table.body[1:] or _is_long(table.body[0]) else 1
        table.body = _fields_across(table.body, across)
        shares = [0.275, 0.075, 0.15] * across
    elif table.layout == "columns":
        count = len(table.body[0]) - 3
        index = 0.035 if any(row[0].text for row in table.body) else 0.0
        if not index:
            table.head, table.body = (
                [row[1:] for row in rows] for rows in (table.head, table.body)
            )
        each = min(0.275, 0.55 / count)
        shares = [*[index] * bool(index), 0.38 - index, 0.07, *[each] * count]
    else:
        shares = table.shares
    widths = [f"{100 * share / sum(shares):.2f}" for share in shares]
    return {**vars(table), "widths": widths, "width": f"{100 * sum(shares):.2f}"}


def _is_long(row: Sequence[Entry]) -> bool:
    return len(row[-1].text) > LONG_FIELD


def _fields_across(rows: list[list[Entry]], across: int) -> list[list[Entry]]:
    """Short fields side by side, read downwards; under them, a whole line for each long one."""
    short = [row for row in rows if not _is_long(row)]
    down = -(-len(short) // across)
    short += [[Entry("", "label"), Entry("", "unit"), Entry()]] * (down * across - len(short))
    return [
        *([entry for row in short[n::down] for entry in row] for n in range(down)),
        *([*row[:-1], replace(row[-1], span=3 * across - 2)] for row in rows if _is_long(row)),
    ]


def _identity(sheet: Worksheet | None, worked: Worked) -> list[tuple[str, str]]:
    document = worked.document
    dates = dict.fromkeys(
        day(document[key]) for key in ("started_on", "finished_on") if key in document
    )
    tested = [("Tested", " to ".join(dates)), ("Test no.", document.get("test_no", ""))]
    if sheet is None:
        return [pair for pair in tested if pair[1]]
    sample, project = sheet.sample, sheet.project
    client = ", ".join([project.client.name, *project.client.address.splitlines()])
    tag = " · ".join(filter(None, (sample.reference, sample.type, sample.client_sample_id)))
    facts = [
        ("Client", client),
        ("Location", f"{sample.location}, at {sample.depth} m"),
        ("Project", ", ".join(filter(None, (f"{project.name} ({project.code})", project.site)))),
        ("Sample", f"{tag} (lab no. {sample.number})" if tag else f"Lab no. {sample.number}"),
        ("Description", sample.description),
        ("Sampled", day(sample.sampled_on)),
        ("Received", day(sample.received_on) or "Not recorded"),
        *tested,
    ]
    return [pair for pair in facts if pair[1]]


def _equipment(calibrations: Iterable[Calibration]) -> list[str]:
    """Items that fall due together, as a set of cans does, are named together."""
    items = defaultdict(list)
    for calibration in calibrations:
        items[calibration.due_on].append(str(calibration.item))
    return [
        ", ".join(names) + (f" (calibration due {day(due)})" if due else "")
        for due, names in items.items()
    ]
