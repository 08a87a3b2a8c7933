from django.urls import path

from .second_look import views as second_look
from .views import reviewing, steps

urlpatterns = [
    path("review", reviewing.queue, name="review-queue"),
    path("review/unflagged", reviewing.look_over, name="look-over"),
    path("sheets/<int:pk>/review", reviewing.review, name="review"),
    path(
        "sheets/<int:pk>/approve-unflagged", reviewing.approve_unflagged, name="approve-unflagged"
    ),
    path("sheets/<int:pk>/submit", steps.submit, name="submit"),
    path("sheets/<int:pk>/withdraw", steps.withdraw, name="withdraw"),
    path("sheets/<int:pk>/reopen", steps.reopen, name="reopen"),
    path("sheets/<int:pk>/void", steps.void, name="void"),
    path("sheets/<int:pk>/retest", steps.retest, name="retest"),
    path("review/corrected", second_look.corrected, name="corrected-results"),
    path("review/differing/<str:about>/<int:pk>", second_look.differing, name="differing-reports"),
]
