from django.urls import path

from . import views

urlpatterns = [
    path("projects/<int:pk>/specifications", views.specifications, name="specifications"),
    path("projects/<int:pk>/specifications/new", views.add, name="add-specification"),
    path("specifications/<int:pk>", views.specification, name="specification"),
    path("specifications/<int:pk>/edit", views.edit, name="edit-specification"),
    path("specifications/<int:pk>/remove", views.remove, name="remove-specification"),
]
