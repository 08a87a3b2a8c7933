"""A fault in a method's code must never cost a reading."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import Error as DatabaseError

logger = logging.getLogger(__name__)

NOT_WORKED_OUT = {
    "code": "not-worked-out",
    "level": "invalid",
    "clause": "",
    "at": "",
    "message": "Every reading is saved, but the results or figures could not be worked out, so the "
    "sheet cannot be submitted. Look for a mistyped reading. If there is none, tell your admin.",
}


@contextmanager
def contained(sheet_id: int) -> Iterator[list[dict[str, Any]]]:
    """If the block raises, the error is logged, and the list that this gives holds a check."""
    faults: list[dict[str, Any]] = []
    try:
        yield faults
    except DatabaseError:
        raise
    except Exception:
        logger.exception("Sheet W-%s could not be worked out.", sheet_id)
        faults.append(NOT_WORKED_OUT)
