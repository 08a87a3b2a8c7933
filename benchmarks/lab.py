"""Builds a large lab: a few sheets through the product's own services, the rest as copies in SQL."""

from decimal import Decimal
from itertools import count

from django.db import connection, transaction

from labsite.accounts.models import Lab, Role, User
from labsite.history.models import Change
from labsite.projects.models import Project, Sample
from labsite.projects.services import save_project, save_sample
from labsite.reports.models import Report
from labsite.review import lifecycle
from labsite.worksheets.editing import services
from labsite.worksheets.method.registry import app_data, methods
from labsite.worksheets.models import Worksheet

#: The tests on every 25 samples, 100 in all. Index tests are the commonest, as in a real lab.
MIX = dict.fromkeys(methods(), 2) | {
    "water_content": 20,
    "atterberg": 20,
    "grading": 16,
    "gravity": 12,
    "compaction": 10,
    "consolidation": 4,
    "shear": 4,
}
SAMPLES_TO_A_PROJECT = 50  # so a project has 200 sheets
OPEN_EVERY = 30  # one sheet in so many is a draft, one submitted and one scheduled


def finished(key):
    return app_data(methods()[key], "demo.json")["document"]


class GrowingLab:
    def __init__(self):
        Lab.objects.create(pk=1, name="Benchmark Soil Laboratory", address="Made up")
        self.technician, self.engineer = (
            User.objects.create(username=role, name=role.title(), role=role)
            for role in (Role.TECHNICIAN, Role.ENGINEER)
        )
        self._bench, self._numbers = self._project("BENCH"), count()
        self._originals = {key: self._approved(key) for key in MIX}
        self.projects = []

    def grow_to(self, sheets):
        """Only the first project's reports hold a PDF; the others' would be 3 GB of disk."""
        first = len(self.projects)
        with transaction.atomic():
            self.projects += [self._project(f"P{n:04}") for n in range(first, sheets // 200)]
            samples = [each for project in self.projects[first:] for each in self._samples(project)]
            with connection.cursor() as cursor:
                cursor.execute("SET LOCAL session_replication_role = replica")  # no triggers
                for key, share in MIX.items():
                    chosen = [each.pk for n, each in enumerate(samples) if n % 25 < share]
                    self._copy(cursor, self._originals[key], chosen)
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")
            cursor.execute("CHECKPOINT")

    def wide_project(self):
        """200 samples, with the same mix of tests as the others."""
        with transaction.atomic(), connection.cursor() as cursor:
            project = self._project("WIDE")
            samples = self._samples(project, 200)
            cursor.execute("SET LOCAL session_replication_role = replica")
            for key, share in MIX.items():
                chosen = [each.pk for n, each in enumerate(samples) if n % 25 < share]
                self._copy(cursor, self._originals[key], chosen)
        return project

    def draft(self, document):
        sample = Sample(depth_m=Decimal(next(self._numbers)))
        save_sample(sample, self._bench, "BH-1", by=self.technician)
        return services.create(sample, document, by=self.technician)

    def _project(self, code):
        project = Project(code=code, name=f"Highway package {code}")
        return save_project(project, f"Client {code[-2:]}", by=self.engineer)

    def _samples(self, project, many=SAMPLES_TO_A_PROJECT):
        locations = [project.locations.create(name=f"BH-{n + 1}") for n in range(many // 10)]
        samples = [
            Sample(
                location=locations[n // 10],
                depth_m=Decimal(1 + n % 10),
                reference=f"UDS-{n}",
                description="Grey silty clay",
            )
            for n in range(many)
        ]
        for sample in samples:
            sample.index()
        return Sample.objects.bulk_create(samples)

    def _approved(self, key):
        sheet = self.draft(finished(key))
        sheet = lifecycle.submit(sheet, by=self.technician, version=sheet.version)
        return lifecycle.approve(sheet, by=self.engineer, version=sheet.version)

    def _copy(self, cursor, original, sample_ids):
        """The original with its rows, history and report, once for each sample."""
        whole = self.projects[0].locations.latest("pk").samples.latest("pk").pk
        state = (
            f"CASE WHEN s <= {whole} THEN 'approved' ELSE coalesce("
            f"(ARRAY['draft', 'submitted', 'scheduled'])[1 + s %% {OPEN_EVERY}], 'approved') END"
        )
        ids = _insert_copies(
            cursor, Worksheet, "id", original.pk, sample_ids, sample_id="s", state=state
        )
        sheets = Worksheet.objects.filter(pk__in=ids)
        for table in {*original.method.tables.values(), Change}:
            _insert_copies(cursor, table, "sheet_id", original.pk, ids, sheet_id="s")
        approved = sheets.filter(state="approved")
        report = {"sheet_id": "s", "number": "'B-' || s", "key": "md5(s::text)"}
        for pdf, own in (
            ("pdf", approved.filter(sample__lte=whole)),
            ("''", approved.filter(sample__gt=whole)),
        ):
            own_ids = list(own.values_list("pk", flat=True))
            _insert_copies(cursor, Report, "sheet_id", original.pk, own_ids, pdf=pdf, **report)


def _insert_copies(cursor, model, column, original, targets, **changed):
    """Copy the rows whose `column` is `original` for each target, which SQL knows as `s`."""
    table = model._meta.db_table
    columns = [each.column for each in model._meta.concrete_fields if not each.primary_key]
    names = ", ".join(f'"{name}"' for name in columns)
    values = ", ".join(changed.get(name, f'"{name}"') for name in columns)
    cursor.execute(
        f"INSERT INTO {table} ({names}) SELECT {values} FROM unnest(%s::bigint[]) AS s, {table} "
        f"WHERE {column} = %s ORDER BY s {'RETURNING id' * (model is Worksheet)}",
        [targets, original],
    )
    return [row[0] for row in cursor.fetchall()] if model is Worksheet else []
