"""The report of one sheet: what goes on it, and in what order."""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from labsite.accounts.models import Lab, User
from labsite.equipment.models import Calibration
from labsite.web.tags import day, finding
from labsite.worksheets.borrowed import apparatus
from labsite.worksheets.documents.dates import known_days
from labsite.worksheets.editing.adjustments import set_by_hand
from labsite.worksheets.limits import verdicts
from labsite.worksheets.method import Method, Worked
from labsite.worksheets.models import Worksheet
from labsite.worksheets.presenting import history
from labsite.worksheets.presenting.browser import located
from labsite.worksheets.presenting.tables import row_notes, tabulate

from . import identity
from .issuing import Issue
from .layout import in_groups, in_rows, printable
from .models import Report
from .pdf import render_pdf

RESULTS_ACROSS = 5
DEPARTURES = ("not-recorded", "procedure")  # cautions that a report counts as deviations


@dataclass(frozen=True)
class Particulars:
    """What the lab knows of a sheet besides its document. A document on its own has none."""

    lab: Lab = field(default_factory=Lab)
    sheet: Worksheet | None = None
    typists: Sequence[User] = ()
    equipment: Sequence[str] = ()
    attachments: Sequence[str] = ()

    @classmethod
    def of(cls, sheet: Worksheet) -> "Particulars":
        return cls(
            Lab.current(),
            sheet,
            list(history.typists(sheet)),
            _equipment(use.calibration for use in apparatus.uses(sheet)),
            [
                f"Readings were imported from the attached file {name}. {note}"
                for name, note in sheet.attachments.values_list("name", "note")
            ],
        )

    @property
    def tested_by(self) -> str:
        return ", ".join(person.name for person in self.typists)


def certificate(
    method: Method, worked: Worked, about: Particulars, issue: Issue | None = None
) -> bytes:
    """The report as PDF. Without an `issue`, it is marked as a draft."""
    worked = replace(worked, has_file=bool(about.attachments))
    checks = located(worked.outcome["checks"], worked.document)
    results = [
        each
        for each in method.results(worked.outcome["reported"], worked.units)
        if each.text or each.symbol
    ]
    across = RESULTS_ACROSS if len(results) <= RESULTS_ACROSS else 4
    figures = method.figures(worked)
    deviations = about.sheet.deviations if about.sheet else {}
    nonconformities: dict[str, list[dict[str, Any]]] = {}
    for check in checks:
        if check["level"] == "nonconforming":
            nonconformities.setdefault(check["code"], []).append(check)
    context = {
        **page_context(method, worked, about),
        "issue": issue,
        "noun": "test report",
        "tested_by": about.tested_by,
        "conformity": about.sheet and verdicts.of_sheet(about.sheet, worked.document),
        "self_approved": issue and issue.report.approved_by in about.typists,
        "uncertainty": about.sheet and about.lab.uncertainties.get(about.sheet.offering.key),
        "results": in_groups(results, across),
        "last_span": 1 + -len(results) % across,  # the last result may be a sentence
        "figures": in_rows([plot for plot in figures if not plot.row]),
        "row_figures": in_rows([plot for plot in figures if plot.row]),
        "tables": [printable(table) for table in tabulate(method, worked)],
        "photographs": in_groups(_photographs(about.sheet), 2) if about.sheet else [],
        "statements": method.statements(worked),
        "remarks": remarks(method, worked, about),
        "deviations": [
            *((found, deviations.get(code, "")) for code, found in nonconformities.items()),
            *(([check], "") for check in checks if check["code"] in DEPARTURES),
        ],
        "nonconforming": bool(nonconformities),
        "slips": [check for check in checks if check["level"] == "invalid"],
        "unfinished": any(check["level"] == "incomplete" for check in checks),
    }
    return render_pdf("reports/certificate.html", context, may_tighten=True, to_issue=bool(issue))


def deviations_of(report: Report) -> list[str]:
    """In brief, for the reports that are compiled from it."""
    found = {
        check["code"]: f"{finding(check['message'])} {report.deviations[check['code']]}"
        for check in report.checks
        if check["code"] in report.deviations
    }
    return [
        *found.values(),
        *(finding(e["message"]) for e in report.checks if e["code"] in DEPARTURES),
    ]


def remarks(method: Method, worked: Worked, about: Particulars) -> list[str]:
    """What people wrote, to stand after the method's own statements."""
    return [
        *set_by_hand(method, worked),
        *row_notes(worked.document),
        *about.attachments,
        *filter(None, [worked.document.get("remarks")]),
    ]


def page_context(method: Method, worked: Worked, about: Particulars) -> dict[str, Any]:
    title, standard = method.heading(worked.document)
    return {
        "lab": about.lab,
        "accreditation": about.lab.accreditation_for(
            [about.sheet.offering.key if about.sheet else ""]
        ),
        "about": about,
        "sheet": about.sheet,
        "title": title,
        "standard": standard,
        "identity": in_groups(_identity(about.sheet, worked), 2),
    }


def _identity(sheet: Worksheet | None, worked: Worked) -> list[tuple[str, str]]:
    document = worked.document
    dates = dict.fromkeys(day(each) for each in known_days(sheet, document) if each)
    tested = [
        ("Tested", " to ".join(dates)),
        ("Test no.", document.get("test_no", "")),
        ("Retest of", _cited(sheet.retest_of) if sheet and sheet.retest_of else ""),
    ]
    return [*(identity.of_sample(sheet.sample) if sheet else ()), *(e for e in tested if e[1])]


def _cited(sheet: Worksheet) -> str:
    number = sheet.reports.values_list("number", flat=True).last()
    return f"{number} (sheet {sheet.number})" if number else f"Sheet {sheet.number}"


def _photographs(sheet: Worksheet) -> list[tuple[str, str]]:
    """Those that were ticked to be printed: a caption, and the address of an image."""
    printed = sheet.enclosures.kept().filter(printed=True).values_list("caption", "preview")
    return [
        (
            f"Photograph {n}{f'. {caption}' if caption else ''}",
            f"data:image/jpeg;base64,{b64encode(jpeg).decode()}",
        )
        for n, (caption, jpeg) in enumerate(printed, 1)
    ]


def _equipment(calibrations: Iterable[Calibration]) -> list[str]:
    """Items that fall due together, as a set of cans does, are named together."""
    items = defaultdict(list)
    for calibration in calibrations:
        items[calibration.due_on].append(str(calibration.item))
    return [
        ", ".join(names) + (f" (calibration due {day(due)})" if due else "")
        for due, names in items.items()
    ]
