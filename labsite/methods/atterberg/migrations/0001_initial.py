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
            name="Thread",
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
            name="Trial",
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
                ("drops", labsite.worksheets.models.Numeric()),
                ("penetration_mm", labsite.worksheets.models.Numeric()),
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
                        models.F("sheet"), models.F("uid"), name="atterberg_header_uid"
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
                    hash="552de67c01cad6e91da362b48b974217b9f351d9",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_ffe3e",
                    table="atterberg_header",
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
                    hash="fc67955f3556daea5086455ca3ca9fc8951523a1",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_4e826",
                    table="atterberg_header",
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
                    hash="e7f7613bd0e8ec255bddff33928049a3af8a3a5b",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_91f93",
                    table="atterberg_header",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="thread",
            constraint=models.UniqueConstraint(
                models.F("sheet"), models.F("uid"), name="atterberg_thread_uid"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="thread",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="21d9a880badbdcdc4435f089c23e161af63a3bbf",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_43d24",
                    table="atterberg_thread",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="thread",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="2b5ebd3b5c21ffc11fde1ca6b22b305293998cb3",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_4d9c6",
                    table="atterberg_thread",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="thread",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), 'sheet_id', string_to_array('id,sheet_id,uid', ',')); RETURN NULL;",
                    hash="d181345fa7715ed7b1030e37e68b57255605dccc",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_ecb9f",
                    table="atterberg_thread",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="trial",
            constraint=models.UniqueConstraint(
                models.F("sheet"), models.F("uid"), name="atterberg_trial_uid"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="trial",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="15a89c7ed534118a5ca27995eefb3cf8a45c9617",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_7dc82",
                    table="atterberg_trial",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="trial",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="5ddadeda3b8b4dcdbde842242d70a244b907fbde",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_53a2b",
                    table="atterberg_trial",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="trial",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), 'sheet_id', string_to_array('id,sheet_id,uid', ',')); RETURN NULL;",
                    hash="ae76cefcf3a7c1b7c37e7182700d987820986919",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_16ce9",
                    table="atterberg_trial",
                    when="AFTER",
                ),
            ),
        ),
    ]
