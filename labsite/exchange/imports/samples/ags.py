"""The locations, samples and test schedule of an AGS4 file."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from labsite.is2720.dates import date_or_none
from labsite.is2720.numbers import NotANumberError, number_or_none, read_number
from labsite.projects.models import Sample

from ..files.problems import Problems
from ..files.text import FileError
from ..schedule import qualified
from ..tables.cells import is_nothing
from .ags_groups import Group, Line, read_groups
from .delivery import Delivery, Details, Key

NO_DEPTH_REMARK = "No depth was recorded for this sample: 0.00 stands in for it."
KEY = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")
#: The headings that a row must reach, where its group has them.
NEEDED = {
    "LOCA": ("LOCA_ID",),
    "SAMP": (*KEY, "SAMP_DESC"),
    "LBST": (*KEY, "LBST_TEST"),
}
_CALLED_OFF = re.compile("cancel|delet|abandon|withdraw|not required", re.I)
_METRES = re.compile(r"(m|metres?|meters?)? ?(bgl)?", re.I)
_SPT_DRIVE_M = Decimal("0.45")


def read_ags(content: bytes, *, without_depth: bool = False) -> Delivery:
    delivery = Delivery(takes_without_depth=without_depth)
    _Reader(read_groups(content, delivery.notes), delivery).read()
    return delivery


def sample_types(content: bytes) -> dict[str, str]:
    """The client's own wording for each code."""
    lines = read_groups(content, []).get("ABBR", Group("")).lines
    return {
        line["ABBR_CODE"]: line["ABBR_DESC"]
        for line in lines
        if line["ABBR_HDNG"].strip() == "SAMP_TYPE" and line["ABBR_DESC"].strip()
    }


