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
                "constraints": [
                    models.UniqueConstraint(
                        models.F("sheet"), models.F("uid"), name="water_content_header_uid"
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
                    hash="ae57f159c48fba04398ca54afeca24c3463a5856",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_e38f9",
                    table="water_content_header",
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
                    hash="6a2f9ead2102d023f61a3544c976e1b96b485c66",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_41e2d",
                    table="water_content_header",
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
                    hash="f9046b58d52a32627d7b62c15e022895a4f0fc33",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_8fd5f",
                    table="water_content_header",
                    when="AFTER",
                ),
            ),
        ),
    ]
