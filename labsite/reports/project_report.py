"""A project's report: a cover, a summary and plots, then its issued reports as they are."""

import io
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from django.utils import timezone
from pypdf import PdfReader, PdfWriter

from labsite.accounts.models import Lab, User
from labsite.jobs.running import Done, Progress
from labsite.projects.models import Project
from labsite.web.refusals import RefusalError
from labsite.worksheets.method.registry import methods

from .certificate import letterhead
from .layout import in_groups
from .models import Report
from .pdf import render_pdf
from .project_plots import Finding, project_plots
from .summary import current_reports

NOTHING_APPROVED = "No sheet of this project has been approved yet, so there is nothing to report."


def build(*, by: User, progress: Progress, project_id: int) -> Done:
    project = Project.objects.get(pk=project_id)
    reports = current_reports(project)
    if not reports:
        raise RefusalError(NOTHING_APPROVED)
    progress(0.05, "Drawing up the summary and the plots.")
    whole = PdfWriter()
    whole.append(io.BytesIO(_front(project, reports)))
    whole.add_metadata({"/Title": f"{project}: laboratory tests"})
    done = 0
    for sample, own in groupby(reports, lambda report: report.sheet.sample):
        bookmark = None
        for report in own:
            first_page = len(whole.pages)
            stored = Report.objects.values_list("pdf", flat=True).get(pk=report.pk)
            whole.append(PdfReader(io.BytesIO(stored)), import_outline=False)
            bookmark = bookmark or whole.add_outline_item(title=str(sample), page_number=first_page)
            whole.add_outline_item(
                title=f"{report.sheet.method.title}: {report}",
                page_number=first_page,
                parent=bookmark,
            )
            done += 1
            progress(0.3 + 0.65 * done / len(reports), f"Adding report {done} of {len(reports)}.")
    whole.page_mode = "/UseOutlines"
    pdf = io.BytesIO()
    whole.write(pdf)
    message = f"It holds {len(reports)} of the project's reports, on {len(whole.pages)} pages."
    return Done(message, project.get_absolute_url(), f"{project.code}-report.pdf", pdf.getvalue())


def _front(project: Project, reports: Sequence[Report]) -> bytes:
    findings = [
        Finding(each.sheet.sample, each.sheet.method, each.values, each.reported)
        for each in reports
    ]
    context = {
        **letterhead(Lab.current()),
        "project": project,
        "today": timezone.localdate(),
        "reports": reports,
        **_summary(reports),
        "figures": in_groups(project_plots(findings, project.units), 2),
    }
    return render_pdf("reports/project.html", context)


def _summary(reports: Sequence[Report]) -> dict[str, Any]:
    """Samples down and tests across, with each report's headline results in its cell."""
    tested = {report.sheet.method for report in reports}
    columns = [method for method in methods().values() if method in tested]
    rows = []
    for sample, group in groupby(reports, lambda report: report.sheet.sample):
        own = list(group)
        rows.append(
            (sample, [[each for each in own if each.sheet.method is method] for method in columns])
        )
    return {"columns": columns, "rows": rows}
