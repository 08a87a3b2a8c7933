from django.urls import path

from . import views

urlpatterns = [
    path("projects", views.projects, name="projects"),
    path("projects/new", views.edit_project, name="add-project"),
    path("projects/<int:pk>/edit", views.edit_project, name="edit-project"),
    path("projects/<int:pk>/archive", views.archive, name="archive-project"),
    path("samples/<int:pk>/edit", views.edit_sample, name="edit-sample"),
    path("locations/<int:pk>/edit", views.edit_location, name="edit-location"),
    path("clients", views.clients, name="clients"),
    path("clients/new", views.edit_client, name="add-client"),
    path("clients/<int:pk>/edit", views.edit_client, name="edit-client"),
]
