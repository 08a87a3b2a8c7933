"""The methods named in `settings.METHODS`. Shared code reaches a method only through here."""

import json
from collections.abc import Mapping
from functools import cache
from importlib import import_module, resources
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import URLResolver, include, path

from labsite.is2720.documents import DocumentError

from .contract import Method


@cache
def methods() -> dict[str, Method]:
    found = (import_module(f"{app}.method").METHOD for app in settings.METHODS)
    return {method.key: method for method in found}


def method_named(key: object) -> Method:
    if not isinstance(key, str) or key not in methods():
        problem = "The document names no method" if key is None else f"Unknown method {key!r}"
        raise DocumentError(f"{problem}. The methods are {', '.join(methods())}.", "method")
    return methods()[key]


def method_of(document: object) -> Method:
    if not isinstance(document, Mapping):
        raise DocumentError("A worksheet must be a JSON object.")
    return method_named(document.get("method"))


def app_module(method: Method, name: str) -> ModuleType | None:
    """An optional module of the method's app, such as its `urls`."""
    dotted = f"{_app(method)}.{name}"
    return import_module(dotted) if find_spec(dotted) else None


def app_data(method: Method, name: str) -> Any:
    """A JSON file of the method's app, such as its `demo.json`."""
    return json.loads(resources.files(_app(method)).joinpath(name).read_text(encoding="utf-8"))


def method_urls() -> list[URLResolver]:
    modules = (app_module(method, "urls") for method in methods().values())
    return [path("", include(module)) for module in modules if module]


def method_pages(request: HttpRequest) -> dict[str, Any]:
    """A context processor, for the menu."""
    return {"method_pages": [page for each in methods().values() for page in each.pages.items()]}


def _app(method: Method) -> str:
    return type(method).__module__.rpartition(".")[0]
