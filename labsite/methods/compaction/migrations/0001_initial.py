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
            name="Point",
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
                ("mould_soil_g", labsite.worksheets.models.Numeric()),
                ("water_content_pct", labsite.worksheets.models.Numeric()),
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
                ("mould_volume_ml", labsite.worksheets.models.Numeric()),
                ("mould_g", labsite.worksheets.models.Numeric()),
                ("stone_retained_pct", labsite.worksheets.models.Numeric()),
                ("specific_gravity", labsite.worksheets.models.Numeric()),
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
                        models.F("sheet"), models.F("uid"), name="compaction_header_uid"
                    )
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="header",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="abe6a9161e7a01848ad5bb7484c5dc2a973ba36d",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_a2a77",
                    table="compaction_header",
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
                    hash="e146f6a35eb87098967bd02c221afab53475dddb",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_17b15",
                    table="compaction_header",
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
                    hash="d53059256f00618b58b6cc7f3770c4eb54f9fbe8",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_01351",
                    table="compaction_header",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="point",
            constraint=models.UniqueConstraint(
                models.F("sheet"), models.F("uid"), name="compaction_point_uid"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="point",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="e6f4e1eeedc69a149801e3ff4362f5d2ea4687a6",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_a4b69",
                    table="compaction_point",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="point",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="32f9ddc88288a799820110f6d818b5bb32aeea99",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_be0d4",
                    table="compaction_point",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="point",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), 'sheet_id', string_to_array('id,sheet_id,uid', ',')); RETURN NULL;",
                    hash="81c378e14c84b8b628d1be1722ed122c0ac24c82",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_0f6ea",
                    table="compaction_point",
                    when="AFTER",
                ),
            ),
        ),
    ]
