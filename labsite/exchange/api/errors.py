"""Every failure as JSON: `detail` says what is wrong, and `field` names the input, if one is.

A database that is down is answered by the middleware, as it is for the pages.
"""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.db import IntegrityError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError
from psycopg.errors import UniqueViolation

from labsite.is2720.documents import DocumentError
from labsite.web.refusals import ConflictError, RefusalError

#: In place of pydantic's words, where those speak of Python.
_PLAINLY = {
    "missing": "This is required.",
    "extra_forbidden": "There is no such key.",
    **dict.fromkeys(("int_parsing", "int_type"), "This must be a whole number."),
    "list_type": "This must be a JSON list.",
    "string_type": "This must be text or a number.",
    "string_unicode": "This holds a character that cannot be stored.",
    **dict.fromkeys(
        ("dict_type", "model_type", "model_attributes_type"), "This must be a JSON object."
    ),
}


def install(api: NinjaAPI) -> None:
    handlers: dict[type[Exception], Callable[[HttpRequest, Any], HttpResponse]] = {
        AuthenticationError: _unknown_caller,
        DocumentError: _bad_document,
        Http404: _not_found,
        HttpError: _unreadable,
        IntegrityError: _added_twice,
        RefusalError: _refused,
        RequestDataTooBig: _too_big,
        ValidationError: _invalid,
    }
    for kind, handler in handlers.items():
        api.add_exception_handler(kind, handler)


def wrong_method(allowed: str) -> HttpResponse:
    response = _problem(405, f"This address takes only {allowed}.")
    response["Allow"] = allowed
    return response


def _problem(status: int, detail: str, field: str = "") -> HttpResponse:
    return JsonResponse({"detail": detail} | ({"field": field} if field else {}), status=status)


def _unknown_caller(request: HttpRequest, error: AuthenticationError) -> HttpResponse:
    response = _problem(
        401,
        "Send “Authorization: Bearer TOKEN”, with an active person's token that is not revoked.",
    )
    response["WWW-Authenticate"] = "Bearer"
    return response


def _refused(request: HttpRequest, error: RefusalError) -> HttpResponse:
    return _problem(error.status, str(error), error.field)


def _bad_document(request: HttpRequest, error: DocumentError) -> HttpResponse:
    return _problem(RefusalError.status, str(error), error.at)


def _not_found(request: HttpRequest, error: Http404) -> HttpResponse:
    return _problem(404, str(error))


def _unreadable(request: HttpRequest, error: HttpError) -> HttpResponse:
    cause = error.__cause__  # says where the JSON breaks, which ninja's message does not
    return _problem(error.status_code, str(cause if isinstance(cause, DocumentError) else error))


def _too_big(request: HttpRequest, error: RequestDataTooBig) -> HttpResponse:
    return _problem(413, f"A body may be at most {settings.DATA_UPLOAD_MAX_MEMORY_SIZE >> 20} MB.")


def _added_twice(request: HttpRequest, error: IntegrityError) -> HttpResponse:
    if not isinstance(error.__cause__, UniqueViolation):
        raise error
    return _problem(ConflictError.status, "Another request added the same thing at that moment.")


def _invalid(request: HttpRequest, error: ValidationError) -> HttpResponse:
    first = error.errors[0]
    source, *steps = first["loc"]
    # In a body, the first step is only the name of the view's argument.
    field = ".".join(map(str, steps[1:] if source == "body" else steps))
    message = _PLAINLY.get(first["type"]) or first["msg"].removeprefix("Value error, ")
    return _problem(RefusalError.status, f"{field or 'The body'}: {message.rstrip('.')}.", field)
