from django.urls import path

from . import equipment
from .pages import views
from .pasted.views import headings

urlpatterns = [
    path("projects/<int:pk>/import", views.import_project, name="import"),
    path("projects/<int:pk>/now-offered", views.schedule_now_offered, name="schedule-now-offered"),
    path("sheets/<int:pk>/import", views.import_readings, name="import-readings"),
    path("sheets/<int:pk>/headings", headings, name="sheet-headings"),
    path("equipment/many/<slug:kind>/import", equipment.import_items, name="import-items"),
    path("imports/templates/<slug:kind>.csv", views.template, name="import-template"),
    path("imports/<int:pk>", views.preview, name="upload"),
    path("imports/<int:pk>/discard", views.discard, name="discard-upload"),
]
