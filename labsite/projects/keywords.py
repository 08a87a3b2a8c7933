"""Search by the beginnings of words, through one index. It needs no PostgreSQL extension."""

import re
from typing import TypeVar

from django.contrib.postgres.search import SearchVectorField
from django.db.models import BooleanField, F, Func, Model, QuerySet, Value

M = TypeVar("M", bound=Model)

_BETWEEN_WORDS = re.compile(r"[\s,;:()“”\"'\\\x00]+")
_WITHIN_WORDS = re.compile(r"[-/_]")


def keywords(*texts: object) -> str:
    """The words of these texts. `BH-3` can be found as `bh-3`, `bh3` or `3`."""
    words = _words(" ".join(map(str, texts)))
    pieces = [_WITHIN_WORDS.split(word) for word in words]
    every = [*words, *map("".join, pieces), *(piece for word in pieces for piece in word)]
    return " ".join(dict.fromkeys(filter(None, every)))


def indexed() -> Func:
    template = "array_to_tsvector(string_to_array(%(expressions)s, ' '))"
    return Func(F("keywords"), template=template, output_field=SearchVectorField())


def matching(rows: QuerySet[M], query: str) -> QuerySet[M]:
    """The rows in which every word of the query begins a keyword."""
    words = _words(query)[:8]
    if not words:
        return rows.none()
    # A cast, where to_tsquery would split the words again by rules of its own.
    beginnings = Func(
        Value(" & ".join(f"'{word}':*" for word in words)), template="%(expressions)s::tsquery"
    )
    matches = Func(
        indexed(),
        beginnings,
        template="%(expressions)s",
        arg_joiner=" @@ ",
        output_field=BooleanField(),
    )
    return rows.filter(matches)


def _words(text: str) -> list[str]:
    return [word[:60] for word in _BETWEEN_WORDS.split(text.casefold()) if word]
