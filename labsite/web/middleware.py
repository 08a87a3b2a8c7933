import logging
from collections.abc import Callable
from typing import Any

import psycopg
from django.db import InterfaceError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from labsite.is2720.documents import DocumentError

from .disks import is_a_disk_full
from .errors import HeardOut, database_down, error_page
from .refusals import RefusalError

Handler = Callable[[HttpRequest], HttpResponse]
DATABASE_TROUBLE = (OperationalError, InterfaceError)
POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)
LONGEST_POST_MB = 110  # the largest import
LONGEST_SIGNED_OUT_POST_MB = 1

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
        if is_a_disk_full():
            return HttpResponse("disk full\n", status=503, content_type="text/plain")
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


class LengthMiddleware(MiddlewareMixin):
    """Refuses a post by its declared length, before the check of its CSRF token stores its files.

    The API has no such check, and asks for its token and the length before it reads.
    """

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponse | None:
        size_mb = _size_mb(request)
        if size_mb <= LONGEST_SIGNED_OUT_POST_MB or getattr(view, "csrf_exempt", False):
            return None
        limit_mb = LONGEST_POST_MB if request.user.is_authenticated else LONGEST_SIGNED_OUT_POST_MB
        if size_mb <= limit_mb:
            return None
        message = f"That is {size_mb:,.1f} MB, and at most {limit_mb} MB can be sent at once."
        return error_page(request, 413, "Too large", message)

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        """A browser shows a refusal, or the sign-in page, only once it has sent its whole form."""
        if _size_mb(request) > 0.05:  # gunicorn itself hears out anything shorter
            signed_out = response.status_code == 302 and not request.user.is_authenticated
            if signed_out or response.status_code == 413:
                return HeardOut(request, response)
        return response


def _size_mb(request: HttpRequest) -> float:
    length = request.headers.get("Content-Length", "")
    return float(length) / 2**20 if length.isdecimal() else 0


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
