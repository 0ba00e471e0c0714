from django.db import migrations

PROTECT = """
CREATE FUNCTION refuse_to_alter_change_log() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'The change log is never altered.' USING ERRCODE = 'restrict_violation';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON analyses_change
    FOR EACH ROW EXECUTE FUNCTION refuse_to_alter_change_log();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON analyses_changeentry
    FOR EACH ROW EXECUTE FUNCTION refuse_to_alter_change_log();
"""


class Migration(migrations.Migration):
    dependencies = [("analyses", "0001_initial")]

    operations = [migrations.RunSQL([PROTECT], "DROP FUNCTION refuse_to_alter_change_log CASCADE")]
