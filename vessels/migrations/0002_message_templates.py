"""Each stored sentence gets its template beside its English. Earlier rows have none, and are left as they are."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("vessels", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="checkrun",
            name="error_template",
            field=models.TextField(blank=True, help_text="The error's template and values, as JSON."),
        ),
        migrations.AddField(
            model_name="damagechunk",
            name="error_template",
            field=models.TextField(blank=True, help_text="The error's template and values, as JSON."),
        ),
        migrations.AddField(
            model_name="delivery",
            name="error_template",
            field=models.TextField(blank=True, help_text="The error's template and values, as JSON."),
        ),
        migrations.AddField(
            model_name="event",
            name="detail_template",
            field=models.TextField(blank=True, help_text="The detail's template and values, as JSON."),
        ),
        migrations.AddField(
            model_name="import",
            name="error_template",
            field=models.TextField(blank=True, help_text="The error's template and values, as JSON."),
        ),
    ]
