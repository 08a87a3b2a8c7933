"""The files that the pages and the API hand out."""

from typing import NamedTuple

from labsite.accounts.models import Lab
from labsite.projects.models import Project
from labsite.reports.current import current_reports
from labsite.reports.models import Report
from labsite.web.refusals import RefusalError
from labsite.worksheets.models import Worksheet

from .ags.delivery import delivery
from .client_summary import client_summary
from .sheet_book import sheet_book
from .summary import summarise
from .summary_files import summary_book, summary_csv

AGS = "text/plain; charset=utf-8"
CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class File(NamedTuple):
    content: bytes
    name: str
    content_type: str


def project_ags(project: Project) -> File:
    return File(delivery(project, _approved(project), Lab.current()), f"{project.code}.ags", AGS)


def project_xlsx(project: Project) -> File:
    content = summary_book(project, _approved(project), Lab.current())
    return File(content, f"{project.code}-summary.xlsx", XLSX)


def summary_xlsx(project: Project) -> File:
    return File(client_summary(project, Lab.current()), f"{project.code}-results.xlsx", XLSX)


def project_csv(project: Project) -> File:
    return File(summary_csv(summarise(_approved(project))), f"{project.code}-summary.csv", CSV)


def sheet_xlsx(sheet: Worksheet) -> File:
    return File(sheet_book(sheet), f"{sheet.number}-{sheet.method_key}.xlsx", XLSX)


def _approved(project: Project) -> list[Report]:
    if reports := current_reports(project):
        return reports
    raise RefusalError(f"{project.code} has no approved results, so there is nothing to export.")
