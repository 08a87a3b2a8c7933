import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("worksheets", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Counter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("series", models.TextField(unique=True)),
                ("last", models.PositiveBigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.TextField()),
                ("revision", models.PositiveSmallIntegerField()),
                ("ulr", models.TextField(blank=True)),
                ("amendment_reason", models.TextField(blank=True)),
                ("issued_at", models.DateTimeField()),
                ("tested_by", models.TextField()),
                ("key", models.CharField(max_length=32, unique=True)),
                ("lab_name", models.TextField()),
                ("title", models.TextField()),
                ("headline", models.JSONField()),
                ("document", models.JSONField()),
                ("values", models.JSONField()),
                ("reported", models.JSONField()),
                ("checks", models.JSONField()),
                ("deviations", models.JSONField()),
                ("calculation_version", models.PositiveSmallIntegerField()),
                ("pdf", models.BinaryField()),
                ("sha256", models.CharField(max_length=64)),
            ],
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="counter",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('', ',')); RETURN NULL;",
                    hash="1be1c1237e5ba3f1fc4c04a97082090d48b4fded",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_0e295",
                    table="reports_counter",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="report",
            name="approved_by",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="report",
            name="sheet",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="reports",
                to="worksheets.worksheet",
            ),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(
                models.F("sheet"), models.F("revision"), name="one_report_to_a_revision"
            ),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(
                models.F("number"), models.F("revision"), name="report_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(
                models.F("ulr"), condition=models.Q(("ulr", ""), _negated=True), name="report_ulr"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="report",
            trigger=pgtrigger.compiler.Trigger(
                name="permanent",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="3ed88e3d0a82b6beefe65c45a8bb467ab8f135d2",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_permanent_ed72c",
                    table="reports_report",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="report",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="659816ddc822292fe74b022a937171403aad5f09",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_e7d38",
                    table="reports_report",
                    when="BEFORE",
                ),
            ),
        ),
    ]
