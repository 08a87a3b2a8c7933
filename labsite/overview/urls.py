from django.urls import path

from . import home, item, project, sample, search

urlpatterns = [
    path("", home.home, name="home"),
    path("sheets", home.sheets, name="sheets"),
    path("search", search.search, name="search"),
    path("projects/<int:pk>", project.project, name="project"),
    path("projects/<int:pk>/plots", project.plots, name="project-plots"),
    path("samples/<int:pk>", sample.sample, name="sample"),
    path("samples/<int:pk>/remove", sample.remove, name="remove-sample"),
    path("equipment/<int:pk>", item.item, name="item"),
]
