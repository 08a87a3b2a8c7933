"""What one division of a dial is worth, where a file says so or shows it."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from statistics import median

from labsite.is2720.numbers import number_or_none

USUAL_MM = tuple(map(Decimal, ("0.001", "0.002", "0.005", "0.01", "0.02")))
NEARLY = Decimal("0.08")  # a column in mm is often rounded

_MM_PER = {"m": Decimal(1), "c": Decimal(10), "i": Decimal("25.4")}
_SIZE = r"0?[.,]0\d*[1-9]0*|0?[.,]1\b|1 ?/ ?10+(?:th)?|(?:[1-9] ?[x×*] ?)?10 ?\^? ?\(?- ?[1-5]\)?"
_LENGTH = r"mm|cm|in(?:ch(?:es)?)?"
_NAMED = r"(?:l\.? ?c\.?|least count|(?:1|one) div(?:ision|n)?\.?)"
_FORMS = (
    rf"(?<![\d.,])(?P<size>{_SIZE}) ?[(\[]?(?P<unit>{_LENGTH})\b",
    rf"\b(?P<unit_first>{_LENGTH}) ?[x×*] ?(?P<size_after>{_SIZE})",
    r"\b(?P<microns>\d ?)?(?P<micro>μm|um|microns?|micromet(?:re|er)s?)\b",
)
_STATED = re.compile(
    rf"(?:\b{_NAMED} ?[=:]? ?|\bin |[x×*] ?)?(?:{'|'.join(_FORMS)})(?: ?(?:/|per) ?div\w*| units)?"
    rf"|\b{_NAMED} ?[=:]? ?(?P<bare>0?[.,]0\d*[1-9])(?! ?[\dkn])",
    re.IGNORECASE,
)
_IN_A_TITLE = re.compile(
    r"(?:least count|\bl\.? ?c\b)([^\d|]{0,40})[ |]*(0?[.,]\d+)[ |]*(mm|cm|in\b|kg|k?n\b)?", re.I
)


def split_least_count(heading: str) -> tuple[str, Decimal | None]:
    """`Dial (0.01 mm)` is `Dial ( )` and 0.01. So are `LC = 0.01`, `× 10⁻² mm` and `1/100 mm`."""
    plain = unicodedata.normalize("NFKC", heading).replace("−", "-").replace("_", " ")
    if not (found := _STATED.search(plain)):
        return heading, None
    rest = f"{plain[: found.start()]} {plain[found.end() :]}"
    if found["micro"]:
        return rest, Decimal(found["microns"] or 1) / 1000 or None
    unit = (found["unit"] or found["unit_first"] or "mm").lower()
    size = _size(found["size"] or found["size_after"] or found["bare"])
    return rest, (size * _MM_PER[unit[0]]).normalize()


def least_count_in(title: str) -> Decimal | None:
    """The one that the lines above a table give for its dials, if they agree."""
    sizes = {
        (_size(size) * _MM_PER[(unit or "mm")[0].lower()]).normalize()
        for between, size, unit in _IN_A_TITLE.findall(title)
        if not re.search(r"ring|balance|kg|\bk?n\b|\(cm|\(in", f"{between} {unit}", re.I)
    }
    return (sizes.pop() or None) if len(sizes) == 1 else None


def least_count_between(divisions: Sequence[str], mm: Sequence[str]) -> Decimal | None:
    """The usual least count, if any, by which a column in mm was worked out from a dial."""
    cells = (map(number_or_none, pair) for pair in zip(divisions, mm, strict=True))
    pairs = [(dial, moved) for dial, moved in cells if dial is not None and moved is not None]
    steps = sorted((abs(b[0] - a[0]), abs(b[1] - a[1])) for a, b in pairwise(pairs))
    ratios = [moved / dial for dial, moved in steps[len(steps) // 2 :] if dial]
    if not ratios:
        return None
    return next((size for size in USUAL_MM if abs(median(ratios) / size - 1) < NEARLY), None)


def _size(text: str) -> Decimal:
    digits = re.findall(r"\d+", text)
    if "-" in text:
        return Decimal(digits[0] if digits[2:] else 1).scaleb(-int(digits[-1]))
    return 1 / Decimal(digits[1]) if "/" in text else Decimal(text.replace(",", "."))
