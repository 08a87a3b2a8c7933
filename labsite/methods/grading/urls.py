from django.urls import path

from . import views

urlpatterns = [path("cylinders", views.cylinders, name="cylinders")]
