from django.db import migrations

STORAGE = 'ALTER TABLE worksheets_worksheet ALTER "values" SET STORAGE {0}, ALTER reported SET STORAGE {0}'


class Migration(migrations.Migration):
    """Every save writes a sheet's outcome, and compressing a long one took longer than the rest."""

    dependencies = [("worksheets", "0001_initial")]
    operations = [migrations.RunSQL(STORAGE.format("EXTERNAL"), STORAGE.format("EXTENDED"))]
