from django.urls import path

from . import views

urlpatterns = [
    path("review", views.queue, name="review-queue"),
    path("sheets/<int:pk>/review", views.review, name="review"),
    path("sheets/<int:pk>/submit", views.submit, name="submit"),
    path("sheets/<int:pk>/withdraw", views.withdraw, name="withdraw"),
    path("sheets/<int:pk>/reopen", views.reopen, name="reopen"),
    path("sheets/<int:pk>/void", views.void, name="void"),
    path("sheets/<int:pk>/retest", views.retest, name="retest"),
]
