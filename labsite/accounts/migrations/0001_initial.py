import django.contrib.auth.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Lab",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=160, verbose_name="name of the laboratory")),
                ("address", models.TextField(blank=True, max_length=400)),
                (
                    "accreditation_no",
                    models.CharField(
                        blank=True, max_length=60, verbose_name="accreditation number"
                    ),
                ),
                ("logo_png", models.BinaryField(default=b"")),
                ("time_zone", models.CharField(default="Asia/Kolkata", max_length=60)),
                ("public_url", models.URLField(blank=True)),
                (
                    "report_pattern",
                    models.CharField(
                        default="R-{year}-{n:4}",
                        help_text="{n:4} counts with four digits; {year}, {yy}, {month} and {project} may be added. The count starts again when the rest changes.",
                        max_length=60,
                        verbose_name="report numbers",
                    ),
                ),
                (
                    "ulr_pattern",
                    models.CharField(
                        blank=True,
                        help_text="If NABL asks for them. For example TC1234{yy}0{n:8}F.",
                        max_length=60,
                        verbose_name="unique report numbers (ULR)",
                    ),
                ),
                (
                    "allow_self_approval",
                    models.BooleanField(
                        default=False,
                        help_text="For a one-person lab. The report then says that nobody else checked it.",
                        verbose_name="let people approve sheets that they typed",
                    ),
                ),
                ("sheet_defaults", models.JSONField(default=dict)),
                ("set_up_at", models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Token",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="What will use it, such as “logger PC”.", max_length=80
                    ),
                ),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("revoked_at", models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                (
                    "username",
                    models.CharField(
                        max_length=60,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="As reports print it.", max_length=120, verbose_name="full name"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("technician", "Technician"),
                            ("engineer", "Engineer"),
                            ("admin", "Admin"),
                        ],
                        default="technician",
                        max_length=12,
                    ),
                ),
                (
                    "is_active",
                    models.BooleanField(
                        default=True,
                        help_text="Untick to end their sign-in. Their work keeps their name.",
                        verbose_name="active",
                    ),
                ),
                (
                    "joined_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("username"),
                        name="username_in_any_case",
                        violation_error_message="Someone already has that username.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("role__in", ["technician", "engineer", "admin"])),
                        name="known_role",
                    ),
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="user",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('password,last_login', ',')); RETURN NULL;",
                    hash="c6e6aa52058d9399c6fbe2b7c09fdb95dffe169e",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_22e31",
                    table="accounts_user",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="lab",
            constraint=models.CheckConstraint(condition=models.Q(("id", 1)), name="one_lab"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="lab",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('logo_png', ',')); RETURN NULL;",
                    hash="0d05a0e8ee7c3bb4d7d8e85f3ff2dec76df6a21d",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_b88fb",
                    table="accounts_lab",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="token",
            name="user",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="tokens",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="token",
            trigger=pgtrigger.compiler.Trigger(
                name="recorded",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), '', string_to_array('digest', ',')); RETURN NULL;",
                    hash="215b62f00c9f31c5cac27adee27be274935b3493",
                    operation="INSERT OR DELETE OR UPDATE",
                    pgid="pgtrigger_recorded_b9b7a",
                    table="accounts_token",
                    when="AFTER",
                ),
            ),
        ),
    ]
