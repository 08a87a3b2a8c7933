from django.urls import path

from . import views

urlpatterns = [
    path("backups", views.backups, name="backups"),
    path("backups/<int:pk>.zip", views.backup_file, name="backup-file"),
]
