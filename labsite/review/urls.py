from django.urls import path

from . import views
from .second_look import views as second_look

urlpatterns = [
    path("review", views.queue, name="review-queue"),
    path("sheets/<int:pk>/review", views.review, name="review"),
    path("sheets/<int:pk>/submit", views.submit, name="submit"),
    path("sheets/<int:pk>/withdraw", views.withdraw, name="withdraw"),
    path("sheets/<int:pk>/reopen", views.reopen, name="reopen"),
    path("sheets/<int:pk>/void", views.void, name="void"),
    path("sheets/<int:pk>/retest", views.retest, name="retest"),
    path("review/corrected", second_look.corrected, name="corrected-results"),
    path("review/differing/<str:about>/<int:pk>", second_look.differing, name="differing-reports"),
]
