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
                ("temperature_c", labsite.worksheets.models.Numeric()),
                ("liquid_specific_gravity", labsite.worksheets.models.Numeric()),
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
                ("bottle_g", labsite.worksheets.models.Numeric()),
                ("bottle_soil_g", labsite.worksheets.models.Numeric()),
                ("bottle_soil_liquid_g", labsite.worksheets.models.Numeric()),
                ("bottle_liquid_g", labsite.worksheets.models.Numeric()),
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
                        models.F("sheet"), models.F("uid"), name="gravity_determination_uid"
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
                    hash="546837e28ac8fd38e5f0f1700d95ce2293e5ea74",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_9cc74",
                    table="gravity_determination",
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
                    hash="d0244c36da30a8853da92b46eb602979e3d12c26",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_6e8f9",
                    table="gravity_determination",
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
                    hash="c33603740c6ec521945471280698b2fac3e34462",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_3116b",
                    table="gravity_determination",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="header",
            constraint=models.UniqueConstraint(
                models.F("sheet"), models.F("uid"), name="gravity_header_uid"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="header",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="d8cf407aad41500851fd33d4dfd69a638e98ec32",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_a743d",
                    table="gravity_header",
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
                    hash="64bf39064236e533aeb653c5e207faaf7f17b9b6",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_0e364",
                    table="gravity_header",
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
                    hash="e1d39bdbd903398973cd21b5eb886b9d81df5bec",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_3ae53",
                    table="gravity_header",
                    when="AFTER",
                ),
            ),
        ),
    ]
