"""From limits as they were typed or sent to the form in which they are stored."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from labsite.is2720.documents import DocumentError, tidy_cell
from labsite.is2720.numbers import NotANumberError, read_number
from labsite.web.refusals import RefusalError
from labsite.worksheets.limits.properties import choices, properties
from labsite.worksheets.limits.verdicts import as_text, sieve_name, sieving_method
from labsite.worksheets.method import Method
from labsite.worksheets.method.registry import methods

Row = Mapping[str, Any]
MOST_ROWS = 60
_WITH_UNIT = re.compile(r"(?P<size>[\d.,]+) ?(mm|(?P<microns>[µμu]m?|mic(rons?)?))", re.IGNORECASE)


def read_limits(rows: Sequence[Row]) -> list[Row]:
    _require_few(rows, "limits")
    return [_limit(row, f"limits.{n}") for n, row in enumerate(rows)]


def read_band(rows: Sequence[Row]) -> list[Row]:
    """The coarsest sieve first."""
    _require_few(rows, "band")
    if rows and not sieving_method():
        raise RefusalError("No test here can be judged by a band.", field="band")
    band: dict[Decimal, Row] = {}
    for n, row in enumerate(rows):
        at = f"band.{n}"
        size_mm = _size_mm(row, at)
        if size_mm is None or not 0 < size_mm <= 300:
            raise RefusalError(
                "Give the sieve's size in mm, up to 300: 0.6 for 600 µm.", field=f"{at}.size_mm"
            )
        if size_mm in band:
            raise RefusalError(
                f"{sieve_name(size_mm)} is in the band twice.", field=f"{at}.size_mm"
            )
        band[size_mm] = {"size_mm": f"{size_mm:f}", **_bounds(row, at)}
        for key in ("min", "max"):
            if not 0 <= Decimal(band[size_mm][key] or 0) <= 100:
                raise RefusalError("From 0 to 100 % can pass a sieve.", field=f"{at}.{key}")
    return [band[size_mm] for size_mm in sorted(band, reverse=True)]


def _size_mm(row: Row, at: str) -> Decimal | None:
    with_unit = _WITH_UNIT.fullmatch(str(row["size_mm"]).strip())
    if with_unit is None:
        return _number(row, "size_mm", at)
    size = _number({"size_mm": with_unit["size"]}, "size_mm", at)
    return size / 1000 if size and with_unit["microns"] else size


def _require_few(rows: Sequence[Row], at: str) -> None:
    if len(rows) > MOST_ROWS:
        raise RefusalError(f"There may be {MOST_ROWS} rows at most, not {len(rows)}.", field=at)


def _limit(row: Row, at: str) -> Row:
    method = methods().get(row["method"])
    if method is None:
        raise RefusalError(
            f"There is no method “{row['method']}”. The methods are {', '.join(methods())}.",
            field=f"{at}.method",
        )
    if row["key"] not in properties(method.key):
        raise RefusalError(
            f"{method.title} reports no number called “{row['key']}”. "
            f"It reports {', '.join(properties(method.key))}.",
            field=f"{at}.key",
        )
    when = {
        key: _condition(method, key, value, f"{at}.when")
        for key, value in (row.get("when") or {}).items()
    }
    return {"method": method.key, "key": row["key"], **_bounds(row, at), "when": when}


def _bounds(row: Row, at: str) -> Row:
    least, greatest = _number(row, "min", at), _number(row, "max", at)
    if least is None and greatest is None:
        raise RefusalError("Give a least value, a greatest, or both.", field=f"{at}.min")
    if least is not None and greatest is not None and least > greatest:
        raise RefusalError(
            f"The least, {least}, is more than the greatest, {greatest}.", field=f"{at}.min"
        )
    return {"min": as_text(least), "max": as_text(greatest)}


def _number(row: Row, key: str, at: str) -> Decimal | None:
    text = "" if row.get(key) is None else str(row[key]).strip()
    try:
        return read_number(text) if text else None
    except NotANumberError as error:
        raise RefusalError(f"{error}.", field=f"{at}.{key}") from error


def _condition(method: Method, key: str, value: object, at: str) -> str | bool:
    cell = choices(method).get(key)
    if cell is None:
        known = ", ".join(choices(method)) or "none"
        raise RefusalError(f"{method.title} has no choice “{key}”. It has: {known}.", field=at)
    try:
        chosen = tidy_cell(cell, value, key)
    except DocumentError as error:
        raise RefusalError(str(error), field=at) from error
    if isinstance(chosen, bool):
        return chosen
    if chosen.lower() not in map(str.lower, cell.choices):
        allowed = " or ".join(cell.choices or ("true", "false"))
        raise RefusalError(f"{key} must be {allowed}, not “{chosen}”.", field=at)
    return chosen.lower()
