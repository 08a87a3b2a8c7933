"""What a client's file brings to a project, whether it is a sample list or AGS4."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Model

from labsite.projects.depths import DEEPEST_M, NotADepthError, depths, written
from labsite.projects.models import Location, Sample

from ..files.problems import Problems
from ..files.text import FileError

MOST_SAMPLES = 100_000
_MILLIMETRE = Decimal("0.001")
ROWS_NAMED = 20


class Key(NamedTuple):
    """What tells samples apart: their location and `Sample.KEY`."""

    location: str
    depth_m: Decimal | None
    reference: str
    type: str
    client_sample_id: str

    def __str__(self) -> str:
        depth = "" if self.depth_m is None else f"{self.depth_m} m"
        return ", ".join(filter(None, [self.location, depth, self.reference or self.type]))


class Details(NamedTuple):
    description: str = ""
    sampled_on: date | None = None
    received_on: date | None = None
    depth_to_m: Decimal | None = None
    spt_n: str = ""
    sampled_by: str = ""
    condition: str = ""


@dataclass
class Delivery:
    locations: dict[str, None] = field(default_factory=dict)  # a set that keeps the file's order
    samples: dict[Key, Details] = field(default_factory=dict)
    schedule: list[tuple[Key, str]] = field(
        default_factory=list
    )  # with the client's name for a test
    notes: list[str] = field(default_factory=list)
    takes_without_depth: bool = False
    without_depth: dict[int, Key] = field(default_factory=dict)  # by row, whether taken or not

    def leaves_out(self, key: Key) -> bool:
        return key.depth_m is None and not self.takes_without_depth

    def add_location(self, name: str, row: int, problems: Problems) -> None:
        if name not in self.locations:
            _require_room(Location, {"name": name}, row, problems)
            self.locations[name] = None
        _require_few(len(self.locations), "locations")

    def add_sample(self, key: Key, details: Details, row: int, problems: Problems) -> None:
        if key.depth_m is None:
            self.without_depth[row] = key
        if self.leaves_out(key):
            return
        self.add_location(key.location, row, problems)
        _require_room(Sample, key._asdict() | details._asdict(), row, problems)
        if key.depth_m is not None and (fault := _fault_in(key.depth_m)):
            problems.add(fault, row)
        details = details._replace(depth_to_m=self._bottom(key.depth_m, details.depth_to_m, row))
        if details.sampled_on and (details.received_on or date.max) < details.sampled_on:
            problems.add("The sample cannot be received before it was taken", row)
        if key not in self.samples:
            self.samples[key] = details
        elif self.samples[key] == details:
            self.notes.append(f"Row {row:,} repeats an earlier sample, which is counted once.")
        else:
            problems.add(
                f"An earlier row has the same sample ({key}) with another "
                "description or date. Give each its own sample number",
                row,
            )
        _require_few(len(self.samples), "samples")

    def _bottom(self, top_m: Decimal | None, bottom_m: Decimal | None, row: int) -> Decimal | None:
        """A sample is known by its top, so a fault in the other end only costs that end."""
        try:
            bottom_m = depths(top_m, bottom_m).bottom_m
            fault = _fault_in(bottom_m) if bottom_m else ""
        except NotADepthError as error:
            fault = str(error)
        if fault:
            self.notes.append(f"Row {row:,}: {fault}, so its lower end is left empty.")
        return None if fault else bottom_m

    def finish(self) -> None:
        """Say, before all else, what became of the rows without a depth."""
        if rows := [f"row {row:,} ({key})" for row, key in self.without_depth.items()]:
            more = f", and {len(rows) - ROWS_NAMED:,} more" if rows[ROWS_NAMED:] else ""
            fate = "Brought in without one" if self.takes_without_depth else "Left out"
            self.notes.insert(
                0, f"No depth is given. {fate}: {'; '.join(rows[:ROWS_NAMED])}{more}."
            )

    def as_json(self, key: Key) -> dict[str, str]:
        """One sample, under the keys of the API. Empty cells are left out."""
        cells = key._asdict() | self.samples[key]._asdict()
        cells |= {name: written(cells[name]) for name in ("depth_m", "depth_to_m")}
        return {name: str(value) for name, value in cells.items() if value}


def _fault_in(depth_m: Decimal) -> str:
    if not 0 <= depth_m < DEEPEST_M:
        return f"A depth of {depth_m} m is not possible"
    if depth_m != depth_m.quantize(_MILLIMETRE):
        return f"The depth of {depth_m} m is finer than a millimetre"
    return ""


def _require_room(
    model: type[Model], cells: dict[str, object], row: int, problems: Problems
) -> None:
    for each in model._meta.fields:
        text = cells.get(each.name)
        if isinstance(text, str) and each.max_length and len(text) > each.max_length:
            problems.add(
                f"The {model._meta.verbose_name}'s {each.verbose_name} has {len(text):,} "
                f"characters, and the limit is {each.max_length:,}",
                row,
            )


def _require_few(count: int, things: str) -> None:
    if count > MOST_SAMPLES:
        raise FileError(f"One file can bring at most {MOST_SAMPLES:,} {things}. Split it.")
