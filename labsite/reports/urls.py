from django.urls import path

from . import views
from .compiled import views as compiled
from .models import Compilation

urlpatterns = [
    path("sheets/<int:pk>/draft.pdf", views.draft_report, name="draft-report"),
    path("sheets/<int:pk>/report.pdf", views.sheet_report, name="sheet-report"),
    path("reports/<int:pk>.pdf", views.report, name="report"),
    path("projects/<int:pk>/reports", views.project_reports, name="project-reports"),
    path("compiled/<int:pk>.pdf", compiled.compilation, name="compilation"),
    path("samples/<int:pk>/draft.pdf", compiled.draft_for_sample, name="draft-sample-report"),
    path("samples/<int:pk>/report", compiled.issue_for_sample, name="sample-report"),
    path("projects/<int:pk>/sample-reports", compiled.sample_reports, name="sample-reports"),
    path("projects/<int:pk>/summary.pdf", compiled.draft_summary, name="draft-summary"),
    path(
        "projects/<int:pk>/summary",
        compiled.issue_for_project,
        {"kind": Compilation.Kind.SUMMARY},
        "summary",
    ),
    path(
        "projects/<int:pk>/report",
        compiled.issue_for_project,
        {"kind": Compilation.Kind.PROJECT},
        "project-report",
    ),
    path("lab/accreditation", views.accreditation, name="accreditation"),
    path("lab/report-numbers", views.report_numbers, name="report-numbers"),
    path("verify/<slug:key>", views.verify, name="verify"),
]
