"""What a delivery would add to a project, and the adding of it."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from labsite.projects.models import Project, Sample
from labsite.projects.services import location_named
from labsite.worksheets.method.offerings import Offering
from labsite.worksheets.models import Worksheet

from ..schedule import methods_for, tests_in
from .delivery import Delivery, Key


@dataclass(frozen=True)
class Asked:
    """A test as the client names it, how often, and what it is here."""

    name: str
    count: int
    methods: list[Offering]


class Additions:
    """The part of a delivery that the project lacks. What it already has is never changed."""

    def __init__(self, project: Project, delivery: Delivery) -> None:
        self._project, self._delivery = project, delivery
        held = Sample.objects.filter(location__project=project)
        self._ids = {
            Key(*key): pk for pk, *key in held.values_list("pk", "location__name", *Sample.KEY)
        }
        names = set(project.locations.values_list("name", flat=True))
        self.locations = [name for name in delivery.locations if name not in names]
        self.samples = [key for key in delivery.samples if key not in self._ids]

        asked = [(key, test) for key, entry in delivery.schedule for test in tests_in(entry)]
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
        return bool(self.locations or self.samples or self.sheets)

    def __str__(self) -> str:
        counts = len(self.locations), len(self.samples), len(self.sheets)
        first, second, third = (
            f"{count:,} {noun}{'s' * (count != 1)}"
            for noun, count in zip(("location", "sample", "scheduled test"), counts, strict=True)
        )
        return f"{first}, {second} and {third}" if self.tests else f"{first} and {second}"

    @property
    def not_offered(self) -> list[Asked]:
        return [test for test in self.tests.values() if not test.methods]

    @property
    def note(self) -> str:
        others = ", ".join(f"{test.name} ({test.count:,})" for test in self.not_offered)
        return f"Added {self}." + (f" Scheduled, but not offered here: {others}." if others else "")

    def as_json(self) -> dict[str, Any]:
        return {
            "locations": len(self.locations),
            "samples": len(self.samples),
            "worksheets": len(self.sheets),
            "not_offered": [test.name for test in self.not_offered],
            "notes": self._delivery.notes,
        }

    def write(self) -> None:
        """Call it in the transaction that made it, with the project locked."""
        for name in self.locations:
            location_named(self._project, name)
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
