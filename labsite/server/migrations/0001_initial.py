import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Backup",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "reason",
                    models.CharField(
                        choices=[
                            ("daily", "Daily"),
                            ("asked", "Asked for"),
                            ("command", "From the command line"),
                            ("upgrade", "Before an upgrade"),
                            ("restore", "Before a restore"),
                        ],
                        max_length=8,
                    ),
                ),
                ("machine", models.TextField()),
                ("path", models.TextField(blank=True)),
                ("size_bytes", models.PositiveBigIntegerField(default=0)),
                ("failure", models.TextField(blank=True)),
            ],
            options={
                "ordering": ["-at"],
            },
        ),
    ]
