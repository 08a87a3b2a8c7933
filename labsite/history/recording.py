from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.db.models import Model


@contextmanager
def recording(by: Model | None) -> Iterator[None]:
    """One transaction, whose writes the history puts down to this person (or to nobody)."""
    with transaction.atomic():
        record_as(by)
        yield


def record_as(by: Model | None) -> None:
    """Put the rest of this transaction's writes down to this person."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT set_config('soilsheet.user', %s, true)", [str(by.pk) if by else ""])
