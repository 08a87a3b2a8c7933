from django.urls import path

from . import views

urlpatterns = [
    path("oven", views.oven, name="oven"),
    path("projects/<int:pk>/labels.pdf", views.project_labels, name="project-labels"),
    path("samples/<int:pk>/label.pdf", views.sample_label, name="sample-label"),
    path("sheets/<int:pk>/blank.pdf", views.blank_proforma, name="blank-proforma"),
]
