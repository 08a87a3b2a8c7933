"""What a delivery would add to a project, and the adding of it."""

from collections import Counter
from copy import copy
from dataclasses import dataclass
from typing import Any

from labsite.accounts.models import User
from labsite.projects.models import Project, Sample
from labsite.projects.services import location_named, save_sample
from labsite.worksheets.method.offerings import Offering
from labsite.worksheets.models import State, Worksheet

from ..schedule import methods_for, tests_in
from .changes import Change, change_to, recognise
from .delivery import Delivery

NOT_OFFERED = (
    "Scheduled, but not offered here: "  # `earlier` finds this in the notes of any release
)
MOST_NOTED = 20


@dataclass(frozen=True)
class Asked:
    """A test as the client names it, how often, and what it is here."""

    name: str
    count: int
    methods: list[Offering]


class Additions:
    """The part of a delivery that the project lacks, and how it differs from what the project has."""

    def __init__(
        self,
        project: Project,
        delivery: Delivery,
        *,
        update: bool = False,
        only_tests: bool = False,
    ) -> None:
        self._project, self._delivery, self._update = project, delivery, update
        held = Sample.objects.filter(location__project=project).select_related("location")
        known = recognise(held, delivery)
        self._ids = {key: sample.pk for key, sample in known.items()}
        names = set(project.locations.values_list("name", flat=True))
        self.locations = [name for name in delivery.locations if name not in names]
        self.samples = [key for key in delivery.samples if key not in known and not only_tests]

        changes = (change_to(sample, key, delivery.samples[key]) for key, sample in known.items())
        self.changes = [change for change in changes if change]
        reported = held.filter(sheets__state__in=(State.SUBMITTED, State.APPROVED))
        self._reported = set(reported.values_list("pk", flat=True))
        self.updates = [each for each in self.changes if update and not self.is_locked(each)]

        asked = [
            (key, test)
            for key, entry in delivery.schedule
            for test in tests_in(entry)
            if key in known or not only_tests
        ]
        counts = Counter(test for _, test in asked)
        self.tests = {test: Asked(test, count, methods_for(test)) for test, count in counts.items()}
        sheets = Worksheet.objects.filter(sample__location__project=project)
        scheduled = set(sheets.values_list("sample_id", "method_key", "variant"))
        wanted = (
            (key, each.method.key, each.variant_name)
            for key, test in asked
            for each in self.tests[test].methods
        )
        self.sheets = [
            (key, method, variant)
            for key, method, variant in dict.fromkeys(wanted)
            if (self._ids.get(key), method, variant) not in scheduled
        ]

    def __bool__(self) -> bool:
        return bool(self.locations or self.samples or self.sheets or self.updates)

    def __str__(self) -> str:
        counts = len(self.locations), len(self.samples), len(self.sheets)
        first, second, third = (
            f"{count:,} {noun}{'s' * (count != 1)}"
            for noun, count in zip(("location", "sample", "scheduled test"), counts, strict=True)
        )
        return f"{first}, {second} and {third}" if self.tests else f"{first} and {second}"

    def is_locked(self, change: Change) -> bool:
        """A report gives its results under its sample's name, so that cannot change under it."""
        return change.renames and change.sample.pk in self._reported

    @property
    def not_offered(self) -> list[Asked]:
        return [test for test in self.tests.values() if not test.methods]

    @property
    def note(self) -> str:
        others = ", ".join(f"{test.name} ({test.count:,})" for test in self.not_offered)
        said = [f"Added {self}."]
        if self.updates:
            said.append(f"Updated {len(self.updates):,} sample{'s' * (len(self.updates) > 1)}.")
        return " ".join(said + [f"{NOT_OFFERED}{others}."] * bool(others))

    def as_json(self) -> dict[str, Any]:
        return {
            "locations": len(self.locations),
            "samples": len(self.samples),
            "worksheets": len(self.sheets),
            "not_offered": [test.name for test in self.not_offered],
            "updated": len(self.updates),
            "changes": [
                {
                    "sample_id": each.sample.pk,
                    "updated": self._update and not self.is_locked(each),
                    **line,
                }
                for each in self.changes
                for line in each.lines()
            ],
            "notes": self._delivery.notes + self._notes_of_changes(),
        }

    def _notes_of_changes(self) -> list[str]:
        return [
            f"The file changes {each}. The sample stays as it is"
            + (
                ", as it has a submitted or approved sheet."
                if self.is_locked(each)
                else " unless you ask to update it."
            )
            for each in self.changes[:MOST_NOTED]
            if not self._update or self.is_locked(each)
        ]

    def write(self, by: User) -> None:
        """Call it in the transaction that made it, with the project locked."""
        for name in self.locations:
            location_named(self._project, name)
        for change in self.updates:
            sample = copy(change.sample)
            for name in change.cells.keys() - {"location"}:
                setattr(sample, name, change.cells[name][1])
            save_sample(sample, self._project, change.key.location, by=by)
        places = {location.name: location for location in self._project.locations.all()}
        samples = []
        for key in self.samples:
            cells = key._asdict() | self._delivery.samples[key]._asdict()
            samples.append(sample := Sample(**cells | {"location": places[key.location]}))
            sample.index()
        Sample.objects.bulk_create(samples, batch_size=1000)
        self._ids |= {key: sample.pk for key, sample in zip(self.samples, samples, strict=True)}
        Worksheet.objects.bulk_create(
            (
                Worksheet(sample_id=self._ids[key], method_key=method, variant=variant)
                for key, method, variant in self.sheets
            ),
            batch_size=1000,
        )
