"""Remarks belong to the vessel, so one that is not settled is there in her next revision."""

from typing import Self

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from criteria.messages import msg
from vessels.models.accounts import User
from vessels.models.revisions import Revision, Vessel


class RemarkQuerySet(models.QuerySet["Remark"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(vessel__yard=user.organisation_id, number__isnull=False) if user.is_yard else self

    def on(self, revision: Revision) -> Self:
        """Those raised on it, and the earlier ones that it inherited. A note stays with its own revision."""
        inherited = Q(settled_on=None)
        if revision.number:
            inherited = (inherited | Q(settled_on__number__gte=revision.number)) & Q(
                raised_on__number__lt=revision.number
            )
        inherited &= Q(raised_on__kind=revision.kind)
        return self.filter(Q(raised_on=revision) | inherited & ~Q(kind=Remark.Kind.NOTE), vessel=revision.vessel_id)

    def blocking(self) -> Self:
        """An answer is not enough: the surveyor has to close it."""
        return self.filter(kind=Remark.Kind.ACTION, state__in=(Remark.State.OPEN, Remark.State.ANSWERED))


class Remark(models.Model):
    class Kind(models.TextChoices):
        ACTION = "action", _("Action required")
        NOTE = "note", _("Note")
        ON_BOARD = "on_board", _("To be verified on board")

    class State(models.TextChoices):
        DRAFT = "draft", _("Draft")
        OPEN = "open", _("Open")
        ANSWERED = "answered", _("Answered")
        CLOSED = "closed", _("Closed")
        CARRIED = "carried", _("Carried to the letter")

    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="remarks")
    number = models.PositiveIntegerField(null=True, blank=True, help_text="Given when it is sent to the yard.")
    raised_on = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    settled_on = models.ForeignKey(Revision, models.PROTECT, null=True, blank=True, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.ACTION)
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    internal = models.BooleanField(default=False, help_text="Never sent to the yard.")
    text = models.TextField()
    finding = models.CharField(max_length=60, blank=True, help_text="The code of the finding that it was made from.")
    condition = models.CharField(max_length=200, blank=True)
    criterion = models.CharField(max_length=200, blank=True)
    document = models.CharField(max_length=255, blank=True)
    page = models.PositiveIntegerField(null=True, blank=True)
    accepted_because = models.TextField(blank=True, help_text="Set where it was closed as an accepted deviation.")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    objects = RemarkQuerySet.as_manager()

    class Meta:
        ordering = [models.F("number").asc(nulls_last=True), "id"]
        constraints = [
            models.UniqueConstraint(fields=["vessel", "number"], name="one_remark_a_number"),
            models.CheckConstraint(
                condition=Q(state="draft", number=None) | ~Q(state="draft") & Q(number__isnull=False, internal=False),
                name="remark_numbered_when_sent",
            ),
        ]

    def __str__(self) -> str:
        if self.number:
            return msg("Remark {number}", number=self.number)
        return msg("Internal note") if self.internal else msg("Draft remark")
