from django.urls import path

from . import views

urlpatterns = [
    path("frames", views.frames, name="frames"),
    path("sheets/<int:pk>/pressures-in/<path:unit>", views.convert_pressures),
    path("sheets/<int:pk>/stages/<int:number>/times/<slug:sequence>", views.plan_times),
]
