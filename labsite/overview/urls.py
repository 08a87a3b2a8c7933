from django.urls import path

from . import catalogue, grid, home, intake, item, plots, register, sample, search, work

urlpatterns = [
    path("", home.home, name="home"),
    path("sheets", work.sheets, name="sheets"),
    path("sheets/<int:pk>/give", work.give_sheet, name="give-sheet"),
    path("tests", catalogue.lab_tests, name="lab-tests"),
    path("tests/sets/new", catalogue.edit_set, name="add-set"),
    path("tests/sets/<int:pk>", catalogue.edit_set, name="edit-set"),
    path("samples", register.register, name="register"),
    path("samples.pdf", register.register_pdf, name="register-pdf"),
    path("samples/new", intake.one_sample, name="new-sample"),
    path("samples/many", intake.many_samples, name="new-samples"),
    path("projects/<int:pk>/samples/new", intake.one_sample, name="add-sample"),
    path("projects/<int:pk>/samples/many", intake.many_samples, name="add-samples"),
    path("search", search.search, name="search"),
    path("projects/<int:pk>", grid.project, name="project"),
    path("projects/<int:pk>/plots", plots.plots, name="project-plots"),
    path("samples/<int:pk>", sample.sample, name="sample"),
    path("samples/<int:pk>/remove", sample.remove, name="remove-sample"),
    path("equipment/<int:pk>", item.item, name="item"),
]
