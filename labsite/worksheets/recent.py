"""The rows of the sheets that this process saved last, so that the next save need not read them.

It is only a shortcut. Every write of rows stamps their sheet anew, so whatever another process has
since changed, or a transaction has taken back, no longer matches and is read from the database.
"""

from collections import OrderedDict
from datetime import datetime

from .models import Worksheet
from .storage import Stored

MOST_SHEETS = 32

_kept: OrderedDict[int, tuple[tuple[int, datetime], bytes]] = OrderedDict()


def keep(stored: Stored) -> None:
    _kept[stored.sheet.pk] = _stamp(stored.sheet), stored.rows
    if len(_kept) > MOST_SHEETS:
        _kept.popitem(last=False)


def take(sheet: Worksheet) -> Stored:
    """The rows of a sheet that is locked."""
    stamp, rows = _kept.pop(sheet.pk, (None, None))
    return Stored(sheet, rows if stamp == _stamp(sheet) else None)


def _stamp(sheet: Worksheet) -> tuple[int, datetime]:
    return sheet.version, sheet.changed_at
