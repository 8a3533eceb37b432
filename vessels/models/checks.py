"""A run of the engine, and the chunks into which its damage cases are shared out."""

from django.db import models

from vessels.models.jobs import Job
from vessels.models.revisions import Revision


class CheckRun(Job):
    task = "vessels.run_check"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="runs")
    booklet_sha256 = models.CharField(max_length=64)
    terms = models.JSONField(default=dict, help_text="The society's terms, as they stood when it was queued.")
    progress = models.PositiveSmallIntegerField(default=0, help_text="Percent.")
    engine = models.CharField(max_length=40, blank=True)
    verdict = models.CharField(max_length=12, blank=True)
    scopes = models.JSONField(default=list, help_text="The result's, for lists. Release 0.1 stored none.")
    result = models.JSONField(null=True, blank=True)
    overview = models.JSONField(null=True, blank=True, help_text="The result in brief, for the review screen.")

    class Meta(Job.Meta):
        constraints = [
            models.CheckConstraint(
                condition=models.Q(state="done", result__isnull=False) & ~models.Q(verdict="")
                | ~models.Q(state="done") & models.Q(verdict=""),
                name="verdict_only_when_done",
            )
        ]

    def __str__(self) -> str:
        return f"Check {self.pk}"


class DamageChunk(Job):
    task = "vessels.run_chunk"

    run = models.ForeignKey(CheckRun, models.CASCADE, related_name="chunks")
    index = models.PositiveIntegerField()
    engine = models.CharField(max_length=40, blank=True)
    output = models.TextField(blank=True, help_text="JSON, kept as text so that the database reorders nothing.")

    class Meta(Job.Meta):
        constraints = [models.UniqueConstraint(fields=["run", "index"], name="one_chunk_an_index")]

    def __str__(self) -> str:
        return f"Chunk {self.index} of check {self.run_id}"
