import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import labsite.worksheets.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("worksheets", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Header",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uid", models.CharField(max_length=64)),
                ("parent", models.CharField(max_length=64)),
                ("series", models.CharField(max_length=40)),
                ("position", models.PositiveIntegerField()),
                ("cells", models.JSONField()),
                ("discarded", models.TextField(blank=True)),
                ("mercury_g_ml", labsite.worksheets.models.Numeric()),
                ("specific_gravity", labsite.worksheets.models.Numeric()),
                ("plastic_limit_pct", labsite.worksheets.models.Numeric()),
                ("plasticity_index_pct", labsite.worksheets.models.Numeric()),
                ("given_water_content_pct", labsite.worksheets.models.Numeric()),
                (
                    "sheet",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="worksheets.worksheet",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Determination",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uid", models.CharField(max_length=64)),
                ("parent", models.CharField(max_length=64)),
                ("series", models.CharField(max_length=40)),
                ("position", models.PositiveIntegerField()),
                ("cells", models.JSONField()),
                ("discarded", models.TextField(blank=True)),
                ("dish_g", labsite.worksheets.models.Numeric()),
                ("dish_wet_g", labsite.worksheets.models.Numeric()),
                ("dish_dry_g", labsite.worksheets.models.Numeric()),
                ("filling_mercury_dish_g", labsite.worksheets.models.Numeric()),
                ("filling_dish_g", labsite.worksheets.models.Numeric()),
                ("wet_volume_ml", labsite.worksheets.models.Numeric()),
                ("displaced_mercury_dish_g", labsite.worksheets.models.Numeric()),
                ("displaced_dish_g", labsite.worksheets.models.Numeric()),
                ("dry_volume_ml", labsite.worksheets.models.Numeric()),
                (
                    "sheet",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="worksheets.worksheet",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        models.F("sheet"), models.F("uid"), name="shrinkage_determination_uid"
                    )
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="determination",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="44e9e9ee26383d886cddf56ae8f7805af4eaee73",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_db423",
                    table="shrinkage_determination",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="determination",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="226c4bb693062a32188a01c67d869a4d76c47d81",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_6ce96",
                    table="shrinkage_determination",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="determination",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), 'sheet_id', string_to_array('id,sheet_id,uid', ',')); RETURN NULL;",
                    hash="70ca30150ac3c8091a0e99c33f41630f5104d790",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_1898b",
                    table="shrinkage_determination",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="header",
            constraint=models.UniqueConstraint(
                models.F("sheet"), models.F("uid"), name="shrinkage_header_uid"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="header",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="1a4b5426c9dff26b1ef0028c9cd68dd48c7b3a5a",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_2a7eb",
                    table="shrinkage_header",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="header",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="dc6f97157c9403dc77e373087c108beb51e9df07",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_557ba",
                    table="shrinkage_header",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="header",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), 'sheet_id', string_to_array('id,sheet_id,uid', ',')); RETURN NULL;",
                    hash="41c507e13c2d0f940ffef23b746e8eb71a75c699",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_c414e",
                    table="shrinkage_header",
                    when="AFTER",
                ),
            ),
        ),
    ]
