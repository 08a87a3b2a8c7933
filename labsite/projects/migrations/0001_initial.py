import django.contrib.postgres.indexes
import django.contrib.postgres.search
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Client",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, unique=True)),
                ("address", models.TextField(blank=True, max_length=400)),
                (
                    "contact",
                    models.CharField(
                        blank=True, help_text="A person, phone or email.", max_length=200
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Location",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=80)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("borehole", "Borehole"),
                            ("pit", "Trial pit"),
                            ("chainage", "Chainage"),
                            ("other", "Other"),
                        ],
                        default="other",
                        max_length=10,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Project",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(help_text="Short and unique, such as NH44-26.", max_length=40),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name of work")),
                ("site", models.CharField(blank=True, max_length=200)),
                (
                    "unit_system",
                    models.CharField(
                        choices=[("kgf", "kgf/cm², as the standards do"), ("si", "SI (kPa)")],
                        default="kgf",
                        max_length=3,
                        verbose_name="show results in",
                    ),
                ),
                ("archived", models.BooleanField(default=False)),
                ("is_demo", models.BooleanField(default=False)),
                ("keywords", models.TextField(editable=False)),
            ],
        ),
        migrations.CreateModel(
            name="Sample",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "depth_m",
                    models.DecimalField(
                        decimal_places=3,
                        max_digits=7,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="depth, m",
                    ),
                ),
                (
                    "reference",
                    models.CharField(
                        blank=True, help_text="As on its tag: UDS-2, 007.", max_length=80
                    ),
                ),
                (
                    "type",
                    models.CharField(
                        blank=True, help_text="UDS, DS, SPT, Bulk, Block.", max_length=40
                    ),
                ),
                (
                    "client_sample_id",
                    models.CharField(blank=True, max_length=80, verbose_name="client's sample ID"),
                ),
                ("description", models.TextField(blank=True, max_length=1000)),
                ("sampled_on", models.DateField(blank=True, null=True)),
                ("received_on", models.DateField(blank=True, null=True)),
                ("keywords", models.TextField(editable=False)),
            ],
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="client",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('', ',')); RETURN NULL;",
                    hash="2b2fae1b4721aa771c340cebd2096be3ef101cb1",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_1faef",
                    table="projects_client",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="project",
            name="client",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="projects",
                to="projects.client",
            ),
        ),
        migrations.AddField(
            model_name="location",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="locations",
                to="projects.project",
            ),
        ),
        migrations.AddField(
            model_name="sample",
            name="location",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="samples",
                to="projects.location",
            ),
        ),
        migrations.AddIndex(
            model_name="project",
            index=django.contrib.postgres.indexes.GinIndex(
                models.Func(
                    models.F("keywords"),
                    output_field=django.contrib.postgres.search.SearchVectorField(),
                    template="array_to_tsvector(string_to_array(%(expressions)s, ' '))",
                ),
                fastupdate=False,
                name="project_keywords",
            ),
        ),
        migrations.AddConstraint(
            model_name="project",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("code"),
                name="project_code_in_any_case",
                violation_error_message="Another project has that code.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="project",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('keywords', ',')); RETURN NULL;",
                    hash="3c0cf508dc8f8ee1d955239e32c8471ac8e8b22b",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_c2c3e",
                    table="projects_project",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="location",
            constraint=models.UniqueConstraint(
                models.F("project"), models.F("name"), name="location_name_in_project"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="location",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('', ',')); RETURN NULL;",
                    hash="3ce3c6ab5ff052fd8f205ee516eab1135321cde4",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_3fbd6",
                    table="projects_location",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="sample",
            index=django.contrib.postgres.indexes.GinIndex(
                models.Func(
                    models.F("keywords"),
                    output_field=django.contrib.postgres.search.SearchVectorField(),
                    template="array_to_tsvector(string_to_array(%(expressions)s, ' '))",
                ),
                fastupdate=False,
                name="sample_keywords",
            ),
        ),
        migrations.AddConstraint(
            model_name="sample",
            constraint=models.UniqueConstraint(
                fields=("location", "depth_m", "reference", "type", "client_sample_id"),
                name="sample_key",
            ),
        ),
        migrations.AddConstraint(
            model_name="sample",
            constraint=models.CheckConstraint(
                condition=models.Q(("depth_m__gte", 0)), name="depth_below_ground"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sample",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('keywords', ',')); RETURN NULL;",
                    hash="6c062fa4e7777772a04d376be088075fcd35b476",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_5c2b5",
                    table="projects_sample",
                    when="AFTER",
                ),
            ),
        ),
    ]
