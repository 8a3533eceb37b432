"""What is written once and never changed. `vessels.database.triggers` holds that in the database."""

from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from criteria.messages import typed
from vessels.models.accounts import User
from vessels.models.checks import CheckRun
from vessels.models.remarks import Remark
from vessels.models.revisions import Revision
from vessels.text import stored


class Proposal(models.Model):
    """An approval that waits for a second surveyor. The last one holds."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="proposals")
    reason = models.TextField(blank=True)
    approval = models.JSONField()
    remarks_sha256 = models.CharField(max_length=64, help_text="Of the remarks that its letter would carry.")
    proposed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Proposal for {self.revision}"


class Decision(models.Model):
    class Kind(models.TextChoices):
        APPROVE = "approve", _("Approved")
        RETURN = "return", _("Returned")
        REJECT = "reject", _("Rejected")

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="decision")
    run = models.ForeignKey(CheckRun, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    reason = models.TextField(blank=True)
    verdict = models.CharField(max_length=12, blank=True)
    decided_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField(default=timezone.now)
    tracking_number = models.CharField(max_length=24, blank=True, help_text="Of an approval; it cannot be guessed.")
    record = models.JSONField(help_text="Names, hashes and versions as they stood, so that it reads the same later.")

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(kind="approve", verdict="pass") | ~models.Q(reason=""),
                name="reason_unless_approving_a_pass",
            ),
            models.UniqueConstraint(
                fields=["tracking_number"], condition=~models.Q(tracking_number=""), name="one_approval_a_number"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.revision}: {self.get_kind_display()}"

    @property
    def public_url(self) -> str:
        return settings.PORTAL_URL + reverse("verify", args=[self.tracking_number])


class Paper(models.Model):
    """A document issued under an approval."""

    class Kind(models.TextChoices):
        LETTER = "letter", _("Approval letter")
        STAMPED = "stamped", _("Stamped booklet")
        REPORT = "report", _("Calculation report")

    decision = models.ForeignKey(Decision, models.PROTECT, related_name="papers")
    kind = models.CharField(max_length=10, choices=Kind)
    language = models.CharField(max_length=8)
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["decision", "kind", "language"], name="one_paper_a_kind")]

    def __str__(self) -> str:
        return self.get_kind_display()


class EventQuerySet(models.QuerySet["Event"]):
    def visible_to(self, user: User) -> Self:
        """A yard's work on its drafts is its own affair."""
        if user.is_yard:
            return self.filter(revision__vessel__yard=user.organisation_id, internal=False)
        return self.filter(at__gte=models.F("revision__submitted_at"))

    def for_listing(self) -> Self:
        return self.select_related("revision", "actor").defer("revision__data")


class Event(models.Model):
    """One line of the log. Each holds the hash of the one before; `services.log` writes them."""

    class Action(models.TextChoices):
        DRAFTED = "drafted", _("Draft started")
        EDITED = "edited", _("Draft changed")
        DISCARDED = "discarded", _("Draft discarded")
        SUBMITTED = "submitted", _("Submitted")
        REPLACED = "replaced", _("Replaced")
        CHECKED = "checked", _("Checked")
        CHECK_FAILED = "check_failed", _("Could not be checked")
        RERUN = "rerun", _("Check run again")
        ALLOWED = "allowed", _("Terms changed")
        APPROVED = "approved", _("Approved")
        RETURNED = "returned", _("Returned")
        REJECTED = "rejected", _("Rejected")
        ASSIGNED = "assigned", _("Assigned")
        MARKED = "marked", _("Checklist marked")
        PROPOSED = "proposed", _("Sent for countersignature")
        DECLINED = "declined", _("Countersignature declined")
        SUPERSEDED = "superseded", _("Superseded")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        ISSUED = "issued", _("Document issued")
        REMARK_DRAFTED = "remark_drafted", _("Remark drafted")
        REMARK_EDITED = "remark_edited", _("Remark changed")
        REMARK_DELETED = "remark_deleted", _("Draft remark deleted")
        REMARK_SENT = "remark_sent", _("Remark sent")
        REMARK_ANSWERED = "remark_answered", _("Remark answered")
        REMARK_REOPENED = "remark_reopened", _("Remark opened again")
        REMARK_CLOSED = "remark_closed", _("Remark closed")
        REMARK_ACCEPTED = "remark_accepted", _("Deviation accepted")
        REMARK_CARRIED = "remark_carried", _("Carried to the letter")
        REMARK_NOTED = "remark_noted", _("Internal note")
        ADMINISTERED = "administered", _("Settings changed")

    revision = models.ForeignKey(Revision, models.PROTECT, null=True, blank=True, related_name="events")
    remark = models.ForeignKey(
        Remark, models.DO_NOTHING, null=True, blank=True, db_constraint=False, related_name="events"
    )
    actor = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    action = models.CharField(max_length=20, choices=Action)
    detail = models.TextField(blank=True)
    detail_template = models.TextField(blank=True, help_text="The detail's template and values, as JSON.")
    at = models.DateTimeField(default=timezone.now)
    internal = models.BooleanField(default=False, help_text="Kept from the yard.")
    seals = models.JSONField(default=dict, help_text="Hashes of the files and records that it vouches for.")
    previous = models.CharField(max_length=64, unique=True)
    sha256 = models.CharField(max_length=64, unique=True)

    objects = EventQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.get_action_display()

    @property
    def is_typed(self) -> bool:
        """Whether `detail` is a person's own words, which are never translated."""
        reasoned = ("approved", "returned", "rejected", "withdrawn", "proposed", "declined")
        return self.remark_id is not None or self.action in reasoned

    @property
    def detail_words(self) -> str:
        return typed(self.detail) if self.is_typed else stored.restored(self.detail, self.detail_template)
