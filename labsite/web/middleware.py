import logging
from collections.abc import Callable

import psycopg
from django.db import InterfaceError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from labsite.is2720.documents import DocumentError

from .errors import database_down, error_page
from .refusals import RefusalError

Handler = Callable[[HttpRequest], HttpResponse]
DATABASE_TROUBLE = (OperationalError, InterfaceError)
POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)

log = logging.getLogger(__name__)


def is_database_trouble(error: BaseException | None) -> bool:
    """Whether the database is down, full or read-only, however a library has wrapped the news."""
    kinds = (*DATABASE_TROUBLE, psycopg.OperationalError, psycopg.errors.ReadOnlySqlTransaction)
    return error is not None and (isinstance(error, kinds) or is_database_trouble(error.__cause__))


def health(get_response: Handler) -> Handler:
    """Answers `/healthz` ahead of host checks and HTTPS redirects, which a probe knows nothing of."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path != "/healthz":
            return get_response(request)
        try:
            with connection.cursor() as cursor:
                cursor.execute("SELECT 1")
        except DATABASE_TROUBLE:
            return HttpResponse("database down\n", status=503, content_type="text/plain")
        return HttpResponse("ok\n", content_type="text/plain")

    return middleware


def strict_headers(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.get("Content-Type") != "application/pdf":  # a browser's viewer is an object
            response.headers.setdefault("Content-Security-Policy", POLICY)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


class RefusalMiddleware(MiddlewareMixin):
    """Turns a refusal that no view caught, or a database that is down, into a clear answer."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, RefusalError):
            return error_page(request, error.status, "That cannot be done", str(error))
        if isinstance(error, DocumentError):
            return error_page(request, RefusalError.status, "That cannot be stored", str(error))
        if is_database_trouble(error):
            log.error("The database did not answer: %s", error)
            return database_down(request)
        return None
