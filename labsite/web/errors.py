"""The product's own error pages. None needs the database, which may be the very trouble."""

from contextlib import suppress

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from .disks import is_a_disk_full


class HeardOut(HttpResponse):
    """A refusal that, once it has been sent, throws away what is left of the request's body.

    Many clients read nothing until they have sent it all, and would see only a broken pipe.
    """

    def __init__(self, request: HttpRequest, refusal: HttpResponse) -> None:
        super().__init__(refusal.content, status=refusal.status_code, headers=refusal.headers)
        self._unread = request

    def close(self) -> None:
        with suppress(Exception):  # the answer has gone out, so a broken body changes nothing
            while self._unread.read(2**16):
                pass
        super().close()


def wants_json(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json" or request.path.startswith("/api/")


def error_page(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    if wants_json(request):
        return JsonResponse({"detail": message}, status=status)
    page = render_to_string("error.html", {"title": title, "message": message})
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 400, "Not understood", "The request was malformed or too large.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 403, "Not allowed", "Your role does not open this page.")


def form_expired(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = (
        "The form was opened before the last sign-in. Go back, copy what you typed, and reload."
    )
    return error_page(request, 403, "The form has expired", message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 404, "Not found", "There is nothing at this address.")


def server_error(request: HttpRequest) -> HttpResponse:
    if is_a_disk_full():
        message = "Not done: the server's disk is full. Tell your admin, and try again later."
        return error_page(request, 503, "The disk is full", message)
    message = "Soilsheet could not finish that. Try again; if it repeats, tell your admin."
    return error_page(request, 500, "Something went wrong", message)


def database_down(request: HttpRequest) -> HttpResponse:
    message = "Not saved: the database is down or its disk is full. Try again in a moment."
    return error_page(request, 503, "The database is not answering", message)
