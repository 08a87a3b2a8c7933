"""Prepared statements, for the queries that every saved cell makes.

The ORM takes longer to write such a query, and PostgreSQL to plan it, than it takes to run. These
are planned once on each connection. Anything off the path of a save belongs with the ORM.
"""

import threading
from collections.abc import Sequence
from itertools import islice
from sys import intern
from typing import Any, Generic, TypeVar

import psycopg
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Field, Model

M = TypeVar("M", bound=Model)


class _Cursors(threading.local):
    """A cursor that runs one statement over and over keeps its ways of converting the values."""

    def __init__(self) -> None:
        self._by_statement: dict[str, psycopg.Cursor[Any]] = {}

    def of(self, connection: psycopg.Connection[Any], statement: str) -> psycopg.Cursor[Any]:
        cursor = self._by_statement.get(statement)
        if cursor is None or cursor.connection is not connection:
            connection.prepare_threshold = 0  # the ORM's own cursors never prepare
            cursor = self._by_statement[statement] = psycopg.Cursor(connection)
        return cursor


_cursors = _Cursors()


def run(statement: str, params: Sequence[Any] | dict[str, Any]) -> list[tuple[Any, ...]]:
    """The statement's rows. Errors and the query log are Django's, as for any other cursor."""
    connection = _connection()
    connection.close_if_health_check_failed()
    connection.ensure_connection()
    wrap = connection.make_debug_cursor if connection.queries_logged else connection.make_cursor
    with connection.wrap_database_errors:
        cursor: Any = _cursors.of(connection.connection, statement)
        wrap(cursor).execute(intern(statement), params)  # psycopg knows it again by identity
        return cursor.fetchall() if cursor.rownumber is not None else []


class Columns(Generic[M]):
    """A model's columns, as text for a SELECT, and the way from their values back to the model."""

    def __init__(self, model: type[M], alias: str = "", *, defer: Sequence[str] = ()) -> None:
        self._model, self._alias = model, alias or model._meta.db_table
        self._fields = [each for each in model._meta.concrete_fields if each.name not in defer]
        self._names = [each.attname for each in self._fields]

    def __len__(self) -> int:
        return len(self._fields)

    def __str__(self) -> str:
        return ", ".join(f'{self._alias}."{each.column}"' for each in self._fields)

    def instance(self, row: Sequence[object]) -> M:
        values = [_loaded(field, value) for field, value in zip(self._fields, row, strict=True)]
        return self._model.from_db(DEFAULT_DB_ALIAS, self._names, values)


def instances(row: Sequence[object], *joined: Columns[Any]) -> list[Any]:
    """One model for each part of a joined row."""
    values = iter(row)
    return [columns.instance(list(islice(values, len(columns)))) for columns in joined]


def update(model: type[Model], values: dict[str, object], **where: int | str) -> None:
    """Set these fields of the row that `where` names. Names are the columns': `changed_by_id`."""
    connection = _connection()
    fields: list[Any] = [model._meta.get_field(name) for name in values]
    assignments = ", ".join(f'"{field.column}" = %s' for field in fields)
    stored = [field.get_db_prep_save(values[field.attname], connection) for field in fields]
    matches = " AND ".join(f'"{column}" = %s' for column in where)
    statement = f"UPDATE {model._meta.db_table} SET {assignments} WHERE {matches}"
    run(statement, [*stored, *where.values()])


def _loaded(field: Field[Any, Any], value: object) -> object:
    convert = getattr(field, "from_db_value", None)
    return convert(value, None, _connection()) if convert else value


def _connection() -> BaseDatabaseWrapper:
    """Not the proxy `django.db.connection`, which looks this up again for each attribute."""
    return connections[DEFAULT_DB_ALIAS]
