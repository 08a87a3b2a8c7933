from django.urls import path

from . import views

urlpatterns = [
    path("projects/<int:pk>/earthworks", views.earthworks, name="earthworks"),
    path("projects/<int:pk>/earthworks.xlsx", views.register_xlsx, name="earthworks-register"),
    path("sheets/<int:pk>/next-set", views.next_set, name="next-set"),
    path("sheets/<int:pk>/retest-set", views.retest, name="retest-set"),
]
