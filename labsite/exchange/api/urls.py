from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path
from ninja import NinjaAPI
from ninja.parser import Parser

from labsite import __version__
from labsite.accounts.access import public
from labsite.is2720.documents import parse_json
from labsite.web.errors import HeardOut

from . import errors, files, projects, reports, specifications, worksheets
from .auth import Bearer

View = Callable[..., HttpResponse]


class ExactParser(Parser):
    """Hands on each JSON number as the text that was sent."""

    def parse_body(self, request: HttpRequest) -> Any:
        return parse_json(request.body)


api = NinjaAPI(
    title="Soilsheet API",
    version=__version__,
    description=(
        "Make a token on the API tokens page, then press **Authorize**. "
        "It can do what its owner can do on the pages, and the history records it in their name."
    ),
    urls_namespace="api",
    auth=Bearer(),
    parser=ExactParser(),
)
api.add_router("", projects.router)
api.add_router("", specifications.router)
api.add_router("", worksheets.router)
api.add_router("", reports.router)
api.add_router("", files.router)
errors.install(api)


def _opened(view: View) -> View:
    """The view, left to its own authentication, with refusals that any client can read."""

    @public
    @wraps(view)
    def opened(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        response = view(request, **kwargs)
        if response.status_code == 405:
            return errors.wrong_method(response["Allow"])
        if response.status_code >= 400 and hasattr(request, "auth"):
            return HeardOut(request, response)
        return response

    return opened


_routes, application, namespace = api.urls
patterns = [
    path(str(route.pattern), _opened(route.callback), name=route.name)
    for route in _routes
    if isinstance(route, URLPattern)
]

urlpatterns = [path("api/v1/", (patterns, application, namespace))]
