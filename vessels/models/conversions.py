"""The meshing of a CAD file, and the mesh that is kept from it."""

from django.db import models

from vessels.models.jobs import Job
from vessels.models.revisions import Revision


class Conversion(Job):
    """Once it is done it never changes, so every later check of the revision is of the same mesh."""

    task = "vessels.convert"

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="conversions")
    name = models.CharField(max_length=255)
    source_sha256 = models.CharField(max_length=64)
    mesh_sha256 = models.CharField(max_length=64, blank=True)
    progress = models.PositiveSmallIntegerField(default=0, help_text="Percent.")

    class Meta(Job.Meta):
        constraints = [models.UniqueConstraint(fields=["revision", "source_sha256"], name="one_conversion_a_file")]

    def __str__(self) -> str:
        return f"Conversion of {self.name}"
