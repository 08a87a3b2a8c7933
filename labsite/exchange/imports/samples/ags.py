"""The locations, samples and test schedule of an AGS4 file."""

import csv
import io
import re
from collections.abc import Iterator
from decimal import Decimal

from labsite.is2720.dates import read_date
from labsite.is2720.documents import storable
from labsite.is2720.numbers import NotANumberError, read_number

from ..files.problems import NO_VALUE, Problems
from ..files.text import FileError, Text, cut_off, is_workbook
from .delivery import Delivery, Details, Key

Groups = dict[str, dict[str, list[str]]]
Record = dict[str, str]

_AGS4 = re.compile(r'^"?GROUP"?,"?[A-Z0-9]{4}"?,*\s*^"?HEADING\b', re.M)
_AGS3 = re.compile(r'^"\*\*\??[A-Z]{3,4}"', re.M)
_CALLED_OFF = re.compile("cancel|delet|abandon|withdraw|not required", re.I)


def is_ags(content: bytes) -> bool:
    """Whether it is AGS4. AGS3 is refused."""
    if is_workbook(content):
        return False
    start = Text(content).start
    if _AGS3.search(start):
        raise FileError("The file is AGS3, and only AGS4 can be imported. Ask for it as AGS4.")
    return start.lstrip().startswith('"GROUP","') or bool(_AGS4.search(start))


def read_ags(content: bytes) -> Delivery:
    text = Text(content)
    groups, problems, delivery = _groups(text), Problems(), Delivery(notes=text.notes)
    if "SAMP" not in groups and ("LBST" in groups or "LOCA" not in groups):
        raise FileError("The AGS4 file has no SAMP group, so it names no samples. Is it cut off?")
    for line, record in _records(groups, "LOCA", problems):
        delivery.add_location(record["LOCA_ID"], line, problems)
    for line, record in _records(groups, "SAMP", problems):
        if key := _key(record, line, problems):
            delivery.add_sample(key, _details(record, line, delivery), line, problems)
    for line, record in _records(groups, "LBST", problems):
        key, test = _key(record, line, problems), record.get("LBST_TEST", "").strip()
        if key and key not in delivery.samples:
            problems.add(
                f"The test is for a sample that SAMP lacks ({key.location}, {key.depth_m} m). "
                "The file may be cut off",
                line,
            )
        elif _CALLED_OFF.search(status := record.get("LBST_STAT", "")):
            delivery.notes.append(f"Row {line:,}, {test}, is marked {status}, and is left out.")
        elif key:
            delivery.schedule.append((key, test or "A test without a name"))
    problems.stop_if_any()
    return delivery


def _groups(text: Text) -> Groups:
    from python_ags4.AGS4 import AGS4_to_dict, AGS4Error

    whole = storable(text.open().read()).strip("\ufeff\x1a").rstrip()
    last = whole.rpartition("\n")[2]
    if last.startswith('"') and (last.count('"') % 2 or not last.startswith(('"DATA"', '"TYPE"'))):
        raise cut_off("its last group is unfinished")
    try:
        # It would strip from each line any bytes of a byte-order mark, and so break characters.
        lines = io.BytesIO(whole.encode())
        groups: Groups = AGS4_to_dict(lines, get_line_numbers=True)[0]
    except AGS4Error as error:
        raise FileError(f"The AGS4 file is damaged or cut off. {error}") from error
    except (KeyError, IndexError, csv.Error) as error:
        raise FileError(
            "The AGS4 file is damaged: each group needs a GROUP row, then a HEADING row, "
            "and no blank line among its rows."
        ) from error
    return groups


def _records(groups: Groups, name: str, problems: Problems) -> Iterator[tuple[int, Record]]:
    group = groups.get(name, {})
    for cells in zip(*group.values(), strict=False):
        record = dict(zip(group, cells, strict=True))
        line = int(record["line_number"])
        if record["HEADING"] == "UNIT" and record.get("SAMP_TOP", "").strip() not in ("m", ""):
            problems.add(f"Depths must be in m, not {record['SAMP_TOP']}", line, "SAMP_TOP")
        elif record["HEADING"] != "DATA":
            continue
        elif record.get("LOCA_ID", "").strip():
            yield line, record
        else:
            problems.add(NO_VALUE, line, "LOCA_ID")


def _key(record: Record, line: int, problems: Problems) -> Key | None:
    """Exactly as the client wrote it, so that results go back under the same key."""
    top = record.get("SAMP_TOP", "")
    try:
        depth_m: Decimal = read_number(top)
    except NotANumberError as error:
        problems.add(error if top else NO_VALUE, line, "SAMP_TOP")
        return None
    labels = (record.get(heading, "") for heading in ("SAMP_REF", "SAMP_TYPE", "SAMP_ID"))
    return Key(record["LOCA_ID"], depth_m, *labels)


def _details(record: Record, line: int, delivery: Delivery) -> Details:
    description = record.get("SAMP_DESC", "").strip()
    if not (taken := record.get("SAMP_DTIM", "").strip()):
        return Details(description)
    try:
        return Details(description, read_date(taken))
    except ValueError:  # AGS4 allows a month or a time alone, which is no reason to refuse it all
        delivery.notes.append(f"Row {line:,}: “{taken}” gives no day, so the date is left empty.")
        return Details(description)
