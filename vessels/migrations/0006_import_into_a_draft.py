import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("vessels", "0005_loading_instruments"),
    ]

    operations = [
        migrations.AddField(
            model_name="import",
            name="draft",
            field=models.ForeignKey(
                blank=True,
                help_text="That it is read into. Null: a new one.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="vessels.revision",
            ),
        ),
        migrations.AlterField(
            model_name="import",
            name="revision",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="vessels.revision",
            ),
        ),
    ]
