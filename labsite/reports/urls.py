from django.urls import path

from . import views

urlpatterns = [
    path("sheets/<int:pk>/draft.pdf", views.draft_report, name="draft-report"),
    path("sheets/<int:pk>/report.pdf", views.sheet_report, name="sheet-report"),
    path("reports/<int:pk>.pdf", views.report, name="report"),
    path("projects/<int:pk>/reports", views.project_reports, name="project-reports"),
    path("projects/<int:pk>/report", views.start_project_report, name="project-report"),
    path("lab/report-numbers", views.report_numbers, name="report-numbers"),
    path("verify/<slug:key>", views.verify, name="verify"),
]
