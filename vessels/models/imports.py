"""A yard's own files on their way to being a booklet."""

from django.db import models
from django.urls import reverse

from vessels.models.accounts import Organisation, User
from vessels.models.jobs import Job
from vessels.models.revisions import Revision, Vessel


class Import(Job):
    task = "vessels.read_import"

    yard = models.ForeignKey(Organisation, models.PROTECT, related_name="imports")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    vessel = models.ForeignKey(Vessel, models.PROTECT, null=True, blank=True, related_name="+")
    files = models.JSONField(help_text="The SHA-256 of each, by its name.")
    corrections = models.JSONField(default=dict)
    reading = models.JSONField(null=True, blank=True)
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, blank=True, related_name="+")
    draft = models.ForeignKey(
        Revision,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="That it is read into. Null: a new one.",
    )

    def __str__(self) -> str:
        return ", ".join(self.files)

    def get_absolute_url(self) -> str:
        return reverse("import", args=[self.pk])
