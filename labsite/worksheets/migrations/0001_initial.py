import django.db.models.deletion
import django.utils.timezone
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import labsite.worksheets.models
import labsite.worksheets.models.sheet


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("equipment", "0001_initial"),
        ("projects", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Receipt",
            fields=[
                ("id", models.UUIDField(primary_key=True, serialize=False)),
            ],
        ),
        migrations.CreateModel(
            name="Worksheet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("method_key", models.CharField(max_length=40)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("scheduled", "Scheduled"),
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("approved", "Approved"),
                            ("void", "Void"),
                        ],
                        default="scheduled",
                        max_length=10,
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1)),
                ("adjustments", models.JSONField(default=dict)),
                ("deviations", models.JSONField(default=dict)),
                ("sources", models.JSONField(default=dict)),
                ("values", labsite.worksheets.models.sheet.WholeJSON(default=dict)),
                ("reported", models.JSONField(default=dict)),
                ("checks", models.JSONField(default=list)),
                ("calculation_version", models.PositiveSmallIntegerField(default=0)),
                ("first_reading_at", models.DateTimeField(null=True)),
                ("last_reading_at", models.DateTimeField(null=True)),
                ("changed_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("submitted_at", models.DateTimeField(null=True)),
                ("return_comment", models.TextField(blank=True)),
                (
                    "changed_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "retest_of",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="retests",
                        to="worksheets.worksheet",
                    ),
                ),
                (
                    "sample",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sheets",
                        to="projects.sample",
                    ),
                ),
                (
                    "submitted_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Transition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("submit", "submitted"),
                            ("withdraw", "withdrew"),
                            ("return", "returned"),
                            ("approve", "approved"),
                            ("reopen", "reopened"),
                            ("void", "voided"),
                        ],
                        max_length=10,
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("reason", models.TextField(blank=True)),
                (
                    "by",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="transitions",
                        to="worksheets.worksheet",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="RefusedEdit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("path", models.JSONField()),
                ("key", models.TextField()),
                ("text", models.TextField(blank=True)),
                (
                    "reason",
                    models.CharField(
                        choices=[("conflict", "Conflict"), ("locked", "Locked")], max_length=10
                    ),
                ),
                ("settled", models.BooleanField(default=False)),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="refused_edits",
                        to="worksheets.worksheet",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="EquipmentUse",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slot", models.CharField(blank=True, max_length=40)),
                (
                    "calibration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="uses",
                        to="equipment.calibration",
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="equipment",
                        to="worksheets.worksheet",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Can",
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
                ("can_no", models.TextField(blank=True)),
                ("can_g", labsite.worksheets.models.Numeric()),
                ("can_wet_g", labsite.worksheets.models.Numeric()),
                ("can_dry_g", labsite.worksheets.models.Numeric()),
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
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("content", models.BinaryField()),
                ("sha256", models.CharField(max_length=64)),
                ("note", models.TextField(blank=True)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "by",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="projects.project",
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="worksheets.worksheet",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddIndex(
            model_name="worksheet",
            index=models.Index(fields=["state", "id"], name="sheets_by_state"),
        ),
        migrations.AddIndex(
            model_name="worksheet",
            index=models.Index(
                condition=models.Q(("state", "draft")), fields=["changed_at"], name="drafts_by_age"
            ),
        ),
        migrations.AddIndex(
            model_name="worksheet",
            index=models.Index(
                condition=models.Q(
                    ("state", "draft"), models.Q(("return_comment", ""), _negated=True)
                ),
                fields=["submitted_by"],
                name="drafts_returned",
            ),
        ),
        migrations.AddIndex(
            model_name="worksheet",
            index=models.Index(
                condition=models.Q(("state", "submitted")),
                fields=["submitted_at", "id"],
                name="review_queue",
            ),
        ),
        migrations.AddConstraint(
            model_name="worksheet",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("state__in", ["scheduled", "draft", "submitted", "approved", "void"])
                ),
                name="known_state",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="worksheet",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), 'id', string_to_array('values,reported,checks,calculation_version,version,sources,changed_at,changed_by_id,last_reading_at', ',')); RETURN NULL;",
                    hash="dafdf623ee4ada087e0c7329ebfd2070df937590",
                    operation='INSERT OR DELETE OR UPDATE OF "sample_id", "method_key", "state", "adjustments", "deviations"',
                    pgid="pgtrigger_recorded_5fed8",
                    table="worksheets_worksheet",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="worksheet",
            trigger=pgtrigger.compiler.Trigger(
                name="kept_once_begun",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition="WHEN (NOT (OLD.\"state\" = 'scheduled'))",
                    func="RAISE EXCEPTION 'pgtrigger: Cannot delete rows from % table', TG_TABLE_NAME;",
                    hash="beff084361fcbc066f56222aca29287725a7764a",
                    operation="DELETE",
                    pgid="pgtrigger_kept_once_begun_1bebd",
                    table="worksheets_worksheet",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="worksheet",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen_once_approved",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition="WHEN (OLD.state IN ('approved', 'void') AND (OLD.sample_id::text, OLD.method_key::text, OLD.adjustments::text, OLD.deviations::text, OLD.values::text, OLD.reported::text, OLD.checks::text, OLD.calculation_version::text) IS DISTINCT FROM (NEW.sample_id::text, NEW.method_key::text, NEW.adjustments::text, NEW.deviations::text, NEW.values::text, NEW.reported::text, NEW.checks::text, NEW.calculation_version::text))",
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="3cffa8142ac839a2f0548ec95ea40ea9577ec6e1",
                    operation="UPDATE",
                    pgid="pgtrigger_frozen_once_approved_a04b7",
                    table="worksheets_worksheet",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="worksheet",
            trigger=pgtrigger.compiler.Trigger(
                name="life_cycle",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE _is_valid_transition BOOLEAN;",
                    func='SELECT CONCAT(OLD."state", \':\', NEW."state") = ANY(\'{scheduled:draft,draft:submitted,submitted:draft,submitted:approved,approved:draft,scheduled:void,draft:void,submitted:void,approved:void}\'::text[]) INTO _is_valid_transition; IF (_is_valid_transition IS FALSE AND OLD."state" IS DISTINCT FROM NEW."state") THEN RAISE EXCEPTION \'pgtrigger: Invalid transition of field "state" from "%" to "%" on table %\', OLD."state", NEW."state", TG_TABLE_NAME; ELSE RETURN NEW; END IF;',
                    hash="35adf14c350009077b665c7d46f05b89c4552109",
                    operation="UPDATE",
                    pgid="pgtrigger_life_cycle_1fad5",
                    table="worksheets_worksheet",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transition",
            trigger=pgtrigger.compiler.Trigger(
                name="permanent",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="c977d498fd07d9961990b29128cafde592b22394",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_permanent_d92a5",
                    table="worksheets_transition",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transition",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="a9e7a1d99a9dbdf191e6a382a8baf4139c21497b",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_792b7",
                    table="worksheets_transition",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="equipmentuse",
            constraint=models.UniqueConstraint(
                models.F("sheet"),
                models.F("slot"),
                condition=models.Q(("slot", ""), _negated=True),
                name="one_to_a_slot",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="equipmentuse",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="5724c1af5701b1b188ae214279ab968cd0beaf10",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_db06b",
                    table="worksheets_equipmentuse",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="equipmentuse",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), 'sheet_id', string_to_array('', ',')); RETURN NULL;",
                    hash="1cb6c679c23e740c2ec2e0c7b476a0c14c4bef54",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_6c933",
                    table="worksheets_equipmentuse",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="can",
            index=models.Index(
                condition=models.Q(
                    ("can_dry_g__isnull", True), ("can_wet_g__isnull", False), ("discarded", "")
                ),
                fields=["sheet"],
                name="cans_in_the_oven",
            ),
        ),
        migrations.AddConstraint(
            model_name="can",
            constraint=models.UniqueConstraint(
                models.F("sheet"), models.F("uid"), name="worksheets_can_uid"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="can",
            trigger=pgtrigger.compiler.Trigger(
                name="locked_with_sheet",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE sheet record;",
                    func="\n            FOR sheet IN SELECT id, state FROM worksheets_worksheet\n                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE\n            LOOP\n                IF sheet.state NOT IN ('scheduled', 'draft') THEN\n                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;\n                END IF;\n            END LOOP;\n            RETURN coalesce(NEW, OLD);\n        ",
                    hash="0714ddd58a866c955f2216d785bfdbf71a80cc94",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_locked_with_sheet_d12d4",
                    table="worksheets_can",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="can",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="07dfa906d5ebf500af3939e60fc885ade1ccbd5f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_cc3a9",
                    table="worksheets_can",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="can",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), 'sheet_id', string_to_array('id,sheet_id,uid', ',')); RETURN NULL;",
                    hash="a2937abe40b2f116412562cb395033edc6d99c80",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_a7173",
                    table="worksheets_can",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="attachment",
            trigger=pgtrigger.compiler.Trigger(
                name="permanent",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="7d611a416c17c79987d8377d70e2e9515f713758",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_permanent_7f73b",
                    table="worksheets_attachment",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="attachment",
            trigger=pgtrigger.compiler.Trigger(
                name="never_truncated",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
                    hash="8aa5a9e75f4f7c80406fc0014782bfda8c97ed49",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_never_truncated_99177",
                    table="worksheets_attachment",
                    when="BEFORE",
                ),
            ),
        ),
    ]
