"""Patterns for report numbers, such as `R-{year}-{n:4}`."""

import re
from datetime import date

from django.core.exceptions import ValidationError

_COUNT = re.compile(r"\{n(?::0?([1-9]))?\}")
_PART = re.compile(r"\{(year|yy|fy|month|project)\}")


def validate_pattern(pattern: str) -> None:
    if len(_COUNT.findall(pattern)) != 1:
        raise ValidationError("The pattern needs exactly one count, such as {n:4}.")
    if re.search("[{}]", _PART.sub("", _COUNT.sub("", pattern))):
        raise ValidationError(
            "Only {n:4}, {year}, {yy}, {fy}, {month} and {project} can stand in braces."
        )


def expand(pattern: str, on: date, project: str) -> tuple[str, int, str]:
    """What stands before the count, how many digits it has, and what stands after."""
    parts = {"year": f"{on:%Y}", "yy": f"{on:%y}", "month": f"{on:%m}", "project": project}
    began = on.year - (on.month < 4)  # the financial year turns on 1 April
    parts["fy"] = f"{began % 100:02}-{(began + 1) % 100:02}"
    before, digits, after = _COUNT.split(pattern)

    def fill(text: str) -> str:
        return _PART.sub(lambda match: parts[match[1]], text)

    return fill(before), int(digits or 1), fill(after)
