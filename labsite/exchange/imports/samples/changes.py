"""Samples that a project already has, and that a later issue of the client's file corrects."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from labsite.projects.depths import written
from labsite.projects.models import Sample

from .delivery import Delivery, Details, Key

LABELS = {
    "location": "Location",
    "depth_m": "Depth, m",
    "reference": "Sample no.",
    "type": "Type",
    "client_sample_id": "Client's sample ID",
    "description": "Description",
    "sampled_on": "Date sampled",
    "received_on": "Date received",
    "depth_to_m": "Depth to, m",
    "spt_n": "SPT N",
    "sampled_by": "Sampled by",
    "condition": "Condition",
}


@dataclass(frozen=True)
class Change:
    sample: Sample
    key: Key  # as the file has it
    cells: dict[str, tuple[object, object]]  # the project's value, and the file's

    @property
    def renames(self) -> bool:
        return self.key != key_of(self.sample)

    def lines(self) -> list[dict[str, str]]:
        return [
            {"field": name, "label": LABELS[name], "old": _shown(old), "new": _shown(new)}
            for name, (old, new) in self.cells.items()
        ]

    def __str__(self) -> str:
        said = (f"{each['label']}: “{each['old']}” to “{each['new']}”" for each in self.lines())
        return f"{self.sample} ({'; '.join(said)})"


def key_of(sample: Sample) -> Key:
    return Key(sample.location.name, *(getattr(sample, name) for name in Sample.KEY))


def recognise(held: Iterable[Sample], delivery: Delivery) -> dict[Key, Sample]:
    """The project's sample for each of the file's that it has, under the same key or another."""
    ours = {key_of(sample): sample for sample in held}
    found = {key: ours.pop(key) for key in delivery.samples if key in ours}
    for likeness in (_id_in_place, _id_and_depth, *_WITHOUT_ID):
        if likeness in _WITHOUT_ID and not found:
            break  # only in a file that repeats other samples is a missing one telling
        theirs = _lone((key for key in delivery.samples if key not in found), likeness)
        for mark, old in _lone(ours, likeness).items():
            if (new := theirs.get(mark)) and not _have_other_ids(old, new):
                found[new] = ours.pop(old)
    return found


def change_to(sample: Sample, key: Key, details: Details) -> Change | None:
    """A detail that the file leaves empty stays as the project has it."""
    theirs = key._asdict() | {name: value for name, value in details._asdict().items() if value}
    ours = {name: getattr(sample, name) for name in Details._fields} | key_of(sample)._asdict()
    if "depth_to_m" not in theirs and key.depth_m != sample.depth_m:
        theirs["depth_to_m"] = None
    cells = {name: (ours[name], value) for name, value in theirs.items() if value != ours[name]}
    return Change(sample, key, cells) if cells else None


Likeness = Callable[[Key], Hashable]


def _id_in_place(key: Key) -> Hashable:
    return key.client_sample_id and (key.client_sample_id, key.location)


def _id_and_depth(key: Key) -> Hashable:
    """Some clients number from 1 at each location, so an ID alone does not prove a move."""
    return key.client_sample_id and (key.client_sample_id, key.depth_m, key.reference, key.type)


_WITHOUT_ID: tuple[Likeness, ...] = (
    lambda key: key.reference and (key.location, key.reference, key.type),
    lambda key: key.reference and (key.location, key.reference, key.depth_m),
)


def _lone(keys: Iterable[Key], likeness: Likeness) -> dict[Hashable, Key]:
    """The keys that nothing else in their list is like."""
    alike = defaultdict(list)
    for key in keys:
        alike[likeness(key)].append(key)
    return {mark: found[0] for mark, found in alike.items() if mark and len(found) == 1}


def _have_other_ids(old: Key, new: Key) -> bool:
    return len({old.client_sample_id, new.client_sample_id} - {""}) > 1


def _shown(value: object) -> str:
    if isinstance(value, date):
        return f"{value:%d/%m/%Y}"
    return written(value) if isinstance(value, Decimal) else str(value or "")
