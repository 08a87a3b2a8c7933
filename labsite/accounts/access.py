"""Who may open a view. A view without one of these marks is closed to everybody."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.http import HttpRequest

from labsite.web.refusals import NotAllowedError

from .models import Lab, Role, User

View = TypeVar("View", bound=Callable[..., Any])
PUBLIC = "public"


class Request(HttpRequest):
    """A request once `AccessMiddleware` has let it through."""

    user: User
    lab: Lab


def _mark(who: str) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        view.open_to = who  # type: ignore[attr-defined]
        return view

    return decorate


public = _mark(PUBLIC)
for_staff = _mark(Role.TECHNICIAN)
for_engineers = _mark(Role.ENGINEER)
for_admins = _mark(Role.ADMIN)


def require_engineer(user: User, to: str) -> None:
    if not user.is_engineer:
        raise NotAllowedError(f"Only an engineer or an admin can {to}.")


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The name that sign-in is throttled under: a change of case earns no further tries."""
    return (
        User.normalize_username((credentials or request.POST).get("username", "")).strip().lower()
    )


def address_behind_proxy(request: HttpRequest) -> str:
    """The client's address, as the one trusted proxy saw it."""
    forwarded = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
    return forwarded or str(request.META["REMOTE_ADDR"])
