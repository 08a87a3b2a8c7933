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
            name="Calibration",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("calibrated_on", models.DateField()),
                (
                    "due_on",
                    models.DateField(
                        blank=True,
                        db_index=True,
                        help_text="Empty if it never falls due.",
                        null=True,
                        verbose_name="next due on",
                    ),
                ),
                (
                    "certificate",
                    models.CharField(
                        blank=True, help_text="Its number, and who gave it.", max_length=120
                    ),
                ),
                ("constants", models.JSONField(default=dict)),
            ],
            options={
                "ordering": ["-calibrated_on", "-pk"],
            },
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("mould", "Compaction mould"),
                            ("ring", "Consolidation ring"),
                            ("box", "Shear box"),
                            ("bottle", "Density bottle"),
                            ("dish", "Dish"),
                            ("can", "Can"),
                            ("dial", "Dial gauge"),
                            ("proving_ring", "Proving ring"),
                            ("balance", "Balance"),
                            ("oven", "Oven"),
                        ],
                        max_length=20,
                    ),
                ),
                ("number", models.CharField(help_text="As marked on it.", max_length=40)),
                (
                    "description",
                    models.CharField(
                        blank=True, help_text="Make, serial number, range.", max_length=200
                    ),
                ),
                (
                    "retired",
                    models.BooleanField(default=False, help_text="No longer offered on sheets."),
                ),
                (
                    "calibration",
                    models.OneToOneField(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="equipment.calibration",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="calibration",
            name="item",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="calibrations",
                to="equipment.item",
            ),
        ),
        migrations.AddConstraint(
            model_name="item",
            constraint=models.UniqueConstraint(
                models.F("kind"),
                django.db.models.functions.text.Lower("number"),
                name="item_number_in_kind",
                violation_error_message="An item of this kind already has that number.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="item",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('', ',')); RETURN NULL;",
                    hash="f12acd569e2c212645e93e24b2c248daf560bd7f",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_7f2d8",
                    table="equipment_item",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="calibration",
            constraint=models.CheckConstraint(
                condition=models.Q(("due_on__gte", models.F("calibrated_on"))),
                name="due_after_calibration",
                violation_error_message="It cannot fall due before it was calibrated.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="calibration",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('', ',')); RETURN NULL;",
                    hash="439065c799829219325fcbac7ad69f51a000730b",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_89a9b",
                    table="equipment_calibration",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="calibration",
            trigger=pgtrigger.compiler.Trigger(
                name="permanent",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="052e80fe685d0be484da6cb76058139fc8681067",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_permanent_e64c1",
                    table="equipment_calibration",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="calibration",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="b7b8629413204fff15938aeab883dd96fd782bfd",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_7e6fa",
                    table="equipment_calibration",
                    when="BEFORE",
                ),
            ),
        ),
    ]
