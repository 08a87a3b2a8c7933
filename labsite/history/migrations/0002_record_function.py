from django.db import migrations

FUNCTIONS = """
-- The entries of `side` that `other` does not share. An empty entry counts as an absent one.
CREATE FUNCTION history_difference(side jsonb, other jsonb) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    RETURN (
        SELECT coalesce(jsonb_object_agg(key, value), '{}') FROM jsonb_each(side)
        WHERE value IS DISTINCT FROM other -> key AND value NOT IN ('null', '""')
    );
END $$;

-- A worksheet row's `cells` are laid over its columns, so that readings are recorded as typed.
CREATE FUNCTION history_record(
    table_name text, operation text, old_row jsonb, new_row jsonb, sheet_column text, ignored text[]
) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    whole jsonb := coalesce(new_row, old_row);
    was jsonb := history_difference(old_row - ignored - 'cells', new_row)
        || history_difference(old_row -> 'cells', new_row -> 'cells');
    became jsonb := history_difference(new_row - ignored - 'cells', old_row)
        || history_difference(new_row -> 'cells', old_row -> 'cells');
BEGIN
    IF was <> became THEN
        INSERT INTO history_change (at, by_id, "table", "row", sheet_id, action, before, after)
        VALUES (
            clock_timestamp(), nullif(current_setting('soilsheet.user', true), '')::bigint,
            table_name, coalesce(whole ->> 'uid', whole ->> 'id'),
            (whole ->> sheet_column)::bigint, operation, was, became
        );
    END IF;
END $$;
"""


class Migration(migrations.Migration):
    dependencies = [("history", "0001_initial")]
    operations = [migrations.RunSQL(FUNCTIONS, "DROP FUNCTION history_record, history_difference")]
