"""Vessels and the revisions of their booklets. `visible_to` is the one place that says who sees what."""

from typing import Any, Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from criteria.messages import msg
from vessels.models.accounts import Organisation, User


class State(models.TextChoices):
    DRAFT = "draft", _("Draft")
    DISCARDED = "discarded", _("Discarded")
    SUBMITTED = "submitted", _("Awaiting review")
    COUNTERSIGNING = "countersigning", _("Awaiting countersignature")
    REPLACED = "replaced", _("Replaced")
    APPROVED = "approved", _("Approved")
    SUPERSEDED = "superseded", _("Superseded")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    RETURNED = "returned", _("Returned")
    REJECTED = "rejected", _("Rejected")


class Kind(models.TextChoices):
    BOOKLET = "booklet", _("Booklet")
    INSTRUMENT = "instrument", _("Loading instrument")


UNDER_REVIEW = (State.SUBMITTED, State.COUNTERSIGNING)


class VesselQuerySet(models.QuerySet["Vessel"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(models.Exists(Revision.objects.visible_to(user).filter(vessel=models.OuterRef("pk"))))


class Vessel(models.Model):
    yard = models.ForeignKey(Organisation, models.PROTECT, related_name="vessels")
    name = models.CharField(max_length=200)
    imo_number = models.CharField(max_length=7, blank=True)
    type = models.CharField(max_length=30)
    lead_ship = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="sisters")
    search_text = models.TextField(editable=False)

    objects = VesselQuerySet.as_manager()

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["yard", "imo_number"], condition=~models.Q(imo_number=""), name="one_vessel_an_imo_number"
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("vessel", args=[self.pk])


class RevisionQuerySet(models.QuerySet["Revision"]):
    def visible_to(self, user: User) -> Self:
        """A yard sees its own. The society sees what has been submitted, never a draft."""
        if user.is_yard:
            return self.filter(vessel__yard=user.organisation_id).exclude(state=State.DISCARDED)
        return self.filter(submitted_at__isnull=False)

    def for_listing(self) -> Self:
        related = self.select_related("vessel__yard", "run", "surveyor", "countersigner")
        return related.defer("data", "run__result", "run__overview", "run__terms", "vessel__yard__import_choices")


class Revision(models.Model):
    """One version of a vessel's booklet, or of her loading instrument. The API calls it a submission."""

    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="revisions")
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.BOOKLET, db_default=Kind.BOOKLET)
    approved_booklet = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="instruments")
    instrument = models.JSONField(
        null=True, blank=True, help_text="The program. `data` is then the approved booklet's."
    )
    number = models.PositiveIntegerField(null=True, blank=True, help_text="Given on submitting.")
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT)
    data = models.JSONField(help_text="The booklet in its own axes, less its conditions.")
    booklet_sha256 = models.CharField(max_length=64, help_text="Of the whole booklet, conditions included.")
    run = models.ForeignKey("CheckRun", models.PROTECT, null=True, blank=True, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    submitted_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    submitted_at = models.DateTimeField(null=True, blank=True)
    surveyor = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    countersigner = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    due = models.DateField(null=True, blank=True)
    request_key = models.CharField(max_length=64, blank=True, help_text="Hash of the Idempotency-Key that made it.")
    request_sha256 = models.CharField(max_length=64, blank=True, help_text="Hash of what came with that key.")

    objects = RevisionQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["state", "submitted_at"]),
            models.Index(fields=["due", "id"], condition=models.Q(state__in=UNDER_REVIEW), name="review_queue"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["vessel", "kind", "number"], name="one_revision_a_number"),
            models.UniqueConstraint(
                fields=["vessel", "kind"], condition=models.Q(state__in=UNDER_REVIEW), name="one_revision_under_review"
            ),
            models.UniqueConstraint(
                fields=["created_by", "request_key"], condition=~models.Q(request_key=""), name="one_revision_a_key"
            ),
            models.CheckConstraint(
                condition=models.Q(state__in=["draft", "discarded"], number=None, submitted_at=None)
                | ~models.Q(state__in=["draft", "discarded"])
                & models.Q(number__isnull=False, submitted_at__isnull=False),
                name="numbered_when_submitted",
            ),
        ]

    def __str__(self) -> str:
        if self.is_instrument:
            return (
                msg("Loading instrument {number}", number=self.number)
                if self.number
                else msg("Draft loading instrument")
            )
        return msg("Revision {number}", number=self.number) if self.number else msg("Draft")

    def get_absolute_url(self) -> str:
        return reverse("review", args=[self.pk])

    @property
    def is_instrument(self) -> bool:
        return self.kind == Kind.INSTRUMENT

    @property
    def is_out_of_date(self) -> bool:
        """Of an instrument whose booklet's approval has ended (TL 26 F.1.7)."""
        if not self.is_instrument or self.state not in (State.DRAFT, *UNDER_REVIEW, State.APPROVED):
            return False
        return not Revision.objects.filter(pk=self.approved_booklet_id or 0, state=State.APPROVED).exists()

    @property
    def series(self) -> "models.QuerySet[Revision]":
        """Her submissions of this kind, which are numbered together."""
        return self.vessel.revisions.filter(kind=self.kind)

    @property
    def state_label(self) -> str:
        """For long lists: `get_state_display` translates every state on each call."""
        return str(State(self.state).label)

    @property
    def is_overdue(self) -> bool:
        return self.state in UNDER_REVIEW and self.due is not None and self.due < timezone.localdate()

    def booklet_data(self) -> dict[str, Any]:
        return {**self.data, "conditions": [condition.data for condition in self.conditions.all()]}


class LoadingCondition(models.Model):
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="conditions")
    name = models.CharField(max_length=200)
    data = models.JSONField(help_text="The condition in the booklet's own axes.")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["revision", "name"], name="one_condition_a_name")]

    def __str__(self) -> str:
        return self.name


class Document(models.Model):
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="documents")
    name = models.CharField(max_length=255)
    is_data = models.BooleanField(default=False, help_text="The file that the booklet data was read from.")
    sha256 = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["revision", "name"], name="one_document_a_name")]

    def __str__(self) -> str:
        return self.name
