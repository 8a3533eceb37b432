"""Work for a worker. These rows are the truth about it; the broker only wakes workers."""

from typing import ClassVar

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from vessels.text import stored


class RunState(models.TextChoices):
    QUEUED = "queued", _("Waiting for a worker")
    RUNNING = "running", _("Checking")
    FLOODING = "flooding", _("Flooding the damage cases")
    DONE = "done", _("Done")
    FAILED = "failed", _("Could not be checked")


class Job(models.Model):
    task: ClassVar[str]

    state = models.CharField(max_length=10, choices=RunState, default=RunState.QUEUED)
    is_long = models.BooleanField(default=False, help_text="Long work has its own workers, and holds up no check.")
    attempts = models.PositiveSmallIntegerField(default=0)
    claim = models.UUIDField(null=True, blank=True, help_text="Only the worker that holds it may finish the job.")
    created_at = models.DateTimeField(auto_now_add=True)
    due_at = models.DateTimeField(default=timezone.now)
    touched_at = models.DateTimeField(
        default=timezone.now, help_text="When it was last sent, or its worker last spoke."
    )
    finished_at = models.DateTimeField(null=True, blank=True)
    error = models.TextField(blank=True)
    error_template = models.TextField(blank=True, help_text="The error's template and values, as JSON.")

    class Meta:
        abstract = True
        ordering = ["id"]
        indexes = [models.Index(fields=["state", "touched_at"])]

    @staticmethod
    def error_fields(error: str) -> dict[str, str]:
        return {"error": error, "error_template": stored.template_of(error)}

    @property
    def error_words(self) -> str:
        return stored.restored(self.error, self.error_template)

    @property
    def pending(self) -> bool:
        return self.state not in (RunState.DONE, RunState.FAILED)
