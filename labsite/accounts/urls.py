from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from . import views
from .access import public

urlpatterns = [
    path(
        "sign-in", public(LoginView.as_view(template_name="accounts/sign_in.html")), name="sign-in"
    ),
    path("sign-out", public(LogoutView.as_view()), name="sign-out"),
    path("set-up/<str:key>", views.set_up, name="set-up"),
    path("password", views.change_password, name="password"),
    path("signature", views.signature, name="signature"),
    path("people", views.people, name="people"),
    path("people/new", views.edit_person, name="add-person"),
    path("people/<int:pk>", views.edit_person, name="edit-person"),
    path("lab", views.edit_lab, name="lab"),
    path("lab/logo.png", views.logo, name="logo"),
    path("tokens", views.tokens, name="tokens"),
    path("tokens/<int:pk>/revoke", views.revoke, name="revoke-token"),
]
