"""A standing approval, recalculated by a later engine. The approval itself is never touched."""

from django.db import models

from criteria.result.findings import Finding
from criteria.result.scopes import Scope
from vessels.models.jobs import Job
from vessels.models.records import Decision


class Recheck(Job):
    task = "vessels.recheck"

    decision = models.ForeignKey(Decision, models.PROTECT, related_name="rechecks")
    engine = models.CharField(max_length=40)
    verdict = models.CharField(max_length=12, blank=True)
    scopes = models.JSONField(default=list)
    errors = models.JSONField(default=list, help_text="The findings that are errors.")

    class Meta(Job.Meta):
        constraints = [models.UniqueConstraint(fields=["decision", "engine"], name="one_recheck_an_engine")]

    def __str__(self) -> str:
        return f"Recheck {self.pk}"

    @property
    def reasons(self) -> list[str]:
        short = [
            each.reason for each in map(Scope.model_validate, self.scopes) if each.status in ("fail", "incomplete")
        ]
        return [each.message for each in map(Finding.model_validate, self.errors)] + short
