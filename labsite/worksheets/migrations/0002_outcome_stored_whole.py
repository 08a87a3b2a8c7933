from django.db import migrations

import labsite.worksheets.models.sheet

STORAGE = 'ALTER TABLE worksheets_worksheet ALTER "values" SET STORAGE {0}, ALTER reported SET STORAGE {0}'


class Migration(migrations.Migration):
    """Every save writes a sheet's outcome, so it is neither taken apart nor compressed."""

    dependencies = [("worksheets", "0001_initial")]
    operations = [
        migrations.AlterField(
            model_name="worksheet",
            name="reported",
            field=labsite.worksheets.models.sheet.WholeJSON(default=dict),
        ),
        migrations.RunSQL(STORAGE.format("EXTERNAL"), STORAGE.format("EXTENDED")),
    ]
