from django.urls import path

from .views import enclosures, live, pages

urlpatterns = [
    path("sheets/<int:pk>", pages.sheet, name="sheet"),
    path("sheets/<int:pk>/history", pages.sheet_history, name="sheet-history"),
    path("sheets/<int:pk>/copy-setup/<int:last>", pages.copy_setup, name="copy-setup"),
    path("sheets/<int:pk>/unschedule", pages.unschedule, name="unschedule"),
    path("sheets/<int:pk>/save", live.save, name="sheet-save"),
    path("sheets/<int:pk>/state", live.state, name="sheet-state"),
    path("sheets/<int:pk>/extras", live.extras, name="sheet-extras"),
    path("sheets/<int:pk>/adjust", live.adjust, name="sheet-adjust"),
    path("sheets/<int:pk>/equip", live.equip, name="sheet-equip"),
    path("sheets/<int:pk>/figures/<slug:name>.svg", live.figure, name="figure"),
    path("sheets/<int:pk>/figures/<slug:name>/picks", live.picks, name="figure-picks"),
    path("sheets/<int:pk>/enclose", enclosures.add, name="enclose"),
    path("enclosures/<int:pk>", enclosures.whole, name="enclosure"),
    path("enclosures/<int:pk>/preview", enclosures.preview, name="enclosure-preview"),
    path("enclosures/<int:pk>/change", enclosures.change, name="change-enclosure"),
    path("attachments/<int:pk>", pages.attachment, name="attachment"),
    path("lab/sheet-defaults", pages.sheet_defaults, name="sheet-defaults"),
]
