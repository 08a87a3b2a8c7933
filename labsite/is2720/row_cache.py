"""A saved cell leaves all but one stage or specimen as they were, so their workings are kept.

They are found again by everything that they were worked out from, never by a sheet's name, so what
is recalled is always what would have been calculated.
"""

import marshal
from collections.abc import Callable
from threading import Lock
from typing import Any, NamedTuple, TypeVar, cast

from cachetools import TTLCache

from .checks import Checks

T = TypeVar("T")

# In bytes of what was given: room for a few hundred stages that were typed, or one full log.
ROOM, LEAST_SHARE = 8_000_000, 25_000
KEPT_SECONDS = 600


class _Working(NamedTuple):
    result: Any
    checks: Checks
    size: int


_kept = TTLCache[bytes, _Working](ROOM, KEPT_SECONDS, getsizeof=lambda working: working.size)
_lock = Lock()


def recall(work: Callable[[Checks], T], checks: Checks, *given: Any) -> T:
    """Do `work`, or recall its result and its checks. The result is shared: do not change it.

    `given` names the work, and holds all that it depends on, as text, lists and dicts.
    """
    key = marshal.dumps(given, 2)  # the last version in which equal content gives equal bytes
    with _lock:
        working = _kept.get(key)
    if working is None:
        own = Checks()
        working = _Working(work(own), own, min(max(len(key), LEAST_SHARE), ROOM))
        with _lock:
            _kept[key] = working
    for check in working.checks:
        checks.add(check)
    return cast(T, working.result)


def forget() -> None:
    with _lock:
        _kept.clear()
