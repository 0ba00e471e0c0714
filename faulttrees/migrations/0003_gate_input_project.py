from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("faulttrees", "0002_parameters_and_rules")]

    operations = [
        migrations.AddField("gateinput", "project_id", models.UUIDField(null=True)),
        migrations.RunSQL(
            [
                """UPDATE faulttrees_gateinput
                SET project_id = (SELECT project_id FROM faulttrees_gate WHERE id = gate_id)""",
                # A table with checks pending cannot be altered.
                "SET CONSTRAINTS ALL IMMEDIATE",
            ],
            migrations.RunSQL.noop,
        ),
        migrations.AlterField("gateinput", "project_id", models.UUIDField(db_index=True)),
    ]
