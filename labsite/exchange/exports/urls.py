from django.urls import path

from . import register, views

urlpatterns = [
    path("samples.xlsx", register.register_xlsx, name="register-xlsx"),
    path("projects/<int:pk>/export.ags", views.project_ags, name="project-ags"),
    path("projects/<int:pk>/summary.xlsx", views.project_xlsx, name="project-xlsx"),
    path("projects/<int:pk>/results.xlsx", views.summary_xlsx, name="summary-xlsx"),
    path("projects/<int:pk>/summary.csv", views.project_csv, name="project-csv"),
    path("sheets/<int:pk>/sheet.xlsx", views.sheet_xlsx, name="sheet-xlsx"),
]
