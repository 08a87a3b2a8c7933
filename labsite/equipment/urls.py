from django.urls import path

from . import batches, views

urlpatterns = [
    path("equipment", views.register, name="equipment"),
    path("equipment/new/<slug:kind>", views.add_item, name="add-item"),
    path("equipment/many/<slug:kind>", batches.add_items, name="add-items"),
    path("equipment/<int:pk>/edit", views.edit_item, name="edit-item"),
    path("equipment/<int:pk>/calibrate", views.add_calibration, name="add-calibration"),
]