class _Reader:
    def __init__(self, groups: dict[str, Group], delivery: Delivery) -> None:
        self._groups, self._delivery, self._notes = groups, delivery, delivery.notes
        self._problems = Problems()
        self._blows: dict[str, list[tuple[Decimal, str]]] = defaultdict(list)

    def read(self) -> None:
        groups, delivery = self._groups, self._delivery
        if "SAMP" not in groups and ("LBST" in groups or not self._has_rows("LOCA")):
            raise FileError(
                "The AGS4 file has no SAMP group, so it names no samples. Is it cut off?"
            )
        if not self._has_rows("SAMP"):
            self._explain_the_lack_of_samples()
        for line in self._lines("LOCA"):
            delivery.add_location(line["LOCA_ID"], line.number, self._problems)
        self._gather_blows()
        for line in self._lines("SAMP"):
            self._add_sample(line)
        for line in self._lines("LBST"):
            self._add_test(line)
        self._problems.stop_if_any()
        self._note_flaws()
        delivery.finish()

    def _has_rows(self, name: str) -> bool:
        return bool(self._groups.get(name, Group("")).lines)

    def _explain_the_lack_of_samples(self) -> None:
        tested = [name for name, group in self._groups.items() if "SAMP_TOP" in group.headings]
        results = ", ".join(name for name in tested if self._has_rows(name))
        self._notes.append(
            "The file brings no samples, as it has no SAMP group with any rows. "
            + (f"It has results ({results}), but results are not imported. " if results else "")
            + "Ask its sender for a file that lists the samples."
        )

    def _lines(self, name: str) -> Iterator[Line]:
        group = self._groups.get(name, Group(name))
        for line in group.units:
            if not _METRES.fullmatch(unit := line["SAMP_TOP"].strip()):
                self._problems.add(f"Depths must be in m, not {unit}", line.number, "SAMP_TOP")
        for line in group.lines:
            if "LOCA_ID" not in line.headings:
                self._problems.add(f"{name} has no heading LOCA_ID above this row", line.number)
                return
            reach = max(n for n, each in enumerate(line.headings, 1) if each in NEEDED[name])
            if not line.fits and not (reach < len(line.headings) and reach <= len(line.cells)):
                self._problems.add(f"This row of {name} has {line.flaw}", line.number)
            elif line["LOCA_ID"].strip():
                yield line
            elif "".join(line.cells).strip():
                self._notes.append(f"Row {line.number:,} names no location, and is left out.")

    def _key(self, line: Line) -> Key | None:
        """Exactly as the client wrote it, so that results go back under the same key."""
        location, top, *labels = (line[heading] for heading in KEY)
        try:
            return Key(location, None if is_nothing(top) else read_number(top), *labels)
        except NotANumberError as error:
            self._problems.add(error, line.number, "SAMP_TOP")
            return None

    def _add_sample(self, line: Line) -> None:
        if not (key := self._key(line)):
            return
        if key.depth_m == 0 and NO_DEPTH_REMARK in line["SAMP_REM"]:  # a file of our own
            key = key._replace(depth_m=None)
        bottom_m = number_or_none(line["SAMP_BASE"])
        details = Details(
            description=self._words(line, "SAMP_DESC", "description"),
            sampled_by=self._words(line, "SAMP_WHO", "sampled_by"),
            condition=self._words(line, "SAMP_COND", "condition"),
            depth_to_m=bottom_m,
            spt_n=self._spt_n(key),
            sampled_on=self._day(line),
        )
        if key in self._delivery.samples:
            self._notes.append(f"Row {line.number:,} repeats an earlier sample, and is left out.")
        else:
            self._delivery.add_sample(key, details, line.number, self._problems)

    def _words(self, line: Line, heading: str, name: str) -> str:
        text = line[heading].strip()
        room = getattr(Sample._meta.get_field(name), "max_length", None)
        if room and len(text) > room:
            self._notes.append(f"Row {line.number:,}: {heading} is cut to {room:,} characters.")
        return text[:room]

    def _day(self, line: Line) -> date | None:
        """AGS4 allows a month or a time alone, which is no reason to refuse it all."""
        if (taken := line["SAMP_DTIM"].strip()) and not date_or_none(taken):
            self._notes.append(
                f"Row {line.number:,}: “{taken[:40]}” gives no day, so the date is left empty."
            )
        return date_or_none(taken)

    def _gather_blows(self) -> None:
        for line in self._groups.get("ISPT", Group("")).lines:
            top_m, blows = number_or_none(line["ISPT_TOP"]), _blows(line)
            if line.fits and top_m is not None and blows:
                self._blows[line["LOCA_ID"]].append((top_m, blows))

    def _spt_n(self, key: Key) -> str:
        """That of a test begun at the sample's top or, for a split spoon, within its drive."""
        reach_m = _SPT_DRIVE_M if key.type.upper().startswith("SPT") else 0
        tests = self._blows.get(key.location, []) if key.depth_m is not None else []
        found = [test for test in tests if 0 <= (key.depth_m or 0) - test[0] <= reach_m]
        return max(found)[1] if found else ""

    def _add_test(self, line: Line) -> None:
        if not (key := self._key(line)) or self._delivery.leaves_out(key):
            return
        test = line["LBST_TEST"].strip() or "A test without a name"
        if key not in self._delivery.samples:
            lack = f"{test} is for a sample that SAMP lacks ({key})"
            if [*self._groups][-1] == "SAMP":
                self._problems.add(f"{lack}. The file may be cut off", line.number)
            self._notes.append(f"Row {line.number:,}: {lack}, and is left out.")
        elif _CALLED_OFF.search(status := line["LBST_STAT"]):
            self._notes.append(f"Row {line.number:,}, {test}, is marked {status}, and is left out.")
        else:
            self._delivery.schedule.append((key, qualified(test, line["LBST_TTYP"].strip())))

    def _note_flaws(self) -> None:
        for name, group in self._groups.items():
            if flawed := [line for line in group.lines if line.flaw]:
                first, more = flawed[0], len(flawed) - 1
                self._notes.append(
                    f"Row {first.number:,}, in {name or 'no group'}, has {first.flaw}"
                    + (f", and {more:,} more in that group are flawed. " if more else ". ")
                    + (
                        "Check what is read from it."
                        if name in NEEDED
                        else "No sample rests on it."
                    )
                )


def _blows(line: Line) -> str:
    """N or, for a drive that was stopped short, its blows and how far they went: `50/120 mm`."""
    value, main, said = (line[f"ISPT_{each}"].strip() for each in ("NVAL", "MAIN", "REP"))
    driven = [number_or_none(line[f"ISPT_PEN{n}"]) or 0 for n in range(3, 7)]
    if main and not value and 0 < sum(driven) < 300:
        value = f"{main}/{sum(driven)} mm"
    value = value or re.sub(r"^N ?= ?| *\(.*", "", said)
    return value if len(value) <= (Sample._meta.get_field("spt_n").max_length or 0) else ""
