from collections.abc import Callable
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpResponse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from labsite.web.errors import database_down, error_page, wants_json
from labsite.web.middleware import DATABASE_TROUBLE

from .access import PUBLIC, Request
from .models import Lab, Role

_WHO = {Role.ENGINEER: "engineers and admins", Role.ADMIN: "admins"}


class AccessMiddleware(MiddlewareMixin):
    """Enforces the marks of `access`, and gives the request its lab and that lab's time zone."""

    def process_view(
        self, request: Request, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponse | None:
        try:
            request.lab = Lab.current()
            timezone.activate(request.lab.time_zone)
            return _refusal(request, getattr(view, "open_to", None))
        except DATABASE_TROUBLE:
            return database_down(request)


def _refusal(request: Request, open_to: str | None) -> HttpResponse | None:
    if open_to == PUBLIC:
        return None
    if not request.user.is_authenticated:
        if wants_json(request):
            return error_page(request, 401, "Signed out", "Sign in again.")
        return redirect_to_login(request.get_full_path())
    if open_to is None:
        return error_page(request, 403, "Not allowed", "This page is closed.")
    if not request.user.is_at_least(Role(open_to)):
        return error_page(request, 403, "Not allowed", f"This is for {_WHO[Role(open_to)]}.")
    return None
