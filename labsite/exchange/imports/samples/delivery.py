"""What a client's file brings to a project, whether it is a sample list or AGS4."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Model

from labsite.projects.models import Location, Sample

from ..files.problems import Problems
from ..files.text import FileError

MOST_SAMPLES = 100_000
_MILLIMETRE = Decimal("0.001")
_DEEPEST_M = 10_000


class Key(NamedTuple):
    """What tells samples apart: their location and `Sample.KEY`."""

    location: str
    depth_m: Decimal
    reference: str
    type: str
    client_sample_id: str


class Details(NamedTuple):
    description: str = ""
    sampled_on: date | None = None
    received_on: date | None = None


@dataclass
class Delivery:
    locations: dict[str, None] = field(default_factory=dict)  # a set that keeps the file's order
    samples: dict[Key, Details] = field(default_factory=dict)
    schedule: list[tuple[Key, str]] = field(
        default_factory=list
    )  # with the client's name for a test
    notes: list[str] = field(default_factory=list)

    def add_location(self, name: str, row: int, problems: Problems) -> None:
        if name not in self.locations:
            _require_room(Location, {"name": name}, row, problems)
            self.locations[name] = None
        _require_few(len(self.locations), "locations")

    def add_sample(self, key: Key, details: Details, row: int, problems: Problems) -> None:
        self.add_location(key.location, row, problems)
        _require_room(Sample, key._asdict() | details._asdict(), row, problems)
        if not 0 <= key.depth_m < _DEEPEST_M:
            problems.add(f"A depth of {key.depth_m} m is not possible", row)
        elif key.depth_m != key.depth_m.quantize(_MILLIMETRE):
            problems.add(f"The depth of {key.depth_m} m is finer than a millimetre", row)
        if details.sampled_on and (details.received_on or date.max) < details.sampled_on:
            problems.add("The sample cannot be received before it was taken", row)
        if key not in self.samples:
            self.samples[key] = details
        elif self.samples[key] == details:
            self.notes.append(f"Row {row:,} repeats an earlier sample, which is counted once.")
        else:
            problems.add(
                f"An earlier row has the same sample ({key.location}, {key.depth_m} m) with another "
                "description or date. Give each its own sample number",
                row,
            )
        _require_few(len(self.samples), "samples")

    def as_json(self, key: Key) -> dict[str, str]:
        """One sample, under the keys of the API. Empty cells are left out."""
        depth = Sample(depth_m=key.depth_m).depth
        cells = key._asdict() | self.samples[key]._asdict() | {"depth_m": depth}
        return {name: str(value) for name, value in cells.items() if value}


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
