"""A document that a worker builds, once for each check and language."""

from django.db import models

from vessels.models.checks import CheckRun
from vessels.models.jobs import Job


class Printing(Job):
    task = "vessels.print"

    class Kind(models.TextChoices):
        REPORT = "report"
        STAMPED = "stamped"
        RESULTS = "results"

    run = models.ForeignKey(CheckRun, models.CASCADE, related_name="printings")
    kind = models.CharField(max_length=10, choices=Kind)
    language = models.CharField(max_length=8)
    edition = models.CharField(max_length=64, help_text="A hash of all else that the document shows.")
    sha256 = models.CharField(max_length=64, blank=True)
    refusal = models.JSONField(default=dict, help_text="The status and code with which its error is answered.")

    class Meta(Job.Meta):
        constraints = [
            models.UniqueConstraint(fields=["run", "kind", "language", "edition"], name="one_printing_an_edition")
        ]

    def __str__(self) -> str:
        return f"Printing {self.pk}"
